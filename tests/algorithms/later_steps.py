"""Small graphs are settled by the first search. These helpers lead them through the later steps instead."""

import math

import pytest

from benchmarks.sparse_graphs import composed
from girthbench.algorithms.kernels.exact_search import first_search, reduction, remainder, shares, steering
from girthbench.verify import checked_cycle, total_weight
from tests.algorithms.awkward import aimed_graph
from tests.algorithms.hard_graphs import dense_or_spoiled_graph

# For each threshold, the values that it takes at random.
THRESHOLDS = (
    (first_search, "_SOON_OVER", [0]),
    (first_search, "_SOON_OVER_A_VERTEX", [0]),
    (reduction, "_STEERED_SIZES", [0, 0, 1, 8]),
    (remainder, "_DENSE_DEGREE", [0, 8]),
    (shares, "_ENTRIES_FOR_A_SHARE", [30, 300, 8192]),
    (shares, "_WORK_FOR_A_SHARE", [30, 300, 500_000]),
    (steering, "_SHORTEST_TURN", [1]),
    (steering, "_PAY_OFF", [16, math.inf]),
)


def varied_graph(rng):
    kind = rng.randrange(5)
    if kind == 0:  # these have balls large enough for a centroid
        return composed(rng.randrange(10**9), directed=False, least=rng.choice((60, 200)))
    return aimed_graph(rng) if kind % 2 else dense_or_spoiled_graph(rng)


def weight_by_later_steps(graph, later_steps, options, rng):
    with pytest.MonkeyPatch.context() as patch:
        for module, name, values in THRESHOLDS:
            patch.setattr(module, name, rng.choice(values))
        best, done = first_search.first_search(graph, options.factor, rng.choice((0, 0, 30, 300)))
        if done < graph.n:
            best = later_steps(graph, done, best, options)
    return total_weight(checked_cycle(graph, best.cycle)[1])
