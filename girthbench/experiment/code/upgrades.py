"""Keep rows across an upgrade: find the logged fingerprints that stand for the same code as today's."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, zip_longest

from girthbench.discovery import find_plugin
from girthbench.errors import InputError
from girthbench.experiment.code.fingerprint import Fingerprint
from girthbench.experiment.code.first_release import matches_first_release
from girthbench.experiment.code.packing import WorkerCode
from girthbench.experiment.environment import is_other_release
from girthbench.experiment.graph_worker import GraphWorker, build_request, trial_server
from girthbench.isolation.protocol import Limits
from girthbench.plugins import is_built_in
from girthbench.store.ids import Ingredient
from girthbench.store.index import FolderIndex, GraphEntry, LoggedRun
from girthbench.store.jsonl import Record

# How much is built again to see that the graphs are the same: some seconds' worth.
_MOST_GRAPHS = 2000
_MOST_EDGES = 20_000_000


@dataclass
class CarryOver:
    """The ingredients whose rows are kept although their fingerprint is new."""

    earlier: dict[Ingredient, str]  # the fingerprint that those rows have
    other_graphs: set[Ingredient]  # those that are not kept, since their graphs come out differently


def carry_over(
    index: FolderIndex, fingerprints: Mapping[Ingredient, Fingerprint], code: WorkerCode, limits: Limits
) -> CarryOver:
    """A user's algorithm is kept. So is a family or a weight model, if its graphs come out the same."""
    earlier = {}
    for ingredient, now in fingerprints.items():
        if run := _predecessor(index, ingredient, now):
            earlier[ingredient] = run.code[ingredient]
    doubtful = {one for one in earlier if one.kind != "algorithm" and fingerprints[one].uses_built_ins}
    if not doubtful:
        return CarryOver(earlier, set())
    today = {ingredient: str(now) for ingredient, now in fingerprints.items()}
    graphs = [
        entry
        for entry in index.graphs(index.code | today | earlier)
        if doubtful.intersection(entry.spec.ingredients)
        and all(one in fingerprints or _is_shipped(one) for one in entry.spec.ingredients)
    ]
    changed = _culprits(_rebuild(graphs, code, limits)) & doubtful
    return CarryOver({one: logged for one, logged in earlier.items() if one not in changed}, changed)


def has_same_own_code(run: LoggedRun, ingredient: Ingredient, now: Fingerprint) -> bool:
    """Whether the user's half of the fingerprint is as it was in that run."""
    if own := run.declared[ingredient].get("own"):
        return bool(own == now.own)
    return matches_first_release(now.plugin, run.code[ingredient])


def _predecessor(index: FolderIndex, ingredient: Ingredient, now: Fingerprint) -> LoggedRun | None:
    """The latest run whose code for this ingredient differs from today's by an upgrade alone."""
    runs = [run for run in index.runs_in_order() if ingredient in run.code]
    if any(run.code[ingredient] == str(now) for run in runs):
        # Today's code has rows already. Only a hash of another form can still stand for the same code.
        runs = [run for run in runs if "own" not in run.declared[ingredient] and not is_built_in(now.plugin)]
    by_fingerprint = {run.code[ingredient]: run for run in runs}
    latest_first = sorted(by_fingerprint.values(), key=lambda run: run.order, reverse=True)
    run = next((run for run in latest_first if has_same_own_code(run, ingredient, now)), None)
    if run is None or run.code[ingredient] in index.lineage(ingredient, str(now)):
        return None
    # A file that a user added to algorithms/ counts as built in, unless it was matched by its whole text.
    if ingredient.kind == "algorithm" and is_built_in(now.plugin) and "own" in run.declared[ingredient]:
        return None
    return run if is_other_release(run.header["environment"]) else None


def _is_shipped(ingredient: Ingredient) -> bool:
    with suppress(InputError):
        return is_built_in(find_plugin(*ingredient))
    return False


def _rebuild(graphs: list[GraphEntry], code: WorkerCode, limits: Limits) -> dict[GraphEntry, bool]:
    """For each graph that was built again, whether it is the same."""
    verdicts: dict[GraphEntry, bool] = {}
    if graphs:
        with trial_server(code.files, [], code.set_up) as server:
            worker = GraphWorker(server)
            for entry in _sample(graphs):
                graph = build_request(entry.spec, None, entry.record["n"] + entry.record["m"], limits)
                built = worker.build(graph._replace(hash=entry.record["hash"]))
                if built["status"] not in ("timeout", "memory"):
                    verdicts[entry] = built["status"] == "ok" and _has_same_girth(entry.record, built)
    return verdicts


def _sample(graphs: list[GraphEntry]) -> Iterator[GraphEntry]:
    """The series take turns, from their smallest graph up. Each has at least one turn."""
    series = defaultdict(list)
    for entry in sorted(graphs, key=lambda entry: (entry.spec.seed, entry.record["m"], entry.spec.id)):
        series[entry.spec.series].append(entry)
    edges = 0
    for count, entry in enumerate(filter(None, chain.from_iterable(zip_longest(*series.values())))):
        if count < len(series) or (count < _MOST_GRAPHS and edges + entry.record["m"] <= _MOST_EDGES):
            edges += entry.record["m"]
            yield entry


def _has_same_girth(logged: Record, built: Record) -> bool:
    return logged.get("girth_source") != "family" or logged["girth"] == built["known_girth"]


def _culprits(verdicts: dict[GraphEntry, bool]) -> set[Ingredient]:
    """Of a changed graph's family and weight model, the one that has no unchanged graph; or else both."""
    unchanged = [entry.spec for entry, same in verdicts.items() if same]
    innocent = {one for spec in unchanged for one in spec.ingredients if one != ("family", spec.host)}
    changed = (set(entry.spec.ingredients) for entry, same in verdicts.items() if not same)
    return {one for suspects in changed for one in (suspects - innocent or suspects)}
