"""METIS: a header, then one line for each vertex with its neighbours. A blank line is a vertex too.

3 2 001         vertices, edges, and a code; this one says that a weight follows each neighbour
2 7             vertex 1
1 7 3 5
2 5
"""

from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.document import Document
from girthbench.formats.draft import ALL_OPPOSITE, Draft, is_symmetric
from girthbench.formats.readers.numbering import id_range, vertex_ids
from girthbench.formats.text.rows import counts_in


class _Shape(NamedTuple):
    n: int
    m: int
    skip: int  # numbers before a line's first neighbour: the vertex's size and weights
    step: int  # 2 if each neighbour is followed by a weight
    lists: Array  # the rows after the header
    vertex: Array  # each such row's vertex
    lines: int  # after the header, blank ones included


def read_metis(document: Document) -> list[Draft]:
    rows, shape = document.words, _shape(document)
    if shape is None:
        raise InputError("a METIS file begins with `VERTICES EDGES [FMT [NCON]]`, and this one does not.")
    rows.refuse(shape.lists, shape.vertex >= shape.n, f"comes after all {shape.n:,} declared vertices.")
    rows.refuse(shape.lists, _misfits(document, shape), "has too few numbers for the header's format code.")
    document.account_for(rows, ~rows.led_by("%#"))
    neighbours, owners, u = _entries(document, shape)
    v = vertex_ids(rows, neighbours, owners)
    ids = id_range(shape.n, document.warn, v)
    v -= ids.start
    if shape.lines < shape.n and (v >= shape.lines).any():
        raise InputError(
            f"it declares {shape.n:,} vertices but has lines for {shape.lines:,}: it is cut short, "
            "or the blank lines of isolated vertices were removed."
        )
    place, weights = rows.place(owners), None
    if document.wants_unnamed_weights() and shape.step == 2:
        weights = rows.weights(neighbours + 1, place, document.warn)
    if not is_symmetric(u, v):
        document.warn_if_unfinished()
        document.check_count("edges", shape.m, len(u) if len(u) <= shape.m else len(u) // 2)
        return [Draft(u, v, weights, ids, place, directed=True)]
    if not (document.directed and shape.m == len(u)):
        document.check_count("edges", shape.m, int(np.count_nonzero(u <= v)))
    if document.directed and len(u):
        document.warn(ALL_OPPOSITE)
    if document.directed or (weights is not None and not is_symmetric(u, v, weights)):
        return [Draft(u, v, weights, ids, place)]
    # The format lists each edge twice, which is no cause for a warning.
    return [Draft(u, v, weights, ids, place).each_edge_once(u <= v)]


def looks_like_metis(document: Document, by_suffix: bool) -> bool:
    """Whether the text is METIS rather than an edge list, which can start with the same numbers."""
    shape = _shape(document)
    if shape is None or (len(shape.lists) > shape.n + 1 and not by_suffix):
        return False
    rows = document.words
    widths = rows.width[shape.lists]
    if not len(widths):
        header = rows.cells(np.flatnonzero(~rows.led_by("%#"))[0])
        blank_vertices = shape.m == 0 and (by_suffix or shape.lines >= shape.n > 1)
        return blank_vertices or header[2:3] in (["001"], ["010"], ["011"])
    like_edges = widths.min() >= 2 and (widths.max() <= 3 or widths.min() == widths.max())
    if by_suffix and not like_edges:
        return True
    if len(widths) > shape.n or _misfits(document, shape).any():
        return False
    neighbours, _, u = _entries(document, shape)
    v = rows.naturals(neighbours)
    if not len(v) or v.min() < 0 or v.max() > shape.n:
        return False
    v -= min(v.min(), 1)
    counted = len(v) in (shape.m, 2 * shape.m)
    if is_symmetric(u, v) and (u != v).any():
        return bool(counted or by_suffix or not like_edges or widths.min() > 3)
    # Edges without weights would not stand under a header that announces weights.
    like_edges &= not (shape.step == 2 and widths.max() == 2)
    return bool(counted and not like_edges and shape.vertex[-1] < shape.n <= shape.lines + 1)


def _shape(document: Document) -> _Shape | None:
    rows = document.words
    is_comment = rows.led_by("%#")
    data = np.flatnonzero(~is_comment)
    header = counts_in(rows.cells(data[0], 5)) if len(data) else None
    if not header or not 2 <= len(header) <= 4:
        return None
    n, m, code, constraints = (*header, 0, 0)[:4]
    if code not in (0, 1, 10, 11, 100, 101, 110, 111):
        return None
    skip = min(code // 100 + (code // 10 % 10) * max(constraints, 1), 2**31)
    # A line's number, less the comments before it, counts the vertices.
    position = rows.line[data].astype(np.int64) - np.cumsum(is_comment)[data]
    total = document.text.count(b"\n") + (not document.text.endswith(b"\n")) - np.count_nonzero(is_comment)
    vertex = position[1:] - position[0] - 1
    if len(vertex) == n:
        vertex = np.arange(n)  # every vertex has its line, so blank lines are only blank
    return _Shape(n, m, skip, 1 + code % 10, data[1:], vertex, int(total - position[0]))


def _misfits(document: Document, shape: _Shape) -> Array:
    numbers = document.words.width[shape.lists] - shape.skip
    return (numbers < 0) | (numbers % shape.step != 0)


def _entries(document: Document, shape: _Shape) -> tuple[Array, Array, Array]:
    """The fields that name neighbours, their rows, and the vertices whose neighbours they are."""
    fields, owner, _ = document.words.fields_from(shape.lists, shape.skip)
    owner = owner[:: shape.step]
    return fields[:: shape.step], shape.lists[owner], shape.vertex[owner]
