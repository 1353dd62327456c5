from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number

from .ring_of_parts import ring_of_parts, size_of_ring


@family(size=lambda n, parts: size_of_ring(n, whole_number("parts", parts, 3)), label="blown-up cycle")
def blown_up_cycle(n: int, *, parts: int = 5) -> Edges:
    """Groups of vertices in a ring, each fully joined to the next: dense, without triangles, not bipartite.

    With narrow weights, exact search has to rule out a triangle at every vertex, which takes cubic time.
    There are about n²/`parts` edges.

    Parameters
    ----------
    parts : int
        How many parts, from 3. Three parts make triangles, and an even number makes the graph bipartite.
    """
    parts = int(parts)
    return Edges(*ring_of_parts(n, parts), girth=parts if n == parts else min(parts, 4))
