"""The shipped C++ program, through each command."""

import json
import shutil
import subprocess
from pathlib import Path
from random import Random

import pytest

import girthbench as gb
from girthbench.cli import main
from girthbench.discovery import load_plugin_file
from girthbench.hunt.cases import random_case
from tests.experiment.running import logged_trials, rows_of, sweep
from tests.reference import brute_force_girth

pytestmark = pytest.mark.slow

EXAMPLE = Path(__file__).parents[2] / "examples/cpp"


@pytest.mark.skipif(not shutil.which("c++"), reason="needs a C++ compiler")
def test_the_example_in_solve_hunt_run_and_replay(tmp_path, monkeypatch, capsys, own_plugins):
    folder = shutil.copytree(EXAMPLE, tmp_path / "my code")
    subprocess.run(["c++", "-std=c++17", "girth.cpp", "-o", "girth"], cwd=folder, check=True)
    monkeypatch.chdir(tmp_path)
    load_plugin_file(folder / "plugin.py")
    for seed in range(100):
        graph = random_case(Random(seed), 9).graph()
        assert gb.shortest_cycle(graph, "cpp").weight == pytest.approx(
            float(brute_force_girth(graph)), abs=0, rel=1e-12
        )

    plugin = "--plugin", "my code/plugin.py"
    assert main(["hunt", "cpp", *plugin, "--seconds", "0.1", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["ratio"] == 1
    assert main(["solve", "hunt-cpp.gr", "-a", "cpp", *plugin]) == 0
    assert "(the girth)" in capsys.readouterr().out

    grid = *plugin, "algorithms=[cpp,textbook]"
    sweep(tmp_path, *grid)
    ours, textbook = rows_of(tmp_path)
    assert (ours["status"], ours["ratio"], ours["clock"]) == ("ok", 1, "program")
    assert ours["work"] > 0
    assert textbook["clock"] != "program"
    assert main(["replay", "out", ours["trial"]]) == 0
    assert "Reproduced" in capsys.readouterr().out

    with (folder / "girth").open("ab") as binary:
        binary.write(b"rebuilt")
    sweep(tmp_path, *grid)
    assert logged_trials(tmp_path)[2:] == [ours["trial"]]
