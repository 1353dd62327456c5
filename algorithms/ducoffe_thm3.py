import math

import numpy as np

from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm

from .ducoffe_prop3 import proposition_3
from .kernels.paper.close_cycles import ONE_PASS, Search, close_cycles, needs_thresholds, search_method
from .kernels.paper.hitting_set import HittingSet, cost_with_hitting_set, hitting_set_and_balls, set_options
from .kernels.paper.thresholds import Thresholds, geometric_grid, integers_between
from .kernels.structures.candidate import Candidate, lightest

# The paper leaves its constant c open. With this ε, Proposition 3 runs Theorem 2 at ε = 2 and c is 16.
_ESTIMATE_EPSILON = 8.0
_C = 8 + _ESTIMATE_EPSILON


@algorithm(
    guarantee=4,
    cost=cost_with_hitting_set,
    epsilon_on_integers=False,
    epsilon_matters=needs_thresholds,
    label="Ducoffe, Thm. 3",
)
def ducoffe_thm3(
    graph: Graph,
    *,
    r: int | None = None,
    r_exponent: float | None = None,
    hitting_set: str = "greedy",
    search: str = "bisect",
    epsilon: float = 0.1,
    seed: int = 0,
) -> Found:
    """Ducoffe's factor 4 for dense graphs, deterministic: once the edges are sorted, it reads few of them.

    Theorem 3 of the paper. On real weights the factor is 4 + ε. Time Õ(n^(5/3) log M) or Õ(n^(5/3) log(1/ε)),
    given sorted lists.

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
        "one_pass" needs neither thresholds nor the estimate, and its factor is 4 on real weights too.
    epsilon : float
        What the grid of thresholds may add to the factor on real weights.
    seed : int
        Seeds the random hitting set.

    References
    ----------
    G. Ducoffe, "Faster approximation algorithms for computing shortest cycles on weighted graphs", Theorem 3.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("grid", 100, "narrow_real")
    >>> gb.shortest_cycle(graph, "ducoffe_thm3", search="one_pass").guarantee
    4.0
    """
    options, method = set_options(r, r_exponent, hitting_set, seed), search_method(search)
    if method == ONE_PASS:
        s = hitting_set_and_balls(graph, options)
        return lightest(s.cost, *two_searches(graph, s, Search(ONE_PASS))).found()
    best = proposition_3(graph, _ESTIMATE_EPSILON, options, method).as_phase("estimate")  # g*
    if 0 < best.weight < math.inf:
        s = hitting_set_and_balls(graph, options)
        around = Search(method, thresholds_around(best.weight, graph.integer, epsilon))
        best = lightest(best, s.cost, *two_searches(graph, s, around, best.weight))
    return best.within(4 if graph.integer else 4 + epsilon).found()


def thresholds_around(estimate: float, integer: bool, epsilon: float) -> Thresholds:
    """T, from g*/c to 5g*."""
    if integer:
        return integers_between(estimate / _C, 5 * estimate)
    eta = min(epsilon / 8, 1 / 2)  # so that 2(1 + η)(2 + η) <= 4 + ε
    return geometric_grid(estimate, _C, 5.0, 1 + eta)


def two_searches(
    graph: Graph, s: HittingSet, search: Search, to_beat: float = math.inf
) -> tuple[Candidate, Candidate]:
    """From each vertex of S; and from each other v with t < dist(v, S), which keeps HBD inside B_S(v)."""
    near_s = close_cycles(graph, s.members, search, to_beat)
    radius = s.balls.radius
    in_a_ball = close_cycles(graph, np.flatnonzero(radius), search, min(to_beat, near_s.weight), radius)
    return near_s, in_a_ball.as_phase("inside_balls")
