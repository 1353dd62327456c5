"""The decorators that turn a function into a plugin."""

from collections.abc import Callable
from functools import partial
from typing import Any, Literal, TypeVar

from girthbench.errors import InputError
from girthbench.plugins.dependencies import Files, locate_files
from girthbench.plugins.kinds import Algorithm, Family, Guarantee, Plugin, WeightModel
from girthbench.plugins.registry import ALGORITHMS, FAMILIES, WEIGHT_MODELS, add_plugin
from girthbench.support.checks import number_between, one_of, true_or_false

Function = TypeVar("Function", bound=Callable[..., Any])


def algorithm(
    function: Callable[..., Any] | None = None,
    /,
    *,
    guarantee: Guarantee = None,
    cost: Callable[..., float] | None = None,
    name: str | None = None,
    epsilon_on_integers: bool = True,
    epsilon_matters: Callable[..., bool] | None = None,
    prepare: Callable[..., Any] | None = None,
    witness: Callable[..., Any] | None = None,
    directed: bool = False,
    label: str | None = None,
    depends_on: Files = (),
) -> Callable[[Function], Function]:
    """Register a function as a girth algorithm. Use it as a decorator, with or without arguments.

    The function takes a `Graph` and returns the vertex numbers of a cycle in order, None if there is no
    cycle, or a `Found`. It may raise `Skip`. It receives ``epsilon`` and ``seed`` if it has arguments of
    those names; any other argument is a parameter that the user can set or sweep.

    Parameters
    ----------
    guarantee : float, callable or str, optional
        The approximation factor, which every trial checks, or a function of any parameter and of
        ``epsilon`` that returns it. If it depends on the graph, give a formula as text; each `Found`
        then gives the value.
    cost : callable, optional
        The time bound without logarithms, as a function of ``n``, ``m`` and any parameter.
    name : str, optional
        The name by which it is chosen; by default the function's.
    epsilon_on_integers : bool, default True
        False if ``epsilon`` matters only for real weights, so that sweeps need not repeat it.
    epsilon_matters : callable, optional
        The general form of that: a function of any parameter and of ``integer`` (whether the weights are),
        which returns False where ``epsilon`` has no effect.
    prepare : callable, optional
        Converts the graph before each call, untimed. The function then receives the result.
    witness : callable, optional
        ``witness(graph, answer)`` turns the function's answer into a cycle, untimed.
    directed : bool, default False
        Whether it also takes directed graphs, which it can tell by ``graph.directed``.
    label : str, optional
        Its name in figures and tables.
    depends_on : path or list of paths, optional
        Files or folders, other than Python modules, whose change reruns its trials. A relative path starts
        at the folder of the function's file.

    Returns
    -------
    callable
        The function, unchanged.

    Raises
    ------
    InputError
        If the name is taken, an argument has a wrong value, or a file in `depends_on` is missing.

    Examples
    --------
    >>> import girthbench as gb
    >>> @gb.algorithm(guarantee=1, cost=lambda n, m: n * m, label="Ours")
    ... def borrowed(graph):
    ...     return gb.shortest_cycle(graph, "textbook").cycle
    >>> gb.shortest_cycle(gb.generate("ring", 5, weights="unit"), "borrowed").weight
    5.0
    """
    if not (guarantee is None or isinstance(guarantee, str) or callable(guarantee)):
        guarantee = number_between("guarantee", guarantee, 1, float("inf"))
    if epsilon_matters is not None and not callable(epsilon_matters):
        raise InputError(f"epsilon_matters must be a function of the parameters, not {epsilon_matters!r}.")
    make = partial(
        Algorithm,
        guarantee=guarantee,
        cost=cost,
        epsilon_on_integers=epsilon_on_integers,
        epsilon_matters=epsilon_matters,
        prepare=prepare,
        witness=witness,
        directed=true_or_false("directed", directed),
    )
    return _register(function, ALGORITHMS, make, name, label, depends_on)


def family(
    function: Callable[..., Any] | None = None,
    /,
    *,
    size: Callable[..., tuple[int, int]] | None = None,
    weights: Literal["integer", "real"] | None = None,
    name: str | None = None,
    directed: bool = False,
    label: str | None = None,
    depends_on: Files = (),
) -> Callable[[Function], Function]:
    """Register a function as a family of graphs. Use it as a decorator, with or without arguments.

    The function takes the number of vertices and returns the arrays of ends ``(u, v)``, an `Edges` or a
    networkx graph. It receives ``rng`` (a numpy Generator), ``seed`` and ``M`` if it has arguments of those
    names, and must draw all randomness from them. Any other argument is a parameter.

    Parameters
    ----------
    size : callable, optional
        Maps ``n`` and any parameter to the nearest valid number of vertices and about how many edges.
    weights : {"integer", "real"}, optional
        Given if the family sets its own weights; otherwise a weight model draws them.
    name : str, optional
        The name by which it is chosen; by default the function's.
    directed : bool, default False
        Whether its edges are arcs from u to v. Otherwise a directed experiment orients them at random.
    label, depends_on
        As for `algorithm`.

    Returns
    -------
    callable
        The function, unchanged.

    Raises
    ------
    InputError
        If the name is taken, an argument has a wrong value, or a file in `depends_on` is missing.

    Examples
    --------
    >>> import girthbench as gb
    >>> @gb.family(size=lambda n: (n, n - 1))
    ... def random_tree(n, rng):
    ...     return range(1, n), [rng.integers(child) for child in range(1, n)]
    >>> gb.generate("random_tree", 10)
    Graph(n=10, m=9)
    """
    if weights is not None:
        one_of("kind of weights", weights, ("integer", "real"))
    make = partial(Family, size=size, weights=weights, directed=true_or_false("directed", directed))
    return _register(function, FAMILIES, make, name, label, depends_on)


def weight_model(
    function: Callable[..., Any] | None = None,
    /,
    *,
    integer: bool = False,
    name: str | None = None,
    label: str | None = None,
    depends_on: Files = (),
) -> Callable[[Function], Function]:
    """Register a function as a weight model. Use it as a decorator, with or without arguments.

    The function has an argument ``count``, and returns that many finite weights of at least 0. It receives
    ``rng`` (a numpy Generator) and ``M`` (the largest weight asked for) if it has arguments of those names,
    and must draw all randomness from ``rng``.

    Parameters
    ----------
    integer : bool, default False
        Whether all its weights are whole. Sweeps then leave out values of ``epsilon`` that cannot matter.
    name : str, optional
        The name by which it is chosen; by default the function's.
    label, depends_on
        As for `algorithm`.

    Returns
    -------
    callable
        The function, unchanged.

    Raises
    ------
    InputError
        If the name is taken, the function lacks ``count`` or needs an argument that it will not get, or a
        file in `depends_on` is missing.

    Examples
    --------
    >>> import girthbench as gb
    >>> @gb.weight_model(integer=True)
    ... def light_or_heavy(count, rng, M):
    ...     return rng.choice([1, M], count)
    >>> graph = gb.generate("complete", 10, weights="light_or_heavy", M=50)
    >>> graph.min_weight, graph.max_weight
    (1.0, 50.0)
    """
    make = partial(WeightModel, integer=true_or_false("integer", integer))
    return _register(function, WEIGHT_MODELS, make, name, label, depends_on)


def _register(
    function: Callable[..., Any] | None,
    registry: dict[str, Any],
    make: Callable[..., Plugin],
    name: Any,
    label: Any,
    depends_on: Files,
) -> Callable[..., Any]:
    """Register the function and return it; without one, return the decorator that does."""
    if function is None:
        return lambda function: _register(function, registry, make, name, label, depends_on)
    if not callable(function):
        raise InputError(f"a plugin is a function, not {function!r}; give a name as name={function!r}.")
    name = name or getattr(function, "__name__", None)
    if not isinstance(name, str):
        raise InputError(f'a plugin\'s name is text, not {name!r}; give one as name="mine".')
    if label is not None and not (isinstance(label, str) and label.strip() and label.splitlines() == [label]):
        raise InputError(f"the label of {name} must be one line of text, not {label!r}.")
    add_plugin(registry, make(name, function, label=label, depends_on=locate_files(function, depends_on)))
    return function
