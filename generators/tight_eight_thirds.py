import numpy as np

from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number

from .gadgets import hang_leaves, triangle_with_hubs


@family(size=lambda n: (max(n, 15), max(n, 15) + 3), weights="integer", label="tight for 8/3")
def tight_eight_thirds(n: int, M: int) -> Edges:
    """A worst case for Kadria et al. at k = 2: for most seeds, their cycle is nearly 8/3 of the lightest.

    Each corner of a triangle of edges M/2 is tied by M − 1 to a hub with a 4-cycle of edges M − 1. All other
    vertices are leaves of the hubs, so the sample holds one at each. That stops a corner's cluster one step
    short of the triangle, and a leaf's search closes the 4-cycle first. M must be at least 2.
    """
    side = whole_number("M for tight_eight_thirds", M, 2) // 2
    u, v, weights = np.array(triangle_with_hubs(side, 2 * side - 1, 2 * side - 1)).T
    return hang_leaves(Edges(u, v, weights, girth=3 * side), np.array([3, 4, 5]), n)
