"""Make a graph from a family, a weight model and a seed."""

import warnings
import zlib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from girthbench.adjacency import Array
from girthbench.discovery import find_family, find_weight_model
from girthbench.errors import GraphWarning, InputError, PluginError
from girthbench.formats.conversion import as_graph
from girthbench.graph import Graph, checked_edges, trusted_graph
from girthbench.plugins import Edges, Family, call_with_known
from girthbench.support.checks import NotGiven, number_between, true_or_false, whole_number
from girthbench.support.limits import EXACT_INTEGERS, require_fit

_LARGEST_REQUEST = 10**18
_AS_THE_FAMILY_IS: Any = NotGiven("<as the family is>")


def generate(
    family: str,
    n: int = 1000,
    weights: str = "uniform",
    M: int = 1000,
    seed: int = 0,
    zeros: float = 0.0,
    *,
    directed: bool = _AS_THE_FAMILY_IS,
    **parameters: Any,
) -> Graph:
    """Make a graph of a named family, with its vertex numbers shuffled.

    The same arguments give the same graph. One seed gives the same edges under every weight model.

    Parameters
    ----------
    family : str
        A built-in family or one of yours; `girthbench list` shows them.
    n : int
        The number of vertices. A family that has no graph of that size takes its nearest.
    weights : str
        The weight model, such as "unit", "uniform", "narrow" or "real".
        A family that sets its own weights ignores it.
    M : int
        The largest weight, from 1 to 2⁵³.
    seed : int
        Seeds the edges, the weights, the vertex numbers and the directions.
    zeros : float
        The probability that an edge's weight is set to 0. A family that sets its own weights ignores it.
    directed : bool, optional
        True gives each edge of an undirected family a random direction. False forgets the directions
        of a directed family. If the family has a parameter of this name, that receives the value instead.
    **parameters
        The family's own, such as `degree` for "gnm".

    Returns
    -------
    Graph
        Its `known_girth` is the girth if that follows from the construction, and otherwise None.

    Raises
    ------
    InputError
        If a name is unknown, a value is out of range, or the graph would not fit in memory.

    Examples
    --------
    >>> generate("affine_plane", n=50, weights="narrow")
    Graph(n=50, m=125)
    >>> generate("gnm", n=100, degree=6, directed=True)
    Graph(n=100, m=300, directed=True)
    """
    if directed is _AS_THE_FAMILY_IS:
        return generate_graph(family, n, weights, M, seed, zeros, parameters)
    if "directed" in find_family(family).parameters:
        return generate_graph(family, n, weights, M, seed, zeros, parameters | {"directed": directed})
    return generate_graph(family, n, weights, M, seed, zeros, parameters, directed)


def generate_graph(
    family: str,
    n: int,
    weights: str,
    M: int,
    seed: int,
    zeros: float,
    parameters: Mapping[str, Any],
    directed: bool | None = None,
) -> Graph:
    """`generate` with the family's parameters apart, so that one of them may be called `directed`."""
    plugin, model = find_family(family), find_weight_model(weights)
    M = whole_number("M", M, 1, EXACT_INTEGERS)
    zeros = number_between("zeros", zeros, 0, 1)
    directed = plugin.directed if directed is None else true_or_false("directed", directed)
    n, edge_estimate = planned_size(plugin, n, parameters)
    require_fit(n, edge_estimate or 0, f"{family} at this size")
    streams = np.random.SeedSequence([whole_number("seed", seed, 0), n, zlib.crc32(family.encode())])
    for_edges, for_weights, for_order, for_directions = map(np.random.default_rng, streams.spawn(4))

    edges = family_edges(plugin, n, parameters, {"rng": for_edges, "seed": seed, "M": M})
    # Giving or forgetting directions changes which cycles there are.
    girth = edges.girth if directed == plugin.directed else None
    values = edges.weights
    if plugin.weights is None:
        values = model.draw(np.size(edges.u), for_weights, M)
        if zeros:
            values[for_weights.random(len(values)) < zeros] = 0
        # Such a family can only know the number of edges on its shortest cycle.
        girth = girth if weights == "unit" and not zeros else None
    n, u, v, values = checked_edges(edges.u, edges.v, values, _vertex_count(edges, n))
    del edges
    order: Array = for_order.permutation(n).astype(np.int32)
    u = order[u]
    v = order[v]
    graph = trusted_graph(n, u, v, values, directed and plugin.directed)
    for note in graph.notes:
        warnings.warn(f"{family}: {note}", GraphWarning, stacklevel=3)
    if directed and not plugin.directed:
        # From the finished graph: a pair that the family lists twice must not become a cycle of two arcs.
        u, v, values = graph.edges()
        del graph
        turn = for_directions.integers(2, size=len(u), dtype=np.bool_)
        u[turn], v[turn] = v[turn], u[turn]
        graph = trusted_graph(n, u, v, values, directed=True)
    return replace(graph, known_girth=None if girth is None else float(girth))


def family_edges(plugin: Family, n: int, parameters: Mapping[str, Any], supplied: Mapping[str, Any]) -> Edges:
    """Call the family with its parameters, and with those of `supplied` that it asks for."""
    asked = {name: value for name, value in supplied.items() if name in plugin.arguments}
    return _as_edges(plugin, plugin.function(n, **plugin.resolve(parameters), **asked))


def planned_size(plugin: Family, n: int, parameters: Mapping[str, Any]) -> tuple[int, int | None]:
    """The vertices, and about how many edges, without building the graph; None if the family does not say."""
    n = whole_number("n", n, 0, _LARGEST_REQUEST)
    values = plugin.resolve(parameters)
    if plugin.size is None:
        return n, None
    vertices, edges = call_with_known(plugin.size, values | {"n": n})
    return int(vertices), int(edges)


def _vertex_count(edges: Edges, planned: int) -> int:
    if edges.n is not None:
        return edges.n
    return max(planned, *(int(np.max(ends, initial=-1)) + 1 for ends in (edges.u, edges.v)))


def _as_edges(plugin: Family, answer: Any) -> Edges:
    if isinstance(answer, Graph):
        if plugin.directed and not answer.directed:
            raise PluginError(f"family {plugin.name} is declared directed, but returns an undirected graph")
        u, v, weights = answer.edges()
        answer = Edges(u, v, weights if plugin.weights else None, answer.n)
    elif isinstance(answer, tuple) and len(answer) in (2, 3):
        answer = Edges(*answer)
    elif type(answer).__module__.startswith("networkx"):
        return _as_edges(
            plugin, as_graph(answer, "weight", (plugin.directed and answer.is_directed()) or None)
        )
    if not isinstance(answer, Edges):
        raise PluginError(f"family {plugin.name} must return (u, v) or gb.Edges, not {answer!r:.80}")
    if answer.weights is not None and plugin.weights is None:
        raise InputError(
            f"family {plugin.name} returns weights, so declare them: "
            '@gb.family(weights="integer") or weights="real".'
        )
    return answer
