import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.support.compiled import kernel
from girthbench.support.stopwatch import untimed_imports

from .kernels.exact_search.dijkstra import lightest_fundamental_cycle
from .kernels.exact_search.heap_free import sees_lighter_cycle
from .kernels.structures.candidate import lightest, spent
from .kernels.structures.heap import Heap, new_heap
from .kernels.structures.slices import SLICE, run_in_slices
from .kernels.structures.tree import ROUND, WORK, Best, Tree, new_best, new_tree, outcome


@algorithm(guarantee=1, cost=lambda n, m: n * m, directed=True, label="Orlin–Sedeño-Noda")
def orlin_sedeno_noda(graph: Graph, *, seed: int = 0) -> Found:
    """Exact in O(nm), after Orlin and Sedeño-Noda: a search from every vertex, nearly always without a heap.

    A directed graph gets their method: a cycle of least mean weight, potentials under which every arc weighs
    at least that mean, and then a search with buckets from each source, in O(nm) for all. The least mean is
    found by Howard's policy iteration, which is quick in practice but lacks their O(nm) bound.

    In their setting an undirected edge would be a cycle of two, so an undirected graph keeps only the idea.
    A heap-free test runs from every source, and Dijkstra only from one that is sure to improve the best
    cycle. In a random order O(log n) sources do, which makes O(nm) expected time.

    Parameters
    ----------
    graph : Graph
        Undirected or directed.
    seed : int
        Decides the order of the sources in an undirected graph. The weight found does not depend on it.

    Returns
    -------
    Found
        A lightest cycle, or an empty one if there is none, with the work of each phase.

    References
    ----------
    J. B. Orlin and A. Sedeño-Noda, "An O(nm) time algorithm for finding the min length directed cycle in a
    graph", SODA 2017. The code is rebuilt from the outline in its abstract; docs/exact.md gives the argument.

    Examples
    --------
    >>> import girthbench as gb
    >>> arcs = gb.Graph.from_edges([0, 1, 2, 1], [1, 2, 0, 0], [2, 2, 2, 3], directed=True)
    >>> gb.shortest_cycle(arcs, "orlin_sedeno_noda").weight  # the least mean is the triangle's
    5.0
    """
    if graph.directed:
        with untimed_imports():
            from .kernels.directed.buckets import search_with_buckets

        return search_with_buckets(graph.by_weight).found()
    sources = np.random.default_rng(seed).permutation(graph.n)
    ball, tree, best, doubt = new_tree(graph.n), new_tree(graph.n), new_best(graph.n), np.zeros(1)
    run_in_slices(
        _from_each_source, graph.n, graph.by_weight, sources, ball, tree, new_heap(graph.n), best, doubt
    )
    tests = spent("heap_free", ball.tally[WORK], dijkstra_runs=int(tree.tally[ROUND]))
    return lightest(tests, outcome("dijkstra", tree, best)).found()


@kernel
def _from_each_source(
    lists: Adjacency, sources: Array, ball: Tree, tree: Tree, heap: Heap, best: Best, doubt: Array, first: int
) -> int:
    pause = ball.tally[WORK] + SLICE
    while first < len(sources) and ball.tally[WORK] < pause:
        before = best.weight[0]
        if sees_lighter_cycle(lists, sources[first], 0, before * (1 - doubt[0]), 0.0, np.inf, ball):
            lightest_fundamental_cycle(lists, sources[first], 0, tree, heap, best)
            if best.weight[0] == before:
                # Summed in another order, a cycle of reals looked lighter than itself. Allow for that much.
                doubt[0] = max(2 * doubt[0], 2.0**-52)
        first += 1
    return first
