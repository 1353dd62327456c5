"""Read the entries of `files`: which files they name, and with what options each is to be read."""

import json
import os
import re
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from girthbench.errors import GraphWarning, InputError
from girthbench.experiment.config import Config, as_list, as_number, as_truth
from girthbench.experiment.planning.downloads import Download, parse_download
from girthbench.formats import expand_globs
from girthbench.formats.names import DOCUMENTATION
from girthbench.formats.options import FILE_DEFAULTS
from girthbench.support.checks import one_of


@dataclass(frozen=True)
class FileEntry:
    """One file with one way of reading it."""

    path: Path
    options: dict[str, Any]  # only those that differ from their defaults
    is_from_glob: bool = False
    skip: bool = False
    download: Download | None = None

    def spell(self, options: dict[str, Any]) -> str:
        """The entry with these further options, in a form that suits both the command line and YAML."""
        fields = options if self.download else {"path": str(self.path)} | self.options | options
        text = ", ".join(f"{key}: {_spell(value)}" for key, value in fields.items())
        return f"`{text}` in its files entry" if self.download else f"the files entry {{{text}}}"


def file_entries(config: Config, faults: list[str]) -> list[FileEntry]:
    """Each file that is named. Entries that name none are added to `faults`, to be told all at once."""
    entries: list[FileEntry] = []
    for entry in as_list(config.files):
        try:
            entries += _expand(entry, config)
        except InputError as error:
            faults.append(str(error))
    overridden = {entry.path.resolve() for entry in entries if entry.skip or not entry.is_from_glob}
    entries = [
        entry
        for entry in entries
        if not (entry.skip or (entry.is_from_glob and entry.path.resolve() in overridden))
    ]
    documents = [entry for entry in entries if _is_document(entry)]
    if documents:
        paths = ", ".join(dict.fromkeys(str(entry.path) for entry in documents))
        warnings.warn(f"skipped as documentation, not a graph: {paths}", GraphWarning, stacklevel=1)
    return [entry for entry in entries if not _is_document(entry)]


def _is_document(entry: FileEntry) -> bool:
    return entry.is_from_glob and bool(DOCUMENTATION.fullmatch(entry.path.name))


def _expand(entry: Any, config: Config) -> list[FileEntry]:
    given = dict(entry) if isinstance(entry, dict) else {"path": entry}
    for key in given:
        one_of("option of a file", key, ("path", "url", "sha256", "skip", *FILE_DEFAULTS))
    directions = as_list(given.get("directed", config.directed))
    if not directions:
        raise InputError("directed must be true or false, or a list of both.")
    readings = [_check_options(given | {"directed": directed}) for directed in directions]
    skip = as_truth("skip", given.get("skip", False))
    if "url" in given:
        if skip:
            raise InputError("`skip` takes a `path` out of a glob; an entry with a `url` can be left out.")
        download = parse_download(given)
        return [FileEntry(download.path, options, download=download) for options in readings]
    pattern = given.get("path")
    if not isinstance(pattern, str | int):
        raise InputError(f"an entry of files is a path, or a mapping with `path` and options: {entry!r}.")
    if re.match(r"(https?|ftp)://", str(pattern)):
        raise InputError(f"{pattern} is an address, and needs an entry with `url` and `sha256`, not a path.")
    if "sha256" in given:
        raise InputError(f"`sha256` goes with `url`, and the entry of {pattern} has a `path`.")
    paths, is_glob = expand_globs([str(pattern)]), not os.path.exists(os.path.expanduser(str(pattern)))
    return [FileEntry(path, options, is_glob, skip) for path in paths for options in readings]


def _check_options(given: dict[str, Any]) -> dict[str, Any]:
    options = {key: value for key, value in given.items() if key in FILE_DEFAULTS}
    if str(options.get("weight", "")).lower() == "none":
        options["weight"] = None
    options |= {
        key: as_number(options[key]) for key in ("lifting", "skip_rows") if options.get(key) is not None
    }
    if options.get("header") is not None:
        options["header"] = as_truth("header", options["header"])
    options |= {key: as_truth(key, value) for key, value in options.items() if FILE_DEFAULTS[key] is False}
    return {key: value for key, value in options.items() if value != FILE_DEFAULTS[key]}


def _spell(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_spell, value))}]"
    is_word = isinstance(value, str) and re.fullmatch(r"[A-Za-z_/.][\w./-]*", value, re.ASCII)
    is_keyword = str(value).lower() in ("true", "false", "null", "yes", "no", "on", "off", "inf", "nan")
    return value if is_word and not is_keyword else json.dumps(value, ensure_ascii=False)
