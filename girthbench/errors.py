"""What can go wrong, by whose fault."""

import difflib
from collections.abc import Hashable, Iterable
from typing import Self


class InputError(ValueError):
    """A graph, a file or an argument cannot be used. The message gives the cause and the way out.

    The command line prints the message and exits with status 2.

    Examples
    --------
    >>> import girthbench as gb
    >>> try:
    ...     gb.Graph.from_edges([0], [1], [-2])
    ... except gb.InputError as error:
    ...     print(str(error).partition(";")[0])
    edge 0 has weight -2.0
    """


class NoNetworkError(InputError):
    """An input file must be downloaded, and its server cannot be reached."""


class PluginError(RuntimeError):
    """A plugin broke its contract, for example by returning vertices that are not a cycle.

    Examples
    --------
    >>> import girthbench as gb
    >>> @gb.algorithm
    ... def guess(graph):
    ...     return [0, 1, 2]
    >>> try:
    ...     gb.shortest_cycle([(0, 1), (1, 2)], "guess")
    ... except gb.PluginError:
    ...     print("refused")
    refused
    """


class InvalidCycleError(PluginError):
    """What a plugin returned is not a cycle of the graph."""


class ProgramError(PluginError):
    """A program gave no answer. The message says all; a place in Python code would not help."""

    def __init__(self, message: str, exit_code: int | None = None, error_output: str = "") -> None:
        super().__init__(message)
        self.exit_code, self.error_output = exit_code, error_output


class Skip(InputError):
    """The error that a plugin raises on a graph that it does not apply to, with the reason as its message.

    In a run, the trial gets the status `skipped`, which does not count as a failure.

    Examples
    --------
    >>> import girthbench as gb
    >>> @gb.algorithm(guarantee=1)
    ... def integers_only(graph):
    ...     if not graph.integer:
    ...         raise gb.Skip("needs integer weights")
    ...     return gb.shortest_cycle(graph).cycle
    >>> gb.shortest_cycle([(0, 1, 0.5)], "integers_only")
    Traceback (most recent call last):
    girthbench.errors.Skip: needs integer weights
    """


class GraphWarning(UserWarning):
    """A warning that the input was read, but something in it was dropped, merged or assumed.

    Examples
    --------
    >>> import warnings
    >>> import girthbench as gb
    >>> with warnings.catch_warnings(record=True, action="always", category=gb.GraphWarning) as caught:
    ...     graph = gb.Graph.from_edges([0, 1], [1, 1])
    >>> print(caught[0].message)
    loops dropped: 1
    """


class Note(str):
    """The text of a `GraphWarning`. Notes that differ only in numbers and names have the same `kind`."""

    kind: Hashable

    def __new__(cls, text: str, kind: Hashable = None) -> Self:
        note = super().__new__(cls, text)
        note.kind = kind
        return note


def unknown_name(kind: str, name: object, valid: Iterable[str]) -> InputError:
    """The error for a misspelt name, with the nearest valid one."""
    names = sorted(valid)
    by_lower = {candidate.lower(): candidate for candidate in names}
    nearest = difflib.get_close_matches(str(name).lower(), by_lower, n=1, cutoff=0.4)
    hint = f" Did you mean {by_lower[nearest[0]]!r}?" if nearest else ""
    return InputError(f"unknown {kind} {name!r}.{hint} Available: {', '.join(names) or 'none'}.")
