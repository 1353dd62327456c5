import numpy as np
from numpy.random import Generator

from girthbench.adjacency import Array
from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number

from .pairs import pair_codes


def _size(n: int, degree: int) -> tuple[int, int]:
    degree = whole_number("degree", degree, 1)
    n = max(n, degree + 1)
    n += n * degree % 2
    return n, n * degree // 2


@family(size=_size, label="random regular")
def random_regular(n: int, rng: Generator, *, degree: int = 4) -> Edges:
    """A random graph in which every vertex has the same degree.

    It is a random pairing, with loops and repeats switched away. The result is close to uniform among regular
    graphs, but not exactly so.

    Parameters
    ----------
    degree : int
        From 1. n is raised if it is too small for that, or if n · degree is odd.
    """
    degree = int(degree)
    if 2 * degree < n:
        return Edges(*_pairing(n, degree, rng))
    # Switches rarely succeed in a dense graph, so draw its complement.
    present = np.triu(np.ones((n, n), np.bool_), 1)
    u, v = _pairing(n, n - 1 - degree, rng)
    present[u, v] = present[v, u] = False
    u, v = np.nonzero(present)
    return Edges(u, v)


def _pairing(n: int, degree: int, rng: Generator) -> tuple[Array, Array]:
    ends = rng.permutation(np.repeat(np.arange(n), degree)).reshape(-1, 2)
    while True:
        codes = pair_codes(ends[:, 0], ends[:, 1], n)
        order = np.argsort(codes, kind="stable")
        present = codes[order]
        is_bad = ends[:, 0] == ends[:, 1]
        is_bad[order[1:]] |= present[1:] == present[:-1]
        if not is_bad.any():
            return ends[:, 0], ends[:, 1]
        _switch(ends, np.flatnonzero(is_bad), present, n, rng)


def _switch(ends: Array, bad: Array, present: Array, n: int, rng: Generator) -> None:
    """Replace each bad ab and a random cd by ac and bd, trying several cd for one that makes no repeat."""
    bad = np.repeat(bad, 8)
    other, side = rng.integers(len(ends), size=len(bad)), rng.integers(2, size=len(bad))
    a, b, c, d = ends[bad, 0], ends[bad, 1], ends[other, side], ends[other, 1 - side]
    # On a few vertices no switch may be clean, so some are let through regardless.
    fits = rng.random(len(bad)) < 1 / (8 * len(ends))
    fits |= (
        (a != c) & (b != d) & ~_among(pair_codes(a, c, n), present) & ~_among(pair_codes(b, d, n), present)
    )
    tries = np.flatnonzero(fits & (bad != other))
    # An edge takes part in its first switch only.
    first = np.full(len(ends), len(bad))
    np.minimum.at(first, np.concatenate([bad[tries], other[tries]]), np.tile(tries, 2))
    tries = tries[(first[bad[tries]] == tries) & (first[other[tries]] == tries)]
    ends[bad[tries], 1], ends[other[tries], side[tries]] = c[tries], b[tries]


def _among(codes: Array, present: Array) -> Array:
    return np.asarray(present[np.searchsorted(present, codes) % len(present)] == codes)
