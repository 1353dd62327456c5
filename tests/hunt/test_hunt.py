import itertools
import json
from functools import partial
from random import Random

import pytest

import girthbench as gb
from girthbench.cli import main
from girthbench.hunt import referee
from girthbench.hunt.mutations import Space
from girthbench.hunt.search import _finds
from girthbench.hunt.sketch import Sketch
from girthbench.hunt.verdict import Subject, judge
from tests.experiment.warm_command import run_warm
from tests.reference import brute_force_girth, graph_of

PLUGIN = """
import os
import girthbench as gb

@gb.algorithm(guarantee=1.5)
def mine(graph):
    print("chatter")
    cycle = gb.shortest_cycle(graph, "{}").cycle
    {}
    return cycle
"""


def hunt(folder, *arguments):
    done = run_warm(folder, ["hunt", *arguments, "--json"])
    return done.returncode, json.loads(done.stdout)


def hunt_plugin(folder, base, line="pass"):
    (folder / "mine.py").write_text(PLUGIN.format(base, line))
    return hunt(folder, "mine", "--plugin", "mine.py", "--seconds", "200")


@pytest.mark.parametrize(
    ("name", "target"), [("lingas_lundell", 1.95), ("ducoffe_thm1", 1.95), ("roditty_tov", 1.32)]
)
def test_climbs_close_to_the_guarantee(name, target):
    finds = _finds(partial(judge, Subject(name, {})), Space(Random(0), 12, "integer"))
    assert any(find.score >= target for find in itertools.islice(finds, 40_000))


@pytest.mark.filterwarnings("ignore::girthbench.errors.GraphWarning")
def test_exposes_a_false_claim_with_a_small_witness_that_solve_reads(tmp_path):
    status, report = hunt_plugin(tmp_path, "lingas_lundell")
    assert (status, report["violation"], report["guarantee"]) == (1, True, 1.5)
    assert report["vertices"] <= 10
    weight = gb.shortest_cycle(gb.read_graph(tmp_path / report["file"]), "lingas_lundell").weight
    assert weight / float(brute_force_girth(graph_of(report["edges"]))) == report["ratio"] > 1.5
    assert (tmp_path / "hunt-mine.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("line", "fault", "edges"),
    [
        ("cycle = cycle if graph.min_weight else None", "missed", 3),
        ("cycle = sorted(cycle, reverse=True)[:3]", "invalid", 4),
        ("assert graph.n > 0", "crash", 0),
        ("graph.m >= 5 and os._exit(7)", "crash", 5),
    ],
)
def test_each_kind_of_fault_is_reported_with_its_smallest_graph(tmp_path, line, fault, edges):
    status, report = hunt_plugin(tmp_path, "textbook", line)
    assert (status, report["status"], len(report["edges"])) == (1, fault, edges)


def test_a_hang_is_a_verdict(tmp_path, monkeypatch):
    (tmp_path / "mine.py").write_text(PLUGIN.format("textbook", "while graph.m: pass"))
    monkeypatch.setattr(referee, "PATIENCE_SECONDS", 2.0)
    with referee.open_referee(Subject("mine", {}, (str(tmp_path / "mine.py"),))) as judged:
        assert [judged(Sketch(2, weights)).status for weights in ({(0, 1): 1}, {})] == ["hang", "ok"]


def test_a_sound_algorithm_passes_and_no_earlier_find_is_overwritten(tmp_path):
    (tmp_path / "hunt-exact.gr").write_text("mine")
    status, report = hunt(tmp_path, "exact", "--seconds", "0.5", "--vertices", "9")
    assert report["most_vertices"] == 9
    assert (status, report["ratio"], report["violation"], report["file"]) == (0, 1, False, "hunt-exact-2.gr")
    assert (tmp_path / "hunt-exact.gr").read_text() == "mine"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["kadira"], "Did you mean 'kadria'"),
        (["kadria", "-p", "k=0"], "k must"),
        (["kadria", "--seconds", "-1"], "seconds must"),
        (["kadria", "-o", "missing/worst.gr"], "cannot write"),
        (["kadria", "-o", "worst.png"], "names the graph file"),
        (["kadria", "-o", "worst.g6"], "weight"),
    ],
)
def test_mistakes_are_refused_before_the_hunt(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["hunt", *arguments]) == 2
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_parameters_may_be_named_like_the_options_of_shortest_cycle(own_plugins):
    @gb.algorithm
    def mine(graph, weight, through):
        return [weight, through, 0]

    triangle = Sketch(3, {(0, 1): 1, (1, 2): 1, (0, 2): 1})
    assert judge(Subject("mine", {"weight": 2, "through": 1}), triangle).returned == (2, 1, 0)
