"""Text split into rows of fields, read a whole column at a time."""

import re
from functools import cached_property
from string import punctuation

import numpy as np

from girthbench.adjacency import Array
from girthbench.formats.advice import Alternative, Misfit
from girthbench.formats.draft import Place, Warn
from girthbench.formats.text import parsing
from girthbench.formats.text.splitting import Fields, count_breaks, split
from girthbench.formats.weights import warn_of_missing, weights_of_values

_BATCH = 1 << 18
_MOST_CELLS = 1000
_COUNT = re.compile(r"[0-9]{1,30}")


class Rows:
    """The rows that are not blank. Rows and fields are passed as arrays of their indices."""

    def __init__(self, text: bytes, delimiter: str = " ", comments: str | None = None) -> None:
        if not text.isascii():
            text = text.replace("\N{NO-BREAK SPACE}".encode(), b" ")
        self.delimiter = delimiter
        self._text = np.frombuffer(text if text.endswith(b"\n") else text + b"\n", np.uint8)
        most_fields, most_rows = count_breaks(self._text, ord(delimiter))
        start, length = np.empty(most_fields + 1, np.int64), np.empty(most_fields + 1, np.uint32)
        first, line = np.empty(most_rows + 1, np.int64), np.empty(most_rows + 1, np.uint32)
        marks = b"#%"
        if comments is not None:
            marks = comments.encode() if comments in set(punctuation) else b"\n"  # which starts no field
        fields, rows = split(
            self._text, ord(delimiter), marks[0], marks[-1], Fields(start, length, first, line)
        )
        start[fields] = length[fields] = 0  # the field -1
        self._fields = Fields(start[: fields + 1], length[: fields + 1], first[: rows + 1], line[:rows])
        self.first, self.line = first[:rows], line[:rows]
        self.width = np.diff(self._fields.first)

    def __len__(self) -> int:
        return len(self.first)

    @cached_property
    def lead(self) -> Array:
        """Each row's first byte."""
        return self.initials(self.first)

    def led_by(self, letters: str) -> Array:
        """For each row, whether it starts with one of the letters."""
        return np.logical_or.reduce([self.lead == letter for letter in letters.encode()])

    def other_than(self, *some: Array | list[int]) -> Array:
        """All rows but these."""
        is_other = np.ones(len(self), bool)
        for rows in some:
            is_other[rows] = False
        return np.flatnonzero(is_other)

    def initials(self, fields: Array) -> Array:
        letters = np.empty(len(fields), np.uint8)
        parsing.first_bytes(self._text, self._fields, np.ascontiguousarray(fields), letters)
        return letters

    def lengths(self, fields: Array) -> Array:
        return self._fields.length[fields]

    def is_quoted(self, fields: Array) -> Array:
        return self._text[self._fields.start[fields] - 1] == ord('"')

    def matching(self, pattern: re.Pattern[str], fields: Array) -> Array:
        """For each field, whether it starts with the pattern."""
        return np.array([bool(pattern.match(text)) for text in self.texts(fields)], bool)

    def column(self, rows: Array, index: int | Array) -> Array:
        """The field at this index in each row; -1 where the row is too short."""
        return self.columns(rows, index)

    def columns(self, rows: Array, *indices: int | Array) -> Array:
        """Several columns, end to end."""
        # A large file's edges are usually one block of rows, and a slice is much quicker than a gather.
        block = len(rows) > _BATCH and (rows[1:] > rows[:-1]).all() and rows[-1] - rows[0] == len(rows) - 1
        chosen = slice(rows[0], rows[-1] + 1) if block else rows
        fields = np.empty((len(indices), len(rows)), np.int64)
        for column, index in zip(fields, indices, strict=True):
            np.add(self.first[chosen], index, out=column)
            column[self.width[chosen] <= index] = -1
        return fields.ravel()

    def fields_from(self, rows: Array, skip: int = 0) -> tuple[Array, Array, Array]:
        """The rows' fields after the first `skip`; for each, its row's place in `rows`, and its rank."""
        counts = np.maximum(self.width[rows] - skip, 0)
        owner = np.repeat(np.arange(len(rows)), counts)
        rank = np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
        return self.first[rows][owner] + skip + rank, owner, rank

    def row_of(self, fields: Array) -> Array:
        return np.searchsorted(self.first, fields, side="right") - 1

    def cells(self, row: int, most: int = _MOST_CELLS) -> list[str]:
        return self.texts(self.first[row] + np.arange(min(self.width[row], most)))

    def texts(self, fields: Array) -> list[str]:
        joined = np.zeros(int(self.lengths(fields).sum()) + len(fields), np.uint8)
        parsing.join_fields(self._text, self._fields, np.ascontiguousarray(fields), joined)
        return joined.tobytes().decode().replace('""', '"').split("\0")[:-1]

    def equal_to(self, word: str, fields: Array | None = None) -> Array:
        """Those of the fields, by default all, that spell the word."""
        letters = word.encode()
        if fields is None:
            fields = np.flatnonzero(self._fields.length[:-1] == len(letters))
        fields = fields[self.lengths(fields) == len(letters)]
        for offset, letter in enumerate(letters[:_MOST_CELLS]):
            fields = fields[self._text[self._fields.start[fields] + offset] == letter]
        return fields

    def has_cell(self, word: str, rows: Array, besides: list[str] | None = None) -> bool:
        """Whether the word is a cell of these ascending rows, apart from rows whose cells are `besides`."""
        found = self.row_of(self.equal_to(word))
        found = found[np.searchsorted(rows, found) < np.searchsorted(rows, found, side="right")]
        return any(self.cells(row) != besides for row in found[:_MOST_CELLS])

    def naturals(self, fields: Array) -> Array:
        """The values of fields that are plain natural numbers, and -1 for the others."""
        values = np.empty(len(fields), np.int64)
        parsing.parse_naturals(self._text, self._fields, np.ascontiguousarray(fields), values)
        return values

    def reals(self, fields: Array) -> Array:
        """The values of fields that are plain decimal numbers, and NaN for the others."""
        values = np.empty(len(fields))
        parsing.parse_reals(self._text, self._fields, np.ascontiguousarray(fields), values)
        long = np.flatnonzero(values == parsing.TOO_LONG)
        for first in range(0, len(long), _BATCH):
            batch = long[first : first + _BATCH]
            values[batch] = np.fromiter(map(float, self.texts(fields[batch])), np.float64, len(batch))
        return values

    def weights(self, fields: Array, place: Place, warn: Warn) -> Array | None:
        """The fields as weights, 1 where empty; None if all are."""
        values = self.reals(fields)
        odd = np.flatnonzero(np.isnan(values))
        if self.lengths(fields[odd]).any():
            return weights_of_values(self.texts(fields), place, warn, decimal_comma=self.delimiter == ";")
        if len(odd) == len(fields):
            return None
        if len(odd):
            values[odd] = 1
            warn_of_missing(len(odd), place(int(odd[0])), warn)
        return values

    def distinct(self, fields: Array, naturals: Array | None = None) -> tuple[Array, Array]:
        """A number for each field, equal for equal text; and each number's first field.

        `naturals`, the fields' values if all are natural numbers, spares comparing their text.
        """
        keys = naturals
        if keys is None:
            keys = np.empty(len(fields), np.int64)
            parsing.hash_fields(self._text, self._fields, fields, keys)
        numbers, room, count = np.empty(len(fields), np.int32), 1 << (len(fields) // 8).bit_length(), -1
        while count < 0:
            slots, firsts = np.zeros((2 * room, 2), np.int64), np.empty(room, np.int64)
            count = parsing.number_keys(self._text, self._fields, fields, keys, slots, firsts, numbers)
            room *= 4
        return numbers, firsts[:count]

    def place(self, rows: Array) -> Place:
        lines = self.line[rows]  # keeps only these alive, not the whole text
        return lambda index: f"line {lines[index]}"

    def error(self, row: int, fault: str, *alternatives: Alternative) -> Misfit:
        shown = self.delimiter.join(self.cells(row, 12))
        return Misfit(f"line {self.line[row]} ({shown[:60]!r}) {fault}", *alternatives)

    def refuse(self, rows: Array, faulty: Array, fault: str, *alternatives: Alternative) -> None:
        """Raise an error that names the first of the rows that is faulty, if one is."""
        if faulty.any():
            raise self.error(rows[faulty.argmax()], fault, *alternatives)


def counts_in(cells: list[str]) -> list[int] | None:
    """The cells as counts, or None if one is something else."""
    return [int(cell) for cell in cells] if all(map(_COUNT.fullmatch, cells)) else None
