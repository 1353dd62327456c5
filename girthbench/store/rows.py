"""A result folder's current trials, as flat rows."""

import os
from pathlib import Path
from typing import Any

from girthbench.errors import InputError
from girthbench.store.declared import Declarations
from girthbench.store.index import FolderIndex, TrialEntry
from girthbench.store.jsonl import Record, is_result_folder

STATUSES = ("ok", "timeout", "memory", "error", "invalid", "violation", "skipped")
_AFTER_TIMEOUT = "a smaller size of this series timed out"

_MEASURED = ("seconds", "cpu_seconds", "repeats")


def open_index(folder: str | os.PathLike[str]) -> FolderIndex:
    path = Path(folder).expanduser()
    if not is_result_folder(path):
        reason = "it has no log/ with a girthbench log" if path.exists() else "it does not exist"
        raise InputError(f"{folder} is not a result folder: {reason}.")
    return FolderIndex(path)


def read_trials(folder: str | os.PathLike[str], superseded: bool = False) -> list[dict[str, Any]]:
    return trial_rows(open_index(folder), superseded)


def trial_rows(index: FolderIndex, superseded: bool = False) -> list[dict[str, Any]]:
    """One row for each current trial, in an order that does not depend on how the experiment was run.

    With `superseded`, the rows of earlier code follow, oldest first.
    """
    current = sorted(index.trials(), key=_place)
    earlier = list(index.superseded_trials()) if superseded else []
    earlier.sort(key=lambda entry: (entry.run.order, _place(entry)))
    entries = [*current, *earlier]
    rows = [_row(entry, _counts_as_skipped(index, entry)) for entry in current]
    rows += [_row(entry, "after_timeout" in entry.record) for entry in earlier]
    extra = sorted({name for _, details in rows for name in details})
    declared = Declarations(index).columns(entries)
    is_refuted = [*_refuted(current), *_refuted(entries)[len(current) :]]
    for place, (entry, (row, details)) in enumerate(zip(entries, rows, strict=True)):
        row.update(declared[place])
        if superseded:
            row.update(superseded=place >= len(current), run=entry.run.order[0])
        if is_refuted[place]:
            row.update(girth=None, ratio=None, girth_source="refuted")
        row.update({f"detail_{name}" if name in row else name: details.get(name) for name in extra})
    return [row for row, _ in rows]


def _refuted(entries: list[TrialEntry]) -> list[bool]:
    """For each entry, whether one of them found a cycle lighter than the girth of its graph."""
    graphs = {entry.graph.spec.id for entry in entries if "refutes_girth" in entry.record}
    return [entry.graph.spec.id in graphs for entry in entries]


def _counts_as_skipped(index: FolderIndex, entry: TrialEntry) -> bool:
    # A second worker or shard may start a larger size before a smaller one has timed out.
    return "after_timeout" in entry.record or (
        entry.status == "timeout" and any(index.timeouts_below(entry.trial, entry.run.header["timeout"]))
    )


def _row(entry: TrialEntry, skipped: bool) -> tuple[dict[str, Any], dict[str, float]]:
    spec, variant, header = entry.trial.graph, entry.trial.variant, entry.run.header
    # Whether a skipped trial's graph was built is chance, so its row says nothing of the graph.
    outcome: Record = {"status": "skipped", "message": _AFTER_TIMEOUT} if skipped else entry.record
    graph = {} if skipped else entry.graph.record
    row = {
        "trial": entry.record["trial"],
        "family": spec.family,
        "family_params": spec.family_params,
        "weights": spec.weights,
        "zeros": spec.zeros,
        "n": graph.get("n", spec.size),
        "m": graph.get("m"),
        "M": spec.M,
        "epsilon": outcome.get("epsilon", variant.epsilon),
        "seed": entry.trial.seed,
        "algorithm": variant.algorithm,
        "params": variant.params,
        "status": outcome["status"],
        "message": outcome.get("message"),
        "girth": graph.get("girth"),
        "girth_source": graph.get("girth_source"),
        **{key: outcome.get(key) for key in ("weight", "ratio", "guarantee")},
        "declared_guarantee": entry.run.variants[variant.id][1].get("declared_guarantee"),
        **{key: outcome.get(key) for key in ("bound", *_MEASURED)},
        "prepare_seconds": graph.get("prepare_seconds"),
        "peak_mb": outcome.get("peak_mb"),
        "work": outcome.get("work"),
        "workers": header["workers"],
        "graph_hash": graph.get("hash"),
        "cpu": header["environment"]["cpu"],
        "clock": outcome.get("clock", "girthbench" if "seconds" in outcome else None),
        "convert_seconds": outcome.get("convert_seconds"),
        "directed": spec.directed,
        "disturbed": False if skipped else entry.disturbed,
        **{key: outcome.get(key) for key in ("failed_phase", "limit_seconds", "traceback")},
    }
    return row, outcome.get("details", {})


def _place(entry: TrialEntry) -> tuple[Any, ...]:
    spec, variant = entry.trial.graph, entry.trial.variant
    graph = spec.family, spec.family_params, spec.weights, spec.M or 0, spec.zeros, spec.directed
    return *graph, spec.size or 0, entry.trial.seed, variant.algorithm, variant.params, variant.epsilon or 0
