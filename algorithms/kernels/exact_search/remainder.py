"""The part of a graph that can still hold a lighter cycle, copied into lists of its own."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency, Array, empty_adjacency, read_only
from girthbench.support.compiled import kernel

from ..structures.candidate import Candidate, sorting_work
from ..structures.tree import NONE
from .core import new_core

# Bit rows are used if a vertex is joined to one in this many, on average. They are then smaller than lists.
BIT_ROW_SPARSITY = 64
# Likewise for the rows of a weight matrix.
MATRIX_SPARSITY = 16
_SAMPLE = 512
_DENSE_DEGREE = 8


class Typical(NamedTuple):
    """Medians, over a sample of the vertices, of the weights at four places in their sorted lists."""

    lightest: float
    fourth: float
    middle: float
    heaviest: float


@dataclass(frozen=True)
class Remainder:
    """A subgraph in which every vertex has at least two edges."""

    lists: Adjacency  # sorted by weight
    names: Array  # the number of each vertex in the original graph
    work: int  # what making it cost

    @property
    def n(self) -> int:
        return len(self.names)

    @cached_property
    def least(self) -> float:
        return float(self.lists.weight[self.lists.start[:-1]].min())

    @cached_property
    def greatest(self) -> float:
        return float(self.lists.weight[self.lists.start[1:] - 1].max())

    @cached_property
    def typical(self) -> Typical:
        step = 1 + self.n // _SAMPLE
        first, last = self.lists.start[:-1:step], self.lists.start[1::step] - 1
        weights = self.lists.weight[np.array([first, np.minimum(first + 3, last), (first + last) // 2, last])]
        weights.sort()
        return Typical(*weights[:, len(first) // 2].tolist())

    def light_limit(self) -> float:
        """A weight under which about four edges a vertex lie; the least weight, if that is half of them."""
        if len(self.lists.target) > 8 * self.n and self.typical.fourth < self.typical.middle:
            return math.nextafter(self.typical.fourth, math.inf)
        return self.least

    def is_dense(self, one_in: int) -> bool:
        """Whether a vertex is on average joined to one in so many, and to more than a handful."""
        return _is_dense(self.n, len(self.lists.target), one_in)

    def with_original_names(self, found: Candidate) -> Candidate:
        return Candidate(self.names[found.cycle], found.weight, found.details)


def two_core(lists: Adjacency, names: Array, kept: Array, too_heavy: float) -> Remainder:
    """Drop the vertices not marked in `kept`, the edges of weight `too_heavy` or more, and then all trees.

    The vertices keep their order. Only in a dense graph, whose rows are read in a fixed order, do those of
    high degree come first.
    """
    core, work = new_core(lists, kept, too_heavy)
    order = np.flatnonzero(core.degree != NONE)
    entries = int(core.degree[order].sum())
    if _is_dense(len(order), entries, BIT_ROW_SPARSITY):
        order = order[np.argsort(-core.degree[order], kind="stable")]
        work += sorting_work(len(order))
    number = np.full(len(names), NONE, np.int32)
    number[order] = np.arange(len(order))
    part = empty_adjacency(len(order), entries)
    _copy_renumbered(lists, too_heavy, order, number, part)
    return Remainder(read_only(part), names[order], work + entries)


def _is_dense(n: int, entries: int, one_in: int) -> bool:
    return entries > n * max(n / one_in, _DENSE_DEGREE)


def ordered_by_vertex(lists: Adjacency) -> Adjacency:
    """The same lists ordered by vertex, without their weights."""
    target = np.empty(len(lists.target), np.int32)
    _transpose(lists, lists.start.copy(), target)
    return read_only(Adjacency(lists.start, target, np.empty(0)))


@kernel
def _copy_renumbered(
    lists: Adjacency, too_heavy: float, order: Array, number: Array, part: Adjacency
) -> None:
    end = 0
    for index, u in enumerate(order):
        for entry in range(lists.start[u], lists.start[u + 1]):
            if lists.weight[entry] >= too_heavy:
                break
            if number[lists.target[entry]] != NONE:
                part.target[end], part.weight[end] = number[lists.target[entry]], lists.weight[entry]
                end += 1
        part.start[index + 1] = end


@kernel
def _transpose(lists: Adjacency, cursor: Array, target: Array) -> None:
    for u in range(len(cursor) - 1):
        for v in lists.target[lists.start[u] : lists.start[u + 1]]:
            target[cursor[v]] = u
            cursor[v] += 1
