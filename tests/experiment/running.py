"""Run the real command. Plugins load only in its own process, so that no other test discovers them."""

import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from unittest import mock

import psutil

from girthbench.cli.run import main as run_command
from girthbench.experiment.config import Config
from girthbench.runner import Outcome
from girthbench.store.rows import read_trials
from tests.experiment.warm_command import run_warm

PLUGINS = Path(__file__).with_name("plugins")
COMMAND = [sys.executable, "-m", "girthbench"]
SMALL = ["algorithms=textbook", "families=gnm", "n=20", "seeds=1", "out=out", "report=false"]
UNREPEATABLE = (
    "seconds",
    "cpu_seconds",
    "repeats",
    "disturbed",
    "prepare_seconds",
    "convert_seconds",
    "peak_mb",
    "workers",
    "cpu",
)


def girthbench(
    folder: Path, *words: str, status: int = 0, **options: Any
) -> subprocess.CompletedProcess[str]:
    if options:
        done = subprocess.run(
            [*COMMAND, *words], cwd=folder, capture_output=True, text=True, timeout=600, **options
        )
    else:
        done = run_warm(folder, words)
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done


def sweep(folder: Path, *words: str, status: int = 0, **options: Any) -> subprocess.CompletedProcess[str]:
    """A small run into folder/out; `words` override its keys."""
    return girthbench(folder, "run", *SMALL, *words, status=status, **options)


def config_of(words: list[str]) -> Config:
    """The config that `girthbench run` hands to the runner. The command is real up to that call."""
    with mock.patch("girthbench.runner.run", return_value=Outcome(Path())) as run:
        assert run_command(words) == 0
    return run.call_args.args[0]


@contextmanager
def start_sweep(folder: Path, *words: str) -> Iterator[subprocess.Popen[str]]:
    with subprocess.Popen(
        [*COMMAND, "run", *SMALL, *words],
        cwd=folder,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as driver:
        try:
            yield driver
        finally:
            driver.kill()  # or a failed test would wait for it for ever


def rows_of(folder: Path, **wanted: Any) -> list[dict[str, Any]]:
    return [row for row in read_trials(folder / "out") if wanted.items() <= row.items()]


def repeatable(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [{key: value for key, value in row.items() if key not in UNREPEATABLE} for row in rows]


def logged_trials(folder: Path) -> list[str]:
    """The id on every whole trial line, read without the product's reader."""
    texts = (path.read_text() for path in sorted((folder / "out/log").iterdir()))
    records = (json.loads(line) for text in texts for line in text.split("\n")[:-1])
    return [record["trial"] for record in records if "trial" in record]


def wait_until(condition: Callable[[], object], seconds: float = 300) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)


def has_ended(process: psutil.Process) -> bool:
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
