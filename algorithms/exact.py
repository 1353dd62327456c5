from dataclasses import replace

from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.plugins.registry import SEARCHES_THROUGH
from girthbench.support.checks import whole_number
from girthbench.support.stopwatch import untimed_imports

from .kernels.exact_search.all_sources import Workspace, search_in_order
from .kernels.exact_search.fewest_edges import Goal, fewest_edges
from .kernels.exact_search.least_weight import Floor, least_weight
from .kernels.structures.candidate import Candidate
from .kernels.structures.tree import WORK, outcome

# Up to this many vertices, reducing the graph costs more in calls than it saves.
_SMALL = 200
_ANY_CYCLE = Goal(enough=3.0, gap=1)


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
    # With no more edges than vertices a graph is mostly trees, and peeling them is quicker than searching.
    budget = 2 * (graph.n + 2 * graph.m) if graph.m > graph.n else 0
    space, done = _search_as_it_stands(graph, budget if graph.n > _SMALL else budget + _SMALL**2)
    if done < graph.n:
        return _search_the_rest(graph, space, done, threads).found()
    work = space.tree.tally.item(WORK)
    return Found(space.best.cycle[: space.best.length.item()], work, None, {"work_search": work})


def _search_as_it_stands(graph: Graph, budget: int) -> tuple[Workspace, int]:
    if graph.min_weight == graph.max_weight:
        return search_in_order(fewest_edges, graph.by_vertex, _ANY_CYCLE, budget)
    return search_in_order(least_weight, graph.by_weight, Floor(3, graph.min_weight), budget)


def _search_the_rest(graph: Graph, space: Workspace, done: int, threads: int) -> Candidate:
    with untimed_imports():
        from .kernels.exact_search.reduction import search_remainder

    best = outcome("search", space.tree, space.best)
    if len(best.cycle) and graph.min_weight == graph.max_weight:  # that search counted edges
        best = replace(best, weight=best.weight * graph.min_weight)
    return search_remainder(graph, done, best, threads)


def _search_through(graph: Graph, vertex: int) -> Found:
    with untimed_imports():
        from .kernels.exact_search.through import lightest_through

    return lightest_through(graph, vertex)


SEARCHES_THROUGH["exact"] = _search_through
