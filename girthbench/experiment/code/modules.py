"""Modules: which files a piece of code imports, and what a new process can import by name."""

import ast
import sys
from contextlib import suppress
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec, resolve_name
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple

from girthbench.experiment.code.syntax import words
from girthbench.support.libraries import is_library

# The rest of the framework only carries graphs and answers about, and changes with every release.
_BUILT_IN_CODE = ("girthbench.algorithms.", "girthbench.generators.", "girthbench.adjacency")


class PythonFile(NamedTuple):
    path: Path
    package: str
    is_built_in: bool


def python_file(module: str, path: str | Path, package: str | None) -> PythonFile:
    return PythonFile(Path(path), package or "", module.startswith(_BUILT_IN_CODE))


def imported_names(tree: ast.AST, package: str) -> set[str]:
    """Every module that the code may import, also inside functions, with the packages above them."""
    names: set[str] = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            with suppress(ImportError):
                base = resolve_name("." * node.level + (node.module or ""), package)
                names.update(f"{base}.{alias.name}" for alias in node.names)
    if (mentioned := words(tree)) & {"import_module", "__import__"}:
        names.update(word for word in mentioned if word.replace(".", "_").isidentifier())
    return {parent for name in names for parent in with_parents(name)}


def with_parents(name: str) -> list[str]:
    return [name.rsplit(".", cut)[0] for cut in range(name.count(".") + 1)]


def followed_file(name: str, own_packages: set[str]) -> PythonFile | None:
    """The module's file, unless it is the framework or an installed library, whose versions are logged."""
    top = name.partition(".")[0]
    if top == "girthbench" and not name.startswith(_BUILT_IN_CODE):
        return None
    spec = _find(name)
    if spec is None or not spec.has_location or not spec.origin or not Path(spec.origin).is_file():
        return None
    found = python_file(name, spec.origin, spec.parent)
    return found if found.is_built_in or top in own_packages or not is_library(found.path) else None


def is_importable(module: str) -> bool:
    """Not so a script, a notebook, a module loaded from a path, or one that is still being imported."""
    top = module.partition(".")[0]
    spec = getattr(sys.modules.get(top), "__spec__", None)
    if top == "__main__" or spec is None or module not in sys.modules:
        return False
    if getattr(getattr(sys.modules[module], "__spec__", None), "_initializing", False):
        return False
    finders = (finder for finder in sys.meta_path if hasattr(finder, "find_spec"))
    found = next(filter(None, (finder.find_spec(top, None) for finder in finders)), None)
    return found is not None and found.origin == spec.origin


def importable_name(value: Any) -> tuple[str, str] | None:
    """The module and the name under which a function or a class can be imported."""
    if not callable(value):
        return None
    places = [(getattr(value, "__module__", None), getattr(value, "__qualname__", None))]
    if hasattr(value, "__self__"):  # `random.shuffle` is a method of a hidden generator
        places.append((type(value.__self__).__module__, getattr(value, "__name__", None)))
    for module, name in places:
        if isinstance(module, str) and isinstance(name, str) and module in sys.modules:
            with suppress(AttributeError):
                if import_by_name(module, name) is value and is_importable(module):
                    return module, name
    return None


def import_by_name(module: str, name: str) -> Any:
    return attrgetter(name)(sys.modules.get(module) or import_module(module))


def _find(name: str) -> ModuleSpec | None:
    """Where a module is, without importing it or its package."""
    parent = name.rpartition(".")[0]
    with suppress(ImportError, ValueError, KeyError):
        if not parent or name in sys.modules:
            return find_spec(name)
        above = _find(parent)
        if above and above.submodule_search_locations:
            return PathFinder.find_spec(name, list(above.submodule_search_locations))
    return None
