"""Programs and command lines as the manuals of earlier versions taught them."""

import json
import shlex
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import girthbench as gb
from girthbench.analysis.summary import Summary
from girthbench.discovery import algorithms, families
from girthbench.formats import read_graphs
from girthbench.report import figures
from tests.experiment.running import girthbench

# Some of its names now mean something to girthbench too: `blown_up_cycle`, `directed` and `through`.
PLUGINS = """
import numpy as np
import girthbench as gb

@gb.family(size=lambda n: (max(n, 4), 2 * max(n, 4) - 2))
def blown_up_cycle(n, directed=False):
    rim = np.arange(1, n)
    return gb.Edges(np.concatenate([rim, rim]), np.concatenate([np.roll(rim, 1), 0 * rim]), girth=3)

@gb.algorithm(guarantee=1, cost=lambda m, through: m * through, name="mine")
def wrapped(graph, *, through=1, seed=0):
    cycle = gb.shortest_cycle(graph, "textbook").cycle
    return gb.Found(cycle, work=graph.m * through, details={"work_all": graph.m * through})
"""
EXPERIMENT = """
algorithms: [exact, {name: mine, through: [2, 3]}, {name: ducoffe_thm2, epsilon: 0.5}]
families: [{name: blown_up_cycle, directed: true, n: [50, 100, 200], weights: narrow}]
plugins: [mine.py]
seeds: 2
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    (folder / "mine.py").write_text(PLUGINS)
    (folder / "sizes.yaml").write_text(EXPERIMENT)
    return folder


def command(folder, line):
    return girthbench(folder, *shlex.split(line)).stdout


def test_an_experiment_its_replay_and_its_figures(folder):
    limits = "workers=1 timeout=null memory_mb=4000 repeats=1 retry=error shard=0 shards=1"
    command(folder, f"run experiment=sizes.yaml {limits} report=false dry_run=false 'M=[100]' zeros=0")
    trials = gb.load_results(folder / "results/sizes")
    assert (len(trials), set(trials.status)) == (24, {"ok"})
    assert (trials.m == 2 * trials.n - 2).all()
    mine = trials[trials.algorithm == "mine"]
    assert set(mine.work / mine.m) == {2, 3}
    assert (mine.ratio == 1).all()
    assert "Reproduced." in command(folder, f"replay results/sizes {mine.trial.iloc[0]} -o graph.gr")

    summary = Summary(trials[trials.n >= 50])
    fitted = summary.named(summary.exponents).query("algorithm == 'mine' and metric == 'work'")
    assert np.allclose(fitted[["exponent", "predicted"]], 1.01, atol=0.01)
    assert len(fitted) == 2
    assert len(summary.named(summary.crossovers_against(["mine"])))
    assert figures.scaling(trials, "work", family="blown_up_cycle").axes[0].lines


@pytest.mark.filterwarnings("ignore:.*reversed edges merged")
def test_generate_and_solve(folder):
    command(folder, "generate affine_plane n=50 weights=narrow M=1000 seed=1 -o plane.gr.xz")
    graph = gb.generate("affine_plane", 50, "narrow", 1000, 1, 0)
    assert [each.digest() for each in read_graphs(folder / "plane.gr.xz")] == [graph.digest()]
    options = "--plugin mine.py -a mine -p through=4 --epsilon 0.5 --seed 2 --format dimacs --json"
    answer = json.loads(command(folder, f"solve plane.gr.xz {options}"))
    assert (answer["weight"], answer["work"]) == (gb.shortest_cycle(graph).weight, 4 * graph.m)
    keys = "weight cycle vertices edges algorithm guarantee lower_bound work seconds"
    assert set(keys.split()) <= set(answer)


@pytest.mark.usefixtures("own_plugins")
def test_a_plugin_keeps_parameters_whose_names_we_now_use():
    @gb.algorithm(guarantee=1)
    def echo(graph, through=0, directed=0, bipartite=0):
        return gb.Found([0, 1, 2], work=100 * through + 10 * directed + bipartite)

    assert gb.shortest_cycle(nx.cycle_graph(3), "echo", through=7, directed=1, bipartite=3).work == 713


@pytest.mark.usefixtures("own_plugins")
def test_a_plugin_keeps_any_parameter_whose_name_was_free_in_0_2(tmp_path):
    @gb.algorithm
    def echo(graph, factor=0, delimiter=0, header=0, skip_rows=0, comments=0):
        return gb.Found([0, 1, 2], work=int(f"{factor}{delimiter}{header}{skip_rows}{comments}"))

    @gb.family
    def sized(n, epsilon=0):
        return range(n + epsilon), np.roll(range(n + epsilon), 1)

    given = {"factor": 1, "delimiter": 2, "header": 3, "skip_rows": 4, "comments": 5}
    (tmp_path / "triangle.txt").write_text("a b 1\nb c 2\nc a 4\n")
    assert gb.shortest_cycle(tmp_path / "triangle.txt", "echo", **given).work == 12345
    keys = {"algorithms": {"name": "echo", **given}, "families": {"name": "sized", "epsilon": 1}}
    trials = gb.run(**keys, n=2, seeds=1, out=tmp_path / "out", report=False)
    assert (list(trials.work), list(trials.m)) == ([12345], [3])


@pytest.mark.usefixtures("own_plugins")
def test_a_plugin_keeps_any_name_that_was_free_in_0_2():
    taken = json.loads(Path(__file__).with_name("surface_0_2.json").read_bytes())["plugins"]
    newer = [name for name in algorithms() if f"algorithm {name}" not in taken]
    assert {"carving", "slack", "first_cycle", "two_thirds", "roundtrip"} <= set(newer)
    for name in newer:
        gb.algorithm(name=name)(lambda graph, factor=0: gb.Found([0, 1, 2], work=factor))
        assert gb.shortest_cycle(nx.cycle_graph(3), name, factor=7).work == 7
    for name in [name for name in families() if f"family {name}" not in taken]:
        gb.family(name=name)(lambda n: ([0], [1]))
        assert gb.generate(name, 50).m == 1


def test_directions_are_still_ignored_unless_asked_for():
    with pytest.warns(gb.GraphWarning):
        assert gb.shortest_cycle(nx.DiGraph([(0, 1), (1, 2), (0, 2)])).weight == 3
