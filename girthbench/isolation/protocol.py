"""What the driver (the process that the user started) and a worker say to each other, whatever the task."""

import signal
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

# A worker answers each request with a dict that has a `status`, and a `message` unless that is "ok".
# A failure may have the `exit_code` of the process that caused it, and `replace_worker` if none can follow.
# The driver adds its `failed_phase`.
Reply = dict[str, Any]
FAULTS = ("error", "invalid", "violation")  # the statuses that blame a plugin

# A worker's `Clock` messages may lag by this much, so the driver allows as much beyond a limit.
LAP_SECONDS = 0.05
SLACK_BYTES = 10**6
_UNTIMED_EXTRA_SECONDS = 10
_ITEMS_PER_EXTRA_SECOND = 50_000


def job_signals() -> tuple[int, ...]:
    """What a shutdown or a cluster may send to every process of a job."""
    return signal.SIGTERM, signal.SIGHUP, signal.SIGUSR1, signal.SIGUSR2


class Limits(NamedTuple):
    """What one phase of a request may use. A worker sends new ones when it enters another phase."""

    seconds: float
    memory_mb: int
    phase: str = "search"

    def for_untimed(self, phase: str, items: int) -> "Limits":
        """For work on so many vertices and edges that is not the search, which `seconds` is meant for."""
        extra = _UNTIMED_EXTRA_SECONDS + items // _ITEMS_PER_EXTRA_SECOND
        return Limits(self.seconds + extra, self.memory_mb, phase)

    def timed_out(self) -> Reply:
        message = f"not finished after {self.seconds:g} s"
        return {"status": "timeout", "message": message, "limit_seconds": self.seconds}

    def out_of_memory(self) -> Reply:
        return {"status": "memory", "message": f"needed more than {self.memory_mb:,} MB"}


class SetUp(NamedTuple):
    """The driver's first message to the fork server."""

    # Each worker calls this with its `Meter`, and gets the function that answers requests.
    responder: Callable[..., Callable[[Any], Reply]]
    plugin_files: list[Path]
    algorithms: list[str]  # names that must be known once all is loaded
    load_more: Callable[[], object] | None = None  # registers plugins that have no file


class Clock(NamedTuple):
    """From a worker at work: "restart" the time limit, or "pause" and "resume" it while Numba compiles."""

    action: str
    baseline: int  # resident bytes that do not count against the memory limit


class WatchChildren(NamedTuple):
    """From a worker: measure the memory of my child processes from now on."""

    baselines: dict[int, int]  # the bytes that do not count, for each process that is there already
    closely: bool


class AskChildrensPeak(NamedTuple):
    """From a worker, which then waits for the number of bytes."""
