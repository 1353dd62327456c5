"""Dijkstra's search, cut off where no lighter cycle can lie."""

from girthbench.adjacency import Adjacency
from girthbench.support.compiled import at, kernel, wide

from ..structures.heap import Heap, decrease, pop, push
from ..structures.tree import NONE, WORK, Best, Tree, attach, offer, plant


@kernel
def lightest_fundamental_cycle(
    lists: Adjacency, source: int, lowest: int, tree: Tree, heap: Heap, best: Best
) -> None:
    """Make `best` no heavier than any cycle through `source` on the undeleted vertices from `lowest` on."""
    reached = plant(tree, source)
    settled = -reached
    heap.size[0] = 0
    push(heap, source, 0.0)
    bound, closing, work = best.weight[0], (NONE, NONE, 0.0), 0
    while heap.size[0]:
        u, distance = pop(heap)
        work += 1
        if 2 * distance >= bound:
            break
        tree.stamp[u] = settled
        for entry in range(lists.start[u], lists.start[u + 1]):
            work += 1
            v, weight = wide(lists.target[at(entry)]), lists.weight[at(entry)]
            through = distance + weight
            if through >= bound:
                break
            # One test that is seldom true is quicker than two that are hard to predict.
            if (tree.stamp[at(v)] == settled) & (through + tree.distance[at(v)] < bound):
                if v != tree.parent[u]:
                    bound, closing = through + tree.distance[at(v)], (u, v, weight)
            elif 2 * through < bound and v >= lowest and tree.stamp[at(v)] != settled:
                if tree.stamp[at(v)] < reached:
                    tree.stamp[at(v)] = reached
                    push(heap, v, through)
                elif tree.stamp[at(v)] == reached and through < tree.distance[at(v)]:
                    decrease(heap, v, through)
                else:
                    continue
                attach(tree, v, u, weight, through)
                work += 1
    tree.tally[WORK] += work
    if closing[0] != NONE:
        offer(tree, best, *closing)
