"""Adjacency matrices typed out as tables, with or without labels.

0 2 4           ,a,b,c
2 0 3           a,0,2,4
4 3 0           b,2,0,3
                c,4,3,0
"""

import re
from collections.abc import Hashable, Sequence

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import (
    AS_BASE_MATRIX,
    AS_EDGES,
    AS_MATRIX,
    AS_MATRIX_OF_TWO_SIDES,
    AS_TWO_SIDES,
    Misfit,
    option,
)
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft, TwoSides
from girthbench.formats.ends import named_ends
from girthbench.formats.text.labels import tidy_labels
from girthbench.formats.text.rows import Rows
from girthbench.formats.weights import is_numeric

MOST_TITLES = 5
_INFINITY = re.compile(r"\+?(?:inf|infinity|∞)$", re.IGNORECASE)


def matrices_in(document: Document, rows: Rows, data: Array) -> list[Draft]:
    """The graphs, if these rows are adjacency matrices; none if they are not, or not plainly."""
    forced = document.format == "matrix"
    if not forced and (document.format or document.columns):
        return []
    if blocks := _several_squares(rows, data):
        document.account_for(rows, data)
        return [draft for block in blocks if (draft := _square(document, rows, block, forced=True))]
    if not forced and len(data) > rows.width.max() + MOST_TITLES + 1:
        return []
    for top in range(min(MOST_TITLES if document.skip_rows is None else 1, len(data))):
        if draft := _matrix_with_labels(document, rows, data[top:]) or _square(
            document, rows, data[top:], forced
        ):
            document.account_for(rows, data[top:])
            return [draft]
        if rows.width[data[top]] > 1:
            break
    if forced:
        raise Misfit(
            "it is not a square matrix, with or without labels above it and to its left.", AS_TWO_SIDES
        )
    return []


def _several_squares(rows: Rows, data: Array) -> list[Array]:
    """The rows of each matrix, if there are several with blank lines between them."""
    if len(data) < 2 or rows.width.max() < 4 or rows.width[data[0]] >= len(data):
        return []
    starts = np.append(0, 1 + np.flatnonzero(np.diff(rows.line[data]) > 1))
    sizes = np.diff(np.append(starts, len(data)))
    if (rows.width[data] != sizes.repeat(sizes)).any():
        return []
    blocks = np.split(data, starts[1:])
    squares = (_entries(rows, rows.fields_from(block)[0]).reshape(len(block), -1) for block in blocks)
    return blocks if all(map(_looks_adjacent, squares)) else []


def _entries(rows: Rows, fields: Array) -> Array:
    """The cells' values, with 0 for `inf`, which is no edge either."""
    values = rows.reals(fields)
    odd = np.flatnonzero(np.isnan(values))
    values[odd[rows.matching(_INFINITY, fields[odd])]] = 0
    return values


def dense_draft(
    document: Document,
    rows: Rows,
    fields: Array,
    owners: Array,
    ends: tuple[Array, Array],
    labels: Sequence[Hashable],
) -> Draft:
    """The graph of a matrix with these cells; `owners` has each cell's row of the file."""
    entries, counts = _entries(rows, fields), (ends[0] != ends[1]) | isinstance(labels, TwoSides)
    blanks = counts & (entries == 0)
    if 0 < np.count_nonzero(np.isnan(rows.reals(fields[blanks]))) < np.count_nonzero(blanks):
        raise InputError(
            "the matrix has both 0 and inf. If neither is an edge, write them alike; "
            "if 0 is an edge of weight 0, list the edges."
        )
    if document.weight is not None:
        fault = "has the entry -1. If that means no edge, write 0 in its place."
        rows.refuse(owners, counts & (entries == -1), fault, AS_BASE_MATRIX)
    present = counts & (rows.lengths(fields) > 0) & (entries != 0)
    values = rows.weights(fields[present], rows.place(owners[present]), document.warn)
    kept = np.flatnonzero(present)
    if values is not None:
        kept, values = kept[values != 0], values[values != 0]
    weights = values if document.wants_unnamed_weights() else None
    u, v, place = ends[0][kept], ends[1][kept], rows.place(owners[kept])
    if isinstance(labels, TwoSides):
        warn_of_entries_as_weights(document, weights)
        return Draft(u, v + len(labels.rows), weights, labels, place)
    document.warn("read as an adjacency matrix, in which 0, inf or an empty cell means no edge")
    return Draft(u, v, weights, labels, place, directed=True)


def warn_of_entries_as_weights(document: Document, weights: Array | None) -> None:
    """The entries of a code over a larger field are no lengths, and its girth counts edges."""
    if weights is not None and (weights != 1).any():
        document.warn(
            f"the matrix's entries are read as weights; for a code's girth, pass {option(weight=None)}"
        )


def _matrix_with_labels(document: Document, rows: Rows, data: Array) -> Draft | None:
    """A matrix whose top row and left column name the same vertices."""
    body, n = data[1:], len(data) - 1
    if (
        n < 2
        or document.header is False
        or rows.width[data[0]] not in (n, n + 1)
        or rows.width[body].max() > n + 1
    ):
        return None
    header = rows.cells(data[0], n + 1)
    above, left = header[-n:], rows.texts(rows.first[body])
    if len(set(left)) < n or set(above) != set(left) or (n == 2 and header[0]):
        return None
    # Without a corner cell the rows must be longer than the header; a corner that is a number is data.
    if rows.width[body].max() <= n if len(header) == n else is_numeric(header[0]) and n < 4:
        return None
    fields, owner, rank = rows.fields_from(body, 1)
    off_diagonal = fields[(owner != rank) & (rows.lengths(fields) > 0)]
    if not all(map(is_numeric, rows.texts(off_diagonal[:1]))):
        return None
    if (
        above == ["0", "1", "2"]
        and len(fields) == 9
        and not _looks_adjacent(rows.reals(fields).reshape(3, 3))
    ):
        return None  # three edges, as pandas writes them with its index and numbered columns
    number = {label: index for index, label in enumerate(left)}
    heads = np.array([number[label] for label in above])[rank]
    document.read_as.header = header
    return dense_draft(document, rows, fields, body[owner], (owner, heads), tidy_labels(left))


def _square(document: Document, rows: Rows, data: Array, forced: bool) -> Draft | None:
    """A full square of numbers, with labels on one side at most, or on both but spelled differently."""
    if rows.width[data[0]] <= 4 and named_ends(rows.cells(data[0])):
        return None
    for top, left in ((0, 0), (1, 0), (0, 1), (1, 1)):
        body, n = data[top:], len(data) - top
        if (
            document.header not in (None, top)
            or n < (1 if forced else 3)
            or (rows.width[body] != n + left).any()
        ):
            continue
        # Numbers that repeat are no labels, but one more row or column of a matrix that is not square.
        beside = (
            rows.texts(rows.first[body]) if left else [],
            rows.cells(data[0], n + 1)[-n:] if top else [],
        )
        if any(len(set(side)) < len(side) and all(map(is_numeric, side)) for side in beside):
            continue
        fields, owner, rank = rows.fields_from(body, left)
        values = _entries(rows, fields).reshape(n, n)
        if np.isnan(values[0]).all() or not (forced or _looks_adjacent(values, document.directed)):
            continue
        if not forced and n == 3 and not left and -1 not in values:
            if top and is_numeric(rows.cells(data[0])[0]) and rows.cells(data[0]) != ["0", "1", "2"]:
                continue
            sides = [AS_MATRIX_OF_TWO_SIDES] if np.isin(values, (0, 1)).all() else []
            raise rows.error(
                body[0], "may begin three edges or an adjacency matrix.", AS_EDGES, AS_MATRIX, *sides
            )
        labels = labels_or_numbers(beside[0] or beside[1], n)
        is_plain = (values == values.T).all() and not values.diagonal().any()
        if not (forced or document.directed or is_plain) and np.isin(values, (0, 1)).all():
            document.warn(f"if this square matrix is a parity-check matrix, pass {option(bipartite=True)}")
        if len(beside[1]) == n:
            document.read_as.header = beside[1]
        elif top:
            document.read_as.skip(rows.line[data[:1]])
        return dense_draft(document, rows, fields, body[owner], (owner, rank), labels)
    return None


def labels_or_numbers(names: list[str], count: int) -> Sequence[Hashable]:
    return tidy_labels(names) if len(set(names)) == count else range(count)


def _looks_adjacent(values: Array, directed: bool = False) -> bool:
    known = np.nan_to_num(values, nan=-1)
    symmetric, binary = (known == known.T).all(), np.isin(values, (0, 1)).all()
    triangular = not np.tril(known).any() or not np.triu(known).any()
    return bool(
        (
            not values.diagonal().any()
            and (symmetric or binary or triangular or (directed and len(values) > 3))
        )
        or (symmetric and binary)
    )
