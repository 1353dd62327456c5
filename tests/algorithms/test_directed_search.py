"""The directed searches and the search through a vertex, against brute force and against each other."""

import os
from random import Random

import numpy as np
import pytest

import girthbench as gb
from girthbench.algorithms.kernels.directed.components import strong_components
from girthbench.algorithms.kernels.directed.least_mean import TOLERANCE, least_mean_cycle
from girthbench.algorithms.kernels.directed.two_way import search_both_ways
from girthbench.algorithms.kernels.exact_search.through import lightest_through
from girthbench.algorithms.kernels.structures.tree import new_best
from girthbench.graph import trusted_graph
from tests.reference import brute_force_girth, exact_weight, neighbours

GRAPHS = int(os.environ.get("GIRTHBENCH_AGREEMENT_GRAPHS", 1000))
NAMES = ("exact", "textbook", "orlin_sedeno_noda")
WEIGHTS = (
    lambda rng: 1,
    lambda rng: rng.randint(0, 3),
    lambda rng: rng.randint(1, 3),
    lambda rng: rng.randint(1, 1000),
    lambda rng: 2**40 + rng.randint(0, 2),
    lambda rng: rng.random(),
    lambda rng: 1 + rng.randint(0, 3) * 2.0**-52,
    lambda rng: 10.0 ** rng.uniform(-300, 240),
    lambda rng: rng.choice((0, 5e-324, 5e-324, 1e250)),
)


def random_graph(rng, directed):
    """Groups of vertices, with arcs inside each group and to later groups, so several strong components."""
    n, groups, layers = rng.randint(1, 30), rng.randint(1, 3), rng.choice((1, 1, 3, 5))
    group, draw = [rng.randrange(groups) for _ in range(n)], rng.choice(WEIGHTS)
    pairs = [
        (rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, n * layers * rng.choice((3, 8))))
    ]
    pairs = [(u, v) for u, v in pairs if group[u] <= group[v] and (v - u - 1) % layers == 0]
    ends = np.array(pairs, int).reshape(-1, 2)
    return trusted_graph(n, ends[:, 0], ends[:, 1], np.array([draw(rng) for _ in pairs], float), directed)


def close_to(girth, graph):
    return pytest.approx(float(girth), rel=0 if graph.integer else 1e-14, abs=0)


def test_directed_searches_agree_with_brute_force():
    rng, both_ways, cyclic = Random(0), 0, 0
    for _ in range(GRAPHS):
        graph = random_graph(rng, True)
        girth = brute_force_girth(graph)
        for name in NAMES:
            assert gb.shortest_cycle(graph, name).weight == close_to(girth, graph), name
        # Small graphs are settled by the forward search, unless that is cut short.
        found = search_both_ways(graph, rng.choice((0, 0, 20)))
        assert float(exact_weight(neighbours(graph), found.cycle.tolist(), True)) == close_to(girth, graph)
        both_ways += "work_reduction" in found.details
        cyclic += girth < np.inf
    assert both_ways > GRAPHS / 3
    assert GRAPHS / 3 < cyclic < GRAPHS


@pytest.mark.parametrize("directed", [False, True])
def test_the_cycle_through_a_vertex_agrees_with_brute_force(directed):
    rng = Random(1)
    for _ in range(GRAPHS):
        graph = random_graph(rng, directed)
        vertex = rng.randrange(graph.n)
        cycle = list(lightest_through(graph, vertex).cycle)
        weight = exact_weight(neighbours(graph), cycle, directed)
        assert float(weight) == close_to(brute_force_girth(graph, vertex), graph)
        assert cycle[:1] in ([], [vertex])


@pytest.mark.parametrize("weights", ["unit", "uniform", "narrow_real", "log_uniform"])
@pytest.mark.parametrize("family", ["grid", "high_girth", "affine_plane"])
def test_the_searches_agree_on_larger_graphs_and_the_potentials_hold(family, weights):
    u, v, values = gb.generate(family, 2000, weights).edges()
    flip = np.random.default_rng(0).random(len(u)) < 0.5
    graph = gb.Graph.from_edges(np.where(flip, v, u), np.where(flip, u, v), values, directed=True)
    first, *others = (gb.shortest_cycle(graph, name).weight for name in NAMES)
    assert others == [close_to(first, graph)] * 2

    label, best = strong_components(graph.by_weight).label, new_best(graph.n)
    potential, _ = least_mean_cycle(graph.by_weight, label, best)
    u, v, values = graph.edges()
    reduced = values * best.length[0] / best.weight[0] + potential[v] - potential[u]
    assert reduced[(label[u] == label[v]) & (label[u] >= 0)].min() >= 1 - 1.01 * TOLERANCE


def directed_shape(name, n):
    vertices = np.arange(n)
    if name == "acyclic":
        return np.append(vertices[:-1], vertices[:-2]), np.append(vertices[1:], vertices[2:])
    if name == "ring":
        return vertices, np.roll(vertices, 1)
    if name == "ring with bypasses":  # deleting two neighbours leaves no cycle
        return np.tile(vertices, 2), np.append(np.roll(vertices, -1), np.roll(vertices, -2))
    side = round(n**0.5)  # rings of side vertices, each with arcs into the next
    around = vertices // side * side + (vertices + 1) % side
    return np.append(vertices, vertices[:-side]), np.append(around, vertices[side:])


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("shape", ["acyclic", "ring", "ring with bypasses", "many rings"])
def test_work_is_linear_on_sparse_directed_shapes(shape, name):
    for n in (50**2, 200**2):
        u, v = directed_shape(shape, n)
        graph = gb.Graph.from_edges(u, v, np.random.default_rng(0).integers(1, 100, len(u)), directed=True)
        assert gb.shortest_cycle(graph, name).work < 40 * (graph.n + graph.m)
