from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm

from .kernels.paper.close_cycles import Search, close_cycles, cycles_inside, needs_thresholds, search_method
from .kernels.paper.hitting_set import cost_with_all_edges, hitting_set_and_balls, set_options
from .kernels.paper.reductions import with_factor_two
from .kernels.structures.candidate import Candidate, lightest


@algorithm(
    guarantee=2,
    cost=cost_with_all_edges,
    epsilon_on_integers=False,
    epsilon_matters=needs_thresholds,
    label="Ducoffe, Thm. 1",
)
def ducoffe_thm1(
    graph: Graph,
    *,
    r: int | None = None,
    r_exponent: float | None = None,
    hitting_set: str = "greedy",
    search: str = "bisect",
    epsilon: float = 0.1,
    seed: int = 0,
) -> Found:
    """Ducoffe's factor 2: full searches from a few vertices, and only short ones from all the others.

    Theorem 1 of the paper, Subquadratic-Approx: Lingas–Lundell from a hitting set, and inside the balls that
    it leaves. On real weights the factor is 2 + ε. Time Õ(n^(5/3) log M + m).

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
        "one_pass" needs no thresholds: its factor is 2 on real weights too, and log M leaves the time.
    epsilon : float
        What rounding real weights to integers may add to the factor.
    seed : int
        Seeds the random hitting set.

    References
    ----------
    G. Ducoffe, "Faster approximation algorithms for computing shortest cycles on weighted graphs", Theorem 1.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("grid", 100, "narrow_real")
    >>> gb.shortest_cycle(graph, "ducoffe_thm1", search="one_pass").guarantee
    2.0
    """
    options, method = set_options(r, r_exponent, hitting_set, seed), search_method(search)

    def subquadratic_approx(graph: Graph, search: Search) -> Candidate:
        s = hitting_set_and_balls(graph, options)  # Proposition 1
        near_s = close_cycles(graph, s.members, search)  # a shortest cycle passes through or near S,
        in_a_ball = cycles_inside(graph, s.balls, search, near_s.weight)  # or lies inside a ball
        return lightest(s.cost, near_s, in_a_ball)

    return with_factor_two(graph, method, epsilon, subquadratic_approx).found()
