from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.plugins.registry import SEARCHES_THROUGH
from girthbench.support.checks import whole_number
from girthbench.support.stopwatch import untimed_imports

from .kernels.exact_search.first_search import first_search
from .kernels.exact_search.workspace import Options


@algorithm(guarantee=1, cost=lambda n, m: n * m, directed=True, label="Exact")
def exact(graph: Graph, *, threads: int = 1) -> Found:
    """The exact girth, tuned for speed.

    It searches the graph as it stands for about as long as reducing it would take, which settles everyday
    graphs. Only then does it reduce what is left: it drops heavy edges and trees, deals first with the few
    vertices that spoil a lower bound, and reads dense graphs by vector instructions. A directed graph is
    searched along and against the arcs at once. Time O(nm log n) at worst; docs/exact.md has the steps.

    Parameters
    ----------
    graph : Graph
        Undirected or directed.
    threads : int
        How many threads search the reduced graph, if it is undirected. The cycle and the work count are the
        same for any number.

    Returns
    -------
    Found
        A lightest cycle, or an empty one if there is none, with the work of each phase.

    Raises
    ------
    InputError
        If `threads` is not a whole number of at least 1.

    References
    ----------
    The combination of steps is this project's own. It starts from the search of `textbook`.

    Examples
    --------
    >>> import girthbench as gb
    >>> square_and_diagonal = gb.Graph.from_edges([0, 1, 2, 3, 0], [1, 2, 3, 0, 2], [1, 1, 1, 1, 5])
    >>> gb.shortest_cycle(square_and_diagonal, "exact").weight
    4.0
    """
    if type(threads) is not int or threads < 1:
        threads = whole_number("threads", threads, 1)
    # The later steps are imported only for a graph that needs them, to keep start-up short.
    if graph.directed:
        with untimed_imports():
            from .kernels.directed.two_way import search_both_ways

        return search_both_ways(graph).found()
    best, done = first_search(graph, 1.0)
    if done < graph.n:
        with untimed_imports():
            from .kernels.exact_search.reduction import search_remainder

        best = search_remainder(graph, done, best, Options(threads=threads))
    return best.found()


def _search_through(graph: Graph, vertex: int) -> Found:
    with untimed_imports():
        from .kernels.exact_search.through import lightest_through

    return lightest_through(graph, vertex)


SEARCHES_THROUGH["exact"] = _search_through
