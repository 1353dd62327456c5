"""Get plugins to the workers: by their file, or, for the functions of a script or notebook, as a pickle."""

import functools
import io
import marshal
import pickle
import sys
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import fields, replace
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, NamedTuple

import cloudpickle
import numba
from numba.extending import is_jitted

from girthbench.discovery import REGISTRIES, declaring_file, is_installed, kind_of
from girthbench.errors import InputError
from girthbench.experiment.code.fingerprint import Fingerprint
from girthbench.experiment.code.modules import import_by_name, importable_name, is_importable
from girthbench.experiment.code.plugin_file import has_own_file
from girthbench.plugins import Plugin, is_built_in
from girthbench.store.declared import defaults_text
from girthbench.support.children import repeat_in_children
from girthbench.support.failures import describe_failure

_CACHED_FUNCTION = type(functools.cache(len))


class WorkerCode(NamedTuple):
    """What a worker must load besides the built-in plugins."""

    files: list[Path]
    set_up: Callable[[], object] | None


def pack_plugins(files: Iterable[Path], fingerprints: Iterable[Fingerprint]) -> WorkerCode:
    fingerprints = list(fingerprints)
    plugins = {id(plugin): plugin for found in fingerprints for plugin in found.plugins}
    declaring = filter(None, map(declaring_file, plugins.values()))
    paths = list(dict.fromkeys(path.resolve() for path in (*files, *declaring)))
    loose = [
        (plugin, has_own_file(plugin), _declarations(plugin))
        for plugin in plugins.values()
        if needs_packing(plugin)
    ]
    if not loose:
        return WorkerCode(paths, None)
    try:
        return WorkerCode(paths, functools.partial(_unpack, _dumps(loose)))
    except Exception as error:
        raise _blame(fingerprints, error) from error


def needs_packing(plugin: Plugin) -> bool:
    return not (is_built_in(plugin) or is_installed(plugin) or declaring_file(plugin))


def _unpack(packed: bytes) -> None:
    try:
        loose = _load_by_name(packed)
    except (Exception, SystemExit) as error:
        raise InputError(f"a worker cannot load your functions: {describe_failure(error)}") from error
    for plugin, is_from_file, declared in loose:
        registry = REGISTRIES[kind_of(plugin)]
        # Unpickling has imported the plugin's module, if it has one, as that is on disk now.
        if not (is_from_file and plugin.name in registry):
            registry[plugin.name] = replace(plugin)  # which reads the function's signature afresh
        if _declarations(registry[plugin.name]) != declared:
            module = plugin.function.__module__
            raise InputError(
                f"{kind_of(plugin)} {plugin.name} has been edited since this Python process imported it. "
                f"Restart Python, or call importlib.reload({module}) and use the new "
                f"{module}.{plugin.function.__name__}."
            )


def _load_by_name(packed: bytes) -> Any:
    """Unpickle, and give the copied functions and classes their names back, as `multiprocessing` needs."""
    unpickler = pickle.Unpickler(io.BytesIO(packed))
    value, copied = unpickler.load(), unpickler.load()
    for module, contents in copied.items():
        if module == "__main__" or module not in sys.modules:
            sys.modules[module] = ModuleType(module)
            vars(sys.modules[module]).update(contents)
    repeat_in_children("functions", functools.partial(_load_by_name, packed))
    return value


def _declarations(plugin: Plugin) -> str:
    """What the driver plans and logs by."""
    plain = {field.name: getattr(plugin, field.name) for field in fields(plugin) if field.name != "label"}
    kept = {name: value for name, value in plain.items() if isinstance(value, str | int | float)}
    return str((kept, list(plugin.arguments), defaults_text(plugin.parameters)))


def _blame(fingerprints: list[Fingerprint], error: Exception) -> InputError:
    """Name the global that cannot be pickled. A helper is listed before its globals, so look backwards."""
    suspects = [
        (found.plugin.name, what, value)
        for found in fingerprints
        if needs_packing(found.plugin)
        for what, value in [("an object", found.plugin), *((f"`{name}`", v) for name, v in found.globals)]
    ]
    user, culprit = next(
        ((name, what) for name, what, value in reversed(suspects) if not _can_pickle(value)),
        ("a function", "an object"),
    )
    return InputError(
        f"{user} uses {culprit}, which cannot be sent to a worker process ({error}). "
        "Create it inside the function."
    )


def _can_pickle(value: Any) -> bool:
    try:
        _dumps(value)
    except Exception:
        return False
    return True


def _dumps(value: Any) -> bytes:
    stream = io.BytesIO()
    with ExitStack() as cleanup:
        pickler = _Pickler(stream, cleanup)
        pickler.dump(value)
        pickler.dump({module: dict(contents) for module, contents in pickler.copied.items()})
    return stream.getvalue()


class _Pickler(cloudpickle.Pickler):
    """A pickler that sends by name exactly what a worker can import, as fingerprints assume."""

    def __init__(self, stream: io.BytesIO, cleanup: ExitStack) -> None:
        super().__init__(stream)
        self._cleanup = cleanup
        self.copied: dict[str, dict[str, Any]] = {}  # by module and name, what is sent whole

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, CodeType):  # cloudpickle would drop the file's name, which errors should show
            return marshal.loads, (marshal.dumps(value),)
        if value is _weakref_slot():  # Python 3.15 shares it among classes, where cloudpickle misses it
            return _weakref_slot, ()
        if callable(value):
            self._note_if_copied(value)
        if isinstance(value, FunctionType):
            self._spell_lazy_annotations(value)
        if isinstance(value, FunctionType | type | ModuleType):
            self._copy_unless_importable(
                value.__name__ if isinstance(value, ModuleType) else value.__module__
            )
        elif name := importable_name(value):
            return import_by_name, name
        elif isinstance(value, _CACHED_FUNCTION):
            return _with_cache, (value.__wrapped__, value.cache_parameters())
        elif is_jitted(value):
            # Numba's own way gives each function a copy of its globals, and of the functions that it calls.
            signatures = None if value._can_compile else value.nopython_signatures
            return _with_numba, (value.py_func, signatures, {**value.targetoptions, "locals": value.locals})
        return super().reducer_override(value)

    def _note_if_copied(self, value: Any) -> None:
        module, name = str(getattr(value, "__module__", "")), str(getattr(value, "__qualname__", ""))
        if getattr(sys.modules.get(module), name, None) is value and not is_importable(module):
            self.copied.setdefault(module, {})[name] = value

    def _spell_lazy_annotations(self, function: Any) -> None:
        """From Python 3.14 they may name what only a type checker imports, and cloudpickle evaluates them."""
        if sys.version_info >= (3, 14):
            from annotationlib import Format, get_annotations

            try:
                get_annotations(function)
            except NameError:
                self._cleanup.callback(setattr, function, "__annotate__", function.__annotate__)
                function.__annotations__ = get_annotations(function, format=Format.STRING)

    def _copy_unless_importable(self, name: str) -> None:
        is_copied = name == "__main__" or name in cloudpickle.list_registry_pickle_by_value()
        if name in sys.modules and not is_copied and not is_importable(name):
            cloudpickle.register_pickle_by_value(sys.modules[name])
            self._cleanup.callback(cloudpickle.unregister_pickle_by_value, sys.modules[name])


@functools.cache
def _weakref_slot() -> Any:
    return vars(type("AnyClass", (), {}))["__weakref__"]


def _with_cache(function: FunctionType, options: dict[str, Any]) -> Any:
    return functools.lru_cache(**options)(function)


def _with_numba(function: FunctionType, signatures: list[Any] | None, options: dict[str, Any]) -> Any:
    return numba.jit(signatures, **options)(function)
