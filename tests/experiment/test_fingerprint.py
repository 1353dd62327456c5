"""Each edit is made in a copy of the plugins and of the built-ins, and fingerprinted in a new process."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import girthbench
from girthbench.discovery import find_algorithm, find_family, find_plugin
from girthbench.experiment.code.fingerprint import Fingerprint

MINE = """
import girthbench as gb
from near import helper

def shared(): return 1

@gb.algorithm
def first(graph):
    return helper(), shared()

@gb.algorithm
def second(graph):
    return "second's body"

@gb.algorithm
def calls_second(graph):
    return second(graph)
"""
LATE = """
import girthbench as gb

@gb.algorithm
def late(graph):
    from package.deep import thing
    import library

@gb.algorithm
def wraps(graph):
    return gb.shortest_cycle(graph, "lingas_lundell").cycle

@gb.algorithm(depends_on="table.txt")
def reads(graph): ...
"""
FILES = {
    "mine.py": MINE,
    "late.py": LATE,
    "near.py": "from far import helper\n",
    "far.py": "def helper(): return 'far'\n",
    "package/__init__.py": "",
    "package/deep.py": "from .deeper import thing\n",
    "package/deeper.py": "thing = 'deeper'\n",
    "unused.py": "x = 'unused'\n",
    "table.txt": "1",
    "library.py": "x = 'library'\n",
    "library-1.0.dist-info/RECORD": "library.py,,\n",
}
BUILT_IN = [
    "algorithm textbook",
    "family affine_plane",
    "family gnm",
    "weights narrow",
    "weights bimodal",
    "weights real",
]
OURS = [f"algorithm {name}" for name in ("first", "second", "calls_second", "late", "wraps", "reads")]
SCRIPT = f"""
import json, pathlib
from girthbench.discovery import find_plugin, load_plugins
from girthbench.experiment.code.fingerprint import Fingerprint
load_plugins([pathlib.Path("mine.py"), pathlib.Path("late.py")])
print(json.dumps({{one: str(Fingerprint(find_plugin(*one.split()))) for one in {[*BUILT_IN, *OURS]}}}))
"""


def fingerprints(folder: Path, *edits: tuple[str, str, str]) -> dict[str, str]:
    """With the package laid out as in a wheel."""
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(girthbench.__file__).parent, folder / "girthbench", ignore=ignore)
    for name, plugin in (("algorithms", find_algorithm("textbook")), ("generators", find_family("gnm"))):
        home = Path(plugin.function.__code__.co_filename).parent
        shutil.copytree(home, folder / "girthbench" / name, ignore=ignore, dirs_exist_ok=True)
    for name, text in FILES.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    for name, old, new in edits:
        text = (folder / name).read_text()
        assert old in text
        (folder / name).write_text(text.replace(old, new, 1))
    environment = os.environ | {"PYTHONPATH": str(folder)}
    return json.loads(subprocess.check_output([sys.executable, "-c", SCRIPT], cwd=folder, env=environment))


@pytest.fixture(scope="module")
def unedited(tmp_path_factory: pytest.TempPathFactory) -> dict[str, str]:
    return fingerprints(tmp_path_factory.mktemp("unedited"))


def test_built_ins_have_the_same_fingerprints_in_any_layout(unedited: dict[str, str]) -> None:
    assert {
        source: str(Fingerprint(find_plugin(*source.split()))) for source in BUILT_IN
    }.items() <= unedited.items()


@pytest.mark.parametrize(
    ("edits", "changed"),
    [
        ([("mine.py", "second's body", "edited"), ("unused.py", "unused", "edited")], "second calls_second"),
        ([("far.py", "'far'", "'edited'")], "first second calls_second"),
        ([("package/deeper.py", "'deeper'", "'edited'")], "late"),
        (
            [
                ("library.py", "'library'", "'upgraded'"),
                ("mine.py", "def shared(): return 1", 'def shared():\n  "One."\n  return (1)  # why'),
                ("late.py", "@gb.algorithm\n", "@gb.algorithm(label='Late')\n"),
                ("far.py", "'far'", '"far"'),
                ("girthbench/generators/weights.py", "3M/4, rounded up.", "Edited."),
            ],
            "",
        ),
        ([("table.txt", "1", "2")], "reads"),
        (
            [
                ("girthbench/algorithms/kernels/structures/heap.py", "\n@kernel", "\nNEW = 1\n@kernel"),
                ("girthbench/generators/primes.py", "import math", "import math, cmath"),
                ("girthbench/generators/weights.py", "(narrow_floor(M), M,", "(narrow_floor(M), M + 1,"),
            ],
            "textbook wraps affine_plane narrow bimodal",
        ),
    ],
)
def test_an_edit_changes_the_plugins_that_reach_it(
    unedited: dict[str, str], tmp_path: Path, edits: list[tuple[str, str, str]], changed: str
) -> None:
    edited = fingerprints(tmp_path, *edits)
    assert {source.split()[1] for source in edited if edited[source] != unedited[source]} == set(
        changed.split()
    )
