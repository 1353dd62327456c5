from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.support.checks import whole_number

from .kernels.paper.levels import sample_levels, search_levels
from .kernels.paper.reductions import on_positive_weights
from .kernels.structures.candidate import Candidate

MAX_K = 1000


@algorithm(
    guarantee=lambda k: 2 * whole_number("k", k, 2, MAX_K) / 3,
    cost=lambda n, m, k: max(n ** (1 + 2 / k), m),
    label="Factor 2k/3",
)
def two_thirds(graph: Graph, *, k: int = 3, seed: int = 0) -> Found:
    """Factor 2k/3 for any k from 2: nested random samples of the vertices keep most searches short.

    For an even k it takes the steps of `kadria` with k/2 levels. For an odd k, the lowest level is a half
    step, in which each vertex is searched only as far as the first sample. No search goes further than half
    the best cycle so far. Expected time Õ(k n^(1+2/k) + km); the factor holds for every seed.

    Parameters
    ----------
    k : int
        From 2 to 1,000. A larger k is quicker, and promises less.
    seed : int
        Seeds the samples.

    References
    ----------
    Rebuilt from the factor and the time that the abstract of a recent paper states, without its text.
    docs/algorithms.md has the argument.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("grid", 100, "narrow_real")
    >>> gb.shortest_cycle(graph, "two_thirds", k=3).guarantee
    2.0
    """
    k = whole_number("k", k, 2, MAX_K)
    has_half_step = k % 2 == 1

    def search(graph: Graph) -> Candidate:
        half_step = max(graph.n, 1) ** (-1 / k)
        rates = [half_step**2] * (k // 2 - 1)
        if has_half_step:
            rates.insert(0, half_step)
        level = sample_levels(graph.n, rates, seed)
        return search_levels(graph, level, len(rates) + 1, incumbent=True, balls_first=has_half_step)

    return on_positive_weights(graph, search).found()
