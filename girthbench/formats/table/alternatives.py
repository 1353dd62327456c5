"""What else a table could be, and the options that would read it so."""

import re
from itertools import combinations
from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Array
from girthbench.formats.advice import option
from girthbench.formats.document import Document
from girthbench.formats.table.layout import Table, comment_rows
from girthbench.formats.table.matrix import bit_strings, find_grid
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

    def is_dense(self, chosen: Array | slice = _ALL) -> bool:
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


def advise_readings(document: Document, table: Table, one_edge_a_line: bool = True) -> str:
    """A sentence for each reading that fits, with the options that choose it. Each starts with a space."""
    rows = table.rows
    if not len(table.body):
        return ""
    first = rows.cells(table.body[0])
    if first[0].startswith("[") and not first[0].endswith("]"):
        return " Remove the brackets round its rows."
    cells, data = cells_of(rows, _sample(rows, table.body)), np.flatnonzero(~comment_rows(rows))
    is_tall = len(data) > 2 * rows.width.max()
    readings, is_certain = _as_matrix(document, rows, _sample(rows, data) if is_tall else data)
    if not is_certain and not table.names and rows.separator in " \t" and fits_sif(cells):
        readings = [f"If its second column is a kind of interaction, pass {option(format='sif')}."]
    elif not is_certain:
        lists = [] if table.names else _as_lists(document, cells)
        may_be_edges = one_edge_a_line and not (lists and has_order_of_lists(rows, table.body))
        readings = (_as_edges(document, table, cells) if may_be_edges else []) + lists + readings
        has_words = rows.separator == " " and not table.names and np.isnan(cells.value).any()
        if has_words and cells.widths.min() > 1 and (cells.is_ragged or not readings):
            readings.append("A label with spaces needs quotes.")
    return "".join(f" {reading}" for reading in readings)


def _sample(rows: Rows, body: Array) -> Array:
    """All rows, or evenly spaced ones of a large table, which should be refused quickly."""
    return body[:: int(rows.width[body].sum()) // _MOST_CELLS + 1]


def _as_matrix(document: Document, rows: Rows, data: Array) -> tuple[list[str], bool]:
    """The readings as a matrix, and whether they rule out all others."""
    two_sides = "If its rows and columns are two sides, as in a parity-check matrix, pass"
    lifted = option(format="qc", lifting="Z")
    base = f"If it is the base matrix of a quasi-cyclic code, pass {lifted} with its lifting size."
    if bit_strings(rows, data) is not None:
        return [f"{two_sides} {option(bipartite=True)}."], True
    if _has_empty_blocks(rows, data):
        return [base], True
    grid = find_grid(rows, data)
    if grid is None or grid.width < 3 or grid.values.min(initial=0) < 0:
        return [], False
    has_shifts = bool((grid.values == np.floor(grid.values)).all()) and not grid.above and not grid.left
    readings, is_certain = [], grid.is_binary or grid.is_sparse
    is_square = grid.width == len(grid.body) and not document.bipartite
    if is_square and (is_certain or grid.width > 4 or not grid.values[grid.row == grid.column].any()):
        readings.append(f"If it is an adjacency matrix, pass {option(format='matrix')}.")
    if is_certain or (grid.above and grid.left and document.bipartite):
        sides = option(bipartite=True) if grid.is_binary else option(format="matrix", bipartite=True)
        readings.append(f"{two_sides} {sides}.")
    if has_shifts and not grid.is_binary and grid.width > len(grid.body) > 1:
        readings.append(base)
    return readings, is_certain


def _has_empty_blocks(rows: Rows, data: Array) -> bool:
    """Whether equally long rows of shifts have -1 or `-` in more columns than could be values of edges."""
    data = data[rows.width[data] > 3]
    if not len(data) or np.ptp(rows.width[data]):
        return False
    fields, _, column = rows.fields_from(data)
    odd = rows.naturals(fields) < 0
    marks = set(rows.texts(fields[odd]))
    return all(re.fullmatch(r"-1?|\d+([+&]\d+)+", mark) for mark in marks) and len(np.unique(column[odd])) > 2


def _as_lists(document: Document, cells: Cells) -> list[str]:
    """The readings in which a row lists neighbours."""
    readings, height, one_side = [], len(cells.widths), not document.bipartite
    if (
        one_side
        and cells.is_natural.all()
        and cells.is_ragged
        and cells.widths[0] <= 4 < cells.value[0] == height - 1
    ):
        return [f"If its first line counts vertices and edges, pass {option(format='metis')}."]
    heads = cells.value[cells.column == 0]
    is_numbered = height > 2 and heads[0] in (0, 1) and (heads[1:] == heads[:-1] + 1).all()
    if one_side and fits_adjacency_list(cells):
        readings.append(f"If each line is a vertex and its neighbours, pass {option(format='adjlist')}.")
    elif (
        is_numbered and cells.is_natural.all() and not cells.has_repeats(cells.column > 0) and cells.is_ragged
    ):
        both = option(format="adjlist", bipartite=True)
        readings.append(f"If each line is a row's number and then its columns, pass {both}.")
    listed = cells.value > 0  # -1 and 0 may be padding
    are_ids = (cells.is_natural | (cells.value == -1)).all() and listed.any() and cells.is_dense(listed)
    if not are_ids or cells.has_repeats(listed) or (readings and cells.is_ragged):
        return readings
    first = int(not (cells.value == 0).any())
    if one_side and cells.value.max() - first == height - 1 and (cells.value - first != cells.row).all():
        readings.append(f"If row i lists the neighbours of vertex i, pass {option(format='neighbours')}.")
    both = option(format="neighbours", bipartite=True)
    return [
        *readings,
        f"If each line lists the columns of one row, as a check lists its variables, pass {both}.",
    ]


def _as_edges(document: Document, table: Table, cells: Cells) -> list[str]:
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
        choice = option(columns=["FROM", "TO", "WEIGHT"])
        return [f"If each line is one edge, choose its columns by name or number, as in {choice}."]
    readings = []
    for one, other in pairs:
        chosen, weight = [one + 1, other + 1], ""
        numeric = [
            column for column in range(other + 1, len(columns)) if (cells.value[columns[column]] >= 0).all()
        ]
        # A named column says for itself whether it is the weight.
        if numeric and not table.names and document.weight is not None:
            chosen, weight = [*chosen, numeric[0] + 1], f", with its weight in column {numeric[0] + 1}"
        readings.append(
            f"If each line is an edge between columns {one + 1} and {other + 1}{weight}, "
            f"pass {option(columns=chosen)}."
        )
    return readings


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
