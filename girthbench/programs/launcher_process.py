"""A small process that runs programs for its owner: `python -I -S launcher_process.py FOLDER`.

Linux charges a new program with the memory of the process that forked it, so only a small parent can learn a
program's true peak; that is why this file imports so little. It also outlives its owner, to kill the program
and remove the scratch folder even if the owner was killed. Messages are marshalled, on the standard streams.
"""

import marshal
import os
import select
import signal
import sys
import time

_NOT_STARTED = 127
_END_PROCESS_TREE = os.path.join(os.path.dirname(__file__), os.pardir, "support", "processes.py")


def main(folder: str) -> None:
    child_ended, wake = os.pipe()
    os.set_blocking(wake, False)
    signal.set_wakeup_fd(wake)
    signal.signal(signal.SIGCHLD, lambda *_: None)
    for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGUSR1, signal.SIGUSR2):
        # Acts as if the owner had hung up. An exception could cut the cleaning short.
        signal.signal(number, lambda *_: os.dup2(os.open(os.devnull, os.O_RDONLY), 0))
    os.mkdir(folder, 0o700)
    try:
        _send(None)
        while True:
            _send(_run(folder, child_ended, *marshal.load(sys.stdin.buffer)))
    except (EOFError, BrokenPipeError):
        pass
    finally:
        import shutil

        shutil.rmtree(folder, ignore_errors=True)


def _run(
    folder: str, child_ended: int, command: list[str], cwd: str, environment: dict[str, str], most_output: int
) -> tuple[int | None, float, float, int, list[float]]:
    """The exit code (None if it printed too much), wall and CPU seconds, peak bytes, and the accounts."""
    outputs = [os.open(f"{folder}/{name}", os.O_WRONLY | os.O_CREAT | os.O_TRUNC) for name in ("out", "err")]
    began = time.perf_counter()
    if (pid := os.fork()) == 0:
        _become(command, cwd, environment, outputs)
    try:
        _send(pid)
        while True:
            accounts = _read_accounts(pid)  # they vanish once the process has been waited for
            if (ended := os.wait4(pid, os.WNOHANG))[0]:
                break
            ready = select.select([0, child_ended], [], [], 0.05)[0]
            if 0 in ready:  # the owner is gone, or has hung up
                raise EOFError
            if ready:
                os.read(child_ended, 4096)
            elif sum(os.fstat(output).st_size for output in outputs) > most_output:
                return None, 0.0, 0.0, 0, []
        seconds, (_, status, used) = time.perf_counter() - began, ended
    finally:
        _kill(pid)
        for output in outputs:
            os.close(output)
    peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return os.waitstatus_to_exitcode(status), seconds, used.ru_utime + used.ru_stime, peak, accounts


def _read_accounts(pid: int) -> list[float]:
    """The seconds for which its main thread has run, and has queued for a processor. Only Linux tells."""
    try:
        with open(f"/proc/{pid}/schedstat", "rb", buffering=0) as accounts:
            return [int(word) / 1e9 for word in accounts.read(100).split()[:2]]
    except OSError:
        return []


def _become(command: list[str], cwd: str, environment: dict[str, str], outputs: list[int]) -> None:
    try:
        os.setpgid(0, 0)
        for stream, file in enumerate([os.open(os.devnull, os.O_RDONLY), *outputs]):
            os.dup2(file, stream)
        for number in (signal.SIGPIPE, signal.SIGXFSZ):  # Python ignores these
            signal.signal(number, signal.SIG_DFL)
        os.chdir(cwd)
        os.execve(command[0], command, environment)
    except (OSError, ValueError) as error:
        os.write(2, f"it could not be started: {error}".encode(errors="replace"))
    finally:
        os._exit(_NOT_STARTED)


def _kill(pid: int) -> None:
    """End the program if it still runs, and whatever it has left running in its group."""
    try:
        is_running = not os.waitpid(pid, os.WNOHANG)[0]
    except ChildProcessError:
        is_running = False
    if is_running:
        # In a process of its own, since psutil would make this one larger.
        os.spawnv(os.P_WAIT, sys.executable, [sys.executable, "-P", _END_PROCESS_TREE, str(pid)])
        os.kill(pid, signal.SIGKILL)
        os.waitpid(pid, 0)
    try:  # noqa: SIM105 (contextlib would make this process larger)
        os.killpg(pid, signal.SIGKILL)
    except OSError:
        pass


def _send(message: int | tuple[object, ...] | None) -> None:
    os.write(1, marshal.dumps(message))  # type: ignore[arg-type]


if __name__ == "__main__":
    main(sys.argv[1])
    sys.exit(128 + signal.SIGTERM)  # an owner that still listens did not ask for this end
