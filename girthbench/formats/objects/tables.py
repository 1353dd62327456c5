"""A pandas table with one row for each edge."""

import sys
from typing import Any

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.draft import Draft, TwoSides, listed
from girthbench.formats.ends import named_ends, paired_ends
from girthbench.formats.objects.edges import warn_of_lookalikes
from girthbench.formats.options import Options
from girthbench.formats.weights import (
    DEFAULT_WEIGHT,
    WEIGHT_NAMES,
    is_identifier,
    mostly_numbers,
    weight_name,
    weights_of_values,
)


def from_table(table: Any, options: Options) -> Draft:
    _refuse_matrix(table, options)
    if table.index.nlevels > 1 and named_ends(table.index.names) and not named_ends(list(table.columns)):
        table = table.reset_index()  # OSMnx keeps u and v in the index
    names, weight, warn = list(table.columns), options.weight, options.warn
    ends = _end_columns(names, weight)

    def place(edge: int) -> str:
        return f"row {listed(table.index[edge : edge + 1].tolist())}"

    tails, heads = (table.iloc[:, end] for end in ends)
    is_missing = tails.isna().to_numpy() | heads.isna().to_numpy()
    if is_missing.any():
        raise InputError(f"{place(int(is_missing.argmax()))}: an end of the edge is missing.")
    u, v, labels = _number_ends(tails, heads, options)
    others = [name for index, name in enumerate(names) if index not in ends]
    if names == [0, 1, 2] and weight == DEFAULT_WEIGHT:
        weight = 2  # unnamed columns, as in an edge list
    name = weight_name(others, weight, lambda name: mostly_numbers(table.iloc[:, names.index(name)]), warn)
    if name is None:
        return Draft(u, v, None, labels, place)
    if table[name].dtype.kind in "iuf":
        return Draft(u, v, table[name].to_numpy(np.float64, na_value=np.nan), labels, place)
    return Draft(u, v, weights_of_values(table[name].tolist(), place, warn), labels, place)


def _number_ends(tails: Any, heads: Any, options: Options) -> tuple[Array, Array, Any]:
    """The vertex numbers in both columns, and each number's label."""
    pandas = sys.modules["pandas"]
    if options.bipartite:
        (u, rows), (v, columns) = pandas.factorize(tails), pandas.factorize(heads)
        return u, v + len(rows), TwoSides(rows.tolist(), columns.tolist())
    if tails.dtype != heads.dtype:
        # Mixed types would be unified as floats, which merges large ids.
        tails, heads = tails.astype(object), heads.astype(object)
    numbers, distinct = pandas.factorize(pandas.concat([tails, heads]))
    labels = distinct.tolist()
    warn_of_lookalikes(labels, options)
    return numbers[: len(tails)], numbers[len(tails) :], labels


def _refuse_matrix(table: Any, options: Options) -> None:
    height, width = table.shape
    if options.bipartite:
        # Unlike labels, all entries of a parity-check matrix are 0 or 1.
        is_matrix = width > 2 and not named_ends(list(table.columns)) and table.isin([0, 1]).all(axis=None)
    else:
        is_matrix = height == width and _is_adjacency_table(table)
    if height > 1 and is_matrix:
        kind = "a matrix" if options.bipartite else "an adjacency matrix"
        raise InputError(
            f"this table looks like {kind}. Pass scipy.sparse.coo_array(table.to_numpy()), "
            "or, if its rows are edges, call its columns 'source', 'target' and 'weight'."
        )


def _is_adjacency_table(table: Any) -> bool:
    if list(table.index) != list(table.columns) or any(kind.kind not in "iufb" for kind in table.dtypes):
        return False
    # Three unnamed columns and three rows may as well be a triangle's edges.
    values = table.to_numpy()
    return list(table.columns) not in ([0, 1], [0, 1, 2]) or not values.diagonal().any()


def _end_columns(names: list[Any], weight: Any) -> tuple[int, int]:
    if ends := named_ends(names) or paired_ends(names):
        return ends
    free = [
        index
        for index, name in enumerate(names)
        if name != weight
        and str(name).lower() not in WEIGHT_NAMES
        and not (is_identifier(name) and len(names) > 2)
    ]
    if len(free) == 2 or names == [0, 1, 2]:
        return free[0], free[1]
    raise InputError(
        f"cannot tell which of the columns {listed(names)} are the ends of the edges; "
        "call them 'source' and 'target'."
    )
