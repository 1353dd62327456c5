import numpy as np

from girthbench.adjacency import Array
from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.support.checks import whole_number

from .kernels.paper.clusters import Level, from_each_centre, minima_of_slack
from .kernels.paper.reductions import on_positive_weights
from .kernels.structures.candidate import Candidate, lightest, spent
from .kernels.structures.forest import shortest_path_forest
from .kernels.structures.frontier import new_frontier
from .kernels.structures.slices import run_in_slices
from .kernels.structures.tree import NONE, new_best, new_tree, outcome

MAX_K = 1000


@algorithm(
    guarantee=lambda k: 4 * whole_number("k", k, 1, MAX_K) / 3,
    cost=lambda n, m, k: max(n ** (1 + 1 / k), m),
    label="Kadria et al.",
)
def kadria(graph: Graph, *, k: int = 2, seed: int = 0) -> Found:
    """Kadria, Roditty, Sidford, Vassilevska Williams and Zwick: clusters on k sampled levels.

    Expected time Õ(k n^(1+1/k) + km). The factor 4k/3 always holds; only the time is random.

    Parameters
    ----------
    k : int
        The number of levels, from 1 to 1,000.
    seed : int
        Seeds the sampling of the levels.

    References
    ----------
    arXiv 2507.13869. Rebuilt from the stated result; docs/algorithms.md has the argument.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("grid", 100, "narrow_real")
    >>> gb.shortest_cycle(graph, "kadria", k=3).guarantee
    4.0
    """
    k = whole_number("k", k, 1, MAX_K)

    def search(graph: Graph) -> Candidate:
        return search_levels(graph, sample_levels(graph.n, k, seed), k)

    return on_positive_weights(graph, search).found()


def sample_levels(n: int, k: int, seed: int) -> Array:
    """For each vertex, the last i < k with the vertex in A_i. Each level keeps a share n^(-1/k)."""
    rng, level = np.random.default_rng(seed), np.zeros(n, np.int64)
    for i in range(1, k):
        level[(level == i - 1) & (rng.random(n) < max(n, 1) ** (-1 / k))] = i
    return level


def search_levels(graph: Graph, level: Array, k: int) -> Candidate:
    n, lists = graph.n, graph.by_weight
    tree, frontier, best = new_tree(n), new_frontier(n), new_best(n)
    minima, work = np.empty(0), 0  # A_k is empty, so nothing confines the top level
    # Clusters are small only because ties stay out of them, and rounding must not let those in.
    strictly = 1.0 if graph.integer else 1 - n * 2.0**-52
    for i in reversed(range(k)):
        delta, pivot, work_of_forest = _nearest_members(graph, np.flatnonzero(level >= i))
        centres = np.flatnonzero(level == i)
        run_in_slices(
            from_each_centre, len(centres), lists, Level(centres, pivot, minima), tree, frontier, best
        )
        work += work_of_forest + n
        if i:
            minima = minima_of_slack(lists, strictly * delta)
            work += 6 * graph.m  # 2m leaves written, and twice as many nodes read for the inner ones
    return lightest(spent("levels", work), outcome("clusters", tree, best))


def _nearest_members(graph: Graph, members: Array) -> tuple[Array, Array, int]:
    """δ_i and p_i. A vertex that reaches no member has the pivot NONE."""
    if len(members) == graph.n:
        return np.zeros(graph.n), members, graph.n
    forest = shortest_path_forest(graph, members)
    return forest.tree.distance, np.append(members, NONE)[forest.owner], forest.work
