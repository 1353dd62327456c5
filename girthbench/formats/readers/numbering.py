"""Formats that declare how many vertices there are, and number them from 1."""

import numpy as np

from girthbench.adjacency import Array
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft, Warn
from girthbench.formats.text.rows import Rows
from girthbench.support.limits import require_fit

SECOND_GRAPH = "begins a second graph; keep one graph in a file."


def vertex_ids(rows: Rows, fields: Array, owners: Array) -> Array:
    """The fields as whole numbers; `owners` has each field's row."""
    ids = rows.naturals(fields)
    odd = np.flatnonzero(ids < 0)
    rows.refuse(owners[odd], fields[odd] < 0, "lacks a vertex; the file may be cut short.")
    values = rows.reals(fields[odd])
    whole = (values >= 0) & (values < 2**53) & (values == np.floor(values))
    rows.refuse(owners[odd], ~whole, "has something else where a vertex number belongs.")
    ids[odd] = values
    return ids


def id_range(declared: int | None, warn: Warn, *ids: Array) -> range:
    """The vertices' ids: from 1 unless a 0 occurs, and as many as declared unless more occur."""
    first = min(int(some.min(initial=1)) for some in ids)
    needed = max(int(some.max(initial=0)) for some in ids) + 1 - first
    n = max(declared or 0, needed)
    require_fit(n, 0, "the file's graph")
    if first == 0:
        warn("vertices are numbered from 0, though the format counts from 1")
    if declared is not None and needed > declared:
        warn(f"the file declares {declared:,} vertices but uses {needed:,}")
    return range(first, first + n)


def numbered_edges(
    document: Document, edges: Array, columns: tuple[int, ...], n: int | None, directed: bool
) -> Draft:
    """The graph with one edge on each of these rows. `columns` are its ends and, if any, its weight."""
    rows = document.words
    u, v = (vertex_ids(rows, rows.column(edges, column), edges) for column in columns[:2])
    ids = id_range(n, document.warn, u, v)
    place, weights = rows.place(edges), None
    if document.wants_unnamed_weights() and len(columns) > 2:
        weights = rows.weights(rows.column(edges, columns[2]), place, document.warn)
    u -= ids.start
    v -= ids.start
    return Draft(u, v, weights, ids, place, directed)
