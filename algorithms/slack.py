import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.support.checks import finite_factor
from girthbench.support.compiled import kernel, wide

from .kernels.directed.components import Components, delete_source, strong_components
from .kernels.directed.forward import lightest_return
from .kernels.exact_search.dijkstra import lightest_fundamental_cycle
from .kernels.exact_search.heap_free import sees_lighter_cycle
from .kernels.structures.candidate import lightest, spent
from .kernels.structures.heap import Heap, new_heap
from .kernels.structures.slices import SLICE, run_in_slices
from .kernels.structures.tree import DELETED, NONE, WORK, Best, Tree, divide_up, new_best, new_tree, outcome


@algorithm(guarantee=finite_factor, cost=lambda n, m: n * m, directed=True, label="Slack")
def slack(graph: Graph, *, factor: float = 2, seed: int = 0) -> Found:
    """A control: plain exact search that looks only for cycles `factor` times lighter than the best so far.

    It is the first approximation that anyone would try, so a cleverer one has to beat it. It takes the
    sources in random order, and deletes each when it is done. The first source on a lightest cycle either
    finds that cycle, or shows that the best so far is within the factor. Time O(nm log n) at worst.

    Parameters
    ----------
    factor : float
        The guarantee: any finite number from 1.
    seed : int
        Seeds the order of the sources.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("twin_trees", 1000)
    >>> gb.shortest_cycle(graph, "slack", factor=1.5).weight == graph.known_girth
    True
    """
    n, lists = graph.n, graph.by_weight
    sources, cost = np.random.default_rng(seed).permutation(n), spent("order", n)
    tree, heap, best = new_tree(n), new_heap(n), new_best(n)
    shared = lists, sources, finite_factor(factor), graph.min_weight, tree, heap, best
    if graph.directed:
        parts = strong_components(lists)
        run_in_slices(_along_arcs, n, *shared, parts)
        cost = lightest(cost, spent("components", parts.work[0]))
    else:
        run_in_slices(_along_edges, n, *shared)
    return lightest(cost, outcome("search", tree, best)).found()


@kernel
def _along_edges(
    lists: Adjacency,
    sources: Array,
    factor: float,
    least: float,
    tree: Tree,
    heap: Heap,
    best: Best,
    done: int,
) -> int:
    pause = tree.tally[WORK] + SLICE
    while done < len(sources) and tree.tally[WORK] < pause:
        source, bound = sources[done], divide_up(best.weight[0], factor)
        if bound <= 3 * least:
            return len(sources)
        if sees_lighter_cycle(lists, source, wide(0), bound, least, np.inf, tree):
            lightest_fundamental_cycle(lists, source, wide(0), tree, heap, best)
        tree.stamp[source] = DELETED
        done += 1
    return done


@kernel
def _along_arcs(
    lists: Adjacency,
    sources: Array,
    factor: float,
    least: float,
    tree: Tree,
    heap: Heap,
    best: Best,
    parts: Components,
    done: int,
) -> int:
    pause = tree.tally[WORK] + SLICE
    while done < len(sources) and tree.tally[WORK] < pause:
        source, so_far, work = sources[done], best.weight[0], tree.tally[WORK]
        bound = divide_up(so_far, factor)
        if bound <= 2 * least:
            return len(sources)
        if parts.label[source] != NONE:
            best.weight[0] = bound  # the search keeps a cycle only if it is lighter than this
            lightest_return(lists, source, parts.label, tree, heap, best)
            if best.weight[0] == bound:
                best.weight[0] = so_far
            delete_source(lists, parts, source, tree.tally[WORK] - work)
        done += 1
    return done
