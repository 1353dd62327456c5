"""The hunt itself: the edge cases, then hill climbing with restarts."""

import itertools
import time
from collections.abc import Callable, Iterator
from typing import NamedTuple

from girthbench.errors import InputError
from girthbench.hunt.cases import directed_edge_cases, edge_cases, random_case
from girthbench.hunt.mutations import Space, mutate, random_start
from girthbench.hunt.sketch import Sketch
from girthbench.hunt.verdict import Verdict

Judge = Callable[[Sketch], Verdict]

_RANDOM_CASES = 300
_STARTS_TO_CHOOSE_FROM = 100
# A climb ends after this many steps in which its ratio has not grown by this factor.
_PATIENCE = 600
_GAIN = 1.002


class Find(NamedTuple):
    """A graph that was tried, with its verdict."""

    sketch: Sketch
    verdict: Verdict

    @property
    def score(self) -> float:
        """The ratio; 0 where the graph says nothing about it."""
        return self.verdict.ratio if self.verdict.status == "ok" and self.verdict.returned else 0.0


def hunt(judge: Judge, space: Space, seconds: float, on_record: Callable[[Find], None]) -> Find:
    """The first fault, or else the highest ratio. One seed always tries the same graphs in the same order."""
    checked = []
    # The clock starts after the edge cases, which is also where everything gets compiled.
    for sketch in directed_edge_cases() if space.directed else edge_cases():
        checked.append(Find(sketch, judge(sketch)))
        if checked[-1].verdict.is_fault:
            return checked[-1]
    best = max(checked, key=lambda find: find.score > 0)
    if not best.score:
        raise InputError(best.verdict.message or checked[-1].verdict.message)

    deadline = time.monotonic() + seconds
    for find in _finds(judge, space):
        if find.verdict.is_fault:
            return find
        if find.score > best.score:
            on_record(best := find)
        if time.monotonic() > deadline:
            break
    return best


def _finds(judge: Judge, space: Space) -> Iterator[Find]:
    for _ in range(_RANDOM_CASES):
        sketch = random_case(space.rng, directed=space.directed)
        # These have other kinds of weights than were asked for, so only their faults count.
        verdict = judge(sketch)
        yield Find(sketch, verdict if verdict.is_fault else Verdict("skipped"))

    best = None
    for climb in itertools.count():
        if best and climb % 3 == 0:
            start = best
        else:
            starts = []
            for _ in range(_STARTS_TO_CHOOSE_FROM):
                sketch = random_start(space)
                starts.append(Find(sketch, judge(sketch)))
                yield starts[-1]
            start = max(starts, key=lambda find: find.score)
        for find in _climb(judge, space, start):
            yield find
            if best is None or find.score > best.score:
                best = find


def _climb(judge: Judge, space: Space, current: Find) -> Iterator[Find]:
    """Accepts equal scores and, now and then, slightly lower ones, to cross plateaus and ridges."""
    mark, idle = current.score, 0
    # With nothing gained yet there is no slope to follow, and a new start is the better bet.
    while idle < (_PATIENCE if mark > 1 else _PATIENCE // 6):
        sketch = mutate(current.sketch, current.verdict, space)
        find = current if sketch == current.sketch else Find(sketch, judge(sketch))
        yield find
        if find.score >= current.score - 0.003 * (current.score - 1) * space.rng.expovariate(1):
            current = find
        idle += 1
        if find.score > mark * _GAIN:
            mark, idle = find.score, 0
