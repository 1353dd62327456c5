"""The copy of the user's code that a result folder keeps, so that its trials can be run elsewhere.

Each version of the code has a folder of its own under `plugins/`, named by a hash of its contents.
"""

import os
import pickle
import shutil
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

from girthbench.discovery import (
    REGISTRIES,
    function_in_plugin_files,
    load_built_ins,
    load_plugins,
    registered_plugins,
)
from girthbench.errors import GraphWarning, InputError
from girthbench.experiment.code import syntax
from girthbench.experiment.code.fingerprint import Fingerprint, file_fingerprint, files_under
from girthbench.experiment.code.modules import PythonFile, followed_file, imported_names
from girthbench.experiment.code.packing import WorkerCode, needs_packing
from girthbench.experiment.code.plugin_file import own_files
from girthbench.plugins import algorithm, family, is_built_in, own_folder
from girthbench.store.ids import Ingredient
from girthbench.store.jsonl import Record
from girthbench.support.atomic import replacing
from girthbench.support.libraries import is_library

_MOST_BYTES = 100 * 10**6  # of one entry of `depends_on`, and of the pickle
_PICKLE = f"functions.{sys.implementation.cache_tag}.pickle"  # it holds bytecode, which other Pythons misread


class CodeCopy:
    """A run's plugin files and scripts, the user's modules that they import, and their `depends_on`."""

    def __init__(self, code: WorkerCode, fingerprints: Iterable[Fingerprint]) -> None:
        in_place = [found for found in fingerprints if any(map(needs_packing, found.plugins))]
        packed = [plugin for found in in_place for plugin in found.plugins if needs_packing(plugin)]
        self._plugins = code.files
        self._scripts = [file for plugin in packed for file in own_files(plugin) if _is_users(file)]
        self._homes = [path.parent for path in self._plugins] + list(map(_import_folder, self._scripts))
        self._sources: dict[Path, Path] = {}  # by the place that each is to have among the others
        for file in [*(PythonFile(path, "", False) for path in code.files), *self._scripts]:
            self._add_module(file)
        for file in (file for found in in_place for file in found.files):
            self._add_module(file)
        self._add_dependencies()
        # Pickled, a plugin's `depends_on` would still point at the originals.
        can_move = code.set_up is not None and not any(plugin.depends_on for plugin in packed)
        self._pickle = pickle.dumps(code.set_up) if can_move else b""
        if len(self._pickle) > _MOST_BYTES:
            self._pickle = b""
        self._root = Path(os.path.commonpath([place.parent for place in self._sources] or [Path()]))
        hashes = (f"{self._name(place)} {file_fingerprint(path)}" for place, path in self._sources.items())
        self._folder = f"plugins/{syntax.digest(*sorted(hashes), self._pickle)}"

    def record(self) -> Record | None:
        """For the log's first line. None if the run has no code of the user's."""
        if not (self._sources or self._pickle):
            return None
        scripts = dict.fromkeys(self._name(file.path) for file in self._scripts)
        return {
            "folder": self._folder,
            "plugins": list(map(self._name, self._plugins)),
            "scripts": [*scripts],
        }

    def write(self, result_folder: Path) -> None:
        folder = result_folder / self._folder
        for place, source in self._sources.items():
            if not (target := folder / self._name(place)).exists():
                target.parent.mkdir(parents=True, exist_ok=True)
                with replacing(target) as temporary:
                    shutil.copy(source, temporary)
        if self._pickle:
            folder.mkdir(parents=True, exist_ok=True)
            with replacing(folder / _PICKLE) as temporary:
                temporary.write_bytes(self._pickle)

    def _name(self, place: Path) -> str:
        return os.path.relpath(place, self._root)

    def _add_module(self, file: PythonFile) -> None:
        """One that was found elsewhere on the path goes beside the first plugin, where it will be found."""
        home = _import_folder(file)
        new_home = home if home in self._homes or not self._homes else self._homes[0]
        place = new_home / file.path.relative_to(home)
        if place in self._sources or not _is_users(file):
            return
        self._homes.append(new_home)
        self._sources[place] = file.path
        tree = syntax.parse(file.path.read_bytes())
        for name in sorted(imported_names(tree, file.package)) if tree else ():
            if imported := followed_file(name, set()):
                self._add_module(imported)

    def _add_dependencies(self) -> None:
        """Also those of plugins outside the grid, since their files do not load without them."""
        new_folders = {source.parent: place.parent for place, source in self._sources.items()}
        for plugin in (plugin for plugin in registered_plugins() if plugin.depends_on):
            folder = own_folder(plugin.function)
            for path in plugin.depends_on:
                is_python = path.parent == Path(sys.executable).parent
                if folder in new_folders and path.is_relative_to(folder) and not is_python:
                    for file in _small_files(path):
                        place = os.path.normpath(new_folders[folder] / file.relative_to(folder))
                        self._sources[Path(place)] = file


def copied_files(result_folder: Path, header: Record, kind: str = "plugins") -> list[Path]:
    """The copies of a logged run's "plugins" or "scripts". An older run has none."""
    copy = header.get("copy")
    paths = [result_folder / copy["folder"] / name for name in copy[kind]] if copy else []
    return paths if all(path.is_file() for path in paths) else []


def has_copy(result_folder: Path, header: Record) -> bool:
    return "copy" in header and (result_folder / header["copy"]["folder"]).is_dir()


@contextmanager
def using_copy(result_folder: Path, header: Record) -> Iterator[list[Path]]:
    """Load a logged run's code from its copy, and forget it afterwards. Gives the plugin files to name."""
    folder = (result_folder / header["copy"]["folder"]).resolve()
    files, scripts = (copied_files(result_folder, header, kind) for kind in ("plugins", "scripts"))
    with _forgetting(folder):
        homes = [folder, *(path.resolve().parent for path in (*files, *scripts))]
        # First on the path, ahead of the originals; but a plugin file called `random.py` must hide nothing.
        sys.path[:0] = [str(home) for home in dict.fromkeys(homes) if not _would_hide_a_library(home)]
        sys.path.append(str(folder))
        load_plugins(files)
        if not _load_pickle(folder / _PICKLE):
            load_plugins(scripts)
            files += scripts
            for name, declared in header["declared"].items():
                if declared.get("in_place"):
                    register_function(Ingredient.from_log(name), files)
        yield files


def register_function(ingredient: Ingredient, files: list[Path]) -> None:
    """Register a loaded script's plain function as `gb.run` would have, had the import reached its call."""
    kind, name = ingredient
    is_missing = name not in REGISTRIES[kind] or is_built_in(REGISTRIES[kind][name])
    if is_missing and kind != "weights" and (function := function_in_plugin_files(name, files)):
        (algorithm if kind == "algorithm" else family)(function)


def _load_pickle(path: Path) -> bool:
    """False if there is none for this Python, or if it needs other versions of the packages."""
    with suppress(OSError, InputError, ImportError, AttributeError, pickle.UnpicklingError, EOFError):
        pickle.loads(path.read_bytes())()
        return True
    return False


@contextmanager
def _forgetting(folder: Path) -> Iterator[None]:
    """Undo the loading of plugins from this folder, since another copy has modules of the same names."""
    load_built_ins()
    search_path, main = list(sys.path), sys.modules["__main__"]
    registries = [(registry, dict(registry)) for registry in REGISTRIES.values()]
    try:
        yield
    finally:
        sys.path[:], sys.modules["__main__"] = search_path, main
        for registry, contents in registries:
            registry.clear()
            registry.update(contents)
        for name, module in list(sys.modules.items()):
            if Path(getattr(module, "__file__", None) or "").is_relative_to(folder):
                del sys.modules[name]


def _would_hide_a_library(folder: Path) -> bool:
    names = (path.stem for path in folder.glob("*.py") if path.stem.isidentifier())
    return any(find_spec(name) and not followed_file(name, set()) for name in names)


def _is_users(file: PythonFile) -> bool:
    is_ours = file.is_built_in or file.package.partition(".")[0] == "girthbench"
    return not is_ours and file.path.is_file() and not is_library(file.path)


def _import_folder(file: PythonFile) -> Path:
    """The folder on the search path from which the module is imported."""
    depth = len(file.package.split(".")) if file.package else 0
    return file.path.parents[min(depth, len(file.path.parents) - 1)]


def _small_files(path: Path) -> list[Path]:
    files = list(files_under(path)) if path.is_dir() else [path] if path.is_file() else []
    if sum(file.stat().st_size for file in files) <= _MOST_BYTES:
        return files
    note = f"{path} is over {_MOST_BYTES // 10**6} MB, so the result folder keeps no copy of it."
    warnings.warn(note, GraphWarning, stacklevel=1)
    return []
