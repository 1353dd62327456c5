"""`exact` against `textbook`. Set GIRTHBENCH_AGREEMENT_GRAPHS=100000 for the full check."""

import os
import subprocess
import sys
from collections import Counter
from random import Random

import numpy as np
import pytest

import girthbench as gb
from benchmarks.sparse_graphs import combs, composed, detour_ring, split_ladder
from girthbench.algorithms.kernels.exact_search import bit_rows, matrix_rows, reduction, spoilers, steering
from girthbench.algorithms.kernels.exact_search.heap_free import ball_has_cycle, has_light_chord
from girthbench.algorithms.kernels.exact_search.least_weight import Floor
from girthbench.algorithms.kernels.exact_search.workspace import Options, new_workspace
from girthbench.algorithms.kernels.structures.tree import SIZE, WORK
from girthbench.graph import trusted_graph
from girthbench.support.progress import listening
from tests.algorithms.hard_graphs import CHANGES, change_edges
from tests.algorithms.later_steps import varied_graph, weight_by_later_steps

GRAPHS = int(os.environ.get("GIRTHBENCH_AGREEMENT_GRAPHS", 1400))
SPECIAL_PATHS = {
    "bit rows": (bit_rows, "search_for_triangle"),
    "matrix": (matrix_rows, "_choose_absent"),
    "light spoilers": (spoilers, "_cover_edges_under"),
    "odd spoilers": (spoilers, "_cover_clashes"),
    "steered as it stands": (reduction, "new_steering"),
    "steered when reduced": (steering, "new_steering"),
    "block for threads": (steering, "_search_block"),
}


def test_agrees_with_textbook(monkeypatch):
    calls = Counter()
    for path, (module, name) in SPECIAL_PATHS.items():
        monkeypatch.setattr(module, name, counting(getattr(module, name), path, calls))
    rng = Random(0)
    for _ in range(GRAPHS):
        graph = varied_graph(rng)
        expected = pytest.approx(
            gb.shortest_cycle(graph, "textbook").weight, rel=0 if graph.integer else 1e-14, abs=0
        )
        assert gb.shortest_cycle(graph).weight == expected
        options = Options(seed=rng.randrange(100))
        assert weight_by_later_steps(graph, reduction.search_remainder, options, rng) == expected
    for path in (*SPECIAL_PATHS, "int16", "int32", "float64"):
        assert calls[path] > GRAPHS / 200, calls


def counting(function, path, calls):
    def counted(*arguments):
        result = function(*arguments)
        calls.update([path, result.dtype.name] if isinstance(result, np.generic) else [path])
        return result

    return counted


def work_over_textbook(graph):
    ours, theirs = gb.shortest_cycle(graph), gb.shortest_cycle(graph, "textbook")
    assert ours.weight == pytest.approx(theirs.weight, rel=1e-14)
    return ours.work / theirs.work


@pytest.mark.parametrize("shuffled", [False, True])
@pytest.mark.parametrize("shape", [combs, split_ladder, detour_ring])
def test_the_order_of_sources_is_not_fooled(shape, shuffled):
    rng = np.random.default_rng(0) if shuffled else None
    assert work_over_textbook(shape(12_000).graph(shape is detour_ring, rng)) < 3


@pytest.mark.parametrize("directed", [False, True])
def test_no_composed_graph_costs_three_times_the_work_of_textbook(directed):
    assert max(work_over_textbook(composed(seed, directed)) for seed in range(20)) < 3


def test_centroids_cut_the_twin_trees():
    assert work_over_textbook(gb.generate("twin_trees", 32_768)) < 0.1


def test_a_layer_cuts_the_layered_ring():
    assert gb.shortest_cycle(gb.generate("layered_ring", 10_000, "narrow")).work < 1.95e7


@pytest.mark.parametrize("number", [np.int16, np.int32, np.float64])
def test_rows_find_every_chord_that_lists_find(number):
    """On each ball that is a tree, whatever its depth, and whether or not rows would be quicker."""
    rng, chords = Random(1), 0
    for _ in range(GRAPHS // 10):
        n = rng.randint(5, 140)
        pairs = np.array([rng.sample(range(n), 2) for _ in range(rng.randint(n, 3 * n))])
        top = {np.int16: 10_922, np.int32: 715_827_882, np.float64: 2**45}[number]
        weights = np.array([rng.randint(0, top // rng.choice((1, 5, 20))) for _ in pairs], float)
        graph = trusted_graph(n, *pairs.T, weights)
        lists, shortest = graph.by_weight, gb.shortest_cycle(graph, "textbook")
        source, bound = min(shortest.cycle, default=0), float(min(top, shortest.weight + rng.randint(0, 1)))
        space = new_workspace(192, bound)
        if ball_has_cycle(lists, source, source, bound, 0.0, np.inf, space.tree):
            continue
        if has_light_chord(lists, 1, bound, np.inf, space.tree):
            continue
        matrix = matrix_rows._new_matrix(lists, matrix_rows._choose_absent(top, True), Floor(3, 0.0))
        assert matrix.cells.dtype == number
        expected = has_light_chord(lists, int(space.tree.tally[SIZE]), bound, np.inf, space.tree)
        work = space.tree.tally[WORK]
        matrix_rows._offer_chords(lists, matrix, space.heap.key.view(number), space.tree, space.best)
        assert (space.best.weight[0] < bound) == expected
        if not expected:  # and no tree edge raised a false alarm, which would have read a list
            ball = space.tree.order[: space.tree.tally[SIZE]]
            assert space.tree.tally[WORK] - work == (1 + matrix.width - ball // 64 * 64).sum()
        chords += expected
    assert chords > GRAPHS / 200


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("weights", ["unit", "narrow", "narrow_real"])
@pytest.mark.parametrize(("family", "n"), [("complete_bipartite", 400), ("affine_plane", 1058)])
def test_a_few_changed_edges_cause_no_cliff(family, n, weights, change):
    graph = gb.generate(family, n, weights)
    changed = change_edges(graph, change, np.random.default_rng(0))
    result = gb.shortest_cycle(changed)
    assert result.work < 3 * gb.shortest_cycle(graph).work
    assert result.weight == pytest.approx(gb.shortest_cycle(changed, "textbook").weight, rel=1e-14)


def test_an_everyday_graph_loads_no_later_step():
    program = (
        "import sys, girthbench as gb; gb.shortest_cycle(gb.generate('gnm', 20));"
        "print(*(name.rpartition('.')[2] for name in sys.modules if '.kernels.' in name))"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert "least_weight" in loaded
    assert not loaded & {"reduction", "matrix_rows", "bit_rows", "steering", "two_way"}


@pytest.mark.parametrize("weights", ["unit", "narrow", "narrow_real"])
@pytest.mark.parametrize(
    ("family", "n"), [("affine_plane", 2000), ("high_girth", 8000), ("blown_up_cycle", 400)]
)
def test_threads_change_nothing(family, n, weights):
    graph = gb.generate(family, n, weights)
    results = [gb.shortest_cycle(graph, threads=threads) for threads in (1, 2, 5, 1000)]
    assert results[0].details["work_reduction"] > 0
    assert len({(result.weight, tuple(result.cycle), result.work) for result in results}) == 1
    assert results[0].weight == pytest.approx(gb.shortest_cycle(graph, "textbook").weight, rel=1e-14)


def sparse_shape(name, n, heavy):
    path = np.arange(n - 1)
    if name == "ring":
        return gb.Graph.from_edges(np.arange(n), np.roll(np.arange(n), 1), np.append(np.ones(n - 1), heavy))
    if name == "tree":
        return gb.Graph.from_edges(path + 1, path // 2, np.append(np.ones(n - 2), heavy))
    if name == "ladder":
        light, other = (np.arange(n - 2), np.arange(2, n)), (path[::2], path[::2] + 1)
    else:
        light, other = (path, np.full(n - 1, n - 1)), (path[:-1:2], path[:-1:2] + 1)
    weights = np.append(np.ones(len(light[0])), np.full(len(other[0]), heavy))
    return gb.Graph.from_edges(np.append(light[0], other[0]), np.append(light[1], other[1]), weights)


@pytest.mark.parametrize("heavy", [1, 7, 10**6])
@pytest.mark.parametrize("name", ["ring", "tree", "ladder", "star of triangles"])
def test_work_is_close_to_linear_on_sparse_shapes(name, heavy):
    small, large = (gb.shortest_cycle(sparse_shape(name, n, heavy)).work for n in (20_000, 200_000))
    assert large < 20 * small  # ten times the vertices, and a logarithm


def test_a_long_search_reports_progress_and_can_be_interrupted():
    def interrupt(done, total):
        raise KeyboardInterrupt(done, total)

    graph = gb.generate("affine_plane", 3362, "narrow")
    for name in ("exact", "textbook", "lingas_lundell"):
        with listening(interrupt), pytest.raises(KeyboardInterrupt) as stop:
            gb.shortest_cycle(graph, name)
        assert 0 < stop.value.args[0] < stop.value.args[1] == graph.n
