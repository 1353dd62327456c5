"""However a sweep is split, it gives the same trials.csv."""

import csv
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from girthbench.report.build import build_report
from tests.experiment.cluster import slurm_prefix
from tests.experiment.running import COMMAND, PLUGINS, UNREPEATABLE, girthbench, repeatable, rows_of, sweep

pytestmark = pytest.mark.slow

GRID = (
    f"plugins={PLUGINS / 'counted.py'}",
    "algorithms=[exact,orlin_sedeno_noda,lingas_lundell,stalls]",
    "families=gnm",
    "weights=real",
    "n=[20,30,40]",
    "seeds=2",
    "timeout=1",
)


def with_stall(folder: Path) -> Path:
    (folder / "stall").touch()
    return folder


def table(folder: Path) -> list[dict[str, str]]:
    with (folder / "out/trials.csv").open(newline="") as stream:
        return repeatable(list(csv.DictReader(stream)))


@pytest.fixture(scope="module")
def serial(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = with_stall(tmp_path_factory.mktemp("serial"))
    sweep(folder, *GRID)
    statuses = [row["status"] for row in rows_of(folder, algorithm="stalls")]
    assert statuses == ["ok", "ok", "timeout", "timeout", "skipped", "skipped"]
    assert set(UNREPEATABLE) < rows_of(folder)[0].keys()
    return folder


def test_two_workers(serial: Path, tmp_path: Path) -> None:
    sweep(with_stall(tmp_path), *GRID, "workers=2")
    assert repeatable(rows_of(tmp_path)) == repeatable(rows_of(serial))
    assert {row["workers"] for row in rows_of(tmp_path)} == {2}


def test_hydra_multirun_from_the_largest_size_down(serial: Path, tmp_path: Path) -> None:
    sweep(with_stall(tmp_path), "-m", *GRID, "n=40,30,20")
    assert repeatable(rows_of(tmp_path)) == repeatable(rows_of(serial))
    assert not (tmp_path / "multirun").exists()


def test_four_slurm_shards(request: pytest.FixtureRequest, tmp_path: Path) -> None:
    command = [*slurm_prefix(), *COMMAND, "run", "-m", "hydra/launcher=slurm", "shards=4", "shard=range(4)"]
    serial = request.getfixturevalue("serial")
    done = subprocess.run(
        [*command, *GRID, "out=out"], cwd=with_stall(tmp_path), capture_output=True, timeout=900
    )
    assert done.returncode == 0, done.stderr.decode()
    assert len(list(tmp_path.glob("out/launcher/*/.submitit/*/*_log.err"))) == 4
    build_report(serial / "out")
    assert table(tmp_path) == table(serial)


def test_an_idle_worker_joins_a_graph_with_trials_left(tmp_path: Path) -> None:
    (tmp_path / "mine.py").write_text(
        "import os, time\n"
        "import girthbench as gb\n"
        "@gb.algorithm\n"
        "def mine(graph, *, k):\n"
        "    time.sleep(0.3)\n"
        "    return gb.Found(gb.shortest_cycle(graph).cycle, details={'pid': os.getpid()})\n"
    )
    sweep(tmp_path, "plugins=mine.py", "algorithms={name:mine,k:[1,2,3,4,5,6]}", "workers=2")
    assert len(rows_of(tmp_path, status="ok")) == 6
    assert len({row["pid"] for row in rows_of(tmp_path)}) == 2


def test_an_installed_plugin_runs_in_the_workers(tmp_path: Path) -> None:
    site = tmp_path / "site"
    (site / "theirs-1.0.dist-info").mkdir(parents=True)
    (site / "theirs-1.0.dist-info/METADATA").write_text("Metadata-Version: 2.1\nName: theirs\nVersion: 1.0\n")
    (site / "theirs-1.0.dist-info/entry_points.txt").write_text("[girthbench.plugins]\ntheirs = counted\n")
    shutil.copy(PLUGINS / "counted.py", site)
    environment = os.environ | {"PYTHONPATH": str(site)}
    sweep(tmp_path, "algorithms=stalls", "families=noted", env=environment)
    (row,) = rows_of(tmp_path, status="ok")
    assert "Reproduced" in girthbench(tmp_path, "replay", "out", row["trial"], env=environment).stdout
