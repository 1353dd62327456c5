"""Hash a function that has no file of its own: its code, and every helper and value that it uses."""

import ast
import copy
import copyreg
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from types import CellType, FunctionType, MappingProxyType, ModuleType
from typing import Any

import numpy as np

from girthbench.experiment.code import functions
from girthbench.experiment.code.modules import importable_name, imported_names, is_importable
from girthbench.experiment.code.syntax import code_digest, digest
from girthbench.graph import Graph
from girthbench.support.libraries import is_library

# What Python and libraries keep in an object for their own use, or fill in as it is used.
_BOOKKEEPING = """__annotations__ __annotate_func__ __annotations_cache__ __dataclass_fields__ __dict__
    __dataclass_params__ __doc__ __firstlineno__ __module__ __networkx_cache__ __slotnames__
    __static_attributes__ __weakref__ _abc_impl""".split()  # noqa: SIM905


class ValueHasher:
    """Hashes objects as they will reach a worker. What can be imported there counts by its name."""

    def __init__(self) -> None:
        self.globals: list[tuple[str, Any]] = []  # those that the functions read; hashing one may add more
        self.modules: set[str] = set()
        self.words: set[str] = set()
        self._seen_globals: set[tuple[int, str]] = set()
        self._known: dict[int, tuple[Any, str]] = {}  # holds each object, or its id could be used again

    def hash(self, value: Any) -> str:
        if type(value) is str:
            self.words.add(value)
        if value is None or type(value) in (bool, int, float, complex, str, bytes):
            return hex(value) if type(value) is int else ascii(value)
        if id(value) not in self._known:
            self._known[id(value)] = value, "itself"
            self._known[id(value)] = value, digest(type(value).__name__, *self._contents(value))
        return self._known[id(value)][1]

    def _contents(self, value: Any) -> Iterable[Any]:
        kind = type(value)
        if kind in (list, tuple):
            return map(self.hash, value)
        if kind in (dict, MappingProxyType):
            return (self.hash(item) for pair in value.items() for item in pair)
        if isinstance(value, set | frozenset):
            return sorted(map(self.hash, value))
        if isinstance(value, ModuleType):
            self.modules.add(value.__name__)
            return [value.__name__]
        if place := importable_name(value):
            module, name = place
            self.modules.add(module)
            self.words.add(name)
            # A later release of girthbench may move it to another module.
            return ["girthbench" if module.startswith("girthbench.") else module, name]
        if isinstance(value, FunctionType):
            return self._function(value)
        if kind is np.ndarray and not value.dtype.hasobject:
            return [str(value.dtype), str(value.shape), value.tobytes()]
        return [self.hash(_state_of(value))]

    def _function(self, function: FunctionType) -> list[str]:
        code = function.__code__
        cells = dict(zip(code.co_freevars, map(_cell_contents, function.__closure__ or ()), strict=True))
        held = self.hash([cells, function.__defaults__, function.__kwdefaults__, _attributes(function)])
        home = function.__globals__.get("__name__", "")
        if is_importable(home) and (home.startswith("girthbench.") or is_library(Path(code.co_filename))):
            self.modules.add(home)
            return [code.co_qualname, held]  # a wrapper from a library's decorator
        self.words |= functions.words_in(code)
        self.modules.update(functions.imported_modules(code))
        for name in functions.global_names(code):
            key = id(function.__globals__), name
            if name in function.__globals__ and key not in self._seen_globals:
                self._seen_globals.add(key)
                self.globals.append((name, function.__globals__[name]))
        definition = functions.definition_of(function)
        if definition is None:
            return [functions.bytecode_digest(code), held]
        self.modules |= imported_names(definition, function.__globals__.get("__package__") or "")
        if not isinstance(definition, ast.Lambda):  # what decorators did is in the objects that they made
            definition = copy.copy(definition)
            definition.decorator_list = []
        return [code_digest(definition), held]


def _state_of(value: Any) -> Any:
    """Simpler objects that determine this one."""
    if isinstance(value, Graph):
        return value.digest(), value.directed, value.labels
    if isinstance(value, np.generic):
        return str(value.dtype), value.tobytes()
    if isinstance(value, type):
        return value.__name__, value.__bases__, _attributes(value)
    if isinstance(value, property):
        return value.fget, value.fset
    if isinstance(value, cached_property):
        return value.func
    if callable(value) or isinstance(value, classmethod):
        compiled = getattr(value, "_dispatcher", value)  # of numba.vectorize
        if wrapped := getattr(compiled, "py_func", None):
            return wrapped, getattr(compiled, "targetoptions", None), _fixed_signatures(compiled)
        if type(value).__module__ in ("builtins", "functools") and hasattr(value, "__wrapped__"):
            return value.__wrapped__
    return _pickled_state(value)


def _fixed_signatures(dispatcher: Any) -> str:
    return "" if getattr(dispatcher, "_can_compile", True) else str(dispatcher.signatures)


def _pickled_state(value: Any) -> Any:
    reducer = copyreg.dispatch_table.get(type(value))
    try:
        reduced = reducer(value) if reducer else value.__reduce_ex__(4)
    except Exception:  # packing it for the workers will say so
        return None
    if isinstance(reduced, str):
        return reduced
    maker, arguments, state, items, pairs = (*reduced, None, None, None)[:5]
    if isinstance(state, dict) and state.keys() == getattr(value, "__dict__", {}).keys():
        state = _attributes(value)
    return maker, arguments, state, list(items or ()), list(pairs or ())


def _attributes(value: Any) -> Mapping[str, Any]:
    def counts(name: str) -> bool:
        return name not in _BOOKKEEPING and not isinstance(getattr(type(value), name, None), cached_property)

    return {name: vars(value)[name] for name in sorted(vars(value)) if counts(name)}


def _cell_contents(cell: CellType) -> Any:
    try:
        return cell.cell_contents
    except ValueError:  # not yet assigned
        return None
