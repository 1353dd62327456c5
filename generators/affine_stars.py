import math

import numpy as np

from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number

from .affine_plane import affine_plane
from .primes import nearest_prime


def _size(n: int) -> tuple[int, int]:
    q = nearest_prime(n, lambda q: 2 * q * (q + 1), math.isqrt(n // 2), least=3)
    return 2 * q * (q + 1), q**3 + q * q


@family(size=_size, weights="integer", label="affine stars")
def affine_stars(n: int, M: int) -> Edges:
    """Points joined to lines by heavy edges, and to each other by light stars: every search reads much.

    It is `affine_plane` with edges of M. Each column of q points, which no line meets twice, is split between
    two stars with edges of M/4. A lightest cycle has two lines that meet in a point and are linked by a star.

    A search from a point for a cycle of half that weight reads the edges of the whole star: about n/4. Its
    ball holds more lines than points, so the star's centre is not the ball's centroid, and `carving` finds
    no shortcut. Theorem 1 needs only O(√n) full searches. M must be at least 4.
    """
    spoke = whole_number("M for affine_stars", M, 4) // 4
    q = math.isqrt(n // 2)
    plane, points = affine_plane(2 * q * q), np.arange(q * q, dtype=np.int32)
    column, row = np.divmod(points, q)
    centres = 2 * q * q + 2 * column + 2 * row // q
    weights = np.repeat([M, spoke], [q**3, q * q])
    return Edges(np.append(plane.u, points), np.append(plane.v, centres), weights, girth=4 * M + 2 * spoke)
