from typing import Any

import numpy as np

from girthbench.errors import Skip
from girthbench.graph import Graph
from girthbench.plugins import algorithm


def _to_igraph(graph: Graph) -> Any:
    if graph.min_weight != graph.max_weight:
        raise Skip("igraph's girth ignores weights, and this graph's are not all equal.")
    try:
        import igraph as library
    except ImportError:
        raise Skip("igraph is not installed; `pip install igraph` adds it.") from None
    return library.Graph(n=graph.n, edges=np.column_stack(graph.edges()[:2]))


@algorithm(guarantee=1, cost=lambda n, m: n * m, prepare=_to_igraph)
def igraph(graph: Any) -> list[int]:
    """The `girth` function of the igraph library: exact, but only where all weights are equal."""
    cycle: list[int] = graph.girth(return_shortest_circle=True)
    return cycle
