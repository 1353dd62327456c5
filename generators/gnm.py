import numpy as np
from numpy.random import Generator

from girthbench.adjacency import Array
from girthbench.plugins import Edges, family
from girthbench.support.checks import number_between, positive_number

from .pairs import sorted_distinct


def _size(n: int, degree: float | None, density: float) -> tuple[int, int]:
    density = number_between("density", density, 1, 2)
    # The factor falls from 4 to 1/4, so that density 2 is half of all pairs and m stays a true power of n.
    factor = 4 * 16 ** (1 - density) if degree is None else positive_number("degree", degree) / 2
    return n, round(min(factor * n**density, n * (n - 1) // 2))


@family(size=_size, label="G(n, m)")
def gnm(n: int, rng: Generator, *, degree: float | None = None, density: float = 1) -> Edges:
    """A random graph whose edges are drawn uniformly from all pairs: 4n of them by default.

    There are (degree/2) · n^density edges, or all pairs if those are fewer.

    Parameters
    ----------
    degree : float, optional
        The average degree at density 1. By default, degree/2 falls from 4 at density 1 to 1/4 at density 2.
    density : float
        From 1 to 2.
    """
    pairs = _distinct(rng, n * (n - 1) // 2, _size(n, degree, density)[1])
    # Pair number k joins u = k mod n to the vertex k div n + 1 steps further round a circle.
    u = (pairs % max(n, 1)).astype(np.int32)
    pairs //= max(n, 1)
    return Edges(u, (u + pairs.astype(np.int32) + 1) % max(n, 1))


def _distinct(rng: Generator, population: int, count: int) -> Array:
    """A uniform sample without repeats, in memory proportional to `count`."""
    if 3 * count >= population:
        return rng.permutation(population)[:count].copy()
    chosen = np.empty(0, np.int64)
    while len(chosen) < count:
        chosen = sorted_distinct(np.concatenate([chosen, rng.integers(population, size=count - len(chosen))]))
    return chosen
