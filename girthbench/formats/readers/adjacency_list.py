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
from girthbench.formats.document import LABEL_LIKE_COMMENT, TYPED_BY_HAND, Document
from girthbench.formats.draft import ALL_OPPOSITE, Draft, TwoSides, is_symmetric, lists_each_other
from girthbench.formats.text.decoding import line_at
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
_PREAMBLE = re.compile(rb"(?:.*\n){0,9}?[ \t]*\d+[ \t]*\n")
_TAG_AMONG_NEIGHBOURS = re.compile(
    rb"^[ \t]*+[^\s#%]\S*+[ \t]++\S++[^\n#%\"]*+(?<=[ \t])[#%]\w", re.MULTILINE
)
_LONGEST_PREAMBLE = 10  # lines
_SAMPLE = 100


def read_adjacency_list(document: Document) -> list[Draft]:
    document.wants_unnamed_weights()
    if document.delimiter or not has_colons(document.uncommented):
        rows = document.table
        data = list_rows(document, rows)
        below = under_count(document, rows, data)
        if below is not None and _rows_list_each_other(rows, below):
            document.warn(f"line {rows.line[data[-len(below) - 1]]} is read as the number of vertices")
            data = below
        account_for_lists(document, rows, data)
        return [draft_of_lists(document, rows, data)]
    text = _HEAD.sub(rb"\1 : ", _TITLE.sub(b"", document.text)).translate(_PUNCTUATION)
    rows = Rows(text, " ", document.comments)
    data = _rows_with_colons(document, rows)
    account_for_lists(document, rows, data)
    # A graph ends where its first vertex comes again after a blank line.
    heads, _ = rows.distinct(rows.first[data])
    starts = 1 + np.flatnonzero((heads[1:] == heads[0]) & (np.diff(rows.line[data]) > 1))
    for body, numbers in zip(np.split(data, starts), np.split(heads, starts), strict=True):
        _refuse_weights(document, rows, body, numbers)
    return [draft_of_lists(document, rows, body, skip=2) for body in np.split(data, starts)]


def _rows_with_colons(document: Document, rows: Rows) -> Array:
    """The lists, without their count, and without notes such as the House of Graphs' `Clique Number: 4`."""
    data = list_rows(document, rows)
    if (below := under_count(document, rows, data)) is not None and rows.width[data[-len(below) - 1]] == 1:
        data = below
    colons = rows.column(data, 1)
    lacks_colon = (rows.initials(colons) != ord(":")) | (rows.lengths(colons) != 1)
    if lacks_colon.any():
        # Notes have paragraphs of their own, in which no line starts with a number.
        is_list = rows.naturals(rows.first[data]) >= 0
        same_paragraph = np.diff(rows.line[data]) == 1
        is_apart = is_list[0] and not (same_paragraph & (is_list[1:] != is_list[:-1])).any()
        has_numbers = (rows.naturals(rows.fields_from(data[is_list], 2)[0]) >= 0).all()
        rows.refuse(
            data, lacks_colon & (is_list | (not (is_apart and has_numbers))), "lacks its vertex and colon."
        )
        return data[is_list]
    return data


def list_rows(document: Document, rows: Rows) -> Array:
    """The rows that are not comments, nor words above rows that all start with a number."""
    data = document.data_rows(rows)[1 if document.header else 0 :]
    if not len(data):
        raise InputError("it has no edges, only comments or blank lines.")
    is_word = np.isnan(rows.reals(rows.first[data[:_SAMPLE]]))
    titles = int(is_word.argmin()) if document.skip_rows is None else 0
    if not titles or 2 * titles > len(is_word) or is_word[titles:].any():
        return data
    words = rows.texts(rows.fields_from(data[:titles])[0])
    # `root 1 2` is a vertex and its neighbours.
    return data if any(rows.has_cell(word, data[titles:]) for word in words[:2]) else data[titles:]


def under_count(document: Document, rows: Rows, data: Array) -> Array | None:
    """The rows below an early one that gives their number, and perhaps the edges or the degree."""
    for at, row in enumerate(
        data[: min(_LONGEST_PREAMBLE if document.skip_rows is None else 1, len(data) // 2)]
    ):
        if rows.width[row] <= 2 and rows.cells(row)[0] == str(len(data) - at - 1):
            return data[at + 1 :]
    return None


def account_for_lists(document: Document, rows: Rows, body: Array) -> None:
    """Note that the lists are on these rows. Tell of any other that has words, or may be a list too."""
    data = document.data_rows(rows)
    heading, others = data[: 1 if document.header else 0], rows.other_than(body, rows.other_than(data))
    counts = [row for row in others[others < body[0]][-1:] if rows.cells(row)[0] == str(len(body))]
    document.warn_of_titles(rows, np.setdiff1d(others[others < body[0]], [*heading, *counts]))
    if len(notes := others[others > body[0]]):
        document.warn(f"lines of words, skipped as notes: {len(notes):,} (first: line {rows.line[notes[0]]})")
    document.account_for(rows, body, heading, counts)
    document.read_as.delimiter = rows.delimiter
    document.read_as.header = rows.cells(heading[0]) if document.header else None
    if document.comments is None:
        _question_comments(document, rows, body, rows.other_than(data, body)[:_SAMPLE])
    if len(body) >= TYPED_BY_HAND:
        document.warn_if_unfinished()


def _question_comments(document: Document, rows: Rows, body: Array, comments: Array) -> None:
    """Labels may start with # or %, as hashtags do."""
    for row in comments[rows.matching(LABEL_LIKE_COMMENT, rows.first[comments])]:
        if any(rows.has_cell(cell, body) for cell in rows.cells(row, 2)):
            document.warn_of_comment(f"line {rows.line[row]} looks like a list")
            return
    may_have_tags = rows.delimiter == " " and any(
        re.search(mark + rb"(?<=[ \t].)\w", document.text) for mark in (b"#", b"%")
    )
    if may_have_tags and (tag := _TAG_AMONG_NEIGHBOURS.search(document.text)):
        document.warn_of_comment(
            f"the end of line {line_at(document.text, tag.end())} looks like a neighbour"
        )


def draft_of_lists(document: Document, rows: Rows, body: Array, skip: int = 1) -> Draft:
    """The graph whose rows each start with a vertex, and have its neighbours after `skip` cells."""
    rows.refuse(body, rows.lengths(rows.first[body]) == 0, "does not start with a vertex.")
    fields, owner, _ = rows.fields_from(body, skip)
    filled = rows.lengths(fields) > 0
    fields, owner = fields[filled], owner[filled]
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
    return lists.each_edge_once(lists.u <= lists.v, two_way=True)


def has_colons(head: bytes) -> bool:
    """Whether the first lines are like `1: 2 3`. One such line may be a title, as in `Source: census`."""
    head = _TITLE.sub(b"", head).lstrip()
    if not _HEAD.match(head) and (preamble := _PREAMBLE.match(head)):
        head = head[preamble.end() :]
    heads = [_HEAD.match(line) for line in head.split(b"\n", _SAMPLE)[:_SAMPLE] if line.strip()]
    is_numbered = len(heads) > 2 and all(each and each[1].strip().isdigit() for each in heads[:3])
    return is_numbered or (bool(heads and heads[0]) and 2 * sum(map(bool, heads)) > len(heads))


def is_symmetric_adjacency_list(document: Document, rows: Rows, data: Array) -> bool:
    """Whether each row starts with its own vertex, and the rows list each other."""
    below = under_count(document, rows, data)
    return _rows_list_each_other(rows, data) or (below is not None and _rows_list_each_other(rows, below))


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
