"""Typed matrices whose rows and columns are the two sides of a bipartite graph.

1 1 0 1         1101        ,x,y,z
0 1 1 1         0111        a,1,1,0
"""

from dataclasses import dataclass

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import (
    AS_EDGES,
    AS_MATRIX_OF_TWO_SIDES,
)
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft, TwoSides
from girthbench.formats.ends import named_ends, paired_ends
from girthbench.formats.table.matrix import MOST_TITLES, dense_draft, labels_or_numbers
from girthbench.formats.text.rows import Rows
from girthbench.formats.weights import WEIGHT_NAMES, is_numeric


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
    sides = TwoSides(labels_or_numbers(grid.left, len(grid.body)), labels_or_numbers(grid.above, grid.width))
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
    for count, row in enumerate(data[: min(MOST_TITLES, len(data) - 1)]):
        cells = rows.cells(row)
        is_size = len(cells) == 2 < width and set(cells) == {str(len(data) - 1 - count), str(width)}
        is_short = len(cells) < width - 1 or (rows.delimiter == " " and len(cells) > width)
        if not is_size and not (is_short and not any(map(is_numeric, cells[:2]))):
            return count
    return min(MOST_TITLES, len(data) - 1)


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
