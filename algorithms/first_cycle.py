import numpy as np

from girthbench.adjacency import Adjacency
from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.support.compiled import kernel

from .kernels.paper.one_pass import first_cycle as one_pass
from .kernels.structures.frontier import Frontier, new_frontier
from .kernels.structures.tree import NONE, Best, Tree, new_best, new_tree, offer, outcome


@algorithm(cost=lambda n: n, label="First cycle")
def first_cycle(graph: Graph, *, seed: int = 0) -> Found:
    """A control: the first cycle that a search from one random vertex meets. It promises nothing.

    Where its ratio is near 1, the graph says little about how good an approximation is. It searches from
    further vertices only while it has met no cycle. Time O(n log n).

    Parameters
    ----------
    seed : int
        Seeds the choice of the vertex.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("twin_trees", 4000)
    >>> result = gb.shortest_cycle(graph, "first_cycle")
    >>> round(result.weight / graph.known_girth), result.guarantee
    (10, None)
    """
    tree, best = new_tree(graph.n), new_best(graph.n)
    first = int(np.random.default_rng(seed).integers(max(graph.n, 1)))
    _until_a_cycle(graph.by_weight, first, tree, new_frontier(graph.n), best)
    return outcome("search", tree, best).found()


@kernel
def _until_a_cycle(lists: Adjacency, first: int, tree: Tree, frontier: Frontier, best: Best) -> None:
    n = len(tree.stamp)
    for offset in range(n):
        source = (first + offset) % n
        if not tree.stamp[source]:  # otherwise an earlier search has shown its component to be a tree
            u, v, weight = one_pass(lists, source, np.inf, tree, frontier)
            if u != NONE:
                offer(tree, best, u, v, weight)
                return
