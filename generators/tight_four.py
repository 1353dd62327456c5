import numpy as np

from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number

from .gadgets import hang_leaves, leaves_to_fill_a_nearest_set


def _block(n: int) -> int:
    """The vertices of the dense block. With a tenth as leaves, a random hitting set holds one too."""
    return n - 3 - max(leaves_to_fill_a_nearest_set(n), n // 10)


def _size(n: int) -> tuple[int, int]:
    n = max(n, 10)
    return n, _block(n) ** 2 // 4 + n - _block(n) + 1


@family(size=_size, weights="integer", label="tight for 4")
def tight_four(n: int, M: int) -> Edges:
    """A worst case for Ducoffe's Theorem 3: a dense block hides a triangle, for a ratio of nearly 4.

    The triangle 1, 1, M is tied by M − 3 to a vertex of a complete bipartite block of edges M − 3. Leaves
    draw the hitting set to that vertex, whose search closes a 4-cycle first. There are about n²/5 edges, and
    from n = 150 on they are more than Theorem 3 keeps. M must be at least 5.
    """
    light, block = whole_number("M for tight_four", M, 5) - 3, _block(n)
    left, right = np.split(np.arange(3, 3 + block, dtype=np.int32), [block // 2])
    u = np.concatenate([[0, 0, 1, 0], np.repeat(left, len(right))], dtype=np.int32)
    v = np.concatenate([[1, 2, 2, 3], np.tile(right, len(left))], dtype=np.int32)
    weights = np.full(len(u), float(light))
    weights[:3] = 1, 1, M
    return hang_leaves(Edges(u, v, weights, girth=M + 2), left[:1], n)
