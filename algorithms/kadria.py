from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.support.checks import whole_number

from .kernels.paper.levels import sample_levels, search_levels
from .kernels.paper.reductions import on_positive_weights
from .kernels.structures.candidate import Candidate

MAX_K = 1000


@algorithm(
    guarantee=lambda k: 4 * whole_number("k", k, 1, MAX_K) / 3,
    cost=lambda n, m, k: max(n ** (1 + 1 / k), m),
    label="Kadria et al.",
)
def kadria(graph: Graph, *, k: int = 2, seed: int = 0) -> Found:
    """Kadria et al.'s factor 4k/3: k nested random samples of the vertices keep most searches short.

    The result of Kadria, Roditty, Sidford, Vassilevska Williams and Zwick. A search stays where its source is
    nearer than the next sample. Expected time Õ(k n^(1+1/k) + km). The factor always holds; only the time is
    random.

    Parameters
    ----------
    k : int
        The number of levels, from 1 to 1,000.
    seed : int
        Seeds the sampling of the levels.

    References
    ----------
    arXiv 2507.13869. Rebuilt from the stated result; docs/algorithms.md has the argument.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("grid", 100, "narrow_real")
    >>> gb.shortest_cycle(graph, "kadria", k=3).guarantee
    4.0
    """
    k = whole_number("k", k, 1, MAX_K)

    def search(graph: Graph) -> Candidate:
        rates = [max(graph.n, 1) ** (-1 / k)] * (k - 1)
        return search_levels(graph, sample_levels(graph.n, rates, seed), k)

    return on_positive_weights(graph, search).found()
