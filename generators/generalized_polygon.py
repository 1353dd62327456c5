import numpy as np

from girthbench.errors import InputError
from girthbench.plugins import Edges, family

from .primes import nearest_prime


def _prime(n: int, sides: int) -> int:
    if sides not in (4, 6):
        raise InputError(f"sides must be 4 or 6, not {sides!r}; the family affine_plane is the case of 3.")
    coordinates = int(sides) - 1
    return nearest_prime(n, lambda q: 2 * q**coordinates, int((n / 2) ** (1 / coordinates)), least=3)


def _size(n: int, sides: int) -> tuple[int, int]:
    q = _prime(n, sides)
    return 2 * q ** (int(sides) - 1), q ** int(sides)


@family(size=_size, label="generalized polygon")
def generalized_polygon(n: int, *, sides: int = 6) -> Edges:
    """Points joined to lines, with no cycle of under 12 edges: sparse, yet quadratic for exact search.

    Over a prime q there are n = 2q^(sides − 1) vertices of degree q, and no cycle has fewer than 2 · sides
    edges. So a search to half the girth meets no vertex twice, and covers a fixed share of the graph.

    Parameters
    ----------
    sides : {4, 6}
        With 6, m grows as n^1.2, and n is 486, 6,250, 33,614, 322,102, ...
        With 4, m grows as n^(4/3), and there are many more sizes.
    """
    q, coordinates = _prime(n, sides), int(sides) - 1
    # A point and the first coordinate of a line through it fix the line's other coordinates.
    *point, first = np.indices((q,) * (coordinates + 1), dtype=np.int32).reshape(coordinates + 1, -1)
    line = [first]
    for index in range(1, min(coordinates, 4)):
        line.append((point[0] * line[-1] - point[index]) % q)
    if coordinates == 5:
        line.append((point[1] * line[2] - point[2] * line[1] - point[4]) % q)
    shape = (q,) * coordinates
    return Edges(np.ravel_multi_index(point, shape), n // 2 + np.ravel_multi_index(line, shape))
