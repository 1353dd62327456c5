"""Find plugins: the built-in ones, installed ones, and users' files."""

import hashlib
import pkgutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache, partial
from importlib import import_module
from importlib.machinery import SourceFileLoader
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any, TypeVar

from girthbench.errors import InputError, unknown_name
from girthbench.plugins import (
    ALGORITHMS,
    FAMILIES,
    WEIGHT_MODELS,
    Algorithm,
    Family,
    Plugin,
    WeightModel,
    is_built_in,
)
from girthbench.support.children import repeat_in_children
from girthbench.support.failures import describe_failure

ENTRY_POINT_GROUP = "girthbench.plugins"
REGISTRIES: dict[str, dict[str, Any]] = {
    "algorithm": ALGORITHMS,
    "family": FAMILIES,
    "weights": WEIGHT_MODELS,
}

Kind = TypeVar("Kind")

# By a plugin's id: the plugin, and the file that declared it, or None for an entry point.
_origins: dict[int, tuple[Plugin, Path | None]] = {}
_being_loaded: list[Path | None] = []
_loaded_texts: dict[Path, bytes] = {}


class EndOfPluginFile(BaseException):
    """The signal that the rest of a plugin file is not to be run."""


def algorithms() -> Mapping[str, Algorithm]:
    return _all(ALGORITHMS)


def families() -> Mapping[str, Family]:
    return _all(FAMILIES)


def weight_models() -> Mapping[str, WeightModel]:
    return _all(WEIGHT_MODELS)


def find_algorithm(name: str) -> Algorithm:
    return _find("algorithm", name, ALGORITHMS, "algorithms")


def find_family(name: str) -> Family:
    return _find("family", name, FAMILIES, "generators")


def find_weight_model(name: str) -> WeightModel:
    return _find("weight model", name, WEIGHT_MODELS, "generators")


def find_plugin(kind: str, name: str) -> Plugin:
    return {"algorithm": find_algorithm, "family": find_family, "weights": find_weight_model}[kind](name)


def kind_of(plugin: Plugin) -> str:
    return {Algorithm: "algorithm", Family: "family", WeightModel: "weights"}[type(plugin)]


def load_built_ins() -> None:
    _load_package("algorithms")
    _load_package("generators")


def load_plugins(paths: list[Path]) -> list[str]:
    """Load users' files, and return the names of the algorithms that they bring."""
    load_built_ins()
    for path in paths:
        load_plugin_file(path)
    files = {path.resolve() for path in paths}
    return [name for name, plugin in ALGORITHMS.items() if declaring_file(plugin) in files]


def load_plugin_file(file: str | Path) -> None:
    """Run a user's file, and with it its decorators; again only if edited. It may import its neighbours."""
    path = Path(file).expanduser().resolve()
    if not path.is_file():
        raise InputError(f"plugin file {str(file)!r} does not exist.")
    _run_plugin_file(path, path.read_bytes())


def _run_plugin_file(path: Path, text: bytes) -> None:
    name = _module_name(path)
    if name in sys.modules and _loaded_texts.get(path) == text:
        return
    _forget_plugins_of(name)
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))
    spec = spec_from_file_location(name, path, loader=SourceFileLoader(name, str(path)))
    assert spec is not None
    module = sys.modules[name] = module_from_spec(spec)
    _loaded_texts[path] = text
    try:
        with _crediting(path), suppress(EndOfPluginFile):
            # Compiled from the source, because a .pyc misses an edit within the same second.
            exec(compile(text, path, "exec"), module.__dict__)
    except (Exception, SystemExit) as error:
        del sys.modules[name]
        raise InputError(f"cannot load the plugin {path}: {describe_failure(error)}") from error
    repeat_in_children(name, partial(_run_plugin_file, path, text))  # they cannot import it by this name


def function_in_plugin_files(name: str, paths: list[Path]) -> Any:
    """What the first of these loaded files to have a callable `name` means by it, or None."""
    found = (getattr(sys.modules[_module_name(path.resolve())], name, None) for path in paths)
    return next(filter(callable, found), None)


def is_loading_plugin_file() -> bool:
    return any(_being_loaded)


def registered_plugins() -> list[Plugin]:
    return [plugin for registry in REGISTRIES.values() for plugin in registry.values()]


def declaring_file(plugin: Plugin) -> Path | None:
    """The plugin file whose loading registered it. Its function may be defined elsewhere."""
    return _origins.get(id(plugin), (plugin, None))[1]


def is_installed(plugin: Plugin) -> bool:
    """Whether an entry point registered it."""
    return id(plugin) in _origins and declaring_file(plugin) is None


def _module_name(path: Path) -> str:
    return f"{path.stem.replace('.', '_')}_{hashlib.sha256(bytes(path)).hexdigest()[:8]}"


@contextmanager
def _crediting(origin: Path | None) -> Iterator[None]:
    """Note where the users' plugins that get registered meanwhile come from."""
    before = {id(plugin): plugin for plugin in registered_plugins()}
    _being_loaded.append(origin)
    try:
        yield
    finally:
        _being_loaded.pop()
        for plugin in registered_plugins():
            if id(plugin) not in before and not is_built_in(plugin):
                _origins.setdefault(id(plugin), (plugin, origin))


def _forget_plugins_of(module: str) -> None:
    for registry in REGISTRIES.values():
        for name in [name for name, plugin in registry.items() if plugin.function.__module__ == module]:
            del registry[name]


def _all(registry: dict[str, Kind]) -> dict[str, Kind]:
    load_built_ins()
    _load_entry_points()
    return dict(sorted(registry.items()))


def _find(kind: str, name: str, registry: dict[str, Kind], package: str) -> Kind:
    # Installed plugins load only when needed: they may be slow to import, or broken.
    _load_package(package)
    if not isinstance(name, str) or (name not in registry and name not in _all(registry)):
        raise unknown_name(kind, name, registry)
    return registry[name]


@cache
def _load_package(name: str) -> None:
    package = import_module(f"girthbench.{name}")
    for module in pkgutil.iter_modules(package.__path__):
        if not module.ispkg:
            import_module(f"{package.__name__}.{module.name}")


@cache
def _load_entry_points() -> None:
    from importlib.metadata import entry_points

    for entry in entry_points(group=ENTRY_POINT_GROUP):
        try:
            with _crediting(None):
                entry.load()
        except Exception as error:
            message = f"cannot load the installed plugin {entry.name!r}: {describe_failure(error)}"
            raise InputError(message) from error
