"""A run's input files: each is a family, with one graph or many."""

import os
import warnings
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from pathlib import Path

from girthbench.errors import GraphWarning, InputError, Note
from girthbench.experiment.code.fingerprint import file_fingerprint
from girthbench.experiment.config import Config
from girthbench.experiment.planning.downloads import data_folder, download_files, missing_downloads
from girthbench.experiment.planning.entries import PlannedGraph
from girthbench.experiment.planning.file_entries import FileEntry, file_entries
from girthbench.formats.advice import advice_in
from girthbench.formats.options import file_options
from girthbench.formats.pipeline import read
from girthbench.store.ids import FILE_WEIGHTS, GraphSpec, canonical_text, parameters_in
from girthbench.store.index import FolderIndex
from girthbench.store.jsonl import Record
from girthbench.support.text import printable

_MOST_NAMED = 20  # files, in one warning


@dataclass(frozen=True)
class InputFile:
    """A file that has been read once, to learn the sizes of its graphs."""

    path: Path
    record: Record  # for the log, which thereby spares later runs the reading

    @property
    def name(self) -> str:
        return str(self.record["file"])

    def describe_reading(self) -> str:
        return f"{self.name}: {self.record['read_as']}"

    def graphs(self) -> list[PlannedGraph]:
        options = self.record["options"]
        directed = parameters_in(options).get("directed", False)
        return [
            PlannedGraph(
                GraphSpec(self.name, options, FILE_WEIGHTS, None, 0.0, None, index, directed), *facts
            )
            for index, facts in enumerate(self.record["graphs"])
        ]


def input_files(config: Config, folder_index: FolderIndex) -> list[InputFile]:
    """All unreadable files are refused together here, before any work."""
    faults: list[str] = []
    entries = _with_downloads(file_entries(config, faults), config)
    names = _names([entry.path for entry in entries], folder_index)
    known = {
        (record["content"], record["options"]): record for record in folder_index.files if "read_as" in record
    }
    inputs, unreadable = [], []
    notes: list[tuple[str, Note]] = []  # each with its file
    for entry in entries:
        try:
            record, its_notes = _survey(entry, known, folder_index.folder)
            inputs.append(InputFile(entry.path.resolve(), {"file": names[entry.path.resolve()]} | record))
            notes += [
                (printable(entry.path.name if entry.download else entry.path), note) for note in its_notes
            ]
        except InputError as error:
            faults.append(str(error))
            unreadable.append(entry)
        except OSError as error:
            faults.append(f"{entry.path}: {error.strerror}.")
            unreadable.append(entry)
    _warn_once_of_each_kind(notes)
    if faults:
        raise InputError(_describe_faults(list(dict.fromkeys(faults)), unreadable))
    return inputs


def path_for_log(path: Path, folder: Path) -> str:
    """Relative to the result folder, so that the two can move together; absolute only if typed so."""
    return str(path) if path.is_absolute() else os.path.relpath(path.resolve(), folder.resolve())


def logged_path(record: Record, folder: Path) -> Path:
    """Where the file of a log's record is to be found on this machine."""
    return (data_folder() if "url" in record else folder) / str(record["path"])


def _with_downloads(entries: list[FileEntry], config: Config) -> list[FileEntry]:
    """Fetch the files that the cache lacks. A dry run leaves their entries out instead."""
    missing = missing_downloads(config)
    if not missing:
        return entries
    if not config.dry_run:
        download_files(missing)
        return entries
    names = ", ".join(download.path.name for download in missing)
    note = f"a real run would first download these files, which this plan leaves out: {names}"
    warnings.warn(note, GraphWarning, stacklevel=1)
    return [entry for entry in entries if entry.download not in missing]


def _survey(
    entry: FileEntry, known: dict[tuple[str, str], Record], folder: Path
) -> tuple[Record, list[Note]]:
    """The file's record for the log, and the warnings of reading it."""
    path, notes = entry.path, list[Note]()
    if not path.is_file():
        raise InputError(f"{path} is not a regular file, and a sweep must read it more than once.")
    place = {"path": path_for_log(path, folder)}
    if entry.download:
        entry.download.verify()
        place = {"path": path.name, "url": entry.download.url}
    content, options = file_fingerprint(path), canonical_text(entry.options)
    if earlier := known.get((content, options)):
        graphs, read_as = earlier["graphs"], earlier["read_as"]
    else:
        with advice_in(entry.spell):
            reading = file_options(**entry.options)
            graphs = [[graph.n, graph.m, graph.integer] for graph in read(path, reading, warn=notes.append)]
        read_as = str(reading.read_as)
    return place | {"options": options, "content": content, "graphs": graphs, "read_as": read_as}, notes


def _warn_once_of_each_kind(notes: list[tuple[str, Note]]) -> None:
    """Show the first file's warning, and name the other files that have one like it."""
    by_kind: dict[Hashable, list[tuple[str, Note]]] = defaultdict(list)
    for name, note in notes:
        by_kind[note.kind].append((name, note))
    for alike in by_kind.values():
        first, *others = dict.fromkeys(name for name, _ in alike)
        # One file's own warnings, such as those of two readings of it, are all shown.
        text = f"{first}: {'; '.join(dict.fromkeys(note for name, note in alike if name == first))}"
        if others:
            more = f" and {len(others) - _MOST_NAMED:,} more" if others[_MOST_NAMED:] else ""
            text += f". Likewise in {', '.join(others[:_MOST_NAMED])}{more}."
        warnings.warn(text, GraphWarning, stacklevel=1)


def _describe_faults(faults: list[str], unreadable: list[FileEntry]) -> str:
    lines = faults
    if len(faults) > 1:
        lines = [f"{len(faults):,} inputs cannot be read:", *(f"- {fault}" for fault in faults)]
    if any(entry.is_from_glob for entry in unreadable):
        advice = (
            "An entry for one file overrides a glob, as in 'files=[d/*, {path: d/notes.txt, skip: true}]'."
        )
        lines = [*lines, advice]
    return "\n".join(lines)


def _names(paths: list[Path], folder_index: FolderIndex) -> dict[Path, str]:
    """Each file's name, with as many of its folders as tell it from the others, also from earlier runs'."""
    logged = {
        record["file"]: logged_path(record, folder_index.folder).resolve() for record in folder_index.files
    }
    names = {path: name for name, path in logged.items() if path.exists()}
    taken = set(names.values())
    for typed in paths:
        if (path := typed.resolve()) not in names:
            parts = Path(os.path.abspath(typed)).parts
            candidates = ("/".join(parts[-count:]) for count in range(1, len(parts) + 1))
            names[path] = next((name for name in candidates if name not in taken), str(path))
            taken.add(names[path])
    return names
