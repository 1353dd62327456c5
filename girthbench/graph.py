"""The immutable graph that every algorithm takes."""

import hashlib
import warnings
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from girthbench.adjacency import Adjacency, Array, read_only
from girthbench.building import build_adjacency
from girthbench.errors import GraphWarning, InputError, Note
from girthbench.support.checks import true_or_false, whole_number
from girthbench.support.limits import EXACT_INTEGERS, MAX_WEIGHT, require_fit
from girthbench.support.stopwatch import running_seconds

_INT32, _FLOAT64 = np.dtype(np.int32), np.dtype(np.float64)


@dataclass(frozen=True, eq=False, repr=False, slots=True, weakref_slot=True)
class Graph:
    """A simple graph on the vertices 0..n-1, with finite weights of at least 0. It cannot be changed.

    Make one with `Graph.from_edges`, `read_graph` or `generate`. Every algorithm receives one.

    Attributes
    ----------
    n, m : int
        The numbers of vertices and of edges. In a directed graph `m` counts arcs.
    directed : bool
        Whether the edges are arcs. Both kinds of lists then hold the arcs that leave a vertex.
    by_weight, by_vertex : Adjacency
        The adjacency lists, each a named tuple of read-only arrays `(start, target, weight)`. Vertex v's
        edges are the entries `start[v]:start[v + 1]` of the other two. `by_weight` sorts each list by weight
        and then by neighbour, `by_vertex` by neighbour.
    min_weight, max_weight : float
        The least and the greatest weight; 0 if there are no edges.
    zero_edges : int
        The number of edges of weight 0.
    integer : bool
        Whether all weights are whole, and the sum along any cycle is exact in float64.
    prepare_seconds : float
        How long it took to build the lists.
    labels : sequence or None
        The user's name for each vertex; None if the names are the numbers.
    known_girth : float or None
        The girth, if the family that made the graph knows it by construction.
    notes : tuple of str
        What was dropped or merged in building.

    Examples
    --------
    >>> graph = Graph.from_edges([0, 0, 1], [1, 2, 2], [5, 3, 4])
    >>> start, target, weight = graph.by_weight
    >>> target[start[0] : start[1]].tolist()  # the neighbours of vertex 0, nearest first
    [2, 1]
    """

    n: int
    m: int
    by_weight: Adjacency
    by_vertex: Adjacency
    min_weight: float
    max_weight: float
    zero_edges: int
    integer: bool
    prepare_seconds: float
    labels: Sequence[Hashable] | None = None
    known_girth: float | None = None
    notes: tuple[Note, ...] = ()
    directed: bool = False

    @staticmethod
    def from_edges(
        u: ArrayLike,
        v: ArrayLike,
        weights: ArrayLike | None = None,
        n: int | None = None,
        directed: bool = False,
    ) -> "Graph":
        """The graph with the edges `(u[i], v[i])`.

        Loops are dropped, and a repeated pair keeps its lightest weight; a `GraphWarning` counts both.

        Parameters
        ----------
        u, v : array_like of int
            The ends of each edge, numbered from 0.
        weights : array_like of float, optional
            One for each edge, from 0 to 1e250. By default every edge weighs 1.
        n : int, optional
            The number of vertices. By default, one more than the largest that occurs.
        directed : bool, default False
            If true, each pair is an arc from `u[i]` to `v[i]`, and opposite arcs stay apart.

        Returns
        -------
        Graph
            It shares no memory with the arguments.

        Raises
        ------
        InputError
            If a vertex or a weight is not valid, the lengths differ, or the graph would not fit in memory.

        Examples
        --------
        >>> Graph.from_edges([0, 1, 2], [1, 2, 0], [2, 3, 4])
        Graph(n=3, m=3)
        >>> Graph.from_edges([0, 1], [1, 0], directed=True)
        Graph(n=2, m=2, directed=True)
        """
        graph = checked_graph(u, v, weights, n, directed=true_or_false("directed", directed))
        for note in graph.notes:
            warnings.warn(note, GraphWarning, stacklevel=2)
        return graph

    def edges(self) -> tuple[Array, Array, Array]:
        """Each edge once, in ascending order of its ends.

        Returns
        -------
        u, v, weights : numpy.ndarray
            New arrays. An arc runs from `u[i]` to `v[i]`; in an undirected graph `u[i] < v[i]`.

        Examples
        --------
        >>> Graph.from_edges([2, 1], [0, 0], [7, 8]).edges()
        (array([0, 0]), array([1, 2]), array([8., 7.]))
        """
        start, target, weight = self.by_vertex
        tail = np.repeat(np.arange(self.n, dtype=np.int32), np.diff(start))
        once = (tail < target) | self.directed
        return tail[once].astype(np.int64), target[once].astype(np.int64), weight[once]

    def label(self, vertex: int) -> Any:
        """The user's name for a vertex.

        Parameters
        ----------
        vertex : int
            A vertex number, from 0.

        Returns
        -------
        hashable
            Its name in the file or object that the graph came from; the number itself if it has none.

        Examples
        --------
        >>> import io, girthbench as gb
        >>> gb.read_graph(io.StringIO("Bern Basel 95")).label(0)
        'Bern'
        """
        label = vertex if self.labels is None else self.labels[vertex]
        return label.item() if isinstance(label, np.generic) else label

    def digest(self) -> str:
        """A hash of the vertex count, edges, weights and directions, but not of the labels.

        Returns
        -------
        str
            Sixteen hexadecimal digits, the same on every machine and for any order of the edges.

        Examples
        --------
        >>> Graph.from_edges([0, 1], [1, 2]).digest() == Graph.from_edges([2, 1], [1, 0]).digest()
        True
        """
        digest = hashlib.sha256(b"directed" if self.directed else b"")
        for array in self.by_vertex:
            digest.update(array.astype(array.dtype.newbyteorder("<"), copy=False).data)
        return digest.hexdigest()[:16]

    def to_networkx(self) -> Any:
        """A copy for networkx.

        Returns
        -------
        networkx.Graph or networkx.DiGraph
            Its nodes are the labels, isolated vertices included. Each edge has a `weight`: an int if the
            graph's weights are `integer`, else a float.

        Examples
        --------
        >>> Graph.from_edges([0, 1], [1, 2], [5, 7]).to_networkx().edges(data="weight")
        EdgeDataView([(0, 1, 5), (1, 2, 7)])
        """
        import networkx

        labels = [self.label(vertex) for vertex in range(self.n)]
        u, v, weights = self.edges()
        tails, heads = (map(labels.__getitem__, ends.tolist()) for ends in (u, v))
        values = (weights.astype(np.int64) if self.integer else weights).tolist()
        copy = networkx.DiGraph() if self.directed else networkx.Graph()
        copy.add_nodes_from(labels)
        copy.add_weighted_edges_from(zip(tails, heads, values, strict=True))
        return copy

    def __repr__(self) -> str:
        return f"Graph(n={self.n}, m={self.m}{', directed=True' if self.directed else ''})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, ({name: getattr(self, name) for name in self.__dataclass_fields__},)


def checked_graph(
    u: ArrayLike,
    v: ArrayLike,
    weights: ArrayLike | None = None,
    n: int | None = None,
    labels: Sequence[Hashable] | None = None,
    directed: bool = False,
) -> Graph:
    """`Graph.from_edges` with labels, leaving it to the caller to tell the user the graph's notes."""
    return trusted_graph(*checked_edges(u, v, weights, n), directed, labels)


def checked_edges(
    u: ArrayLike, v: ArrayLike, weights: ArrayLike | None, n: int | None
) -> tuple[int, Array, Array, Array]:
    """The arguments of `trusted_graph`, or an error that names the first fault."""
    tails, heads = _vertex_numbers("u", u), _vertex_numbers("v", v)
    values = np.ones(len(tails)) if weights is None else _weights(weights)
    if not len(tails) == len(heads) == len(values):
        lengths = f"{len(tails)}, {len(heads)}" + ("" if weights is None else f", {len(values)}")
        raise InputError(f"u, v and weights must be equally long; their lengths are {lengths}.")
    needed = int(max(tails.max(), heads.max())) + 1 if len(tails) else 0
    n = needed if n is None else whole_number("n", n, 0)
    if n < needed:
        raise InputError(f"vertex {needed - 1} does not exist with n={n}: vertices are numbered from 0.")
    require_fit(n, len(tails))
    return n, tails.astype(np.int32, copy=False), heads.astype(np.int32, copy=False), values


def trusted_graph(
    n: int,
    u: Array,
    v: Array,
    weights: Array,
    directed: bool = False,
    labels: Sequence[Hashable] | None = None,
) -> Graph:
    """Build from arrays known to be valid, such as those derived from another graph."""
    u, v, weights = _plain(u, _INT32), _plain(v, _INT32), _plain(weights, _FLOAT64)
    directed = bool(directed)
    began = running_seconds()
    built = build_adjacency(n, u, v, weights, directed)
    seconds = max(running_seconds() - began, 0.0)

    entries_per_edge = 1 if directed else 2
    m = len(built.by_vertex.target) // entries_per_edge
    sums_are_exact = min(built.total / entries_per_edge, n * built.greatest) < EXACT_INTEGERS
    notes = []
    if built.loops:
        notes.append(Note(f"loops dropped: {built.loops:,}", "loops"))
    if repeats := len(u) - built.loops - m:
        kind = "repeated arcs" if directed else "repeated or reversed edges"
        text = f"{kind} merged: {repeats:,}"
        if built.conflicts:
            text += f" ({built.conflicts:,} with another weight; the lightest is kept)"
        notes.append(Note(text, (kind, built.conflicts > 0)))
    if built.whole and not sums_are_exact:
        text = "sums of these integer weights can pass 2^53, so they count as reals and may be rounded"
        notes.append(Note(text, "sums"))
    return Graph(
        n=n,
        m=m,
        by_weight=built.by_weight,
        by_vertex=built.by_vertex,
        min_weight=built.least if m else 0.0,
        max_weight=built.greatest,
        zero_edges=built.zeros // entries_per_edge,
        integer=bool(built.whole and sums_are_exact),
        prepare_seconds=seconds,
        labels=labels,
        notes=tuple(notes),
        directed=directed,
    )


def _plain(array: Array, dtype: np.dtype[Any]) -> Array:
    """Contiguous, aligned and writable: kernels are compiled anew for each other kind of array."""
    array = np.asarray(array, dtype)
    return array if array.flags.carray else array.copy()


def _vertex_numbers(name: str, values: ArrayLike) -> Array:
    try:
        array = np.asarray(values)
    except ValueError:  # ragged
        array = np.asarray(None)
    is_whole = array.dtype.kind in "iu" or (
        array.dtype.kind == "f" and np.isfinite(array).all() and (array == np.floor(array)).all()
    )
    if array.ndim != 1 or (array.size and not is_whole):
        raise InputError(
            f"{name} must be a flat sequence of vertex numbers (whole, from 0). "
            "For named vertices, pass a networkx graph or a pandas edge table to shortest_cycle."
        )
    if array.size and array.min() < 0:
        raise InputError(f"{name}[{array.argmin()}] is {array.min()}, but vertices are numbered from 0.")
    return array


def _weights(values: ArrayLike) -> Array:
    try:
        if np.iscomplexobj(values):
            raise TypeError("they are complex")
        array = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"weights must be real numbers: {error}.") from None
    if array.ndim != 1:
        raise InputError("weights must be a flat sequence, one number for each edge.")
    valid = (array >= 0) & (array <= MAX_WEIGHT)
    if not valid.all():
        edge = int(valid.argmin())
        raise InputError(
            f"edge {edge} has weight {array[edge]}; weights must be finite, "
            f"not negative, and at most {MAX_WEIGHT:g}."
        )
    return array


def _unpickle(fields: dict[str, Any]) -> Graph:
    locked: dict[str, Any] = {name: read_only(fields[name]) for name in ("by_weight", "by_vertex")}
    return Graph(**fields | locked)
