"""The searches of Kadria et al. on one level: each stays inside its centre's Thorup–Zwick cluster."""

from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel, wide

from ..structures.frontier import Frontier, add_edge, drop_first, replace_first
from ..structures.minima import build_minima, first_below, new_minima
from ..structures.slices import SLICE
from ..structures.tree import NONE, ROUND, SIZE, WORK, Best, Tree, is_tree_edge, join, offer, plant
from .one_pass import first_cycle


class Level(NamedTuple):
    centres: Array  # A_i without A_(i+1)
    pivot: Array  # p_i(v), the nearest member of A_i
    minima: Array  # over w − δ_(i+1)(x) for each entry (v, x) of the sorted lists; empty on the top level
    incumbent: bool  # whether a search stops at half the best cycle so far


def minima_of_slack(lists: Adjacency, next_delta: Array) -> Array:
    """The tree of minima of a `Level`."""
    nodes, values = new_minima(len(lists.target))
    _fill_slack(lists, next_delta, values)
    build_minima(nodes, len(values))
    return nodes


@kernel
def from_each_centre(
    lists: Adjacency, level: Level, tree: Tree, frontier: Frontier, best: Best, first: int
) -> int:
    pause = tree.tally[WORK] + SLICE
    while first < len(level.centres) and tree.tally[WORK] < pause:
        centre = level.centres[first]
        half = best.weight[0] / 2
        if level.incumbent and not closes_cycle_below(lists, level.minima, centre, half, tree):
            u, v, weight = NONE, NONE, 0.0
        elif len(level.minima):
            u, v, weight = _first_cycle_in_cluster(lists, level.minima, centre, tree, frontier)
        else:
            u, v, weight = first_cycle(lists, centre, np.inf, tree, frontier)
        if u != NONE:
            offer(tree, best, u, v, weight)
        _try_edges_at_own_vertices(lists, level, centre, tree, best)
        first += 1
    return first


@kernel
def closes_cycle_below(lists: Adjacency, minima: Array, centre: int, limit: float, tree: Tree) -> bool:
    """Whether the cluster's edges with d(u) + w < `limit` close a cycle. If not, `tree` holds them all.

    Like HBD, it needs no heap. With empty `minima`, the cluster is the whole graph.
    """
    start, target, weight = lists
    stamp = plant(tree, centre)
    size, work, index = 1, 0, 0
    while index < size:
        u = wide(tree.order[at(index)])
        index += 1
        distance, parent = tree.distance[at(u)], tree.parent[at(u)]
        entry, end = start[at(u)] - 1, start[at(u + 1)]
        while True:
            entry += 1
            if len(minima):
                entry, read = first_below(minima, entry, end, -distance)
                work += read
            if entry == end:
                break
            work += 1
            v, step = target[at(entry)], weight[at(entry)]
            if distance + step >= limit:
                break
            if v == parent:
                continue
            if tree.stamp[at(v)] == stamp:
                tree.tally[WORK] += work
                return True
            tree.stamp[at(v)], tree.parent[at(v)], tree.order[at(size)] = stamp, u, v
            tree.step[at(v)], tree.distance[at(v)] = step, distance + step
            size += 1
    tree.tally[SIZE] = size
    tree.tally[WORK] += work
    return False


@kernel
def _fill_slack(lists: Adjacency, next_delta: Array, values: Array) -> None:
    for entry in range(len(values)):
        values[entry] = lists.weight[entry] - next_delta[at(lists.target[entry])]


@kernel
def _first_cycle_in_cluster(
    lists: Adjacency, minima: Array, centre: int, tree: Tree, frontier: Frontier
) -> tuple[int, int, float]:
    """`first_cycle` on the edges (u, v) with d(u) + w < δ_(i+1)(v)."""
    stamp = plant(tree, centre)
    frontier.size[0] = 0
    v = centre
    while True:
        entry, key = _next_edge_in_cluster(lists, minima, v, lists.start[at(v)], tree)
        if key < np.inf:
            tree.tally[WORK] += add_edge(frontier, v, entry, key)
        if not frontier.size[0]:
            return NONE, NONE, 0.0
        u = wide(frontier.vertex[0])
        entry = frontier.cursor[at(u)]
        v, step = wide(lists.target[at(entry)]), lists.weight[at(entry)]
        if tree.stamp[at(v)] == stamp:
            return u, v, step
        join(tree, v, u, step, frontier.key[0])
        entry, key = _next_edge_in_cluster(lists, minima, u, entry + 1, tree)
        work = replace_first(frontier, entry, key) if key < np.inf else drop_first(frontier)
        tree.tally[WORK] += work


@kernel
def _next_edge_in_cluster(
    lists: Adjacency, minima: Array, u: int, entry: int, tree: Tree
) -> tuple[int, float]:
    """u's next edge that stays in the cluster, and d(u) + w, without reading the edges that leave it."""
    end = lists.start[at(u + 1)]
    while True:
        entry, read = first_below(minima, entry, end, -tree.distance[at(u)])
        tree.tally[WORK] += read
        if entry == end:
            return end, np.inf
        tree.tally[WORK] += 1
        if lists.target[at(entry)] != tree.parent[at(u)]:
            return entry, tree.distance[at(u)] + lists.weight[at(entry)]
        entry += 1


@kernel
def _try_edges_at_own_vertices(lists: Adjacency, level: Level, centre: int, tree: Tree, best: Best) -> None:
    """The non-tree edges within the tree, at each v with p_i(v) = centre. They catch one heavy edge."""
    least, closing = np.inf, (NONE, NONE, 0.0)
    tree.tally[WORK] += tree.tally[SIZE]
    for index in range(tree.tally[SIZE]):
        v = wide(tree.order[index])
        if level.pivot[v] != centre:
            continue
        tree.tally[WORK] += lists.start[v + 1] - lists.start[v]
        for entry in range(lists.start[v], lists.start[v + 1]):
            x, weight = wide(lists.target[at(entry)]), lists.weight[at(entry)]
            if tree.stamp[at(x)] == tree.tally[ROUND] and not is_tree_edge(tree, v, x):
                length = tree.distance[v] + weight + tree.distance[at(x)]
                if length < least:
                    least, closing = length, (v, x, weight)
    if least < np.inf:
        offer(tree, best, *closing)
