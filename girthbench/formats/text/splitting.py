"""Compiled splitting of text into rows and fields."""

from typing import NamedTuple

from girthbench.adjacency import Array
from girthbench.support.compiled import at, kernel, wide

BLANK = ord(" ")  # as a delimiter, any run of spaces and tabs

_NEWLINE, _QUOTE = b'\n"'
_OPEN_BRACE, _CLOSE_BRACE, _OPEN_ROUND, _CLOSE_ROUND, _APOSTROPHE = b"{}()'"
# How far a stray quote or bracket is followed; without a bound, a line of them takes quadratic time.
_REACH = 500


class Fields(NamedTuple):
    """Row r, from line `line[r]`, has the fields `first[r]:first[r + 1]`; each is a stretch of the text."""

    start: Array
    length: Array
    first: Array
    line: Array


@kernel
def count_breaks(text: Array, delimiter: int) -> tuple[int, int]:
    """Upper bounds on the numbers of fields and of rows."""
    separators = lines = 0
    for index in range(len(text)):
        separators += (text[at(index)] == delimiter) | (text[at(index)] < BLANK)
        lines += text[at(index)] == _NEWLINE
    return separators + 1, lines + 1


@kernel
def split(text: Array, delimiter: int, mark: int, other_mark: int, out: Fields) -> tuple[int, int]:
    """Fill `out` and return the numbers of fields and rows. `text` ends with a line feed.

    Fields lose their quotes and outer blanks. Blank rows and empty fields at a row's end are left out.
    Between blanks, either mark starts a comment once the row has two fields.
    """
    here, fields, rows, line = wide(0), 0, 0, 1
    while here < len(text):
        first = filled = fields
        out.first[at(rows)], out.line[at(rows)] = first, line
        while True:
            while (
                text[at(here)] <= BLANK
                and text[at(here)] != _NEWLINE
                and (delimiter == BLANK or text[at(here)] != delimiter)
            ):
                here += 1
            if text[at(here)] == _NEWLINE:
                break
            begin, lead = here, text[at(here)]
            if fields - first >= 2 and delimiter == BLANK and lead in (mark, other_mark):
                here = _line_end(text, here)
                break
            closing = _closing_quote(text, here, delimiter) if lead == _QUOTE else -1
            if closing > 0:
                begin, end, here = here + 1, closing, closing + 1
                for index in range(begin, end):
                    line += text[at(index)] == _NEWLINE
                while begin < end and text[begin] <= BLANK:
                    begin += 1
                here = _field_end(text, here, delimiter)
            elif lead == _OPEN_BRACE and fields - first >= 2 and _opens_dictionary(text, here):
                end = here = _line_end(text, here)  # networkx's dictionary of attributes
            elif lead == _OPEN_ROUND:
                end = here = _field_end(text, _tuple_end(text, here, delimiter), delimiter)
            else:
                end = here = _field_end(text, here, delimiter)
            while end > begin and text[at(end - 1)] <= BLANK:
                end -= 1
            out.start[at(fields)], out.length[at(fields)] = begin, end - begin
            fields += 1
            if end > begin:
                filled = fields
            if text[at(here)] != _NEWLINE:
                here += 1
        here, line, fields = here + 1, line + 1, filled
        rows += fields > first
    out.first[at(rows)] = fields
    return fields, rows


@kernel
def _field_end(text: Array, here: int, delimiter: int) -> int:
    if delimiter == BLANK:
        while text[at(here)] > BLANK:
            here += 1
    else:
        while text[at(here)] != delimiter and text[at(here)] != _NEWLINE:
            here += 1
    return here


@kernel
def _line_end(text: Array, here: int) -> int:
    while text[here] != _NEWLINE:
        here += 1
    return here


@kernel
def _opens_dictionary(text: Array, here: int) -> bool:
    """Whether a dictionary of attributes starts here, rather than a set such as `{1,2}` or a plain word."""
    return text[here + 1] in (_CLOSE_BRACE, _QUOTE, _APOSTROPHE)


@kernel
def _ends_field(text: Array, here: int, delimiter: int) -> bool:
    if delimiter == BLANK:
        return text[here] <= BLANK
    while text[here] <= BLANK and text[here] != _NEWLINE and text[here] != delimiter:
        here += 1
    return text[here] == _NEWLINE or text[here] == delimiter


@kernel
def _closing_quote(text: Array, opening: int, delimiter: int) -> int:
    """Where the quoted field ends, or -1. Only a well-formed CSV field may span lines."""
    here = opening + 1
    while here < len(text) and (delimiter != BLANK or text[here] != _NEWLINE):
        if text[here] == _QUOTE:
            if text[here + 1] != _QUOTE:
                if _ends_field(text, here + 1, delimiter):
                    return here
                break
            here += 1
        here += 1
    for here in range(opening + 1, opening + _REACH):
        if text[here] == _NEWLINE:
            break
        if text[here] == _QUOTE and _ends_field(text, here + 1, delimiter):
            # In `"a,"b"` the first quote is the stray one; do not swallow the delimiter.
            return -1 if delimiter != BLANK and _reopens(text, opening, here, delimiter) else here
    return -1


@kernel
def _reopens(text: Array, opening: int, closing: int, delimiter: int) -> bool:
    quotes = reopened = 0
    for here in range(opening + 1, closing):
        if text[here] == _QUOTE:
            quotes += 1
            reopened += text[here - 1] == delimiter
    return reopened > 0 and quotes % 2 == 1


@kernel
def _tuple_end(text: Array, opening: int, delimiter: int) -> int:
    """Where a label such as `(0, 1)` ends, as networkx writes a grid's; else `opening`."""
    depth = 0
    for here in range(opening, opening + _REACH):
        if text[here] == _NEWLINE:
            break
        depth += 1 if text[here] == _OPEN_ROUND else -1 if text[here] == _CLOSE_ROUND else 0
        if depth == 0:
            return here if _ends_field(text, here + 1, delimiter) else opening
    return opening
