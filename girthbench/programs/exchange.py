"""What passes between girthbench and a program: the graph's file, and the lines that it prints."""

import math
import os
import re
import tempfile
import weakref
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from girthbench.errors import PluginError, ProgramError, Skip
from girthbench.plugins import ProgramRun
from girthbench.programs.launcher import Finished, shared_launcher
from girthbench.support.processes import describe_exit
from girthbench.support.waiting import is_disturbed, waited_seconds

if TYPE_CHECKING:
    from girthbench.graph import Graph

_EDGES_AT_ONCE = 50_000
_LONGEST_TAIL = 300
_STARTING_SECONDS = 0.0005  # for which a new process may queue behind its own launcher
# `seconds: 0.12` or `Work=5`: surely meant for us, and the figure would be lost without a word.
_MISSPELT = re.compile(
    r"\s*(seconds|work|guarantee)(?:\s*[:=]\s*|\s+)([\d.]+(?:e[-+]?\d+)?)\s*", re.IGNORECASE
)


class GraphFile:
    """A graph as a program reads it. The file is removed with this object, or when the process ends."""

    def __init__(self, graph: "Graph") -> None:
        self.n, self.directed = graph.n, graph.directed
        descriptor, name = tempfile.mkstemp(".txt", "graph-", shared_launcher().folder)
        self.path = Path(name)
        weakref.finalize(self, _remove, self.path, os.getpid())
        u, v, weights = graph.edges()
        columns = u, v, weights.astype("int64") if graph.integer else weights
        with open(descriptor, "w", encoding="ascii") as file:
            file.write(f"{graph.n} {graph.m}\n")
            for first in range(0, graph.m, _EDGES_AT_ONCE):
                rows = zip(
                    *(column[first : first + _EDGES_AT_ONCE].tolist() for column in columns), strict=True
                )
                file.write("".join([f"{tail} {head} {weight!r}\n" for tail, head, weight in rows]))
        self._as_written = self._stamp()

    @property
    def is_intact(self) -> bool:
        """Whether no program has changed or removed the file."""
        return self.path.exists() and self._stamp() == self._as_written

    def _stamp(self) -> tuple[int, ...]:
        facts = self.path.stat()
        return facts.st_ino, facts.st_size, facts.st_mtime_ns


def read_answer(program: str, finished: Finished) -> ProgramRun:
    """Raises `ProgramError`, with the end of what the program printed, if it gave no answer."""
    try:
        if finished.exit_code != 0:
            code = finished.exit_code
            raise PluginError("was stopped for printing too much" if code is None else describe_exit(code))
        cycle, numbers = _read_lines(finished.out.decode("utf-8-sig", errors="replace").splitlines())
        # Its clock may add up its threads, and tick in whole seconds.
        if numbers.get("seconds", 0) > max(finished.seconds, finished.cpu_seconds) + 1:
            raise PluginError(
                f"printed `seconds {numbers['seconds']}`, but ran for only {finished.seconds:.2g} s; "
                "is that another unit?"
            )
    except PluginError as fault:
        streams = {"output": finished.out, "error output": finished.err}
        tails = [f"; its {name} ends with {_tail(text)!r}" for name, text in streams.items() if text.strip()]
        message = f"{program} {fault}{''.join(tails)}"
        raise ProgramError(message, finished.exit_code, finished.err.decode(errors="replace")) from None
    own_seconds, work = numbers.pop("seconds", None), numbers.pop("work", None)
    return ProgramRun(
        cycle,
        None if work is None else round(work),
        numbers.pop("guarantee", None),
        numbers,
        seconds=finished.seconds if own_seconds is None else float(own_seconds),
        own_clock=own_seconds is not None,
        wall_seconds=finished.seconds,
        cpu_seconds=finished.cpu_seconds,
        peak_bytes=finished.peak_bytes,
        disturbed=_was_disturbed(finished),
    )


def _was_disturbed(finished: Finished) -> bool | None:
    if not finished.accounts:
        return None
    waited = waited_seconds(finished.seconds, finished.cpu_seconds, *finished.accounts)
    return is_disturbed(finished.seconds, waited - _STARTING_SECONDS)


def _read_lines(lines: list[str]) -> tuple[list[int], dict[str, float]]:
    """The cycle and the named numbers. Lines of any other shape are the program's own business."""
    cycles, numbers = [], {}
    for name, *words in filter(None, map(str.split, lines)):
        number = _as_number(words[0]) if len(words) == 1 else None
        if name == "cycle":
            cycles.append(words)
        elif name == "skip":
            raise Skip(" ".join(words) or "the program declined the graph")
        elif name in ("seconds", "work", "guarantee") and (number is None or number < 0):
            raise PluginError(f"printed `{name}` without one number of at least 0 after it")
        elif number is not None and name.isidentifier():
            numbers[name] = number
    for near in filter(None, map(_MISSPELT.fullmatch, lines)):
        if near[1].lower() not in numbers:
            raise PluginError(f"printed `{near[0].strip()}`, which must read `{near[1].lower()} {near[2]}`")
    if len(cycles) != 1:
        raise PluginError(f"printed {len(cycles) or 'no'} lines that begin with `cycle`, where one is needed")
    try:
        return list(map(int, cycles[0])), numbers
    except ValueError:
        raise PluginError("printed something other than vertex numbers after `cycle`") from None


def _as_number(word: str) -> float | None:
    for parse in (int, float):
        with suppress(ValueError, OverflowError):
            if math.isfinite(number := parse(word)):
                return number
    return None


def _tail(text: bytes) -> str:
    return text.rstrip()[-_LONGEST_TAIL:].decode(errors="replace")


def _remove(path: Path, owner: int) -> None:
    if os.getpid() == owner:  # not in a forked child
        path.unlink(missing_ok=True)
