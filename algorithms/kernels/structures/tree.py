"""The search tree that every algorithm grows from a source, and the cycles that it closes."""

from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Array
from girthbench.support.compiled import kernel

from .candidate import Candidate

# Positions in Tree.tally.
ROUND, SIZE, WORK, HBD_CALLS = range(4)

NONE = -1
# The stamp of a vertex that all later searches leave out. It is above that of any round.
DELETED = 2**62


class Tree(NamedTuple):
    """Reused for all searches. A vertex's fields hold only while `stamp[v] == tally[ROUND]`."""

    stamp: Array
    distance: Array
    parent: Array
    step: Array  # the weight of the edge to the parent
    order: Array  # the first tally[SIZE] are the members, in the order in which they joined
    tally: Array


class Best(NamedTuple):
    """The lightest cycle so far: `cycle[:length[0]]`, of weight `weight[0]`."""

    cycle: Array
    length: Array
    weight: Array


def new_tree(n: int) -> Tree:
    return Tree(
        stamp=np.zeros(n, np.int64),
        distance=np.empty(n),
        parent=np.empty(n, np.int32),
        step=np.empty(n),
        order=np.empty(n, np.int32),
        tally=np.zeros(4, np.int64),
    )


def new_best(n: int, to_beat: float = np.inf) -> Best:
    return Best(np.empty(n, np.int32), np.zeros(1, np.int64), np.array([to_beat], np.float64))


def outcome(phase: str, tree: Tree, best: Best) -> Candidate:
    details = {f"work_{phase}": int(tree.tally[WORK])}
    if tree.tally[HBD_CALLS]:
        details["hbd_calls"] = int(tree.tally[HBD_CALLS])
    if not best.length[0]:
        return Candidate(details=details)
    return Candidate(best.cycle[: best.length[0]].copy(), float(best.weight[0]), details)


@kernel
def divide_up(weight: float, factor: float) -> float:
    """The quotient, raised if rounding it down would cost an approximation its guarantee."""
    quotient = weight / factor
    return float(np.nextafter(quotient, np.inf)) if quotient * factor < weight else quotient


@kernel
def plant(tree: Tree, source: int) -> int:
    """Start a new tree, in constant time, and return its stamp."""
    tree.tally[ROUND] += 1
    tree.tally[WORK] += 1
    tree.tally[SIZE] = 0
    join(tree, source, NONE, 0.0, 0.0)
    return tree.tally[ROUND]


@kernel
def join(tree: Tree, vertex: int, parent: int, step: float, distance: float) -> None:
    attach(tree, vertex, parent, step, distance)
    tree.stamp[vertex] = tree.tally[ROUND]
    tree.order[tree.tally[SIZE]] = vertex
    tree.tally[SIZE] += 1


@kernel
def attach(tree: Tree, vertex: int, parent: int, step: float, distance: float) -> None:
    tree.parent[vertex], tree.step[vertex], tree.distance[vertex] = parent, step, distance


@kernel
def is_tree_edge(tree: Tree, u: int, v: int) -> bool:
    return bool(tree.parent[u] == v or tree.parent[v] == u)


@kernel
def offer(tree: Tree, best: Best, u: int, v: int, weight: float) -> bool:
    """Keep the cycle that the non-tree edge (u, v) closes, if it is the lightest so far."""
    meeting, edges, path_weight = meet(tree, u, v)
    if weight + path_weight >= best.weight[0]:
        return False
    write_path(tree, u, v, meeting, best.cycle[: edges + 1])
    best.length[0], best.weight[0] = edges + 1, weight + path_weight
    return True


@kernel
def meet(tree: Tree, u: int, v: int) -> tuple[int, int, float]:
    """The lowest common ancestor, and the number of edges and the weight of the path through it.

    The weight is summed edge by edge: a difference of distances would lose a light cycle behind a heavy path.
    """
    depth_u, depth_v = _depth(tree, u), _depth(tree, v)
    tree.tally[WORK] += depth_u + depth_v
    edges, weight = 0, 0.0
    while u != v:
        if depth_u < depth_v:
            u, v, depth_u, depth_v = v, u, depth_v, depth_u
        edges, weight = edges + 1, weight + tree.step[u]
        u, depth_u = tree.parent[u], depth_u - 1
    return u, edges, weight


@kernel
def write_path(tree: Tree, u: int, v: int, meeting: int, path: Array) -> None:
    """Fill `path`, which has just the room, with the tree path from u to v."""
    front, back = 0, len(path) - 1
    while u != meeting:
        path[front], u, front = u, tree.parent[u], front + 1
    while v != meeting:
        path[back], v, back = v, tree.parent[v], back - 1
    path[front] = meeting


@kernel
def _depth(tree: Tree, vertex: int) -> int:
    depth = 0
    while tree.parent[vertex] != NONE:
        vertex, depth = tree.parent[vertex], depth + 1
    return depth
