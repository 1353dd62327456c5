"""The families that are built against an algorithm do to it what they promise."""

import networkx as nx
import numpy as np
import pytest

import girthbench as gb
from tests.reference import brute_force_girth

TIGHT = {"tight_two": 6, "tight_four_thirds": 2, "tight_hubs": 8, "tight_four": 5, "tight_eight_thirds": 2}


def as_networkx(graph):
    return nx.Graph((u, v, {"weight": w}) for u, v, w in zip(*graph.edges(), strict=True))


def ratio(graph, algorithm, **options):
    return gb.shortest_cycle(graph, algorithm, **options).weight / graph.known_girth


@pytest.mark.parametrize(("family", "least_m"), TIGHT.items())
def test_a_tight_family_knows_its_girth_and_stays_within_m(family, least_m):
    for M in (*range(least_m, 14), 999, 1000, 10**12):
        graph = gb.generate(family, 20, M=M)
        assert graph.known_girth == brute_force_girth(graph)
        assert graph.integer
        assert 1 <= graph.min_weight <= graph.max_weight <= M


@pytest.mark.parametrize("n", [48, 1000, 10_000])
@pytest.mark.parametrize("algorithm", ["ducoffe_thm1", "ducoffe_thm2"])
def test_theorems_1_and_2_reach_2(algorithm, n):
    assert ratio(gb.generate("tight_hubs", n, seed=n), algorithm) > 1.99


@pytest.mark.parametrize("n", [150, 1000])
@pytest.mark.parametrize("algorithm", ["ducoffe_thm3", "ducoffe_thm3_randomized"])
def test_theorem_3_reaches_4(algorithm, n):
    assert ratio(gb.generate("tight_four", n, seed=n), algorithm) > 3.97


@pytest.mark.parametrize(
    ("family", "options", "algorithm", "parameters", "least"),
    [
        ("tight_eight_thirds", {"n": 1000}, "kadria", {}, 2.66),
        ("tight_eight_thirds", {"n": 10_000}, "kadria", {}, 2.66),
        ("tight_hubs", {"n": 3000, "copies": 1}, "ducoffe_thm1", {"hitting_set": "random"}, 1.99),
    ],
)
def test_sampling_is_fooled_for_most_seeds(family, options, algorithm, parameters, least):
    graph = gb.generate(family, **options)
    assert np.median([ratio(graph, algorithm, seed=seed, **parameters) for seed in range(11)]) > least


@pytest.mark.parametrize(("n", "parts"), [(5, 5), (6, 5), (17, 5), (12, 3), (12, 4), (20, 7)])
def test_the_blown_up_cycle(n, parts):
    graph = gb.generate("blown_up_cycle", n, "unit", parts=parts)
    peer = as_networkx(graph)
    assert (nx.girth(peer), nx.is_bipartite(peer)) == (graph.known_girth, parts % 2 == 0)
    if n % parts == 0:
        product = nx.lexicographic_product(nx.cycle_graph(parts), nx.empty_graph(n // parts))
        assert nx.is_isomorphic(peer, product)


@pytest.mark.parametrize("M", [1, 2, 1000, 10**9])
def test_the_triangles_are_balanced_though_the_edges_are_not(M):
    graph = gb.generate("balanced_triangles", 30, M=M)
    peer = as_networkx(graph)
    weights = [nx.path_weight(peer, [*cycle, cycle[0]], "weight") for cycle in nx.simple_cycles(peer, 3)]
    assert len(weights) == 10**3
    assert max(weights) - min(weights) <= 3 * max(1, M / 1000)
    assert 1 <= graph.min_weight <= graph.max_weight <= M
    assert M < 1000 or graph.max_weight - graph.min_weight > M / 5


@pytest.mark.parametrize(("sides", "n", "degree"), [(4, 54, 3), (4, 250, 5), (6, 486, 3)])
def test_a_generalized_polygon_is_regular_with_twice_its_sides_as_girth(sides, n, degree):
    peer = as_networkx(gb.generate("generalized_polygon", n, sides=sides))
    assert (len(peer), nx.girth(peer), {d for _, d in peer.degree}) == (n, 2 * sides, {degree})


def test_the_hexagon_makes_exact_search_quadratic():
    small, large = (gb.shortest_cycle(gb.generate("generalized_polygon", n, "unit")) for n in (486, 6250))
    assert small.weight == large.weight == 12
    assert np.log(large.work / small.work) / np.log(6250 / 486) > 1.7


@pytest.mark.parametrize(
    ("family", "n", "factor", "rival", "parameters"),
    [
        ("affine_stars", 10_000, 2, "ducoffe_thm1", {"r_exponent": 0.25}),
        ("linked_stars", 30_000, 4 / 3, "roditty_tov", {}),
    ],
)
def test_the_stars_cost_carving_more_than_its_rival(family, n, factor, rival, parameters):
    graph = gb.generate(family, n)
    theirs = gb.shortest_cycle(graph, rival, search="incumbent", **parameters)
    assert theirs.guarantee == factor
    assert theirs.work < gb.shortest_cycle(graph, "carving", factor=factor).work
