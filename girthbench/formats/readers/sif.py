"""Cytoscape's SIF: a vertex, a kind of interaction, and one or more other vertices. There are no weights.

    YKR026C pp YGL122C
    YGL122C pd YOL123W YGL097W
    YLR249W                         a vertex without edges

If the file has a tab, only tabs separate, and names may hold spaces.
"""

import re

import numpy as np

from girthbench.errors import InputError
from girthbench.formats.advice import Alternative
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.readers.adjacency_list import account_for_lists, draft_of_lists
from girthbench.formats.text.rows import Rows
from girthbench.formats.weights import mostly_numbers

# Several tabs count as one, unless that would leave no interaction.
_REPEATED_TABS = re.compile(rb"^([^\t\n]++)\t(?: *+\t)++(?=[^\t\n]++\t++[^\t\n])", re.MULTILINE)


def read_sif(document: Document) -> list[Draft]:
    document.wants_unnamed_weights()
    delimiter = document.delimiter or ("\t" if b"\t" in document.text else " ")
    rows = Rows(_REPEATED_TABS.sub(rb"\1\t", document.text), delimiter, document.comments)
    data = np.flatnonzero(~rows.led_by("#")) if document.comments is None else document.data_rows(rows)
    data = data[1:] if document.header else data
    if not len(data):
        raise InputError("it has no vertices, only comments.")
    first = rows.cells(data[0], 4)
    if (
        document.header is None
        and len(first) > 2
        and "interaction" in first[1].lower()
        and not rows.has_cell(first[1], data[1:])
    ):
        if len(first) > 3:
            as_table = Alternative("each line is one edge", {"format": "tsv", "columns": [1, 3]})
            raise rows.error(data[0], "is the header of a wider table.", as_table)
        document.warn(f"line {rows.line[data[0]]} is read as a header")
        document.header, data = True, data[1:]
    rows.refuse(data, rows.width[data] == 2, "should be a vertex, a kind of interaction and other vertices.")
    # In a file of tabs, a line typed with spaces would pass for one vertex with a long name.
    lone = data[rows.width[data] == 1]
    kinds = set(rows.texts(rows.column(data[:1000], 1)))
    is_edge = [bool(kinds.intersection(name.split()[1:-1])) for name in rows.texts(rows.first[lone])]
    rows.refuse(lone, np.array(is_edge, bool), "is separated by spaces, but other lines by tabs.")
    if mostly_numbers(kinds):
        document.warn("the second column is a kind of interaction in SIF, so its numbers are not weights")
    if len(data):
        account_for_lists(document, rows, data)
    return [draft_of_lists(document, rows, data, skip=2)]
