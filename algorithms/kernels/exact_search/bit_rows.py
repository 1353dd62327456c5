"""Find a triangle in a dense graph, 64 neighbours at a time."""

import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel, wide

from ..structures.candidate import Candidate, lightest, spent
from ..structures.tree import WORK
from .shares import search_in_shares
from .workspace import Options, Turn, Workspace


def search_for_triangle(lists: Adjacency, options: Options) -> Candidate:
    """Any triangle, with weight 3."""
    n = len(lists.start) - 1
    bits = np.zeros((n, -(-n // 64)), np.uint64)
    _set_bits(lists, bits)
    found, _ = search_in_shares(_from_each_source, lists, bits, 4.0, options)
    return lightest(spent("reduction", bits.size + len(lists.target)), found)


@kernel
def _set_bits(lists: Adjacency, bits: Array) -> None:
    for u in range(len(bits)):
        for v in lists.target[lists.start[u] : lists.start[u + 1]]:
            bits[u, at(v >> 6)] |= _bit(wide(v))


@kernel
def _bit(vertex: int) -> np.uint64:
    return np.uint64(1) << np.uint64(vertex & 63)


@kernel
def _from_each_source(lists: Adjacency, bits: Array, space: Workspace, turn: Turn) -> int:
    """Look for a triangle source < u < v: the rows of the first two then share a bit after u's."""
    n, words = bits.shape
    later, best, source, work = space.tree.order, space.best, turn.first, 0
    while source < turn.stop and work < turn.budget and best.weight[0] > 3:
        count = 0
        for u in lists.target[lists.start[source] : lists.start[source + 1]]:
            later[count] = u
            count += u > source
        work += 1 + lists.start[source + 1] - lists.start[source]
        for u in later[:count]:
            shared = np.uint64(0)
            for word in range(u >> 6, words):
                shared |= bits[at(source), at(word)] & bits[at(u), at(word)]
            work += words - (u >> 6)
            if shared:
                for v in lists.target[lists.start[u] : lists.start[u + 1]]:
                    if bits[source, v >> 6] & _bit(wide(v)):
                        best.cycle[0], best.cycle[1], best.cycle[2] = source, u, v
                best.length[0], best.weight[0] = 3, 3.0
                work += lists.start[u + 1] - lists.start[u]
                break
        source += turn.stride
    space.tree.tally[WORK] += work
    return source if best.weight[0] > 3 else n
