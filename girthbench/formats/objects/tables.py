"""A pandas table with one row for each edge."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import option
from girthbench.formats.draft import Draft, TwoSides, listed
from girthbench.formats.ends import chosen_columns, named_ends, paired_ends
from girthbench.formats.objects.edges import warn_of_lookalikes
from girthbench.formats.objects.matrices import from_dense
from girthbench.formats.options import DEFAULT_WEIGHT, Options
from girthbench.formats.weights import WEIGHT_NAMES, is_identifier, mostly_numbers, named_weights, weight_name


def from_table(table: Any, options: Options) -> Draft:
    if options.format == "matrix":
        if options.bipartite or set(table.index) != set(table.columns):
            return from_dense(table.to_numpy(), options)
        return replace(from_dense(table.loc[table.columns].to_numpy(), options), labels=list(table.columns))
    refuse_matrix(table, options)
    if table.index.nlevels > 1 and named_ends(table.index.names) and not named_ends(list(table.columns)):
        table = table.reset_index()  # OSMnx keeps u and v in the index
    names = list(table.columns)
    ends = end_columns(names, options)

    def place(edge: int) -> str:
        return f"row {listed(table.index[edge : edge + 1].tolist())}"

    tails, heads = (table.iloc[:, end] for end in ends)
    is_missing = tails.isna().to_numpy() | heads.isna().to_numpy()
    if is_missing.any():
        raise InputError(f"{place(int(is_missing.argmax()))}: an end of the edge is missing.")
    try:
        u, v, labels = _number_ends(tails, heads, options)
    except TypeError as error:
        raise InputError(f"a vertex must be hashable, as numbers, text and tuples are ({error}).") from None
    others = [name for index, name in enumerate(names) if index not in ends]
    name = weight_name(others, options, lambda name: mostly_numbers(table.iloc[:, names.index(name)]))
    if name is None:
        weights = None
    elif table[name].dtype.kind in "iuf":
        weights = table[name].to_numpy(np.float64, na_value=np.nan)
    else:
        weights = named_weights(table[name].tolist(), options, place)
    return Draft(u, v, weights, labels, place, from_columns=True)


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


def refuse_matrix(table: Any, options: Options) -> None:
    height, width = table.shape
    if height < 2 or options.columns or options.format == "edgelist":
        return
    if options.bipartite:
        # Unlike labels, all entries of a parity-check matrix are 0 or 1.
        is_matrix = width > 2 and not named_ends(list(table.columns)) and table.isin([0, 1]).all(axis=None)
    else:
        is_matrix = height == width and _is_adjacency_table(table)
    if is_matrix:
        raise looks_like_matrix(options)


def looks_like_matrix(options: Options) -> InputError:
    kind = "a matrix" if options.bipartite else "an adjacency matrix"
    as_matrix = (
        option(format="matrix")
        if options.read_as.format
        else "scipy.sparse.coo_array(pandas.DataFrame(table).to_numpy())"
    )
    return InputError(
        f"this table looks like {kind}. If it is one, pass {as_matrix}; "
        "if its rows are edges, call its columns 'source', 'target' and 'weight'."
    )


def _is_adjacency_table(table: Any) -> bool:
    names = list(table.columns)
    if any(kind.kind not in "iufb" for kind in table.dtypes):
        return False
    # Three unnamed columns and three rows may as well be a triangle's edges.
    if list(table.index) == names and not is_unnamed(names):
        return True
    return not table.to_numpy().diagonal().any() and not named_ends(names)


def is_unnamed(names: list[Any]) -> bool:
    """Whether these are the numbers that pandas gives to two or three columns."""
    return list(map(str, names[:4])) in (["0", "1"], ["0", "1", "2"])


def usual_ends(names: list[Any], options: Options) -> Sequence[int] | None:
    """The columns that the user chose, or that are named as ends."""
    if options.columns:
        return chosen_columns(options.columns, names, len(names))[:2]
    return named_ends(names) or paired_ends(names)


def end_columns(names: list[Any], options: Options) -> Sequence[int]:
    """The places of the two ends. A third column that is chosen or unnamed becomes `options.weight`."""
    chosen = chosen_columns(options.columns or (), names, len(names))
    if is_unnamed(names) and not chosen:
        chosen = list(range(len(names)))
    if len(chosen) == 3 and options.weight == DEFAULT_WEIGHT:
        options.weight = names[chosen[2]]
    ends = (
        chosen[:2]
        or usual_ends(names, options)
        or [
            index
            for index, name in enumerate(names)
            if name != options.weight
            and str(name).lower() not in WEIGHT_NAMES
            and not (is_identifier(name) and len(names) > 2)
        ]
    )
    if len(ends) != 2:
        advice = (
            f"pass {option(columns=['FROM', 'TO', 'WEIGHT'])}"
            if options.read_as.format
            else "call them 'source' and 'target'"
        )
        raise InputError(
            f"cannot tell which of the columns {listed(names)} are the ends of the edges; {advice}."
        )
    options.read_as.ends = [str(names[end]) for end in ends]
    return ends
