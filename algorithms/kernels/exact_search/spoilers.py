"""Spoilers: the few vertices without which a graph is bipartite, or has a much higher least weight.

Every vertex has to be a source at some time. If the spoilers go first, all other searches get the better
floor. Which vertices are picked affects only the time, never the answer.
"""

import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel

from ..structures.candidate import Candidate, sorting_work
from ..structures.sources import RANDOM, SUGGESTED
from ..structures.tree import NONE
from .least_weight import Floor
from .remainder import Remainder
from .steering import best_so_far, new_steering, steer, steered_by_weight
from .workspace import Options

# In the array `side`, a vertex is 0 (not yet coloured), 1 or -1 (its colour), or this.
ASIDE = 2
# At most one vertex in this many is a spoiler of each kind.
_RARITY = 8
# The spoilers have the search to themselves for this many times the size of the lists.
_HEAD_START = 4


def cover_light_edges(rest: Remainder, side: Array) -> tuple[float, int]:
    """Set aside an end of each unusually light edge. Returns a floor on the other weights, and the work.

    An edge is unusually light if it lies further below a typical vertex's lightest edge than that vertex's
    fourth lightest lies above.
    """
    usual = rest.typical.lightest - (rest.typical.fourth - rest.typical.lightest)
    if rest.least >= usual:
        return rest.least, rest.n
    ends = np.flatnonzero(rest.lists.weight[rest.lists.start[:-1]] < usual)
    if len(ends) > 2 * _most_spoilers(rest):
        return rest.least, rest.n
    return usual, rest.n + _cover_edges_under(rest.lists, usual, ends, side)


def cover_odd_edges(rest: Remainder, side: Array) -> tuple[bool, int]:
    """Try to set aside a few more vertices so that the others are bipartite. Returns success and work."""
    most_clashes = (len(rest.lists.target) - 2 * rest.n) // (2 * _RARITY)
    clashes = np.zeros(rest.n, np.int64)
    total, work = _colour(rest.lists, most_clashes, side, clashes, np.empty(rest.n, np.int32))
    if not 0 < total <= most_clashes:
        return not total, work
    suspects = np.flatnonzero(clashes)
    work += _recolour_by_majority(
        rest.lists, suspects[np.argsort(-clashes[suspects], kind="stable")], side, clashes
    )
    count, cover_work = _cover_clashes(rest.lists, np.flatnonzero(clashes), side)
    return count <= _most_spoilers(rest), work + cover_work + sorting_work(len(suspects))


def search_from_spoilers(
    rest: Remainder, side: Array, kept: Array, bound: float, options: Options
) -> Candidate:
    """Search until the vertices set aside in `side` are deleted. All deleted vertices leave `kept`."""
    spoilers = kept & (side == ASIDE)
    if not spoilers.any():
        return Candidate()
    steering = new_steering(rest.lists, kept, np.inf, bound, options, listed=spoilers)
    # Other sources are cheaper once the floor is raised, so they are tried only if the spoilers take long.
    steering.sources.spent[[RANDOM, SUGGESTED]] = _HEAD_START * len(rest.lists.target)
    steer(steered_by_weight, rest.lists, Floor(3, rest.least), steering, np.inf)
    kept[:] = steering.core.degree != NONE
    side[~kept] = ASIDE
    return rest.with_original_names(best_so_far(steering))


def _most_spoilers(rest: Remainder) -> int:
    """Vertices of degree 2 are seldom sources, so a graph of long chains counts as small."""
    return min(rest.n, len(rest.lists.target) // 2 - rest.n) // _RARITY


@kernel
def _cover_edges_under(lists: Adjacency, limit: float, ends: Array, side: Array) -> int:
    work = 0
    for u in ends:
        for entry in range(lists.start[u], lists.start[u + 1]):
            work += 1
            if lists.weight[entry] >= limit:
                break
            if side[lists.target[entry]] != ASIDE:
                side[u] = ASIDE
                break
    return work


@kernel
def _colour(lists: Adjacency, most: int, side: Array, clashes: Array, queue: Array) -> tuple[int, int]:
    """Colour by breadth-first search, and count each vertex's neighbours of its own colour in `clashes`.

    Returns their total and the work, early once the total passes `most`. The search starts from the last
    vertex: in a dense graph the first have the highest degrees, so an odd edge is likelier there.
    """
    done = size = total = work = 0
    for root in range(len(side) - 1, -1, -1):
        if not side[root]:
            side[root], queue[size] = 1, root
            size += 1
        while done < size:
            u = queue[done]
            colour, count, done = side[u], 0, done + 1
            for v in lists.target[lists.start[u] : lists.start[u + 1]]:
                count += side[at(v)] == colour
                if not side[at(v)]:
                    side[at(v)], queue[size] = -colour, v
                    size += 1
            clashes[u], total, work = count, total + count, work + lists.start[u + 1] - lists.start[u]
            if total > most:
                return total, work
    return total, work


@kernel
def _recolour_by_majority(lists: Adjacency, suspects: Array, side: Array, clashes: Array) -> int:
    """A vertex that the search reached over an odd edge has the colour of most of its neighbours: flip it."""
    work = len(suspects)
    for u in suspects:
        degree = lists.start[u + 1] - lists.start[u]
        if 2 * clashes[u] > degree:
            side[u], clashes[u], work = -side[u], 0, work + degree
            for v in lists.target[lists.start[u] : lists.start[u + 1]]:
                if side[v] == side[u]:
                    clashes[u], clashes[v] = clashes[u] + 1, clashes[v] + 1
                elif side[v] != ASIDE:
                    clashes[v] -= 1
    return work


@kernel
def _cover_clashes(lists: Adjacency, suspects: Array, side: Array) -> tuple[int, int]:
    """Set aside an end of each edge that joins equal colours. Returns how many, and the work."""
    count = work = 0
    for u in suspects:
        for v in lists.target[lists.start[u] : lists.start[u + 1]]:
            work += 1
            if side[v] == side[u]:
                side[u], count = ASIDE, count + 1
                break
    return count, work
