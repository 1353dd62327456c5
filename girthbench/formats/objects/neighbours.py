"""A dict of neighbours: `{"a": ["b", "c"]}`, `{"a": {"b": 2.5}}` or `{"a": {"b": {"km": 2.5}}}`."""

from collections.abc import Collection, Mapping, Set
from dataclasses import replace
from itertools import chain, repeat
from numbers import Real
from typing import Any

from girthbench.errors import InputError
from girthbench.formats.advice import option
from girthbench.formats.draft import Draft, is_symmetric
from girthbench.formats.objects.edges import as_label, from_edges, from_ends, is_row
from girthbench.formats.objects.tables import is_unnamed, looks_like_matrix, usual_ends
from girthbench.formats.options import Options


def from_dict(lists: Mapping[Any, Any], options: Options) -> Draft:
    if lists and all(_is_pair(key) and isinstance(value, Real) for key, value in lists.items()):
        return from_edges([(*edge, weight) for edge, weight in lists.items()], options)
    options.refuse_columns()
    for vertex, row in lists.items():
        if not _is_collection(row):
            raise InputError(
                f"the value of {vertex!r:.60} is {row!r:.60}, but a vertex maps to a list of its neighbours, "
                "or to a dict from each neighbour to a weight."
            )
    rows = list(lists.values())
    tails = list(chain.from_iterable(map(repeat, lists, map(len, rows))))
    heads = list(chain.from_iterable(rows))
    _refuse_pairs(heads, lists, options)
    draft = from_ends(tails, heads, _edge_values(rows), options, first=lists)
    if not (options.directed or options.bipartite):
        if is_symmetric(draft.u, draft.v, draft.weights):
            draft = draft.each_edge_once(draft.u <= draft.v)
        else:
            draft = replace(draft, directed=True)
    # A matrix that was turned into a dict has zeros where it had no edges, so those get a warning.
    return replace(draft, sparse_matrix=True)


def _is_collection(value: Any) -> bool:
    return (
        isinstance(value, Collection) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0
    )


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
        raise InputError(
            "these are the neighbours of a multigraph; pass networkx.MultiGraph(neighbours), "
            "or save it as node-link JSON."
        )
    return [{} if value is None else value for value in values]


def _refuse_pairs(heads: list[Any], lists: Mapping[Any, Any], options: Options) -> None:
    """`("b", 2)` may be a vertex's name, a neighbour and a weight, or those two the other way round."""
    if not any(issubclass(kind, tuple | list) for kind in set(map(type, heads))):
        return
    keys = {as_label(key, options) for key in lists}
    for head in filter(_is_pair, heads):
        if as_label(head, options) not in keys and any(
            as_label(part, options) in keys for part in head if part is not None
        ):
            raise InputError(
                f"the neighbour {head!r:.60} may be a vertex with a weight, or the name of a vertex. "
                "For weights, write {u: {v: weight}}; if it is a name, add it as a key."
            )


def records_in(table: Mapping[Any, Any], options: Options) -> list[Any] | None:
    """The rows, if this dict is a table as pandas writes them, which would pass for a dict of neighbours."""
    names, values = list(table), list(table.values())
    for key in ("elements", "data"):  # Cytoscape's flat list; pandas's `table` and `split`
        if is_row(rows := table.get(key, ())) and len(rows):
            if isinstance(rows[0], Mapping):
                return list(rows)
            if is_row(columns := table.get("columns", ())) and all(
                is_row(row) and len(row) == len(columns) for row in rows
            ):
                return [dict(zip(map(str, columns), row, strict=True)) for row in rows]
    if len(values) < 2 or not all(_is_collection(each) and len(each) == len(values[0]) for each in values):
        return None
    if all(isinstance(each, Mapping) and each.keys() == values[0].keys() for each in values):
        return _records_in_dicts(table, options)
    if any(isinstance(each, Mapping | Set) for each in values):
        return None
    if ends := usual_ends(names, options):
        # Neighbours are keys as a rule, and none is listed twice.
        columns = [list(map(str, values[end])) for end in ends]
        if any(len(set(each)) < len(each) for each in columns) or set(map(str, names)).isdisjoint(
            chain(*columns)
        ):
            return [dict(zip(names, row, strict=True)) for row in zip(*values, strict=True)]
    return None


def _records_in_dicts(table: Mapping[Any, Any], options: Options) -> list[Any] | None:
    """The rows, if these dicts with equal keys are a table's columns, or its rows, or a matrix."""
    outer, inner = list(table), list(next(iter(table.values())))
    if is_unnamed(sorted(outer, key=str)):
        outer.sort(key=str)
    if set(outer) == set(inner) and not options.bipartite:
        is_matrix = any(table[u][v] in (0, None) for u in outer for v in outer if u != v)
        if is_matrix and not is_unnamed(outer) and options.format != "matrix":
            raise looks_like_matrix(options)
        has_edges = is_unnamed(outer) and any(table[u][u] for u in outer)
        return (
            [{name: table[name][row] for name in outer} for row in outer] if is_matrix or has_edges else None
        )
    if _are_columns(outer, inner, options):
        return [{name: table[name][row] for name in outer} for row in inner]
    return list(table.values()) if _are_columns(inner, outer, options) else None


def _are_columns(names: list[Any], index: list[Any], options: Options) -> bool:
    if is_unnamed(names):
        if options.columns or set(map(str, index)) == set(map(str, range(len(index)))):
            return bool(options.columns) or not options.bipartite
        if options.read_as.format and all(str(row).isdecimal() for row in index):
            raise InputError(
                "it may be lists of neighbours, or a table whose columns pandas numbered. If it is a table, "
                f"pass {option(columns=[1, 2, 3][: len(names)])}; "
                "if not, give every neighbour a key of its own."
            )
        return False
    return bool(usual_ends(names, options)) and (
        all(str(row).isdecimal() for row in index) or "source" in names
    )
