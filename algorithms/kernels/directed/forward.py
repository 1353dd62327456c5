"""Dijkstra's search along the arcs, for the lightest way back to the source."""

from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel, wide

from ..structures.heap import Heap, decrease, pop, push
from ..structures.tree import NONE, WORK, Best, Tree, plant

_NO_LIMIT = 2**62


@kernel
def lightest_return(lists: Adjacency, source: int, label: Array, tree: Tree, heap: Heap, best: Best) -> None:
    """Make `best` no heavier than any cycle through `source` whose vertices all have the source's label."""
    _search(lists, source, label, tree, heap, best, wide(_NO_LIMIT))


@kernel
def look_for_any_cycle(
    lists: Adjacency, label: Array, tree: Tree, heap: Heap, best: Best, budget: int
) -> None:
    """Search from the vertices 0, 1, 2, ... until one lies on a cycle, but for no more than `budget` work."""
    for source in range(len(label)):
        if best.length[0] or tree.tally[WORK] >= budget:
            break
        _search(lists, source, label, tree, heap, best, budget - tree.tally[WORK])


@kernel
def _search(
    lists: Adjacency, source: int, label: Array, tree: Tree, heap: Heap, best: Best, budget: int
) -> None:
    stamp = plant(tree, source)
    heap.size[0] = 0
    push(heap, source, 0.0)
    bound, last, work = best.weight[0], NONE, 0
    while heap.size[0] and work < budget:
        u, distance = pop(heap)
        work += 1
        if distance >= bound:
            break
        for entry in range(lists.start[u], lists.start[u + 1]):
            work += 1
            v, through = wide(lists.target[at(entry)]), distance + lists.weight[at(entry)]
            if through >= bound:
                break
            if v == source:
                bound, last = through, u
            elif label[at(v)] == label[at(source)]:
                if tree.stamp[at(v)] != stamp:
                    push(heap, v, through)
                elif through < tree.distance[at(v)]:
                    decrease(heap, v, through)
                else:
                    continue
                tree.stamp[at(v)], tree.distance[at(v)], tree.parent[at(v)] = stamp, through, u
                work += 1
    tree.tally[WORK] += work
    if last != NONE:
        keep_cycle(tree, last, bound, best)


@kernel
def keep_cycle(tree: Tree, last: int, weight: float, best: Best) -> None:
    """Keep the tree path from the source to `last`, which has an arc back to the source."""
    length, vertex = 0, last
    while vertex != NONE:
        length, vertex = length + 1, wide(tree.parent[vertex])
    for place in range(length - 1, -1, -1):
        best.cycle[place], last = last, wide(tree.parent[last])
    best.length[0], best.weight[0] = length, weight
    tree.tally[WORK] += length
