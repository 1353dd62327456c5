"""Follow the two manuals as a new user would: save each named file, and run each shell block."""

import csv
import os
import re
import shutil
import subprocess
from dataclasses import fields
from pathlib import Path

import pytest

from girthbench.experiment.config import Config
from tests.experiment.running import girthbench

pytestmark = pytest.mark.slow

DOCS = Path(__file__).parents[2] / "docs"


def follow(page: str, folder: Path) -> str:
    """A real shell splits each command into words, and prints them for us to run."""
    script = [r"""girthbench() { printf '%s\0' "$@"; echo; }""", "set -e"]
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", (DOCS / page).read_text(), re.M | re.S):
        if language == "sh":
            script.append(block)
        elif named := re.match(r"# (\w+\.(py|yaml))\n", block):
            (folder / named[1]).write_text(block)
    shell = shutil.which("zsh") or "bash"
    environment = os.environ | {"ZDOTDIR": str(folder)}
    done = subprocess.run(
        [shell, "-c", "\n".join(script)], cwd=folder, capture_output=True, text=True, env=environment
    )
    assert done.returncode == 0, done.stdout + done.stderr
    commands = [line.split("\0")[:-1] for line in done.stdout.splitlines()]
    return "".join(girthbench(folder, *words).stdout for words in commands)


def fitted(folder: Path) -> set[tuple[str, str]]:
    """Also the fits that only a busy machine has prevented."""
    with (folder / "exponents.csv").open(newline="") as stream:
        rows = [row for row in csv.DictReader(stream) if row["exponent"] or "disturbed" in row["left_out"]]
    return {(row["algorithm"], row["metric"]) for row in rows}


def test_experiments(tmp_path: Path) -> None:
    assert "out: results/larger" in follow("experiments.md", tmp_path)
    assert ("ducoffe_thm1", "work") in fitted(tmp_path / "results/first")
    assert {path.name for path in (tmp_path / "results").iterdir()} == {"first", "sizes", "multi"}


def test_plugins(tmp_path: Path) -> None:
    follow("plugins.md", tmp_path)
    mine = fitted(tmp_path / "results/mine")
    assert ("edge_by_edge", "seconds") in mine
    assert ("edge_by_edge", "work") not in mine
    assert "edge_by_edge" in (tmp_path / "results/mine/report.html").read_text()
    assert ("light_triangle", "work") in fitted(tmp_path / "results/wheels")


def test_every_key_is_in_the_manual() -> None:
    table = (DOCS / "experiments.md").read_text().partition("## Keys")[2].partition("## ")[0]
    assert [field.name for field in fields(Config) if f"`{field.name}`" not in table] == []
