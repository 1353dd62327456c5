"""A multirun: check every job here, so that no mistake waits in a queue, then hand them to the launcher."""

import math
import secrets
from dataclasses import replace
from functools import partial
from pathlib import Path

from hydra.core.override_parser.types import Override, ValueType
from hydra.types import RunMode

from girthbench import runner
from girthbench.compose import slurm
from girthbench.compose.internals import BasicSweeper, Hydra, resolving
from girthbench.compose.jobs import check_job, run_job, unpack_outcomes, using_folders
from girthbench.compose.loader import Loader
from girthbench.compose.overrides import list_values, parse_words
from girthbench.compose.precedence import UNDER_OUT
from girthbench.compose.values import quote, raw_value, to_config
from girthbench.errors import InputError
from girthbench.experiment.config import Config
from girthbench.experiment.planning.downloads import missing_downloads
from girthbench.experiment.planning.plan import Plan
from girthbench.experiment.run import other_trials, plan_run
from girthbench.report.wording import counted
from girthbench.runner import Outcome
from girthbench.runner.status import describe_others, say
from girthbench.store.index import TrialEntry

MAX_JOBS = 10_000


def sweep(loader: Loader, typed: dict[str, Override], command: str) -> list[Outcome]:
    typed = _spare_downloads(loader, typed | parse_words(["hydra.mode=MULTIRUN"], [], loader))
    lines = [str(override.input_line) for override in typed.values()]
    master = loader.load(lines, RunMode.MULTIRUN)
    if "hydra.run.dir" in typed:
        raise InputError("hydra.run.dir applies only without -m. The result folder is set with out=.")
    if (sweeper := master.hydra.runtime.choices["hydra/sweeper"]) != "basic":
        raise InputError(f"hydra/sweeper={sweeper} cannot apply: a job returns no number to optimise.")
    words = [f"{key}={value}" for key, value in (master.hydra.sweeper.params or {}).items()]
    overrides = parse_words(words, [], loader) | typed
    lines = [str(override.input_line) for override in overrides.values()]

    jobs = _list_jobs(list(overrides.values()))

    def config_of(number: int) -> Config:
        composed = loader.load(jobs[number])
        config = check_job(composed, number)
        loader.keep_times(composed)
        return config

    # One shard stands for all that share its grid.
    grids = {tuple(word for word in job if not word.startswith("shard=")): n for n, job in enumerate(jobs)}
    configs = [config_of(number) for number in grids.values()]
    plans = _plan_jobs(configs)
    if all(config.dry_run for config in configs):
        return [runner.run(config_of(number), command, is_in_sweep=True) for number in range(len(jobs))]
    lines.append("hydra.sweeper.params=null")  # they are among the lines now
    lines += slurm.launcher_overrides(master, plans, len(jobs))
    if raw_value(master.hydra.sweep, "dir") == UNDER_OUT:
        folder = str(Path(configs[0].out).expanduser() / "launcher" / secrets.token_hex(4))
    else:
        with resolving(master):
            folder = str(Path(master.hydra.sweep.dir).expanduser())
    lines.append(f"hydra.sweep.dir={quote(folder)}")
    with using_folders(configs, master.hydra, is_sweep=True), slurm.explaining_failures():
        say(f"Launching {counted(len(jobs), 'job')}; the launcher keeps its files in {folder}.")
        hydra = Hydra("girthbench", loader)
        with slurm.submitting(master.hydra.launcher):
            batches = hydra.multirun(loader.config_name, partial(run_job, command), lines, False)
    return unpack_outcomes(job for batch in batches for job in batch)


def _plan_jobs(configs: list[Config]) -> list[Plan]:
    """Check each grid, and say once for each folder what it holds outside all of them."""
    plans = []
    others: dict[str, dict[str, TrialEntry]] = {}
    for config in configs:
        state, _ = plan_run(replace(config, shard=0, shards=1))
        plans.append(state.plan)
        outside = {entry.record["trial"]: entry for entry in other_trials(state)}
        so_far = others.get(config.out, outside)
        others[config.out] = {trial: entry for trial, entry in so_far.items() if trial in outside}
    for folder, entries in others.items():
        if entries:
            say("\n".join(describe_others(list(entries.values()), folder)))
    return plans


def _list_jobs(overrides: list[Override]) -> list[list[str]]:
    counts = (len(list_values(each, MAX_JOBS + 1)) for each in overrides if each.is_sweep_override())
    if math.prod(counts) > MAX_JOBS:
        raise InputError(f"this is more than {MAX_JOBS:,} jobs. Sweep with lists, and split with shards=.")
    return BasicSweeper.split_arguments(overrides, None)[0]


def _spare_downloads(loader: Loader, typed: dict[str, Override]) -> dict[str, Override]:
    """An experiment that is not asked for by name starts no download."""
    chosen = typed.get("experiment")
    if not chosen or chosen.value_type != ValueType.GLOB_CHOICE_SWEEP:
        return typed
    kept = []
    for name in list_values(chosen, MAX_JOBS):
        config = to_config(loader.load([f"experiment={name}"]))
        if "files" not in typed and missing_downloads(config):
            say(f"note: {name} is left out, since its files are not downloaded; experiment={name} gets them.")
        else:
            kept.append(name)
    if not kept:
        raise InputError(f"{chosen.input_line} leaves nothing to run.")
    return typed | parse_words([f"experiment={','.join(kept)}"], [], loader)
