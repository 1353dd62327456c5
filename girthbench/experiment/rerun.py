"""From a folder's log back to the runs that would make its current trials again."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from girthbench.discovery import find_plugin, load_plugins
from girthbench.errors import InputError
from girthbench.experiment.code.copies import has_copy, using_copy
from girthbench.experiment.code.fingerprint import Fingerprint, file_fingerprint
from girthbench.experiment.code.upgrades import has_same_own_code
from girthbench.experiment.config import as_list
from girthbench.experiment.planning.files import logged_path
from girthbench.experiment.replay import logged_plugins
from girthbench.plugins import is_built_in
from girthbench.store.ids import Ingredient, parameters_in
from girthbench.store.index import FolderIndex, LoggedRun, TrialEntry


@dataclass(frozen=True)
class Rerun:
    """A logged run, or the shards of one, with those of its trials that are still current."""

    run: LoggedRun
    entries: list[TrialEntry]


def reruns(index: FolderIndex) -> list[Rerun]:
    """Oldest first."""
    by_run: dict[LoggedRun, list[TrialEntry]] = {run: [] for run in index.runs_in_order()}
    for entry in index.trials():
        by_run[entry.run].append(entry)
    found: dict[str, Rerun] = {}
    for run, entries in by_run.items():
        if entries:
            key = str((_whole_grid(run), run.code, run.header.get("copy")))
            found.setdefault(key, Rerun(run, [])).entries.extend(entries)
    return list(found.values())


def keys_of(rerun: Rerun, index: FolderIndex, problems: list[str]) -> dict[str, Any]:
    """The run's config, without the entries that have no trial left. Lost inputs are added to `problems`."""
    keys, trials = _whole_grid(rerun.run), [entry.trial for entry in rerun.entries]
    algorithms, listed = {trial.variant.algorithm for trial in trials}, as_list(keys["algorithms"])
    if "all" in listed:  # which may mean more of them by now
        listed += sorted(algorithms)
    files = []
    read = {(trial.graph.family, trial.graph.family_params) for trial in trials if trial.graph.is_file}
    # Short names first, since a file is named with as few folders as tell it from those before it.
    for name, options in sorted(read, key=lambda file: (file[0].count("/"), file)):
        if place := _place_of(name, as_list(keys["files"]), index):
            files.append(place | {"directed": False} | parameters_in(options))
        else:
            problems.append(f"the input {name} is missing or has changed. Put it in the working folder.")
    families = _named(as_list(keys["families"]), {trial.graph.family for trial in trials})
    return keys | {"algorithms": _named(listed, algorithms), "families": families, "files": files}


@contextmanager
def using_code(rerun: Rerun, index: FolderIndex) -> Iterator[list[Path]]:
    """Load and give the run's plugin files: the folder's copies, or in an older folder the originals."""
    run = rerun.run
    with ExitStack() as cleanup:
        if has_copy(index.folder, run.header):
            files = cleanup.enter_context(using_copy(index.folder, run.header))
        else:
            load_plugins(files := logged_plugins(index.folder, run))
        for ingredient in {one for entry in rerun.entries for one in entry.trial.ingredients}:
            _require_logged_code(ingredient, run)
        yield files


def _require_logged_code(ingredient: Ingredient, run: LoggedRun) -> None:
    """Other code under the same name, such as a newer built-in plugin, would be taken for the user's."""
    declared = run.declared.get(ingredient, {})
    if not declared.get("parts"):  # nothing of the user's
        return
    plugin = None
    with suppress(InputError):
        plugin = find_plugin(*ingredient)
    if plugin is None or is_built_in(plugin):
        raise InputError(f"the folder has no code for {ingredient} that this Python can load.")
    if not declared.get("in_place") and not has_same_own_code(run, ingredient, Fingerprint(plugin)):
        raise InputError(f"{ingredient} has been edited since, and the folder lacks the code as it was.")


def _whole_grid(run: LoggedRun) -> dict[str, Any]:
    return dict(yaml.safe_load(run.header["config"])) | {"shard": 0, "shards": 1, "retry": []}


def _named(entries: list[Any], names: set[str]) -> list[Any]:
    return [entry for entry in entries if (entry["name"] if isinstance(entry, dict) else entry) in names]


def _place_of(name: str, entries: list[Any], index: FolderIndex) -> dict[str, Any] | None:
    """A logged input's url, or a path at which it has the same content."""
    records = [record for record in index.files if record["file"] == name]
    urls = {record["url"] for record in records if "url" in record}
    for entry in entries:
        if isinstance(entry, dict) and entry.get("url") in urls:
            return {"url": entry["url"], "sha256": entry["sha256"]}
    for path in (*(logged_path(record, index.folder) for record in records), Path(name)):
        if path.is_file() and file_fingerprint(path) == index.code[Ingredient("file", name)]:
            return {"path": path}
    return None
