"""version_1/ is a real result folder and must open for ever: never regenerate it.

It ran textbook, `mine` (too slow above ten vertices) and `wrong` (no cycle) on rings and two files, and ran
again after `mine` was edited to count a work of 2 instead of 1.
"""

import math
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import girthbench as gb
from girthbench.cli import main
from girthbench.store.index import FolderIndex
from girthbench.store.rows import read_trials

VERSION_1 = Path(__file__).with_name("version_1")


@pytest.fixture
def copy(tmp_path: Path) -> Path:
    return Path(shutil.copytree(VERSION_1, tmp_path / "out"))


def logs(folder: Path) -> list[Path]:
    return sorted((folder / "log").iterdir())


def test_version_1_opens() -> None:
    rows = read_trials(VERSION_1)
    assert len(rows) == len(gb.load_results(VERSION_1)) == 15
    keys = "family", "n", "status", "girth", "ratio", "work"
    assert [tuple(row[key] for key in keys) for row in rows if row["algorithm"] == "mine"] == [
        ("forest.txt", 3, "ok", math.inf, 1, 2),
        ("ring", 10, "ok", 10, 1, 2),
        ("ring", 20, "timeout", 20, None, None),
        ("ring", 30, "skipped", None, None, None),
        ("triangle.txt", 3, "ok", 7, 1, 2),
    ]
    assert {row["status"] for row in rows if row["algorithm"] == "wrong"} == {"invalid"}


def test_trials_still_get_the_ids_of_version_1() -> None:
    entries = list(FolderIndex(VERSION_1).trials())
    assert [entry.trial.id for entry in entries] == [entry.record["trial"] for entry in entries]


def test_a_log_cut_anywhere_keeps_every_whole_trial(copy: Path) -> None:
    first, second = logs(copy)
    second.unlink()
    whole = first.read_bytes()
    for cut in range(0, len(whole), 13):
        first.write_bytes(whole[:cut])
        lines = whole[: cut + 1].split(b"\n")[:-1]
        assert len(read_trials(copy)) == sum(line.startswith(b'{"trial"') for line in lines)


@pytest.mark.parametrize("junk", [b"\0" * 50, b"\xff\xfe", b"[1]", b'{"trial":"abc"}', b'{"future":1}'])
def test_a_damaged_line_costs_no_other(copy: Path, junk: bytes) -> None:
    for log in logs(copy):
        log.write_bytes(log.read_bytes().replace(b"\n", b"\n" + junk + b"\n"))
    assert read_trials(copy) == read_trials(VERSION_1)


def test_a_copied_log_doubles_nothing(copy: Path) -> None:
    for log in logs(copy):
        shutil.copy(log, log.with_stem(f"{log.stem} copy"))
    assert read_trials(copy) == read_trials(VERSION_1)


def test_a_newer_format_is_refused_by_readers_and_writers(copy: Path, capsys) -> None:
    (copy / "log/later.jsonl").write_text('{"format":"girthbench-log","version":2}\n')
    before = logs(copy)
    with pytest.raises(gb.InputError, match="version 2, newer than version 1"):
        read_trials(copy)
    assert main(["run", f"out={copy}"]) == 2
    assert "Upgrade girthbench" in capsys.readouterr().err
    assert logs(copy) == before


def test_another_folder_is_no_result_folder(tmp_path: Path) -> None:
    for folder in (tmp_path, tmp_path / "missing"):
        with pytest.raises(gb.InputError, match="not a result folder"):
            read_trials(folder)


def test_reading_and_listing_import_nothing_heavy() -> None:
    script = (
        "import sys, girthbench.experiment.config, girthbench.store.rows as log;"
        f"log.read_trials({str(VERSION_1)!r}); print(*sys.modules.keys() & {{'numba', 'pandas', 'hydra'}})"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == ""


def test_an_old_log_gets_its_phases_and_disturbances_from_what_it_holds(copy: Path) -> None:
    timeouts = gb.load_results(copy).query("status == 'timeout'")
    assert list(timeouts.failed_phase) == ["search"]
    assert timeouts.disturbed.isna().all()
    assert timeouts.message.item() == f"not finished after {timeouts.limit_seconds.item():g} s"

    for log in logs(copy):
        log.write_text(
            re.sub(r'"seconds":[^,]+,"cpu_seconds":[^,]+', '"seconds":2,"cpu_seconds":1', log.read_text())
        )
    disturbed = gb.load_results(copy).query("status == 'ok'").set_index("algorithm").disturbed
    assert disturbed["textbook"].tolist() == [True] * 5
    assert disturbed["mine"].isna().all()  # it may have slept
