"""What separates a table's columns, judged by its first lines."""

import re

import numpy as np

from girthbench.formats.ends import named_ends
from girthbench.formats.text.rows import Rows
from girthbench.formats.weights import is_numeric

EXCEL_HINT = re.compile(rb'"?sep=([,;|\t])"?[,;\t ]*\n', re.IGNORECASE)

_SAMPLE = 200
_TWO_NUMBERS = re.compile(r"[-+.\d]+ +[-+.\d]+")
_TUPLE = re.compile(rb"\([^()\n\t;|\"]*, [^()\n\t;|\"]*\)")

Sample = list[list[str]]


def find_delimiter(head: bytes, columns_given: bool) -> str:
    if hint := EXCEL_HINT.match(head):
        return hint[1].decode()
    for _ in range(2):  # the commas in a label such as (0, 1) or ((0, 1), 2) separate nothing
        head = _TUPLE.sub(b"tuple", head)
    samples = {mark: _sample(head, mark) for mark in ",\t;|" if mark.encode() in head}
    words = _sample(head, " ")
    covering = {mark: sample for mark, sample in samples.items() if _mostly([len(row) > 1 for row in sample])}
    for mark, sample in samples.items():
        if _has_header(sample):
            return mark
    for mark, sample in covering.items():
        if mark == "\t":
            if _tabs_matter(sample, words, columns_given):
                return mark
        elif not _is_part_of_cells(mark, sample, words):
            return mark
    return " "


def _sample(head: bytes, delimiter: str) -> Sample:
    rows = Rows(head, delimiter)
    data = np.flatnonzero(~rows.led_by("#%"))
    # If every line starts so, they are not all comments.
    return [rows.cells(row, 30) for row in (data if len(data) > 1 else range(len(rows)))[:_SAMPLE]]


def _mostly(facts: list[bool]) -> bool:
    return 2 * sum(facts) >= len(facts) > 0


def _has_header(sample: Sample) -> bool:
    for index, row in enumerate(sample[:30]):
        if named_ends(row) and not any(map(is_numeric, row)):
            return all(len(other) > 1 for other in sample[index + 1 : index + 2])
    return False


def _is_plain_edge(words: list[str], mark: str) -> bool:
    """Whether a line split at blanks is two labels, free of `mark`, and perhaps a weight."""
    return (
        len(words) > 1
        and all(mark not in word or " " in word or word[0] + word[-1] == "()" for word in words[:2])
        and all(is_numeric(word) or word.startswith("{") for word in words[2:3])
    )


def _is_part_of_cells(mark: str, sample: Sample, words: Sample) -> bool:
    """Whether `mark` lies inside the cells that something else separates, as a decimal comma does."""
    stronger = ";\t|" if mark == "," else "\t"
    # An opening quote remains on a cell only where it did not close before the delimiter.
    badly_split = [
        any(
            cell.startswith('"') or _TWO_NUMBERS.fullmatch(cell) or set(stronger) & set(cell)
            for cell in row[:2]
        )
        for row in sample
    ]
    return _mostly(badly_split) or _mostly([_is_plain_edge(row, mark) for row in words])


def _tabs_matter(sample: Sample, words: Sample, columns_given: bool) -> bool:
    """Whether tabs separate cells that may be empty or hold spaces, rather than being one more blank."""
    if columns_given and len(set(map(len, sample))) == 1:
        return True
    if _mostly([any(map(_TWO_NUMBERS.fullmatch, row[:3])) for row in sample]):
        return False
    # A title may stand above either kind.
    body = words[next((i for i, row in enumerate(words) if _is_plain_edge(row, "\t")), 0) :]
    if 2 * len(body) < len(words) or not all(_is_plain_edge(row, "\t") for row in body):
        return True
    spaced = any(" " in cell for row in sample[-len(body) :] for cell in row[:3])
    uniform = len(set(map(len, body))) == 1
    if spaced and not uniform and len(set(map(len, sample[-len(body) :]))) == 1:
        return True
    return not (spaced or uniform)
