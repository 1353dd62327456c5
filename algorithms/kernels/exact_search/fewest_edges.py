"""The cycle with the fewest edges, by breadth-first search. Weights in `Best` count edges here."""

from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency
from girthbench.support.compiled import at, kernel, wide

from ..structures.tree import DELETED, SIZE, WORK, offer, plant
from .workspace import Turn, Workspace


class Goal(NamedTuple):
    enough: float  # a cycle this short ends the search
    gap: int  # a shorter cycle is shorter by this much: 2 in a bipartite graph, else 1


@kernel
def fewest_edges(ordered: Adjacency, goal: Goal, space: Workspace, turn: Turn) -> int:
    tree, best = space.tree, space.best
    source, pause = turn.first, tree.tally[WORK] + turn.budget
    while source < turn.stop and tree.tally[WORK] < pause:
        if best.weight[0] <= goal.enough:
            return len(tree.stamp)
        tree.tally[WORK] += 1
        end = ordered.start[source + 1]
        has_two_later = end - ordered.start[source] >= 2 and ordered.target[end - 2] > source
        if has_two_later and tree.stamp[source] != DELETED:
            breadth_first(ordered, source, source + 1, goal.gap, space)
        source += turn.stride
    return source


@kernel
def breadth_first(ordered: Adjacency, source: int, lowest: int, gap: int, space: Workspace) -> None:
    """Search over the vertices from `lowest` on. They end each list, so the others are never read."""
    (start, target, _), tree, best = ordered, space.tree, space.best
    stamp, before = plant(tree, source), best.weight[0]
    size, work, index = 1, 0, 0
    while index < size:
        u = wide(tree.order[at(index)])
        index += 1
        depth, parent = tree.distance[at(u)], tree.parent[at(u)]
        # From this depth an edge closes a cycle of 2·depth + 1 edges, if that can be odd, or of one more.
        longest = best.weight[0] - gap
        if 2 * depth + gap > longest:
            break
        grow = 2 * depth + 2 <= longest
        for entry in range(start[at(u + 1)] - 1, start[at(u)] - 1, -1):
            v = wide(target[at(entry)])
            work += 1
            if v < lowest:
                break
            if tree.stamp[at(v)] == stamp:
                if v != parent and depth + 1 + tree.distance[v] < best.weight[0]:
                    offer(tree, best, u, v, 1.0)
            elif grow and tree.stamp[at(v)] != DELETED:
                tree.stamp[at(v)], tree.parent[at(v)], tree.order[at(size)] = stamp, u, v
                tree.step[at(v)], tree.distance[at(v)] = 1.0, depth + 1
                size += 1
    tree.tally[SIZE] = size
    tree.tally[WORK] += work
    if best.weight[0] < before:
        best.weight[0] = gap * np.ceil(best.weight[0] / space.factor / gap)
