"""The driver's side of isolation: ask a worker process, and kill it when it passes a limit."""

import os
import select
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import suppress
from multiprocessing import reduction
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Self

import psutil

import girthbench
from girthbench.errors import InputError, PluginError
from girthbench.isolation.protocol import (
    FAULTS,
    AskChildrensPeak,
    Clock,
    Limits,
    Reply,
    SetUp,
    job_signals,
)
from girthbench.isolation.watch import Watch
from girthbench.support import cgroups
from girthbench.support.processes import SECONDS_TO_CLEAN_UP, describe_exit, end_process_tree, fatal_signal

_ONE_THREAD = ("MKL", "NUMBA", "NUMEXPR", "OMP", "OPENBLAS", "RAYON")
_SIGNAL_SPREAD_SECONDS = 1.0  # from the first process of a job that gets a signal to the last
_LEAST_PATIENCE_SECONDS = 0.1


class ForkServer:
    """A source of worker processes, for any thread. Leaving the `with` block ends them all."""

    def __init__(self, set_up: SetUp) -> None:
        if not hasattr(os, "fork"):
            raise InputError("worker processes need Linux or macOS. On Windows, use WSL.")
        self._set_up = set_up
        self._lock = threading.Lock()
        self._living: set[int] = set()

    def __enter__(self) -> Self:
        ours, theirs = socket.socketpair()
        # It inherits the mask, and so outlives these signals even before it has set its handlers.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, job_signals())
        try:
            # A session of its own: Ctrl-C, or a kill of the driver's group, must leave it to clean up.
            self._process = subprocess.Popen(
                [sys.executable, "-u", "-P", "-m", f"{__package__}.fork_server", str(theirs.fileno())],
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                env=_environment(),
                start_new_session=True,
            )
        finally:
            theirs.close()
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        self._link = Connection(ours.detach())
        try:
            if problem := self._ask(self._set_up):
                raise InputError(str(problem))
        except BaseException:
            self._process.kill()
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self._process.send_signal(signal.SIGINT)
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(2 + SECONDS_TO_CLEAN_UP * len(self._living))
        if self._process.poll() != 0:
            self._process.kill()  # it could not end the workers itself
            for pid in list(self._living):
                end_process_tree(pid)
        self._process.wait()
        with self._lock:
            self._link.close()

    def start(self) -> tuple[int, Connection]:
        with self._lock:
            pid = self._ask("start")
            self._living.add(pid)
            return pid, Connection(reduction.recv_handle(self._link))

    def end(self, pid: int) -> int:
        """Kill the worker if it lives, and return its exit code."""
        with self._lock:
            code = self._ask(("end", pid))
            self._living.discard(pid)
            return code

    def last_signal(self) -> float:
        """When the whole job was last signalled, as by a shutdown or when Slurm preempts it."""
        with self._lock:
            return float(self._ask("last signal"))

    def _ask(self, message: object) -> int:
        try:
            self._link.send(message)
            answer: int = self._link.recv()
        except (EOFError, OSError):
            advice = "Run the same command again to go on."
            raise PluginError(f"the workers were stopped from outside. {advice}") from None
        return answer


class Worker:
    """One process at a time, replaced whenever it dies or is killed."""

    def __init__(self, fork_server: ForkServer) -> None:
        self._fork_server = fork_server
        self._link: Connection | None = None
        self._patience = _SIGNAL_SPREAD_SECONDS
        self._oom_kills, self._oom_kills_read_at = 0, float("-inf")

    @property
    def is_alive(self) -> bool:
        return self._link is not None

    def ask(self, request: object, limits: Limits) -> Reply:
        """The reply always has a `status`, whatever happens to the process."""
        while True:
            if reply := self.try_once(request, limits):
                return reply

    def try_once(self, request: object, limits: Limits) -> Reply | None:
        """The reply, or None if a signal to the whole job got in the way. The process is then replaced."""
        began = time.monotonic()
        reply = self._exchange(request, limits)
        cause = fatal_signal(reply.get("exit_code"))
        # A signal to a child can show as any fault: an exception, an exit status, a cycle that is missing.
        had_children = reply.pop("had_children", False)
        may_be_a_signal = had_children or cause in (*job_signals(), signal.SIGINT, signal.SIGKILL)
        if reply["status"] in FAULTS and self._was_interrupted(may_be_a_signal, time.monotonic() - began):
            self._end()
            return None
        if cause == signal.SIGKILL and cgroups.oom_kills() > self._oom_kills:
            reply = {"status": "memory", "message": "the system ran out of memory and killed it"}
            self._end()
        if reply.pop("replace_worker", False):
            self._end()
        if reply["status"] in ("timeout", "memory", "error"):
            reply["failed_phase"] = self._watch.limits.phase
        return reply

    def _exchange(self, request: object, limits: Limits) -> Reply:
        is_new = self._link is None
        if is_new or time.monotonic() > self._oom_kills_read_at + 1:
            self._oom_kills, self._oom_kills_read_at = cgroups.oom_kills(), time.monotonic()
        try:
            link = self._link or self._start()
            self._watch.begin(limits)
            link.send(request)
            return self._await_reply(link)
        except (EOFError, OSError, psutil.NoSuchProcess):
            if not self.is_alive:
                raise
            time.sleep(0.05)  # lets it finish dying, so that the exit code is its own
            code = self._end()
            return {"status": "error", "message": f"the process {describe_exit(code)}", "exit_code": code}

    def _start(self) -> Connection:
        self._started = time.monotonic()
        self._pid, self._link = self._fork_server.start()
        self._watch = Watch(self._pid)
        self._poller = select.poll()
        self._poller.register(self._link, select.POLLIN)
        return self._link

    def _await_reply(self, link: Connection) -> Reply:
        watch = self._watch
        while True:
            # A message that is waiting is read first, so a driver that was suspended kills nobody.
            if self._poller.poll(1000 * watch.seconds_to_next_look()):
                message = link.recv()
                if isinstance(message, dict):
                    return message
                if isinstance(message, AskChildrensPeak):
                    link.send(watch.childrens_peak_bytes())
                else:
                    watch.hear(message)
                if not (isinstance(message, Clock) and message.action == "resume"):
                    continue
            if breach := watch.find_breach():
                return breach | {"replace_worker": True}

    def _was_interrupted(self, may_be_a_signal: bool, seconds: float) -> bool:
        """Whether a fault after so many seconds came with a signal to the whole job, and is not the plugin's.

        The job's processes are signalled one by one, and the fork server may be the first or the last.
        """
        wait = min(max(self._patience, seconds), _SIGNAL_SPREAD_SECONDS) if may_be_a_signal else 0.0
        deadline = time.monotonic() + wait
        while self._fork_server.last_signal() < self._started - _SIGNAL_SPREAD_SECONDS:
            if time.monotonic() >= deadline:
                if may_be_a_signal:  # so that a plugin that fails at once, every time, holds up no run
                    self._patience = max(self._patience / 2, _LEAST_PATIENCE_SECONDS)
                return False
            time.sleep(0.02)
        return True

    def _end(self) -> int:
        link, self._link = self._link, None
        if link is None:
            return 0
        with link:
            return self._fork_server.end(self._pid)


def _environment() -> dict[str, str]:
    """One thread, one hash seed, and the same modules as the driver finds."""
    one_thread = {f"{library}_NUM_THREADS": "1" for library in _ONE_THREAD} | {"VECLIB_MAXIMUM_THREADS": "1"}
    path = [os.path.abspath(entry) for entry in sys.path]
    home = str(Path(girthbench.__file__).parent.parent)
    search = os.pathsep.join(path if home in path else [*path, home])
    return os.environ | one_thread | {"PYTHONHASHSEED": "0", "PYTHONPATH": search}
