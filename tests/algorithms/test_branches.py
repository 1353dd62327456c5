"""For each branch of each proof, a graph on which that branch alone gives the answer."""

import itertools
import math

import numpy as np
import pytest

import girthbench as gb
from girthbench.algorithms.ducoffe_prop2 import five_steps
from girthbench.algorithms.ducoffe_thm3 import thresholds_around, two_searches
from girthbench.algorithms.ducoffe_thm3_randomized import edges_for_a_quick_four_cycle
from girthbench.algorithms.kernels.paper.close_cycles import BISECT, Search, close_cycles, cycles_inside
from girthbench.algorithms.kernels.paper.contraction import contract
from girthbench.algorithms.kernels.paper.four_cycle import four_cycle_by_peeling, four_cycle_by_sampling
from girthbench.algorithms.kernels.paper.hitting_set import add_balls
from girthbench.algorithms.kernels.paper.levels import search_levels
from girthbench.algorithms.kernels.paper.thresholds import integer_thresholds
from girthbench.algorithms.kernels.structures.candidate import Candidate
from girthbench.algorithms.kernels.structures.forest import zero_forest
from girthbench.algorithms.kernels.structures.merge import lightest_edges
from tests.reference import brute_force_girth, cycle_edges, exact_weight, graph_of, neighbours

# A light triangle 4, 5, 6 far from vertex 0, which has a heavy cycle of its own close by.
FAR_TRIANGLE = [*cycle_edges([0, 1, 2], 100), (0, 3, 1000), (3, 4, 1000), *cycle_edges([4, 5, 6], 1)]


def set_of(graph, members):
    return add_balls(graph, np.isin(np.arange(graph.n), members), Candidate())


def weight_of(graph, step):
    weight = exact_weight(neighbours(graph), step.cycle.tolist())
    assert step.weight == weight
    return weight


@pytest.mark.parametrize(
    ("edges", "case", "girth"),
    [
        ([*cycle_edges(range(4), 0), (0, 2, 1)], "one", 0),
        ([(0, 1, 0), (1, 2, 0), (2, 3, 0), (3, 1, 5), (0, 3, 6)], "one", 5),
        ([(0, 1, 0), (2, 3, 0), (0, 2, 3), (1, 3, 4), (1, 2, 9)], "two", 7),
        ([(0, 1, 0), (1, 2, 1), (2, 3, 0), (3, 4, 2), (4, 5, 0), (5, 6, 0), (6, 0, 3)], "more", 6),
    ],
)
def test_the_three_cases_of_zero_weights(edges, case, girth):
    graph = graph_of(edges)
    zeros = contract(graph, zero_forest(graph))
    weights = {
        "one": weight_of(graph, zeros.in_one_tree),
        "two": weight_of(graph, zeros.in_two_trees),
        "more": brute_force_girth(zeros.quotient),
    }
    assert weights == dict.fromkeys(weights, math.inf) | {case: girth}
    assert gb.shortest_cycle(graph, "lingas_lundell").weight == girth


@pytest.mark.parametrize(
    ("edges", "members", "step"),
    [
        # In a component without S there is no tree, so only the balls see the cycle.
        ([*cycle_edges([1, 2, 3], 1), (0, 4, 1)], [0], 1),
        (cycle_edges(range(9)), [0], 3),
        (cycle_edges(range(9)), [0, 4], 4),
        (cycle_edges(range(9)), [0, 3, 6], 5),
    ],
)
def test_each_step_of_proposition_2(edges, members, step):
    graph = graph_of(edges)
    weights = {
        number: weight_of(graph, found) for number, found in five_steps(graph, set_of(graph, members)).items()
    }
    assert weights == dict.fromkeys(weights, math.inf) | {step: brute_force_girth(graph)}


def test_step_1_finds_what_step_3_misjudges():
    graph = graph_of(FAR_TRIANGLE)
    steps = five_steps(graph, set_of(graph, [0]))
    assert [steps[number].weight for number in (1, 3, 4, 5)] == [3, 300, math.inf, math.inf]


def test_theorem_1_needs_the_balls_for_a_cycle_far_from_s():
    graph = graph_of(FAR_TRIANGLE)
    s, search = set_of(graph, [0]), Search(BISECT, integer_thresholds(graph))
    assert close_cycles(graph, s.members, search).weight == 300
    assert weight_of(graph, cycles_inside(graph, s.balls, search)) == 3


@pytest.mark.parametrize("name", ["ducoffe_thm1", "ducoffe_thm2", "ducoffe_prop2", "ducoffe_prop3"])
def test_the_plugins_reach_the_ball_case(name):
    # With r = n every set is the whole graph, and the greedy choice falls on vertex 0.
    result = gb.shortest_cycle(graph_of(FAR_TRIANGLE), name, r=7)
    assert (result.weight, result.details["hitting_set_size"], result.details["largest_ball"]) == (3, 1, 4)


def test_theorem_1_needs_s_for_a_cycle_that_passes_near_it():
    graph = graph_of([*cycle_edges(range(1, 9), 10), (0, 1, 1), (9, 5, 1)])
    s, search = set_of(graph, [0, 9]), Search(BISECT, integer_thresholds(graph))
    assert close_cycles(graph, s.members, search).weight == 80
    assert cycles_inside(graph, s.balls, search).weight == math.inf


@pytest.mark.parametrize("integer", [True, False])
def test_theorem_3_needs_the_balls_for_a_cycle_far_from_s(integer):
    graph = graph_of(FAR_TRIANGLE)
    found = two_searches(graph, set_of(graph, [0]), Search(BISECT, thresholds_around(40, integer, 0.1)))
    assert [weight_of(graph, step) for step in found] == [300, 3]


def test_theorem_3_needs_s_for_a_cycle_that_passes_near_it():
    graph = graph_of([*cycle_edges(range(1, 9), 10), (0, 1, 1), (9, 5, 1)])
    near_s, in_a_ball = two_searches(
        graph, set_of(graph, [0, 9]), Search(BISECT, thresholds_around(80, True, 0.1))
    )
    assert (near_s.weight, in_a_ball.weight) == (80, math.inf)


def dense_with_a_heavy_edge(side=60):
    """K(side, side) of weight 100, and a triangle 1, 1, 101 whose last edge is not among the lightest."""
    n = 2 * side
    block = [(u, v, 100) for u, v in itertools.product(range(side), range(side, n))]
    return graph_of([*block, (n, n + 1, 1), (n + 1, n + 2, 1), (n, n + 2, 101)])


@pytest.mark.parametrize("name", ["ducoffe_prop3", "ducoffe_thm3_randomized"])
def test_the_dense_case_answers_with_a_cycle_of_light_edges(name):
    result = gb.shortest_cycle(dense_with_a_heavy_edge(), name)
    assert result.edge_weights == [100] * 4


def test_theorem_3_improves_on_the_dense_estimate():
    assert gb.shortest_cycle(dense_with_a_heavy_edge(), "ducoffe_thm3").weight == 103


@pytest.mark.parametrize("seed", range(10))
def test_both_searches_find_a_four_cycle(seed):
    # Half of the vertices have few light edges, so that peeling has something to remove.
    u, v, weights = gb.generate("complete", n=120, weights="real", seed=seed).edges()
    graph = gb.Graph.from_edges(u, v, weights * np.where(u < 60, 8, 1))
    light, _ = lightest_edges(graph, edges_for_a_quick_four_cycle(graph.n))
    for found in (four_cycle_by_peeling(light), four_cycle_by_sampling(light, seed)):
        assert len(found.cycle) == 4
        assert found.weight == float(exact_weight(neighbours(light), found.cycle.tolist()))
        assert found.work < 2 * light.m


def test_one_heavy_edge_is_found_only_by_the_extra_steps():
    graph = gb.generate("tight_two", n=6)
    assert gb.shortest_cycle(graph, "lingas_lundell").weight == 1992
    for search in ("bisect", "incumbent", "one_pass"):
        assert gb.shortest_cycle(graph, "roditty_tov", search=search).weight == 1002
    assert gb.shortest_cycle(graph, "kadria", k=1).weight == 1002


def test_roditty_tov_closes_the_heavy_edge_also_when_its_probe_detects_nothing():
    # The first triangle sets the probes to t = 74, under which the second one's edge of 100 is never taken.
    graph = graph_of([*cycle_edges(range(3), 50), (3, 4, 1), (4, 5, 1), (5, 3, 100)])
    assert gb.shortest_cycle(graph, "lingas_lundell", search="incumbent").weight == 150
    assert gb.shortest_cycle(graph, "roditty_tov", search="incumbent").weight == 102


def test_kadrias_clusters_stop_at_the_next_level():
    graph = graph_of(FAR_TRIANGLE)
    only_vertex_0_above = np.array([1, 0, 0, 0, 0, 0, 0])
    assert search_levels(graph, only_vertex_0_above, 2).weight == 3


def test_kadria_fetches_edges_lazily():
    # Every vertex is next to A_1, so each cluster below it is one vertex with 399 edges that leave it.
    graph = gb.generate("complete", n=400, weights="unit")
    level = (np.arange(graph.n) == 0).astype(np.int64)
    own_edges = 2 * (2 * graph.m)  # read once on each level by the last step
    assert search_levels(graph, level, 2).details["work_clusters"] < own_edges + 40 * graph.n
