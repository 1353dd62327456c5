"""Choose the next source of a search. Any order is right, and every fixed one is quadratic on some graph.

So three rules take turns: the order of a list, seeded random vertices, and vertices that earlier searches
suggested. Each gets a fixed share of the work, so a rule that is misled wastes no more than that.
"""

from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel, wide

from .tree import NONE

# The rules.
LISTED, RANDOM, SUGGESTED = range(3)
# Positions in Sources.state.
NEXT, WAITING, RULE, SEED = range(4)

# The shares of the work. Suggestions are seldom made, and then mostly good.
_SUGGESTED_OVER_LISTED, _LISTED_OVER_RANDOM = 2, 2
# Looking for a suggestion in vain is charged this many times over, so that it is rare in a symmetric graph.
IN_VAIN = 64
# A draw lands anywhere in memory, and takes as long as this many steps.
_DRAW_COST = 24
# Spreads a small seed over all bits.
_SPREAD = 0x9E3779B97F4A7C15


class Sources(NamedTuple):
    """The vertices `listed[state[NEXT]:]` are still to be searched from, unless they are deleted first."""

    listed: Array
    suggested: Array  # a stack of state[WAITING] vertices
    spent: Array  # by rule: the work of its searches
    state: Array


def new_sources(listed: Array, room: int = 1, seed: int = 0) -> Sources:
    """Sources that end with the last of `listed`, with `room` for that many suggestions."""
    state = np.zeros(4, np.int64)
    state[SEED] = (seed + 1) * _SPREAD % 2**63 | 1  # the generator must not start at 0
    return Sources(listed.astype(np.int32), np.empty(room, np.int32), np.zeros(3, np.int64), state)


@kernel
def next_source(lists: Adjacency, left: Array, sources: Sources) -> tuple[int, int]:
    """A vertex that `left` does not mark with NONE, and the work of finding it; NONE at the list's end."""
    listed, suggested, spent, state = sources
    work = 0
    while state[NEXT] < len(listed):
        if state[WAITING] and may_suggest(sources):
            state[WAITING] -= 1
            rule, source = SUGGESTED, wide(suggested[state[WAITING]])
        elif _LISTED_OVER_RANDOM * spent[RANDOM] < spent[LISTED]:
            spent[RANDOM] += _DRAW_COST
            rule, source = RANDOM, _draw(lists, state)
        else:
            spent[LISTED] += 1
            state[NEXT] += 1
            rule, source = LISTED, wide(listed[state[NEXT] - 1])
        work += 1
        if left[at(source)] != NONE:
            state[RULE] = rule
            return source, work
    return NONE, work


@kernel
def may_suggest(sources: Sources) -> bool:
    """Whether suggestions have spent no more than their share."""
    return bool(sources.spent[SUGGESTED] <= _SUGGESTED_OVER_LISTED * sources.spent[LISTED])


@kernel
def suggest(sources: Sources, vertex: int) -> None:
    sources.suggested[sources.state[WAITING]] = vertex
    sources.state[WAITING] += 1


@kernel
def charge(sources: Sources, work: int) -> None:
    """Book `work` to the rule that chose the last source."""
    sources.spent[sources.state[RULE]] += work


@kernel
def _draw(lists: Adjacency, state: Array) -> int:
    """Half of the draws are even, and half go by degree, so that hubs come up early."""
    bits = _random_bits(state)
    if bits & 1 and len(lists.target):
        return wide(lists.target[(bits >> 1) % len(lists.target)])
    return (bits >> 1) % (len(lists.start) - 1)


@kernel
def _random_bits(state: Array) -> int:
    """The next number of Marsaglia's xorshift generator, which is the same on every machine."""
    bits = np.uint64(state[SEED])
    bits ^= bits << np.uint64(13)
    bits ^= bits >> np.uint64(7)
    bits ^= bits << np.uint64(17)
    state[SEED] = np.int64(bits)
    return wide(bits >> np.uint64(8))
