"""Searches along the arcs that stop at the vertices which a sampled vertex eliminates.

In a strong component, r eliminates u for v if 2d(v, r) + d(r, u) − d(u, r) ≤ 2d(v, u). If u and v lie on a
cycle, r then lies on one of at most twice its weight.
"""

from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel, wide

from ..structures.heap import Heap, decrease, pop, push
from ..structures.slices import SLICE
from ..structures.tree import NONE, ROUND, WORK, Best, Tree, plant
from .components import Components
from .forward import keep_cycle


class Tables(NamedTuple):
    """Distances within one component at a time: a row for each vertex v, a column for each sampled r."""

    to_sample: Array  # d(v, r)
    skew: Array  # d(r, v) − d(v, r)
    cap: float  # a longer distance counts as this
    row: Array  # by vertex
    sample: Array  # by column: the row of r
    chosen: Array  # the columns that the present source has chosen


class Steps(NamedTuple):
    """Component by component: first its sample, then each of its vertices as a source."""

    vertex: Array
    column: Array  # of a sampled vertex; NONE for a source


@kernel
def take_steps(
    along: Adjacency,
    against: Adjacency,
    parts: Components,
    steps: Steps,
    tables: Tables,
    tree: Tree,
    heap: Heap,
    best: Best,
    work_of_tables: Array,
    done: int,
) -> int:
    pause = tree.tally[WORK] + SLICE
    while done < len(steps.vertex) and tree.tally[WORK] < pause:
        vertex, column, work = wide(steps.vertex[done]), steps.column[done], tree.tally[WORK]
        if column != NONE:
            _fill_column(along, against, parts, vertex, column, tables, tree, heap, best)
            work_of_tables[0] += tree.tally[WORK] - work
        else:
            chosen = tables.chosen[: _choose(tables, tables.row[vertex], tree)]
            last, weight = _search(along, vertex, parts.label, best.weight[0], tables, chosen, tree, heap)
            if last != NONE:
                keep_cycle(tree, last, weight, best)
            parts.label[vertex] = NONE
        done += 1
    return done


@kernel
def _fill_column(
    along: Adjacency,
    against: Adjacency,
    parts: Components,
    r: int,
    column: int,
    tables: Tables,
    tree: Tree,
    heap: Heap,
    best: Best,
) -> None:
    """Search to and from r, and keep the lightest cycle through it."""
    members = parts.members[parts.label[r] : parts.end[parts.label[r]]]
    none_chosen = tables.chosen[:0]
    tables.sample[column], tables.sample[column + 1] = tables.row[r], NONE

    _search(against, r, parts.label, tables.cap, tables, none_chosen, tree, heap)
    for row, v in enumerate(members):
        tables.to_sample[row, column] = _distance(tree, v, tables.cap)

    last, weight = _search(along, r, parts.label, tables.cap, tables, none_chosen, tree, heap)
    for row, v in enumerate(members):
        tables.skew[row, column] = _distance(tree, v, tables.cap) - tables.to_sample[row, column]
    if weight < best.weight[0]:
        keep_cycle(tree, last, weight, best)
    tree.tally[WORK] += 2 * len(members)


@kernel
def _distance(tree: Tree, v: int, cap: float) -> float:
    return tree.distance[at(v)] if tree.stamp[at(v)] == tree.tally[ROUND] else cap


@kernel
def _choose(tables: Tables, v: int, tree: Tree) -> int:
    """Choose each sampled vertex that those chosen before do not eliminate for row v. Returns how many."""
    count = column = work = 0
    while tables.sample[at(column)] != NONE:
        u, distance = tables.sample[at(column)], tables.to_sample[at(v), at(column)]
        eliminated, tests = _is_eliminated(tables, tables.chosen[:count], v, u, distance)
        if not eliminated:
            tables.chosen[count] = column
            count += 1
        column, work = column + 1, work + tests
    tree.tally[WORK] += work
    return count


@kernel
def _is_eliminated(tables: Tables, chosen: Array, v: int, u: int, distance: float) -> tuple[bool, int]:
    """For the rows v and u, which are `distance` apart. Also returns the number of tests."""
    # A later choice has survived the earlier ones, so it is the likelier to eliminate.
    for index in range(len(chosen) - 1, -1, -1):
        r = chosen[at(index)]
        if 2 * tables.to_sample[at(v), at(r)] + tables.skew[at(u), at(r)] <= 2 * distance:
            return True, len(chosen) - index
    return False, len(chosen)


@kernel
def _search(
    lists: Adjacency,
    source: int,
    label: Array,
    bound: float,
    tables: Tables,
    chosen: Array,
    tree: Tree,
    heap: Heap,
) -> tuple[int, float]:
    """Dijkstra's search below `bound` in the source's component. It does not leave an eliminated vertex.

    Returns the last vertex and the weight of the lightest way back to the source, or NONE and infinity.
    """
    stamp = plant(tree, source)
    heap.size[0] = 0
    push(heap, source, 0.0)
    last, lightest, work = NONE, np.inf, 0
    while heap.size[0]:
        u, distance = pop(heap)
        eliminated, tests = _is_eliminated(tables, chosen, tables.row[source], tables.row[at(u)], distance)
        work += 1 + tests
        if eliminated:
            continue
        for entry in range(lists.start[at(u)], lists.start[at(u + 1)]):
            work += 1
            v, through = wide(lists.target[at(entry)]), distance + lists.weight[at(entry)]
            if through >= bound:
                break
            if v == source:
                if through < lightest:
                    last, lightest = u, through
            elif label[at(v)] == label[at(source)]:
                if tree.stamp[at(v)] != stamp:
                    push(heap, v, through)
                elif through < tree.distance[at(v)]:
                    decrease(heap, v, through)
                else:
                    continue
                tree.stamp[at(v)], tree.distance[at(v)], tree.parent[at(v)] = stamp, through, u
                work += 1
    tree.tally[WORK] += work
    return last, lightest
