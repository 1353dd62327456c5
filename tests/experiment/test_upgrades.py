"""first_release/out is the first release's, made with the plugin files beside it: never regenerate it."""

import json
import shutil
from pathlib import Path

import pytest

import girthbench as gb
from tests.experiment.running import girthbench, rows_of

pytestmark = pytest.mark.slow

FIRST_RELEASE = Path(__file__).with_name("first_release")
SAME_GRID = "run", "experiment=out/config.yaml"


@pytest.fixture
def folder(tmp_path: Path) -> Path:
    shutil.copytree(FIRST_RELEASE / "out", tmp_path / "out")
    for file in FIRST_RELEASE.glob("*.py.txt"):
        shutil.copy(file, tmp_path / file.stem)
    return tmp_path


def edit(path: Path, old: str, new: str) -> None:
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def own_rows(folder: Path) -> list[tuple]:
    return [(row["trial"], row["seconds"]) for row in rows_of(folder) if row["algorithm"] != "textbook"]


def test_rows_of_a_users_plugins_outlive_this_upgrade_and_the_next(folder: Path) -> None:
    before = own_rows(folder)
    assert "param_inner" not in gb.load_results(folder / "out")
    told = girthbench(folder, *SAME_GRID).stderr
    assert "supersedes 4 rows:\n  4 of algorithm textbook: its code has changed with girthbench." in told
    assert "Kept: 4 rows of algorithm wraps" in told
    assert (len(before), own_rows(folder)) == (8, before)
    assert {row["param_inner"] for row in rows_of(folder, algorithm="wraps")} == {"textbook"}

    # The second run now looks as if other built-in code had made it.
    (log,) = (folder / "out/log").glob("run-0002*")
    header = json.loads(log.read_text().partition("\n")[0])
    for source in ("algorithm wraps", "family gnm", "family regrown", "weights real"):
        edit(log, header["code"][source], header["code"][source][::-1])
    edit(folder / "mine.py", "@gb.family\n", "# A comment.\n@gb.family(label='Wheel')\n")
    told = girthbench(folder, *SAME_GRID, "dry_run=true").stdout
    if header["environment"]["commit"]:  # in a checkout, the same commit with other code is an edit
        assert "algorithm wraps: built-in code that it calls has been edited" in told

    edit(log, f'"girthbench":"{gb.__version__}"', '"girthbench":"0.0"')
    assert "12 done, 0 to run" in girthbench(folder, *SAME_GRID).stderr
    assert own_rows(folder) == before
    assert {row["family_label"] for row in rows_of(folder, family="wheel")} == {"Wheel"}


def test_an_upgrade_hides_neither_an_edit_nor_a_family_that_gives_other_graphs(folder: Path) -> None:
    edit(folder / "plain.py", "not today", "not ever")
    (log,) = (folder / "out/log").iterdir()
    edit(log, rows_of(folder, family="gnm")[0]["graph_hash"], "0" * 16)
    told = girthbench(folder, *SAME_GRID, "dry_run=true").stdout
    assert "would supersede 9 rows" in told
    assert "4 of algorithm declines: it has been edited" in told
    assert "1 of family gnm: it gives other graphs since girthbench was upgraded" in told
