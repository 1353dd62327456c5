"""The edges in a table's rows, and the checks that each row is one.

a b 7           source,target,weight
b c 5           a,b,7
"""

import re
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError, Note
from girthbench.formats.advice import option
from girthbench.formats.document import TYPED_BY_HAND, Document
from girthbench.formats.draft import Draft, Place, TwoSides
from girthbench.formats.table.alternatives import alternatives, misfit
from girthbench.formats.table.columns import KONECT, Columns, choose_columns
from girthbench.formats.table.layout import (
    Table,
    declared_counts,
    find_table,
    with_declared_vertices,
)
from girthbench.formats.table.matrix import biadjacency_in, matrices_in
from girthbench.formats.text.labels import number_vertices
from girthbench.formats.text.rows import Rows
from girthbench.formats.weights import (
    is_numeric,
    mostly_numbers,
    python_value,
    weights_of_records,
    without_weights,
)

_DIRECTION = re.compile(r"[%#] ?(a?sym|bip|(?:un)?directed(?= graph))\b", re.IGNORECASE)
_PERHAPS_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_LONGEST = 100_000
_ONE_NUMBER = re.compile(r"""\{['"](\w+)['"]: ?([-+.\deE]+)\}""")
_TOTAL = re.compile(
    r"(?:grand |sub ?)?totals?\b|(?:sum|summe|gesamt|totale|somme|average|mean|count)\W*$", re.I
)
_NO_VALUE = ("", "na", "n/a", "nan", "null", "none", "-", "?")
_LAST_ROWS = 3
_OPEN_BRACKET = re.compile(r"[(\[{][^)\]}]+")
_PAIR = re.compile(r"\((?:np\.\w+\()?\d+\)?, ?(?:np\.\w+\()?\d+\)?\)")
_FRACTION = re.compile(r"[-+]?[0-9]*[.,]0*+[1-9][0-9]*")


def read_table(document: Document) -> list[Draft]:
    rows = document.table
    data = document.data_rows(rows)
    find_matrices = biadjacency_in if document.bipartite else matrices_in
    if len(rows) and (matrices := find_matrices(document, rows, data)):
        document.read_as.format, document.read_as.delimiter = "matrix", rows.delimiter
        return matrices
    table, n, m = declared_counts(document, find_table(document, rows, data))
    del data
    if not len(table.body) and not table.names and n is None:
        raise InputError("it has no edges, only comments or blank lines.")
    columns = choose_columns(document, table)
    _check_summary_rows(document, table, columns)
    draft = _draft(document, table, columns)
    _note_reading(document, table, columns)
    if m is None and not len(draft.u):
        document.warn("it has a header but no edges")
    if m is not None:
        document.check_count("edges", m, len(draft.u))
    if len(table.body) >= TYPED_BY_HAND or m is not None:
        document.warn_if_unfinished()
    return [draft if n is None else with_declared_vertices(draft, n)]


def _note_reading(document: Document, table: Table, columns: Columns) -> None:
    def name(column: int) -> str | int:
        return (table.names[column] if table.names and column < len(table.names) else "") or column + 1

    read_as = document.read_as
    read_as.format = {" ": "edgelist", "\t": "tsv"}.get(table.rows.delimiter, "csv")
    read_as.delimiter, read_as.header = table.rows.delimiter, table.names
    read_as.ends = [name(columns.source), name(columns.target)]
    if columns.weight is not None and read_as.weight is None:
        read_as.weight = name(columns.weight)
    document.account_for(table.rows, table.body, table.heading)


def _draft(document: Document, table: Table, columns: Columns) -> Draft:
    rows, body = table.rows, table.body
    fields = rows.columns(body, *columns[:2])
    lone = _lone_vertices(document, table, fields.reshape(2, -1))
    fields[len(body) + lone] = fields[lone]
    if document.bipartite or any(match[1] == "bip" for match in map(KONECT.match, table.comments) if match):
        ends, labels = _two_sides(document, rows, fields)
    else:
        ends, labels = number_vertices(rows, fields, document.warn)
        _check_labels(document, table, ends, labels)
    del fields
    u, v = ends.reshape(2, -1)
    if len(lone):
        u, v, body = (np.delete(array, lone) for array in (u, v, body))
    place, weights = rows.place(body), None
    if columns.weight is not None:
        weights = _weights(document, table, rows.column(body, columns.weight), place)
    return Draft(
        u,
        v,
        weights,
        labels,
        place,
        from_columns=not document.columns,
        **_declared_directions(document, table, body),
    )


def _declared_directions(document: Document, table: Table, body: Array) -> dict[str, Any]:
    """What the comments of KONECT and SNAP say of directions, or Gephi's column `Type`."""
    lower = [name.lower() for name in table.names or ()]
    if document.directed and "type" in lower:
        kinds = table.rows.texts(table.rows.column(body, lower.index("type")))
        return {"two_way": np.array([kind.lower() in ("undirected", "mutual") for kind in kinds], bool)}
    for comment in table.comments:
        if declared := _DIRECTION.match(comment):
            return {"directed": True} if declared[1].lower() in ("asym", "directed") else {"two_way": True}
    return {}


def _lone_vertices(document: Document, table: Table, ends: Array) -> Array:
    """Where in the body a row has one label and nothing else. Other rows that lack an end are refused."""
    rows, body = table.rows, table.body
    short = np.flatnonzero((rows.lengths(ends[0]) == 0) | (rows.lengths(ends[1]) == 0))
    if not len(short):
        return short
    alone = (rows.width[body[short]] == 1) & (ends[0][short] >= 0)
    # A cell that holds another delimiter is an edge written differently.
    alone &= [not re.search(r"[\s,;|]", text) for text in rows.texts(ends[0][short])]
    # In an adjacency list no two lines start alike, and `a b c` is two edges.
    listing = not table.names and rows.width[body].max() > 2 and len(rows.distinct(ends[0])[1]) == len(body)
    if listing or document.bipartite or len(short) == len(body):
        alone[:] = False
    if not alone.all():
        row = body[short[alone.argmin()]]
        stops_early = row == body[-1] and len(short) < len(body) and (ends[:, -1] < 0).any()
        advice = " The file may be cut short." if stops_early else ""
        if row > body[0] and np.array_equal(rows.lengths(ends[:, short[0]]) > 0, (False, True)):
            advice = " If an empty cell stands for the one above it, fill it in."
        elif len(short) == len(body):
            advice = f" If another character separates them, name it with {option(delimiter='MARK')}."
        raise misfit(document, table, row, f"does not have two vertices.{advice}", as_edges=False)
    hint = "; the file may be cut short" if short[-1] == len(body) - 1 else ""
    first = rows.line[body[short[0]]]
    text = f"lines with one label, read as vertices: {len(short):,} (first: line {first}){hint}"
    document.warn(Note(text, ("lone vertices", hint)))
    return short


def _two_sides(document: Document, rows: Rows, fields: Array) -> tuple[Array, Sequence[Hashable]]:
    """Each column has vertices of its own. A KONECT file that says so needs no option."""
    (u, left), (v, right) = (number_vertices(rows, side, document.warn) for side in fields.reshape(2, -1))
    ends = np.concatenate((u, v + len(left)))
    if document.bipartite:
        return ends, TwoSides(left, right)
    return ends, [f"left {label}" for label in left] + [f"right {label}" for label in right]


def _weights(document: Document, table: Table, fields: Array, place: Place) -> Array | None:
    rows = table.rows
    if not table.names and (rows.initials(fields[:100]) == ord("{")).any():
        records = _parse_dictionaries(rows.texts(fields), place)
        return weights_of_records(records, document, place)
    weights = rows.weights(fields, place, document.warn)
    if rows.delimiter == ";":
        # Where semicolons separate, a point often groups thousands.
        pointed = [text for text in rows.texts(fields[:1000]) if "." in text or "," in text]
        if pointed and all(map(_PERHAPS_THOUSANDS.fullmatch, pointed)):
            document.warn(f"the point in weights such as {pointed[0]} is read as a decimal point")
    if weights is None and len(fields):
        document.refuse_named_weight("that column is empty")
        document.warn("the weight column is empty, so every edge weighs 1")
    return weights


def _parse_dictionaries(texts: list[str], place: Place) -> list[dict[Any, Any]]:
    records = []
    for edge, text in enumerate(texts):
        record = _parse(text)
        if not isinstance(record, dict):
            raise InputError(
                f"{place(edge)}: {text[:60]!r} is no dictionary of plain values."
                f"{without_weights('the edges have no weights')}"
            )
        records.append(record)
    return records


def _parse(text: str) -> object:
    if simple := _ONE_NUMBER.fullmatch(text):
        return {simple[1]: simple[2]}
    return {} if text in ("", "{}") else python_value(text[:_LONGEST])


def _check_summary_rows(document: Document, table: Table, columns: Columns) -> None:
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


def _check_labels(document: Document, table: Table, ends: Array, labels: Sequence[Any]) -> None:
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
