"""Search an undirected graph from sources that are chosen as the search goes, and delete each when done.

A ball without a lighter cycle is a tree. Its centroid, the deepest vertex with over half of the ball below
it, lies in the way of many later searches, so it is suggested as the next source.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel, wide
from girthbench.support.progress import report_progress

from ..structures.candidate import Candidate, lightest, spent
from ..structures.slices import SLICE
from ..structures.sources import (
    LISTED,
    NEXT,
    RANDOM,
    RULE,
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
from .shares import count_shares, search_in_shares
from .workspace import Loop, Options, Workspace, new_workspace

# A smaller ball is not worth cutting.
_LARGE_BALL = 32
# Looking for a centroid in vain is charged this many times over, so that it is rare in a symmetric graph.
_IN_VAIN = 32
# A turn of steering does at least this much work.
_SHORTEST_TURN = 250_000
# Threads start once the work is this many times the graph's size, and then do up to so many times the work
# of a turn between two turns.
_THREADS_FROM, _MOST_TURNS_A_BLOCK = 16, 16


class Steering(NamedTuple):
    """The state of a steered search."""

    core: Core
    sources: Sources
    deleted: Array  # by rule: how many vertices its sources have taken with them in this turn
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
    return Steering(core, sources, np.zeros(3, np.int64), space)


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

    Steering needs one search to end before the next begins. So in a long search, whenever the listed sources
    have done about as well as the others, a block of them is dealt to the threads.
    """
    steered: SteeredLoop = steered_by_edges if isinstance(known, Goal) else steered_by_weight
    loop: Loop = fewest_edges if isinstance(known, Goal) else least_weight
    n = len(lists.start) - 1
    size = n + len(lists.target)
    turn = max(size, _SHORTEST_TURN)
    steering = new_steering(lists, np.ones(n, bool), np.inf, bound, options)
    sources, space, in_blocks = steering.sources, steering.space, Candidate()
    while True:
        position, spent_before = sources.state.item(NEXT), sources.spent.copy()
        steering.deleted[:] = 0
        if steer(steered, lists, known, steering, turn):
            return lightest(in_blocks, best_so_far(steering))
        work, costs = in_blocks.work + space.tree.tally.item(WORK), sources.spent - spent_before
        if work < _THREADS_FROM * size or count_shares(lists) == 1 or not _list_keeps_up(steering, costs):
            continue
        # The block is as long as the list would get with this much work, at its rate in the last turn.
        block_work = min(work // 4, _MOST_TURNS_A_BLOCK * turn)
        first = sources.state.item(NEXT)
        listed = sources.listed[first : first + (first - position) * block_work // int(costs[LISTED])]
        if len(listed):
            found = _search_block(loop, lists, known, steering, listed, 2 * block_work, options)
            in_blocks = lightest(in_blocks, found)
            # The workspace takes the block's bound without its cycle, so `in_blocks` must win a tie.
            space.best.weight[0] = min(space.best.weight[0], in_blocks.weight)


def _list_keeps_up(steering: Steering, costs: Array) -> bool:
    """Whether the list has deleted at least two thirds as many vertices for its work as the other rules."""
    deleted, costs = steering.deleted.tolist(), costs.tolist()
    others, others_cost = deleted[RANDOM] + deleted[SUGGESTED], costs[RANDOM] + costs[SUGGESTED]
    return bool(costs[LISTED] and 3 * deleted[LISTED] * others_cost >= 2 * others * costs[LISTED])


def _search_block(
    loop: Loop, lists: Adjacency, known: Any, steering: Steering, listed: Array, budget: int, options: Options
) -> Candidate:
    """Search from the next sources of the list on all threads, within `budget`, and delete those done."""
    core, space = steering.core, steering.space
    block, bound = range(int(listed[0]), int(listed[-1]) + 1), space.best.weight.item()
    found, done = search_in_shares(
        loop, lists, known, bound, options, block=block, deleted=core.degree == NONE, most_work=budget
    )
    listed = listed[listed < done]
    work = delete_all(lists, core, listed.astype(np.int64))
    space.tree.stamp[core.degree == NONE] = DELETED
    steering.sources.state[NEXT] += len(listed)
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
    steering.deleted[steering.sources.state[RULE]] += count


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
    sources.spent[SUGGESTED] += size if index else _IN_VAIN * size
    tree.tally[WORK] += size
    return size
