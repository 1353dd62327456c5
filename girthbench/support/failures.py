"""Say where a plugin's exception was raised."""

import os
import re
import sys
import traceback
from pathlib import Path
from types import FrameType

from girthbench.support.libraries import is_library

_LONGEST_TRACEBACK = 20_000


def describe_failure(error: BaseException, with_folder: bool = True) -> str:
    """The error with its file and line."""
    file, line, text = "", None, str(error)
    if isinstance(error, SyntaxError) and error.filename:
        file, line, text = error.filename, error.lineno, error.msg
    elif error.__traceback__:
        frame, line = _place_to_blame(list(traceback.walk_tb(error.__traceback__)))
        file = frame.f_code.co_filename
        if Path(file).parent.name.startswith("ipykernel_"):  # made up by Jupyter
            file = f"the cell of {frame.f_code.co_name}"
    place = f"{file if with_folder else os.path.basename(file)}, line {line}: " if file else ""
    return f"{place}{type(error).__name__}: {text}"


def whole_traceback(error: BaseException) -> str:
    """From the plugin's first frame on. Logs get published, so it names no folders of this machine."""
    first = error.__traceback__
    while first and _package_of(first.tb_frame) == "girthbench":
        first = first.tb_next
    text = "".join(traceback.format_exception(type(error), error, first or error.__traceback__))
    text = re.sub(r'(?<=File ")/[^"]+', lambda file: _as_imported(Path(file[0])), text)
    if len(text) > _LONGEST_TRACEBACK:
        half = _LONGEST_TRACEBACK // 2
        return f"{text[:half]}\n[{len(text) - 2 * half:,} characters are left out]\n{text[-half:]}"
    return text


def _place_to_blame(places: list[tuple[FrameType, int]]) -> tuple[FrameType, int]:
    """The last one in the user's own code, or else in the installed package that girthbench called."""
    packages = (_package_of(frame) for frame, _ in places)
    called = next((name for name in packages if name not in ("girthbench", *sys.stdlib_module_names)), None)
    own = [place for place in places if _is_users(place[0])]
    installed = [place for place in places if _package_of(place[0]) == called]
    return (own or installed or places)[-1]


def _package_of(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__")).partition(".")[0]


def _is_users(frame: FrameType) -> bool:
    path = Path(frame.f_code.co_filename)
    if not path.is_absolute():  # typed at a prompt, or made up by Python
        return _package_of(frame) == "__main__"
    return _package_of(frame) != "girthbench" and not is_library(path)


def _as_imported(path: Path) -> str:
    """The path from the nearest folder that Python imports from, or else the file's name."""
    folder = next((folder for folder in path.parents if str(folder) in sys.path), path.parent)
    return str(path.relative_to(folder))
