"""Search an undirected graph from sources that are chosen as the search goes, and delete each when done.

A ball without a lighter cycle is a tree. Its centroid, the deepest vertex with over half of the ball below
it, lies in the way of many later searches, so it is suggested as the next source.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel, wide
from girthbench.support.progress import report_progress

from ..structures.candidate import Candidate, lightest, spent
from ..structures.slices import SLICE
from ..structures.sources import (
    IN_VAIN,
    NEXT,
    SUGGESTED,
    WAITING,
    Sources,
    charge,
    may_suggest,
    new_sources,
    next_source,
    suggest,
)
from ..structures.tree import DELETED, NONE, SIZE, WORK, outcome
from .core import Core, delete, delete_all, new_core
from .fewest_edges import Goal, breadth_first, fewest_edges
from .heap_free import sees_lighter_cycle
from .least_weight import Floor, has_two_light_edges, improve_from, least_weight, too_heavy
from .shares import Block, search_in_shares
from .workspace import Loop, Options, Workspace, new_workspace

# A smaller ball is not worth cutting.
_LARGE_BALL = 32
# A turn of steering does at least this much work.
_SHORTEST_TURN = 100_000
# Steering pays while it lowers the forecast of the work left by this many times the work that it takes.
_PAY_OFF = 16


class Steering(NamedTuple):
    """The state of a steered search."""

    core: Core
    sources: Sources
    space: Workspace


# steered(lists, known, steering, budget) searches for about that much work, and says whether it has finished.
SteeredLoop = Callable[[Adjacency, Any, Steering, int], bool]


def new_steering(
    lists: Adjacency, kept: Array, limit: float, bound: float, options: Options, listed: Array | None = None
) -> Steering:
    """Prepare to search among the vertices marked in `kept`, on the edges lighter than `limit`.

    The search ends when all that are marked in `listed`, by default all vertices, have been deleted.
    """
    core, work = new_core(lists, kept, limit)
    space, left = new_workspace(len(kept), bound, options.factor), core.degree != NONE
    space.tree.stamp[~left], space.tree.tally[WORK] = DELETED, work
    sources = new_sources(np.flatnonzero(left if listed is None else left & listed), seed=options.seed)
    return Steering(core, sources, space)


def steer(steered: SteeredLoop, lists: Adjacency, known: Any, steering: Steering, budget: float) -> bool:
    """Search on one thread for about `budget` work. Returns whether the search has finished."""
    tally, sources = steering.space.tree.tally, steering.sources
    end = tally[WORK] + budget
    while tally[WORK] < end:
        if steered(lists, known, steering, int(min(SLICE, end - tally[WORK]))):
            return True
        report_progress(sources.state.item(NEXT), len(sources.listed))
    return False


def best_so_far(steering: Steering) -> Candidate:
    return outcome("search", steering.space.tree, steering.space.best)


def search_all(lists: Adjacency, known: Floor | Goal, bound: float, options: Options) -> Candidate:
    """The lightest cycle under `bound`; for a `Goal`, the one with the fewest edges.

    Steering needs one search to end before the next begins, and reads memory out of order. So while it does
    not pay, ever longer blocks of the listed sources are dealt to the threads between its turns.
    """
    steered: SteeredLoop = steered_by_edges if isinstance(known, Goal) else steered_by_weight
    n = len(lists.start) - 1
    steering, in_blocks = new_steering(lists, np.ones(n, bool), np.inf, bound, options), Candidate()
    turn = max((n + len(lists.target)) // 2, _SHORTEST_TURN)
    block_work, forecast, left = 0, math.inf, _count_left(steering)
    while not steer(steered, lists, known, steering, turn):
        before, left = left, _count_left(steering)
        cost = turn / max(1, before - left)  # of deleting a vertex
        earlier, forecast = forecast, cost * left
        if earlier - forecast > max(forecast / 3, _PAY_OFF * (turn + block_work)):
            turn, block_work = 2 * turn, 0
            continue
        block_work = 3 * max(block_work, turn)
        found = _search_block(lists, known, steering, math.ceil(block_work / cost), 2 * block_work, options)
        in_blocks, before, left = lightest(in_blocks, found), left, _count_left(steering)
        # The workspace takes the block's bound without its cycle, so `in_blocks` must win a tie.
        steering.space.best.weight[0] = min(steering.space.best.weight[0], in_blocks.weight)
        if found.work > 1.5 * cost * (before - left):  # alone, the list does worse: steer for longer
            turn, block_work = max(turn, 2 * found.work), 0
    return lightest(in_blocks, best_so_far(steering))


def _count_left(steering: Steering) -> int:
    return int(np.count_nonzero(steering.core.degree != NONE))


def _search_block(
    lists: Adjacency, known: Floor | Goal, steering: Steering, count: int, budget: int, options: Options
) -> Candidate:
    """Search from the first `count` vertices left, on all threads and within `budget`. Delete those done."""
    loop: Loop = fewest_edges if isinstance(known, Goal) else least_weight
    core, space = steering.core, steering.space
    deleted = core.degree == NONE
    sources = np.flatnonzero(~deleted)[:count]
    if not len(sources):
        return Candidate()
    block = Block(range(int(sources[0]), int(sources[-1]) + 1), deleted, budget)
    found, done = search_in_shares(loop, lists, known, space.best.weight.item(), options, block=block)
    work = delete_all(lists, core, sources[sources < done])
    space.tree.stamp[core.degree == NONE] = DELETED
    steering.sources.state[NEXT] = np.searchsorted(steering.sources.listed, done)
    return lightest(found, spent("search", work))


@kernel
def steered_by_weight(lists: Adjacency, floor: Floor, steering: Steering, budget: int) -> bool:
    tree, best = steering.space.tree, steering.space.best
    pause = tree.tally[WORK] + budget
    while tree.tally[WORK] < pause:
        source, bound = begin_source(lists, steering), best.weight[0]
        if source == NONE or bound <= floor.edges * floor.weight:
            return True
        before = tree.tally[WORK]
        if has_two_light_edges(lists, source, wide(0), floor, bound, tree):
            if sees_lighter_cycle(lists, source, wide(0), bound, floor.weight, too_heavy(floor, bound), tree):
                improve_from(lists, source, wide(0), steering.space)
            else:
                before += suggest_centroid(steering)
        delete_vertex(lists, steering, source)
        charge(steering.sources, tree.tally[WORK] - before)
    return False


@kernel
def steered_by_edges(ordered: Adjacency, goal: Goal, steering: Steering, budget: int) -> bool:
    """As `steered_by_weight`, by breadth-first search. All vertices must be listed, in their order."""
    tree, sources = steering.space.tree, steering.sources
    pause = tree.tally[WORK] + budget
    while tree.tally[WORK] < pause:
        source = begin_source(ordered, steering)
        if source == NONE or steering.space.best.weight[0] <= goal.enough:
            return True
        before, lowest = tree.tally[WORK], wide(sources.listed[sources.state[NEXT] - 1])
        breadth_first(ordered, source, lowest, goal.gap, steering.space)
        before += suggest_centroid(steering)
        delete_vertex(ordered, steering, source)
        charge(sources, tree.tally[WORK] - before)
    return False


@kernel
def begin_source(lists: Adjacency, steering: Steering) -> int:
    """The next source, or NONE."""
    source, work = next_source(lists, steering.core.degree, steering.sources)
    steering.space.tree.tally[WORK] += work
    return source


@kernel
def delete_vertex(lists: Adjacency, steering: Steering, vertex: int) -> None:
    """Hide `vertex`, and what it leaves dangling, from all later searches."""
    tree = steering.space.tree
    count, work = delete(lists, steering.core, vertex)
    for removed in steering.core.removed[:count]:
        tree.stamp[at(removed)] = DELETED
    tree.tally[WORK] += work


@kernel
def suggest_centroid(steering: Steering) -> int:
    """Suggest the centroid of the last ball, if that is large. Returns the work, which is already charged."""
    tree, sources = steering.space.tree, steering.sources
    size = tree.tally[SIZE]
    if size < _LARGE_BALL or sources.state[WAITING] or not may_suggest(sources):
        return 0
    below = steering.space.heap.position  # the heap is idle between searches
    for vertex in tree.order[:size]:
        below[at(vertex)] = 1
    # Children joined after their parents, so the first vertex with over half is the deepest.
    index = size - 1
    while 2 * below[at(tree.order[at(index)])] <= size:
        vertex = tree.order[at(index)]
        below[at(tree.parent[at(vertex)])] += below[at(vertex)]
        index -= 1
    if index:
        suggest(sources, wide(tree.order[index]))
    sources.spent[SUGGESTED] += size if index else IN_VAIN * size
    tree.tally[WORK] += size
    return size
