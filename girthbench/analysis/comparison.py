"""The same trials in two result folders: what became faster, and which answers changed."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from girthbench.analysis.lines import t_quantile
from girthbench.analysis.points import METRICS
from girthbench.analysis.series import FINISHED, group_by, stack
from girthbench.analysis.summary import Summary


@dataclass(frozen=True)
class FolderDifference:
    """How the trials of a folder B differ from the same trials in a folder A."""

    summary: Summary  # of both folders together, for the labels
    costs: pd.DataFrame  # B over A for each kind of graph, variant and metric: `ratio`, `low`, `high`
    changed: pd.DataFrame  # pairs on the same graph whose status or weight differs
    other_graph: pd.DataFrame  # pairs that were not run on the same graph, and are left out
    paired: int
    only_a: int
    only_b: int


def compare(a: pd.DataFrame, b: pd.DataFrame) -> FolderDifference:
    summary = Summary(stack([a, b]))
    first, second = summary.trials.iloc[: len(a)], summary.trials.iloc[len(a) :]
    pairs = first.merge(second, on="trial", suffixes=("", "_b"))
    built = (pairs.graph_hash != "") & (pairs.graph_hash_b != "")
    differs = built & (pairs.graph_hash != pairs.graph_hash_b)
    same = pairs[~differs]
    changed = (same.status != same.status_b) | (same.weight.fillna(-1) != same.weight_b.fillna(-1))
    finished = same[same.status.isin(FINISHED) & same.status_b.isin(FINISHED)]
    costs = stack([_cost_ratios(finished, metric) for metric in METRICS])
    count = len(pairs)
    return FolderDifference(
        summary, costs, same[changed], pairs[differs], count, len(a) - count, len(b) - count
    )


def _cost_ratios(pairs: pd.DataFrame, metric: str) -> pd.DataFrame:
    """Geometric means of paired ratios.

    The seeds of one size run back to back and share any slow moment of the machine, so the interval is
    taken over the sizes (and values of M and ε). Only where there is a single one is it taken over the seeds.
    """
    pairs = pairs[(pairs[metric] > 0) & (pairs[f"{metric}_b"] > 0)]
    if metric == "seconds":
        pairs = pairs[~pairs.disturbed & ~pairs.disturbed_b]
    keys = ["graphs", "variant"]
    pairs = pairs[[*keys, "M", "epsilon", "size"]].assign(gap=np.log(pairs[f"{metric}_b"] / pairs[metric]))
    cells = group_by(pairs, [*keys, "M", "epsilon", "size"]).gap.mean().reset_index()
    by_cell, by_seed = (group_by(rows, keys).gap.agg(["mean", "sem", "count"]) for rows in (cells, pairs))
    units = by_cell.where(by_cell["count"] > 1, by_seed, axis=0)
    margin = t_quantile(units["count"] - 1) * units["sem"]
    logs = pd.DataFrame(
        {"ratio": units["mean"], "low": units["mean"] - margin, "high": units["mean"] + margin}
    )
    return np.exp(logs).assign(pairs=by_seed["count"], metric=metric).reset_index()
