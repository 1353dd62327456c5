from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm

from .kernels.paper.close_cycles import ONE_PASS, Search, needs_thresholds, search_method
from .kernels.paper.four_thirds import four_thirds, four_thirds_on_grid
from .kernels.paper.reductions import on_positive_weights
from .kernels.paper.thresholds import integer_thresholds
from .kernels.structures.candidate import Candidate


@algorithm(
    guarantee=4 / 3,
    cost=lambda n: n**2,
    epsilon_on_integers=False,
    epsilon_matters=needs_thresholds,
    label="Roditty–Tov",
)
def roditty_tov(graph: Graph, *, search: str = "bisect", epsilon: float = 0.1) -> Found:
    """Roditty and Tov's factor 4/3: each vertex's first cycle, and the cycles that one of its edges closes.

    That is Lingas–Lundell, with a second step for cycles that have one heavy edge. On real weights the factor
    is 4/3 + ε. Time Õ(n² log M).

    Parameters
    ----------
    search : {"bisect", "incumbent", "one_pass"}
        How a source's least detecting threshold is found. "bisect" is the paper's way, and "incumbent"
        skips the thresholds that cannot improve the answer.
        "one_pass" needs no thresholds: its factor is 4/3 on real weights too, and log M leaves the time.
    epsilon : float
        What the grid of thresholds may add to the factor on real weights.

    References
    ----------
    Roditty and Tov (2013). Rebuilt from the stated result; docs/algorithms.md has the argument.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("grid", 100, "narrow_real")
    >>> gb.shortest_cycle(graph, "roditty_tov", search="one_pass").guarantee
    1.3333333333333333
    """
    method = search_method(search)

    def from_every_vertex(positive: Graph) -> Candidate:
        if method == ONE_PASS:
            return four_thirds(positive, Search(ONE_PASS))
        if graph.integer:
            return four_thirds(positive, Search(method, integer_thresholds(positive)))
        return four_thirds_on_grid(positive, epsilon, method).within(4 / 3 + epsilon)

    return on_positive_weights(graph, from_every_vertex).found()
