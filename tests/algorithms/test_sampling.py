"""The algorithms that sample: their factors hold for any sample, and their samples save work."""

from random import Random

import numpy as np
import pytest

import girthbench as gb
from girthbench.algorithms import parts, roundtrip
from girthbench.algorithms.kernels.paper.levels import search_levels
from tests.algorithms.test_contract import cases
from tests.reference import cycle_edges, graph_of


def exponent(family, sizes, algorithm):
    graphs = [gb.generate(family, n) for n in sizes]
    small, large = (gb.shortest_cycle(graph, algorithm).work for graph in graphs)
    return np.log(large / small) / np.log(graphs[1].n / graphs[0].n)


def test_an_odd_k_keeps_its_factor_for_any_sample():
    rng = Random(0)
    for graph, _, girth in cases():
        if not graph.zero_edges:
            top, share = rng.randint(1, 3), rng.choice((0, 0.1, 0.3))
            level = np.array(
                [rng.randint(1, top) if rng.random() < share else 0 for _ in range(graph.n)], int
            )
            found = search_levels(graph, level, top + 1, incumbent=True, balls_first=True)
            assert found.weight <= 2 * (2 * top + 1) / 3 * girth * (1 + 1e-14)


@pytest.mark.parametrize("leaves", [0, 200])
def test_a_ball_that_is_a_tree_yields_its_heavy_chord(leaves):
    """With many leaves on the triangle, the chord is found by looking up pairs."""
    triangle = [(0, 1, 1), (0, 2, 1), (1, 2, 50)]
    decoy = [(0, 3, 10), *cycle_edges([3, 4, 5, 6], 27)]
    graph = graph_of([*triangle, *decoy, *((1 + leaf % 2, 7 + leaf, 20) for leaf in range(leaves))])
    only_vertex_3 = (np.arange(graph.n) == 3).astype(int)
    assert parts.cycles_from(graph, [3], "one_pass").weight == 108
    assert search_levels(graph, only_vertex_3, 2, incumbent=True, balls_first=True).weight == 52


def test_roundtrip_is_subquadratic_where_slack_is_not():
    ring = ("layered_ring", (400, 3600))
    assert exponent(*ring, "roundtrip") < 1.65 < 1.75 < exponent(*ring, "slack")


def test_roundtrip_refuses_tables_that_cannot_fit(monkeypatch):
    monkeypatch.setattr(roundtrip, "machine_bytes", lambda: 10**8)
    with pytest.raises(gb.InputError, match=r"strong component of 100,000 .* slack"):
        gb.shortest_cycle(gb.generate("layered_ring", 100_000, layers=10), "roundtrip")
    pairs = np.arange(100_000)
    many_components = gb.Graph.from_edges(pairs, pairs ^ 1, directed=True)
    assert gb.shortest_cycle(many_components, "roundtrip").weight == 2


@pytest.mark.usefixtures("own_plugins")
@pytest.mark.parametrize("name", ["carving", "slack", "first_cycle", "two_thirds", "roundtrip"])
def test_a_users_plugin_keeps_a_name_that_is_now_built_in(name):
    gb.algorithm(name=name, guarantee=7)(lambda graph: [0, 1, 2])
    assert gb.shortest_cycle(gb.generate("complete", 5), name).guarantee == 7
