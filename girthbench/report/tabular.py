"""A table as text, for the page and for LaTeX alike."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import pandas as pd

from girthbench.analysis import claims
from girthbench.analysis.catalogue import Catalogue
from girthbench.analysis.series import SERIES, SETTING, group_by
from girthbench.report import wording
from girthbench.support.text import printable

MOST_ROWS = 1000  # the CSV files have them all
_MARKS = {
    "†": "Some values were left out of the fit.",
    "‡": "Some answers were wrong.",
    "§": "Not on the same graphs as the other rows.",
    "*": "By the program's own clock.",
    ">": "A bound, with timeouts counted at the limit.",
    "~": "Disturbed: rests on a time that includes waiting for a processor.",
    "(+ε)": "Added on real weights.",
    "→": "A bent curve: the slope over all sizes, and then that between the two largest.",
}


class Column(NamedTuple):
    """A column's heading, and how to write its cell from a row of statistics."""

    heading: str
    cell: Callable[[Any], str]
    order: str = ""  # the field to sort by; a column without one holds words
    page_only: bool = False  # too wide for print
    group: str = ""  # a heading above it and its neighbours


class Row(NamedTuple):
    """A row's cells, with the numbers that sort them."""

    setting: str  # the heading of its block, if the table has blocks
    cells: list[str]
    orders: list[float | None]
    bold: list[int]


@dataclass(frozen=True)
class TextTable:
    """One table of a report."""

    name: str
    title: str
    note: str
    columns: list[Column]
    rows: list[Row]
    left_off: int = 0

    @property
    def full_note(self) -> str:
        """The note, with the meanings of the marks that occur."""
        words = [
            *(column.group for column in self.columns),
            *(cell for row in self.rows for cell in row.cells),
        ]
        marked = {mark for word in words for mark in (word[:1], *word.rstrip(" §")[-1:], word[-1:])}
        marked |= {mark for mark in ("†", "→", "(+ε)") if any(mark in word for word in words)}
        return printable(self.note) + "".join(
            f" {mark}\N{NO-BREAK SPACE}{_MARKS[mark]}" for mark in _MARKS if mark in marked
        )

    @property
    def has_settings(self) -> bool:
        return any(row.setting for row in self.rows)


def make_row(setting: str, row: Any, columns: list[Column]) -> Row:
    cells = [printable(column.cell(row)) for column in columns]
    orders = [getattr(row, column.order) if column.order else None for column in columns]
    return Row(printable(setting), cells, orders, [])


def extend_row(row: Row, values: Any, columns: list[Column]) -> None:
    """Add the cells of a group of columns, which are empty if `values` is None."""
    row.cells.extend(column.cell(values) if values else wording.MISSING for column in columns)
    row.orders.extend(getattr(values, column.order, math.nan) for column in columns)


def _rows_by_setting(names: Catalogue, rows: pd.DataFrame, columns: list[Column]) -> list[Row]:
    """A block for each setting, and for each `scope` within it. ε heads a block only if it is used there."""
    rows = rows[:MOST_ROWS].assign(scope=rows.scope if "scope" in rows else "")
    made = []
    for _, block in group_by(rows, [*SETTING, "scope"]):
        listed = list(block.itertuples())
        heading = names.setting_label(listed[0], "display", block.variant) + listed[0].scope
        made += [make_row(heading, row, columns) for row in listed]
    return made


def table_by_setting(
    names: Catalogue, name: str, title: str, note: str, rows: pd.DataFrame, *columns: Column
) -> TextTable:
    """A row that is `apart` from the others of its block is marked."""
    own_clocks = claims.own_clocks(names) if name != "ratios" else []

    def algorithm(row: Any) -> str:
        label = names.variants.display.get(row.variant, "preprocessing")
        return wording.marked(label, row.variant in own_clocks, getattr(row, "apart", False))

    listed = [Column("algorithm", algorithm), *columns]
    made = _rows_by_setting(names, rows, listed)
    return TextTable(name, title, note, listed, made, len(rows) - len(made))


def fill_sole_epsilon(names: Catalogue, rows: pd.DataFrame) -> pd.DataFrame:
    """With the algorithms that have no use for ε beside the others, unless that would repeat them."""
    tried = names.settings.groupby("graphs").epsilon
    sole = tried.first().where(tried.nunique() == 1)
    return rows.assign(epsilon=rows.epsilon.fillna(rows.graphs.map(sole))).sort_values(SERIES, kind="stable")
