import numpy as np

from girthbench.adjacency import Array
from girthbench.plugins import Edges, family

from .primes import nearest_prime


def _order(p: int) -> int:
    return p**3 - p


def _prime(n: int) -> int:
    return nearest_prime(n, _order, round(n ** (1 / 3)), least=3)


@family(size=lambda n: (_order(_prime(n)), 2 * _order(_prime(n))), label="high girth")
def high_girth(n: int) -> Edges:
    """Margulis's expander: four edges at each vertex, and no cycle of under about log n edges.

    The Cayley graph of SL(2, p) for the matrices (1 2; 0 1) and (1 0; 2 1). They generate a free group
    over the integers, so a closed walk must be long enough for an entry to reach p.
    """
    p = _prime(n)
    inverse = np.array([0] + [pow(x, -1, p) for x in range(1, p)])
    # A matrix (a b; c d) is fixed by its first row, which is not zero, and one entry of the second.
    vertices = np.arange(n)
    row, free = np.divmod(vertices + p, p)
    a, b = np.divmod(row, p)
    c = np.where(a > 0, free, -inverse[b] % p)
    d = np.where(a > 0, (1 + b * c) * inverse[a] % p, free)

    def number(a: Array, b: Array, c: Array, d: Array) -> Array:
        return np.asarray((a % p * p + b % p) * p + np.where(a % p > 0, c, d) % p - p)

    neighbours = [number(a, b + 2 * a, c, d + 2 * c), number(a + 2 * b, b, c + 2 * d, d)]
    return Edges(np.tile(vertices, 2), np.concatenate(neighbours))
