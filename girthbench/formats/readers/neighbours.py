"""Neighbour lists without labels: row i lists the neighbours of vertex i, counted from 0 or from 1.

    1 2         vertex 0
    0 2
    0 1

In a bipartite graph, row i lists its columns. A blank row is a vertex without neighbours. Short rows may be
padded with -1, or with 0 if the count is from 1.
"""

from collections.abc import Iterator

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import Alternative, Misfit, option
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft, TwoSides, lists_each_other
from girthbench.formats.readers.adjacency_list import (
    account_for_lists,
    draft_of_neighbours,
    list_rows,
    under_count,
)
from girthbench.formats.readers.numbering import vertex_ids
from girthbench.formats.text.rows import Rows
from girthbench.support.limits import require_fit

_SAMPLE = 100


def read_neighbours(document: Document) -> list[Draft]:
    document.wants_unnamed_weights()
    rows = document.table
    data = list_rows(document, rows)
    if not document.bipartite and (symmetric := symmetric_neighbours(document, rows, data)):
        account_for_lists(document, rows, symmetric[0])
        return [draft_of_neighbours(document, symmetric[1])]
    account_for_lists(document, rows, data)
    if document.skip_rows is None and rows.cells(data[0]) == [str(len(data) - 1)]:
        line = int(rows.line[data[0]])
        document.warn_of_doubt(
            f"line {line} is read as a list", [Alternative("it counts the lists", {"skip_rows": line})]
        )
    owner, ids = _entries(rows, data)
    if not (ids == 0).any() and len(rows.equal_to("0", rows.fields_from(data)[0])):
        document.warn("zeros at the ends of rows are read as padding, and vertices are counted from 1")
    u = _vertices_by_line(document, rows, data)
    if u[-1] >= len(data):
        document.warn("blank lines are read as vertices without neighbours")
    height, largest, has_zero = int(u[-1]) + 1, int(ids.max(initial=0)), bool((ids == 0).any())
    first = 0 if has_zero else 1
    require_fit(height + largest, len(ids), "the file's graph")
    if document.bipartite:
        sides = TwoSides(range(first, first + height), range(first, largest + 1))
        return [Draft(u[owner], ids - first + height, None, sides, str)]
    blank_rows = document.text[len(document.text.rstrip()) :].count(b"\n") - 1
    if largest - first >= height + max(blank_rows, 0):
        raise Misfit(
            f"it has {height:,} rows but names the vertex {largest}; it may be cut short.",
            Alternative(
                "its rows and the numbers in them are two sides", {"format": "neighbours", "bipartite": True}
            ),
        )
    may_start_at_zero = not has_zero and largest < height + max(blank_rows, 0)
    if may_start_at_zero or largest - first < len(data) < height:
        doubt = (
            "its vertices may count from 0 or 1"
            if may_start_at_zero
            else "blank lines may or may not be vertices"
        )
        raise InputError(
            f"{doubt}. Start each line with its own vertex, and pass {option(format='adjlist')}."
        )
    labels = range(first, max(first + height, largest + 1))
    return [Draft(u[owner], ids - first, None, labels, str, directed=True)]


def symmetric_neighbours(document: Document, rows: Rows, data: Array) -> tuple[Array, Draft] | None:
    """The rows of lists and their graph, if they list each other in one of the ways to number them."""
    for body, vertices in _layouts(document, rows, data):
        neighbours = rows.naturals(rows.fields_from(body[:1])[0])
        for first in (0, 1):
            # One row settles it for nearly every table of edges.
            wanted = neighbours[neighbours >= first] - first
            others = body[np.searchsorted(vertices, wanted).clip(max=len(body) - 1)][:_SAMPLE]
            listed_back = np.count_nonzero(
                rows.naturals(rows.fields_from(np.unique(others))[0]) == vertices[0] + first
            )
            if not listed_back == len(others) > 0:
                continue
            try:
                owner, ids = _entries(rows, body, zeros_pad=first == 1)
            except InputError:
                break
            if ids.max() - first <= vertices[-1] and lists_each_other(vertices[owner], ids - first):
                return body, Draft(
                    vertices[owner], ids - first, None, range(first, first + vertices[-1] + 1), str
                )
    return None


def _layouts(document: Document, rows: Rows, data: Array) -> Iterator[tuple[Array, Array]]:
    """The rows of lists and their vertices: as they come, under their count, or among blank lines."""
    yield data, np.arange(len(data))
    if (below := under_count(document, rows, data)) is not None:
        yield below, np.arange(len(below))
    if rows.line[data[-1]] > data[-1] + 1:
        yield data, _vertices_by_line(document, rows, data)


def _vertices_by_line(document: Document, rows: Rows, data: Array) -> Array:
    """Each row's vertex, where blank lines count and comments do not."""
    return rows.line[data].astype(np.int64) - 1 - (document.skip_rows or 0) - data + np.arange(len(data))


def _entries(rows: Rows, body: Array, zeros_pad: bool | None = None) -> tuple[Array, Array]:
    """Each neighbour's place in `body`, and its number."""
    fields, owner, rank = rows.fields_from(body)
    listed = (rows.reals(fields) != -1) & (rows.lengths(fields) > 0)
    fields, owner, rank = fields[listed], owner[listed], rank[listed]
    ids = vertex_ids(rows, fields, body[owner])
    if zeros_pad is None:
        # Padding ends its row. It shows in being repeated, or in following numbers that otherwise ascend.
        later, zero = rank[1:] > 0, ids == 0
        ends_rows = not (later & zero[:-1] & ~zero[1:]).any() and not np.ptp(rows.width[body])
        ascending = (np.diff(ids) > 0)[later & ~zero[1:]].all()
        zeros_pad = ends_rows and bool((later & zero[1:] & (zero[:-1] | ascending)).any())
    return (owner[ids > 0], ids[ids > 0]) if zeros_pad else (owner, ids)
