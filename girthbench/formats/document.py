"""What a reader works on: a file's text, the user's choices, and a list of warnings."""

import re
from dataclasses import dataclass
from functools import cached_property

from girthbench.errors import InputError
from girthbench.formats.advice import option
from girthbench.formats.options import Options
from girthbench.formats.text.delimiters import find_separator
from girthbench.formats.text.rows import Rows
from girthbench.formats.weights import DEFAULT_WEIGHT

_HEAD = 1 << 16
_COMMENT = re.compile(rb"^[ \t]*(?:[#%].*)?\n", re.MULTILINE)
_LEADING_COMMENTS = re.compile(rb"(?:[ \t]*+(?:[#%].*+)?\n)*+(?:(?:c(?:[ \t].*+)?\n){200,}+(?=p ))?")


@dataclass(kw_only=True)
class Document(Options):
    """A file's text with the options that it is to be read with."""

    text: bytes  # UTF-8 with line feeds
    first_line: int = 1  # above 1 where a long file is read in pieces
    separator: str | None = None  # of a table's columns, if it is known beforehand

    @cached_property
    def head(self) -> bytes:
        """The first lines, enough to judge the format by."""
        end = self.text.find(b"\n", _HEAD, 16 * _HEAD)
        return self.text[: 16 * _HEAD].decode(errors="ignore").encode() if end < 0 else self.text[: end + 1]

    @cached_property
    def words(self) -> Rows:
        """The text split at spaces and tabs."""
        return Rows(self.text)

    @cached_property
    def table(self) -> Rows:
        """The text split at whatever separates its columns."""
        separator = self.separator or find_separator(self.head, self.columns is not None)
        return self.words if separator == " " else Rows(self.text, separator)

    @cached_property
    def uncommented(self) -> bytes:
        """The first lines that are neither blank nor comments, however many of those come first."""
        comments = _LEADING_COMMENTS.match(self.text)
        start = comments.end() if comments else 0
        return _COMMENT.sub(b"", self.text[start : start + len(self.head)]).lstrip()

    def wants_unnamed_weights(self) -> bool:
        """For formats whose one weight has no name: whether to read it."""
        if self.weight is not None and self.weight.lower() != DEFAULT_WEIGHT:
            raise InputError(
                f"nothing is called {self.weight!r}, as this file has no names; "
                f"leave out {option(weight=self.weight)}."
            )
        return self.weight is not None

    def warn_if_unfinished(self) -> None:
        """A file cut inside its last number has no other sign of it."""
        if self.text[-1:] > b" ":
            self.warn("the last line has no line end; check that the file is not cut short")

    def check_count(self, what: str, declared: int, found: int) -> None:
        if declared != found:
            hint = "; it may be cut short" if found < declared else ""
            self.warn(f"the file declares {declared:,} {what} but lists {found:,}{hint}")
