"""What a reader works on: a file's text, with the options that it is to be read with."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError, Note
from girthbench.formats.advice import Alternative, option
from girthbench.formats.options import DEFAULT_WEIGHT, Options
from girthbench.formats.text.delimiters import EXCEL_HINT, find_delimiter
from girthbench.formats.text.rows import Rows

TYPED_BY_HAND = 100  # rows; in a shorter table, a missing last line end is no sign of a cut
LABEL_LIKE_COMMENT = re.compile(r"(?:[#%]|//)\w")

_HEAD = 1 << 16
_COMMENT = re.compile(rb"^[ \t]*(?:[#%].*)?\n", re.MULTILINE)
_LEADING_COMMENTS = re.compile(rb"(?:[ \t]*+(?:[#%].*+)?\n)*+(?:(?:c(?:[ \t].*+)?\n){200,}+(?=p ))?")
_FENCE_OR_SLASHES = re.compile(r"```|//")
_SLASHED_LABEL = re.compile(r"//\S")
_PATH = re.compile(r"//[^ ]*(?:/|:\S)")  # such as //host/share, or Bazel's //app:main


@dataclass(kw_only=True)
class Document(Options):
    """A file's text, in which the lines that the user skips are blank."""

    text: bytes  # UTF-8 with line feeds
    first_line: int = 1  # above 1 where a long file is read in pieces
    misfits: int = field(default=0, init=False)  # lines skipped as titles, and counts that do not hold
    doubts: list[tuple[str, list[Alternative]]] = field(default_factory=list, init=False)

    labels_are_text: ClassVar[bool] = True

    @cached_property
    def head(self) -> bytes:
        """The first lines, enough to judge the format by."""
        size = _HEAD + (self.skip_rows or 0)
        end = self.text.find(b"\n", size, 16 * size)
        return self.text[: 16 * size].decode(errors="ignore").encode() if end < 0 else self.text[: end + 1]

    @cached_property
    def uncommented(self) -> bytes:
        """The first lines that are neither blank nor comments, however many of those come first."""
        comments = _LEADING_COMMENTS.match(self.text)
        start = comments.end() if comments else 0
        return _COMMENT.sub(
            b"", self._without_own_comments(self.text[start : start + len(self.head)])
        ).lstrip()

    @cached_property
    def words(self) -> Rows:
        """The text split at spaces and tabs."""
        return Rows(self.text, " ", self.comments)

    @cached_property
    def table(self) -> Rows:
        """The text split at whatever separates its columns."""
        delimiter = self.delimiter or find_delimiter(
            self._without_own_comments(self.head), bool(self.columns)
        )
        return self.words if delimiter == " " else Rows(self.text, delimiter, self.comments)

    def _without_own_comments(self, text: bytes) -> bytes:
        return (
            re.sub(rb"(?m)^[ \t]*%b.*" % re.escape(self.comments.encode()), b"", text)
            if self.comments
            else text
        )

    def data_rows(self, rows: Rows) -> Array:
        """The rows of a table or list that are no comments."""
        if self.comments is None:
            is_comment, mark = rows.led_by("#%"), _FENCE_OR_SLASHES
            marked = np.flatnonzero(rows.led_by("/`"))
            if len(marked):
                later = rows.fields_from(np.arange(len(rows)), 1)[0]
                has_such_labels = rows.matching(_SLASHED_LABEL, later[rows.initials(later) == ord("/")]).any()
                marked = marked[
                    ~rows.matching(_SLASHED_LABEL if has_such_labels else _PATH, rows.first[marked])
                ]
        else:
            is_comment, mark = np.zeros(len(rows), bool), re.compile(re.escape(self.comments))
            marked = np.flatnonzero(rows.led_by(self.comments or "\n") & ~rows.is_quoted(rows.first))
        is_comment[marked] = rows.matching(mark, rows.first[marked])
        is_comment[:1] |= bool(EXCEL_HINT.match(self.text))
        return np.flatnonzero(~is_comment)

    def account_for(self, rows: Rows, *used: Array | list[int]) -> None:
        """Note that the graph and its header are on these rows, and that the others are skipped."""
        self.read_as.skip(rows.line[rows.other_than(*used)])

    def warn_of_titles(self, rows: Rows, titles: Array | list[int]) -> None:
        if len(titles):
            self.misfits += len(titles)
            more = f" and {len(titles) - 1} more" if len(titles) > 1 else ""
            self.warn(
                f"skipped as a title: line {rows.line[titles[0]]}{more}; "
                f"{option(skip_rows='N')} says how many lines to skip"
            )

    def warn_of_comment(self, doubt: str) -> None:
        self.warn(
            f"{doubt}, but is skipped as a comment; "
            f"{option(comments='MARK')} says what starts a comment, and "
            f"{option(comments='none')} that nothing does"
        )

    def warn_of_doubt(self, note: str, alternatives: list[Alternative]) -> None:
        """Give the warning if one of the alternatives turns out to fit as well."""
        self.doubts.append((note, alternatives))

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
            self.misfits += 1
            hint = "; it may be cut short" if found < declared else ""
            self.warn(Note(f"the file declares {declared:,} {what} but lists {found:,}{hint}", (what, hint)))
