"""Run one algorithm on one graph, and verify its cycle."""

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from girthbench.discovery import find_algorithm
from girthbench.errors import InputError, PluginError, Skip
from girthbench.formats.conversion import as_graph
from girthbench.formats.draft import listed
from girthbench.graph import Graph
from girthbench.plugins import Algorithm, Found, ProgramRun
from girthbench.plugins.registry import SEARCHES_THROUGH
from girthbench.support.checks import NotGiven, checked_epsilon, whole_number
from girthbench.support.limits import DEFAULT_EPSILON
from girthbench.support.stopwatch import Stopwatch
from girthbench.verify import checked_cycle, total_weight

_NOT_GIVEN: Any = NotGiven()
# Kept while the graph lives, so that a loop over its vertices does not scan the labels for each.
_VERTEX_NUMBERS: WeakKeyDictionary[Graph, dict[Hashable, int]] = WeakKeyDictionary()


@dataclass(frozen=True)
class Result:
    """A cycle that an algorithm found, checked and weighed against the graph's own edges.

    Attributes
    ----------
    weight : float
        The sum of the cycle's weights, correctly rounded; `inf` if there is no cycle.
    cycle : list
        Its vertices in order, under the user's labels; the first is not repeated at the end. In a directed
        graph the order follows the arcs. Empty if there is no cycle.
    guarantee : float or None
        The factor by which `weight` may exceed the girth on this input: 1 for an exact algorithm, and None
        for one that promises nothing.
    work : int or None
        The algorithm's count of its steps, the same on every machine; None if it keeps none.
    algorithm : str
        The algorithm's name.
    seconds : float
        The time of the search, without compilation, conversion and verification.
    edge_weights : list of float
        The weight from each vertex of the cycle to the next.
    details : dict
        The algorithm's other figures, such as the work of each phase.

    Examples
    --------
    >>> result = shortest_cycle([("a", "b", 2), ("b", "c", 3), ("c", "a", 4)])
    >>> result.weight, sorted(result.cycle), sorted(result.edge_weights), result.guarantee
    (9.0, ['a', 'b', 'c'], [2.0, 3.0, 4.0], 1.0)
    """

    weight: float
    cycle: list[Any]
    guarantee: float | None
    work: int | None
    algorithm: str
    seconds: float
    edge_weights: list[float] = field(repr=False)
    details: dict[str, float] = field(repr=False)

    @property
    def lower_bound(self) -> float:
        """The girth lies between this and `weight`. With `through`, the lightest cycle through there does."""
        if self.guarantee is None or self.guarantee == math.inf:
            return 0.0
        return self.weight / self.guarantee


class Timed(NamedTuple):
    """What a plugin returned, not yet verified."""

    answer: Any
    arguments: Mapping[str, Any]  # what the plugin was called with
    seconds: float
    cpu_seconds: float
    compiled: bool  # Numba compiled or loaded code meanwhile; that time is subtracted from `seconds`


def shortest_cycle(
    graph: Any,
    algorithm: str = "exact",
    *,
    epsilon: float = DEFAULT_EPSILON,
    seed: int = 0,
    weight: str | None = "weight",
    directed: bool = _NOT_GIVEN,
    bipartite: bool = _NOT_GIVEN,
    through: Hashable | None = _NOT_GIVEN,
    **parameters: Any,
) -> Result:
    """The lightest cycle of a graph, or one within `result.guarantee` of it.

    A cycle has distinct vertices: at least three, or two in a directed graph. The least weight of a cycle
    is the girth. Loops are dropped, and a repeated edge keeps its lightest weight.

    Parameters
    ----------
    graph : Graph, path, networkx or igraph graph, matrix, table, list or dict
        A matrix is scipy's or numpy's, and a table is a pandas DataFrame with a row for each edge. A list
        holds edges, as `(u, v)` or `(u, v, weight)`. A dict maps each vertex to a list of its neighbours,
        or to `{neighbour: weight}`. The object is never changed. docs/solving.md has the details.
    algorithm : str, default "exact"
        A name that `girthbench list` shows, or that of your own plugin.
    epsilon : float, default 0.1
        The accuracy of the approximations whose guarantee has an ε.
    seed : int, default 0
        The seed of the randomized algorithms.
    weight : str or None, default "weight"
        The attribute or column with the weights. With None, every edge weighs 1.
    directed : bool, optional
        If true, the cycle follows the arcs, and two opposite arcs are a cycle. If it is not given,
        directions are ignored, with a warning; only a directed `Graph` keeps them.
    bipartite : bool, optional
        If true, a matrix's rows and columns, or the first and second ends of the edges, are different
        vertices. The cycle then holds `("row", name)` and `("column", name)`.
    through : hashable, optional
        A vertex's label. The answer is then the lightest cycle through that vertex, and starts there.
        Only `exact` takes it.
    **parameters
        The algorithm's own, such as `threads`. A plugin that has a parameter called `directed`, `bipartite`
        or `through` receives that value, in place of the meaning above.

    Returns
    -------
    Result
        The verified cycle and its weight. Without a cycle, the weight is `inf` and the cycle is empty.

    Raises
    ------
    InputError
        If the graph or an argument is not valid, or the graph can be read in two ways.
    Skip
        An `InputError`: the algorithm does not apply to this graph, as most do not to a directed one.
    PluginError
        If the algorithm returns something that is not a cycle of the graph.

    Warns
    -----
    GraphWarning
        For whatever was dropped, merged or assumed.

    Examples
    --------
    >>> roads = [("a", "b", 1), ("b", "c", 1), ("c", "a", 1), ("c", "d", 2), ("d", "e", 2), ("e", "c", 2)]
    >>> shortest_cycle(roads).weight
    3.0
    >>> shortest_cycle(roads, through="e").weight
    6.0
    >>> shortest_cycle({"app": ["db", "log"], "db": ["log"], "log": []}, directed=True).weight
    inf
    >>> sorted(shortest_cycle([[1, 1, 0, 1], [1, 0, 1, 1]], bipartite=True).cycle)
    [('column', 0), ('column', 3), ('row', 0), ('row', 1)]
    """
    plugin = find_algorithm(algorithm)
    options: dict[str, Any] = {"directed": directed, "bipartite": bipartite, "through": through}
    options = {name: value for name, value in options.items() if value is not _NOT_GIVEN}
    for name in options.keys() & plugin.parameters:
        # A plugin that declares directed graphs and has such a parameter wants both.
        parameters[name] = options[name] if name == "directed" and plugin.directed else options.pop(name)
    arguments = plugin_arguments(plugin, parameters, epsilon, seed)
    label = options.pop("through", None)
    if label is not None:
        refuse_unless_exact(plugin)
    graph = as_graph(graph, weight, **options)
    if label is not None:
        return verify_answer(plugin, graph, run_through(plugin, graph, _vertex_number(graph, label)))
    return verify_answer(plugin, graph, run_timed(plugin, prepare_input(plugin, graph), arguments))


def refuse_unless_exact(plugin: Algorithm) -> None:
    if plugin.name not in SEARCHES_THROUGH:
        raise InputError(
            f"a cycle through a given vertex takes one exact search; leave out the algorithm {plugin.name}."
        )


def run_through(exact: Algorithm, graph: Graph, vertex: int) -> Timed:
    """Time the search of `exact` that is narrowed to the cycles through one vertex."""
    with Stopwatch() as watch:
        answer = SEARCHES_THROUGH[exact.name](graph, vertex)
    return Timed(answer, {}, watch.seconds, watch.cpu_seconds, watch.compiled)


def no_such_vertex(graph: Graph, label: Any, spell: Callable[[Any], Any] = lambda label: label) -> InputError:
    """The error for an unknown label. It shows some labels, written as `spell` has the user write them."""
    shown = listed([spell(graph.label(vertex)) for vertex in range(min(graph.n, 5))], 4)
    return InputError(f"the graph has no vertex {label!r:.60}; its vertices are {shown or 'none'}.")


def _vertex_number(graph: Graph, label: Any) -> int:
    wanted = label.item() if isinstance(label, np.generic) else label
    labels = range(graph.n) if graph.labels is None else graph.labels
    try:
        if isinstance(labels, range):
            return labels.index(wanted)
        if graph not in _VERTEX_NUMBERS:
            names = labels.tolist() if isinstance(labels, np.ndarray) else labels
            _VERTEX_NUMBERS[graph] = {name: vertex for vertex, name in enumerate(names)}
        return _VERTEX_NUMBERS[graph][wanted]
    except (TypeError, ValueError, KeyError):
        raise no_such_vertex(graph, wanted) from None


def plugin_arguments(
    plugin: Algorithm, parameters: Mapping[str, Any], epsilon: float, seed: int
) -> dict[str, Any]:
    common = {"epsilon": checked_epsilon(epsilon), "seed": whole_number("seed", seed, 0)}
    arguments = plugin.resolve(parameters) | {
        name: common[name] for name in common if name in plugin.arguments
    }
    plugin.declared_guarantee(parameters, epsilon)  # refuses a bad factor before a search starts
    return arguments


def prepare_input(plugin: Algorithm, graph: Graph) -> Any:
    """The plugin's first argument. Plugins see neither labels nor a declared girth."""
    if graph.directed and not plugin.directed:
        raise Skip(f"{plugin.name} takes only undirected graphs.")
    if graph.labels is not None or graph.known_girth is not None:
        graph = replace(graph, labels=None, known_girth=None)
    return plugin.prepare(graph) if plugin.prepare else graph


def run_timed(plugin: Algorithm, subject: Any, arguments: Mapping[str, Any]) -> Timed:
    with Stopwatch() as watch:
        answer = plugin.function(subject, **arguments)
    if isinstance(answer, ProgramRun):
        return Timed(answer, arguments, answer.seconds, answer.cpu_seconds, compiled=False)
    return Timed(answer, arguments, watch.seconds, watch.cpu_seconds, watch.compiled)


def verify_answer(plugin: Algorithm, graph: Graph, timed: Timed) -> Result:
    """Check and weigh the plugin's cycle, and put it in the graph's labels."""
    answer = plugin.witness(graph, timed.answer) if plugin.witness else timed.answer
    found = answer if isinstance(answer, Found) else Found(answer)
    cycle, weights = checked_cycle(graph, found.cycle)
    vertices = cycle.tolist()
    return Result(
        weight=total_weight(weights),
        cycle=vertices if graph.labels is None else [graph.label(vertex) for vertex in vertices],
        guarantee=_guarantee(plugin, found, timed.arguments),
        work=None if found.work is None else int(_number(plugin, "work", found.work, 0)),
        algorithm=plugin.name,
        seconds=timed.seconds,
        edge_weights=weights.tolist(),
        details={str(name): _number(plugin, name, value) for name, value in found.details.items()},
    )


def _guarantee(plugin: Algorithm, found: Found, arguments: Mapping[str, Any]) -> float | None:
    if found.guarantee is not None:
        return float(_number(plugin, "guarantee", found.guarantee, 1))
    declared = plugin.declared_guarantee(arguments, arguments.get("epsilon"))
    if isinstance(declared, str):
        raise PluginError(f"{plugin.name} declares {declared!r}, so it must return Found(guarantee=...)")
    return declared


def _number(plugin: Algorithm, name: str, value: Any, least: float = -math.inf) -> Any:
    if type(value) is int and value >= least:  # the usual case, and far quicker to tell
        return value
    if not isinstance(value, Real) or not math.isfinite(value) or value < least:
        raise PluginError(f"{plugin.name} returned {value!r} as its {name}")
    return value.item() if hasattr(value, "item") else value
