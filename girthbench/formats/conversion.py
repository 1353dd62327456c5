"""Make a `Graph` of whatever a Python program holds, without changing it."""

import os
from typing import Any

from girthbench.errors import InputError
from girthbench.formats import read_graph
from girthbench.formats.advice import warn_caller
from girthbench.formats.draft import build
from girthbench.formats.objects import from_object
from girthbench.formats.options import DEFAULT_WEIGHT, Options
from girthbench.graph import Graph
from girthbench.support.checks import true_or_false


def as_graph(
    given: Any, weight: Any = DEFAULT_WEIGHT, directed: bool | None = None, bipartite: bool = False
) -> Graph:
    """A `Graph` from any input of `shortest_cycle`, which describes the arguments.

    With `directed=None`, a `Graph` stays as it is and all else is undirected.
    """
    is_graph = isinstance(given, Graph)
    directed = is_graph and given.directed if directed is None else true_or_false("directed", directed)
    if true_or_false("bipartite", bipartite) and directed:
        raise InputError("with directed and bipartite, all arcs would run from rows to columns: no cycle.")
    if is_graph and directed == given.directed and not bipartite:
        unchanged: Graph = given
        if weight == DEFAULT_WEIGHT or (weight is None and given.min_weight == given.max_weight == 1):
            return unchanged
    if isinstance(given, str | os.PathLike) or hasattr(type(given), "read"):
        return read_graph(given, weight=weight, directed=directed, bipartite=bipartite)
    options = Options(weight=weight, directed=directed, bipartite=bipartite)
    graph = build(from_object(given, options), options.warn, directed)
    for note in options.notes:
        warn_caller(note)
    return graph
