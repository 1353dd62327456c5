import math
from typing import Any

from girthbench.errors import PluginError, Skip
from girthbench.graph import Graph
from girthbench.plugins import algorithm

from .exact import exact


def _to_networkx(graph: Graph) -> Any:
    if graph.min_weight != graph.max_weight:
        raise Skip("networkx's girth ignores weights, and this graph's are not all equal.")
    import networkx as library

    converted = library.empty_graph(graph.n)
    converted.add_edges_from(zip(*(ends.tolist() for ends in graph.edges()[:2]), strict=True))
    return converted


def _cycle_of_that_length(graph: Graph, length: float) -> Any:
    """The `girth` function of the networkx library: exact, but only where all weights are equal."""
    cycle = exact(graph).cycle
    assert cycle is not None
    if length != (len(cycle) or math.inf):
        raise PluginError(f"networkx gives the girth {length}, but exact a cycle of {len(cycle)} edges")
    return cycle


@algorithm(guarantee=1, cost=lambda n, m: n * m, prepare=_to_networkx, witness=_cycle_of_that_length)
def networkx(graph: Any) -> float:
    """networkx's `girth`, as a peer to measure against; equal weights only."""
    from networkx import girth

    return float(girth(graph))
