import math

import numpy as np
from numpy.random import Generator

from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number

_CORNERS = 3
_SMALLEST = 15


def _shape(n: int) -> tuple[int, int, int]:
    """The number of stars, the leaves of each, and the outer vertices."""
    half = (n - _CORNERS) // 2
    leaves = max(2, round(math.sqrt(half) / 2))
    stars = half // (leaves + 1)
    return stars, leaves, n - _CORNERS - stars * (leaves + 1)


def _size(n: int) -> tuple[int, int]:
    n = max(n, _SMALLEST)
    stars, leaves, outer = _shape(n)
    return n, stars * (leaves + outer) + 2 * _CORNERS


@family(size=_size, weights="integer", label="star blocks")
def star_blocks(n: int, rng: Generator, M: int) -> Edges:
    """Many stars of light edges, densely joined by heavy ones, with one much lighter triangle hidden aside.

    Half of the vertices form stars, each with √(n/2)/2 leaves on edges of weight 1. Every other vertex is
    joined to one random leaf of every star, by a weight from 0.99M to M. So m is about 0.7 n^1.5, and those
    cycles weigh about 4M. The hidden triangle has edges of M/8, and each corner is tied to an outer vertex
    by an edge of M.

    M must be at least 8, and should be at least 1,000: with less, the heavy edges hardly differ.
    """
    side = whole_number("M for star_blocks", M, 8) // 8
    stars, leaves, outer = _shape(n)
    # The outer vertices come first, then each centre with its leaves, then the corners.
    centres = outer + (leaves + 1) * np.arange(stars, dtype=np.int32)[:, None]
    own_leaves = centres + 1 + np.arange(leaves, dtype=np.int32)
    # Row s has the leaf of star s for each outer vertex. All leaves get equally many, up to one.
    chosen = (
        centres + 1 + rng.permuted(np.tile(np.arange(outer, dtype=np.int32) % leaves, (stars, 1)), axis=1)
    )
    corners = np.arange(n - _CORNERS, n, dtype=np.int32)

    heavy = rng.integers(M - M // 100, M, chosen.size, endpoint=True)
    groups = [
        (np.repeat(centres, leaves), own_leaves.ravel(), np.ones(own_leaves.size)),
        (np.tile(np.arange(outer, dtype=np.int32), stars), chosen.ravel(), heavy),
        (corners, np.arange(_CORNERS, dtype=np.int32), np.full(_CORNERS, M)),
        (corners, np.roll(corners, 1), np.full(_CORNERS, side)),
    ]
    u, v, weights = map(np.concatenate, zip(*groups, strict=True))
    return Edges(u, v, weights, girth=_CORNERS * side)
