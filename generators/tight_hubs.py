import numpy as np
from numpy.random import Generator

from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number

from .gadgets import hang_leaves, join_copies, leaves_to_fill_a_nearest_set, triangle_with_hubs

_GADGET = 18  # vertices, without the leaves
_HUBS = np.array([3, 4, 5, 15, 16, 17])
_SMALLEST = 48  # one gadget with five leaves on each hub


def _count(n: int, copies: int | None) -> int:
    most = n // (_GADGET + len(_HUBS) * leaves_to_fill_a_nearest_set(n))
    return most if copies is None else min(most, whole_number("copies", copies, 1))


def _size(n: int, copies: int | None) -> tuple[int, int]:
    n = max(n, _SMALLEST)
    return n, n - 1 + 5 * _count(n, copies)


@family(size=_size, weights="integer", label="tight with hubs")
def tight_hubs(n: int, rng: Generator, M: int, *, copies: int | None = None) -> Edges:
    """A worst case for Ducoffe's Theorems 1 and 2: hubs hide a triangle, for a ratio of nearly 2.

    Each corner of a triangle of edges M/2 is tied to a hub with many leaves. The hub cuts the corner's ball
    short, and its own search closes a 4-cycle of almost twice the girth just before the triangle. A triangle
    of three more hubs misleads Step 5 of Proposition 2. M must be at least 8.

    Parameters
    ----------
    copies : int, optional
        The most copies of that gadget; by default, as many as fit. The other vertices are leaves.
        A random hitting set finds the triangle if it draws a corner, so use 1 against it.
    """
    side = whole_number("M for tight_hubs", M, 8) // 2
    # From a hub the triangle closes at the threshold 3 · side − 2, and the 4-cycle at 2 · decoy.
    decoy = (3 * side - 3) // 2
    gadget = triangle_with_hubs(side, side - 2, decoy)
    gadget += [(3, 15, M), (15, 16, M), (16, 17, M), (17, 15, M)]
    count = _count(n, copies)
    edges = join_copies(gadget, count * _GADGET, rng, M, girth=3 * side)
    return hang_leaves(edges, (_GADGET * np.arange(count)[:, None] + _HUBS).ravel(), n)
