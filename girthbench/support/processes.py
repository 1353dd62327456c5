"""Find, measure and end the processes that a process has started."""

import os
import re
import signal
import sys
import time
from contextlib import suppress

import psutil

_RESIDENT = re.compile(rb"VmHWM:\s*(\d+) kB\s+VmRSS:\s*(\d+) kB")
SECONDS_TO_CLEAN_UP = 2.0


class Descendants:
    """The processes that a process starts from now on, directly or not.

    Each look examines only the machine's new processes, and so is cheap enough to repeat many times a second.
    """

    def __init__(self, pid: int) -> None:
        self._root = pid
        self._seen = set(psutil.pids())
        self._found: dict[int, psutil.Process] = {}

    def find(self) -> list[psutil.Process]:
        pids = set(psutil.pids())
        # Parents come before their children, also when process ids have wrapped around.
        newest = max(self._found, default=self._root)
        for pid in sorted(pids - self._seen, key=lambda pid: (pid < newest, pid)):
            with suppress(psutil.Error, OSError):
                process = psutil.Process(pid)
                # An orphan has another parent, but stays in its group.
                if {process.ppid(), os.getpgid(pid)} & {self._root, *self._found}:
                    self._found[pid] = process
        self._seen = pids
        self._found = {pid: process for pid, process in self._found.items() if pid in pids}
        return list(self._found.values())


def resident_bytes(pid: int) -> tuple[int, int]:
    """The highest and the present resident size. Only Linux knows the highest."""
    with suppress(OSError), open(f"/proc/{pid}/status", "rb", buffering=0) as status:
        if sizes := _RESIDENT.search(status.read(8192)):
            return 1024 * int(sizes[1]), 1024 * int(sizes[2])
    now = psutil.Process(pid).memory_info().rss
    return now, now


def own_bytes(process: psutil.Process) -> tuple[int, int]:
    """As `resident_bytes`, but without what a forked process still shares with its parent."""
    with suppress(psutil.Error):
        parent = psutil.Process(process.ppid())
        if process.cmdline() != parent.cmdline():
            return resident_bytes(process.pid)
        # Between vfork and exec, a child shows all of its parent's memory as its own.
        if process.memory_info() != parent.memory_info():
            private = process.memory_full_info().uss
            return private, private
    return 0, 0


def end_process_tree(pid: int) -> None:
    """Kill a process and its group. Descendants that have left the group get a moment to clean up first."""
    descendants = []
    with suppress(psutil.Error):
        descendants = psutil.Process(pid).children(recursive=True)
    for kill in (os.killpg, os.kill):
        with suppress(ProcessLookupError, PermissionError):
            kill(pid, signal.SIGKILL)
    for stop in (signal.SIGTERM, signal.SIGKILL):
        for process in descendants:
            with suppress(psutil.Error):
                process.send_signal(stop)
        deadline = time.monotonic() + SECONDS_TO_CLEAN_UP
        while any(map(_is_running, descendants)) and time.monotonic() < deadline:
            time.sleep(0.005)


def _is_running(process: psutil.Process) -> bool:
    with suppress(psutil.Error):
        return bool(process.status() != psutil.STATUS_ZOMBIE)
    return False


def fatal_signal(code: int | None) -> int | None:
    """The signal that an exit code stands for, if any. A shell adds 128 to the signal's number."""
    if code is None or 0 <= code <= 128:
        return None
    return -code if code < 0 else code - 128


def describe_exit(code: int) -> str:
    """How a process ended, from an exit code that is negative for a signal."""
    if code >= 0:
        return f"exited with status {code}"
    return "was killed by " + next((one.name for one in signal.Signals if one == -code), f"signal {-code}")


if __name__ == "__main__":  # as the launcher of programs runs this file
    end_process_tree(int(sys.argv[1]))
