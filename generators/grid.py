import math

import numpy as np

from girthbench.plugins import Edges, family


def _size(n: int) -> tuple[int, int]:
    root = math.isqrt(n)
    side = max(2, root + (n - root * root > root))
    return side * side, 2 * side * (side - 1)


@family(size=_size, label="grid")
def grid(n: int) -> Edges:
    """A square lattice, in which each vertex is joined to its four neighbours.

    n is the nearest square. As on a road map, every search stays local.
    """
    cells = np.arange(n, dtype=np.int32).reshape(math.isqrt(n), -1)
    u = np.concatenate([cells[:, :-1].ravel(), cells[:-1].ravel()])
    v = np.concatenate([cells[:, 1:].ravel(), cells[1:].ravel()])
    return Edges(u, v, girth=4)
