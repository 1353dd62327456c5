"""One run, from its config to its log. Nothing here prints."""

import json
import os
from collections.abc import Callable, Set
from dataclasses import asdict, replace
from pathlib import Path

from omegaconf import OmegaConf

from girthbench.discovery import find_algorithm
from girthbench.experiment.config import Config
from girthbench.experiment.environment import environment, requirements
from girthbench.experiment.planning.arguments import check_graphs, check_variants
from girthbench.experiment.planning.files import path_for_log
from girthbench.experiment.planning.plan import GraphTask, make_plan
from girthbench.experiment.resume import RunState
from girthbench.experiment.scheduler import Scheduler
from girthbench.store.ids import Trial, Variant, parameters_in
from girthbench.store.index import FolderIndex, TrialEntry
from girthbench.store.jsonl import FORMAT, VERSION, Record, require_ours
from girthbench.store.provenance import recorded_page
from girthbench.support.atomic import replacing


def plan_run(config: Config, only: Set[str] | None = None) -> tuple[RunState, list[GraphTask]]:
    """The run's state and the graphs with work left. Refuses a bad config, and writes nothing.

    With `only`, the grid is cut down to the trials with these ids.
    """
    folder = Path(config.out).expanduser()
    require_ours(folder)
    folder_index = FolderIndex(folder)
    plan = make_plan(config, folder_index, only)
    changes = plan.code.adopt(folder_index, plan.limits)
    state = RunState(plan, folder_index, changes)
    tasks = list(filter(state.needs_visit, plan.tasks))
    check_graphs(task.graph.spec for task in tasks)
    check_variants(trial.variant for task in tasks for trial in task.trials)
    return state, tasks


def other_trials(state: RunState) -> list[TrialEntry]:
    """The folder's current trials outside this run's grid. Of several shards, only the first looks."""
    plan, index = state.plan, state.folder_index
    if plan.config.shard > 0 or not index.runs:
        return []
    if plan.config.shards > 1:
        plan = make_plan(replace(plan.config, shards=1), index)
    planned = {trial.id for task in plan.tasks for trial in task.trials}
    return [entry for entry in index.trials() if entry.record["trial"] not in planned]


def changes_the_record(state: RunState) -> bool:
    """Whether the run has code, labels or words for the page that must be logged even if no trial is due."""
    return state.changes.must_be_logged or state.plan.config.page() != recorded_page(state.folder_index)


def carry_out(
    state: RunState, tasks: list[GraphTask], command: str, on_trial: Callable[[Trial, str], None]
) -> None:
    """Start a log file, then run the tasks and log them."""
    _start_log(state, command)
    try:
        if tasks:
            Scheduler(state, tasks, on_trial).run()
    finally:
        state.close()


def _start_log(state: RunState, command: str) -> None:
    """Record how the results are made: at the top of this run's log, and in files for people to read."""
    plan, folder = state.plan, state.folder_index.folder
    plugin_files = plan.code.for_workers.files
    machine = environment(command, plugin_files, plan.code.libraries())
    typed = {path.resolve(): path for path in plan.plugins}
    files = [typed.get(path) or Path(os.path.relpath(path)) for path in plugin_files]
    header = {
        "format": FORMAT,
        "version": VERSION,
        "sequence": state.folder_index.next_sequence(),
        **plan.code.header(state.changes),
        "plugins": [path_for_log(path, folder) for path in files],
        "workers": plan.config.workers,
        "timeout": plan.limits.seconds,
        "memory_mb": plan.limits.memory_mb,
        "config": OmegaConf.to_yaml(asdict(plan.config)),
        "page": plan.config.page(),
        "environment": machine,
    }
    log = state.open([header, *(file.record for file in plan.files), *map(_variant_record, plan.variants())])
    whole_grid = asdict(plan.config) | {"shard": 0, "shards": 1, "retry": []}
    _write_text(folder / "config.yaml", OmegaConf.to_yaml(whole_grid))
    _write_text(folder / "configs" / f"{log.stem}.yaml", header["config"])
    _write_text(folder / "environment.json", json.dumps(machine, indent=2) + "\n")
    runs = state.folder_index.runs_in_order()
    _write_text(folder / "requirements.txt", requirements([run.header["environment"] for run in runs]))
    plan.code.copy.write(folder)


def _variant_record(variant: Variant) -> Record:
    plugin = find_algorithm(variant.algorithm)
    guarantee = plugin.declared_guarantee(parameters_in(variant.params), variant.epsilon)
    return {"solver": variant.id, **variant.as_record(), "declared_guarantee": guarantee}


def _write_text(path: Path, text: str) -> None:
    path.parent.mkdir(exist_ok=True)
    with replacing(path) as temporary:
        temporary.write_text(text, "utf-8", "backslashreplace")
