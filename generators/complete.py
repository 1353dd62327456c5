import numpy as np

from girthbench.plugins import Edges, family


@family(size=lambda n: (n, n * (n - 1) // 2), label="complete")
def complete(n: int) -> Edges:
    """Every two vertices are joined by an edge.

    It shows which algorithms do not read all n(n − 1)/2 edges.
    """
    u, v = np.triu_indices(n, 1)
    return Edges(u.astype(np.int32), v.astype(np.int32), girth=3 if n >= 3 else np.inf)
