"""`run`: an experiment from a script or a notebook."""

import os
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

from girthbench import plugins
from girthbench.discovery import REGISTRIES, EndOfPluginFile, is_loading_plugin_file, load_built_ins
from girthbench.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

_PLUGIN_KEYS = {"algorithms": "algorithm", "families": "family", "weights": "weights"}
_DECORATORS = {"algorithm": "gb.algorithm", "family": "gb.family"}


def run(experiment: str | os.PathLike[str] | None = None, **keys: Any) -> "pd.DataFrame":
    """Run algorithms over a grid of graphs, log every trial in a folder, and return the trials.

    This is `girthbench run` for Python. Each trial runs in a worker process under limits of time and
    memory, and its cycle is checked against the exact girth. A second call runs only what is missing, and
    the trials of functions that have been edited. A script needs no `if __name__ == "__main__"`.

    Parameters
    ----------
    experiment : str or path, optional
        A built-in experiment or a YAML file, which the other arguments override.
    algorithms : name, function, dict, or a list of them, default "exact"
        A function takes a `Graph` and returns a cycle; decorate it with `algorithm` to declare more, such
        as its guarantee. It may be defined in the calling script or notebook, and use the helpers and
        globals there. A dict has the name or the function under "name", and a value or a list of values
        for each parameter: `{"name": "kadria", "k": [2, 3]}`.
    families : name, function, dict, or a list of them
        The generated graphs, given likewise. A function takes `n` and returns edges; see `family`.
    files : path, glob, dict, or a list of them
        Graphs to read, besides or in place of families.
    n, weights, M, zeros, epsilon : a value, or a list, range or array
        The other axes of the grid: the number of vertices, the weight model, the largest weight, the
        share of weights that are 0, and ε.
    seeds : int or list of int, default 3
        How many seeds, or which.
    out : str or path, default "results/run"
        The result folder.
    workers : int, default 1
        How many trials run at once. Use one for times that you publish.
    timeout : float or None, default 600
        Seconds for one call of an algorithm.
    report : bool, default True
        Whether to write `report.html`, `trials.csv`, figures and tables too.
    **keys
        Any other key of an experiment file, as `girthbench run --help` lists them.

    Returns
    -------
    pandas.DataFrame
        What `load_results(out)` returns: all current trials in the folder, also those of earlier calls.
        A trial that goes wrong raises nothing. It is printed, and has its `status` and `message`.

    Raises
    ------
    InputError
        Before any trial runs, for an unknown key or name, a bad value, an unreadable file, a folder that
        holds other files, or a function that uses an object which cannot be sent to another process.

    See Also
    --------
    load_results : Reads a result folder without running anything.

    Notes
    -----
    Workers get a copy of each function and of the globals that it reads, as they are at the call. What a
    function assigns or appends there does not come back; return it in the `details` of a `Found`.

    Examples
    --------
    >>> import tempfile
    >>> import girthbench as gb
    >>> def without_weights(graph):
    ...     u, v, _ = graph.edges()
    ...     return gb.shortest_cycle(gb.Graph.from_edges(u, v, n=graph.n)).cycle
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     trials = gb.run(algorithms=without_weights, families="ring", n=[5, 8], out=folder, report=False)
    >>> len(trials), set(trials.status), set(trials.ratio)
    (6, {'ok'}, {1.0})
    """
    if not hasattr(os, "fork"):
        raise InputError("`run` isolates trials with fork(), which Windows lacks: use WSL.")

    from girthbench import runner
    from girthbench.compose import make_config
    from girthbench.store.jsonl import is_result_folder
    from girthbench.store.loading import as_frame, load_results

    given = keys if experiment is None else {"experiment": experiment, **keys}
    with ExitStack() as cleanup:
        names = _FunctionNames(cleanup)
        named = {key: _with_names(key, value, names.name_of) for key, value in given.items()}
        if is_loading_plugin_file():  # this script was given as --plugin, for its functions alone
            cleanup.pop_all()
            raise EndOfPluginFile
        config = make_config(named)
        arguments = ", ".join(f"{key}={_plain(value)!r}" for key, value in named.items())
        outcome = runner.run(config, f"gb.run({arguments})")
    runner.conclude([outcome])
    folder = Path(config.out).expanduser()
    return load_results(folder) if is_result_folder(folder) else as_frame([])


class _FunctionNames:
    """The plugin names of one call's functions. One without a decorator is a plugin until `cleanup` ends."""

    def __init__(self, cleanup: ExitStack) -> None:
        load_built_ins()
        self._cleanup = cleanup
        self._functions: dict[tuple[str, str], Any] = {}

    def name_of(self, kind: str, function: Any) -> str:
        registry = REGISTRIES[kind]
        names = [name for name, plugin in registry.items() if plugin.function is function]
        if len(names) > 1:
            raise InputError(f"one function is registered as {' and '.join(names)}; give the name you mean.")
        name = names[0] if names else _name_for(kind, function)
        if self._functions.setdefault((kind, name), function) is not function:
            raise InputError(f"two different functions are called {name!r}. {_how_to_name(kind)}")
        if not names:
            earlier = registry.get(name)
            (plugins.algorithm if kind == "algorithm" else plugins.family)(function)
            if earlier:
                self._cleanup.callback(registry.update, {name: earlier})
            self._cleanup.callback(registry.pop, name)
        return name


def _name_for(kind: str, function: Any) -> str:
    if kind not in _DECORATORS:
        raise InputError("a weight model needs its decorator: @gb.weight_model(integer=True), or False.")
    name = getattr(function, "__name__", "")
    if not name.isidentifier():
        raise InputError(f"a lambda or a partial has no name for the log. {_how_to_name(kind)}")
    return str(name)


def _how_to_name(kind: str) -> str:
    return f'Pass {_DECORATORS[kind]}(name="mine")(function), with a name of its own for each.'


def _with_names(key: str, value: Any, name_of: Callable[[str, Any], str]) -> Any:
    """The value of a key, with each function replaced by its name."""
    if key not in _PLUGIN_KEYS:
        return value
    if isinstance(value, list | tuple):
        return [_with_names(key, entry, name_of) for entry in value]
    if isinstance(value, Mapping):
        keys = {"name": key, "weights": "weights", "host": "families"} if key == "families" else {"name": key}
        return {name: _with_names(keys.get(name, ""), item, name_of) for name, item in value.items()}
    return name_of(_PLUGIN_KEYS[key], value) if callable(value) else value


def _plain(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.tolist() if hasattr(value, "tolist") else value
