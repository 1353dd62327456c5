"""The tuned method for directed graphs: from each source, search along and against the arcs at once.

Where balls grow quickly, two of half the radius are far smaller than one of the whole.
"""

from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency, Array, empty_adjacency, read_only, sort_by_weight
from girthbench.graph import Graph
from girthbench.support.compiled import at, kernel, wide

from ..structures.candidate import Candidate, lightest, spent
from ..structures.heap import Heap, decrease, new_heap, pop, push
from ..structures.slices import SLICE, run_in_slices
from ..structures.sources import NEXT, WAITING, Sources, charge, may_suggest, new_sources, next_source
from ..structures.tree import NONE, WORK, Tree, new_best, new_tree, outcome, plant
from .components import Components, delete_source, one_part, strong_components
from .cuts import suggest_cut
from .forward import lightest_return, look_for_any_cycle
from .plain import from_each_source

# Up to this much work, preprocessing costs more in calls than it saves.
_SMALL_WORK = 20_000
# The first look for a cycle takes one part in this many of the graph's size.
_FIRST_LOOK = 16


class Side(NamedTuple):
    """One direction of the search."""

    lists: Adjacency
    tree: Tree
    heap: Heap


class Record(NamedTuple):
    """The weight of the lightest cycle so far, and a vertex on it. Each is one number."""

    weight: Array
    source: Array


def search_both_ways(graph: Graph, budget: int | None = None) -> Candidate:
    """Search forward for `budget` work, by default about what reversing the arcs costs, then both ways."""
    n, lists, size = graph.n, graph.by_weight, graph.n + graph.m
    parts, tree, heap, best = one_part(n, size), new_tree(n), new_heap(n), new_best(n)
    # Without a bound, searches run far. Then the components come first, and there may be none.
    look_for_any_cycle(lists, parts.label, tree, heap, best, size // _FIRST_LOOK)
    if not best.length[0]:
        parts = strong_components(lists)
    budget, done = 2 * size + _SMALL_WORK if budget is None else budget, 0
    while done < n and tree.tally[WORK] < budget:
        done = from_each_source(lists, parts, tree, heap, best, min(SLICE, budget - tree.tally[WORK]), done)
    left = np.flatnonzero(parts.label != NONE)
    if not len(left) or best.weight[0] <= 2 * graph.min_weight:
        return lightest(spent("components", parts.work[0]), outcome("search", tree, best))

    against, work = _reverse(lists, parts.label, best.weight[0])
    sources = new_sources(left, room=n)
    sides = Side(lists, tree, heap), Side(against, new_tree(n), new_heap(n))
    record = Record(best.weight.copy(), np.full(1, NONE))
    run_in_slices(_from_each_source, len(left), sources, parts, *sides, graph.min_weight, record)
    if record.source[0] != NONE:
        lightest_return(lists, record.source[0], np.zeros(n, np.int32), tree, heap, best)
    return lightest(
        spent("components", parts.work[0]), spent("reduction", work), outcome("search", tree, best)
    )


def _reverse(lists: Adjacency, label: Array, bound: float) -> tuple[Adjacency, int]:
    """The arcs under `bound` inside each part, listed at their heads by weight, and the work."""
    n = len(label)
    degrees, kept = np.zeros(n, np.int64), np.zeros(len(lists.target), np.bool_)
    _count_at_heads(lists, label, bound, kept, degrees)
    against = empty_adjacency(n, int(degrees.sum()))
    np.cumsum(degrees, out=against.start[1:])
    _list_at_heads(lists, kept, against.start.copy(), against)
    sort_by_weight(against, n, empty_adjacency(0, int(degrees.max())))
    bit_lengths = np.frexp(degrees)[1]
    return read_only(against), len(kept) + int(degrees @ bit_lengths)


@kernel
def _count_at_heads(lists: Adjacency, label: Array, bound: float, kept: Array, degrees: Array) -> None:
    for tail in range(len(label)):
        if label[tail] != NONE:
            for entry in range(lists.start[tail], lists.start[tail + 1]):
                head = lists.target[at(entry)]
                kept[at(entry)] = lists.weight[at(entry)] < bound and label[at(head)] == label[tail]
                degrees[at(head)] += kept[at(entry)]


@kernel
def _list_at_heads(lists: Adjacency, kept: Array, cursor: Array, against: Adjacency) -> None:
    for tail in range(len(cursor) - 1):
        for entry in range(lists.start[tail], lists.start[tail + 1]):
            if kept[at(entry)]:
                head = lists.target[at(entry)]
                place, cursor[at(head)] = cursor[at(head)], cursor[at(head)] + 1
                against.target[at(place)], against.weight[at(place)] = tail, lists.weight[at(entry)]


@kernel
def _from_each_source(
    sources: Sources, parts: Components, along: Side, against: Side, least: float, record: Record, _: int
) -> int:
    """Search for one slice of work. Returns how many of the listed sources are done."""
    tally = along.tree.tally
    pause = tally[WORK] + SLICE
    while tally[WORK] < pause:
        source, work = next_source(along.lists, parts.label, sources)
        tally[WORK] += work
        if source == NONE:
            break
        weight, work = _lightest_return(source, parts.label, along, against, least, record.weight[0])
        if weight < record.weight[0]:
            record.weight[0], record.source[0] = weight, source
        tally[WORK] += work
        charge(sources, work)
        if not sources.state[WAITING] and may_suggest(sources):
            suggest_cut(along.lists, source, parts.label, along.tree, sources)
        delete_source(along.lists, parts, source, work)
    return sources.state[NEXT]


@kernel
def _lightest_return(
    source: int, label: Array, along: Side, against: Side, least: float, bound: float
) -> tuple[float, int]:
    """The weight of the lightest cycle through `source`, if it is under `bound`, and the work.

    No arc weighs less than `least`. The side that has done less work goes next.
    """
    stamps = plant(along.tree, source), plant(against.tree, source)
    along.heap.size[0] = against.heap.size[0] = 0
    push(along.heap, source, 0.0)
    push(against.heap, source, 0.0)
    forward = backward = 0
    while along.heap.size[0] and against.heap.size[0]:
        # A cycle not yet seen has an arc between a vertex that waits on one side and one on the other.
        if along.heap.key[0] + against.heap.key[0] + least >= bound:
            break
        if forward <= backward:
            bound, work = _scan_nearest(along, stamps[0], against, stamps[1], label, least, bound)
            forward += work
        else:
            bound, work = _scan_nearest(against, stamps[1], along, stamps[0], label, least, bound)
            backward += work
    return bound, 1 + forward + backward


@kernel
def _scan_nearest(
    side: Side, stamp: int, other: Side, other_stamp: int, label: Array, least: float, bound: float
) -> tuple[float, int]:
    lists, tree, heap = side
    u, distance = pop(heap)
    unseen_rest, work = other.heap.key[0] + least, 1
    for entry in range(lists.start[u], lists.start[u + 1]):
        work += 1
        v, through = wide(lists.target[at(entry)]), distance + lists.weight[at(entry)]
        # The arcs at the source are read first, from the source. Any other leaves one more arc to go.
        if through + least >= bound:
            break
        if other.tree.stamp[at(v)] == other_stamp:
            bound = min(bound, through + other.tree.distance[at(v)])
        if through + unseen_rest < bound and label[at(v)] == label[at(u)]:
            if tree.stamp[at(v)] != stamp:
                push(heap, v, through)
            elif through < tree.distance[at(v)]:
                decrease(heap, v, through)
            else:
                continue
            tree.stamp[at(v)], tree.distance[at(v)] = stamp, through
            work += 1
    return bound, work
