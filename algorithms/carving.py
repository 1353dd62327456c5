import math

from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.support.checks import finite_factor, whole_number
from girthbench.support.stopwatch import untimed_imports

from .kernels.exact_search.first_search import first_search
from .kernels.exact_search.workspace import Options


@algorithm(
    guarantee=finite_factor,
    cost=lambda n, m, factor: m * (math.sqrt(n) if factor >= 2 else n),
    label="Carving",
)
def carving(graph: Graph, *, factor: float = 2, seed: int = 0) -> Found:
    """Any factor you choose: it seeks only cycles that much lighter than its best, and skips whole regions.

    Use it when `exact` is too slow. The factor always holds, on any weights. From a factor of 2 the expected
    time is Õ(m√n). Below 2 no ball can be widened, so it takes the steps of `exact` with a lower bound on the
    cycles that it looks for, in O(nm log n) at worst. docs/carving.md has the argument.

    Parameters
    ----------
    graph : Graph
        Undirected.
    factor : float
        Any finite number from 1. The cycle weighs at most this many times the girth.
    seed : int
        Seeds the random share of the sources.

    Returns
    -------
    Found
        A cycle within the factor, or an empty one if there is none, with the work of each phase.

    References
    ----------
    Growing a ball until it pays for itself is a classical device. That a search clears the vertices near its
    source is a simpler form of a lemma in G. Ducoffe, "Faster approximation algorithms for computing shortest
    cycles on weighted graphs".

    Examples
    --------
    >>> import girthbench as gb
    >>> square_and_diagonal = gb.Graph.from_edges([0, 1, 2, 3, 0], [1, 2, 3, 0, 2], [1, 1, 1, 1, 5])
    >>> result = gb.shortest_cycle(square_and_diagonal, "carving", factor=1.5)
    >>> result.weight, result.guarantee
    (4.0, 1.5)
    """
    options = Options(finite_factor(factor), seed=whole_number("seed", seed, 0))
    best, done = first_search(graph, options.factor)
    if done < graph.n:
        # The later steps are imported only for a graph that needs them, to keep start-up short.
        with untimed_imports():
            from .kernels.exact_search.grown_balls import carve_remainder
            from .kernels.exact_search.reduction import search_remainder

        best = (carve_remainder if factor >= 2 else search_remainder)(graph, done, best, options)
    return best.found()
