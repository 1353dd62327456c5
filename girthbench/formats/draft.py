"""A graph as its file or object gives it, and the last checks that make it a `Graph`."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError, Note
from girthbench.formats.advice import option
from girthbench.graph import Graph, trusted_graph
from girthbench.support.limits import MAX_WEIGHT, require_fit

Warn = Callable[[str], None]
Place = Callable[[int], str]  # an edge's index -> where the user finds it, such as "line 7"

ALL_OPPOSITE = "the file is symmetric, so each arc and its opposite form a cycle"

_SAMPLE = 300  # edges
_NUMBER = re.compile(r"-?[0-9][0-9.]*(?:e[-+]?[0-9]+)?")


class SideVertex(NamedTuple):
    """A row or a column. It equals a plain pair such as `("row", 3)`, and prints as `row 3`."""

    side: str
    name: Hashable

    def __str__(self) -> str:
        return f"{self.side} {self.name}"

    def __repr__(self) -> str:
        return repr(tuple(self))


class TwoSides(Sequence[SideVertex]):
    """The labels of a bipartite graph: its rows, then its columns. Each is made when it is asked for."""

    def __init__(self, rows: Any, columns: Any) -> None:
        self.rows, self.columns, self._vertices = rows, columns, range(len(rows) + len(columns))

    def __len__(self) -> int:
        return len(self._vertices)

    def __getitem__(self, vertex: Any) -> Any:
        if isinstance(vertex, slice):
            return [self[each] for each in self._vertices[vertex]]
        vertex, height = self._vertices[vertex], len(self.rows)
        side, name = (
            ("row", self.rows[vertex]) if vertex < height else ("column", self.columns[vertex - height])
        )
        return SideVertex(side, name.item() if isinstance(name, np.generic) else name)


@dataclass(frozen=True)
class Draft:
    """The edges `(u[i], v[i])` of a graph, loops and repeats included."""

    u: Array
    v: Array
    weights: Array | None
    labels: Sequence[Hashable]  # one for each vertex
    place: Place
    directed: bool = False  # the input says that it has arcs
    sparse_matrix: bool = False  # whose users may take a stored zero for the absence of an edge
    two_way: bool | Array = False  # the edges that the input says are undirected: all, none, or a mask
    from_columns: bool = False  # of a table or a list of rows, in which one is easily taken for another

    def each_edge_once(self, kept: Array | slice, two_way: bool = False) -> "Draft":
        """Only these edges, where the others are their mirror images and so are no repeats to warn of."""
        count, place = len(self.u), self.place

        def old_place(edge: int) -> str:
            return place(int(np.arange(count)[kept][edge]))

        weights = None if self.weights is None else self.weights[kept]
        return Draft(self.u[kept], self.v[kept], weights, self.labels, old_place, two_way=two_way)


def build(draft: Draft, warn: Warn, directed: bool = False) -> Graph:
    """The graph, with directions if the user asked for them."""
    u, v, n = draft.u, draft.v, len(draft.labels)
    weights = (
        np.ones(len(u)) if draft.weights is None else _checked_weights(draft.weights, u != v, draft.place)
    )
    if directed and np.any(draft.two_way) and len(u):
        u, v, weights = _with_opposite_arcs(draft, weights, warn)
    require_fit(n, len(u))
    graph = trusted_graph(n, u, v, weights, directed)
    if not (isinstance(draft.labels, range) and draft.labels == range(n)):
        graph = replace(graph, labels=draft.labels)
    if _has_lost_directions(graph, draft):
        warn(
            f"some arcs are given one way only; directions are ignored, "
            f"and {option(directed=True)} keeps them"
        )
    if draft.sparse_matrix and graph.zero_edges:
        warn(f"stored zeros read as edges of weight 0: {graph.zero_edges:,}")
    if draft.from_columns and graph.m > 1:
        _warn_of_slips(graph, draft, warn)
    if graph.notes:
        for note in _notes_with_advice(graph, draft):
            warn(note)
    return graph


def _warn_of_slips(graph: Graph, draft: Draft, warn: Warn) -> None:
    """Tell of a graph that suggests that the wrong columns were read."""
    if graph.max_weight == 0:
        warn(f"every edge weighs 0; if these are the keys of a multigraph, pass {option(weight=None)}")
    if isinstance(draft.labels, list) and graph.m > 2:
        step = len(draft.u) // _SAMPLE + 1
        ends = [[str(draft.labels[vertex]) for vertex in end[::step]] for end in (draft.u, draft.v)]
        numbers = sorted(sum(bool(_NUMBER.fullmatch(label)) for label in end) for end in ends)
        if numbers == [0, len(ends[0])]:
            warn("one end of the edges is always a number and the other never; check that both are vertices")


def _notes_with_advice(graph: Graph, draft: Draft) -> list[Note]:
    """The graph's notes. Where opposite arcs may have been merged, the note says how to keep them."""
    notes = list(graph.notes)
    if graph.directed or draft.two_way is True or isinstance(draft.labels, TwoSides):
        return notes
    upward, downward = np.count_nonzero(draft.u < draft.v), np.count_nonzero(draft.u > draft.v)
    if upward and downward and upward + downward > graph.m and not _has_lost_directions(graph, draft):
        has_loops = upward + downward < len(draft.u)
        at = 1 if has_loops else 0  # the note on repeats follows that on loops
        notes[at] = Note(
            f"{notes[at]}; {option(directed=True)} keeps directions", (notes[at].kind, "opposite")
        )
    return notes


def _has_lost_directions(graph: Graph, draft: Draft) -> bool:
    return draft.directed and not graph.directed and int(np.count_nonzero(draft.u != draft.v)) < 2 * graph.m


def _with_opposite_arcs(draft: Draft, weights: Array, warn: Warn) -> tuple[Array, Array, Array]:
    """The arcs of a graph that mixes arcs with undirected edges."""
    if np.all(draft.two_way):
        raise InputError(
            f"its edges are undirected, so there is no direction to keep; leave out {option(directed=True)}."
        )
    back = np.flatnonzero(draft.two_way & (draft.u != draft.v))
    if len(back):
        warn(
            f"undirected edges read as two opposite arcs, which form a cycle: {len(back):,} "
            f"(first: {draft.place(int(back[0]))})"
        )
    return (
        np.append(draft.u, draft.v[back]),
        np.append(draft.v, draft.u[back]),
        np.append(weights, weights[back]),
    )


def _checked_weights(weights: Array, proper: Array, place: Place) -> Array:
    valid = (weights >= 0) & (weights <= MAX_WEIGHT)
    if valid.all():
        return weights
    # A loop is dropped whatever it weighs: a matrix's diagonal may well be negative.
    faulty = proper & ~valid
    if not faulty.any():
        return np.where(valid, weights, 0.0)
    edge = int(faulty.argmax())
    weight = float(weights[edge])
    fault = "negative" if weight < 0 else f"above {MAX_WEIGHT:g}" if np.isfinite(weight) else "not finite"
    raise InputError(
        f"{place(edge)}: the weight {weight:g} is {fault}. Weights must be finite numbers of at least 0."
    )


def is_symmetric(u: Array, v: Array, weights: Array | None = None) -> bool:
    """Whether each pair also occurs the other way round, and with the same weight."""
    u, v = u.astype(np.int64, copy=False), v.astype(np.int64, copy=False)
    forward, backward = u << 32 | v, v << 32 | u
    if weights is None:
        return np.array_equal(np.sort(forward), np.sort(backward))
    there, back = np.argsort(forward), np.argsort(backward)
    return np.array_equal(forward[there], backward[back]) and np.array_equal(weights[there], weights[back])


def lists_each_other(u: Array, v: Array) -> bool:
    """Whether the pairs are those of a simple graph, each once in either direction."""
    return (
        bool((u != v).all()) and is_symmetric(u, v) and len(np.unique(u.astype(np.int64) << 32 | v)) == len(u)
    )


def listed(names: Sequence[object], most: int = 12) -> str:
    """Users' names for a message: quoted, with control characters escaped, and not too many."""
    shown = ", ".join(f"{name!r:.60}" for name in names[:most])
    return shown + (", ..." if len(names) > most else "")
