"""SteinLib's STP, with or without its first line, as PACE 2018 has it.

SECTION Graph
Nodes 3
Edges 2
E 1 2 7         an edge and its weight; `A 1 2 7` is an arc
E 2 3 5
END
"""

from dataclasses import replace

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.readers.numbering import SECOND_GRAPH, numbered_edges
from girthbench.formats.text.rows import counts_in
from girthbench.formats.weights import without_weights


def read_steinlib(document: Document) -> list[Draft]:
    rows = document.words
    inside, declared = _graph_sections(document)
    lettered = (rows.lengths(rows.first) == 1) & rows.led_by("EeAa")
    rows.refuse(inside, rows.led_by("0123456789")[inside], "should be like `E FROM TO WEIGHT`.")
    edges = inside[lettered[inside]]
    if "edges" in declared:
        document.check_count("edges", declared["edges"], len(edges))
    is_arc = rows.led_by("Aa")[edges]
    if document.weight is not None:
        rows.refuse(
            edges,
            rows.width[edges] > 4,
            f"has more than one weight.{without_weights('only the number of edges counts')}",
        )
    document.account_for(rows, inside)
    draft = numbered_edges(document, edges, (1, 2, 3), declared.get("nodes"), bool(is_arc.any()))
    return [replace(draft, two_way=~is_arc if is_arc.any() else True)]


def _graph_sections(document: Document) -> tuple[Array, dict[str, int]]:
    """The rows inside `SECTION Graph`, and the counts declared there."""
    rows = document.words
    is_inside = np.zeros(len(rows), bool)
    declared: dict[str, int] = {}
    opened, seen, ended = None, False, False
    for row in np.flatnonzero((rows.lengths(rows.first) > 2) & rows.led_by("SsEeNnAa")).tolist():
        keyword, *rest = (cell.lower() for cell in rows.cells(row, 2))
        if keyword in ("section", "end", "eof"):
            if opened is not None:
                is_inside[opened:row] = True
            opened = row + 1 if (keyword, rest) == ("section", ["graph"]) else None
            if opened is not None and ended:
                raise rows.error(row, SECOND_GRAPH)
            if opened is not None and seen:
                document.warn(
                    f"line {rows.line[row]} repeats `SECTION Graph`; all edges are read as one graph"
                )
            seen, ended = seen or opened is not None, ended or keyword == "eof"
        elif opened is not None and keyword in ("nodes", "edges", "arcs") and (counts := counts_in(rest)):
            if keyword != "nodes":
                declared["edges"] = declared.get("edges", 0) + counts[0]
            elif declared.setdefault("nodes", counts[0]) != counts[0]:
                raise rows.error(row, SECOND_GRAPH)
    if not seen:
        raise InputError("it has no `SECTION Graph`; it may be cut short.")
    if opened is not None:
        is_inside[opened:] = True
        document.warn("`SECTION Graph` has no `END`; the file may be cut short")
    elif rows.cells(len(rows) - 1)[0].lower() not in ("eof", "end"):
        document.warn("the file does not end with `EOF`; it may be cut short")
    return np.flatnonzero(is_inside), declared
