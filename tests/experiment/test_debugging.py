"""A crash keeps its whole traceback, and `replay --debug` lets pdb and profilers reach the plugin."""

import os
import pstats
import subprocess
import sys
from pathlib import Path

import pytest

from tests.experiment.running import girthbench, rows_of, sweep

pytestmark = pytest.mark.slow

PLUGIN = """import girthbench as gb

def inner(graph):
    secret = graph.n * 2101
    return {}[graph.n]

@gb.algorithm
def crashes(graph):
    try:
        inner(graph)
    except KeyError as error:
        raise ValueError("no such vertex") from error

gb.executable("program", ["sh", "-c", "seq 200 >&2; exit 1", "{graph}"])

@gb.algorithm
def pauses(graph):
    secret = graph.n * 2101
    breakpoint()
    return gb.shortest_cycle(graph, "textbook").cycle
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("debugging")
    (folder / "mine.py").write_text(PLUGIN)
    sweep(folder, "plugins=mine.py", "algorithms=[crashes,pauses,program]", status=1)
    return folder


def debug(folder: Path, algorithm: str, *python: str, **options) -> subprocess.CompletedProcess[str]:
    (row,) = rows_of(folder, algorithm=algorithm)
    command = [sys.executable, *python, "-m", "girthbench", "replay", "out", row["trial"], "--debug"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300, **options)


def test_the_trial_keeps_its_whole_traceback_and_replay_shows_it(folder: Path) -> None:
    (row,) = rows_of(folder, algorithm="crashes")
    assert row["message"] == "mine.py, line 12: ValueError: no such vertex"
    for part in ('File "mine.py", line 5, in inner', "KeyError: 20", 'File "mine.py", line 12, in crashes'):
        assert part in row["traceback"]
    assert 'File "/' not in row["traceback"]
    assert row["traceback"] in girthbench(folder, "replay", "out", row["trial"]).stdout
    assert rows_of(folder, algorithm="program")[0]["traceback"].split() == [str(n) for n in range(1, 201)]


def test_a_breakpoint_works_in_a_replay_and_a_profiler_sees_the_plugin(folder: Path) -> None:
    assert "replay --debug" in rows_of(folder, algorithm="pauses")[0]["message"]
    done = debug(folder, "pauses", input="p secret\ncontinue\n")
    assert "(Pdb) 42020" in done.stdout
    assert "DIFFERS  ok, logged error" in done.stdout

    debug(folder, "crashes", "-m", "cProfile", "-o", "profile", input="")
    assert "inner" in pstats.Stats(str(folder / "profile")).get_stats_profile().func_profiles


def test_in_a_terminal_a_crash_opens_the_debugger_where_it_was_raised(folder: Path) -> None:
    keyboard, terminal = os.openpty()
    os.write(keyboard, b"p graph.n * 2101\nquit\n")
    done = debug(folder, "crashes", stdin=terminal)
    os.close(keyboard)
    os.close(terminal)
    assert "42020" in done.stdout
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, "Reproduced.")
