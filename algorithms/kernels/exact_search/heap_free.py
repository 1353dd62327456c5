"""A search without a heap that tells whether a source can lead to a lighter cycle."""

from girthbench.adjacency import Adjacency
from girthbench.support.compiled import at, kernel

from ..structures.tree import DELETED, ROUND, SIZE, WORK, Tree, is_tree_edge, plant


@kernel
def sees_lighter_cycle(
    lists: Adjacency, source: int, lowest: int, bound: float, least: float, too_heavy: float, tree: Tree
) -> bool:
    """True if a cycle through `source` is lighter than `bound`, and only if some cycle is.

    Deleted vertices, those below `lowest`, and edges of weight `too_heavy` or more are left out. No edge is
    under `least`. After False, `tree` holds the ball.
    """
    return ball_has_cycle(lists, source, lowest, bound, least, too_heavy, tree) or has_light_chord(
        lists, tree.tally[SIZE], bound, too_heavy, tree
    )


@kernel
def ball_has_cycle(
    lists: Adjacency, source: int, lowest: int, bound: float, least: float, too_heavy: float, tree: Tree
) -> bool:
    """Grow the ball of radius bound/2, and say whether two paths lead to one of its vertices.

    Until then the ball is a tree, so any order of search finds the true distances.
    """
    start, target, weight = lists
    stamp = plant(tree, source)
    size, work, index = 1, 0, 0
    while index < size:
        u = tree.order[at(index)]
        index += 1
        distance, parent = tree.distance[at(u)], tree.parent[at(u)]
        if 2 * (distance + least) >= bound:
            continue
        for entry in range(start[at(u)], start[at(u + 1)]):
            work += 1
            v, through = target[at(entry)], distance + weight[at(entry)]
            if 2 * through >= bound or weight[at(entry)] >= too_heavy:
                break
            if v < lowest or v == parent:
                continue
            if tree.stamp[at(v)] >= stamp:
                if tree.stamp[at(v)] == DELETED:
                    continue
                tree.tally[WORK] += work
                return True
            tree.stamp[at(v)], tree.parent[at(v)], tree.order[at(size)] = stamp, u, v
            tree.step[at(v)], tree.distance[at(v)] = weight[at(entry)], through
            size += 1
    tree.tally[SIZE] = size
    tree.tally[WORK] += work
    return False


@kernel
def has_light_chord(lists: Adjacency, count: int, bound: float, too_heavy: float, tree: Tree) -> bool:
    """Whether an edge at one of the ball's first `count` vertices closes a walk lighter than `bound`.

    Each edge is read from its nearer end only, which lets the sorted lists stop early.
    """
    start, target, weight = lists
    stamp, work = tree.tally[ROUND], 0
    for index in range(count):
        u = tree.order[at(index)]
        distance = tree.distance[at(u)]
        for entry in range(start[at(u)], start[at(u + 1)]):
            work += 1
            v, through = target[at(entry)], distance + weight[at(entry)]
            if through + distance >= bound or weight[at(entry)] >= too_heavy:
                break
            closes_light = tree.stamp[at(v)] == stamp and through + tree.distance[at(v)] < bound
            if closes_light and not is_tree_edge(tree, u, v):
                tree.tally[WORK] += work
                return True
    tree.tally[WORK] += work
    return False
