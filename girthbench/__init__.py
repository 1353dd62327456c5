"""The lightest cycle of a weighted graph, and experiments on the algorithms that find it.

`shortest_cycle` solves one graph. `run` measures algorithms on many, and `algorithm` adds one of your own.

Examples
--------
>>> import girthbench as gb
>>> gb.shortest_cycle([("a", "b", 2), ("b", "c", 3), ("c", "a", 4), ("c", "d", 1)]).weight
9.0
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING, Any

from girthbench.support.checkout import find_folders_of_checkout as _find_folders_of_checkout

if TYPE_CHECKING:
    from girthbench.api import run
    from girthbench.errors import GraphWarning, InputError, PluginError, Skip
    from girthbench.formats import read_graph, read_graphs, write_graph
    from girthbench.generation import generate
    from girthbench.graph import Graph
    from girthbench.plugins import Edges, Found, algorithm, family, weight_model
    from girthbench.programs import executable
    from girthbench.solve import Result, shortest_cycle
    from girthbench.store.loading import load_results

__version__ = "0.3.0"

__all__ = [
    "Edges",
    "Found",
    "Graph",
    "GraphWarning",
    "InputError",
    "PluginError",
    "Result",
    "Skip",
    "algorithm",
    "executable",
    "family",
    "generate",
    "load_results",
    "read_graph",
    "read_graphs",
    "run",
    "shortest_cycle",
    "weight_model",
    "write_graph",
]

# Names load on first use, so that `girthbench --help` pays for neither Numba nor pandas.
_HOMES = {
    "store.loading": ("load_results",),
    "errors": ("GraphWarning", "InputError", "PluginError", "Skip"),
    "api": ("run",),
    "formats": ("read_graph", "read_graphs", "write_graph"),
    "programs": ("executable",),
    "generation": ("generate",),
    "graph": ("Graph",),
    "plugins": ("Edges", "Found", "algorithm", "family", "weight_model"),
    "solve": ("Result", "shortest_cycle"),
}

_find_folders_of_checkout()


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            globals()[name] = getattr(_import_module(f"{__name__}.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
