import math

import numpy as np
from numpy.random import Generator

from girthbench.adjacency import Array
from girthbench.plugins import Edges, family

_MATCHINGS = 3
_CORNERS = 4
_TIE_EDGES = 25
_HIDDEN = _CORNERS * _TIE_EDGES  # the corners, and the inner vertices of their ties


def _leaves(n: int) -> int:
    """The leaves of one tree: the power of two that comes nearest to n vertices in all."""
    wanted = max((n - _HIDDEN + 2) / 4, _CORNERS)
    below = 1 << math.floor(math.log2(wanted))
    return below if wanted < 1.5 * below else 2 * below


def _size(n: int) -> tuple[int, int]:
    leaves = _leaves(n)
    return 2 * (2 * leaves - 1) + _HIDDEN, 2 * (2 * leaves - 2) + _MATCHINGS * leaves + _HIDDEN + _CORNERS


@family(size=_size, weights="real", label="twin trees")
def twin_trees(n: int, rng: Generator, M: int) -> Edges:
    """Two large trees of light edges, joined by heavy ones, with one much lighter cycle hidden far away.

    The trees are complete and binary, and the edge above a vertex of height h weighs 2^h units. Three random
    matchings of weight M join the leaves of one to those of the other, so their cycles weigh over 2M. The
    hidden cycle has four edges of M/20, and each corner is tied to a leaf by a path of 25 edges of M/25.

    A search reads a whole tree before it meets a cycle, and that cycle is ten times the girth. The weights
    are reals, so that any M will do: the longest path in a tree weighs under M/128.
    """
    leaves = _leaves(n)
    tree_size = 2 * leaves - 1
    # Vertices are numbered as in a heap: the parent of v is (v − 1) // 2, and the leaves come last.
    child = np.arange(1, tree_size)
    levels = 2 ** np.arange(1, leaves.bit_length())
    tree_weights = np.repeat(M / 256 / levels, levels)
    left = np.arange(leaves - 1, tree_size)
    right = left + tree_size

    # Row j is the path from corner j to a leaf of tree j mod 2.
    tied = rng.choice(left, _CORNERS, replace=False) + tree_size * (np.arange(_CORNERS) % 2)
    ties = np.column_stack([2 * tree_size + np.arange(_HIDDEN).reshape(_CORNERS, _TIE_EDGES), tied])
    corners = ties[:, 0]

    groups = [
        (child, (child - 1) // 2, tree_weights),
        (child + tree_size, (child - 1) // 2 + tree_size, tree_weights),
        *((left, right[order], np.full(leaves, M)) for order in _disjoint_permutations(leaves, rng)),
        (ties[:, :-1].ravel(), ties[:, 1:].ravel(), np.full(_HIDDEN, M / _TIE_EDGES)),
        (corners, np.roll(corners, 1), np.full(_CORNERS, M / 20)),
    ]
    u, v, weights = map(np.concatenate, zip(*groups, strict=True))
    return Edges(u, v, weights, girth=_CORNERS * (M / 20))


def _disjoint_permutations(count: int, rng: Generator) -> list[Array]:
    """One for each matching. No two agree anywhere, which takes about eleven draws."""
    kept: list[Array] = []
    while len(kept) < _MATCHINGS:
        drawn = rng.permutation(count)
        if not any((drawn == earlier).any() for earlier in kept):
            kept.append(drawn)
    return kept
