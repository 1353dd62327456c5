"""What else a table could be. These are only candidates: the pipeline tries each before it is offered."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Array
from girthbench.formats.advice import (
    AS_BASE_MATRIX,
    AS_MATRIX,
    AS_MATRIX_OF_TWO_SIDES,
    AS_TWO_SIDES,
    EDGE_INDEX,
    Alternative,
    Misfit,
)
from girthbench.formats.document import Document
from girthbench.formats.table.biadjacency import bit_strings, find_grid
from girthbench.formats.table.layout import Table
from girthbench.formats.text.rows import Rows

_ALL = slice(None)
_MOST_CELLS = 1_000_000
_MOST_COLUMNS = 12  # among which the ends are looked for


class Cells(NamedTuple):
    """All cells of some rows, row by row. `chosen` is a mask of them."""

    row: Array
    column: Array
    word: Array  # a number that is equal for equal text
    value: Array  # NaN unless the cell is a number
    is_empty: Array
    widths: Array  # one for each row

    @property
    def is_natural(self) -> Array:
        return (self.value >= 0) & (self.value == np.floor(self.value)) & np.isfinite(self.value)

    @property
    def is_ragged(self) -> bool:
        return bool(np.ptp(self.widths))

    def words_in(self, chosen: Array) -> Array:
        return np.unique(self.word[chosen & ~self.is_empty])

    def may_be_labels(self, chosen: Array | slice = _ALL) -> bool:
        """Whether there is no fraction or negative number, which would rather be a value."""
        return bool((self.is_natural | np.isnan(self.value))[chosen].all())

    def has_repeats(self, chosen: Array | slice = _ALL) -> bool:
        """Whether a word occurs twice in one row, as no neighbour would."""
        keys = np.sort((self.row << 32 | self.word)[chosen])
        return bool((keys[1:] == keys[:-1]).any())

    def is_dense(self, chosen: Array) -> bool:
        """Whether nearly every natural number up to the largest occurs."""
        return bool(np.count_nonzero(np.bincount(self.word[chosen])) >= 0.9 * self.value[chosen].max())


def cells_of(rows: Rows, body: Array) -> Cells:
    fields, row, column = rows.fields_from(body)
    return Cells(
        row, column, rows.distinct(fields)[0], rows.reals(fields), rows.lengths(fields) == 0, rows.width[body]
    )


def fits_sif(cells: Cells) -> bool:
    """Whether the second column has a few words of its own, between columns of vertices."""
    second, later = cells.column == 1, cells.column > 1
    if (cells.widths == 2).any() or not second.any() or not np.isnan(cells.value[second]).all():
        return False
    kinds, tails, heads = (cells.words_in(chosen) for chosen in (second, cells.column == 0, later))
    is_own = not np.isin(kinds, np.append(tails, heads)).any() and 0 < 3 * len(kinds) <= 2 * second.sum()
    return bool(is_own and cells.may_be_labels(later) and np.isin(heads, tails).any())


def fits_adjacency_list(cells: Cells) -> bool:
    """Whether each row starts with a vertex of its own, and most other cells are such vertices."""
    heads, others = cells.words_in(cells.column == 0), cells.words_in(cells.column > 0)
    if len(heads) < len(cells.widths) or not len(others) or cells.has_repeats() or not cells.may_be_labels():
        return False
    return bool(np.isin(others, heads).mean() >= (0.5 if cells.is_ragged else 0.9))


def has_order_of_lists(rows: Rows, body: Array) -> bool:
    """Whether all numbers are equally common, or all rows ascend through the same numbers.

    Columns of unlike meanings, such as vertices and weights, do neither.
    """
    widths = rows.width[body]
    if len(body) < 6 or np.ptp(widths):
        return False
    grid = rows.naturals(rows.columns(body, *range(widths[0]))).reshape(widths[0], -1)
    if grid.min() < 0 or grid.max() > grid.size:
        return False
    counts = np.bincount(grid.ravel())[1:]
    if len(counts) < 2 or np.count_nonzero(counts) < 0.9 * len(counts):
        return False
    last = np.bincount(grid[-1], minlength=len(counts) + 1)[1:]
    is_shared = np.count_nonzero((last > 0) & (counts > last)) > np.count_nonzero(last) / 4
    return bool(counts.min() == counts.max() > 1 or (is_shared and (grid[1:] > grid[:-1]).all()))


def misfit(document: Document, table: Table, row: int, fault: str, as_edges: bool = True) -> Misfit:
    """The error for a row that is no edge. `as_edges`: other columns may make it one."""
    rows, body = table.rows, table.body
    if not len(body):
        return rows.error(row, fault)
    cells = cells_of(rows, _sample(rows, body))
    if _is_edge_index(cells):
        return rows.error(row, fault + EDGE_INDEX)
    if (
        not cells.is_ragged
        and cells.widths[0] == len(body) > 3
        and not cells.value[cells.row == cells.column].any()
    ):
        as_edges = False  # a square with zeros on its diagonal
        if -1 in cells.value:
            fault += " If it is an adjacency matrix in which -1 means no edge, write 0 in its place."
    elif (
        rows.delimiter == " "
        and not table.names
        and cells.widths.min() > 1
        and np.isnan(cells.value[cells.column > 1]).any()
    ):
        fault += " A label with spaces needs quotes."
    return rows.error(row, fault, *alternatives(document, table, as_edges))


def _is_edge_index(cells: Cells) -> bool:
    """Whether there are two long rows of vertex numbers, perhaps under the numbers of their columns."""
    top, height = cells.row == 0, len(cells.widths)
    has_header = height == 3 and np.array_equal(cells.value[top], cells.column[top])
    below = cells.value[~top] if has_header else cells.value
    is_long = (height == 2 or has_header) and not cells.is_ragged and cells.widths[0] > 3
    return bool(is_long and cells.is_natural.all() and below.max() > 1)


def alternatives(document: Document, table: Table, as_edges: bool = True) -> list[Alternative]:
    rows = table.rows
    if document.columns or not len(table.body):
        return []
    data, cells = document.data_rows(rows), cells_of(rows, _sample(rows, table.body))
    data = _sample(rows, data) if len(data) > 2 * rows.width.max() else data
    grid = find_grid(document, rows, data)
    found = [] if document.bipartite else [AS_MATRIX]
    if bit_strings(rows, data) is not None or (grid and grid.width > 2 and grid.is_binary):
        return [*found, AS_TWO_SIDES]
    # Edges have few columns of values, and a base matrix has its empty blocks in many.
    as_edges &= len(np.unique(cells.column[cells.value == -1])) <= 2
    if len(np.unique(cells.column[~cells.is_natural])) > 2 or cells.widths.min() > len(cells.widths) > 1:
        found.append(AS_BASE_MATRIX)
    if grid and grid.width > 2 and (grid.is_sparse or (grid.above and grid.left and document.bipartite)):
        found.append(AS_MATRIX_OF_TWO_SIDES)
        if grid.is_sparse:
            return found
    if not table.names and rows.delimiter in " \t" and fits_sif(cells):
        return [Alternative("its second column is a kind of interaction", {"format": "sif"})]
    if not table.names and len(cells.widths) > 2 and (cells.widths[1:] == cells.widths[0] + 1).all():
        found.append(Alternative("its first line is a header", {"header": True}))
    lists = [] if table.names else _as_lists(cells)
    if as_edges and not (lists and has_order_of_lists(rows, table.body)):
        return _as_edges(document, table, cells) + lists + found
    return lists + found


def _sample(rows: Rows, body: Array) -> Array:
    """All rows, or evenly spaced ones of a large table, which should be refused quickly."""
    return body[:: int(rows.width[body].sum()) // _MOST_CELLS + 1]


def _as_lists(cells: Cells) -> list[Alternative]:
    """The readings in which a row lists neighbours."""
    found, heads = [], cells.value[cells.column == 0]
    if cells.is_ragged and cells.widths[0] <= 4 < heads[0] == len(heads) - 1:
        return [Alternative("its first line counts vertices and edges", {"format": "metis"})]
    if fits_adjacency_list(cells):
        found.append(Alternative("each line is a vertex and its neighbours", {"format": "adjlist"}))
    elif (
        cells.is_ragged
        and counts_rows(heads)
        and cells.is_natural.all()
        and not cells.has_repeats(cells.column > 0)
    ):
        found.append(
            Alternative(
                "each line is a row's number and then its columns", {"format": "adjlist", "bipartite": True}
            )
        )
    listed = cells.value > 0  # -1 and 0 may be padding
    if (
        not listed.any()
        or not cells.is_dense(listed)
        or cells.has_repeats(listed)
        or (found and cells.is_ragged)
    ):
        return found
    if (cells.value - (0 not in cells.value) != cells.row).all():
        found.append(Alternative("row i lists the neighbours of vertex i", {"format": "neighbours"}))
    condition = "each line lists the columns of one row, as a check lists its variables"
    return [*found, Alternative(condition, {"format": "neighbours", "bipartite": True})]


def counts_rows(values: Array) -> bool:
    return len(values) > 2 and values[0] in (0, 1) and bool((values[1:] == values[:-1] + 1).all())


def _as_edges(document: Document, table: Table, cells: Cells) -> list[Alternative]:
    """The readings with one edge a row."""
    height, width = len(cells.widths), int(cells.widths.min())
    # Rows that leave their first cell to the row above are no edges of their own.
    if (cells.is_ragged and not table.names) or np.ptp(cells.is_empty[cells.column == 0].astype(int)):
        return []
    columns = [cells.column == column for column in range(min(width, _MOST_COLUMNS))]
    words = {
        column: cells.words_in(chosen)
        for column, chosen in enumerate(columns)
        if cells.may_be_labels(chosen) and not cells.is_empty[chosen].any()
    }
    pairs = [] if document.bipartite else _likely_ends(cells, words)
    if not pairs and len(words) > 1 and (height >= width or table.names):
        any_two = {"columns": [column + 1 for column in words][:2]}
        return [Alternative("each line is one edge", {"columns": ["FROM", "TO", "WEIGHT"]}, any_two)]
    found = []
    for one, other in pairs:
        chosen, condition = (
            [one + 1, other + 1],
            f"each line is an edge between columns {one + 1} and {other + 1}",
        )
        numeric = [at + 1 for at in range(other + 1, len(columns)) if (cells.value[columns[at]] >= 0).all()]
        # A named column says for itself whether it is the weight.
        if numeric and not table.names and document.weight is not None:
            chosen, condition = [*chosen, numeric[0]], f"{condition}, with its weight in column {numeric[0]}"
        found.append(Alternative(condition, {"columns": chosen}))
    return found


def _likely_ends(cells: Cells, words: dict[int, Array]) -> list[tuple[int, int]]:
    """The few pairs of columns that have the most words in common, as the two ends of edges do."""
    heads = cells.value[cells.column == 0]
    if (
        len(words) > 2
        and 0 in words
        and len(set(np.diff(heads[np.isfinite(heads)]).tolist())) == 1
        and heads[1] > heads[0]
    ):
        # Row numbers have values in common with any vertices, but not all of them occur again.
        others = {column: own for column, own in words.items() if column}
        if len(heads) < 3 or np.isin(words[0], words[min(others)], invert=True).sum() > 1:
            words = others
    shares = {
        (one, other): len(np.intersect1d(words[one], words[other]))
        / len(np.union1d(words[one], words[other]))
        for one, other in combinations(words, 2)
    }
    least = max(0.1, 0.7 * max(shares.values(), default=0))
    pairs = [pair for pair, share in shares.items() if share >= least]
    return pairs if len(pairs) <= 2 else []
