"""Tell when a measurement waited for a processor, and so took too long. Only Linux keeps the accounts."""

import os
import time
from typing import NamedTuple

_MOST_WAITING_SHARE = 0.2
_NEGLIGIBLE_SECONDS = 20e-6


def is_disturbed(seconds: float, waited: float) -> bool:
    """Whether so much waiting spoils a time of `seconds`."""
    return waited > max(_MOST_WAITING_SHARE * seconds, _NEGLIGIBLE_SECONDS)


def queued_seconds(pid: int) -> float | None:
    """For how long the process's main thread has so far been ready to run, but not running."""
    try:
        with open(f"/proc/{pid}/schedstat", "rb", buffering=0) as accounts:
            return int(accounts.read(100).split()[1]) / 1e9
    except (OSError, IndexError):
        return None


def waited_seconds(seconds: float, cpu_seconds: float, ran: float, queued: float) -> float:
    """The waiting of a call whose main thread `ran` and `queued` so long, if others are to blame for it.

    The thread may have queued behind the call's own threads and processes, so their CPU time is taken off.
    """
    return min(queued - max(cpu_seconds - ran, 0.0), seconds - cpu_seconds)


class Accounts(NamedTuple):
    """The scheduler's figures for this process's main thread, at the start of a call."""

    ran: float
    queued: float | None
    sleeps: int

    @classmethod
    def now(cls) -> "Accounts":
        import resource  # not on Windows, where only the rest of this file is used

        sleeps = resource.getrusage(resource.RUSAGE_SELF).ru_nvcsw
        return cls(time.thread_time(), queued_seconds(os.getpid()), sleeps)

    def waited_since(self, seconds: float, cpu_seconds: float) -> float | None:
        """The waiting of the call that has just ended, or None if the system does not tell."""
        end = self.now()
        if self.queued is None or end.queued is None:
            return None
        if end.sleeps == self.sleeps:
            # It wanted a processor throughout. This also shows what the host of a virtual machine took.
            return seconds - cpu_seconds
        return waited_seconds(seconds, cpu_seconds, end.ran - self.ran, end.queued - self.queued)
