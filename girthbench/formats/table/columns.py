"""Which columns of a table are an edge's ends and its weight."""

import re
from typing import NamedTuple

import numpy as np

from girthbench.formats.advice import Alternative, Misfit, option
from girthbench.formats.document import Document
from girthbench.formats.draft import listed
from girthbench.formats.ends import chosen_columns, named_ends, paired_ends
from girthbench.formats.options import DEFAULT_WEIGHT
from girthbench.formats.table.alternatives import (
    alternatives,
    cells_of,
    counts_rows,
    fits_adjacency_list,
    fits_sif,
    has_order_of_lists,
    misfit,
)
from girthbench.formats.table.layout import KONECT, Table, has_placeholders
from girthbench.formats.weights import WEIGHT_NAMES, is_identifier, mostly_numbers, weight_name

_MEASURE = re.compile(r"^w$|weight|value|dist|length|cost|time|count|score|capacity|type|^label$", re.I)
_ROWS_QUESTIONED = 1000
_UNIX_TIMES = (3e8, 2.2e9)  # 1979 to 2039


class Columns(NamedTuple):
    source: int
    target: int
    weight: int | None


def choose_columns(document: Document, table: Table) -> Columns:
    names, rows = table.names, table.rows
    beyond = any(isinstance(column, int) and column >= len(names or ()) for column in document.columns or ())
    if names and not beyond:
        _refuse_wide_rows(table, names)
        if rows.delimiter == " " and len(names) > 3:
            rows.refuse(table.body, rows.width[table.body] < len(names), "has fewer cells than the header.")
    if document.columns:
        widest = max(len(names or ()), int(rows.width[table.body].max(initial=0)))
        chosen = chosen_columns(document.columns, names or (), widest)
        if len(chosen) == 3 and document.weight == DEFAULT_WEIGHT:
            return Columns(*chosen)
        if not names:
            document.wants_unnamed_weights()
        return Columns(chosen[0], chosen[1], _named_weight(document, table, chosen[:2]))
    if not names or (has_placeholders(names) and document.weight not in names):
        return _by_position(document, table)
    ends = named_ends(names) or paired_ends(names) or _likely_ends(document, table, names)
    return Columns(*ends, _named_weight(document, table, list(ends)))


def _refuse_wide_rows(table: Table, names: list[str]) -> None:
    rows, widths = table.rows, table.rows.width[table.body]
    if not (wide := widths > len(names)).any():
        return
    fault, row = f"has more cells than the header's {len(names)}.", table.body[wide.argmax()]
    if len(names) == 2 and (widths == 3).all():
        found = [Alternative("the third is the weight", {"columns": [1, 2, 3]})]
        if counts_rows(rows.naturals(rows.first[table.body])):
            found.append(Alternative("the first numbers the rows", {"columns": [2, 3]}))
        raise rows.error(row, fault, *found)
    if len(names) == 1:
        raise rows.error(
            row, fault, Alternative("this is the header", {"skip_rows": int(rows.line[row]) - 1})
        )
    if widths.max() == len(names) + 1 or 2 * wide.sum() < len(wide):
        fault += " A cell that holds the delimiter, such as a decimal comma, needs quotes."
    raise rows.error(row, fault)


def _named_weight(document: Document, table: Table, ends: list[int]) -> int | None:
    if not table.names:
        return None
    index = {name: column for column, name in enumerate(table.names) if column not in ends}
    others = [name for column, name in enumerate(table.names) if column not in ends]
    name = weight_name(others, document, lambda name: mostly_numbers(table.sample(index[name])))
    return None if name is None else index[name]


def _likely_ends(document: Document, table: Table, names: list[str]) -> tuple[int, int]:
    """The ends under names of the user's own: the two columns that can be nothing else."""
    free = [
        column
        for column, name in enumerate(names)
        if not is_identifier(name) and name != document.weight and name.lower() not in WEIGHT_NAMES
    ]
    if len(free) > 2:
        free = [c for c in free if not _MEASURE.search(names[c]) and not _has_fractions(table, c)]
    if len(free) > 2:
        textual = [column for column in free if not mostly_numbers(table.sample(column))]
        free = (
            textual
            if len(textual) == 2 and {*table.sample(textual[0])} & {*table.sample(textual[1])}
            else free
        )
    if len(free) != 2:
        raise Misfit(
            f"cannot tell which of the columns {listed(names)} are the ends of the edges.",
            *alternatives(document, table),
        )
    document.warn(
        f"the columns {listed([names[column] for column in free])} are read as the edges' ends; "
        f"{option(columns=['FROM', 'TO', 'WEIGHT'])} chooses others"
    )
    return free[0], free[1]


def _has_fractions(table: Table, column: int) -> bool:
    values = table.rows.reals(table.rows.column(table.body[:100], column))
    return bool((np.isfinite(values) & (values != np.floor(values))).any())


def _by_position(document: Document, table: Table) -> Columns:
    rows, body = table.rows, table.body
    widths = rows.width[body]
    used = list(range(min(int(widths.max(initial=2)), 50)))
    if table.names:
        used = [column for column, name in enumerate(table.names) if name]
    elif rows.delimiter != " " and len(used) > 2:
        # A spreadsheet's table need not start in its first column.
        used = [c for c in used if any(table.sample(c)) or rows.lengths(rows.column(body, c)).any()]
    if len(used) > 3 and not (len(used) == 4 and any(map(KONECT.match, table.comments))):
        row = body[(widths > used[3]).argmax()] if len(body) else 0
        raise misfit(document, table, row, "has more than three columns and no header to name them.")
    source, target = (*used, used[-1] + 1, used[-1] + 2)[:2]
    if len(used) < 3 or document.weight is None:
        document.wants_unnamed_weights()
        return Columns(source, target, None)
    if not any(cell.startswith("{") for cell in table.sample(used[2])):
        document.wants_unnamed_weights()
        _question_third_column(document, table, used)
    return Columns(source, target, used[2])


def _question_third_column(document: Document, table: Table, used: list[int]) -> None:
    """Refuse what is plainly something else, and warn of what may be. `used` has the three columns."""
    rows, body, third = table.rows, table.body, table.sample(used[2])
    if any(third) and not mostly_numbers(third):
        row = body[next(index for index, cell in enumerate(third) if cell)]
        raise misfit(document, table, row, "has a third column that is not a weight.")
    if document.format is None and not table.names:
        _question_lists(document, table)
    first, second, last = (rows.naturals(rows.column(body[:100_000], column)) for column in used[:3])
    if len(body) < 5 or last.min() < 0:
        return
    if _UNIX_TIMES[0] < last.min() <= last.max() < _UNIX_TIMES[1] and last.max() < 1.5 * last.min():
        document.warn(
            f"the third column is read as weights but looks like times; {option(weight=None)} ignores it"
        )
    if (
        counts_rows(first)
        and second.min() >= 0
        and max(second.max(), last.max()) < first[-1] - 1
        and len(np.intersect1d(second, last)) > len(np.unique(second)) // 2
    ):
        document.warn(
            f"the first column is read as vertices but looks like row numbers; "
            f"{option(columns=[2, 3])} skips it"
        )


def _question_lists(document: Document, table: Table) -> None:
    """Lists and matrices of up to three cells a row pass for edges with weights."""
    rows, body = table.rows, table.body
    start = cells_of(rows, body[:_ROWS_QUESTIONED])
    if 4 < len(body) <= _ROWS_QUESTIONED and not start.is_ragged and np.isin(start.value, (0, 1)).all():
        raise misfit(document, table, body[0], "and those below have only zeros and ones.")
    # The first rows clear most tables of edges, so that few are gone through whole.
    if start.has_repeats() or not start.may_be_labels():
        return
    if fits_sif(start) and not any(map(str.isalnum, "".join(table.sample(1)))):
        raise misfit(document, table, body[0], "has a mark where its second vertex belongs.")
    is_doubtful = (
        fits_sif(start)
        or (start.is_natural.all() and has_order_of_lists(rows, body))
        or (start.is_ragged and fits_adjacency_list(cells_of(rows, body)))
    )
    if is_doubtful:
        document.warn_of_doubt(
            "each line is read as two vertices and a weight", alternatives(document, table, as_edges=False)
        )
