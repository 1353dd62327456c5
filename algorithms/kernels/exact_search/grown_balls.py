"""The loop of `carving`: a search that finds no cycle also clears the vertices near its source."""

import math
from typing import NamedTuple

import numpy as np

from girthbench.adjacency import Adjacency
from girthbench.graph import Graph
from girthbench.support.compiled import at, kernel, wide

from ..structures.candidate import Candidate, lightest
from ..structures.sources import charge
from ..structures.tree import NONE, SIZE, WORK, Tree
from .heap_free import sees_lighter_cycle
from .least_weight import Floor, has_two_light_edges, improve_from, too_heavy
from .steering import (
    Steering,
    begin_source,
    best_so_far,
    delete_vertex,
    new_steering,
    steer,
    suggest_centroid,
)
from .workspace import Options, Workspace

# The widest test stays this far under the best cycle, so that rounding does not make it fire on that cycle.
_JUST_UNDER = 1 - 2.0**-40


class Growth(NamedTuple):
    """A ball is widened until its test costs at most `price` for each unit of volume that it clears."""

    floor: Floor
    steps: int
    price: float
    average_degree: float


def carve_remainder(graph: Graph, done: int, best: Candidate, options: Options) -> Candidate:
    """Improve on `best` until no cycle that avoids the vertices below `done` is under the bound."""
    # More steps than this would not lower the price, which is then 4.
    steps = int(min(options.factor, max(2.0, math.log2(graph.n))))
    floor = Floor(3, graph.min_weight)
    growth = Growth(floor, steps, 2 * graph.n ** (1 / steps), 2 * graph.m / graph.n)
    kept, limit = np.arange(graph.n) >= done, too_heavy(floor, best.weight)
    steering = new_steering(graph.by_weight, kept, limit, best.weight, options)
    steer(_carve, graph.by_weight, growth, steering, np.inf)
    return lightest(best, best_so_far(steering))


@kernel
def _carve(lists: Adjacency, growth: Growth, steering: Steering, budget: int) -> bool:
    floor, tree, best = growth.floor, steering.space.tree, steering.space.best
    pause = tree.tally[WORK] + budget
    while tree.tally[WORK] < pause:
        source, bound = begin_source(lists, steering), best.weight[0]
        if source == NONE or bound <= floor.edges * floor.weight:
            return True
        before = tree.tally[WORK]
        if has_two_light_edges(lists, source, wide(0), floor, bound, tree):
            spare = _grow_ball(lists, source, growth, steering.space)
            if spare >= 0:
                before += suggest_centroid(steering)
                for vertex in tree.order[: _count_near(tree, spare, floor)]:
                    if 2 * tree.distance[at(vertex)] <= spare:
                        delete_vertex(lists, steering, wide(vertex))
        delete_vertex(lists, steering, source)
        charge(steering.sources, tree.tally[WORK] - before)
    return False


@kernel
def _grow_ball(lists: Adjacency, source: int, growth: Growth, space: Workspace) -> float:
    """Test with 1, 2, ... times the bound. Returns the reach less the bound, or -1 after a better cycle.

    If the test with `reach` does not fire, no cycle through u is lighter than reach − 2d(u). So the
    vertices with 2d(u) up to the returned `spare` are cleared.
    """
    tree, best, floor = space.tree, space.best, growth.floor
    bound, spare = best.weight[0], 0.0
    for step in range(1, growth.steps + 1):
        before, reach = tree.tally[WORK], max(bound, step * bound * _JUST_UNDER)
        if sees_lighter_cycle(lists, source, wide(0), reach, floor.weight, too_heavy(floor, bound), tree):
            best.weight[0] = reach
            improve_from(lists, source, wide(0), space)
            best.weight[0] = min(best.weight[0], bound)
            return -1.0
        work, spare = tree.tally[WORK] - before, reach - bound
        # Whenever the total work passes a power of two, a ball grows anyway: it may hold a better cycle.
        passed_power_of_two = (before ^ tree.tally[WORK]) > before
        if work <= growth.price * _volume(lists, tree, spare, growth) and not passed_power_of_two:
            break
    return spare


@kernel
def _volume(lists: Adjacency, tree: Tree, spare: float, growth: Growth) -> float:
    """The vertices that `spare` clears, each counted as its degree plus the average degree."""
    volume, count = 0.0, _count_near(tree, spare, growth.floor)
    for vertex in tree.order[:count]:
        if 2 * tree.distance[at(vertex)] <= spare:
            volume += growth.average_degree + lists.start[at(vertex + 1)] - lists.start[at(vertex)]
    tree.tally[WORK] += count
    return volume


@kernel
def _count_near(tree: Tree, spare: float, floor: Floor) -> int:
    """How many of the ball's vertices `spare` can clear: all, or the source alone."""
    return tree.tally[SIZE] if spare >= 2 * floor.weight else 1
