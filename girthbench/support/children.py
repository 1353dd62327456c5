"""Code that was not imported by name, for the processes that a plugin starts with `multiprocessing`.

Under the start methods `spawn` and `forkserver`, such a process begins empty, and finds functions by name.
"""

import multiprocessing
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


def repeat_in_children(key: str, load: Callable[[], object]) -> None:
    """Have each child call `load`, which must be picklable, before its work. A later call replaces a key."""
    # A child is sent a pickle of its parent's settings, and reads it before the function that it is to run.
    multiprocessing.current_process()._config[f"girthbench {key}"] = _CalledOnArrival(load)  # type: ignore[attr-defined]


@dataclass(frozen=True)
class _CalledOnArrival:
    load: Callable[[], object]

    def __reduce__(self) -> tuple[Any, ...]:
        return _arrive, (self.load,)


def _arrive(load: Callable[[], object]) -> _CalledOnArrival:
    load()
    return _CalledOnArrival(load)  # for the child's own children
