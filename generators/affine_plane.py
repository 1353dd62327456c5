import math

import numpy as np

from girthbench.plugins import Edges, family

from .primes import nearest_prime


def _size(n: int) -> tuple[int, int]:
    q = nearest_prime(n, lambda q: 2 * q * q, math.isqrt(n // 2))
    return 2 * q * q, q**3


@family(size=_size, label="affine plane")
def affine_plane(n: int) -> Edges:
    """Each point of a finite plane joined to the lines through it: n^1.5 edges, no cycle of under six.

    For a prime q there are n = 2q² vertices and q³ edges, which join each point to the lines through it.
    That is as dense as a graph without 4-cycles gets, up to a constant.
    """
    q = math.isqrt(n // 2)
    slope, intercept, x = np.indices((q, q, q), dtype=np.int32).reshape(3, -1)
    points = x * q + (slope * x + intercept) % q
    lines = q * q + slope * q + intercept
    return Edges(points, lines, girth=6 if q > 2 else 8)
