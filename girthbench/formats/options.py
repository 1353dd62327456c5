"""How the user wants a file or an object read."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import IO, Any

from girthbench.errors import InputError
from girthbench.formats.advice import option
from girthbench.formats.names import format_named
from girthbench.support.checks import true_or_false, whole_number

File = str | os.PathLike[str] | IO[Any]

DEFAULT_WEIGHT = "weight"


@dataclass(kw_only=True)
class Options:
    """The options of one reading, and the warnings that it has given so far."""

    format: str | None = None
    weight: Any = DEFAULT_WEIGHT
    columns: tuple[int | str, ...] | None = None  # numbers count from 0
    directed: bool = False
    bipartite: bool = False
    lifting: int | None = None
    notes: list[str] = field(default_factory=list)

    def warn(self, note: str) -> None:
        self.notes.append(note)

    def refuse_named_weight(self, reason: str) -> None:
        if self.weight not in (None, DEFAULT_WEIGHT):
            raise InputError(f"weight={self.weight!r} cannot apply: {reason}.")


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
    return options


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
