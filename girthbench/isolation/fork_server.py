"""The process that workers are forked from: `python -m girthbench.isolation.fork_server FD`.

It loads the plugins once, so a killed worker is replaced in milliseconds and with the code that the run
began with. It runs no trial itself, so it is always free to end the workers when the driver is gone.
"""

import ctypes
import gc
import math
import os
import signal
import socket
import sys
import time
import traceback
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.reduction import send_handle
from pathlib import Path
from typing import NoReturn

from girthbench.discovery import find_algorithm, load_built_ins, load_plugin_file
from girthbench.errors import InputError
from girthbench.graph import Graph
from girthbench.isolation.meter import Meter
from girthbench.isolation.protocol import SetUp, job_signals
from girthbench.support.processes import end_process_tree
from girthbench.verify import checked_cycle

_SET_PARENT_DEATH_SIGNAL = 1


def main(driver: Connection) -> None:
    workers: set[int] = set()
    signalled_at = [-math.inf]
    # Only the driver decides what a signal to the whole job means. It ends this process with SIGINT.
    for number in job_signals():
        signal.signal(number, lambda *_: signalled_at.append(time.monotonic()))
    signal.signal(signal.SIGINT, lambda *_: sys.exit(1))
    signal.pthread_sigmask(signal.SIG_UNBLOCK, job_signals())
    try:
        set_up = driver.recv()
        driver.send(_load(set_up))
        while True:
            match driver.recv():
                case "start":
                    workers.add(_start(driver, set_up))
                case "last signal":
                    driver.send(signalled_at[-1])
                case ("end", pid):
                    code = _end(pid)
                    workers.remove(pid)
                    driver.send(code)
    except (EOFError, ConnectionError):
        pass
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        for pid in workers:
            with suppress(ChildProcessError):
                _end(pid)


def _load(set_up: SetUp) -> str | None:
    """What went wrong, if anything."""
    try:
        load_built_ins()
        for path in set_up.plugin_files:
            load_plugin_file(path)
        if set_up.load_more:
            set_up.load_more()
        for name in set_up.algorithms:
            find_algorithm(name)
    except InputError as error:
        return str(error)
    # Starts Numba and loads the kernels that every trial needs.
    checked_cycle(Graph.from_edges([0, 1, 2], [1, 2, 0]), [0, 1, 2])
    gc.freeze()
    return None


def _start(driver: Connection, set_up: SetUp) -> int:
    drivers_end, workers_end = socket.socketpair()
    with drivers_end, workers_end:
        pid = os.fork()
        if pid == 0:
            driver.close()
            drivers_end.close()
            _serve(Connection(workers_end.detach()), set_up)
        # A group of its own, so that whatever a plugin starts ends with the worker.
        os.setpgid(pid, pid)
        with suppress(ConnectionError):
            driver.send(pid)
            send_handle(driver, drivers_end.fileno(), None)
    return pid


def _end(pid: int) -> int:
    """Kill a worker if it lives, with all that it started, and return its exit code."""
    end_process_tree(pid)
    return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])


def _serve(driver: Connection, set_up: SetUp) -> NoReturn:
    """A worker's whole life."""
    try:
        for number in (*job_signals(), signal.SIGINT):
            signal.signal(number, signal.SIG_DFL)
        if sys.platform == "linux":
            ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, int(signal.SIGKILL), 0, 0, 0)
            with suppress(OSError):
                # If memory runs out, Linux should take this process and spare the driver.
                Path("/proc/self/oom_score_adj").write_text("1000")
        if "PYTHONBREAKPOINT" not in os.environ:
            sys.breakpointhook = _refuse_breakpoint
        meter = Meter(driver)
        answer = set_up.responder(meter)
        while True:
            reply = answer(driver.recv())
            if reply["status"] != "ok" and meter.has_had_children():
                reply["had_children"] = True
            driver.send(reply)
    except (EOFError, ConnectionError):
        pass
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(1)


def _refuse_breakpoint(*_: object, **__: object) -> NoReturn:
    raise RuntimeError("a worker has no terminal for breakpoint(); it works in `girthbench replay --debug`")


if __name__ == "__main__":
    with suppress(SystemExit):
        main(Connection(int(sys.argv[1])))
    os._exit(0)  # without waiting for threads that a plugin started on import
