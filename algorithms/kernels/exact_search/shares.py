"""Search from a range of sources on any number of threads, with one and the same outcome."""

import math
from collections.abc import Callable
from contextlib import ExitStack
from queue import SimpleQueue
from typing import Any, NamedTuple

from girthbench.adjacency import Adjacency, Array
from girthbench.support.progress import report_progress
from girthbench.support.stopwatch import untimed_imports

from ..structures.candidate import Candidate, lightest
from ..structures.slices import SLICE
from ..structures.tree import DELETED, WORK, outcome
from .workspace import Loop, Options, Turn, Workspace, new_workspace

_MOST_SHARES = 32
_ENTRIES_FOR_A_SHARE = 8192
_WORK_FOR_A_SHARE = 500_000
_FIRST_ROUND = 4000


class Block(NamedTuple):
    """Some of the sources, to be searched from until `budget` is passed, without the vertices `deleted`."""

    sources: range
    deleted: Array
    budget: int


def search_in_shares(
    loop: Loop,
    lists: Adjacency,
    known: Any,
    to_beat: float,
    options: Options,
    room: int = 0,
    block: Block | None = None,
) -> tuple[Candidate, int]:
    """Search from the sources in `block`, by default all. Returns the best cycle and the first not done.

    In a round each share does a fixed amount of work against the bound that the round began with. Threads
    only decide who runs which share, so the cycle and the work count do not depend on them. A workspace has
    `room` for that many vertices, if the graph has fewer.
    """
    n = len(lists.start) - 1
    if block is None:
        sources, most_work, shares = range(n), math.inf, len(lists.target) // _ENTRIES_FOR_A_SHARE
    else:
        sources, most_work, shares = block.sources, block.budget, block.budget // _WORK_FOR_A_SHARE
    shares = min(_MOST_SHARES, 1 + shares)
    threads = min(options.threads, shares)
    spaces: SimpleQueue[Workspace] = SimpleQueue()
    for _ in range(threads):
        space = new_workspace(max(n, room), factor=options.factor)
        if block is not None:
            space.tree.stamp[block.deleted] = DELETED
        spaces.put(space)

    def advance(first: int) -> tuple[Candidate, int]:
        space = spaces.get()
        try:
            space.tree.tally[WORK] = space.best.length[0] = 0
            space.best.weight[0] = min(to_beat, best.weight)
            following = loop(lists, known, space, Turn(first, sources.stop, shares, budget))
            return outcome("search", space.tree, space.best), following
        finally:
            spaces.put(space)

    # At the first sources, rounds start short, so that all shares soon have a good bound.
    longest = int(min(SLICE // 8, 1 + most_work / shares))
    budget = min(_FIRST_ROUND, longest) if shares > 1 and block is None else longest
    best, firsts = Candidate(), list(sources[:shares])
    with ExitStack() as stack:
        each: Callable[..., Any] = map
        if threads > 1:
            with untimed_imports():
                from concurrent.futures import ThreadPoolExecutor

            each = stack.enter_context(ThreadPoolExecutor(threads)).map
        while firsts and best.work < most_work:
            results = list(each(advance, firsts))
            best = lightest(best, *(found for found, _ in results))
            firsts = [following for _, following in results if following < sources.stop]
            budget = min(4 * budget, longest)
            report_progress(min(firsts, default=sources.stop), n)
    return best, min(firsts, default=sources.stop)
