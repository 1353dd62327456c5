"""Run a program without a shell, and learn what it printed and used. `launcher_process` does the running."""

import atexit
import marshal
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from girthbench.errors import InputError, ProgramError
from girthbench.support.processes import describe_exit, end_process_tree


class Finished(NamedTuple):
    exit_code: int | None  # negative for a signal; None if it was stopped for printing too much
    seconds: float
    cpu_seconds: float
    peak_bytes: int  # of the largest of its processes
    accounts: list[float]  # the seconds that it ran and that it queued; empty if the system does not tell
    out: bytes
    err: bytes


class Launcher:
    """A helper process that runs one program at a time, and its scratch folder, which ends with it."""

    def __init__(self) -> None:
        if not hasattr(os, "fork"):
            raise InputError("executables need Linux or macOS. On Windows, use WSL.")
        self.folder = Path(tempfile.gettempdir(), f"girthbench-{secrets.token_hex(6)}").absolute()
        self._lock = threading.Lock()
        self._process = subprocess.Popen(
            [sys.executable, "-I", "-S", Path(__file__).with_name("launcher_process.py"), self.folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # a kill of our group must leave it to clean up
        )
        assert self._process.stdin
        assert self._process.stdout
        self._requests, self._replies = self._process.stdin, self._process.stdout
        atexit.register(self.close)
        os.register_at_fork(after_in_child=self._disown)
        self._receive()

    @property
    def is_open(self) -> bool:
        return not self._requests.closed and self._process.poll() is None

    def run(self, command: list[str], cwd: Path, most_output: int) -> Finished:
        with self._lock:
            pid = None
            try:
                with suppress(BrokenPipeError):  # the missing reply will tell
                    self._requests.write(marshal.dumps((command, str(cwd), dict(os.environ), most_output)))
                    self._requests.flush()
                pid = self._receive()
                code, seconds, cpu_seconds, peak, accounts = self._receive()
            except BaseException:  # Ctrl-C, or the helper was killed
                self.close()
                if pid and self._process.returncode < 0:  # it could not end the program itself
                    end_process_tree(pid)
                raise
            out, err = (
                _take(self.folder / "out", most_output if code == 0 else 4096),
                _take(self.folder / "err"),
            )
            return Finished(code, seconds, cpu_seconds, peak, accounts, out, err)

    def close(self) -> None:
        if not self._requests.closed:
            self._disown()
            self._process.wait()
            shutil.rmtree(self.folder, ignore_errors=True)

    def _disown(self) -> None:
        """The helper ends once no process holds its input open."""
        for pipe in (self._requests, self._replies):
            with suppress(OSError):
                pipe.close()

    def _receive(self) -> Any:
        try:
            return marshal.load(self._replies)
        except EOFError:
            code = self._process.wait()
            raise ProgramError(f"the program's launcher {describe_exit(code)}", code) from None


_launcher: Launcher | None = None
_starting = threading.Lock()


def shared_launcher() -> Launcher:
    global _launcher
    with _starting:
        if _launcher is None or not _launcher.is_open:
            _launcher = Launcher()
        return _launcher


def _take(path: Path, most: int = 4096) -> bytes:
    """The end of a file, which is then removed."""
    with path.open("rb") as file:
        path.unlink()
        file.seek(max(file.seek(0, os.SEEK_END) - most, 0))
        return file.read()
