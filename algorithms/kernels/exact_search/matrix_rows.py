"""The lightest cycle in a dense graph: the edges inside a source's ball are read from a weight matrix.

A row of the matrix lines up with a row of distances, so the compiler turns the loop over both into whatever
vector instructions the processor has. Small integers are stored in 16 or 32 bits, where they are still exact.
A row only shows where to look: each cycle is weighed in float64, from the adjacency lists.
"""

from typing import Any, NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel, wide

from ..structures.candidate import Candidate, lightest, spent
from ..structures.tree import SIZE, WORK, Best, Tree, divide_up, is_tree_edge, offer
from .heap_free import ball_has_cycle, has_light_chord
from .least_weight import Floor, has_two_light_edges, improve_from, too_heavy
from .shares import search_in_shares
from .workspace import Options, Turn, Workspace

# Rows begin and end at multiples of this, so that the vector loop leaves nothing over.
_BLOCK = 64
# About this many bytes of a row are read in the time that one entry of a list takes.
_BYTES_AN_ENTRY = 32
# The matrix may take this many bytes for each entry of the lists, which take 12.
_MOST_BYTES = 32


class Matrix(NamedTuple):
    """The upper triangle of the weights: `cells[offset[u] + v]` is the edge (u, v), for u < v < width."""

    cells: Array
    offset: Array
    width: int
    absent: (
        Any  # stands for no edge, and for no distance. It is at least the bound, and three do not overflow
    )
    floor: Floor


def matrix_fits(lists: Adjacency, bound: float, integer: bool) -> bool:
    """Whether the matrix is small enough beside the lists. `integer` says that all weights are whole."""
    n = len(lists.start) - 1
    return bool(n * n // 2 * _choose_absent(bound, integer).itemsize <= _MOST_BYTES * len(lists.target))


def search_with_matrix(
    lists: Adjacency, floor: Floor, bound: float, integer: bool, options: Options
) -> Candidate:
    """The lightest cycle under `bound`."""
    matrix = _new_matrix(lists, _choose_absent(bound, integer), floor)
    found, _ = search_in_shares(_from_each_source, lists, matrix, bound, options, room=matrix.width)
    return lightest(spent("reduction", len(matrix.cells) + len(lists.target)), found)


def _new_matrix(lists: Adjacency, absent: Any, floor: Floor) -> Matrix:
    n = len(lists.start) - 1
    width = -(-n // _BLOCK) * _BLOCK
    ends = np.cumsum(width - np.arange(n) // _BLOCK * _BLOCK)
    matrix = Matrix(np.full(ends[-1], absent), ends - width, width, absent, floor)
    _fill(lists, matrix)
    return matrix


def _choose_absent(bound: float, integer: bool) -> Any:
    """The mark for no edge, in the narrowest type that is exact for all sums under `bound`."""
    for number in (np.int16, np.int32):
        if integer and bound <= np.iinfo(number).max // 3:
            return number(np.iinfo(number).max // 3)
    return np.float64(np.inf)


@kernel
def _fill(lists: Adjacency, matrix: Matrix) -> None:
    for u in range(len(matrix.offset)):
        for entry in range(lists.start[u], lists.start[u + 1]):
            v = lists.target[at(entry)]
            # Earlier neighbours go to the diagonal, which is then cleared: that is quicker than a branch.
            matrix.cells[at(matrix.offset[u] + max(u, v))] = min(lists.weight[at(entry)], matrix.absent)
        matrix.cells[matrix.offset[u] + u] = matrix.absent


@kernel
def _from_each_source(lists: Adjacency, matrix: Matrix, space: Workspace, turn: Turn) -> int:
    """As `least_weight`, but by rows for each source whose ball has long lists to read."""
    tree, best, floor = space.tree, space.best, matrix.floor
    distances = space.heap.key.view(matrix.cells.dtype)  # the heap is idle while rows are read
    # Work on rows is quick, so a turn does more of it.
    n, source, pause = len(matrix.offset), turn.first, tree.tally[WORK] + 4 * turn.budget
    while source < turn.stop and tree.tally[WORK] < pause:
        bound = best.weight[0]
        if bound <= floor.edges * floor.weight:
            return n
        if has_two_light_edges(lists, source, source, floor, bound, tree):
            limit = too_heavy(floor, bound)
            lighter = ball_has_cycle(lists, source, source, bound, floor.weight, limit, tree)
            by_rows = not lighter and _rows_are_quicker(lists, matrix, source, bound, limit, tree)
            # The source's own edges are always read from its list.
            if lighter or has_light_chord(lists, 1 if by_rows else tree.tally[SIZE], bound, limit, tree):
                improve_from(lists, source, source, space)
            elif by_rows:
                _offer_chords(lists, matrix, distances, tree, best)
                if best.weight[0] < bound:
                    best.weight[0] = divide_up(best.weight[0], space.factor)
        source += turn.stride
    return source


@kernel
def _rows_are_quicker(
    lists: Adjacency, matrix: Matrix, source: int, bound: float, limit: float, tree: Tree
) -> bool:
    """Whether, in a sample of the ball, one list in four would take longer to read than a row."""
    entries = ((matrix.width - source) // 2 + _BLOCK) * matrix.cells.itemsize // _BYTES_AN_ENTRY
    sampled = long = 0
    for index in range(1, tree.tally[SIZE], 1 + tree.tally[SIZE] // 16):
        u = tree.order[index]
        entry, sampled = lists.start[u] + entries, sampled + 1
        if entry < lists.start[u + 1] and lists.weight[entry] < min(limit, bound - 2 * tree.distance[u]):
            long += 1
    tree.tally[WORK] += sampled
    return 4 * long > sampled


@kernel
def _offer_chords(lists: Adjacency, matrix: Matrix, distances: Array, tree: Tree, best: Best) -> None:
    """Offer each light cycle that an edge closes between two vertices of the ball, the source apart."""
    size, width, absent = tree.tally[SIZE], matrix.width, matrix.absent
    lowest = tree.order[0] // _BLOCK * _BLOCK
    for v in range(lowest, width):
        distances[v] = absent
    for v in tree.order[1:size]:
        distances[v] = tree.distance[v]
    # The ball was grown breadth first, so each vertex's children follow those of the one before.
    child, work = 1, width - lowest + size
    while child < size and tree.parent[tree.order[child]] == tree.order[0]:
        child += 1
    for u in tree.order[1:size]:
        first_child, parent, begin = child, tree.parent[u], u // _BLOCK * _BLOCK
        # Tree edges close no cycle, so their other ends are hidden while the row is read.
        parent_distance, distances[parent] = distances[parent], absent
        while child < size and tree.parent[tree.order[child]] == u:
            distances[tree.order[child]], child = absent, child + 1
        row = matrix.cells[matrix.offset[u] + begin : matrix.offset[u] + width]
        work += width - begin
        if _has_sum_under(row, distances[begin:width], distances[u], best.weight[0]):
            _offer_chords_at(lists, wide(u), tree, best)
        distances[parent] = parent_distance
        for v in tree.order[first_child:child]:
            distances[v] = tree.distance[v]
    tree.tally[WORK] += work


@kernel
def _has_sum_under(row: Array, distances: Array, own: Any, bound: float) -> bool:
    """The vector loop. It adds in the order in which `offer` does, so a tied triangle raises no alarm."""
    number = row.dtype.type
    limit, hit = number(bound), False
    if limit < bound:  # a bound divided by a factor need not be whole
        limit = number(limit + 1)
    for index in range(len(row)):
        hit |= number(row[index] + number(own + distances[index])) < limit
    return hit


@kernel
def _offer_chords_at(lists: Adjacency, u: int, tree: Tree, best: Best) -> None:
    stamp = tree.stamp[u]
    for entry in range(lists.start[u], lists.start[u + 1]):
        v, weight = wide(lists.target[entry]), lists.weight[entry]
        closes_light = (
            tree.stamp[v] == stamp and weight + (tree.distance[u] + tree.distance[v]) < best.weight[0]
        )
        if closes_light and not is_tree_edge(tree, u, v):
            offer(tree, best, u, v, weight)
    tree.tally[WORK] += lists.start[u + 1] - lists.start[u]
