"""The lightest cycle through one vertex, in one search."""

from weakref import WeakKeyDictionary

import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.graph import Graph
from girthbench.plugins import Found
from girthbench.support.compiled import at, kernel, wide

from ..directed.forward import lightest_return
from ..structures.heap import Heap, decrease, new_heap, pop, push
from ..structures.tree import NONE, WORK, Best, Tree, attach, new_best, new_tree, offer, plant

# Each graph's arrays, so that a loop over its vertices makes them once. A search takes them out while it
# runs, and so threads never share them.
_IDLE: WeakKeyDictionary[Graph, tuple[Array, Tree, Heap, Best]] = WeakKeyDictionary()


def lightest_through(graph: Graph, vertex: int) -> Found:
    """The lightest cycle through `vertex`, which comes first in it. The graph may be directed."""
    n = graph.n
    arrays = _IDLE.pop(graph, None) or (np.zeros(n, np.int32), new_tree(n), new_heap(n), new_best(n))
    _, tree, heap, best = arrays
    tree.tally[WORK], heap.size[0], best.length[0], best.weight[0] = 0, 0, 0, np.inf
    search = lightest_return if graph.directed else _join_two_branches
    search(graph.by_weight, int(vertex), *arrays)
    cycle, work = best.cycle[: best.length.item()].tolist(), tree.tally.item(WORK)
    _IDLE[graph] = arrays
    first = cycle.index(vertex) if vertex in cycle else 0
    return Found(cycle[first:] + cycle[:first], work, 1.0, {"work_dijkstra": work})


@kernel
def _join_two_branches(
    lists: Adjacency, source: int, branch: Array, tree: Tree, heap: Heap, best: Best
) -> None:
    """Dijkstra's search, in which a vertex's branch is the child of the source that it hangs from.

    A cycle through the source has a non-tree edge between two branches, or to the source itself. With its
    two tree paths that edge is again a cycle through the source, and no heavier.
    """
    reached = plant(tree, source)
    push(heap, source, 0.0)
    branch[source] = source
    bound, closing, work = np.inf, (NONE, NONE, 0.0), 0
    while heap.size[0]:
        u, distance = pop(heap)
        work += 1
        if 2 * distance >= bound:
            break
        tree.stamp[u] = -reached
        for entry in range(lists.start[u], lists.start[u + 1]):
            work += 1
            v, weight = wide(lists.target[at(entry)]), lists.weight[at(entry)]
            through = distance + weight
            if through >= bound:
                break
            if tree.stamp[at(v)] == -reached:
                if branch[v] != branch[u] and v != tree.parent[u] and through + tree.distance[v] < bound:
                    bound, closing = through + tree.distance[v], (u, v, weight)
                continue
            if tree.stamp[at(v)] != reached:
                push(heap, v, through)
            elif through < tree.distance[at(v)]:
                decrease(heap, v, through)
            else:
                continue
            attach(tree, v, u, weight, through)
            tree.stamp[v], branch[v] = reached, v if u == source else wide(branch[u])
            work += 1
    tree.tally[WORK] += work
    if closing[0] != NONE:
        offer(tree, best, *closing)
