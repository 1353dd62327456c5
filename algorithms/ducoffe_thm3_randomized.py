import math

from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.support.checks import one_of

from .ducoffe_thm2 import theorem_2
from .kernels.paper.close_cycles import search_method
from .kernels.paper.four_cycle import four_cycle_by_peeling, four_cycle_by_sampling
from .kernels.paper.hitting_set import cost_with_hitting_set, set_options
from .kernels.structures.candidate import lightest
from .kernels.structures.merge import lightest_edges


@algorithm(guarantee=4, cost=cost_with_hitting_set, label="Ducoffe, Thm. 3 randomized")
def ducoffe_thm3_randomized(
    graph: Graph,
    *,
    r: int | None = None,
    r_exponent: float | None = None,
    hitting_set: str = "greedy",
    search: str = "bisect",
    four_cycle: str = "random",
    seed: int = 0,
) -> Found:
    """Ducoffe's factor 4 for dense graphs, randomized: it searches only about 2n^1.5 of the lightest edges.

    Theorem 3 of the paper, by Proposition 3.1: Theorem 2 on those edges, and any 4-cycle among them. Expected
    time Õ(n^(5/3)), given sorted lists. The factor 4 always holds; only the time is random.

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
        "one_pass" spares Theorem 2 its estimate and the grid around it.
    four_cycle : {"random", "peel"}
        Search from an end of a random edge, or from a vertex that peeling leaves, which needs no randomness.
    seed : int
        Seeds the random edges and the random hitting set.

    References
    ----------
    G. Ducoffe, "Faster approximation algorithms for computing shortest cycles on weighted graphs",
    Proposition 3, part 1.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("grid", 100, "narrow_real")
    >>> gb.shortest_cycle(graph, "ducoffe_thm3_randomized").guarantee
    4.0
    """
    options, method = set_options(r, r_exponent, hitting_set, seed), search_method(search)
    peel = one_of("four_cycle", four_cycle, ("random", "peel")) == "peel"
    enough = edges_for_a_quick_four_cycle(graph.n)
    light, cost = lightest_edges(graph, enough)
    steps = [cost, theorem_2(light, 2.0, options, method)]  # within 4 if `light` has a shortest cycle
    if light.m < graph.m:  # if it has none, no edge of it outweighs the girth
        steps.append(four_cycle_by_peeling(light) if peel else four_cycle_by_sampling(light, seed))
    return lightest(*steps).found()


def edges_for_a_quick_four_cycle(n: int) -> int:
    return math.ceil(2 * n * (math.sqrt(n) + 1))
