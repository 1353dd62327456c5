"""Sparse graphs on which some order of sources is slow: a few by name, and any number composed at random."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

import girthbench as gb
from girthbench.adjacency import Array
from girthbench.graph import checked_graph


class Piece(NamedTuple):
    """Edges on the vertices 0..n-1. In a directed graph they run from `u` to `v`."""

    n: int
    u: Array
    v: Array
    weights: Array

    def adding(self, u: ArrayLike, v: ArrayLike, weights: ArrayLike) -> "Piece":
        """The same with more edges, which may name new vertices."""
        u, v, weights = (array.ravel() for array in np.broadcast_arrays(u, v, weights))
        n = max(self.n, u.max(initial=-1) + 1, v.max(initial=-1) + 1)
        return Piece(int(n), np.append(self.u, u), np.append(self.v, v), np.append(self.weights, weights))

    def graph(self, directed: bool = False, rng: Generator | None = None) -> gb.Graph:
        """With `rng`, the vertex numbers are shuffled."""
        number = np.arange(self.n) if rng is None else rng.permutation(self.n)
        return checked_graph(number[self.u], number[self.v], self.weights, self.n, directed=directed)


EMPTY = Piece(0, np.empty(0, int), np.empty(0, int), np.empty(0))


def combs(n: int) -> Piece:
    """Two light paths with a tip on each vertex. Heavy edges join each tip to three of the other comb."""
    spine, tips, other_spine, other_tips = np.arange(n // 4 * 4).reshape(4, -1)
    piece = EMPTY.adding([spine[:-1], other_spine[:-1]], [spine[1:], other_spine[1:]], 1)
    piece = piece.adding([spine, other_spine], [tips, other_tips], 1).adding(tips, other_tips, n)
    return piece.adding([tips[1:], tips[:-1]], [other_tips[:-1], other_tips[1:]], n)


def split_ladder(n: int) -> Piece:
    """Light rails and heavy rungs. Every 25th rung is two edges of half its weight."""
    left, right = np.arange(n // 2 * 2).reshape(2, -1)
    split = left % 25 == 0
    middles = n + np.arange(split.sum())
    piece = EMPTY.adding([left[:-1], right[:-1]], [left[1:], right[1:]], 1)
    return piece.adding(left[~split], right[~split], 2 * n).adding([left[split], right[split]], middles, n)


def detour_ring(n: int) -> Piece:
    """A directed ring. Beside each arc runs a path through a vertex, then any of 12, then another."""
    vertices = np.arange(n // 15 * 15).reshape(15, -1)
    ring, entries, exits, middles = vertices[0], vertices[1], vertices[2], vertices[3:]
    following = np.roll(ring, -1)
    piece = EMPTY.adding([ring, ring, exits], [following, entries, following], 1)
    return piece.adding(entries, middles, 1).adding(middles, exits, 1)


def composed(seed: int, directed: bool, least: int = 5000) -> gb.Graph:
    """Up to three shapes of `least` vertices or more in all, joined, subdivided and hung with gadgets."""
    rng = np.random.default_rng([seed, directed])
    count, piece = int(rng.integers(1, 4)), EMPTY
    n = int(least * rng.uniform(1.1, 3)) // count
    for _ in range(count):
        shape = _SHAPES[rng.integers(len(_SHAPES))](n, rng)
        piece = _join(piece, shape, rng, directed)
    for _ in range(rng.integers(4)):
        piece = _CHANGES[rng.integers(len(_CHANGES))](piece, rng)
    if directed and rng.random() < 0.5:  # some arcs also lead back, at a cost
        back = rng.random(len(piece.u)) < rng.choice([0.001, 0.05, 1])
        piece = piece.adding(piece.v[back], piece.u[back], _weights(back.sum(), piece.n, rng))
    return piece.graph(directed, rng if rng.random() < 0.5 else None)


def _weights(count: int, n: int, rng: Generator) -> Array:
    """Equal, close or spread weights, on one of several scales."""
    scale = rng.choice([1, 1, 1, 30, n // 10, n, 10**6])
    spread = rng.choice([0, 0, 0.1, 1, 1000])
    weights = scale * (1 + spread * rng.random(count))
    return weights if rng.random() < 0.3 else np.round(weights)


def _with_weights(piece: Piece, u: Array, v: Array, rng: Generator) -> Piece:
    return piece.adding(u, v, _weights(len(u), max(piece.n, len(u)), rng))


def _path(n: int, rng: Generator) -> Piece:
    return _with_weights(EMPTY, np.arange(n - 1), np.arange(1, n), rng)


def _ring(n: int, rng: Generator) -> Piece:
    return _with_weights(_path(n, rng), np.array([n - 1]), np.array([0]), rng)


def _tree(n: int, rng: Generator) -> Piece:
    children = np.arange(1, n)
    parents = (children - 1) // rng.choice([2, 3, 50]) if rng.random() < 0.6 else rng.integers(children)
    if rng.random() < 0.5:
        return _with_weights(EMPTY, parents, children, rng)
    return EMPTY.adding(parents, children, n // children)  # heavier towards the root


def _ladder(n: int, rng: Generator) -> Piece:
    """Two or more rails, sometimes closed to rings, with rungs at regular steps."""
    rails = np.arange(n + 40 - n % 40).reshape(rng.choice([2, 2, 4, 40]), -1)
    piece = _with_weights(EMPTY, rails[:, :-1].ravel(), rails[:, 1:].ravel(), rng)
    if rng.random() < 0.5:
        piece = _with_weights(piece, rails[:, -1], rails[:, 0], rng)
    rungs = rails[:, :: rng.choice([1, 1, 7])]
    return _with_weights(piece, rungs[:-1].ravel(), rungs[1:].ravel(), rng)


def _expander(n: int, rng: Generator) -> Piece:
    if rng.random() < 0.5:
        u, v, _ = gb.generate("high_girth", 2 * n).edges()
        return _with_weights(EMPTY, u, v, rng)
    return _with_weights(_ring(n, rng), np.arange(n), rng.permutation(n), rng)


def _join(first: Piece, second: Piece, rng: Generator, directed: bool) -> Piece:
    """By one edge, a few, or one at most vertices; in their order or at random."""
    piece = first.adding(second.u + first.n, second.v + first.n, second.weights)
    if not first.n:
        return piece
    most = min(first.n, second.n)
    for reverse in (False, True) if directed else (False,):
        count = rng.choice([1, 5, most // 50 + 1, most // 2, most])
        ends = np.array([first.n - 1 - np.arange(count), piece.n - 1 - np.arange(count)])
        if rng.random() < 0.5:
            ends = np.array([rng.permutation(first.n)[:count], first.n + rng.permutation(second.n)[:count]])
        u, v = ends[::-1] if reverse else ends
        piece = _with_weights(piece, u, v, rng)
    return piece


def _some(count: int, rng: Generator) -> Array:
    """A few, a share or all of the numbers below `count`."""
    return np.flatnonzero(rng.random(count) < rng.choice([5 / count, 0.04, 0.3, 1]))


def _subdivide(piece: Piece, rng: Generator) -> Piece:
    chosen = _some(len(piece.u), rng)
    middles, v, weights = piece.n + np.arange(len(chosen)), piece.v.copy(), piece.weights.copy()
    v[chosen], weights[chosen] = middles, weights[chosen] / 2
    return piece._replace(v=v, weights=weights).adding(middles, piece.v[chosen], weights[chosen])


def _hang_leaves(piece: Piece, rng: Generator) -> Piece:
    hosts = np.repeat(_some(piece.n, rng)[: piece.n // 3], rng.choice([1, 6]))
    return _with_weights(piece, hosts, piece.n + np.arange(len(hosts)), rng)


def _hang_triangles(piece: Piece, rng: Generator) -> Piece:
    """Heavy ones, which raise a degree and seldom hold the lightest cycle."""
    hosts = np.repeat(_some(piece.n, rng)[: piece.n // 6], rng.choice([1, 3]))
    first, second = piece.n + np.arange(2 * len(hosts)).reshape(2, -1)
    weight = piece.weights.max() * rng.choice([1, 5, 1000])
    return piece.adding([hosts, first, second], [first, second, hosts], weight)


def _add_detours(piece: Piece, rng: Generator) -> Piece:
    """Several paths of two heavier edges beside some edges."""
    chosen = np.repeat(_some(len(piece.u), rng)[: piece.n // 6], rng.choice([1, 6]))
    middles, weight = piece.n + np.arange(len(chosen)), piece.weights.max() * rng.choice([1, 5])
    return piece.adding([piece.u[chosen], middles], [middles, piece.v[chosen]], weight)


def _add_hub(piece: Piece, rng: Generator) -> Piece:
    spokes = _some(piece.n, rng)
    return _with_weights(piece, spokes, np.full(len(spokes), piece.n), rng)


_SHAPES: list[Callable[[int, Generator], Piece]] = [_path, _ring, _tree, _tree, _ladder, _ladder, _expander]
_CHANGES = [_subdivide, _subdivide, _hang_leaves, _hang_triangles, _add_detours, _add_hub]
