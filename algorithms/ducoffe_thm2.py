import math

from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm

from .ducoffe_prop2 import check_small_balls, factor, proposition_2
from .kernels.paper.close_cycles import ONE_PASS, Search, close_cycles, needs_thresholds, search_method
from .kernels.paper.hitting_set import SetOptions, cost_with_all_edges, hitting_set_and_balls, set_options
from .kernels.paper.reductions import on_positive_weights
from .kernels.paper.thresholds import geometric_grid
from .kernels.structures.candidate import Candidate, lightest


@algorithm(
    guarantee="2 + ε", cost=cost_with_all_edges, epsilon_matters=needs_thresholds, label="Ducoffe, Thm. 2"
)
def ducoffe_thm2(
    graph: Graph,
    *,
    r: int | None = None,
    r_exponent: float | None = None,
    hitting_set: str = "greedy",
    search: str = "bisect",
    epsilon: float = 0.1,
    seed: int = 0,
) -> Found:
    """Ducoffe's factor 2 + ε: few full searches, near a rough estimate, so large weights cost no more.

    Theorem 2 of the paper: Theorem 1 for any weights, on a geometric grid around Proposition 2's estimate.
    Time Õ(n^(5/3) log(1/ε) + m).

    Parameters
    ----------
    r : int, optional
        The size of the nearest sets, ⌊n^(1/3)⌋ by default. The factor holds for every r.
    r_exponent : float, optional
        From 0 to 1: sets r to ⌊n^r_exponent⌋. Give this or `r`.
    hitting_set : {"greedy", "random"}
        Proposition 1's greedy set, or each vertex with probability 1/r.
    search : {"bisect", "incumbent", "one_pass"}
        How a source's least detecting threshold is found. "bisect" is the paper's way, and "incumbent"
        skips the thresholds that cannot improve the answer.
        "one_pass" needs neither ε nor the estimate, and its factor is 2. The balls are searched as before.
    epsilon : float
        What the grid may add to the factor.
    seed : int
        Seeds the random hitting set.

    References
    ----------
    G. Ducoffe, "Faster approximation algorithms for computing shortest cycles on weighted graphs", Theorem 2.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("grid", 100, "narrow_real")
    >>> gb.shortest_cycle(graph, "ducoffe_thm2", epsilon=0.5).guarantee
    2.5
    """
    options, method = set_options(r, r_exponent, hitting_set, seed), search_method(search)
    return theorem_2(graph, epsilon, options, method).within(2 if method == ONE_PASS else 2 + epsilon).found()


def theorem_2(graph: Graph, epsilon: float, options: SetOptions, method: int) -> Candidate:
    def approximate(graph: Graph) -> Candidate:
        s = hitting_set_and_balls(graph, options)
        if method == ONE_PASS:
            near_s = close_cycles(graph, s.members, Search(ONE_PASS))
            return lightest(s.cost, check_small_balls(graph, s.balls), near_s)
        estimate = proposition_2(graph, s)  # g*; its Step 1 is also this theorem's search of the balls
        if estimate.weight == math.inf:
            return estimate
        grid = geometric_grid(estimate.weight, factor(s), 1.0, 1 + epsilon / 2)
        return lightest(estimate, close_cycles(graph, s.members, Search(method, grid), estimate.weight))

    return on_positive_weights(graph, approximate)
