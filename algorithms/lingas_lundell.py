import numpy as np

from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm

from .kernels.paper.close_cycles import Search, close_cycles, needs_thresholds, search_method
from .kernels.paper.reductions import with_factor_two
from .kernels.structures.candidate import Candidate


@algorithm(
    guarantee=2,
    cost=lambda n: n**2,
    epsilon_on_integers=False,
    epsilon_matters=needs_thresholds,
    label="Lingas–Lundell",
)
def lingas_lundell(graph: Graph, *, search: str = "bisect", epsilon: float = 0.1) -> Found:
    """Lingas and Lundell's factor 2: from every vertex, it widens a search until that first closes a cycle.

    The search is HBD, at the least threshold that detects a cycle. From a vertex of a shortest cycle that
    threshold is at most the girth, and HBD's cycle at most twice it. On real weights the factor is 2 + ε.
    Time Õ(n² log M).

    Parameters
    ----------
    search : {"bisect", "incumbent", "one_pass"}
        How a source's least detecting threshold is found. "bisect" is the paper's way, and "incumbent"
        skips the thresholds that cannot improve the answer.
        "one_pass" needs no thresholds: its factor is 2 on real weights too, and log M leaves the time.
    epsilon : float
        What rounding real weights to integers may add to the factor.

    References
    ----------
    Lingas and Lundell (2009), as presented in Section 3.1 of G. Ducoffe, "Faster approximation algorithms
    for computing shortest cycles on weighted graphs".

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("grid", 100, "narrow_real")
    >>> gb.shortest_cycle(graph, "lingas_lundell", search="one_pass").guarantee
    2.0
    """
    return with_factor_two(graph, search_method(search), epsilon, from_every_vertex).found()


def from_every_vertex(graph: Graph, search: Search) -> Candidate:
    return close_cycles(graph, np.arange(graph.n), search)
