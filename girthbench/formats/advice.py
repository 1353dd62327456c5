"""Name a reading option in a message the way that the caller would write it.

A message says `f"pass {option(columns=[1, 2, 3])}"`. That reads `columns=[1, 2, 3]` in Python, and
`--columns 1,2,3` inside `with advice_in(as_flags)`.
"""

import os
import shlex
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from girthbench.errors import GraphWarning, InputError

Syntax = Callable[[dict[str, Any]], str]

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep
# Values that stand for something of the user's choosing.
_PLACEHOLDERS = ("NAME", "MARK", "N", "Z", ["FROM", "TO", "WEIGHT"])


def as_keywords(options: dict[str, Any]) -> str:
    """The options as arguments of a Python function."""
    return ", ".join(f"{key}={_as_python(value)}" for key, value in options.items())


def _as_python(value: Any) -> str:
    return repr(value).replace("'", "") if value in _PLACEHOLDERS else repr(value)


def as_flags(options: dict[str, Any]) -> str:
    """The options as flags of a command."""
    flags = []
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if key == "header":
            value = "yes" if value else "no"
        elif isinstance(value, list):
            value = ",".join(map(str, value))
        flags.append(
            flag if value is True else f"{flag} {shlex.quote('none' if value is None else str(value))}"
        )
    return " ".join(flags)


_syntax: ContextVar[Syntax] = ContextVar("syntax", default=as_keywords)


@contextmanager
def advice_in(syntax: Syntax) -> Iterator[None]:
    """Within this block, errors and warnings name options as `syntax` spells them."""
    token = _syntax.set(syntax)
    try:
        yield
    finally:
        _syntax.reset(token)


def option(**options: Any) -> str:
    """One or more of `read_graph`'s options, as the caller would write them."""
    return _syntax.get()(options)


class Alternative(NamedTuple):
    """Another way to read a file. It is offered only after it has been tried."""

    condition: str  # what the file would have to be
    options: dict[str, Any]
    stand_ins: dict[str, Any] | None = None  # to try in place of placeholders such as Z


class Misfit(InputError):
    """The file does not fit the way that it is being read, and may fit one of the alternatives."""

    def __init__(self, message: str, *alternatives: Alternative) -> None:
        super().__init__(message)
        self.alternatives = alternatives


EDGE_INDEX = (
    " If these are the sources and the targets, as in the edge_index of PyTorch Geometric, "
    "use their transpose, edge_index.T, which has one edge a row."
)
AS_EDGES = Alternative("each line is one edge", {"format": "edgelist"})
AS_MATRIX = Alternative("it is an adjacency matrix", {"format": "matrix"})
AS_BASE_MATRIX = Alternative(
    "it is the base matrix of a quasi-cyclic code with the lifting size Z",
    {"format": "qc", "lifting": "Z"},
    {"lifting": 1},
)
AS_TWO_SIDES = Alternative(
    "its rows and columns are two sides, as in a parity-check matrix", {"bipartite": True}
)
AS_MATRIX_OF_TWO_SIDES = Alternative(AS_TWO_SIDES.condition, {"format": "matrix", "bipartite": True})


def warn_caller(note: str) -> None:
    """Give a `GraphWarning` that points at the line which called into girthbench."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(note, GraphWarning, stacklevel=level)
