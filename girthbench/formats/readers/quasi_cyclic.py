"""The base matrix of a quasi-cyclic code, read as the Tanner graph of the lifted matrix.

    3 2 5           columns, rows and the lifting size Z; without this line, Z is an option
    0  1 -1         each entry stands for a block of Z by Z: the identity, shifted to the right
    2 -1  0+3       -1 or `-` is an empty block, and `0+3` is the sum of two shifts

AFF3CT ends the file with one more line, whose zeros mark punctured columns. Those stay in the graph.
"""

import re

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import option
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft, TwoSides
from girthbench.formats.text.rows import Rows, counts_in
from girthbench.support.limits import require_fit

_SHIFTS = re.compile(r"[0-9]{1,15}(?:[+&][0-9]{1,15})*")
_START = re.compile(rb"\d+[ \t,;]+\d+(?:[\s,;]+\d+)?[ \t,;]*\n[ \t]*(?:[-\d+&]++[ \t,;]++){2}[-\d+&]")
_WIDE = re.compile(rb"[\d+&]*+[ \t,;]++\d")  # a fourth entry


def read_quasi_cyclic(document: Document) -> list[Draft]:
    document.wants_unnamed_weights()
    rows = document.table
    data = document.data_rows(rows)
    if not len(data):
        raise InputError("it has no base matrix, only comments.")
    header, below = _header(rows, data)
    body = _matrix_rows(rows, header, below) if header else below
    if body is None:
        raise rows.error(
            data[0], "declares another size than the matrix below has; the file may be cut short."
        )
    height, width = len(body), int(rows.width[body[0]])
    rows.refuse(body, rows.width[body] != width, f"does not have the {width:,} entries of the first row.")
    declared = header[2] if len(header) == 3 else None
    size = document.lifting or declared
    if not size:
        raise InputError(
            f"the file does not give the base matrix's lifting size; pass {option(lifting='Z')}."
        )
    if declared not in (None, size):
        document.warn(f"the file's lifting size {declared:,} is replaced by {size:,}")
    block, shift = _shifts(rows, body)
    require_fit((height + width) * size, len(shift) * size, "the lifted graph")
    if (shift >= size).any():
        document.warn(f"shifts of {size:,} or more are taken modulo the lifting size")
    if declared is not None and body[-1] == data[-1]:
        document.warn_if_unfinished()
    document.account_for(rows, data[data <= body[-1]])
    step = np.arange(size)
    u = (block // width * size)[:, None] + step
    v = ((height + block % width) * size)[:, None] + (shift[:, None] + step) % size
    labels = TwoSides(range(height * size), range(width * size))
    return [Draft(u.ravel(), v.ravel(), None, labels, str, two_way=True)]


def looks_like_quasi_cyclic(document: Document, head: bytes) -> bool:
    """`head` is the start of the text, without comments."""
    if not (start := _START.match(head)) or (b"-" not in head and not _WIDE.match(head, start.end())):
        return False
    rows = document.table
    data = document.data_rows(rows)
    size, body = _header(rows, data)
    if not size:
        return False
    # Three columns are edges with weights, unless -1 stands where a vertex would.
    has_empty_block = bool(len(rows.equal_to("-1", rows.columns(body[:100], 0, 1))))
    if rows.width[body[0]] <= 3:
        return has_empty_block and len(body) in size[:2]
    return has_empty_block or (len(size) == 3 and _matrix_rows(rows, size, body) is not None)


def _header(rows: Rows, data: Array) -> tuple[list[int], Array]:
    """The columns and rows, in either order, and any lifting size; then the rows below."""
    size, body = counts_in(rows.cells(data[0], 4)) or [], data[1:]
    if len(size) == 2 and len(body) and rows.width[body[0]] == 1:
        size, body = size + (counts_in(rows.cells(body[0])) or []), body[1:]
    if len(size) not in (2, 3) or not len(body) or rows.width[body[0]] not in size[:2] or 0 in size:
        return [], data
    is_first_row = rows.width[body[0]] == rows.width[data[0]] and _matrix_rows(rows, size, body) is None
    return ([], data) if is_first_row else (size, body)


def _matrix_rows(rows: Rows, size: list[int], body: Array) -> Array | None:
    """The rows without any line of puncturing flags; None if their number is not the declared one."""
    height = size[0] + size[1] - int(rows.width[body[0]])
    has_flags = len(body) == height + 1 and set(rows.cells(body[-1])) <= {"0", "1"}
    return body[:height] if len(body) == height or has_flags else None


def _shifts(rows: Rows, body: Array) -> tuple[Array, Array]:
    """For each shift its block, counted row by row, and its value."""
    fields, owner, _ = rows.fields_from(body)
    plain = rows.naturals(fields)
    odd, others = np.flatnonzero(plain < 0), []
    for block, text in zip(odd.tolist(), rows.texts(fields[odd]), strict=True):
        if _SHIFTS.fullmatch(text):
            shifts = list(map(int, re.split("[+&]", text)))
            others += [(block, shift) for shift in shifts]
        elif text not in ("-1", "-"):
            raise rows.error(body[owner[block]], f"has {text!r:.40} where a shift or -1 belongs.")
    blocks, values = np.array(others, np.int64).reshape(-1, 2).T
    return np.append(np.flatnonzero(plain >= 0), blocks), np.append(plain[plain >= 0], values)
