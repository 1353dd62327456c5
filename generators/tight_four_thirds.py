from numpy.random import Generator

from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number

from .gadgets import join_copies, size_of_copies


@family(size=lambda n: size_of_copies(n, 12, 15), weights="integer", label="tight for 4/3")
def tight_four_thirds(n: int, rng: Generator, M: int) -> Edges:
    """A worst case for Roditty–Tov: a 4-cycle at each corner hides a triangle, for a ratio of nearly 4/3.

    The triangle has edges M and the 4-cycles M − 1, so every search closes one of those first. Copies of
    these twelve vertices are joined in a tree. M must be at least 2.
    """
    decoy = whole_number("M for tight_four_thirds", M, 2) - 1
    edges = [(0, 1, M), (1, 2, M), (2, 0, M)]
    for corner in range(3):
        left, right, far = range(3 * corner + 3, 3 * corner + 6)
        edges += [(corner, left, decoy), (left, far, decoy), (far, right, decoy), (right, corner, decoy)]
    return join_copies(edges, n, rng, M, girth=min(3 * M, 4 * decoy))
