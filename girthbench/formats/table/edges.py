"""The edges in a table's rows.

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
from girthbench.formats.table.alternatives import misfit
from girthbench.formats.table.biadjacency import biadjacency_in
from girthbench.formats.table.columns import Columns, choose_columns
from girthbench.formats.table.counts import declared_counts, with_declared_vertices
from girthbench.formats.table.layout import KONECT, Table, find_table
from girthbench.formats.table.matrix import matrices_in
from girthbench.formats.table.non_edges import check_labels, check_summary_rows
from girthbench.formats.text.labels import number_vertices
from girthbench.formats.text.rows import Rows
from girthbench.formats.weights import (
    python_value,
    weights_of_records,
    without_weights,
)

_DIRECTION = re.compile(r"[%#] ?(a?sym|bip|(?:un)?directed(?= graph))\b", re.IGNORECASE)
_PERHAPS_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_LONGEST = 100_000
_ONE_NUMBER = re.compile(r"""\{['"](\w+)['"]: ?([-+.\deE]+)\}""")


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
    check_summary_rows(document, table, columns)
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
        check_labels(document, table, ends, labels)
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
