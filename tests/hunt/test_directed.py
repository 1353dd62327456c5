"""The manual's directed approximation, hunted and run."""

import itertools
import json
import re
from pathlib import Path
from random import Random

import pytest

import girthbench as gb
from girthbench.cli import main
from girthbench.experiment.measure import verdict_fields
from girthbench.hunt.cases import directed_edge_cases, random_case
from girthbench.hunt.mutations import Space, mutate, random_start
from girthbench.hunt.sketch import Sketch
from girthbench.hunt.verdict import Subject, judge
from tests.experiment.running import rows_of, sweep
from tests.reference import brute_force_girth, graph_of

MANUAL = (Path(__file__).parents[2] / "docs/plugins.md").read_text()
ARCS = re.search(r"# arcs\.py\n(.*?)```", MANUAL, re.S)[1]
BACKWARDS = """
@gb.algorithm(directed=True)
def backwards(graph):
    return gb.shortest_cycle(graph).cycle[::-1]
"""


def test_the_reference_is_the_directed_girth_on_cases_and_mutations():
    space, subject = Space(Random(0), 8, "zeros", directed=True), Subject("exact", {})
    cases = [random_case(Random(seed), 8, directed=True) for seed in range(100)]
    walk = [random_start(space)]
    while len(walk) < 300:
        walk.append(mutate(walk[-1], judge(subject, walk[-1]), space))
    for sketch in itertools.chain(directed_edge_cases(), cases, walk):
        graph, verdict = sketch.graph(), judge(subject, sketch)
        assert (graph.directed, graph.m, verdict.status) == (True, len(sketch.weights), "ok")
        assert verdict.girth == pytest.approx(float(brute_force_girth(graph)), rel=1e-12, abs=0)


def test_edits_keep_each_arcs_direction():
    sketch = Sketch(4, {(3, 2): 1, (2, 1): 2, (1, 0): 3, (0, 3): 4}, directed=True)
    assert sketch.contract((3, 2)) == Sketch(3, {(2, 1): 2, (1, 0): 3, (0, 2): 4}, True)
    assert sketch.contract((1, 0)) == Sketch(3, {(2, 1): 1, (1, 0): 2, (0, 2): 4}, True)
    assert sketch.without_vertex(0) == Sketch(3, {(2, 1): 1, (1, 0): 2}, True)


@pytest.mark.usefixtures("own_plugins")
def test_a_false_claim_gets_a_directed_witness(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("arcs.py").write_text(ARCS.replace("guarantee=2", "guarantee=1.5"))
    assert (
        main(["hunt", "powers_of_two", "--plugin", "arcs.py", "--directed", "--json", "--seconds", "200"])
        == 1
    )
    report = json.loads(capsys.readouterr().out)
    saved = gb.read_graph(report["file"], directed=True)
    assert saved.digest() == graph_of(report["edges"], directed=True).digest()
    ratio = gb.shortest_cycle(saved, "powers_of_two").weight / float(brute_force_girth(saved))
    assert (report["status"], report["directed"], report["ratio"]) == ("violation", True, ratio)
    assert 1.5 < ratio <= 2

    assert main(["hunt", "ducoffe_thm1", "--directed"]) == 2
    assert "does not take directed graphs" in capsys.readouterr().err


def test_a_directed_run_verifies_against_the_directed_girth(tmp_path):
    (tmp_path / "arcs.py").write_text(ARCS + BACKWARDS)
    names = "algorithms=[powers_of_two,backwards,ducoffe_thm1]"
    sweep(tmp_path, "plugins=arcs.py", "directed=true", names, "weights=uniform", status=1)
    backwards, undirected, ours = rows_of(tmp_path)
    assert [row["status"] for row in (backwards, undirected, ours)] == ["invalid", "skipped", "ok"]
    graph = gb.read_graph(tmp_path / "out/failures" / f"{ours['graph_hash']}.gr", directed=True)
    assert graph.digest() == ours["graph_hash"]
    assert ours["girth"] == brute_force_girth(graph)
    assert 1 <= ours["ratio"] <= 2


def test_without_a_girth_many_arcs_do_not_prove_a_cycle():
    acyclic = graph_of([(u, v, 1) for u, v in itertools.combinations(range(4), 2)], directed=True)
    none_found = gb.shortest_cycle(acyclic)
    assert verdict_fields(acyclic, none_found, None) == {}
    ring = graph_of([(0, 1, 1), (1, 2, 1), (2, 0, 1)], directed=True)
    assert verdict_fields(ring, none_found, None)["status"] == "violation"
