"""The numbers of vertices and edges that a table declares, in a comment or on its first line."""

import re
from dataclasses import replace

import numpy as np

from girthbench.formats.advice import AS_EDGES, Alternative, option
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft, TwoSides
from girthbench.formats.table.layout import KONECT, Table
from girthbench.formats.text.rows import counts_in
from girthbench.support.limits import require_fit

_SNAP = re.compile(r"#\s*(?:nodes|vertices):\s*([0-9]{1,30}),?\s+edges:\s*([0-9]{1,30})\b", re.IGNORECASE)
_THREE_COUNTS = re.compile(r"%\s*([0-9]{1,30}) ([0-9]{1,30}) ([0-9]{1,30})")


def declared_counts(document: Document, table: Table) -> tuple[Table, int | None, int | None]:
    """The table without a first line of counts; the declared vertices; the declared edges."""
    for comment in table.comments:
        if snap := _SNAP.match(comment):
            return table, int(snap[1]), int(snap[2])
        if three := _THREE_COUNTS.fullmatch(comment):
            a, b, c = map(int, three.groups())
            # KONECT gives the edges and both sides' sizes; a Matrix Market size line has the edges last.
            by_konect = any(map(KONECT.match, table.comments))
            if by_konect or b == c or a == b:
                return table, None, a if by_konect or b == c else c
    if table.names or document.format == "edgelist" or document.skip_rows is not None:
        return table, None, None
    if document.bipartite:
        return _without_size_line(document, table), None, None
    if counts := _first_line_counts(table):
        document.warn(
            f"line {table.rows.line[table.body[0]]} is read as the numbers of vertices and edges; "
            f"if it is an edge, pass {option(format='edgelist')}"
        )
        return replace(table, body=table.body[1:], heading=[table.body[0]]), counts[0], counts[-1]
    return table, None, None


def with_declared_vertices(draft: Draft, n: int) -> Draft:
    """Add the vertices without edges, where the labels count from 0 or 1 up to the declared number."""
    if n <= len(draft.labels) or isinstance(draft.labels, list | TwoSides):
        return draft
    ids = np.asarray(draft.labels, np.int64)
    first = int(n in ids)
    if len(ids) and not first <= ids[0] <= ids[-1] <= n:
        return draft
    require_fit(n, len(draft.u), "the file's graph")
    return replace(draft, u=ids[draft.u] - first, v=ids[draft.v] - first, labels=range(first, first + n))


def _without_size_line(document: Document, table: Table) -> Table:
    """A table of two sides may start with `rows columns entries`, as Matrix Market does."""
    rows, body = table.rows, table.body
    counts = counts_in(rows.cells(body[0], 4)) if len(body) > 3 else None
    if not counts or len(counts) != 3 or counts[2] != len(body) - 1:
        return table
    if (rows.naturals(rows.columns(body[1:], 0, 1)).reshape(2, -1).max(axis=1) > counts[:2]).any():
        return table
    document.warn(
        f"line {rows.line[body[0]]} is read as the numbers of rows, columns and entries; "
        f"if it is an edge, add {option(format='edgelist')}"
    )
    return replace(table, body=body[1:], heading=[body[0]])


def _first_line_counts(table: Table) -> list[int] | None:
    """`n m`, as programming contests have it, or `n n m`, a Matrix Market size line without its banner."""
    rows, body = table.rows, table.body
    if len(body) < 3:
        return None
    counts, rest = counts_in(rows.cells(body[0], 4)), body[1:]
    if not counts or len(counts) not in (2, 3) or counts[0] != counts[-2]:
        return None
    n, m = counts[0], counts[-1]
    stands_out = (rows.width[rest] != len(counts)).all()
    if m != len(rest) and not (stands_out and m > n):
        return None
    ids = rows.naturals(rows.columns(rest, 0, 1))
    # The very last id is absent if the file is cut there.
    if ids[:-1].min() < 0 or ids.max() > n:
        return None
    # Taken for an edge, a loop or an edge to a vertex that occurs nowhere else would close no cycle.
    if len(counts) == 2 and not stands_out and n != m and n in ids and m in ids:
        as_counts = Alternative("it has the counts", {"skip_rows": int(rows.line[body[0]])})
        raise rows.error(
            body[0], "may be an edge, or the numbers of vertices and edges.", AS_EDGES, as_counts
        )
    return counts
