import numpy as np

from girthbench.adjacency import Adjacency
from girthbench.graph import Graph
from girthbench.plugins import Found, algorithm
from girthbench.support.compiled import kernel

from .kernels.paper.contraction import contract, lift
from .kernels.paper.four_thirds import EPSILON_FOR_TWO, bisect_from_source, four_thirds_on_grid, grid_around
from .kernels.paper.hitting_set import HittingSet, cost_terms, hitting_set_and_balls, set_options
from .kernels.paper.induced import Subgraph, induce, restore_names, room_for
from .kernels.paper.nearest import Balls
from .kernels.paper.reductions import on_positive_weights
from .kernels.structures.candidate import Candidate, lightest, spent
from .kernels.structures.forest import shortest_path_forest
from .kernels.structures.merge import Merge, bracket, new_merge
from .kernels.structures.slices import SLICE, run_in_slices
from .kernels.structures.tree import WORK, Best, Tree, new_best, new_tree, outcome


def _cost(n: int, m: int, r: int | None, r_exponent: float | None) -> float:
    """The balls, Step 5's quadratic search among the n/r trees, and one reading of the edges."""
    size_of_s, balls = cost_terms(n, r, r_exponent)
    return max(balls, size_of_s**2, m)


@algorithm(guarantee="max(9, 2|S| + 2)", cost=_cost, label="Ducoffe, Prop. 2")
def ducoffe_prop2(
    graph: Graph,
    *,
    r: int | None = None,
    r_exponent: float | None = None,
    hitting_set: str = "greedy",
    seed: int = 0,
) -> Found:
    """Ducoffe's rough first estimate: cycles closed by shortest paths from a small set S of vertices.

    Proposition 2 of the paper, where S is the hitting set. Time Õ(n^(5/3) + m), whatever the weights.

    Parameters
    ----------
    r : int, optional
        The size of the nearest sets, ⌊n^(1/3)⌋ by default. The factor holds for every r.
    r_exponent : float, optional
        From 0 to 1: sets r to ⌊n^r_exponent⌋. Give this or `r`.
    hitting_set : {"greedy", "random"}
        Proposition 1's greedy set, or each vertex with probability 1/r.
    seed : int
        Seeds the random hitting set.

    References
    ----------
    G. Ducoffe, "Faster approximation algorithms for computing shortest cycles on weighted graphs",
    Proposition 2.

    Examples
    --------
    >>> import girthbench as gb
    >>> graph = gb.generate("ring", 100, "unit")
    >>> gb.shortest_cycle(graph, "ducoffe_prop2").weight
    100.0
    """
    options = set_options(r, r_exponent, hitting_set, seed)

    def search(graph: Graph) -> Candidate:
        return proposition_2(graph, hitting_set_and_balls(graph, options))

    return on_positive_weights(graph, search).found()


def proposition_2(graph: Graph, s: HittingSet) -> Candidate:
    return lightest(s.cost, *five_steps(graph, s).values()).within(factor(s))


def factor(s: HittingSet) -> float:
    return max(9.0, 2.0 * (len(s.members) + 1))


def five_steps(graph: Graph, s: HittingSet) -> dict[int, Candidate]:
    forest = shortest_path_forest(graph, s.members)
    trees = contract(graph, forest)
    in_h_s = four_thirds_on_grid(trees.quotient, EPSILON_FOR_TWO)
    return {
        1: check_small_balls(graph, s.balls),
        2: spent("subtrees", forest.work + trees.cost.work),
        3: trees.in_one_tree,
        4: trees.in_two_trees,
        5: lift(trees, in_h_s).as_phase("contracted_graph"),
    }


def check_small_balls(graph: Graph, balls: Balls) -> Candidate:
    """Roditty–Tov, within 2, on the subgraph that each ball induces."""
    tree, best, subgraph = new_tree(graph.n), new_best(graph.n), room_for(graph, balls)
    run_in_slices(_in_each_ball, graph.n, graph.by_vertex, balls, subgraph, new_merge(graph.n), tree, best)
    return outcome("inside_balls", tree, best)


@kernel
def _in_each_ball(
    ordered: Adjacency, balls: Balls, subgraph: Subgraph, merge: Merge, tree: Tree, best: Best, v: int
) -> int:
    pause = tree.tally[WORK] + SLICE
    while v < len(balls.radius) and tree.tally[WORK] < pause:
        members = balls.member[balls.start[v] : balls.start[v + 1]]
        v += 1
        if len(members) < 3:
            continue
        merge.work[0] = induce(ordered, members, subgraph)
        b = bracket(subgraph.lists, len(members), merge)
        tree.tally[WORK] += merge.work[0]
        if b < np.inf:
            grid = grid_around(b, len(members), EPSILON_FOR_TWO)
            for source in range(len(members)):
                if bisect_from_source(subgraph.lists, source, grid, tree, best):
                    restore_names(best, members)
    return v
