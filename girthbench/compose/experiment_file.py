"""Read an experiment file, and make its paths and its `defaults` list independent of where it lies."""

import glob
import io
import json
from pathlib import Path
from typing import Any
from urllib.parse import quote

import yaml
from omegaconf import OmegaConf
from omegaconf.errors import GrammarParseError, OmegaConfBaseException

from girthbench.compose.mistakes import describe_unresolved, require_known_key
from girthbench.errors import InputError
from girthbench.experiment.code.copies import copied_files
from girthbench.experiment.config import LISTS_OF_ENTRIES, as_list, conf_folder
from girthbench.store.jsonl import is_result_folder
from girthbench.store.provenance import latest_header


def read_yaml(path: Path) -> dict[Any, Any]:
    try:
        data = path.read_bytes()
        try:
            text = data.decode(json.detect_encoding(data))  # UTF-8, -16 or -32, with or without a mark
        except UnicodeDecodeError:
            text = data.decode("cp1252")
        stream = io.StringIO(text)
        stream.name = path.name
        settings = OmegaConf.to_container(OmegaConf.load(stream))
    except GrammarParseError as error:
        raise InputError(f"{path}: {describe_unresolved(str(error.full_key), '...', error)}") from None
    except OmegaConfBaseException as error:
        key = error.full_key or "a key"
        raise InputError(f"{path}: {key} can hold only numbers, text, lists and mappings.") from None
    except (yaml.YAMLError, ValueError, OSError, RecursionError) as error:
        raise InputError(f"cannot read the experiment {path}: {' '.join(str(error).split())}") from None
    if not isinstance(settings, dict):
        raise InputError(f"the experiment {path} must be a mapping of keys to values.")
    return settings


def read_experiment(path: Path, working_folder: Path) -> dict[str, Any]:
    """The file's keys. `path`, and the paths among the keys, are absolute or start at `working_folder`."""
    settings = read_yaml(working_folder / path)
    try:
        for key, value in settings.items():
            require_known_key(key, "hydra", "defaults")
            if key not in LISTS_OF_ENTRIES and isinstance(value, dict) != (key == "hydra"):
                raise InputError(f"{key} {'must' if key == 'hydra' else 'cannot'} be a mapping.")
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if not isinstance(settings.get("defaults", []), list):
        raise InputError(f"{path}: defaults must be a list, as in `defaults: [quick]`.")
    settings.update({key: as_list(settings[key]) for key in LISTS_OF_ENTRIES if key in settings})
    if path.is_relative_to(conf_folder()):
        return settings
    folders = [path.parent, Path()]
    is_result = path.name == "config.yaml" and is_result_folder(working_folder / path.parent)
    if is_result:
        # A result folder resumes where it now lies. Its inputs were named from where `out` was.
        folders.append(path.parent.joinpath(*[".."] * len(Path(str(settings.get("out", ""))).parts)))
        settings["out"] = str(path.parent)
    for key in ("plugins", "files"):
        if key in settings:
            settings[key] = [_locate(entry, folders, working_folder) for entry in as_list(settings[key])]
    originals = (working_folder / Path(str(entry)).expanduser() for entry in settings.get("plugins", []))
    if is_result and not all(file.exists() for file in originals):
        copies = copied_files(path.parent, latest_header(working_folder / path.parent))
        settings["plugins"] = list(map(str, copies)) or settings["plugins"]
    return settings


def anchor_defaults(defaults: list[Any], path: Path) -> list[Any]:
    """An experiment's defaults list, where a name means a file beside it or else a known experiment."""
    anchored = []
    for entry in defaults:
        if isinstance(entry, dict) and len(entry) == 1:
            ((key, option),) = entry.items()
            group = (str(key).split() or [""])[-1].lstrip("/")
            if group.startswith("hydra/"):  # Hydra has chosen in each of its own groups already
                entry = {f"override /{group}": option}
            elif group == "experiment":
                entry = option
            elif (path.parent / group / f"{option}.yaml").is_file():
                entry = f"{group}/{option}"
        if isinstance(entry, str) and entry != "_self_":
            near = (path.parent / f"{entry}{suffix}" for suffix in ("", ".yaml", ".yml"))
            if found := next((file for file in near if file.is_file() and not file.samefile(path)), None):
                entry = f"/experiment/{quote(str(found.resolve()), safe='')}"
            elif entry.lstrip("/") == "config":  # an experiment starts from it anyway
                continue
            elif not entry.startswith("/"):
                entry = f"/experiment/{entry.removeprefix('experiment/')}"
        anchored.append(entry)
    return anchored


def _locate(entry: Any, folders: list[Path], working_folder: Path) -> Any:
    """The entry, with its path in the first of the folders that has it."""
    if isinstance(entry, dict) and "path" in entry:
        return entry | {"path": _locate(entry["path"], folders, working_folder)}
    if not isinstance(entry, str):
        return entry
    for folder in folders:
        if (working_folder / folder / entry).exists():
            return str(folder / entry)
        if glob.glob(entry, root_dir=working_folder / folder, recursive=True):
            return str(Path(glob.escape(str(folder))) / entry)
    return entry
