import numpy as np
from numpy.random import Generator

from girthbench.plugins import Edges, family
from girthbench.support.checks import number_between, positive_number

from .pairs import distinct_pairs


def _size(n: int, degree: float, exponent: float) -> tuple[int, int]:
    number_between("exponent", exponent, 2, 100)
    return n, round(n * min(positive_number("degree", degree), max(n - 1, 0)) / 2)


@family(size=_size, label="power law")
def power_law(n: int, rng: Generator, *, degree: float = 8, exponent: float = 2.5) -> Edges:
    """A random graph with a few hubs and many vertices of low degree, as in social networks (Chung–Lu).

    Parameters
    ----------
    degree : float
        The average degree, before loops and repeated pairs are dropped.
    exponent : float
        From 2 to 100. The share of degree k falls as k^-exponent, so a lower one gives larger hubs.
    """
    cumulative = np.cumsum(np.arange(1, n + 1) ** (-1 / (exponent - 1)))
    draws = rng.random((2, _size(n, degree, exponent)[1])) * cumulative.max(initial=0)
    u, v = np.searchsorted(cumulative, draws)
    return Edges(*distinct_pairs(u, v, n))
