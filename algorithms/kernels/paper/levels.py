"""Searches from nested samples A_0 ⊇ A_1 ⊇ … of the vertices, taken from the smallest sample down."""

from collections.abc import Sequence

import numpy as np

from girthbench.adjacency import Array
from girthbench.graph import Graph

from ..structures.candidate import Candidate, lightest, spent
from ..structures.forest import shortest_path_forest
from ..structures.frontier import new_frontier
from ..structures.slices import run_in_slices
from ..structures.tree import NONE, new_best, new_tree, outcome
from .ball_chords import in_each_ball
from .clusters import Level, from_each_centre, minima_of_slack


def sample_levels(n: int, rates: Sequence[float], seed: int) -> Array:
    """For each vertex, the last i with the vertex in A_i, which keeps a share `rates[i − 1]` of A_(i−1)."""
    rng, level = np.random.default_rng(seed), np.zeros(n, np.int64)
    for below, rate in enumerate(rates):
        level[(level == below) & (rng.random(n) < rate)] = below + 1
    return level


def search_levels(
    graph: Graph, level: Array, count: int, *, incumbent: bool = False, balls_first: bool = False
) -> Candidate:
    """Search the cluster of each vertex on the levels 0 to `count` − 1. The weights must be positive.

    With `incumbent`, no search goes further than half the best cycle so far. With `balls_first`, a vertex
    v on level 0 is searched in its ball {x : d(v, x) < δ_1(v)}, not in its cluster.
    """
    n, lists = graph.n, graph.by_weight
    tree, frontier, best = new_tree(n), new_frontier(n), new_best(n)
    # Clusters and balls are small only because ties stay out of them, and rounding must not let those in.
    strictly = 1.0 if graph.integer else 1 - n * 2.0**-52
    above, work = None, 0  # δ_(i+1); nothing confines the top level
    for i in reversed(range(1 if balls_first else 0, count)):
        minima = np.empty(0)
        if above is not None:
            minima = minima_of_slack(lists, above)
            work += 6 * graph.m  # 2m leaves written, and twice as many nodes read for the inner ones
        delta, pivot, work_of_forest = _nearest_members(graph, np.flatnonzero(level >= i))
        searches = Level(np.flatnonzero(level == i), pivot, minima, incumbent)
        run_in_slices(from_each_centre, len(searches.centres), lists, searches, tree, frontier, best)
        above, work = strictly * delta, work + work_of_forest + n
    steps = [spent("levels", work), outcome("clusters", tree, best)]
    if balls_first:
        tree = new_tree(n)
        run_in_slices(in_each_ball, n, lists, graph.by_vertex, above, tree, frontier, best)
        steps.append(outcome("inside_balls", tree, best))
    return lightest(*steps)


def _nearest_members(graph: Graph, members: Array) -> tuple[Array, Array, int]:
    """δ_i and p_i. A vertex that reaches no member has the pivot NONE."""
    if len(members) == graph.n:
        return np.zeros(graph.n), members, graph.n
    forest = shortest_path_forest(graph, members)
    return forest.tree.distance, np.append(members, NONE)[forest.owner], forest.work
