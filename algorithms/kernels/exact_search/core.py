"""The vertices that can still lie on a cycle. Deleting one also deletes the trees that it leaves dangling."""

from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel, wide

from ..structures.tree import NONE


class Core(NamedTuple):
    """A subgraph in which every vertex has at least two edges, all lighter than `too_heavy`."""

    degree: Array  # NONE for a deleted vertex
    removed: Array  # the vertices that the last deletion took
    too_heavy: float


def new_core(lists: Adjacency, kept: Array, too_heavy: float) -> tuple[Core, int]:
    """The core of the vertices marked in `kept`, and the work. Lists need weights only for a limit."""
    core = Core(np.diff(lists.start).astype(np.int32), np.empty(len(kept), np.int32), too_heavy)
    work = _leave_out_heavy_edges(lists, core) if too_heavy < np.inf else 0
    return core, work + delete_all(lists, core, np.flatnonzero(~kept | (core.degree < 2)))


@kernel
def delete_all(lists: Adjacency, core: Core, vertices: Array) -> int:
    """Delete those of `vertices` that are left, and return the work."""
    work = 0
    for vertex in vertices:
        work += delete(lists, core, vertex)[1]
    return work


@kernel
def delete(lists: Adjacency, core: Core, vertex: int) -> tuple[int, int]:
    """Delete `vertex` if it is left, and what then dangles. Returns the size of `removed`, and the work."""
    degree, removed, too_heavy = core
    if degree[vertex] == NONE:
        return 0, 0
    degree[vertex], removed[0] = NONE, vertex
    done, size, work = 0, 1, 0
    while done < size:
        u = wide(removed[at(done)])
        done += 1
        for entry in range(lists.start[at(u)], lists.start[at(u + 1)]):
            if too_heavy < np.inf and lists.weight[at(entry)] >= too_heavy:
                break
            work += 1
            v = lists.target[at(entry)]
            if degree[at(v)] > 2:
                degree[at(v)] -= 1
            elif degree[at(v)] != NONE:
                degree[at(v)], removed[at(size)] = NONE, v
                size += 1
    return size, work


@kernel
def _leave_out_heavy_edges(lists: Adjacency, core: Core) -> int:
    """Lower the degrees by a binary search in each list that ends in a heavy edge."""
    work = len(core.degree)
    for u in range(len(core.degree)):
        low, high = lists.start[u], lists.start[u + 1]
        if low < high and lists.weight[high - 1] >= core.too_heavy:
            high -= 1
            while low < high:
                middle, work = (low + high) >> 1, work + 1
                if lists.weight[at(middle)] < core.too_heavy:
                    low = middle + 1
                else:
                    high = middle
            core.degree[u] = low - lists.start[u]
    return work
