"""`carving` keeps its factor on every path, and its work grows slowly where that of `slack` does not."""

import math
import os
from random import Random

import numpy as np
import pytest

import girthbench as gb
from benchmarks.sparse_graphs import combs, split_ladder
from girthbench.algorithms.kernels.exact_search import grown_balls
from girthbench.algorithms.kernels.exact_search.grown_balls import Growth, carve_remainder
from girthbench.algorithms.kernels.exact_search.reduction import search_remainder
from girthbench.algorithms.kernels.exact_search.workspace import Options
from girthbench.algorithms.kernels.structures.candidate import Candidate
from tests.algorithms.later_steps import varied_graph, weight_by_later_steps

GRAPHS = int(os.environ.get("GIRTHBENCH_AGREEMENT_GRAPHS", 1500))
FACTORS = (1, 1.1, 4 / 3, 1.5, 2, 2.5, 3, 4, 1e300)


def test_the_factor_holds_and_is_used():
    rng, worst = Random(0), dict.fromkeys(FACTORS, 1.0)
    for _ in range(GRAPHS):
        graph = varied_graph(rng)
        girth = gb.shortest_cycle(graph, "textbook").weight
        for factor in rng.sample(FACTORS, 3):
            options = Options(float(factor), seed=rng.randrange(100))
            steps = carve_remainder if factor >= 2 else search_remainder
            for weight in (
                gb.shortest_cycle(graph, "carving", factor=factor).weight,
                weight_by_later_steps(graph, steps, options, rng),
            ):
                assert girth * (1 - 1e-14) <= weight <= factor * girth * (1 + 1e-14)
                assert (weight == math.inf) == (girth == math.inf)
                if 0 < girth < math.inf:
                    worst[factor] = max(worst[factor], weight / girth)
    assert all(worst[factor] > 0.9 * factor for factor in FACTORS[:-1]), worst


def test_the_lightest_positive_cycle_does_not_hide_one_of_zero():
    graph = gb.Graph.from_edges([0, 1, 2, 3, 4, 5], [1, 2, 0, 4, 5, 3], [5e-324, 0, 0, 0, 0, 0])
    assert gb.shortest_cycle(graph, "carving", factor=4).weight == 0


@pytest.mark.parametrize("unit", [1, 5e-324])
def test_rounding_clears_no_vertex_too_many(unit, monkeypatch):
    """Half of three of the least floats rounds up to two, which is the distance from 3 to the triangle."""
    monkeypatch.setattr(
        grown_balls, "Growth", lambda floor, steps, _, degree: Growth(floor, steps, 0.0, degree)
    )
    u, v = [0, 1, 0, 3, 4, 5, 3, 3, 6, 7, 6], [1, 2, 2, 4, 5, 9, 9, 6, 7, 8, 8]
    graph = gb.Graph.from_edges(u, v, unit * np.array([2, 2, 2, 0, 2, 2, 2, 2, 1, 0, 1]))
    first_triangle = Candidate(np.arange(3), 3 * unit)
    assert sorted(carve_remainder(graph, 1, first_triangle, Options(2.0)).cycle) == [6, 7, 8]


@pytest.mark.parametrize("factor", [4 / 3, 2])
def test_a_first_cycle_just_within_the_factor_does_not_make_the_search_exact(factor):
    host = gb.generate("balanced_triangles", 900)
    (u, v, weights), exact = host.edges(), gb.shortest_cycle(host)
    decoy = [0, 1, 2], [1, 2, 0], np.full(3, factor * exact.weight / 3)
    graph = gb.Graph.from_edges(*map(np.append, decoy, (u + 3, v + 3, weights)))
    assert gb.shortest_cycle(graph, "carving", factor=factor).work < exact.work / 10


@pytest.mark.parametrize(
    "make",
    [
        lambda n: gb.generate("twin_trees", n),
        lambda n: combs(n).graph(rng=np.random.default_rng(0)),
        lambda n: split_ladder(n).graph(rng=np.random.default_rng(0)),
    ],
)
def test_work_grows_more_slowly_than_n_to_the_1_6(make):
    small, large = (gb.shortest_cycle(make(n), "carving").work for n in (4096, 65_536))
    assert large < 16**1.6 * small


def test_a_seed_gives_one_outcome():
    graph = gb.generate("twin_trees", 8192)
    first, again, other = (gb.shortest_cycle(graph, "carving", seed=seed) for seed in (1, 1, 2))
    assert (first.cycle, first.work) == (again.cycle, again.work)
    assert first.work != other.work
