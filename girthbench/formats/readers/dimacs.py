"""DIMACS (`p sp`, `p edge`, `p col`) and PACE, which has the same header but no letter before an edge.

c a comment
p sp 3 2        the problem, then the numbers of vertices and edges
a 1 2 7         an arc and its weight; `e 1 2` is an undirected edge
a 2 3 5
"""

import re
from dataclasses import replace

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import AS_EDGES, Alternative
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.readers.numbering import SECOND_GRAPH, numbered_edges
from girthbench.formats.text.rows import Rows, counts_in

# The header as a spreadsheet saves it.
SEPARATED_HEADER = re.compile(rb'^"?p"?([,;]) ?"?(?:sp|edges?|col|tw)"?\1 ?"?\d+"?\1 ?"?\d', re.MULTILINE)

_DIGITS = "0123456789"
_UNDIRECTED = ("edge", "edges", "col", "tw", "td", "tdp", "tww", "cep", "ds", "ocr")
_NOT_GRAPHS = ("cnf", "wcnf", "sat", "aux", "hs", "res")
# Vertex weights, coordinates, terminals and the parameters of the graph's generator.
_OTHER_LETTERS = "ndvxstf"


def read_dimacs(document: Document) -> list[Draft]:
    if separated := SEPARATED_HEADER.search(document.head):
        document.words = Rows(document.text, separated[1].decode())
    rows = document.words
    letter = np.where(rows.lengths(rows.first) == 1, rows.lead | 32, 0)
    lettered, bare = (letter == ord("a")) | (letter == ord("e")), rows.led_by(_DIGITS)
    headers = np.flatnonzero(letter == ord("p"))
    if not len(headers) and document.format == "pace" and bare.any():
        headers = np.flatnonzero(bare)[:1]  # the counts alone
        bare[headers] = False
    kind, n, m = _header(document, rows, headers)
    is_edge = lettered if lettered.any() else bare
    unknown = ~(is_edge | rows.led_by("cC#%`") | np.isin(letter, list(_OTHER_LETTERS.encode())))
    unknown[headers] = False
    _skip_titles(document, np.flatnonzero(unknown), headers)

    edges = np.flatnonzero(is_edge)
    if kind == "ocr" and len(edges) and m is not None and n is not None and len(edges) == n + m:
        edges = edges[n:]  # the parameterised track first lists an order of the vertices
    if not len(edges) and n is None:
        raise InputError("it has neither a `p` line nor edges, so it is not in DIMACS or PACE format.")
    columns = _columns(document, edges, 1 if lettered.any() else 0)
    draft = numbered_edges(document, edges, columns, n, directed=bool((letter == ord("a")).any()))
    if m is not None:
        document.check_count("edges", m, len(edges))
    document.warn_if_unfinished()
    two_way = letter[edges] == ord("e") if lettered.any() else kind in _UNDIRECTED
    document.account_for(rows, edges, headers)
    if not document.directed and _comes_in_pairs(draft):
        # This is how the format writes an undirected edge, which is no cause for a warning.
        return [draft.each_edge_once(slice(None, None, 2), two_way=True)]
    return [replace(draft, two_way=two_way if not np.all(two_way) else True)]


def _comes_in_pairs(draft: Draft) -> bool:
    """Whether each arc is followed by its opposite, with the same weight."""
    u, v, weights = draft.u, draft.v, draft.weights
    return (
        np.array_equal(u[::2], v[1::2])
        and np.array_equal(v[::2], u[1::2])
        and (weights is None or np.array_equal(weights[::2], weights[1::2]))
    )


def _header(document: Document, rows: Rows, headers: Array) -> tuple[str, int | None, int | None]:
    """The problem's name, and the declared numbers of vertices and edges."""
    if not len(headers):
        document.warn("there is no `p` line, so the largest vertex number gives the number of vertices")
        return "", None, None
    cells = rows.cells(headers[0])
    for other in headers[1:]:
        if rows.cells(other) != cells:
            raise rows.error(other, SECOND_GRAPH)
    if len(headers) > 1:
        document.warn(f"line {rows.line[headers[1]]} repeats the `p` line; all edges are read as one graph")
    kind = cells[1].lower() if len(cells) > 1 and not cells[1].isdigit() else ""
    # The line is `p sp 3 2`, `p 3 2` or `3 2`.
    counts = counts_in(cells[2:] if kind else cells if cells[0].isdigit() else cells[1:])
    if kind in _NOT_GRAPHS:
        raise rows.error(headers[0], "declares something other than a graph's edges.")
    if not counts:
        raise rows.error(headers[0], "should be like `p sp VERTICES EDGES`.")
    if kind == "ocr" and len(counts) > 2:
        counts = [counts[0] + counts[1], counts[2]]
    return kind, counts[0], counts[1] if len(counts) > 1 else None


def _skip_titles(document: Document, unknown: Array, headers: Array) -> None:
    """Text above the `p` line is a title; anywhere else, an unknown line may be a damaged edge."""
    rows = document.words
    faulty = unknown > (headers[0] if len(headers) else -1)
    rows.refuse(unknown, faulty, "is neither an edge nor a comment.", *([] if len(headers) else [AS_EDGES]))
    document.warn_of_titles(rows, unknown)


def _columns(document: Document, edges: Array, first: int) -> tuple[int, ...]:
    rows = document.words
    if document.columns:
        widest = int(rows.width[edges].max(initial=0))
        numbers = tuple(column for column in document.columns if isinstance(column, int) and column < widest)
        if numbers != document.columns:
            raise InputError(f"this file's columns go by the numbers from 1 to {widest}.")
        return numbers
    if document.weight is not None:
        widths = rows.width[edges]
        last = Alternative(
            "the last is the weight", {"columns": [first + 1, first + 2, int(widths.max(initial=0))]}
        )
        rows.refuse(edges, widths > first + 3, "has several values.", last)
    return first, first + 1, first + 2
