"""Expand a config into trials, grouped by graph, refusing whatever is wrong with it before any work."""

import heapq
import math
from collections.abc import Sequence, Set
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

from girthbench.discovery import find_algorithm, load_plugins
from girthbench.errors import InputError
from girthbench.experiment.code import RunCode
from girthbench.experiment.config import MAX_TRIALS, Config, as_list
from girthbench.experiment.measure import declared_cost
from girthbench.experiment.planning.entries import (
    AlgorithmEntry,
    PlannedGraph,
    algorithm_entries,
    describe_idle_epsilon,
    family_entries,
)
from girthbench.experiment.planning.files import InputFile, input_files
from girthbench.isolation.protocol import Limits
from girthbench.store.ids import GraphSpec, Ingredient, Trial, Variant, parameters_in
from girthbench.store.index import FolderIndex
from girthbench.store.rows import STATUSES
from girthbench.support.checks import one_of
from girthbench.support.limits import machine_bytes

_LOG_BYTES_PER_TRIAL = 400


@dataclass(frozen=True)
class GraphTask:
    """One graph and the trials on it."""

    graph: PlannedGraph
    trials: list[Trial]
    path: Path | None = None


@dataclass(frozen=True)
class Plan:
    """All that one run is to do, whatever its folder holds already."""

    config: Config
    tasks: list[GraphTask]  # this shard's, smallest first, so that a timeout spares the larger ones
    code: RunCode
    plugins: list[Path]
    files: list[InputFile]
    limits: Limits
    largest_size: tuple[int, int]  # the most vertices and edges of a graph in any shard
    notes: list[str]  # on keys that have no effect

    def variants(self) -> list[Variant]:
        return list(dict.fromkeys(trial.variant for task in self.tasks for trial in task.trials))


def make_plan(config: Config, folder_index: FolderIndex, only: Set[str] | None = None) -> Plan:
    for status in as_list(config.retry):
        one_of("status", status, (*STATUSES, "disturbed"))
    plugins = config.plugin_paths()
    load_plugins(plugins)
    files = input_files(config, folder_index)
    tasks, notes = _all_tasks(config, files)
    if only is not None:
        cut = (replace(task, trials=[trial for trial in task.trials if trial.id in only]) for task in tasks)
        tasks = [task for task in cut if task.trials]
    tasks.sort(key=lambda task: (task.graph.n, task.graph.m))
    code = RunCode(
        _plugins_in(tasks), plugins, {Ingredient("file", file.name): file.record["content"] for file in files}
    )
    mine = _shard(tasks, config.shard, config.shards)
    largest = (
        max((task.graph.n for task in tasks), default=0),
        max((task.graph.m for task in tasks), default=0),
    )
    return Plan(config, mine, code, plugins, files, _limits(config), largest, notes)


def _limits(config: Config) -> Limits:
    share = max(int(0.9 * machine_bytes() / config.workers) // 10**6, 1)
    return Limits(config.timeout or math.inf, config.memory_mb or share)


def _all_tasks(config: Config, files: list[InputFile]) -> tuple[list[GraphTask], list[str]]:
    """The graphs with their trials, and the plan's notes."""
    algorithms, families = algorithm_entries(config), family_entries(config)
    if not algorithms or not (families or files or (config.dry_run and config.files)):
        raise InputError("there is nothing to run: give algorithms=, and families= or files=.")

    # A family's entry may replace the run's ε.
    grids = [(entry, algorithm_entries(replace(config, epsilon=entry.axes["epsilon"]))) for entry in families]
    generated = sum(entry.count() * _count(listed, not entry.may_be_real()) for entry, listed in grids)
    seeds = config.seed_values()
    seed_count = seeds.stop if isinstance(seeds, range) else len(seeds)  # len() overflows on a huge range
    read = sum(seed_count if len(file.graphs()) == 1 else len(file.graphs()) for file in files)
    _require_few_enough(generated * seed_count + read * _count(algorithms, False))

    met: list[tuple[AlgorithmEntry, bool]] = []  # each entry, and whether it meets integer weights

    def variants_of(listed: list[AlgorithmEntry], integer: bool) -> list[Variant]:
        met.extend((entry, integer) for entry in listed)
        return list(dict.fromkeys(variant for entry in listed for variant in entry.variants(integer)))

    # By spec, since two entries, or two values of n, may come to the same graph.
    tasks: dict[GraphSpec, GraphTask] = {}
    for entry, listed in grids:
        variants = cache(partial(variants_of, listed))
        for graph in entry.graphs(seeds):
            trials = [Trial(graph.spec, variant, graph.spec.seed) for variant in variants(graph.integer)]
            if graph.spec in tasks:
                trials = list(dict.fromkeys([*tasks[graph.spec].trials, *trials]))
            tasks[graph.spec] = GraphTask(graph, trials)
    variants = cache(partial(variants_of, algorithms))
    for file in files:
        graphs = file.graphs()
        for graph in graphs:
            trials = _file_trials(graph.spec, variants(graph.integer), seeds if len(graphs) == 1 else [0])
            tasks[graph.spec] = GraphTask(graph, trials, file.path)
    return list(tasks.values()), describe_idle_epsilon(met)


def _count(algorithms: list[AlgorithmEntry], integer: bool) -> int:
    return sum(entry.count(integer) for entry in algorithms)


def _file_trials(spec: GraphSpec, variants: list[Variant], seeds: Sequence[int]) -> list[Trial]:
    """A file's graph is the same for every seed, so only algorithms that take a seed are repeated."""
    return [
        Trial(spec, variant, spec.seed + seed)
        for variant in variants
        for seed in (seeds if "seed" in find_algorithm(variant.algorithm).arguments else [0])
    ]


def _require_few_enough(trials: int) -> None:
    if trials > MAX_TRIALS:
        raise InputError(
            f"this grid has up to {trials:,} trials, whose log would take about "
            f"{trials * _LOG_BYTES_PER_TRIAL // 10**6:,} MB; the limit is {MAX_TRIALS:,} trials. "
            "Use fewer seeds, or shorter lists."
        )


def _plugins_in(tasks: list[GraphTask]) -> set[Ingredient]:
    algorithms = {trial.variant.ingredient for task in tasks for trial in task.trials}
    return algorithms | {one for task in tasks for one in task.graph.spec.ingredients if one.is_plugin}


def _shard(tasks: list[GraphTask], shard: int, shards: int) -> list[GraphTask]:
    """Deal the costliest graphs first, each to the shard with least so far. The log plays no part."""
    if shards == 1:
        return tasks
    costs = [expected_cost(task) for task in tasks]
    loads = [(0.0, number) for number in range(shards)]
    mine = []
    for index in sorted(range(len(tasks)), key=lambda index: -costs[index]):
        load, number = loads[0]
        heapq.heapreplace(loads, (load + costs[index], number))
        if number == shard:
            mine.append(index)
    return [tasks[index] for index in sorted(mine)]


def expected_cost(task: GraphTask) -> float:
    return sum(_variant_cost(trial.variant, task.graph.n, task.graph.m) for trial in task.trials)


@cache
def _variant_cost(variant: Variant, n: int, m: int) -> float:
    """The declared bound, or nm; and the reading of the graph, so that no cost is 0."""
    declared = declared_cost(find_algorithm(variant.algorithm), n, m, parameters_in(variant.params))
    return (n * m if declared is None else declared) + n + m + 1
