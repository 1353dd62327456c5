from numpy.random import Generator

from girthbench.plugins import Edges, family

from .ring_of_parts import ring_of_parts, size_of_ring


@family(size=lambda n: size_of_ring(n, 3), weights="integer", label="balanced triangles")
def balanced_triangles(n: int, rng: Generator, M: int) -> Edges:
    """Three fully joined groups of vertices, whose triangles weigh nearly the same though their edges do not.

    An edge from u to v in the next part weighs B + p(u) − p(v) plus noise of up to M/1000, where p is random
    up to M/6 and B is about 5M/6. The p cancel round a triangle, so a light edge says nothing about its
    triangles, and exact search has to try them all.
    """
    spread, noise = M // 6, -(-(M - 1) // 1000)
    u, v = ring_of_parts(n, 3)
    potential = rng.integers(spread, size=n, endpoint=True)
    weights = rng.integers(M - spread - noise, M - spread, len(u), endpoint=True)
    weights += potential[u]
    weights -= potential[v]
    return Edges(u, v, weights)
