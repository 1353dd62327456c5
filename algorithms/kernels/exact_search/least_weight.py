"""The lightest cycle, by a heap-free search from each source over the vertices after it."""

from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency
from girthbench.support.compiled import kernel

from ..structures.tree import DELETED, WORK, Tree, divide_up
from .dijkstra import lightest_fundamental_cycle
from .heap_free import sees_lighter_cycle
from .workspace import Turn, Workspace


class Floor(NamedTuple):
    """Every cycle has at least this many edges, and every edge at least this weight."""

    edges: int
    weight: float


@kernel
def too_heavy(floor: Floor, bound: float) -> float:
    """No edge of this weight or more lies on a cycle lighter than `bound`."""
    return bound - (floor.edges - 1) * floor.weight


@kernel
def least_weight(lists: Adjacency, floor: Floor, space: Workspace, turn: Turn) -> int:
    tree, best = space.tree, space.best
    source, pause = turn.first, tree.tally[WORK] + turn.budget
    while source < turn.stop and tree.tally[WORK] < pause:
        bound = best.weight[0]
        if bound <= floor.edges * floor.weight:
            return len(tree.stamp)
        if (
            has_two_light_edges(lists, source, source, floor, bound, tree)
            and tree.stamp[source] != DELETED
            and sees_lighter_cycle(lists, source, source, bound, floor.weight, too_heavy(floor, bound), tree)
        ):
            improve_from(lists, source, source, space)
        source += turn.stride
    return source


@kernel
def improve_from(lists: Adjacency, source: int, lowest: int, space: Workspace) -> None:
    """Run Dijkstra's search from a source whose test has fired, and keep the cycle that it finds."""
    before = space.best.weight[0]
    lightest_fundamental_cycle(lists, source, lowest, space.tree, space.heap, space.best)
    if space.best.weight[0] < before:
        space.best.weight[0] = divide_up(space.best.weight[0], space.factor)


@kernel
def has_two_light_edges(
    lists: Adjacency, source: int, lowest: int, floor: Floor, bound: float, tree: Tree
) -> bool:
    """Whether two edges to vertices from `lowest` on can lie together on a cycle under `bound`."""
    first, limit = np.inf, bound - (floor.edges - 2) * floor.weight
    tree.tally[WORK] += 1
    for entry in range(lists.start[source], lists.start[source + 1]):
        weight = lists.weight[entry]
        if min(first, weight) + weight >= limit:
            break
        tree.tally[WORK] += 1
        if lists.target[entry] >= lowest:
            if first < np.inf:
                return True
            first = weight
    return False
