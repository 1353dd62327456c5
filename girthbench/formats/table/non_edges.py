"""Rows that would pass for edges and are none: totals, units, and labels with stray quotes or marks."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from girthbench.adjacency import Array
from girthbench.formats.document import Document
from girthbench.formats.table.alternatives import alternatives
from girthbench.formats.table.columns import Columns
from girthbench.formats.table.layout import Table
from girthbench.formats.weights import (
    is_numeric,
    mostly_numbers,
)

_TOTAL = re.compile(
    r"(?:grand |sub ?)?totals?\b|(?:sum|summe|gesamt|totale|somme|average|mean|count)\W*$", re.I
)
_NO_VALUE = ("", "na", "n/a", "nan", "null", "none", "-", "?")
_LAST_ROWS = 3
_OPEN_BRACKET = re.compile(r"[(\[{][^)\]}]+")
_PAIR = re.compile(r"\((?:np\.\w+\()?\d+\)?, ?(?:np\.\w+\()?\d+\)?\)")
_FRACTION = re.compile(r"[-+]?[0-9]*[.,]0*+[1-9][0-9]*")


def check_summary_rows(document: Document, table: Table, columns: Columns) -> None:
    """Refuse such a row by its name, rather than as an edge with a fault."""
    rows, body = table.rows, table.body
    if len(body) < 2:
        return
    if table.names and _gives_units(table, columns):
        raise rows.error(body[0], "gives units or describes the columns, and is no edge; delete it.")
    for at in range(max(len(body) - _LAST_ROWS, 1), len(body)):
        cells, ends = rows.cells(body[at]), rows.texts(rows.columns(body[at : at + 1], *columns[:2]))
        title = next(filter(None, cells))
        is_named = bool(_TOTAL.match(title)) and not rows.has_cell(title, body[:at])
        is_sum = not all(ends) and at == len(body) - 1 and (not any(ends) or _adds_up(table, len(cells) - 1))
        if (is_named and not all(ends)) or (is_sum and is_numeric(cells[-1])):
            raise rows.error(body[at], "is a row of totals, and no edge; delete it.")
        if is_named and at == len(body) - 1:
            document.warn(
                f"line {rows.line[body[at]]} is read as an edge; if it is a row of totals, delete it"
            )


def _adds_up(table: Table, column: int) -> bool:
    """Whether the column's last cell is the sum of the others."""
    values = table.rows.reals(table.rows.column(table.body, column))
    return column > 1 and bool(
        np.isclose(values[:-1].clip(-1e250, 1e250).sum(), values[-1], rtol=1e-3, atol=0)
    )


def _gives_units(table: Table, columns: Columns) -> bool:
    """Whether the first row has words above numbers, and no vertex that occurs again."""
    rows, body = table.rows, table.body
    cells = rows.cells(body[0], 30)
    if any(map(is_numeric, cells)):
        return False
    ends = rows.texts(rows.columns(body[:1], *columns[:2]))
    return not any(ends) or (
        any(
            cell.lower() not in _NO_VALUE
            and column not in columns[:2]
            and mostly_numbers(table.sample(column)[1:])
            for column, cell in enumerate(cells)
        )
        and not any(end and rows.has_cell(end, body[1:]) for end in ends)
    )


def check_labels(document: Document, table: Table, ends: Array, labels: Sequence[Any]) -> None:
    """`ends` holds the vertex numbers of one column, then of the other."""
    if not len(labels) or not isinstance(labels[0], str):
        return
    _refuse_lone_quotes(table, ends, labels)
    columns = [[labels[vertex] for vertex in column] for column in ends.reshape(2, -1)[:, :100]]
    _refuse_punctuation(table, columns)
    # Where scipy prints a matrix, a colon marks a gap.
    entries = [(pair, value) for pair, value in zip(*columns, strict=True) if pair != ":"]
    if (
        document.format is None
        and entries
        and all(_PAIR.fullmatch(pair) and is_numeric(value) for pair, value in entries)
    ):
        raise table.rows.error(
            table.body[0],
            "has both ends in one cell, as scipy prints a matrix, of which it may leave out entries; "
            "save the matrix with scipy.io.mmwrite or scipy.sparse.save_npz.",
        )
    for names in columns:
        if all(map(is_numeric, names)) and (fraction := next(filter(_FRACTION.fullmatch, names), None)):
            document.warn(f"{fraction!r:.40} is read as a vertex, though it looks like a value")
            document.warn_of_doubt("other columns may be the ends", alternatives(document, table))
            return


def _refuse_lone_quotes(table: Table, ends: Array, labels: Sequence[str]) -> None:
    rows, body = table.rows, table.body
    odd = [vertex for vertex, label in enumerate(labels) if '"' in label or "\n" in label]
    known = set(labels) if odd else set()
    for vertex in odd:
        label = labels[vertex]
        lone_quote = label.count('"') == 1 and (label[0] == '"' or (label[-1] == '"' and label[:-1] in known))
        swallowed_rows = "\n" in label and label.count(rows.delimiter) >= rows.width[body[0]] - 1
        if lone_quote or swallowed_rows:
            raise rows.error(body[(ends == vertex).argmax() % len(body)], "has a quote without its partner.")


def _refuse_punctuation(table: Table, columns: list[list[str]]) -> None:
    """In `[1, 2]`, `1: 2` or `1 2;` the marks would make two vertices of one."""
    rows, first = table.rows, table.body[0]
    cells = rows.cells(first)
    if _OPEN_BRACKET.fullmatch(cells[0]) and any(cell.endswith((")", "]", "}")) for cell in cells[1:]):
        raise rows.error(first, "has brackets round several cells; remove them, or quote the label.")
    for mark in ",;:":
        fewer, more = sorted(sum(name.endswith(mark) for name in names) for names in columns)
        if not fewer and 2 * more > len(columns[0]):
            raise rows.error(first, f"has a {mark!r} after the vertices of one column only; remove it.")
