"""Everything that a folder's log says, and which of it is current."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from girthbench.store.first_release import NO_OWN_CODE, with_declarations
from girthbench.store.ids import GraphSpec, Ingredient, Trial, Variant
from girthbench.store.jsonl import FORMAT, Record, Tail, log_files
from girthbench.store.older_logs import was_disturbed, with_host


@dataclass(eq=False)
class LoggedRun:
    """One log file."""

    header: Record
    order: tuple[int, str]  # a run's sequence number is above all that it saw, so clocks need not agree
    code: dict[Ingredient, str]  # the fingerprints
    declared: dict[Ingredient, Record]  # each plugin's label, defaults and the parts of its fingerprint
    watches_hosts: bool  # whether `code` covers the families that other families build on
    graphs: dict[str, "GraphEntry"] = field(default_factory=dict)
    variants: dict[str, tuple[Variant, Record]] = field(default_factory=dict)

    @classmethod
    def from_header(cls, logged: Record, path: Path) -> "LoggedRun":
        header = with_declarations(logged)
        code = {Ingredient.from_log(text): value for text, value in header["code"].items()}
        declared = {Ingredient.from_log(text): value for text, value in header["declared"].items()}
        return cls(header, (header["sequence"], path.name), code, declared, header.get("watches_hosts", True))


@dataclass(eq=False, slots=True)
class GraphEntry:
    """A graph's line in a log file."""

    spec: GraphSpec
    record: Record
    run: LoggedRun

    @property
    def built(self) -> bool:
        return "hash" in self.record


@dataclass(eq=False, slots=True)
class TrialEntry:
    """A trial's line in a log file."""

    trial: Trial
    record: Record
    graph: GraphEntry  # the graph and girth that it was judged by

    @property
    def run(self) -> LoggedRun:
        return self.graph.run

    @property
    def status(self) -> str:
        return str(self.record["status"])

    @property
    def cut_short(self) -> bool:
        return self.status in ("timeout", "memory") or "after_timeout" in self.record

    @property
    def disturbed(self) -> bool | None:
        """Whether it waited for a processor. None if its log cannot tell that from sleeping."""
        if "disturbed" in self.record:
            return bool(self.record["disturbed"])
        declared = self.run.declared.get(self.trial.variant.ingredient, {})
        return was_disturbed(self.record, is_built_in=declared.get("own") == NO_OWN_CODE)

    def __str__(self) -> str:
        spec = self.trial.graph
        n = self.graph.record.get("n", spec.size)
        return f"{self.trial.variant} on {spec.describe_setting()} n={n} seed={self.trial.seed}"


class FolderIndex:
    """The records of a folder's log, by graph and by trial.

    A record is current if it was made by the code in `code`: by default, that of the latest runs.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.runs: dict[Path, LoggedRun] = {}
        self.files: list[Record] = []
        self._tails: dict[Path, Tail | None] = {}
        self._graphs: dict[str, list[GraphEntry]] = defaultdict(list)
        self._trials: dict[str, list[TrialEntry]] = defaultdict(list)
        self._timeouts: dict[tuple[object, ...], list[TrialEntry]] = defaultdict(list)
        self._continued: dict[tuple[Ingredient, str | None], set[str]] = {}
        self._first_watched: dict[Ingredient, str] = {}
        self.refresh()
        self.code: dict[Ingredient, str] = {}
        for run in self.runs_in_order():
            self.code |= run.code
            if run.watches_hosts:
                self._first_watched = run.code | self._first_watched

    def refresh(self) -> None:
        """Take in what other runs have logged meanwhile."""
        for path in log_files(self.folder):
            if tail := self._tails.setdefault(path, Tail(path)):
                for record in tail.records():
                    self._add(path, record)

    def add_own(self, path: Path, record: Record) -> None:
        """Take in a record that this process wrote, and never read its file back."""
        self._tails[path] = None
        self._add(path, {key: value for key, value in record.items() if value is not None})

    def runs_in_order(self) -> list[LoggedRun]:
        return sorted(self.runs.values(), key=lambda run: run.order)

    def next_sequence(self) -> int:
        return 1 + max((run.order[0] for run in self.runs.values()), default=0)

    def adopt(self, code: Mapping[Ingredient, str], earlier: Mapping[Ingredient, str]) -> None:
        """Make these fingerprints the current ones. The rows of those in `earlier` stay current."""
        self.code |= code
        for ingredient, fingerprint in earlier.items():
            self._link(ingredient, code[ingredient], fingerprint)
        self._first_watched = {**code, **self._first_watched}

    def lineage(self, ingredient: Ingredient, fingerprint: str | None) -> set[str | None]:
        """The fingerprint, and the earlier ones whose rows it has taken over in an upgrade."""
        found, pending = {fingerprint}, [fingerprint]
        while pending:
            new = self._continued.get((ingredient, pending.pop()), set()) - found
            found |= new
            pending += new
        return found

    def graph(self, spec: GraphSpec) -> GraphEntry | None:
        """A graph's latest current record. One with the girth wins over a later one that ran out of time."""
        logged = self._graphs.get(spec.id, ())
        entries = [
            entry for entry in logged if entry.built and self._is_of(entry, spec.ingredients, self.code)
        ]
        if len(entries) > 1:
            entries.sort(key=lambda entry: entry.run.order)
            entries = [entry for entry in entries if _agree(entry, entries[-1], "hash", "oracle")]
            entries.sort(key=lambda entry: "girth" in entry.record)
        return entries[-1] if entries else None

    def graphs(self, code: Mapping[Ingredient, str]) -> Iterator[GraphEntry]:
        """The latest record of each graph that was built by this code."""
        for logged in self._graphs.values():
            if entries := [e for e in logged if e.built and self._is_of(e, e.spec.ingredients, code)]:
                yield max(entries, key=lambda entry: entry.run.order)

    def trial(self, trial_id: str) -> TrialEntry | None:
        entries = [entry for entry in self._trials.get(trial_id, ()) if self._is_current(entry)]
        return _best(entries) if entries else None

    def trials(self) -> Iterator[TrialEntry]:
        return (entry for trial_id in self._trials if (entry := self.trial(trial_id)))

    def superseded_trials(self) -> Iterator[TrialEntry]:
        """A trial's outcome under each earlier version of its code and its graph."""
        for logged in self._trials.values():
            versions = defaultdict(list)
            for entry in (entry for entry in logged if not self._is_current(entry)):
                code = map(entry.run.code.get, entry.trial.ingredients)
                versions[(*code, entry.graph.record.get("hash"))].append(entry)
            yield from map(_best, versions.values())

    def outdated_ingredients(self, entry: TrialEntry) -> list[Ingredient]:
        return [one for one in entry.trial.ingredients if not self._is_of(entry.graph, (one,), self.code)]

    def timeouts_below(self, trial: Trial, timeout: float) -> Iterator[TrialEntry]:
        """The timeouts at smaller sizes of the trial's series that were given at least this long."""
        for entry in self._timeouts.get(trial.series, ()):
            is_smaller = (entry.trial.graph.size or 0) < (trial.graph.size or 0)
            if is_smaller and entry.run.header["timeout"] >= timeout and self.trial(entry.trial.id) is entry:
                yield entry

    def _is_of(
        self, graph: GraphEntry, ingredients: Iterable[Ingredient], code: Mapping[Ingredient, str]
    ) -> bool:
        """Whether the run that logged this graph had this code for these ingredients."""
        for ingredient in ingredients:
            logged, wanted = graph.run.code.get(ingredient), code.get(ingredient)
            if not graph.run.watches_hosts and ingredient == ("family", graph.spec.host):
                logged = self._first_watched.get(ingredient, wanted)
            if logged != wanted and logged not in self.lineage(ingredient, wanted):
                return False
        return True

    def _is_current(self, entry: TrialEntry) -> bool:
        if not self._is_of(entry.graph, entry.trial.ingredients, self.code):
            return False
        latest = self.graph(entry.trial.graph)
        if latest is None or not entry.graph.built:
            return True
        girth = entry.graph.record.get("girth")
        # Two searches may find different cycles of one weight, whose sums differ in the last bits.
        same_girth = girth is None or math.isclose(girth, latest.record.get("girth", math.nan), rel_tol=1e-12)
        return same_girth and _agree(entry.graph, latest, "hash")

    def _link(self, ingredient: Ingredient, fingerprint: str, earlier: str) -> None:
        self._continued.setdefault((ingredient, fingerprint), set()).add(earlier)

    def _add(self, path: Path, record: Record) -> None:
        if record.get("format") == FORMAT:
            run = self.runs[path] = LoggedRun.from_header(record, path)
            for ingredient, declared in run.declared.items():
                for earlier in declared.get("continues", ()):
                    self._link(ingredient, run.code[ingredient], earlier)
        elif path in self.runs:
            self._add_to_run(self.runs[path], record)

    def _add_to_run(self, run: LoggedRun, record: Record) -> None:
        if "trial" in record:
            # A trial whose graph or solver line is damaged counts as missing, and is run again.
            if record.get("graph") in run.graphs and record.get("solver") in run.variants:
                self._add_trial(record, run.graphs[record["graph"]], run.variants[record["solver"]][0])
        elif "graph" in record:
            spec = GraphSpec.from_record(with_host(record))
            entry = run.graphs[record["graph"]] = GraphEntry(spec, record, run)
            self._graphs[record["graph"]].append(entry)
        elif "solver" in record:
            run.variants[record["solver"]] = Variant.from_record(record), record
        elif "file" in record:
            self.files.append(record)

    def _add_trial(self, record: Record, graph: GraphEntry, variant: Variant) -> None:
        entry = TrialEntry(Trial(graph.spec, variant, record.get("seed", graph.spec.seed)), record, graph)
        self._trials[record["trial"]].append(entry)
        if entry.status == "timeout":
            self._timeouts[entry.trial.series].append(entry)


def _best(entries: list[TrialEntry]) -> TrialEntry:
    """The latest outcome, except that a finished trial wins over a later one that ran into a limit."""
    if len(entries) > 1:
        if any(entry.status == "ok" for entry in entries):
            entries = [entry for entry in entries if not entry.cut_short]
        entries.sort(key=lambda entry: ("girth" in entry.graph.record, entry.run.order))
    return entries[-1]


def _agree(one: GraphEntry, other: GraphEntry, *keys: str) -> bool:
    return all(one.record.get(key) == other.record.get(key) for key in keys)
