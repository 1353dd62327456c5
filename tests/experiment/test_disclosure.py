"""What a folder would otherwise hide: superseded rows, and a report that is out of date."""

import shutil
from pathlib import Path

import pytest

import girthbench as gb
from tests.experiment.running import girthbench, rows_of, sweep

pytestmark = pytest.mark.slow

PLUGIN = """import girthbench as gb
@gb.algorithm
def mine(graph):
    return gb.Found(gb.shortest_cycle(graph, "textbook").cycle, work={})
"""


def test_merged_logs_of_two_versions_say_whose_rows_are_left_out(tmp_path: Path) -> None:
    logs = {}
    for work, sizes in ((1, "[10,20]"), (2, "[30,40,50]")):
        author = tmp_path / str(work)
        author.mkdir()
        (author / "mine.py").write_text(PLUGIN.format(work))
        sweep(author, "plugins=mine.py", "algorithms=mine", f"n={sizes}")
        (logs[work],) = (author / "out/log").iterdir()
    (tmp_path / "out/log").mkdir(parents=True)
    shutil.copy(logs[1], tmp_path / "out/log/a.jsonl")
    shutil.copy(logs[2], tmp_path / "out/log/b.jsonl")

    cause = (
        "2 of algorithm mine: mine.py differs between a.jsonl and b.jsonl, and the log whose name sorts last"
    )
    reported = girthbench(tmp_path, "report", "out")
    for told in (reported.stdout + reported.stderr, sweep(tmp_path).stderr):
        assert cause in told
        assert "gb.load_results('out', superseded=True)" in told
    everything = gb.load_results(tmp_path / "out", superseded=True)
    assert list(everything.n[everything.superseded]) == [10, 20]


def test_rows_whose_graph_comes_out_differently_are_told(tmp_path: Path) -> None:
    (tmp_path / "mine.py").write_text(
        "import girthbench as gb\n"
        "@gb.family\n"
        "def drifting(n):\n"
        "    n += len(open('extra.txt').read())\n"
        "    return list(range(n)), [*range(1, n), 0]\n"
    )
    for extra, algorithm in (("", "textbook"), ("x", "exact")):
        (tmp_path / "extra.txt").write_text(extra)
        told = sweep(tmp_path, "plugins=mine.py", "families=drifting", f"algorithms={algorithm}").stderr
    assert "1 of family drifting: their graph or its girth came out differently" in told


def test_a_run_without_a_report_leaves_no_outdated_one(tmp_path: Path) -> None:
    def derived() -> set[str]:
        files = (path for path in (tmp_path / "out").rglob("*") if path.is_file())
        return {path.name for path in files if path.suffix in (".csv", ".html", ".pdf", ".png", ".tex")}

    sweep(tmp_path, "n=[10,20]", "report=true")
    (tmp_path / "out/figures/mine.png").write_text("my own")
    before = derived()
    assert {"trials.csv", "report.html", "ratios.tex"} < before

    sweep(tmp_path, "n=[10,20]")
    assert derived() == before  # nothing was added, so it is still current
    assert "girthbench report out" in sweep(tmp_path, "n=30").stderr
    assert derived() == {"mine.png"}
    assert len(rows_of(tmp_path)) == 3
