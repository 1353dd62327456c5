"""One run's view of its result folder: what is still due, and the recording of what gets done."""

import threading
import time
from pathlib import Path

from girthbench.experiment.code.changes import Changes
from girthbench.experiment.config import as_list
from girthbench.experiment.measure import ORACLE
from girthbench.experiment.planning.plan import GraphTask, Plan
from girthbench.store.ids import GraphSpec, Trial
from girthbench.store.index import FolderIndex, TrialEntry
from girthbench.store.jsonl import Record, Writer

_GIRTH_KEYS = ("girth", "girth_source", "girth_message", "girth_limit", "oracle")
_REFRESH_SECONDS = 1.0


class RunState:
    """A run's plan together with its folder's log. Safe to use from several threads."""

    def __init__(self, plan: Plan, folder_index: FolderIndex, changes: Changes) -> None:
        self.plan, self.folder_index, self.changes = plan, folder_index, changes
        self._earlier_runs = set(folder_index.runs.values())
        self._retry = as_list(plan.config.retry)
        self._lock = threading.RLock()
        self._refreshed = time.monotonic()

    def due(self, task: GraphTask) -> list[Trial]:
        with self._lock:
            return [trial for trial in task.trials if self._is_due(trial)]

    def needs_visit(self, task: GraphTask) -> bool:
        with self._lock:
            return any(map(self._is_due, task.trials)) or self.girth_is_due(task.graph.spec)

    def is_blocked(self, trial: Trial) -> bool:
        with self._lock:
            timeouts = self.folder_index.timeouts_below(trial, self.plan.limits.seconds)
            return any(not self._is_retried(entry) for entry in timeouts)

    def girth_is_due(self, spec: GraphSpec) -> bool:
        """Whether a logged graph's girth came from other code, or was missed under a lower limit."""
        with self._lock:
            entry = self.folder_index.graph(spec)
        if entry is None or "oracle" not in entry.record:
            return False
        source = entry.record["girth_source"]
        return (
            entry.record["oracle"] != self.plan.code.oracle
            or (source in self._retry and entry.run in self._earlier_runs)
            or self.limit_behind(source) > entry.record.get("girth_limit", 0)
        )

    def logged_girth(self, spec: GraphSpec, graph_hash: str) -> Record | None:
        with self._lock:
            entry = self.folder_index.graph(spec)
            if entry is None or entry.record["hash"] != graph_hash or self.girth_is_due(spec):
                return None
            return {key: entry.record.get(key) for key in _GIRTH_KEYS}

    def limit_behind(self, status: str) -> float:
        """This run's limit of the kind that causes `status`; 0 if none does."""
        return {"timeout": self.plan.limits.seconds, "memory": self.plan.limits.memory_mb}.get(status, 0)

    def catch_up(self) -> None:
        """Learn of other shards' timeouts, and of what another run has finished."""
        with self._lock:
            if time.monotonic() - self._refreshed > _REFRESH_SECONDS:
                self.folder_index.refresh()
                self._refreshed = time.monotonic()

    def open(self, records: list[Record]) -> Path:
        """Start this run's log file with these records, the first being its header, and return its path."""
        self._writer = Writer(self.folder_index.folder, records[0]["sequence"])
        for record in records:
            self._write(record)
        return self._writer.path

    def close(self) -> None:
        with self._lock:
            self._writer.close()

    def add_graph(self, spec: GraphSpec, facts: Record) -> None:
        self._write({"graph": spec.id, **spec.as_record(), "host": spec.host, **facts})

    def add_trial(self, trial: Trial, outcome: Record) -> None:
        names = {"trial": trial.id, "graph": trial.graph.id, "solver": trial.variant.id}
        self._write(names | {"seed": None if trial.seed == trial.graph.seed else trial.seed} | outcome)

    def oracle_faults(self) -> list[str]:
        entries = (self.folder_index.graph(task.graph.spec) for task in self.plan.tasks)
        return [
            f"{ORACLE} failed to give the girth of {entry.spec.family} n={entry.record['n']} "
            f"seed={entry.spec.seed}: {entry.record['girth_message']}"
            for entry in entries
            if entry and entry.record["girth_source"] == "error"
        ]

    def outcomes(self) -> list[TrialEntry]:
        """Those of the plan's trials, from this run or an earlier one."""
        entries = (self.folder_index.trial(trial.id) for task in self.plan.tasks for trial in task.trials)
        return [entry for entry in entries if entry]

    def _is_due(self, trial: Trial) -> bool:
        entry = self.folder_index.trial(trial.id)
        if entry is None:
            return True
        if "after_timeout" in entry.record:
            return not self.is_blocked(trial)
        if self._is_retried(entry):
            return True
        if entry.status in ("timeout", "memory"):
            limit = entry.run.header["timeout" if entry.status == "timeout" else "memory_mb"]
            return bool(self.limit_behind(entry.status) > limit)
        latest = self.folder_index.graph(trial.graph)
        return latest is not None and "girth" in latest.record and "girth" not in entry.graph.record

    def _is_retried(self, entry: TrialEntry) -> bool:
        is_asked = entry.status in self._retry or ("disturbed" in self._retry and bool(entry.disturbed))
        return is_asked and entry.run in self._earlier_runs

    def _write(self, record: Record) -> None:
        with self._lock:
            self._writer.write(record)
            self.folder_index.add_own(self._writer.path, record)
