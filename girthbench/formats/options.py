"""How the user wants a file or an object read."""

import os
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import IO, Any, ClassVar

from girthbench.errors import InputError, Note
from girthbench.formats.advice import option
from girthbench.formats.names import format_named
from girthbench.formats.read_as import ReadAs
from girthbench.support.checks import true_or_false, whole_number

File = str | os.PathLike[str] | IO[Any]

DEFAULT_WEIGHT = "weight"

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " "}
_YES_OR_NO = {"yes": True, "no": False}


@dataclass(kw_only=True)
class Options:
    """The options of one reading, and what it has to tell so far."""

    format: str | None = None
    weight: Any = DEFAULT_WEIGHT
    columns: tuple[int | str, ...] | None = None  # numbers count from 0
    directed: bool = False
    bipartite: bool = False
    lifting: int | None = None
    delimiter: str | None = None  # these four are guessed where they are None
    header: bool | None = None
    skip_rows: int | None = None
    comments: str | None = None  # empty if there are none
    notes: list[Note] = field(default_factory=list)
    read_as: ReadAs = field(default_factory=ReadAs)

    labels_are_text: ClassVar[bool] = False  # in a text file, 1 and "1" are one vertex

    def warn(self, note: str) -> None:
        """Keep a warning. The kind of a plain text is the line of code that gives it."""
        if not isinstance(note, Note):
            caller = sys._getframe(1)
            note = Note(note, (caller.f_code.co_filename, caller.f_lineno))
        self.notes.append(note)

    def refuse_named_weight(self, reason: str) -> None:
        if self.weight not in (None, DEFAULT_WEIGHT):
            raise InputError(f"{option(weight=self.weight)} cannot apply: {reason}.")

    def refuse_columns(self) -> None:
        if self.columns:
            raise InputError("columns can be chosen only in a table of edges, and this is none.")

    def refuse_sides(self) -> None:
        if self.bipartite:
            raise InputError(
                f"{option(bipartite=True)} tells rows from columns, and this graph's vertices are distinct "
                "already; leave it out."
            )


# The arguments of `read_graph` after the file, which are also flags of `solve` and keys of a files entry.
FILE_DEFAULTS = {each.name: each.default for each in fields(Options) if each.name not in ("notes", "read_as")}


def file_options(**given: Any) -> Options:
    """The arguments of `read_graph`, checked and in one spelling."""
    options = Options(**given)
    options.directed = true_or_false("directed", options.directed)
    options.bipartite = true_or_false("bipartite", options.bipartite)
    if options.directed and options.bipartite:
        raise InputError(
            f"{option(directed=True)} and {option(bipartite=True)} do not go together: "
            "every arc would lead from a row to a column, so there would be no cycle."
        )
    options.format = None if options.format in (None, "auto") else format_named(options.format)
    options.weight = None if str(options.weight).lower() == "none" else str(options.weight)
    if options.columns is not None:
        options.columns = _parse_columns(options.columns)
    if options.lifting is not None:
        options.lifting = whole_number("lifting", options.lifting, 1)
    if options.delimiter is not None:
        options.delimiter = _parse_delimiter(options.delimiter)
    if options.header is not None:
        options.header = true_or_false("header", _YES_OR_NO.get(str(options.header), options.header))
    if options.skip_rows is not None:
        options.skip_rows = whole_number("skip_rows", options.skip_rows, 0)
    if options.comments is not None:
        if not isinstance(options.comments, str) or re.search(r"\s", options.comments):
            raise InputError(
                f"comments must be a mark without blanks, such as '#', or 'none'; not {options.comments!r}."
            )
        options.comments = "" if options.comments.lower() == "none" else options.comments
    return options


def _parse_delimiter(delimiter: object) -> str:
    mark = _DELIMITER_NAMES.get(str(delimiter), str(delimiter))
    if not re.fullmatch(r"[\t !#-~]", mark):
        raise InputError(
            f"delimiter must be 'tab', 'space', or one ASCII character other than a quote; not {delimiter!r}."
        )
    return mark


def _parse_columns(columns: str | Iterable[int | str]) -> tuple[int | str, ...]:
    words = (
        columns.split(",") if isinstance(columns, str) else columns if isinstance(columns, Iterable) else ()
    )
    texts = [str(word).strip() for word in words]
    parsed = tuple(int(text) - 1 if re.fullmatch(r"-?[0-9]{1,9}", text) else text for text in texts)
    if (
        len(parsed) not in (2, 3)
        or len(set(parsed)) < len(parsed)
        or any(column == "" or (isinstance(column, int) and column < 0) for column in parsed)
    ):
        raise InputError(
            f"columns must be the two ends and, if any, the weight: different names, or numbers from 1, "
            f"as in {option(columns=[2, 3, 4])}; not {columns!r}."
        )
    return parsed
