"""What the loops over all sources are given."""

from collections.abc import Callable
from typing import Any, NamedTuple

from girthbench.adjacency import Adjacency

from ..structures.heap import Heap, new_heap
from ..structures.tree import Best, Tree, new_best, new_tree


class Options(NamedTuple):
    """What the user asked for."""

    factor: float = 1.0
    threads: int = 1
    seed: int = 0


class Workspace(NamedTuple):
    """The arrays that one thread searches with.

    `best.weight` is the *bound*: only lighter cycles are looked for. It is the weight of the best cycle so
    far divided by `factor`, which is 1 in an exact search.
    """

    tree: Tree
    heap: Heap
    best: Best
    factor: float


class Turn(NamedTuple):
    """The sources `range(first, stop, stride)`, until `budget` units of work are spent."""

    first: int
    stop: int
    stride: int
    budget: int


# loop(lists, known, workspace, turn) searches from each source over the vertices after it. It returns the
# next source, or n once nothing can be lighter.
Loop = Callable[[Adjacency, Any, Workspace, Turn], int]


def new_workspace(n: int, to_beat: float = float("inf"), factor: float = 1.0) -> Workspace:
    return Workspace(new_tree(n), new_heap(n), new_best(n, to_beat), factor)
