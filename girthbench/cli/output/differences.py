"""What `girthbench compare` prints."""

import math
import warnings
from pathlib import Path
from typing import Any

import pandas as pd

from girthbench.analysis.comparison import FolderDifference, compare
from girthbench.analysis.parameters import plain_number
from girthbench.analysis.series import WRONG
from girthbench.cli.output.console import show, write
from girthbench.errors import InputError
from girthbench.report import wording
from girthbench.store.loading import load_results
from girthbench.store.provenance import recorded_environment
from girthbench.support.text import printable

_MOST_CHANGES = 20


def print_comparison(folder_a: str | Path, folder_b: str | Path) -> None:
    a, b = load_results(folder_a), load_results(folder_b)
    comparison = compare(a, b)
    if not comparison.paired:
        raise InputError(
            f"{folder_a} and {folder_b} have no trial in common. "
            "Run the same algorithms on the same families, sizes and seeds in both."
        )
    _warn_of_conditions(_conditions(folder_a, a), _conditions(folder_b, b))
    write(f"A: {folder_a}", wrap=False)
    write(f"B: {folder_b}", wrap=False)
    paired = wording.counted(comparison.paired, "trial")
    write(f"{paired} in both, {comparison.only_a:,} only in A, {comparison.only_b:,} only in B.")
    if len(comparison.costs):
        write("Ratios are B over A, with 95% intervals: below 1, B costs less.")
        _show_costs(comparison)
    write()
    _show_changes(comparison)


def _conditions(folder: str | Path, trials: pd.DataFrame) -> dict[str, str]:
    environment = recorded_environment(Path(folder).expanduser())
    return {
        "processor": " and ".join(sorted(set(trials.cpu) - {""})),
        "workers": " and ".join(f"{count:.0f}" for count in sorted(trials.workers.dropna().unique())),
        **{key: str(environment.get(key) or "") for key in ("cpu", "cores", "platform", "python")},
    }


def _warn_of_conditions(a: dict[str, str], b: dict[str, str]) -> None:
    values = {(a[key], b[key]): key for key in a if a[key] and b[key] and a[key] != b[key]}
    differing = [f"{key}: {in_a} in A, {in_b} in B" for (in_a, in_b), key in values.items()]
    if differing:
        listed = printable("; ".join(differing))
        message = f"the machines or their set-ups differ ({listed}). Compare the work, not the time."
        warnings.warn(message, stacklevel=2)


def _show_costs(comparison: FolderDifference) -> None:
    labels = comparison.summary.variants.label
    for graphs, costs in comparison.costs.groupby("graphs"):
        rows: dict[int, dict[str, Any]] = {}
        for cost in costs.itertuples():
            rows.setdefault(cost.variant, {})[cost.metric] = cost
        write()
        write(comparison.summary.graphs.label[graphs], "bold")
        show(
            ["algorithm", "trials", "time", "work"],
            (
                [
                    labels[variant],
                    f"{max(cost.pairs for cost in row.values()):,}",
                    _interval(row.get("seconds")),
                    _interval(row.get("work")),
                ]
                for variant, row in sorted(rows.items())
            ),
        )


def _interval(cost: Any) -> str:
    if cost is None:
        return wording.MISSING
    ratio, low, high = map(wording.significant, (cost.ratio, cost.low, cost.high))
    return f"{ratio} [no interval]" if math.isnan(cost.low) else f"{ratio} [{low}, {high}]"


def _show_changes(comparison: FolderDifference) -> None:
    summary, changed = comparison.summary, comparison.changed
    if len(other := comparison.other_graph):
        names = wording.listed(list(summary.graphs.label[other.graphs.unique()]))
        write(f"Left out: {wording.counted(len(other), 'trial')} whose graph changed, on {names}.", "bold")
    if changed.empty:
        write("No answer changed.")
        return
    write(f"{wording.counted(len(changed), 'answer')} changed:", "bold")
    # New faults first, then other weights, then trials that finished on one side only.
    faulty = changed.status_b.isin([*WRONG, "error"])
    gravity = 2 * faulty + (changed.weight + changed.weight_b).notna()
    gravest = changed.loc[gravity.sort_values(ascending=False, kind="stable").index]
    for row in gravest[:_MOST_CHANGES].itertuples():
        before, after = _answer(row.status, row.weight), _answer(row.status_b, row.weight_b)
        write(f"{row.trial}  {summary.variants.label[row.variant]}: {before} in A, {after} in B")
        write(f"  on {summary.setting_label(row)}, n={wording.whole(row.n)}, seed {row.seed:.0f}", "dim")
    if len(changed) > _MOST_CHANGES:
        write(f"… and {len(changed) - _MOST_CHANGES:,} more; join the two trials.csv on `trial` to see all.")


def _answer(status: str, weight: float) -> str:
    if math.isnan(weight):
        return status
    return plain_number(weight) if status == "ok" else f"{plain_number(weight)} ({status})"
