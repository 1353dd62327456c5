"""Streams in cp1252, as a pipe on Windows is, and a system without fork()."""

import os
import subprocess
import sys

import pytest

from girthbench.cli import COMMANDS

EVERY_COMMAND = """
import contextlib, sys
from pathlib import Path
from girthbench.cli import COMMANDS, main
from girthbench.store.rows import read_trials

for command in COMMANDS:
    with contextlib.suppress(SystemExit):
        main([command, "--help"])
assert main(["list"]) == 0
assert main(["solve", "Łódź.txt"]) == 0
assert main(["solve", "Москва.txt"]) == 2
assert main(["generate", "ring", "n=5", "-o", "Łuk.gr"]) == 0
assert main(["run", "files=Łódź.txt", "algorithms=textbook", "out=Łup"]) == 0
assert main(["report", "Łup"]) == 0
assert main(["compare", "Łup", "Łup"]) == 0
assert main(["replay", "Łup", read_trials(Path("Łup"))[0]["trial"]]) == 0
assert main(["hunt", "textbook", "--seconds", "0.1"]) == 0
"""

WITHOUT_POSIX = """
import contextlib, os, signal, sys
from girthbench.cli import COMMANDS, main

sys.modules.update(resource=None, fcntl=None, termios=None, pwd=None)
del os.fork, os.killpg, signal.SIGKILL, signal.SIGUSR1, signal.SIGUSR2, signal.SIGHUP
for command in COMMANDS:
    with contextlib.suppress(SystemExit):
        main([command, "--help"])
assert main(["list"]) == 0
for words in (["run"], ["hunt", "exact"], ["replay", "out", "a1"]):
    assert main(words) == 2
"""


def python(script, folder, **variables):
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=folder, capture_output=True, env=os.environ | variables
    )
    assert done.returncode == 0, done.stderr.decode("cp1252")
    return done.stdout.decode("cp1252"), done.stderr.decode("cp1252")


@pytest.mark.slow
def test_every_command_prints_in_cp1252(tmp_path):
    (tmp_path / "Łódź.txt").write_text("Łódź Köln 1\nKöln 東京 1\n東京 Łódź 1\n", "utf-8")
    printed, _ = python(EVERY_COMMAND, tmp_path, PYTHONIOENCODING="cp1252")
    for text in ("<= 2 + eps", "Lingas–Lundell", "Köln", "\\u6771\\u4eac"):
        assert text in printed


def test_without_fork_the_commands_that_need_it_say_to_use_wsl(tmp_path):
    printed, errors = python(WITHOUT_POSIX, tmp_path)
    assert printed.count("usage: ") == len(COMMANDS)
    assert errors.count("use WSL") == 3
