"""Tell installed libraries from code that the user may edit."""

import re
import site
import sys
import sysconfig
from functools import cache
from pathlib import Path

_FIRST_PART = re.compile(r"^[^/,\n]+", re.MULTILINE)


def is_library(path: Path) -> bool:
    """In Python's own folders, or installed elsewhere on the path, as the modules of a cluster are."""
    if any(path.is_relative_to(folder) for folder in _python_folders()):
        return True
    return any(
        path.is_relative_to(folder) and path.relative_to(folder).parts[0] in _installed_in(folder)
        for folder in (Path(entry).absolute() for entry in sys.path)
    )


@cache
def _python_folders() -> list[str]:
    standard = [sysconfig.get_path(kind) for kind in ("stdlib", "platstdlib")]
    return [*standard, *site.getsitepackages(), site.getusersitepackages()]


@cache
def _installed_in(folder: Path) -> set[str]:
    """The files and folders that an installer put here; the user's own may lie beside them."""
    records = (record.read_text(errors="replace") for record in folder.glob("*.dist-info/RECORD"))
    return {name for record in records for name in _FIRST_PART.findall(record)}
