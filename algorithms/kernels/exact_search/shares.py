"""Search from a range of sources on any number of threads, with one and the same outcome."""

from collections.abc import Callable
from contextlib import ExitStack
from queue import SimpleQueue
from typing import Any

from girthbench.adjacency import Adjacency, Array
from girthbench.support.progress import report_progress
from girthbench.support.stopwatch import untimed_imports

from ..structures.candidate import Candidate, lightest
from ..structures.slices import SLICE
from ..structures.tree import DELETED, WORK, outcome
from .workspace import Loop, Options, Turn, Workspace, new_workspace

_MOST_SHARES = 32
_ENTRIES_FOR_A_SHARE = 8192
_FIRST_ROUND = 4000


def count_shares(lists: Adjacency) -> int:
    """Into how many shares the sources are dealt. It depends on the graph alone."""
    return min(_MOST_SHARES, 1 + len(lists.target) // _ENTRIES_FOR_A_SHARE)


def search_in_shares(
    loop: Loop,
    lists: Adjacency,
    known: Any,
    to_beat: float,
    options: Options,
    room: int = 0,
    block: range | None = None,
    deleted: Array | None = None,
    most_work: int | None = None,
) -> tuple[Candidate, int]:
    """Search from the sources in `block`, by default all, leaving out the vertices marked in `deleted`.

    Returns the best cycle and the first source not done: the block's end, unless `most_work` is passed first.

    In a round each share does a fixed amount of work against the bound that the round began with. Threads
    only decide who runs which share, so the cycle and the work count do not depend on them. A workspace has
    `room` for that many vertices, if the graph has fewer.
    """
    n, shares = len(lists.start) - 1, count_shares(lists)
    sources, threads = range(n) if block is None else block, min(options.threads, shares)
    spaces: SimpleQueue[Workspace] = SimpleQueue()
    for _ in range(threads):
        space = new_workspace(max(n, room), factor=options.factor)
        if deleted is not None:
            space.tree.stamp[deleted] = DELETED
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
    longest = SLICE // 8 if most_work is None else 1 + min(SLICE // 8, most_work // (2 * shares))
    budget = min(_FIRST_ROUND, longest) if shares > 1 and not sources.start else longest
    best, firsts = Candidate(), list(sources[:shares])
    with ExitStack() as stack:
        each: Callable[..., Any] = map
        if threads > 1:
            with untimed_imports():
                from concurrent.futures import ThreadPoolExecutor

            each = stack.enter_context(ThreadPoolExecutor(threads)).map
        while firsts and (most_work is None or best.work < most_work):
            results = list(each(advance, firsts))
            best = lightest(best, *(found for found, _ in results))
            firsts = [following for _, following in results if following < sources.stop]
            budget = min(4 * budget, longest)
            report_progress(min(firsts, default=sources.stop), n)
    return best, min(firsts, default=sources.stop)
