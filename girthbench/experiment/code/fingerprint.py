"""Fingerprints: hashes of what a plugin does, whatever its folder, comments and layout."""

import hashlib
import sys
from collections.abc import Iterable, Iterator
from dataclasses import fields
from functools import lru_cache
from pathlib import Path
from typing import Any

from girthbench.discovery import REGISTRIES
from girthbench.errors import InputError
from girthbench.experiment.code import syntax
from girthbench.experiment.code.modules import (
    PythonFile,
    followed_file,
    imported_names,
    with_parents,
)
from girthbench.experiment.code.plugin_file import (
    has_own_file,
    own_files,
    without_other_plugins,
)
from girthbench.experiment.code.values import ValueHasher
from girthbench.plugins import Plugin, is_built_in
from girthbench.programs import Program
from girthbench.store.jsonl import is_result_folder

# Through these functions a plugin reaches other plugins by name.
LOOKUP_FUNCTIONS = {"shortest_cycle": ("algorithm",), "generate": ("family", "weights")}


class Fingerprint:
    """A plugin's code in two halves, the user's and girthbench's, so that an upgrade is told from an edit."""

    def __init__(self, plugin: Plugin) -> None:
        self.plugin = plugin
        self.parts: dict[str, str] = {}  # the user's half: a hash for each file, function and global
        self.plugins: list[Plugin] = []  # this one, and those that it reaches by name
        self.globals: list[tuple[str, Any]] = []  # what its functions without a file read
        self.files: list[PythonFile] = []  # the modules that it imports, except libraries
        self.imports: set[str] = set()  # the names of all that it imports
        self._own: set[str] = set()
        self._built_in: set[str] = set()
        self._add_plugin(plugin)

    @property
    def own(self) -> str:
        return syntax.digest(*sorted(self._own))

    @property
    def uses_built_ins(self) -> bool:
        return bool(self._built_in)

    def __str__(self) -> str:
        return syntax.digest(self.own, *sorted(self._built_in))

    def _add_plugin(self, plugin: Plugin) -> None:
        if any(plugin is other for other in self.plugins):
            return
        self.plugins.append(plugin)
        for path in plugin.depends_on:
            # With its place in the list, since two files may swap their contents.
            content = _dependency_digest(path, plugin)
            name = path.name if path.suffix else f"./{path.name}"  # "girth changed" would mislead
            self._add_part(name, syntax.digest(str(plugin.depends_on.index(path)), content))
        words = self._add_files(plugin) if has_own_file(plugin) else self._add_values(plugin)
        for kind in (
            kind for lookup in sorted(words & LOOKUP_FUNCTIONS.keys()) for kind in LOOKUP_FUNCTIONS[lookup]
        ):
            for other in list(REGISTRIES[kind].values()):
                # A built-in's name may come from the config, so each of them counts.
                if is_built_in(other) or other.name in words:
                    self._add_plugin(other)

    def _add_part(self, name: str, content: str, is_built_in: bool = False) -> None:
        if is_built_in:
            self._built_in.add(content)
        elif content not in self._own:
            self._own.add(content)
            self.parts[name] = syntax.digest(self.parts[name], content) if name in self.parts else content

    def _add_files(self, plugin: Plugin) -> set[str]:
        """The plugin's file and what it imports. Returns the words in them."""
        own = list(dict.fromkeys(own_files(plugin)))
        packages = {file.package.partition(".")[0] for file in own}
        words: set[str] = set()
        for file in own:
            tree = syntax.parse(file.path.read_bytes())
            if tree is None:
                self._add_part(file.path.name, file_fingerprint(file.path), file.is_built_in)
                continue
            tree = without_other_plugins(tree, file.path, plugin)
            self._add_part(file.path.name, syntax.code_digest(tree), file.is_built_in)
            words |= syntax.words(tree) | self._add_modules(imported_names(tree, file.package), packages)
        return words

    def _add_modules(self, names: Iterable[str], own_packages: set[str]) -> set[str]:
        words: set[str] = set()
        pending = sorted(names)
        while pending:
            self.imports.add(name := pending.pop())
            file = followed_file(name, own_packages)
            if file and file not in self.files:
                self.files.append(file)
                content, its_words, imports = _read_module(file.path.read_bytes(), file.package)
                self._add_part(file.path.name, content, file.is_built_in)
                words |= its_words
                pending += imports
        return words

    def _add_values(self, plugin: Plugin) -> set[str]:
        """For a function of a script or a notebook, whose other lines must be free to change."""
        declared = {field.name: getattr(plugin, field.name) for field in fields(plugin)}
        if isinstance(plugin.function, Program):
            declared |= {"function": repr(plugin.function), "prepare": None, "witness": None}
        hasher = ValueHasher()
        try:
            self._add_part(f"`{plugin.name}`", hasher.hash(declared.pop("function")))
            for name, value in declared.items():
                # What is at its default is left out, so that a later release may add declarations.
                if name not in ("name", "label", "depends_on") and value is not None and value is not False:
                    self._add_part(f"`{name}=`", syntax.digest(name, hasher.hash(value)))
            for name, value in hasher.globals:
                self._add_part(f"`{name}`", syntax.digest(name, hasher.hash(value)))
        except RecursionError:
            raise InputError(
                f"{plugin.name} uses an object that is nested too deeply to send to a worker. "
                "Build it inside the function."
            ) from None
        self.globals += hasher.globals
        # Of a package, the submodules that the code names.
        submodules = (name for name in list(sys.modules) if set(name.split(".")[1:]) <= hasher.words)
        used = hasher.modules | {name for name in submodules if name.partition(".")[0] in hasher.modules}
        return hasher.words | self._add_modules({up for name in used for up in with_parents(name)}, set())


def file_fingerprint(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()[:12]


def files_under(folder: Path) -> Iterator[Path]:
    """Without those that change by themselves: hidden ones, Python's caches, and results."""
    for path in folder.iterdir():
        if path.name.startswith(".") or path.name == "__pycache__":
            continue
        if path.is_file():
            yield path
        elif path.is_dir() and not path.is_symlink() and not is_result_folder(path):
            yield from files_under(path)


@lru_cache(maxsize=512)
def _read_module(text: bytes, package: str) -> tuple[str, set[str], list[str]]:
    """A module's hash, its words, and what it imports."""
    tree = syntax.parse(text)
    if tree is None:
        return syntax.digest(text), set(), []
    return syntax.code_digest(tree), syntax.words(tree), sorted(imported_names(tree, package))


def _dependency_digest(path: Path, plugin: Plugin) -> str:
    """Of a file, or of all the files in a folder."""
    try:
        if path.is_file():
            return file_fingerprint(path)
        if path.is_dir():
            files = sorted(files_under(path))
            return syntax.digest(*(f"{file.relative_to(path)} {file_fingerprint(file)}" for file in files))
    except OSError as error:
        raise InputError(f"{plugin.name} depends on {error.filename}: {error.strerror}.") from None
    raise InputError(f"{plugin.name} depends on {path}, but there is no such file.")
