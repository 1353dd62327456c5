"""Locate the files that a plugin lists in `depends_on`."""

import inspect
import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from girthbench.errors import InputError

Files = str | os.PathLike[str] | Sequence[str | os.PathLike[str]]


def own_folder(function: Callable[..., Any]) -> Path:
    """The folder of the function's file, or in a notebook the working folder."""
    own_file = getattr(inspect.getmodule(getattr(function, "func", function)), "__file__", None)
    return Path(own_file).absolute().parent if own_file else Path.cwd()


def locate_files(function: Callable[..., Any], files: Files) -> tuple[Path, ...]:
    """The absolute paths of a plugin's `depends_on`, each of which must exist."""
    listed = list(files) if isinstance(files, Iterable) and not isinstance(files, str | bytes) else [files]
    if not all(isinstance(file, str | os.PathLike) for file in listed):
        raise InputError(f"depends_on must be a path or a list of paths, not {files!r}.")
    paths = tuple(dict.fromkeys(own_folder(function) / os.path.expanduser(file) for file in listed))
    for path in paths:
        if not (os.path.isfile(path) or os.path.isdir(path)):
            raise InputError(f"depends_on names {path}, which does not exist.")
    return paths
