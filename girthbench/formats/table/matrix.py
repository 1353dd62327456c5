"""Matrices typed out as tables, with or without labels: adjacency matrices, and those of two sides.

0 2 4           ,a,b,c          1 1 0 1         1101
2 0 3           a,0,2,4         0 1 1 1         0111
4 3 0           b,2,0,3
                c,4,3,0
"""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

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
from girthbench.formats.ends import named_ends, paired_ends
from girthbench.formats.text.labels import tidy_labels
from girthbench.formats.text.rows import Rows
from girthbench.formats.weights import WEIGHT_NAMES, is_numeric

_MOST_TITLES = 5
_INFINITY = re.compile(r"\+?(?:inf|infinity|∞)$", re.IGNORECASE)


def matrices_in(document: Document, rows: Rows, data: Array) -> list[Draft]:
    """The graphs, if these rows are adjacency matrices; none if they are not, or not plainly."""
    forced = document.format == "matrix"
    if not forced and (document.format or document.columns):
        return []
    if blocks := _several_squares(rows, data):
        document.account_for(rows, data)
        return [draft for block in blocks if (draft := _square(document, rows, block, forced=True))]
    if not forced and len(data) > rows.width.max() + _MOST_TITLES + 1:
        return []
    for top in range(min(_MOST_TITLES if document.skip_rows is None else 1, len(data))):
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
        names = beside[0] or beside[1]
        labels = tidy_labels(names) if len(set(names)) == n else range(n)
        is_plain = (values == values.T).all() and not values.diagonal().any()
        if not (forced or document.directed or is_plain) and np.isin(values, (0, 1)).all():
            document.warn(f"if this square matrix is a parity-check matrix, pass {option(bipartite=True)}")
        if len(beside[1]) == n:
            document.read_as.header = beside[1]
        elif top:
            document.read_as.skip(rows.line[data[:1]])
        return dense_draft(document, rows, fields, body[owner], (owner, rank), labels)
    return None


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


@dataclass(frozen=True)
class Grid:
    """A rectangle of numbers, and the names above it and to its left, if any."""

    body: Array  # its rows in the file
    width: int
    fields: Array
    row: Array  # of each field
    column: Array
    values: Array  # 0 for an empty cell
    above: list[str]
    left: list[str]

    @property
    def is_binary(self) -> bool:
        return bool(np.isin(self.values, (0, 1)).all())

    @property
    def is_sparse(self) -> bool:
        """Whether zeros are common, even in the first columns, where a table of edges has its vertices."""
        filled = np.bincount(self.column[self.values != 0], minlength=self.width) / len(self.body)
        return self.values.min(initial=0) >= 0 and max(filled[:2].max(), filled.mean()) <= 0.75


def biadjacency_in(document: Document, rows: Rows, data: Array) -> list[Draft]:
    """The graph, if these rows are such a matrix; none if they are not, or not plainly."""
    forced = document.format == "matrix"
    if not forced and (document.format == "edgelist" or document.columns):
        return []
    if (bits := bit_strings(rows, data)) is not None:
        u, v = np.nonzero(bits)
        document.account_for(rows, data)
        return [Draft(u, v + len(bits), None, TwoSides(*map(range, bits.shape)), str)]
    grid = find_grid(document, rows, data) if forced or rows.width[data].max(initial=0) > 2 else None
    if grid is None and forced:
        raise InputError("it is not a rectangle of numbers, with or without labels above it and to its left.")
    if grid is None or not (forced or _is_plainly_matrix(rows, grid)):
        return []
    # A row that starts with a spreadsheet's #N/A passes for a comment.
    skipped = np.setdiff1d(np.flatnonzero(rows.width == rows.width[grid.body[-1]]), data)
    if len(skipped) and all(map(is_numeric, rows.cells(skipped[0])[1:])):
        document.warn_of_comment(f"line {rows.line[skipped[0]]} looks like a row of the matrix")
    top = len(data) - len(grid.body) - bool(grid.above)
    document.warn_of_titles(rows, [row for row in data[:top] if not is_numeric(rows.cells(row)[0] or "0")])
    document.account_for(rows, data[top:])
    document.read_as.header = grid.above or None
    sides = TwoSides(_labels(grid.left, len(grid.body)), _labels(grid.above, grid.width))
    return [dense_draft(document, rows, grid.fields, grid.body[grid.row], (grid.row, grid.column), sides)]


def bit_strings(rows: Rows, data: Array) -> Array | None:
    """The matrix, if each row is one word of zeros and ones."""
    lengths = rows.lengths(rows.first[data])
    if not len(data) or (rows.width[data] > 1).any() or np.ptp(lengths) or lengths[0] < 2:
        return None
    text = "".join(rows.texts(rows.first[data]))
    return (
        None
        if text.strip("01")
        else np.frombuffer(text.encode(), np.uint8).reshape(len(data), -1) == ord("1")
    )


def find_grid(document: Document, rows: Rows, data: Array) -> Grid | None:
    """The numbers under any titles or line of sizes, and inside any labels."""
    if not len(data):
        return None
    data = data[_count_titles(rows, data) :] if document.skip_rows is None else data
    header = rows.cells(data[0], int(rows.width[data[0]]))
    if document.header is not None:
        return _grid_under(rows, data[1:], header) if document.header else _grid_under(rows, data, None)
    is_distinct = len(set(header)) == len(header)
    if is_distinct and (
        not header[0] or not all(map(is_numeric, header[1:])) or _has_words_first(rows, data, header)
    ):
        return _grid_under(rows, data[1:], header)
    if np.ptp(rows.width[data]):
        return None
    # pandas numbers the columns where they have no names.
    if len(header) > 2 and header == list(map(str, range(len(header)))):
        grid = _grid_under(rows, data[1:], header)
        if grid and grid.is_binary:
            return grid
    return _grid_under(rows, data, None)


def _count_titles(rows: Rows, data: Array) -> int:
    """The short rows at the top that are words, or the numbers of rows and columns."""
    width = rows.width[data[-1]]
    for count, row in enumerate(data[: min(_MOST_TITLES, len(data) - 1)]):
        cells = rows.cells(row)
        is_size = len(cells) == 2 < width and set(cells) == {str(len(data) - 1 - count), str(width)}
        is_short = len(cells) < width - 1 or (rows.delimiter == " " and len(cells) > width)
        if not is_size and not (is_short and not any(map(is_numeric, cells[:2]))):
            return count
    return min(_MOST_TITLES, len(data) - 1)


def _has_words_first(rows: Rows, data: Array, header: list[str]) -> bool:
    """Whether a header of numbers, such as years, has a word in its corner and zeros and ones below."""
    return not is_numeric(header[0]) and len(header) > 3 and _is_binary_from_second_cell(rows, data[1:])


def _is_binary_from_second_cell(rows: Rows, body: Array) -> bool:
    return bool(np.isin(rows.reals(rows.fields_from(body, 1)[0]), (0, 1)).all())


def _grid_under(rows: Rows, body: Array, header: list[str] | None) -> Grid | None:
    if not len(body):
        return None
    widest, left = int(rows.width[body].max()), rows.texts(rows.first[body])
    lacks_corner = header is not None and widest == len(header) + 1
    has_left = lacks_corner or not any(map(is_numeric, left)) or (header is not None and not header[0])
    if header and not has_left and len(set(left)) == len(left) > 2:
        has_left = _is_binary_from_second_cell(rows, body)  # the rows are numbered
    width = (widest if header is None else len(header)) - (has_left and not lacks_corner)
    fields, row, column = rows.fields_from(body, int(has_left))
    values = np.where(rows.lengths(fields) > 0, rows.reals(fields), 0)
    if width < 1 or column.max(initial=0) >= width or np.isnan(values).any():
        return None
    return Grid(
        body, width, fields, row, column, values, header[-width:] if header else [], left if has_left else []
    )


def _is_plainly_matrix(rows: Rows, grid: Grid) -> bool:
    """Two or three columns are usually a table of edges, and so is whatever names their ends."""
    names = ["", *grid.above]
    if grid.width < 3 or not (grid.is_binary or (grid.width > 3 and grid.is_sparse)):
        return False
    if {name.lower() for name in names} & {*WEIGHT_NAMES}:
        return False
    if (grid.width == 3 or not grid.is_binary) and (named_ends(names) or paired_ends(names)):
        return False
    first_column = grid.values[grid.column == 0]
    if not grid.is_binary and grid.width > len(grid.body) and not (first_column.any() or grid.above):
        return False  # the base matrix of a quasi-cyclic code often starts with a column of zeros
    if grid.width == 3 and not grid.left and len(grid.values) == 3 * len(grid.body):
        pairs = {tuple(row[:2]) for row in grid.values.reshape(-1, 3)[:5].tolist()}
        if len(pairs) == len(grid.body):
            raise rows.error(
                grid.body[0], "may begin a matrix or edges with weights.", AS_MATRIX_OF_TWO_SIDES, AS_EDGES
            )
    return True


def _labels(names: list[str], count: int) -> Sequence[Hashable]:
    return tidy_labels(names) if len(set(names)) == count else range(count)
