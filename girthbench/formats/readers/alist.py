"""MacKay's alist: a sparse parity-check matrix, read as its Tanner graph.

3 2         columns and rows; a code over GF(q) adds q here, and a value after each index below
2 2         the most entries in a column, and in a row
1 2 1       the entries in each column
2 2         the entries in each row
1 0         for each column its rows, from 1; zeros are padding and may be left out
1 2
2 0
1 2         for each row its columns
2 3
"""

import re

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft, TwoSides

_START = re.compile(rb"\d+(?:[ \t]+\d+){1,2}[ \t]*\n[ \t]*\d+[ \t]+\d+[ \t]*\n[ \t]*\d+(?:[ \t]+\d+){2}")


def read_alist(document: Document) -> list[Draft]:
    document.wants_unnamed_weights()
    numbers, has_values = _numbers(document)
    if (sections := _sections(numbers)) is None:
        raise InputError(
            "an alist file begins with its size, its largest degrees, and the degrees of all columns and "
            "rows, which have equal sums. This one does not; it may be cut short."
        )
    column_degrees, row_degrees, listed = sections
    width, height, ones = len(column_degrees), len(row_degrees), int(column_degrees.sum())
    indices = listed[::2] if has_values else listed
    if len(indices) == 2 * ones and indices.min(initial=1) == 0:
        first = 0  # there is no room for padding, so these zeros are indices
        document.warn("rows and columns are numbered from 0, though the format counts from 1")
    else:
        first, indices = 1, indices[indices > 0]
    if len(indices) not in (ones, 2 * ones):
        hint = "; it may be cut short" if len(indices) < 2 * ones else ""
        raise InputError(f"its degrees call for {2 * ones:,} indices, but it lists {len(indices):,}{hint}.")
    rows, columns = indices[:ones] - first, np.repeat(np.arange(width), column_degrees)
    if rows.max(initial=0) >= height:
        raise InputError(
            f"column {columns[rows.argmax()] + first} names row {rows.max() + first}, of {height:,}."
        )
    if len(indices) == ones > 0:
        document.warn("only the columns are listed, not the rows; the file may be cut short")
        document.warn_if_unfinished()
    else:
        _require_agreement(
            rows, columns, np.repeat(np.arange(height), row_degrees), indices[ones:] - first, first
        )
    labels = TwoSides(range(first, first + height), range(first, first + width))
    return [Draft(rows, columns + height, None, labels, str, two_way=True)]


def looks_like_alist(document: Document, head: bytes) -> bool:
    """`head` is the start of the text, without comments."""
    if not _START.match(head):
        return False
    try:
        numbers, _ = _numbers(document)
    except InputError:
        return False
    sections = _sections(numbers)
    return sections is not None and [sections[0].max(), sections[1].max()] == numbers[2:4].tolist()


def _numbers(document: Document) -> tuple[Array, bool]:
    """All numbers but q, and whether q is given. Line ends mean nothing: some programs wrap long lines."""
    rows = document.words
    is_data = ~rows.led_by("#%")
    fields = np.flatnonzero(np.repeat(is_data, rows.width))
    numbers = rows.naturals(fields)
    odd = np.flatnonzero(numbers < 0)
    values = rows.reals(fields[odd])
    is_whole = (values >= -1) & (values < 2**31) & (values == np.floor(values))
    rows.refuse(rows.row_of(fields[odd]), ~is_whole, "has something other than whole numbers.")
    numbers[odd] = values
    has_values = bool(len(fields)) and rows.width[is_data.argmax()] == 3
    return np.delete(numbers, 2) if has_values else numbers, bool(has_values)


def _sections(numbers: Array) -> list[Array] | None:
    """The columns' degrees, the rows' degrees and the lists; None if the degrees do not fit together."""
    if len(numbers) < 4 or numbers[:2].min() < 1 or len(numbers) < 4 + numbers[0] + numbers[1]:
        return None
    columns, rows, lists = np.split(numbers[4:], np.cumsum(numbers[:2]))
    fit = min(columns.min(), rows.min()) >= 0 and max(columns.max(), rows.max()) < 2**31
    return [columns, rows, lists] if fit and columns.sum() == rows.sum() else None


def _require_agreement(
    rows: Array, columns: Array, rows_again: Array, columns_again: Array, first: int
) -> None:
    once, again = np.sort(rows << 32 | columns), np.sort(rows_again << 32 | columns_again.clip(max=2**31))
    if (differing := once != again).any():
        row, column = divmod(int(min(once[differing][0], again[differing][0])), 2**32)
        raise InputError(
            f"its lists of columns and of rows disagree about row {row + first}, column {column + first}; "
            "the file is damaged or cut short."
        )
