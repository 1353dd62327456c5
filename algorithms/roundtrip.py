import math

import numpy as np
from numpy.random import Generator

from girthbench.adjacency import Adjacency, Array
from girthbench.errors import InputError
from girthbench.graph import Graph, trusted_graph
from girthbench.plugins import Found, algorithm
from girthbench.support.compiled import kernel, wide
from girthbench.support.limits import estimated_bytes, machine_bytes

from .kernels.directed.components import Components, strong_components
from .kernels.directed.elimination import Steps, Tables, take_steps
from .kernels.directed.forward import lightest_return
from .kernels.paper.levels import search_levels
from .kernels.paper.reductions import on_positive_weights
from .kernels.structures.candidate import Candidate, lightest, sorting_work, spent
from .kernels.structures.heap import Heap, new_heap
from .kernels.structures.merge import building_work
from .kernels.structures.slices import SLICE, run_in_slices
from .kernels.structures.tree import NONE, WORK, Best, Tree, new_best, new_tree, outcome

# Sample sizes, as multiples of √n. On hard families they make the sample cost about as much as the other
# searches do. A sampled vertex is cheaper in an undirected graph, where it needs no heap and no tables.
_SAMPLE, _PILOT, _UNDIRECTED_SAMPLE = 0.4, 0.1, 4.0
_BYTES_PER_CELL = 16


@algorithm(guarantee=2, cost=lambda n, m: m * math.sqrt(n), directed=True, label="Roundtrip")
def roundtrip(graph: Graph, *, seed: int = 0) -> Found:
    """Factor 2, also on directed graphs: distances to and from a random sample cut other searches short.

    In a strong component, r eliminates u for v if 2d(v, r) + d(r, u) ≤ 2d(v, u) + d(u, r). It searches to and
    from about √n sampled vertices, and then from every v without leaving the vertices that the sample
    eliminates. Expected time Õ(m√n); the factor 2 holds for every seed.

    In an undirected graph the rule says that r is no further from v than u is. It needs no tables there: each
    search stops at the nearest sampled vertex.

    Parameters
    ----------
    seed : int
        Seeds the sample.

    Raises
    ------
    InputError
        If the tables of distances, which grow as n^1.5, do not fit in memory.

    References
    ----------
    The rule is that of Chechik and Lifshitz, as we recall it. The rest is rebuilt without their paper;
    docs/algorithms.md has the argument.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("layered_ring", 400)
    >>> gb.shortest_cycle(graph, "roundtrip").weight <= 2 * gb.shortest_cycle(graph).weight
    True
    """
    rng = np.random.default_rng(seed)
    if graph.directed:
        return _with_tables(graph, rng).found()
    return on_positive_weights(graph, lambda positive: _with_balls(positive, rng)).found()


def _with_tables(graph: Graph, rng: Generator) -> Candidate:
    n, along = graph.n, graph.by_weight
    parts = strong_components(along)
    components = spent("components", parts.work[0])
    firsts = np.flatnonzero(np.bincount(parts.label[parts.label != NONE]))  # a label is a place in `members`
    if not len(firsts):
        return components
    members, sizes = parts.members[: parts.end[firsts[-1]]], parts.end[firsts] - firsts
    draws = np.ceil(_SAMPLE * np.sqrt(sizes)).astype(np.int64)
    rows, columns = int(sizes.max()), int(draws.max())
    _require_room(graph, rows, columns)

    # The lightest cycle through a second, independent sample says how far the tables need to reach.
    tree, heap, best = new_tree(n), new_heap(n), new_best(n)
    pilot = rng.choice(members, math.ceil(_PILOT * math.sqrt(len(members))))
    run_in_slices(_through_each, len(pilot), along, pilot, parts.label, tree, heap, best)
    through_pilot = outcome("pilot", tree, best)

    row = np.empty(n, np.int32)
    row[members] = np.arange(len(members)) - parts.label[members]
    to_sample, skew = np.empty((2, rows, columns))
    sample, chosen = np.empty((2, columns + 1), np.int32)
    tables = Tables(to_sample, skew, through_pilot.weight, row, sample, chosen)
    steps = _plan_steps(along, parts, members, firsts, draws, rng)
    tails, heads, weights = graph.edges()
    against = trusted_graph(n, heads, tails, weights, directed=True).by_weight
    set_up = spent("set_up", building_work(graph) // 2 + sorting_work(len(steps.vertex)))

    tree, on_tables = new_tree(n), np.zeros(1, np.int64)
    run_in_slices(
        take_steps, len(steps.vertex), along, against, parts, steps, tables, tree, heap, best, on_tables
    )
    tree.tally[WORK] -= on_tables[0]
    return lightest(
        components, through_pilot, set_up, spent("tables", on_tables[0]), outcome("search", tree, best)
    )


def _plan_steps(
    along: Adjacency, parts: Components, members: Array, firsts: Array, draws: Array, rng: Generator
) -> Steps:
    """Component c starts at `members[firsts[c]]`. It gets `draws[c]` draws, in proportion to out-degree."""
    arcs_before = np.concatenate([[0], np.cumsum(np.diff(along.start)[members])])
    first = np.repeat(firsts, draws)
    arcs = rng.integers(arcs_before[first], arcs_before[parts.end[first]])
    sample = members[np.searchsorted(arcs_before, arcs, "right") - 1]
    column = np.arange(len(sample)) - np.repeat(np.cumsum(draws) - draws, draws)

    vertex = np.concatenate([sample, members])
    order = np.argsort(parts.label[vertex], kind="stable")
    return Steps(vertex[order], np.concatenate([column, np.full(len(members), NONE)])[order])


def _require_room(graph: Graph, rows: int, columns: int) -> None:
    needed = _BYTES_PER_CELL * rows * columns + estimated_bytes(graph.n, 2 * graph.m)
    if needed > machine_bytes():
        raise InputError(
            f"roundtrip needs about {needed // 10**6:,} MB for its tables on a strong component of {rows:,} "
            f"vertices; this machine has {machine_bytes() // 10**6:,} MB. Use slack, which has the same "
            "factor and no tables."
        )


@kernel
def _through_each(
    lists: Adjacency, sources: Array, label: Array, tree: Tree, heap: Heap, best: Best, done: int
) -> int:
    pause = tree.tally[WORK] + SLICE
    while done < len(sources) and tree.tally[WORK] < pause:
        lightest_return(lists, wide(sources[done]), label, tree, heap, best)
        done += 1
    return done


def _with_balls(graph: Graph, rng: Generator) -> Candidate:
    """The undirected case: a search from each sampled vertex, and one in the ball of every other."""
    level, ends = np.zeros(graph.n, np.int64), graph.by_vertex.target
    if graph.m:
        level[rng.choice(ends, math.ceil(_UNDIRECTED_SAMPLE * math.sqrt(graph.n)))] = 1
    return search_levels(graph, level, 2, incumbent=True, balls_first=True)
