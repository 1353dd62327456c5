"""Inside a worker: measure what a step uses, and tell the driver when its clock should run."""

import ctypes
import os
import resource
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection

import psutil
from numba.core import event

from girthbench.isolation.protocol import (
    LAP_SECONDS,
    SLACK_BYTES,
    AskChildrensPeak,
    Clock,
    Limits,
    WatchChildren,
)
from girthbench.support.processes import Descendants, own_bytes, resident_bytes

_malloc_trim = getattr(ctypes.CDLL(None), "malloc_trim", lambda _: None)


class Meter(event.Listener):
    """A gauge of resident memory above the level at `start`, without what Numba's compiler takes.

    The driver samples the memory of child processes, since this process may be busy while they live.
    """

    def __init__(self, driver: Connection) -> None:
        self._driver = driver
        self._pid = os.getpid()
        self._descendants = Descendants(self._pid)
        self._lock = threading.Lock()
        self._pauses = 0
        self._baseline = self._peak = self._before_pause = self._told = 0
        self._lapped = 0.0
        self._has_high_water_mark = False
        event.register("numba:compiler_lock", self)

    def start(self, held: int, expect_children: bool = False) -> None:
        """Begin a step that is charged `held` bytes from the outset."""
        self._baseline, self._peak = self._level() - held, held
        if (children := self.children()) or expect_children:
            baselines = {child.pid: own_bytes(child)[1] for child in children}
            self._driver.send(WatchChildren(baselines, expect_children))
        self.lap()

    def lap(self) -> None:
        """Grant the time limit anew; seldom, since waking the driver costs more than a small trial."""
        if time.monotonic() - self._lapped > LAP_SECONDS or abs(self._baseline - self._told) > SLACK_BYTES:
            self._lapped = time.monotonic()
            self._announce("restart")

    def enter(self, limits: Limits) -> None:
        """Begin another phase, with a clock and limits of its own."""
        self._driver.send(limits)

    @contextmanager
    def pause(self) -> Iterator[None]:
        """The block counts against no limit."""
        self.on_start(None)
        try:
            yield
        finally:
            self.on_end(None)

    def peak_bytes(self) -> int:
        highest, now = resident_bytes(self._pid)
        return max(self._peak, (highest if self._has_high_water_mark else now) - self._baseline)

    def childrens_peak_bytes(self) -> int:
        self._driver.send(AskChildrensPeak())
        return int(self._driver.recv())

    def childrens_cpu_seconds(self) -> float:
        """The total so far, of those that have ended and those that still run."""
        total = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        for child in self.children():
            with suppress(psutil.Error):
                total += sum(child.cpu_times()[:4])  # its own, and that of its ended children
        return total

    def has_had_children(self) -> bool:
        return self.childrens_cpu_seconds() > 0 or bool(self.children())

    def children(self) -> list[psutil.Process]:
        if hasattr(os, "waitid"):  # one system call settles the usual case
            try:
                os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
            except ChildProcessError:
                return []
        return self._descendants.find()

    def on_start(self, _: object) -> None:
        with self._lock:
            self._pauses += 1
            if self._pauses == 1:
                self._peak, self._before_pause = self.peak_bytes(), self._level()
                self._announce("pause")

    def on_end(self, _: object) -> None:
        with self._lock:
            self._pauses -= 1
            if self._pauses == 0:
                self._baseline += self._level() - self._before_pause
                self._announce("resume")

    def _announce(self, action: str) -> None:
        if os.getpid() == self._pid:  # a plugin's forked child may use Numba too
            self._told = self._baseline
            self._driver.send(Clock(action, self._baseline))

    def _level(self) -> int:
        """Hand freed memory back, so that using it again shows; then measure peaks from here."""
        _malloc_trim(0)
        with suppress(OSError), open("/proc/self/clear_refs", "wb", buffering=0) as control:
            control.write(b"5")
            self._has_high_water_mark = True
        return resident_bytes(self._pid)[1]
