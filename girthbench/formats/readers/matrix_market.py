"""Matrix Market, with an edge for each stored entry.

%%MatrixMarket matrix coordinate real general
3 3 2           rows, columns and entries
1 2 7           row, column and value
2 3 5
"""

import re
from dataclasses import replace

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import AS_EDGES, AS_TWO_SIDES
from girthbench.formats.document import Document
from girthbench.formats.draft import ALL_OPPOSITE, Draft, TwoSides
from girthbench.formats.readers.numbering import numbered_edges
from girthbench.formats.table.matrix import dense_draft, warn_of_entries_as_weights
from girthbench.formats.text.rows import counts_in
from girthbench.formats.weights import without_weights
from girthbench.support.limits import require_fit

BANNER = re.compile(
    rb'^[ \t"]*+%*+[ \t]*+MatrixMarket[ \t]+(?:matrix|graph|vector|tensor)\b(.*)', re.I | re.M
)
_HALVES = {"symmetric", "skew-symmetric", "hermitian"}  # kinds that store only the lower triangle


def read_matrix_market(document: Document) -> list[Draft]:
    rows, banner = document.words, BANNER.search(document.head)
    kind = banner[1].decode().lower().split() if banner else []
    banner_line = document.head.count(b"\n", 0, banner.end()) + 1 if banner else 0
    data = np.flatnonzero(~rows.led_by("%#") & (rows.line > banner_line))
    rows.refuse(
        np.arange(len(rows)),
        rows.led_by("0123456789") & (rows.line < banner_line) & (rows.width > 1),
        "comes before the Matrix Market banner.",
    )
    if not banner:
        document.warn("the Matrix Market banner is missing")
    if document.weight is not None and ("complex" in kind or "skew-symmetric" in kind):
        values = "complex" if "complex" in kind else "negative, as it is skew-symmetric"
        raise InputError(
            f"the matrix has entries that are {values}.{without_weights('only its pattern counts')}"
        )
    if not len(data):
        raise InputError("the line with the matrix's size is missing; the file may be cut short.")
    size = counts_in(rows.cells(data[0]))
    if not size or len(size) != (2 if "array" in kind else 3):
        raise rows.error(data[0], "should give the matrix's size.", *([] if "array" in kind else [AS_EDGES]))
    height, width, entries = size[0], size[1], data[1:]
    is_half = bool(_HALVES & {*kind})
    if height != width and (is_half or not document.bipartite):
        raise rows.error(
            data[0], "declares a matrix that is not square, so it is no adjacency matrix.", AS_TWO_SIDES
        )
    document.account_for(rows, data, rows.line == banner_line)
    document.warn_if_unfinished()
    if "array" in kind:
        draft = _dense(document, entries, height, width, kind)
    else:
        document.check_count("entries", size[2], len(entries))
        draft = _sparse(document, entries, height, width, kind)
    if is_half and (document.directed or document.bipartite):
        draft = _with_other_half(draft, height if document.bipartite else 0)
        if document.directed and len(draft.u):
            document.warn(ALL_OPPOSITE)
    return [draft]


def _sparse(document: Document, entries: Array, height: int, width: int, kind: list[str]) -> Draft:
    rows = document.words
    if document.weight is not None:
        rows.refuse(
            entries,
            rows.width[entries] > 3,
            f"has more than one value.{without_weights('only its pattern counts')}",
        )
        if "pattern" in kind and (rows.width[entries] == 3).any():
            document.warn("the banner says `pattern`, but entries have values; they are read as weights")
    draft = numbered_edges(document, entries, (0, 1, 2), max(height, width), directed="general" in kind)
    if document.bipartite:
        rows.refuse(entries, (draft.u >= height) | (draft.v >= width), "lies outside the matrix.")
        sides = TwoSides(draft.labels[:height], draft.labels[:width])
        draft = replace(draft, v=draft.v + height, labels=sides, directed=False)
        warn_of_entries_as_weights(document, draft.weights)
    return replace(draft, sparse_matrix=True)


def _dense(document: Document, data: Array, height: int, width: int, kind: list[str]) -> Draft:
    """The values come column by column; of a symmetric matrix, only the lower triangle's."""
    rows = document.words
    if "complex" in kind:
        raise InputError("a dense complex matrix is no adjacency matrix.")
    fields, owner, _ = rows.fields_from(data)
    full, gap = not _HALVES & {*kind}, int("skew-symmetric" in kind)
    expected = height * width if full else (height - gap) * (height - gap + 1) // 2
    if len(fields) != expected:
        raise InputError(
            f"the matrix needs {expected:,} values but has {len(fields):,}; it may be cut short."
        )
    require_fit(height + width, 0, "the file's graph")
    column, row = np.divmod(np.arange(expected), max(height, 1)) if full else np.triu_indices(height, gap)
    ids = range(1, height + 1)
    labels = TwoSides(ids, range(1, width + 1)) if document.bipartite else ids
    draft = dense_draft(document, rows, fields, data[owner], (row, column), labels)
    return draft if full else replace(draft, directed=False)


def _with_other_half(draft: Draft, first_column: int) -> Draft:
    """Add the entries that a symmetric matrix leaves out. `first_column` is that column's vertex."""
    kept = np.flatnonzero(draft.u != draft.v - first_column)
    origin = np.append(np.arange(len(draft.u)), kept)
    return replace(
        draft,
        u=np.append(draft.u, draft.v[kept] - first_column),
        v=np.append(draft.v, draft.u[kept] + first_column),
        weights=None if draft.weights is None else draft.weights[origin],
        place=lambda entry: draft.place(origin[entry]),
    )
