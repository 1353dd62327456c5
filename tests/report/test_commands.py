"""`report`, `compare` and the closing table, on a real run."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import girthbench as gb
from girthbench.analysis.summary import Summary
from girthbench.cli import main
from girthbench.cli.output import summary
from girthbench.report import build
from girthbench.report.snapshot import Snapshot
from girthbench.store.loading import as_frame
from tests.analysis.synthetic import full_sweep, trial, unfinished

pytestmark = pytest.mark.slow

SWEEP = ["families=[affine_plane]", "weights=narrow", "n=[50,98,242]", "seeds=2"]


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("real") / "results" / "quick"
    command = [sys.executable, "-m", "girthbench", "run", f"out={folder}", *SWEEP]
    subprocess.run([*command, "algorithms=[textbook,lingas_lundell]"], check=True, capture_output=True)
    return folder


@pytest.fixture(autouse=True)
def narrow_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")


def edited_copy(run, folder, edit):
    shutil.copytree(run / "log", folder / "log")
    for path in (folder / "log").iterdir():
        records = [json.loads(line) for line in path.read_text().splitlines()]
        path.write_text("".join(json.dumps(edit(record)) + "\n" for record in records))
    return folder


def test_report_rebuilds_everything_from_the_log_alone(run, tmp_path, capsys):
    shutil.copytree(run / "log", tmp_path / "log")
    assert main(["report", str(tmp_path)]) == 0
    for name in ("trials.csv", "ratios.csv", "exponents.csv", "tables/ratios.tex"):
        assert (tmp_path / name).read_bytes() == (run / name).read_bytes()
    assert "girthbench run " in (tmp_path / "report.html").read_text()
    assert str(tmp_path / "report.html") in capsys.readouterr().out


def test_the_csv_holds_what_load_results_gives(run):
    trials, written = gb.load_results(run), pd.read_csv(run / "trials.csv")
    assert list(written) == list(trials)
    assert written.trial.tolist() == trials.trial.tolist()
    for column in ("n", "M", "weight", "ratio", "seconds", "work"):
        assert written[column].tolist() == pytest.approx(trials[column].tolist(), rel=1e-12)
    predicted = pd.read_csv(run / "exponents.csv").query("metric == 'work'").set_index("algorithm").predicted
    assert predicted.to_dict() == pytest.approx({"textbook": 2.5, "lingas_lundell": 2})


def test_a_log_that_grows_during_the_build_is_read_again(run, tmp_path, monkeypatch):
    (log,) = (edited_copy(run, tmp_path, lambda record: record) / "log").iterdir()
    whole = log.read_text()
    log.write_text("".join(whole.splitlines(keepends=True)[:-1]))
    counts = []
    monkeypatch.setattr(
        build,
        "write_report",
        lambda _, snapshot, __: (counts.append(len(snapshot.summary.trials)), log.write_text(whole)),
    )
    build.build_report(tmp_path)
    assert counts == [11, 12]


def test_the_examples_in_the_manual_run(run, monkeypatch):
    monkeypatch.chdir(run.parents[1])
    manual = (Path(__file__).parents[2] / "docs" / "reports.md").read_text()
    for example in re.findall(r"```python\n(.*?)```", manual, re.DOTALL):
        exec(example, {})
    assert Path("scaling.pdf").read_bytes().startswith(b"%PDF")


def test_compare_gives_ratios_and_changed_answers_and_warns_of_another_machine(run, tmp_path, capsys):
    first = gb.load_results(run).iloc[0]

    def undisturbed(record):  # or a busy machine would leave pairs out
        return record | {"disturbed": False}

    def edit(record):
        if "environment" in record:
            record["environment"]["cpu"] = "Another [bold]CPU"
        if "trial" in record:
            record["seconds"] /= 2
            record["weight"] += record["trial"] == first.trial
        return undisturbed(record)

    folders = edited_copy(run, tmp_path / "a", undisturbed), edited_copy(run, tmp_path / "b", edit)
    assert main(["compare", *map(str, folders)]) == 0
    shown = capsys.readouterr()
    assert re.search(r"textbook +6 +0\.500 \[0\.500, 0\.500\] +1\.00 \[1\.00, 1\.00\]", shown.out)
    assert (
        f"{first.trial}  {first.algorithm}: {first.weight:.0f} in A, {first.weight + 1:.0f} in B" in shown.out
    )
    assert re.search(r"warning: the machines.*Another \[bold\]CPU in B", shown.err)


def test_compare_with_itself_finds_nothing(run, capsys):
    assert main(["compare", str(run), str(run)]) == 0
    shown = capsys.readouterr()
    assert "No answer changed." in shown.out
    assert not shown.err


def test_mistaken_folders_are_refused_and_left_alone(run, tmp_path, capsys):
    assert main(["report", str(tmp_path)]) == 2
    assert main(["compare", str(run), str(tmp_path / "missing")]) == 2
    assert capsys.readouterr().err.count("not a result folder") == 2
    assert not list(tmp_path.iterdir())
    edited_copy(run, tmp_path, lambda record: {} if "trial" in record else record)
    assert main(["compare", str(run), str(tmp_path)]) == 2
    assert "no trial in common" in capsys.readouterr().err


def closing_table(rows, monkeypatch, capsys):
    monkeypatch.setattr(summary, "snapshot_of", lambda _: Snapshot(Summary(as_frame(rows))))
    summary.print_summary("results/quick")
    return capsys.readouterr().out


def test_the_closing_table_is_short_and_loses_nothing_at_80_columns(monkeypatch, capsys):
    rows = [row for family in "abcdefgh" for row in full_sweep(family=family)]
    shown = closing_table(rows, monkeypatch, capsys)
    assert max(map(len, shown.splitlines())) <= 80
    assert len(shown.splitlines()) < 60
    assert re.search(r"ducoffe_thm3_randomized +1\.\d{3} +4 +1\.67 +(1\.\d\d±0\.\d\d +){2}[\d.]+ ms", shown)
    assert "6 more settings" in shown


def test_names_cannot_steer_the_terminal_and_wrong_answers_are_flagged(monkeypatch, capsys):
    rows = [
        trial(algorithm="[/bold]:smile:\x1b[2J"),
        unfinished("invalid"),
        unfinished("skipped", algorithm="peer"),
    ]
    shown = closing_table(rows, monkeypatch, capsys)
    assert "[/bold]:smile:\\x1b[2J" in shown
    assert re.search(r"approximate +!∞", shown)
    assert re.search(r"peer .* skipped", shown)
