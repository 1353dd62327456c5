from girthbench.adjacency import Adjacency
from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.support.compiled import kernel
from girthbench.support.stopwatch import untimed_imports

from .kernels.exact_search.dijkstra import lightest_fundamental_cycle
from .kernels.structures.heap import Heap, new_heap
from .kernels.structures.slices import SLICE, run_in_slices
from .kernels.structures.tree import WORK, Best, Tree, new_best, new_tree, outcome


@algorithm(guarantee=1, cost=lambda n, m: n * m, directed=True, label="Textbook")
def textbook(graph: Graph) -> Found:
    """The plain exact method: Dijkstra's search from every vertex, as far as a lighter cycle could lie.

    Time O(nm log n). A search goes to half the best cycle so far, and then its source is deleted. It is kept
    plain, as the baseline that `exact` is measured and tested against. In a directed graph each search goes
    as far as the whole best cycle, within the source's strong component.

    Parameters
    ----------
    graph : Graph
        Undirected or directed.

    Returns
    -------
    Found
        A lightest cycle, or an empty one if there is none, with the work of each phase.

    References
    ----------
    The search from every vertex is classical. For unweighted graphs it goes back to Itai and Rodeh (1978), as
    cited in G. Ducoffe, "Faster approximation algorithms for computing shortest cycles on weighted graphs".

    Examples
    --------
    >>> import girthbench as gb
    >>> arcs = gb.Graph.from_edges([0, 1, 2, 1], [1, 2, 0, 0], [1, 1, 1, 5], directed=True)
    >>> gb.shortest_cycle(arcs, "textbook").cycle
    [0, 1, 2]
    """
    if graph.directed:
        with untimed_imports():
            from .kernels.directed.plain import search_forward

        return search_forward(graph.by_weight).found()
    tree, best = new_tree(graph.n), new_best(graph.n)
    run_in_slices(_from_each_source, graph.n, graph.by_weight, tree, new_heap(graph.n), best)
    return outcome("dijkstra", tree, best).found()


@kernel
def _from_each_source(lists: Adjacency, tree: Tree, heap: Heap, best: Best, source: int) -> int:
    pause = tree.tally[WORK] + SLICE
    while source < len(tree.stamp) and tree.tally[WORK] < pause:
        lightest_fundamental_cycle(lists, source, source, tree, heap, best)
        source += 1
    return source
