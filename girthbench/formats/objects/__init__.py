"""Make a `Graph` of whatever a Python program holds, without changing it."""

import os
import sys
import warnings
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from girthbench.errors import GraphWarning, InputError
from girthbench.formats import read_graph
from girthbench.formats.draft import Draft, build, notes_with_advice
from girthbench.formats.objects.edges import from_edges
from girthbench.formats.objects.libraries import from_igraph, from_networkx
from girthbench.formats.objects.matrices import from_sparse
from girthbench.formats.objects.neighbours import from_dict
from girthbench.formats.objects.request import Request
from girthbench.formats.objects.rows import from_rows
from girthbench.formats.objects.tables import from_table
from girthbench.formats.weights import DEFAULT_WEIGHT
from girthbench.graph import Graph
from girthbench.support.checks import true_or_false


def as_graph(
    source: Any, weight: Any = DEFAULT_WEIGHT, directed: bool | None = None, bipartite: bool = False
) -> Graph:
    """A `Graph` from any input of `shortest_cycle`, which describes the arguments.

    With `directed=None`, a `Graph` stays as it is and all else is undirected.
    """
    is_graph = isinstance(source, Graph)
    directed = is_graph and source.directed if directed is None else true_or_false("directed", directed)
    if true_or_false("bipartite", bipartite) and directed:
        raise InputError("with directed and bipartite, all arcs would run from rows to columns: no cycle.")
    if is_graph and directed == source.directed and not bipartite:
        unchanged: Graph = source
        if weight == DEFAULT_WEIGHT or (weight is None and source.min_weight == source.max_weight == 1):
            return unchanged
    if isinstance(source, str | os.PathLike) or hasattr(type(source), "read"):
        return read_graph(source, weight=weight, directed=directed, bipartite=bipartite)
    notes: list[str] = []
    draft = _draft(source, Request(weight, directed, bipartite, notes.append))
    graph = build(draft, notes.append, directed)
    for note in (*notes, *(notes_with_advice(graph, draft) if graph.notes else ())):
        warnings.warn(note, GraphWarning, stacklevel=3)
    return graph


def _draft(source: Any, request: Request) -> Draft:
    if isinstance(source, Graph):
        return _from_graph(source, request)
    if _is_instance(source, "networkx", "Graph"):
        return from_networkx(source, request)
    if _is_instance(source, "igraph", "Graph"):
        return from_igraph(source, request)
    if _is_instance(source, "pandas", "DataFrame"):
        return from_table(source, request)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(source):
        return from_sparse(source, request)
    # A multigraph's views hold edge keys where weights would be expected.
    if type(source).__module__.startswith("networkx."):
        raise InputError(f"pass the networkx graph itself, not its {type(source).__name__}.")
    if isinstance(source, Mapping):
        return from_dict(source, request)
    if isinstance(source, np.ndarray | list | tuple):
        return from_rows(source, request)
    if isinstance(source, set | frozenset):
        return from_edges(list(source), request)
    if isinstance(source, Iterator):
        return from_rows(list(source), request)
    raise InputError(
        "expected a Graph, a path, a networkx or igraph graph, a scipy or numpy matrix, a pandas edge table, "
        f"a list of edges or a dict of neighbours, not {type(source).__name__}."
    )


def _is_instance(source: Any, library: str, kind: str) -> bool:
    # A library that nobody has imported cannot have made the object.
    return isinstance(source, getattr(sys.modules.get(library), kind, ()))


def _from_graph(graph: Graph, request: Request) -> Draft:
    request.refuse_named_weight("a Graph has one weight an edge (pass weight= to read_graph)")
    if request.bipartite:
        raise InputError("a Graph has no rows and columns to tell apart; pass bipartite=True to read_graph.")
    if request.directed and not graph.directed:
        raise InputError(
            "this Graph was made without directions; pass directed=True to read_graph or Graph.from_edges."
        )
    u, v, weights = graph.edges()
    labels = range(graph.n) if graph.labels is None else graph.labels
    return Draft(u, v, None if request.weight is None else weights, labels, str, graph.directed)
