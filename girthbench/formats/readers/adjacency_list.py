"""Adjacency lists: on each line a vertex, then its neighbours. An edge may be listed at one end or at both.

a b c           as networkx writes them
b c

1: 2 3          as the House of Graphs and nauty do, with a blank line or a title between graphs
2: 1 3
"""

import re

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.document import Document
from girthbench.formats.draft import ALL_OPPOSITE, Draft, TwoSides, Warn, is_symmetric, lists_each_other
from girthbench.formats.table.layout import comment_rows
from girthbench.formats.text.labels import number_vertices
from girthbench.formats.text.rows import Rows

_TITLE = re.compile(rb"^Graph \d+(?:, order \d+\.|:)?[ \t]*$", re.MULTILINE)
# A vertex and its colon. Only between plain numbers may no blank follow, since labels have colons too.
_HEAD = re.compile(
    rb'^([ \t]*+(?:"[^"\n]*+"|[^\s:,;"#%][^\s:,;"]*+)(?=[ \t]*+:(?:[\s\[{;]|\Z))'
    rb"|[ \t]*+\d++(?=:\d[\d \t,;]*+$))[ \t]*+:",
    re.MULTILINE,
)
_PUNCTUATION = bytes.maketrans(b",;[]{}", b"      ")
_WEIGHTED = re.compile(r"[(:=]|^[0-9]*\.[0-9]*[1-9]")
_SAMPLE = 100


def read_adjacency_list(document: Document) -> list[Draft]:
    document.wants_unnamed_weights()
    if not has_colons(document.uncommented):
        rows = document.table
        data = list_rows(rows, document.warn)
        if starts_with_count(rows, data) and _rows_list_each_other(rows, data[1:]):
            document.warn(f"line {rows.line[data[0]]} is read as the number of vertices")
            data = data[1:]
        return [draft_of_lists(document, rows, data)]
    rows = Rows(_HEAD.sub(rb"\1 : ", _TITLE.sub(b"", document.text)).translate(_PUNCTUATION))
    data = list_rows(rows, document.warn)
    colons = rows.column(data, 1)
    rows.refuse(
        data, (rows.initials(colons) != ord(":")) | (rows.lengths(colons) != 1), "lacks its vertex and colon."
    )
    # A graph ends where its first vertex comes again after a blank line.
    heads, _ = rows.distinct(rows.first[data])
    starts = 1 + np.flatnonzero((heads[1:] == heads[0]) & (np.diff(rows.line[data]) > 1))
    for body, numbers in zip(np.split(data, starts), np.split(heads, starts), strict=True):
        _refuse_weights(document, rows, body, numbers)
    return [draft_of_lists(document, rows, body, skip=2) for body in np.split(data, starts)]


def list_rows(rows: Rows, warn: Warn) -> Array:
    """The rows that are not comments, nor words above rows that all start with a number."""
    data = np.flatnonzero(~comment_rows(rows))
    if not len(data):
        raise InputError("it has no edges, only comments or blank lines.")
    is_word = np.isnan(rows.reals(rows.first[data[:_SAMPLE]]))
    titles = int(is_word.argmin())
    if not titles or 2 * titles > len(is_word) or is_word[titles:].any():
        return data
    words = rows.texts(rows.fields_from(data[:titles])[0])
    # `root 1 2` is a vertex and its neighbours.
    if any(rows.has_cell(word, data[titles:]) for word in words[:2]):
        return data
    warn(f"skipped as a title: line {rows.line[data[0]]}" + (f" and {titles - 1} more" if titles > 1 else ""))
    return data[titles:]


def draft_of_lists(document: Document, rows: Rows, body: Array, skip: int = 1) -> Draft:
    """The graph whose rows each start with a vertex, and have its neighbours after `skip` cells."""
    rows.refuse(body, rows.lengths(rows.first[body]) == 0, "does not start with a vertex.")
    fields, owner, _ = rows.fields_from(body, skip)
    filled = rows.lengths(fields) > 0
    fields, owner = fields[filled], owner[filled]
    if len(body) >= _SAMPLE:
        document.warn_if_unfinished()
    if document.bipartite:
        (u, left), (v, right) = (
            number_vertices(rows, side, document.warn) for side in (rows.first[body], fields)
        )
        return Draft(u[owner], v + len(left), None, TwoSides(left, right), str)
    numbers, labels = number_vertices(rows, np.append(rows.first[body], fields), document.warn)
    return draft_of_neighbours(document, Draft(numbers[owner], numbers[len(body) :], None, labels, str))


def draft_of_neighbours(document: Document, lists: Draft) -> Draft:
    """Lists name an undirected edge at both of its ends, which is no cause for a warning."""
    if not len(lists.u) or not is_symmetric(lists.u, lists.v):
        return lists
    if document.directed:
        document.warn(ALL_OPPOSITE)
        return lists
    once = lists.u <= lists.v
    return Draft(lists.u[once], lists.v[once], None, lists.labels, str, two_way=True)


def has_colons(head: bytes) -> bool:
    """Whether the first lines are like `1: 2 3`. One such line may be a title, as in `Source: census`."""
    lines = [line for line in _TITLE.sub(b"", head).split(b"\n", _SAMPLE)[:_SAMPLE] if line.strip()]
    return bool(lines and _HEAD.match(lines[0])) and 2 * sum(bool(_HEAD.match(line)) for line in lines) > len(
        lines
    )


def starts_with_count(rows: Rows, data: Array) -> bool:
    """Whether the first row may give the number of the others, and perhaps the edges or the degree."""
    return len(data) > 1 and rows.width[data[0]] <= 2 and rows.cells(data[0])[0] == str(len(data) - 1)


def is_symmetric_adjacency_list(rows: Rows, data: Array) -> bool:
    """Whether each row starts with its own vertex, and the rows list each other."""
    has_count = starts_with_count(rows, data)
    return _rows_list_each_other(rows, data) or (has_count and _rows_list_each_other(rows, data[1:]))


def _rows_list_each_other(rows: Rows, data: Array) -> bool:
    # One row settles it for nearly every table of edges.
    vertex, *neighbours = rows.cells(data[(rows.width[data[:_SAMPLE]] > 1).argmax()], 2)
    others = rows.row_of(rows.equal_to(neighbours[0], rows.first[data])) if neighbours else ()
    if len(others) != 1 or not len(rows.equal_to(vertex, rows.fields_from(np.asarray(others), 1)[0])):
        return False
    fields, owner, _ = rows.fields_from(data, 1)
    numbers, firsts = rows.distinct(np.append(rows.first[data], fields))
    if not len(firsts) == len(data) == numbers[len(data) - 1] + 1:
        return False
    return lists_each_other(owner, numbers[len(data) :])


def _refuse_weights(document: Document, rows: Rows, body: Array, heads: Array) -> None:
    """Lines such as `1: 2 0.5` or `1: 2(7)` have weights, which would be taken for neighbours."""
    if document.format is None:
        again = np.ones(len(body), bool)
        again[np.unique(heads, return_index=True)[1]] = False
        rows.refuse(body, again & (rows.width[body] > 3), "lists a vertex's neighbours for the second time.")
    fields, _, _ = rows.fields_from(body, 2)
    numbers, firsts = rows.distinct(np.append(rows.first[body], fields))
    unlisted = firsts[numbers[: len(body)].max() + 1 :]
    names = rows.texts(unlisted)
    has_weight = np.array([bool(_WEIGHTED.search(name)) for name in names], bool)
    rows.refuse(
        rows.row_of(unlisted), has_weight, "seems to have weights; write one edge a line, as `1 2 0.5`."
    )
    if names and not document.bipartite:
        document.warn(f"neighbours without a line of their own: {len(names):,} (first: {names[0]!r:.40})")
