from numpy.random import Generator

from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number

from .gadgets import join_copies, size_of_copies


@family(size=lambda n: size_of_copies(n, 6, 7), weights="integer", label="tight for 2")
def tight_two(n: int, rng: Generator, M: int) -> Edges:
    """A worst case for Lingas–Lundell: a 4-cycle hides the triangle 1, 1, M, for a ratio of nearly 2.

    The 4-cycle has edges M/2 − 2, so every search closes it before it takes the edge M. Copies of these six
    vertices are joined in a tree. M must be at least 6.
    """
    decoy = whole_number("M for tight_two", M, 6) // 2 - 2
    triangle = [(0, 1, 1), (0, 2, 1), (1, 2, M)]
    square = [(0, 3, decoy), (3, 5, decoy), (5, 4, decoy), (4, 0, decoy)]
    return join_copies(triangle + square, n, rng, M, girth=min(M + 2, 4 * decoy))
