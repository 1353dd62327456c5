import math

from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm

from .ducoffe_thm2 import theorem_2
from .kernels.paper.close_cycles import ONE_PASS, needs_thresholds, search_method
from .kernels.paper.hitting_set import SetOptions, cost_with_hitting_set, set_options
from .kernels.structures.candidate import Candidate, lightest
from .kernels.structures.merge import lightest_edges


@algorithm(
    guarantee="8 + ε", cost=cost_with_hitting_set, epsilon_matters=needs_thresholds, label="Ducoffe, Prop. 3"
)
def ducoffe_prop3(
    graph: Graph,
    *,
    r: int | None = None,
    r_exponent: float | None = None,
    hitting_set: str = "greedy",
    search: str = "bisect",
    epsilon: float = 0.1,
    seed: int = 0,
) -> Found:
    """Ducoffe's factor 8 + ε for dense graphs: it searches only about n^1.5 of the lightest edges.

    Proposition 3.2 of the paper, Controlled-Density-Approx: Theorem 2 on just enough edges to force a
    4-cycle. Either those edges hold a shortest cycle, or the girth is at least their heaviest, and so a
    quarter of their 4-cycle. Time Õ(n^(5/3) log(1/ε)), given sorted lists.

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
        "one_pass" needs no ε, and its factor is 8.
    epsilon : float
        What Theorem 2's grid may add to the factor.
    seed : int
        Seeds the random hitting set.

    References
    ----------
    G. Ducoffe, "Faster approximation algorithms for computing shortest cycles on weighted graphs",
    Proposition 3, part 2.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("grid", 100, "narrow_real")
    >>> gb.shortest_cycle(graph, "ducoffe_prop3", epsilon=0.5).guarantee
    8.5
    """
    options, method = set_options(r, r_exponent, hitting_set, seed), search_method(search)
    found = proposition_3(graph, epsilon, options, method)
    return found.within(8 if method == ONE_PASS else 8 + epsilon).found()


def proposition_3(graph: Graph, epsilon: float, options: SetOptions, method: int) -> Candidate:
    light, cost = lightest_edges(graph, edges_forcing_a_four_cycle(graph.n))
    return lightest(cost, theorem_2(light, epsilon / 4, options, method))


def edges_forcing_a_four_cycle(n: int) -> int:
    """The least whole number above Reiman's bound n/4 · (1 + √(4n − 3))."""
    return (n + math.isqrt(n * n * max(4 * n - 3, 0))) // 4 + 1
