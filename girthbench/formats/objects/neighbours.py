"""A dict of neighbours: `{"a": ["b", "c"]}`, `{"a": {"b": 2.5}}` or `{"a": {"b": {"km": 2.5}}}`."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import chain, repeat
from numbers import Real
from typing import Any

import numpy as np

from girthbench.errors import InputError
from girthbench.formats.draft import Draft
from girthbench.formats.ends import named_ends
from girthbench.formats.objects.edges import from_edges, from_ends
from girthbench.formats.options import Options


def from_dict(lists: Mapping[Any, Any], options: Options) -> Draft:
    if lists and all(_is_pair(key) and isinstance(value, Real) for key, value in lists.items()):
        return from_edges([(*edge, weight) for edge, weight in lists.items()], options)
    for vertex, row in lists.items():
        if isinstance(row, str | bytes) or not isinstance(row, Collection) or getattr(row, "ndim", 1) == 0:
            raise InputError(
                f"the value of {vertex!r:.60} is {row!r:.60}, but a vertex maps to a list of its neighbours, "
                "or to a dict from each neighbour to a weight."
            )
    rows = list(lists.values())
    tails = list(chain.from_iterable(map(repeat, lists, map(len, rows))))
    heads = list(chain.from_iterable(rows))
    _refuse_pairs(heads, lists)
    _refuse_columns(heads, lists)
    draft = from_ends(tails, heads, _edge_values(rows), options, first=lists)
    if not (options.directed or options.bipartite):
        draft = _each_edge_once(draft) or replace(draft, directed=True)
    # A matrix that was turned into a dict has zeros where it had no edges, so those get a warning.
    return replace(draft, sparse_matrix=True)


def _is_pair(value: Any) -> bool:
    return isinstance(value, tuple | list) and len(value) == 2


def _edge_values(rows: list[Any]) -> list[Any] | None:
    if not any(isinstance(row, Mapping) for row in rows):
        return None
    values = [
        value for row in rows for value in (row.values() if isinstance(row, Mapping) else [None] * len(row))
    ]
    first = next((value for value in values if value is not None), None)
    if not isinstance(first, Mapping):
        return values
    if first and all(isinstance(value, Mapping) for value in first.values()):
        raise InputError("these are the neighbours of a multigraph; pass networkx.MultiGraph(neighbours).")
    return [{} if value is None else value for value in values]


def _refuse_pairs(heads: list[Any], lists: Mapping[Any, Any]) -> None:
    """`("b", 2)` may be a vertex's name, a neighbour and a weight, or those two the other way round."""
    if not any(issubclass(kind, tuple | list) for kind in set(map(type, heads))):
        return
    for head in filter(_is_pair, heads):
        if not _is_key(head, lists) and any(_is_key(part, lists) for part in head):
            raise InputError(
                f"the neighbour {head!r:.60} may be a vertex with a weight, or the name of a vertex. "
                "For weights, write {u: {v: weight}}; if it is a name, add it as a key."
            )


def _refuse_columns(heads: list[Any], lists: Mapping[Any, Any]) -> None:
    """`{"source": [...], "target": [...]}` is a table, which would pass for two vertices' neighbours."""
    names = list(lists)
    if len(set(map(len, lists.values()))) != 1 or not heads or set(map(type, names)) != {str}:
        return
    if not any(_is_key(head, lists) for head in heads) and named_ends(names):
        raise InputError(
            "the keys look like the columns of an edge table. If they are, pass pandas.DataFrame(columns); "
            "if they are vertices, pass a list of edges."
        )


def _is_key(value: Any, lists: Mapping[Any, Any]) -> bool:
    try:
        return value in lists
    except TypeError:
        return False


def _each_edge_once(draft: Draft) -> Draft | None:
    """The draft without mirror images, if every edge is listed alike at both ends. They are no repeats."""
    u, v, weights, n = draft.u, draft.v, draft.weights, len(draft.labels)
    there, back = np.argsort(u * n + v, kind="stable"), np.argsort(v * n + u, kind="stable")
    if not (np.array_equal(u[there], v[back]) and np.array_equal(v[there], u[back])):
        return None
    if weights is not None and not np.array_equal(weights[there], weights[back]):
        return None
    once = np.flatnonzero(u <= v)
    return Draft(
        u[once],
        v[once],
        None if weights is None else weights[once],
        draft.labels,
        lambda edge: draft.place(int(once[edge])),
    )
