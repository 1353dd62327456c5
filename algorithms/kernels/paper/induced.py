"""The subgraph that a ball induces (Lemma 3)."""

from typing import NamedTuple

from girthbench.adjacency import Adjacency, Array, empty_adjacency, find_entry, read_only, sort_by_weight
from girthbench.graph import Graph
from girthbench.support.compiled import kernel

from ..structures.tree import Best
from .nearest import Balls, largest


class Subgraph(NamedTuple):
    """Room for one ball at a time. Its vertex i is the ball's i-th member."""

    lists: Adjacency  # read-only like a Graph's, so that the searches compile once for both
    writable: Adjacency  # the same memory
    spare: Adjacency


def room_for(graph: Graph, balls: Balls) -> Subgraph:
    size = largest(balls)
    writable = empty_adjacency(size, min(size * size, 2 * graph.m))
    return Subgraph(read_only(writable), writable, empty_adjacency(0, size))


@kernel
def induce(ordered: Adjacency, members: Array, subgraph: Subgraph) -> int:
    """Look every pair up by bisection, so that degrees cost only a logarithm. Returns the work."""
    lists = subgraph.writable
    end = work = 0
    for local_x, x in enumerate(members):
        for local_y, y in enumerate(members):
            entry = find_entry(ordered, x, y) if x != y else -1
            if entry >= 0:
                lists.target[end], lists.weight[end] = local_y, ordered.weight[entry]
                end += 1
        lists.start[local_x + 1] = end
        degree = end - lists.start[local_x]
        work += (len(members) - 1) * bits(ordered.start[x + 1] - ordered.start[x]) + degree * bits(degree)
    sort_by_weight(lists, len(members), subgraph.spare)
    return work


@kernel
def restore_names(best: Best, members: Array) -> None:
    """Turn a cycle of the subgraph into the same cycle of the graph."""
    for index in range(best.length[0]):
        best.cycle[index] = members[best.cycle[index]]


@kernel
def bits(number: int) -> int:
    bits = 0
    while number:
        number, bits = number >> 1, bits + 1
    return bits
