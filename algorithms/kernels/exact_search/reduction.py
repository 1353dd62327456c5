"""What `exact` does with an undirected graph that its first search did not settle.

Each step lowers the bound, which is the weight of the best cycle so far, or raises the `Floor`. The closer
the two are, the fewer edges are light enough to matter.
"""

import math
from dataclasses import replace

import numpy as np

from girthbench.adjacency import Array
from girthbench.graph import Graph
from girthbench.support.stopwatch import untimed_imports

from ..structures.candidate import Candidate, lightest, spent
from ..structures.tree import NONE
from .fewest_edges import Goal
from .least_weight import Floor, too_heavy
from .remainder import BIT_ROW_SPARSITY, MATRIX_SPARSITY, Remainder, ordered_by_vertex, two_core
from .spoilers import ASIDE, cover_light_edges, cover_odd_edges, search_from_spoilers
from .steering import best_so_far, new_steering, search_all, steer, steered_by_weight
from .workspace import Options

# A weighted graph of at most this average degree is first steered as it stands, for so many times its
# size. The floor saves little there, and a good order of sources may end the search at once.
_SPARSE_DEGREE, _STEERED_SIZES = 8, 8


def search_remainder(graph: Graph, done: int, best: Candidate, options: Options) -> Candidate:
    """The lighter of `best` and the lightest cycle that avoids the vertices below `done`."""
    kept = np.arange(graph.n) >= done
    if 2 * graph.m <= _SPARSE_DEGREE * graph.n and graph.min_weight < graph.max_weight:
        floor = Floor(3, graph.min_weight)
        steering = new_steering(graph.by_weight, kept, too_heavy(floor, best.weight), best.weight, options)
        budget = _STEERED_SIZES * (graph.n + 2 * graph.m)
        finished = steer(steered_by_weight, graph.by_weight, floor, steering, budget)
        best, kept = lightest(best, best_so_far(steering)), steering.core.degree != NONE
        if finished:
            return best
    rest, bipartite, best = _reduce(graph, kept, best, options)
    if not rest.n:
        return best
    floor = Floor(4 if bipartite else 3, rest.least)
    if rest.least == rest.greatest:
        return lightest(best, _search_equal_weights(rest, bipartite, best.weight, options))

    # In a dense graph the lightest edges alone give a good bound cheaply.
    light = rest.light_limit()
    best = lightest(best, _search_below(light, rest, floor, best.weight, graph.integer, options))
    if too_heavy(floor, best.weight) > light:
        floor, cost = _raise_floor(floor, rest, bipartite, best.weight, options)
        best = lightest(best, cost)
    if too_heavy(floor, best.weight) > light:
        best = lightest(best, _search_below(math.inf, rest, floor, best.weight, graph.integer, options))
    return best


def _reduce(
    graph: Graph, kept: Array, best: Candidate, options: Options
) -> tuple[Remainder, bool, Candidate]:
    """Search from the spoilers. Returns what is left without them, whether it is bipartite, and the best."""
    limit, vertices = too_heavy(Floor(3, graph.min_weight), best.weight), np.arange(graph.n)
    # Where reducing would drop next to nothing, it is put off until the spoilers can go too.
    put_off = limit > graph.max_weight and graph.m > 4 * graph.n and np.diff(graph.by_weight.start).min() > 1
    if put_off:
        rest = Remainder(graph.by_weight, vertices, 0)
    else:
        rest = two_core(graph.by_weight, vertices, kept, limit)
        best, kept = lightest(best, _reduction_cost(rest.work)), np.ones(rest.n, bool)
    if not rest.n:
        return rest, False, best

    side = np.where(kept, 0, ASIDE).astype(np.int8)
    least, work = cover_light_edges(rest, side)
    best = lightest(best, _reduction_cost(work), search_from_spoilers(rest, side, kept, best.weight, options))
    if best.weight <= 3 * least:
        return replace(rest, names=vertices[:0]), False, best
    bipartite, work = cover_odd_edges(rest, side)
    best = lightest(best, _reduction_cost(work))
    if bipartite:
        best = lightest(best, search_from_spoilers(rest, side, kept, best.weight, options))
    if put_off or not kept.all():
        limit = too_heavy(Floor(4 if bipartite else 3, least), best.weight)
        rest = two_core(rest.lists, rest.names, kept, limit)
        best = lightest(best, _reduction_cost(rest.work))
    return rest, bipartite, best


def _search_equal_weights(rest: Remainder, bipartite: bool, bound: float, options: Options) -> Candidate:
    weight = rest.least
    to_beat = math.inf if bound > rest.n * weight else -(-bound // weight) if bound else 0.0
    found = _search_fewest_edges(rest, bipartite, 3, to_beat, options)
    return replace(found, weight=found.weight * weight) if len(found.cycle) else found


def _raise_floor(
    floor: Floor, rest: Remainder, bipartite: bool, bound: float, options: Options
) -> tuple[Floor, Candidate]:
    """With weights close together, the true least number of edges on a cycle rules out most edges."""
    heavy = rest.typical.heaviest
    if heavy >= 2 * floor.weight or bound > rest.n * heavy:
        return floor, Candidate()
    rules_out_few = math.ceil((bound - heavy) / floor.weight)
    rules_out_all = math.ceil(bound / floor.weight)
    found = _search_fewest_edges(rest, bipartite, rules_out_few, rules_out_all, options._replace(factor=1.0))
    edges = int(min(found.weight, rules_out_all))
    if edges > max(rules_out_few, floor.edges):
        floor = Floor(edges, floor.weight)
    return floor, _reduction_cost(found.work)


def _search_fewest_edges(
    rest: Remainder, bipartite: bool, enough: float, to_beat: float, options: Options
) -> Candidate:
    """A cycle of under `to_beat` edges: the shortest, or any of `enough` or fewer. Each edge weighs 1."""
    fewest, triangle = 4 if bipartite else 3, Candidate()
    if bipartite and to_beat < math.inf:
        to_beat += to_beat % 2  # the search looks for cycles at least two edges shorter
    if to_beat > fewest == 3 and rest.is_dense(BIT_ROW_SPARSITY):
        with untimed_imports():
            from .bit_rows import search_for_triangle

        fewest, triangle = 4, rest.with_original_names(search_for_triangle(rest.lists, options))
    if len(triangle.cycle) or to_beat <= fewest:
        return triangle
    goal = Goal(float(max(enough, fewest)), 2 if bipartite else 1)
    found = search_all(ordered_by_vertex(rest.lists), goal, to_beat, options)
    return lightest(triangle, _reduction_cost(len(rest.lists.target)), rest.with_original_names(found))


def _search_below(
    limit: float, rest: Remainder, floor: Floor, bound: float, integer: bool, options: Options
) -> Candidate:
    """The lightest cycle under `bound` on the edges lighter than `limit`."""
    limit, cost = min(limit, too_heavy(floor, bound)), Candidate()
    if limit <= floor.weight:
        return cost
    if limit <= rest.greatest:
        rest = two_core(rest.lists, rest.names, np.ones(rest.n, bool), limit)
        cost = _reduction_cost(rest.work)
    if rest.is_dense(MATRIX_SPARSITY):
        with untimed_imports():
            from .matrix_rows import matrix_fits, search_with_matrix

        if matrix_fits(rest.lists, bound, integer):
            found = search_with_matrix(rest.lists, floor, bound, integer, options)
            return lightest(cost, rest.with_original_names(found))
    return lightest(cost, rest.with_original_names(search_all(rest.lists, floor, bound, options)))


def _reduction_cost(work: int) -> Candidate:
    return spent("reduction", work)
