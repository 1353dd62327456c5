"""The edges in the graphs, matrices, tables, lists and dicts of Python programs."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from girthbench.errors import InputError
from girthbench.formats.draft import Draft
from girthbench.formats.objects.edges import from_edges
from girthbench.formats.objects.libraries import from_igraph, from_networkx
from girthbench.formats.objects.matrices import from_sparse
from girthbench.formats.objects.neighbours import from_dict, records_in
from girthbench.formats.objects.records import from_node_link, from_records, node_link_part
from girthbench.formats.objects.rows import from_rows
from girthbench.formats.objects.tables import from_table
from girthbench.formats.options import Options
from girthbench.graph import Graph


def from_object(given: Any, options: Options) -> Draft:
    if isinstance(given, Graph):
        return _from_graph(given, options)
    if _is_instance(given, "networkx", "Graph"):
        return from_networkx(given, options)
    if _is_instance(given, "igraph", "Graph"):
        return from_igraph(given, options)
    if _is_instance(given, "pandas", "DataFrame"):
        return from_table(given, options)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(given):
        return from_sparse(given, options)
    if type(given).__module__.startswith("networkx."):
        # A multigraph's views hold edge keys where weights would be expected.
        if "Edge" not in type(given).__name__ or "Multi" in type(given).__name__:
            raise InputError(f"pass the networkx graph itself, not its {type(given).__name__}.")
        return from_edges(list(given), options)
    if isinstance(given, Mapping):
        return _from_mapping(given, options)
    if isinstance(given, set | frozenset):
        return from_edges(list(given), options)
    if isinstance(given, np.ndarray):
        return from_rows(given, options)
    if isinstance(given, Iterable) and not isinstance(given, str | bytes):
        items = list(given)
        return (from_records if items and isinstance(items[0], Mapping) else from_rows)(items, options)
    raise InputError(
        "expected a Graph, a path, a networkx or igraph graph, a scipy or numpy matrix, a pandas edge table, "
        f"a list of edges or a dict of neighbours, not {type(given).__name__}."
    )


def _from_mapping(given: Mapping[Any, Any], options: Options) -> Draft:
    if node_link_part(given) is not None:
        return from_node_link(given, options)
    if records := records_in(given, options):
        return from_records(records, options)
    return from_dict(given, options)


def _is_instance(given: Any, library: str, kind: str) -> bool:
    # A library that nobody has imported cannot have made the object.
    return isinstance(given, getattr(sys.modules.get(library), kind, ()))


def _from_graph(graph: Graph, options: Options) -> Draft:
    options.refuse_named_weight("a Graph has one weight an edge (pass weight= to read_graph)")
    if options.bipartite:
        raise InputError("a Graph has no rows and columns to tell apart; pass bipartite=True to read_graph.")
    if options.directed and not graph.directed:
        raise InputError(
            "this Graph was made without directions; pass directed=True to read_graph or Graph.from_edges."
        )
    u, v, weights = graph.edges()
    labels = range(graph.n) if graph.labels is None else graph.labels
    return Draft(u, v, None if options.weight is None else weights, labels, str, graph.directed)
