"""`gb.run` from a real script, a real notebook kernel, and this process."""

import functools
import importlib
import shlex
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import girthbench as gb
from girthbench.discovery import algorithms
from girthbench.experiment.replay import replay_trials
from tests.experiment.running import girthbench, logged_trials, rows_of

pytestmark = pytest.mark.slow

NOTEBOOK = Path(__file__).parents[2] / "docs/new_algorithm.ipynb"
SCRIPT = """
import dataclasses, functools, os
from random import randrange

import numba
import numpy as np

import girthbench as gb
import helpers

with open("started.txt", "a") as notes:
    notes.write("x")

@dataclasses.dataclass
class Settings:
    extra: int = 1000

SETTINGS = Settings()

@numba.njit
def triangular(n):
    return 0 if n == 0 else n + triangular(n - 1)

@functools.cache
def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)

def counting(factor):
    def counts(graph, offset=0):
        work = factor * triangular(graph.n) + fibonacci(10) + SETTINGS.extra + helpers.ONE + offset
        return gb.Found(range_of(graph), work=work, details={"draw": randrange(10**9)})
    return counts

def range_of(graph):
    return gb.shortest_cycle(graph, "textbook").cycle

@gb.algorithm(guarantee=1, cost=lambda n: n * n, label="It crashes")
def crashes(graph):
    if graph.n == 5:
        os.abort()
    raise KeyError("here")

def circle(n):
    return np.arange(n), np.roll(np.arange(n), 1)

grid = dict(families=circle, n=range(4, 6), weights="unit", seeds=[42], out="out", report=False)
trials = gb.run(algorithms=[{"name": counting(2), "offset": [0, 5]}, "crashes"], **grid)
assert trials.equals(gb.load_results("out"))
"""


def run_script(folder: Path, text: str) -> str:
    (folder / "script.py").write_text(text)
    done = subprocess.run([sys.executable, "script.py"], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stderr


def test_a_script_without_a_guard_runs_resumes_and_replays(tmp_path: Path) -> None:
    (tmp_path / "helpers.py").write_text("ONE = 1\n")
    told = run_script(tmp_path, SCRIPT)
    first = rows_of(tmp_path, algorithm="counts")
    assert [(row["param_offset"], row["work"], row["ratio"]) for row in first] == [
        (offset, n * (n + 1) + 55 + 1000 + 1 + offset, 1) for n in (4, 5) for offset in (0, 5)
    ]
    assert len({row["draw"] for row in first}) == 1  # `random` is seeded by the trial
    raised, killed = rows_of(tmp_path, status="error", algorithm_label="It crashes")
    line = SCRIPT.splitlines().index('    raise KeyError("here")') + 1
    assert raised["message"] == f"script.py, line {line}: KeyError: 'here'"
    assert "SIGABRT" in killed["message"]
    assert f"girthbench replay out {raised['trial']}\n" in told
    assert (tmp_path / "started.txt").read_text() == "x"

    # Only `counts` reaches the edit, and the rest of the script may change freely.
    edited = SCRIPT.replace("extra: int = 1000", "extra: int = 2000")
    told = run_script(tmp_path, f"# A comment.\nprint('hello')\n{edited}")
    assert "6 trials on 2 graphs; 2 done, 4 to run" in told
    assert "4 of algorithm counts: `SETTINGS` changed." in told
    again = rows_of(tmp_path, algorithm="counts")
    assert [row["work"] for row in again] == [row["work"] + 1000 for row in first]

    replay = girthbench(tmp_path, "replay", "out", first[0]["trial"], "--plugin", "script.py").stdout
    assert replay.endswith("Reproduced.\n")
    assert len(logged_trials(tmp_path)) == 10


def fails(graph):
    raise KeyError("here")


@pytest.mark.usefixtures("own_plugins")
def test_the_advised_replay_works_for_a_call_that_importing_does_not_reach(tmp_path, capsys) -> None:
    def local(graph):
        raise KeyError("there")

    gb.run(algorithms=[fails, local], families="ring", n=4, seeds=1, out=tmp_path / "out", report=False)
    lines = [line for line in capsys.readouterr().err.splitlines() if "girthbench replay" in line]
    replays = replay_trials(tmp_path / "out", [shlex.split(line)[3] for line in lines])
    assert all(replay.matches for replay in replays)
    assert {replay.outcome["message"].partition("KeyError: ")[2] for replay in replays} == {
        "'here'",
        "'there'",
    }


def test_the_example_notebook_runs_in_a_real_kernel(tmp_path: Path) -> None:
    nbformat, nbclient = pytest.importorskip("nbformat"), pytest.importorskip("nbclient")
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    helper, algorithm, call, _, _ = (cell.source for cell in notebook.cells if cell.cell_type == "code")
    more = [f"# Run again.\n{helper}", algorithm, call, helper.replace("steps += 1", "steps += 2"), call]
    notebook.cells += map(nbformat.v4.new_code_cell, more)
    nbclient.NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()

    first, second, third = (cell.outputs for cell in notebook.cells if cell.source == call)
    texts = ["".join(output.get("text", "") for output in outputs) for outputs in (first, second, third)]
    assert "0 done, 40 to run" in texts[0]
    assert any('<progress value="40" max="40">' in str(output.get("data")) for output in first)
    assert "40 done, 0 to run" in texts[1]
    assert "40 of algorithm lightest_edges: `detour` changed." in texts[2]
    assert "image/png" in notebook.cells[-len(more) - 1].outputs[-1]["data"]
    assert (tmp_path / "lightest_edges.pdf").read_bytes().startswith(b"%PDF")
    trials = gb.load_results(tmp_path / "results/lightest_edges")
    assert set(trials.status) == {"ok"}
    assert trials.groupby("param_tries").ratio.mean().is_monotonic_decreasing


def test_a_module_edited_since_its_import_must_be_reloaded(tmp_path: Path, monkeypatch, own_plugins) -> None:
    text = "import girthbench as gb\n@gb.algorithm\ndef mine(graph, k=1):\n    raise gb.Skip(str(k))\n"
    (tmp_path / "edited_later.py").write_text(text)
    monkeypatch.syspath_prepend(tmp_path)
    module = importlib.import_module("edited_later")
    (tmp_path / "edited_later.py").write_text(text.replace("k=1", "k=22"))
    grid = {
        "families": "ring",
        "n": 4,
        "weights": "unit",
        "seeds": 1,
        "out": tmp_path / "out",
        "report": False,
    }
    with pytest.raises(gb.InputError, match=r"importlib.reload\(edited_later\)"):
        gb.run(algorithms=module.mine, **grid)
    trials = gb.run(algorithms=importlib.reload(module).mine, **grid)
    assert trials[["param_k", "message"]].to_numpy().tolist() == [[22, "22"]]


def test_what_cannot_run_is_refused_before_any_work(tmp_path: Path, own_plugins) -> None:
    lock = threading.Lock()

    def locks(graph):
        with lock:
            return

    def make():
        def twin(graph):
            return None

        return twin

    for given, message in [
        (locks, "locks uses an object, which cannot be sent to a worker"),
        (lambda graph: None, "has no name"),
        (functools.partial(locks), "has no name"),
        ([make(), make()], "two different functions are called 'twin'"),
    ]:
        with pytest.raises(gb.InputError, match=message):
            gb.run(algorithms=given, families="ring", n=np.array([5]), out=tmp_path / "out")
    assert not {"locks", "twin"} & algorithms().keys()
    assert gb.run(algorithms=make(), families="ring", out=tmp_path / "out", dry_run=True).empty
    assert not (tmp_path / "out").exists()
