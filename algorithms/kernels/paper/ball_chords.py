"""The search inside each vertex's ball, for when the radii are known. It builds no ball's subgraph."""

import numpy as np

from girthbench.adjacency import Adjacency, Array, find_entry
from girthbench.support.compiled import at, kernel, wide

from ..structures.frontier import Frontier
from ..structures.slices import SLICE
from ..structures.tree import NONE, ROUND, SIZE, WORK, Best, Tree, is_tree_edge, offer
from .clusters import closes_cycle_below
from .induced import bits
from .one_pass import first_cycle


@kernel
def in_each_ball(
    lists: Adjacency, ordered: Adjacency, radius: Array, tree: Tree, frontier: Frontier, best: Best, v: int
) -> int:
    """Make `best` at most twice as heavy as any cycle through v that stays nearer than `radius[v]`."""
    pause, unconfined = tree.tally[WORK] + SLICE, radius[:0]
    while v < len(radius) and tree.tally[WORK] < pause:
        half = best.weight[0] / 2
        if closes_cycle_below(lists, unconfined, v, min(radius[v], half), tree):
            x, y, weight = first_cycle(lists, v, np.inf, tree, frontier)
        else:
            x, y, weight = _lightest_chord(lists, ordered, half, tree)
        if x != NONE:
            offer(tree, best, x, y, weight)
        v += 1
    return v


@kernel
def _lightest_chord(lists: Adjacency, ordered: Adjacency, limit: float, tree: Tree) -> tuple[int, int, float]:
    """The non-tree edge within the tree that closes the lightest walk, among those with d(u) + w < `limit`.

    A vertex reads its list if the part under the limit is short, and otherwise looks up each tree vertex.
    """
    size, stamp = tree.tally[SIZE], tree.tally[ROUND]
    least, closing, work = np.inf, (NONE, NONE, 0.0), 0
    for index in range(1, size):
        u = wide(tree.order[at(index)])
        distance, first, end = tree.distance[at(u)], lists.start[at(u)], lists.start[at(u + 1)]
        look_ups = index * bits(end - first)
        reads_list = first + look_ups >= end or distance + lists.weight[at(first + look_ups)] >= limit
        for place in range(end - first if reads_list else index):
            if reads_list:
                work += 1
                v, weight = wide(lists.target[at(first + place)]), lists.weight[at(first + place)]
                if distance + weight >= limit:
                    break
            else:
                v = wide(tree.order[at(place)])
                entry = find_entry(ordered, u, v)
                weight = ordered.weight[at(entry)] if entry >= 0 else np.inf
            if tree.stamp[at(v)] == stamp and not is_tree_edge(tree, u, v):
                walk = distance + weight + tree.distance[at(v)]
                if walk < least:
                    least, closing = walk, (u, v, weight)
        work += 1 if reads_list else look_ups
    tree.tally[WORK] += work
    return closing
