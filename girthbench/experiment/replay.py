"""Run logged trials again, and compare them with the log."""

import os
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any, NamedTuple

from girthbench.discovery import find_plugin, load_plugins
from girthbench.errors import InputError
from girthbench.experiment.code.copies import has_copy, register_function, using_copy
from girthbench.experiment.code.fingerprint import Fingerprint, file_fingerprint
from girthbench.experiment.code.packing import pack_plugins
from girthbench.experiment.code.upgrades import has_same_own_code
from girthbench.experiment.debugging import ThisProcess
from girthbench.experiment.graph_worker import GraphWorker, build_request, trial_server
from girthbench.experiment.measure import Solve
from girthbench.experiment.planning.files import logged_path
from girthbench.experiment.responder import Save
from girthbench.isolation.protocol import Limits
from girthbench.store.ids import Ingredient
from girthbench.store.index import FolderIndex, LoggedRun, TrialEntry
from girthbench.store.jsonl import Record
from girthbench.store.rows import open_index


class Replay(NamedTuple):
    """A trial that was run again, beside its log."""

    logged: TrialEntry
    outcome: Record
    changed_code: list[str]  # the ingredients that have been edited since
    upgraded_code: list[str]  # those of which only girthbench's part has changed
    copy: Path | None  # the folder's copy of the code, if that was run

    @property
    def comparisons(self) -> list[tuple[str, Any, Any]]:
        """Each fact that the log has, with its logged value and its value now."""
        logged = self.logged.record | {"hash": self.logged.graph.record.get("hash")}
        titles = {"hash": "graph", "status": "status", "cycle": "cycle", "weight": "weight", "work": "work"}
        if self.logged.cut_short:  # which depends on the machine
            del titles["status"]
        known = [key for key in titles if logged.get(key) is not None]
        return [(titles[key], logged[key], self.outcome.get(key)) for key in known]

    @property
    def matches(self) -> bool:
        return all(logged == now for _, logged, now in self.comparisons)

    def account(self) -> str:
        lines = [f"Trial {self.logged.record['trial']}: {self.logged}"]
        for what, logged, now in self.comparisons:
            verdict = f"matches  {now}" if logged == now else f"DIFFERS  {now}, logged {logged}"
            lines.append(f"  {what:<8}{verdict}")
        if self.outcome["status"] != "ok":
            lines.append(f"It ends in {self.outcome['status']}: {self.outcome['message']}")
        if trace := self.outcome.get("traceback"):
            lines.append(trace.rstrip())
        elif trace := self.logged.record.get("traceback"):
            lines += ["The logged trial ended so:", trace.rstrip()]
        if self.copy:
            lines.append(f"This ran the copy of the code in {self.copy}. To run another, use --plugin FILE.")
        if self.changed_code:
            lines.append(f"Edited since: {', '.join(self.changed_code)}.")
        if self.upgraded_code:
            lines.append(f"Built-in code has changed since for: {', '.join(self.upgraded_code)}.")
        if not self.matches:
            lines.append("Not reproduced.")
        elif not self.logged.cut_short:
            lines.append("Reproduced.")
        else:
            weight = f" Now its weight is {self.outcome['weight']}." if "weight" in self.outcome else ""
            lines.append(f"The logged trial did not finish, so there is no answer to compare.{weight}")
        return "\n".join(lines)


def replay_trials(
    folder: str | os.PathLike[str],
    trials: Iterable[str],
    plugins: Sequence[str] = (),
    file: str | None = None,
    save: str | None = None,
    debug: bool = False,
) -> list[Replay]:
    """Each trial runs in a worker, under the limits that it had. The start of an id is enough.

    `plugins` and `file` stand in for the logged paths, and `save` is where to write the graph. With `debug`,
    the trials run in this process, without limits.
    """
    folder_index = open_index(folder)
    current = {entry.record["trial"]: entry for entry in folder_index.trials()}
    entries = [_find(current, trial, folder_index.folder) for trial in trials]
    inputs = [_input_path(folder_index, entry, file) for entry in entries]
    with ExitStack() as cleanup:
        paths, copy = _load_code(folder_index.folder, entries, plugins, cleanup)
        needed = {ingredient: entry for entry in entries for ingredient in entry.trial.ingredients}
        fingerprints = {
            one: _fingerprint(one, entry, paths) for one, entry in needed.items() if one.is_plugin
        }
        if debug:
            worker: GraphWorker | ThisProcess = ThisProcess()
        else:
            files, set_up = pack_plugins(paths, fingerprints.values())
            names = sorted({entry.trial.variant.algorithm for entry in entries})
            worker = GraphWorker(cleanup.enter_context(trial_server(files, names, set_up)))
        return [
            Replay(entry, _rerun(worker, entry, path, save), *_changed_code(entry, path, fingerprints), copy)
            for entry, path in zip(entries, inputs, strict=True)
        ]


def _find(current: dict[str, TrialEntry], prefix: str, folder: Path) -> TrialEntry:
    found = [prefix] if prefix in current else [trial for trial in current if trial.startswith(prefix)]
    if len(found) != 1:
        problem = f"{len(found):,} trials begin with" if found else "there is no current trial"
        raise InputError(f"{problem} {prefix!r} in {folder}. The ids are in the first column of trials.csv.")
    return current[found[0]]


def _load_code(
    folder: Path, entries: list[TrialEntry], given: Sequence[str], cleanup: ExitStack
) -> tuple[list[Path], Path | None]:
    """Load the given files, else the logged ones, else the folder's copy. Returns the files, and the copy."""
    paths, copy = [Path(path).expanduser() for path in given], None
    runs = [] if given else dict.fromkeys(entry.run for entry in entries if _uses_own_code(entry))
    for run in runs:
        originals = logged_plugins(folder, run)
        is_in_place = any(declared.get("in_place") for declared in run.declared.values())
        if has_copy(folder, run.header) and (is_in_place or len(originals) < len(run.header["plugins"])):
            paths += cleanup.enter_context(using_copy(folder, run.header))
            copy = folder / run.header["copy"]["folder"]
        else:
            paths += originals
    load_plugins(paths)
    return paths, copy


def logged_plugins(folder: Path, run: LoggedRun) -> list[Path]:
    """Those that still exist; a trial that needs another says so when its plugin is looked up."""
    return [(folder / path).resolve() for path in run.header["plugins"] if (folder / path).is_file()]


def _uses_own_code(entry: TrialEntry) -> bool:
    declared = (entry.run.declared.get(one, {}) for one in entry.trial.ingredients if one.is_plugin)
    return any(said.get("parts") or "own" not in said for said in declared)  # 0.1 logged neither


def _input_path(folder_index: FolderIndex, entry: TrialEntry, given: str | None) -> Path | None:
    name = entry.trial.graph.family
    if not entry.trial.graph.is_file:
        return None
    logged = [
        logged_path(record, folder_index.folder)
        for record in reversed(folder_index.files)
        if record["file"] == name
    ]
    for path in [Path(given).expanduser()] if given else logged:
        if path.is_file():
            return path.resolve()
    raise InputError(f"the input {given or name} is not there any more; name it with --file.")


def _fingerprint(ingredient: Ingredient, entry: TrialEntry, paths: list[Path]) -> Fingerprint:
    if is_in_place := entry.run.declared.get(ingredient, {}).get("in_place"):
        register_function(ingredient, paths)
    try:
        plugin = find_plugin(*ingredient)
    except InputError as error:
        if not is_in_place:
            raise InputError(f"{error} If its file has moved, name it with --plugin.") from None
        raise InputError(
            f"{ingredient} was given to gb.run by a script or a notebook, and this Python finds no copy "
            "that it can load. Name the script with --plugin: it is imported, up to its first gb.run. If "
            "that does not define the function, copy it into a Python file with what it uses, and name that."
        ) from None
    return Fingerprint(plugin)


def _changed_code(
    entry: TrialEntry, path: Path | None, fingerprints: dict[Ingredient, Fingerprint]
) -> tuple[list[str], list[str]]:
    """The trial's ingredients that were edited, and those in which only girthbench's half has changed."""
    edited, upgraded = [], []
    for ingredient in entry.trial.ingredients:
        logged, now = entry.run.code.get(ingredient), fingerprints.get(ingredient)
        if logged is None or logged == (str(now) if now else path and file_fingerprint(path)):
            continue
        if now and entry.run.declared.get(ingredient, {}).get("in_place"):
            continue  # read from a file or a pickle, a script's function has another fingerprint
        if not (now and has_same_own_code(entry.run, ingredient, now)):
            edited.append(str(ingredient))
        elif now.uses_built_ins:
            upgraded.append(str(ingredient))
    return edited, upgraded


def _rerun(
    worker: GraphWorker | ThisProcess, entry: TrialEntry, path: Path | None, save: str | None
) -> Record:
    trial, facts = entry.trial, entry.graph.record
    limits = Limits(entry.run.header["timeout"], entry.run.header["memory_mb"])
    graph = build_request(trial.graph, path, facts.get("n", 0) + facts.get("m", 0), limits)
    built = worker.build(graph)
    if built["status"] != "ok":
        return built
    graph = graph._replace(hash=built["hash"])
    if save:
        saved = worker.ask_about(graph, Save(Path(save).expanduser().resolve()), graph.limits)
        if saved["status"] != "ok":
            raise InputError(f"cannot write {save}: {saved['message']}")
    # The logged girth says nothing about another graph.
    girth = facts.get("girth") if graph.hash == facts.get("hash") else None
    outcome = worker.ask_about(graph, Solve(trial.variant, trial.seed, girth, 1, limits), limits)
    return outcome | {"hash": graph.hash}
