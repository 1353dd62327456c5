"""What a plugin returns when it has more to say than a cycle, or than the ends of its edges."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from girthbench.adjacency import Array


@dataclass(frozen=True)
class Found:
    """An algorithm's answer, for when it has more to say than the cycle.

    Parameters
    ----------
    cycle : sequence of int, or None
        Vertex numbers in order, the first not repeated; None if the graph has no cycle.
    work : int, optional
        The number of steps taken. It should be the same on every machine.
    guarantee : float, optional
        The approximation factor on this input, if it is not the declared one.
    details : dict of numbers, optional
        Extra columns for the trial's row. Those named ``work_<phase>`` should sum to `work`.

    Examples
    --------
    >>> import girthbench as gb
    >>> @gb.algorithm
    ... def counted(graph):
    ...     return gb.Found([0, 1, 2], work=graph.m, details={"rounds": 1})
    >>> result = gb.shortest_cycle(gb.generate("complete", 4), "counted")
    >>> result.work, result.details
    (6, {'rounds': 1})
    """

    cycle: "Sequence[int] | Array | None"
    work: int | None = None
    guarantee: float | None = None
    details: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class ProgramRun(Found):
    """The answer of an executable, with what its process used. These figures replace the caller's own."""

    seconds: float  # the program's own figure if it printed one, else `wall_seconds`
    own_clock: bool
    wall_seconds: float
    cpu_seconds: float
    peak_bytes: int
    disturbed: bool | None = None  # whether it waited for a processor


@dataclass(frozen=True)
class Edges:
    """A family's graph, for when it has more to say than the two arrays of ends.

    Parameters
    ----------
    u, v : array-like of int
        Edge i joins ``u[i]`` and ``v[i]``; in a directed family it leads from the first to the second.
    weights : array-like of float, optional
        One for each edge, if the family is declared with ``weights="integer"`` or ``"real"``.
    n : int, optional
        The number of vertices. By default the size asked for, or as many as the edges need if that is more.
    girth : float, optional
        The girth, if it is known by construction; that spares the exact search. A family without weights
        gives the number of edges on its shortest cycle, which is used under the weight model ``unit``.

    Examples
    --------
    >>> import girthbench as gb
    >>> @gb.family(weights="integer")
    ... def one_triangle(n):
    ...     return gb.Edges([0, 1, 2], [1, 2, 0], [2, 3, 4], girth=9)
    >>> gb.generate("one_triangle", 5).known_girth
    9.0
    """

    u: "ArrayLike"
    v: "ArrayLike"
    weights: "ArrayLike | None" = None
    n: int | None = None
    girth: float | None = None
