"""Plugins that use more of Python: pools of processes, lazy annotations, and a folder of data."""

import json
import subprocess
import sys

import pytest

from tests.experiment.running import girthbench, rows_of, sweep

pytestmark = pytest.mark.slow

WITH_POOL = """
import dataclasses, multiprocessing
import girthbench as gb

@dataclasses.dataclass
class Square:
    value: int

def start(offset):
    global OFFSET
    OFFSET = offset

def square(number):
    return Square(number * number + OFFSET)

@gb.algorithm(guarantee=1)
def pooled(graph, method="fork"):
    with multiprocessing.get_context(method).Pool(1, start, (100,)) as pool:
        squares = pool.map(square, range(graph.n))
    assert all(type(each) is Square for each in squares)
    return gb.Found(gb.shortest_cycle(graph, "textbook").cycle, work=sum(each.value for each in squares))
"""
WITH_ANNOTATIONS = """
from dataclasses import dataclass
from typing import TYPE_CHECKING
import girthbench as gb

if TYPE_CHECKING:
    from numbers import Real
    from girthbench import Graph

@dataclass
class Promise:
    factor: Real

def factor(k: Real) -> Real:
    return Promise(k).factor

@gb.algorithm(guarantee=factor)
def typed(graph: Graph, k: Real = 2):
    return gb.shortest_cycle(graph, "textbook").cycle

@gb.weight_model(integer=True)
def ones(count: Real):
    return [1] * count
"""


def run_from(place, folder, code, **keys):
    """The rows of a run whose plugins are in a file, or in the script that calls gb.run."""
    keys = {"families": "ring", "n": 4, "seeds": 1, "repeats": 1, "out": "out", "report": False} | keys
    (folder / "my-plugin.py").write_text(code)
    script = f"{code}\ngb.run(**{keys})"
    if place == "file":
        script = f"import girthbench as gb\ngb.run(plugins='my-plugin.py', **{keys})"
    (folder / "script.py").write_text(script)
    done = subprocess.run([sys.executable, "script.py"], cwd=folder, capture_output=True, text=True)
    assert (done.returncode, "Traceback" in done.stderr) == (0, False), done.stderr
    return rows_of(folder)


@pytest.mark.parametrize("place", ["file", "script"])
def test_a_pool_works_under_every_start_method(tmp_path, place):
    entry = {"name": "pooled", "method": ["fork", "spawn", "forkserver"]}
    rows = run_from(place, tmp_path, WITH_POOL, algorithms=entry, timeout=120)
    assert [(row["status"], row["work"]) for row in rows] == 3 * [("ok", 0 + 1 + 4 + 9 + 400)]


@pytest.mark.skipif(sys.version_info < (3, 14), reason="annotations are lazy from Python 3.14")
@pytest.mark.parametrize("place", ["file", "script"])
def test_an_annotation_may_name_what_only_a_type_checker_imports(tmp_path, place):
    (row,) = run_from(place, tmp_path, WITH_ANNOTATIONS, algorithms="typed", weights="ones")
    assert (row["status"], row["weight"], row["guarantee"]) == ("ok", 4, 2)
    assert "typed" in girthbench(tmp_path, "list", "--plugin", "my-plugin.py").stdout


def test_a_plugin_may_depend_on_a_folder_even_one_that_holds_its_results(tmp_path):
    (tmp_path / "tables/deep").mkdir(parents=True)
    (tmp_path / "tables/deep/work.json").write_text(json.dumps(7))
    (tmp_path / "mine.py").write_text(
        "import json, pathlib, girthbench as gb\n"
        "@gb.algorithm(depends_on='.')\n"
        "def mine(graph):\n"
        "    work = json.loads((pathlib.Path(__file__).parent / 'tables/deep/work.json').read_text())\n"
        "    return gb.Found(gb.shortest_cycle(graph).cycle, work=work)\n"
    )
    words = "plugins=mine.py", "algorithms=mine"
    sweep(tmp_path, *words)
    assert "1 done, 0 to run" in sweep(tmp_path, *words).stderr
    (tmp_path / "tables/deep/work.json").write_text(json.dumps(8))
    assert "supersedes 1 row" in sweep(tmp_path, *words).stderr
    assert [row["work"] for row in rows_of(tmp_path)] == [8]
