"""In the driver: follow the time and memory of a worker and of the processes that it starts."""

import time

import psutil

from girthbench.isolation.protocol import LAP_SECONDS, SLACK_BYTES, Clock, Limits, Reply, WatchChildren
from girthbench.support.processes import Descendants, own_bytes
from girthbench.support.waiting import is_disturbed, queued_seconds

_POLL_SECONDS = 0.05
_CLOSEST_POLL_SECONDS = 0.004
_LONGEST_PAUSE = 900.0


class Watch:
    """An account of what a worker has used on its present request."""

    def __init__(self, pid: int) -> None:
        self._process = psutil.Process(pid)
        self._descendants = Descendants(pid)
        self._baseline: int | None = None
        self._queued_at_start: float | None = None

    def begin(self, limits: Limits) -> None:
        self.limits = limits
        self._since = time.monotonic()
        self._paused_seconds = 0.0
        self._restart()
        self._paused = False
        self.hear(WatchChildren({}, closely=False))

    def hear(self, message: Clock | Limits | WatchChildren) -> None:
        if isinstance(message, WatchChildren):
            self._children, self._childrens_peak = message, 0
            return
        self._count_time()
        if isinstance(message, Limits):
            self.limits = message
            self._restart()
            return
        self._paused, self._baseline = message.action == "pause", message.baseline
        if message.action == "restart":
            self._restart()

    def seconds_to_next_look(self) -> float:
        """A child's peak is lost when it ends, so a close watch misses at most the last 2.5% of its time."""
        if self._children.closely:
            return min(max(self._running_seconds / 40, _CLOSEST_POLL_SECONDS), _POLL_SECONDS)
        return _POLL_SECONDS

    def find_breach(self) -> Reply | None:
        limits = self.limits
        self._count_time()
        if self._process.status() == psutil.STATUS_ZOMBIE:
            raise EOFError  # a child of the plugin holds the connection open
        if self._queued_at_start is None:  # read only now, since most requests end before the first look
            self._queued_at_start = queued_seconds(self._process.pid)
        if self._running_seconds > limits.seconds + 2 * LAP_SECONDS:
            return limits.timed_out() | {"disturbed": self._was_disturbed()}
        if self._paused_seconds > max(_LONGEST_PAUSE, limits.seconds):
            return {"status": "error", "message": "Numba did not stop compiling"}
        if self._paused or self._baseline is None:
            return None
        used = self._process.memory_info().rss - self._baseline + self._sample_children()
        return limits.out_of_memory() if used > limits.memory_mb * 10**6 + SLACK_BYTES else None

    def childrens_peak_bytes(self) -> int:
        self._sample_children()
        return self._childrens_peak

    def _restart(self) -> None:
        self._running_seconds = 0.0
        self._queued_at_start = None

    def _was_disturbed(self) -> bool:
        """Whether it waited for a processor. With threads or children, it may have waited for those."""
        queued = queued_seconds(self._process.pid)
        if queued is None or self._process.num_threads() > 1 or self._descendants.find():
            return False
        waited = queued - (self._queued_at_start or 0.0) - self._paused_seconds
        return is_disturbed(self._running_seconds, waited)

    def _sample_children(self) -> int:
        """The bytes that they hold now, together."""
        total = 0
        for child in self._descendants.find():
            highest, now = own_bytes(child)
            if child.pid in self._children.baselines:  # its highest may be from an earlier trial
                highest = now = max(now - self._children.baselines[child.pid], 0)
            total += now
            self._childrens_peak = max(self._childrens_peak, highest, total)
        return total

    def _count_time(self) -> None:
        before, self._since = self._since, time.monotonic()
        # A long gap means that the whole job was suspended, as Slurm may do.
        passed = min(self._since - before, 1.0)
        if self._paused:
            self._paused_seconds += passed
        else:
            self._running_seconds += passed
