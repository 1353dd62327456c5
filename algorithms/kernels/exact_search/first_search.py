"""The search of a graph as it stands, from the vertices 0, 1, 2, ... It settles everyday graphs."""

from dataclasses import replace

from girthbench.graph import Graph
from girthbench.support.progress import report_progress

from ..structures.candidate import Candidate, lightest
from ..structures.slices import SLICE
from ..structures.tree import WORK, divide_up, outcome
from .fewest_edges import Goal, fewest_edges
from .least_weight import Floor, improve_from, least_weight
from .workspace import Loop, Turn, new_workspace

# Up to this much work, the later steps cost more in calls than they save.
_SMALL_WORK = 40_000
# They take about as long as this much work, and this much more for each vertex. A search that would end
# sooner at its rate so far goes on. Later sources are cheaper; the first figure allows for that.
_SOON_OVER, _SOON_OVER_A_VERTEX = 1_200_000, 32
_ANY_CYCLE = Goal(enough=3.0, gap=1)


def first_search(graph: Graph, factor: float, budget: int | None = None) -> tuple[Candidate, int]:
    """Search for `budget` work, by default about what the later steps cost, or longer if the end is near.

    Returns the best cycle, with the bound as its weight, and the first source not done.
    """
    n, equal_weights = graph.n, graph.min_weight == graph.max_weight
    if budget is None:
        # With no more edges than vertices a graph is mostly trees, which are quicker peeled than searched.
        budget = max(_SMALL_WORK, 2 * (n + 2 * graph.m) if graph.m > n else 0)
    loop: Loop = fewest_edges if equal_weights else least_weight
    lists, known = (
        (graph.by_vertex, _ANY_CYCLE) if equal_weights else (graph.by_weight, Floor(3, graph.min_weight))
    )
    space, done, work = new_workspace(n, factor=factor), 0, 0
    while work < budget or work * n < (_SOON_OVER + _SOON_OVER_A_VERTEX * n) * done:
        done = loop(
            lists, known, space, Turn(done, n, 1, min(SLICE, budget - work if work < budget else work))
        )
        if done >= n:
            break
        work = space.tree.tally.item(WORK)
        report_progress(done, n)
    best = outcome("search", space.tree, space.best)
    if equal_weights and len(best.cycle) and done < n:  # that search counted edges
        best = replace(best, weight=divide_up(len(best.cycle) * graph.min_weight, factor))
    if factor > 1 and 0 < done < n:
        best = _improve_from(graph, done - 1, best, factor)
    return best, done


def _improve_from(graph: Graph, source: int, best: Candidate, factor: float) -> Candidate:
    """Search from `source` for any cycle lighter than the best, not only for one under the bound.

    A factor saves work only while the best cycle is nearly lightest. The source that used up the budget is
    likely to be a costly one, and those have the most cycles near them.
    """
    space = new_workspace(graph.n, best.weight * factor, factor)
    improve_from(graph.by_weight, source, 0, space)
    return lightest(best, outcome("search", space.tree, space.best))
