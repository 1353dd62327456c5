"""Graphs of networkx and igraph.

Conversion takes longer than the search, so each pass over the edges runs in C: `map`, `chain`, `fromiter`.
"""

from collections.abc import Iterator
from itertools import chain, compress
from operator import itemgetter, methodcaller
from typing import Any

import numpy as np

from girthbench.adjacency import Array
from girthbench.formats.draft import Draft, Place, listed
from girthbench.formats.options import Options
from girthbench.formats.weights import (
    mostly_numbers,
    named_weights,
    weight_name,
    weights_of_records,
)


def from_networkx(graph: Any, options: Options) -> Draft:
    options.refuse_sides()
    labels: Any = list(map(itemgetter(0), graph.adjacency()))
    rows = list(map(itemgetter(1), graph.adjacency()))
    degrees = np.fromiter(map(len, rows), np.int64, len(rows))
    u = np.arange(len(rows), dtype=np.int32).repeat(degrees)
    neighbours: Iterator[Any] = chain.from_iterable(rows)
    if set(map(type, labels)) == {int} and labels == list(range(len(rows))):
        labels = range(len(rows))
    else:
        neighbours = map(dict(zip(labels, range(len(rows)), strict=True)).__getitem__, neighbours)
    v = np.fromiter(neighbours, np.int32, len(u))

    # An undirected edge stands in the rows of both its ends.
    once = (u <= v) | graph.is_directed()
    u, v = u[once], v[once]
    records: list[Any] = []
    if graph.is_multigraph():
        bundles = list(compress(_values(rows), once.tobytes()))
        sizes = np.fromiter(map(len, bundles), np.int64, len(bundles))
        u, v, records = u.repeat(sizes), v.repeat(sizes), list(_values(bundles))
    elif options.weight is not None and any(_values(rows)):
        records = list(compress(_values(rows), once.tobytes()))
    elif options.weight is not None and len(u):
        weight_name([], options, bool)  # refuses a name that no edge has
    place = edge_place(u, v, labels)
    weights = weights_of_records(records, options, place)
    return Draft(u, v, weights, labels, place, graph.is_directed(), two_way=not graph.is_directed())


def from_igraph(graph: Any, options: Options) -> Draft:
    options.refuse_sides()
    labels: Any = range(graph.vcount())
    if "name" in graph.vertex_attributes():
        names = graph.vs["name"]
        if None not in names and _are_distinct(names):
            labels = names
        else:
            options.warn("some vertex names are missing or repeated, so the cycle holds vertex indices")
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int64, 2 * graph.ecount())
    u, v = ends[::2], ends[1::2]
    place, weights = edge_place(u, v, labels), None
    if len(u) and (
        name := weight_name(graph.edge_attributes(), options, lambda name: mostly_numbers(graph.es[name]))
    ):
        weights = named_weights(graph.es[name], options, place)
    return Draft(u, v, weights, labels, place, graph.is_directed(), two_way=not graph.is_directed())


def edge_place(u: Array, v: Array, labels: Any) -> Place:
    """Names an edge by its two ends."""
    return lambda edge: f"edge ({listed([labels[u[edge]], labels[v[edge]]])})"


def _values(mappings: list[Any]) -> Iterator[Any]:
    # A view, such as a subgraph, has mappings of its own.
    are_dicts = set(map(type, mappings)) == {dict}
    values: Any = dict.values if are_dicts else methodcaller("values")
    return chain.from_iterable(map(values, mappings))


def _are_distinct(names: list[Any]) -> bool:
    are_text = set(map(type, names)) == {str}
    return len(set(names if are_text else map(repr, names))) == len(names)
