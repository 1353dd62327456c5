import math

import numpy as np
from numpy.random import Generator

from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number


def _shape(n: int, layers: int | None, degree: int) -> tuple[int, int, int]:
    """The number of layers, the vertices in each, and the arcs that leave each vertex."""
    count = max(3, math.isqrt(n)) if layers is None else whole_number("layers", layers, 3)
    width = max(1, (n + count // 2) // count)
    return count, width, min(width, whole_number("degree", degree, 1))


def _size(n: int, layers: int | None, degree: int) -> tuple[int, int]:
    count, width, degree = _shape(n, layers, degree)
    return count * width, count * width * degree


@family(size=_size, directed=True, label="layered ring")
def layered_ring(n: int, rng: Generator, *, layers: int | None = None, degree: int = 3) -> Edges:
    """Layers in a ring, with arcs from each to the next only: every directed cycle goes all the way round.

    With `directed=False` the directions are forgotten, and it has short cycles.

    Parameters
    ----------
    layers : int, optional
        From 3; ⌊√n⌋ by default. The number of arcs on a directed cycle is a multiple of it.
    degree : int
        How many arcs leave and enter each vertex, if a layer has that many vertices.
    """
    count, width, degree = _shape(n, layers, degree)
    vertices = np.arange(n, dtype=np.int32).reshape(count, width)
    # Each layer lines up in one random order as tails and in another as heads, so that paths spread quickly.
    tails, heads = rng.permuted(vertices, axis=1), np.roll(vertices, -1, axis=0)
    u = np.tile(tails.ravel(), degree)
    v = np.concatenate([np.roll(heads, shift, axis=1).ravel() for shift in range(degree)])
    return Edges(u, v)
