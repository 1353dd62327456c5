"""A result folder is moved, and all else is deleted. Its trials can still be replayed, rerun and resumed."""

import os
import shutil
import subprocess
import sys
from importlib import metadata

import pytest
import yaml

from tests.experiment.running import girthbench, rows_of, sweep

pytestmark = pytest.mark.slow

PLUGIN = """
from pathlib import Path
import girthbench as gb
from helper import STEP

@gb.algorithm(depends_on="../tables")
def NAME(graph):
    import cloudpickle
    from elsewhere.deep import BASE
    extra = int((Path(__file__).parent / "../tables/extra.txt").read_text())
    return gb.Found(gb.shortest_cycle(graph, "textbook").cycle, work=BASE + STEP + extra)
"""
SCRIPT = """
import girthbench as gb
from helper import STEP

def scripted(graph):
    return gb.Found(gb.shortest_cycle(graph, "textbook").cycle, work=STEP + SCALE)

SCALE = 7000
if __name__ == "__main__":
    gb.run(algorithms=scripted, families="ring", n=5, seeds=1, out="../out", report=False)
"""
FILES = {
    "code/first.py": PLUGIN.replace("NAME", "first"),
    "code/second.py": PLUGIN.replace("NAME", "second"),
    "code/script.py": SCRIPT,
    "code/helper.py": "STEP = 1",
    "code/unused.py": "",
    "tables/extra.txt": "10",
    "library/elsewhere/__init__.py": "",
    "library/elsewhere/deep.py": "BASE = 100",
    "triangle.txt": "a b 1\nb c 2\nc a 4\n",
}
WORK = {("first", "gnm"): 111, ("second", "gnm"): 112, ("scripted", "ring"): 7002}


@pytest.fixture(scope="module")
def moved(tmp_path_factory):
    """Holds only out/, with runs from before and after an edit of a module that all the plugins import."""
    home, there = tmp_path_factory.mktemp("home"), tmp_path_factory.mktemp("there")
    for name, text in FILES.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(text)
    path = os.pathsep.join(filter(None, [str(home / "library"), os.environ.get("PYTHONPATH")]))
    environment = os.environ | {"PYTHONPATH": path, "PYTHONDONTWRITEBYTECODE": "1"}
    sweep(home, "plugins=code/first.py", "algorithms=first", env=environment)
    sweep(home, "files=triangle.txt", "families=[]")
    (home / "code/helper.py").write_text("STEP = 2")
    subprocess.run([sys.executable, "script.py"], cwd=home / "code", check=True, capture_output=True)
    sweep(home, "plugins=code/second.py", "algorithms=second", env=environment)
    shutil.move(home / "out", there / "out")
    shutil.rmtree(home)
    return there


@pytest.fixture
def there(moved, tmp_path):
    return shutil.copytree(moved, tmp_path / "there")


def test_it_keeps_each_version_of_the_code_each_config_and_the_packages(moved):
    out = moved / "out"
    helpers = sorted(path.read_text() for path in out.glob("plugins/**/helper.py"))
    assert helpers == ["STEP = 1", "STEP = 2", "STEP = 2"]
    assert not list(out.rglob("unused.py"))
    configs = [yaml.safe_load(path.read_text()) for path in sorted(out.glob("configs/*.yaml"))]
    assert [config["algorithms"] for config in configs] == ["first", "textbook", ["scripted"], "second"]
    pinned = dict(line.split("==") for line in (out / "requirements.txt").read_text().splitlines()[1:])
    assert {"numba", "numpy", "cloudpickle"} <= pinned.keys()
    assert pinned == {name: metadata.version(name) for name in pinned}


@pytest.mark.parametrize("name", ["first", "scripted"])
def test_replay(moved, name):
    (row,) = rows_of(moved, algorithm=name)
    told = girthbench(moved, "replay", "out", row["trial"]).stdout
    assert f"work    matches  {WORK[name, row['family']]}" in told
    assert told.endswith("Reproduced.\n")
    assert "Edited" not in told


def test_one_command_reruns_everything(there):
    def answers(folder):
        return [(row["trial"], row["graph_hash"], row["weight"], row["work"]) for row in rows_of(folder)]

    said = girthbench(there, "rerun", "out", "out=again/out", "report=false", status=2).stderr
    assert "1 of the folder's trials were not run again" in said
    assert "the input triangle.txt is missing" in said
    assert {(row["algorithm"], row["family"]): row["work"] for row in rows_of(there / "again")} == WORK

    (there / "triangle.txt").write_text(FILES["triangle.txt"])
    girthbench(there, "rerun", "out", "out=again/out", "report=false")
    assert answers(there / "again") == answers(there)


def test_under_another_python_the_copy_of_the_script_stands_in_for_its_pickle(there):
    (pickle,) = there.rglob("*.pickle")
    pickle.rename(pickle.with_name("functions.cpython-310.pickle"))
    for log in (there / "out/log").iterdir():
        if not log.name.startswith("run-0003"):
            log.unlink()
    girthbench(there, "rerun", "out", "out=again/out", "report=false")
    assert [row["work"] for row in rows_of(there / "again")] == [7002]


def test_it_resumes_with_its_copy_and_supersedes_nothing(moved):
    assert "1 done, 0 to run" in girthbench(moved, "run", "experiment=out", "dry_run=true").stdout
