"""A series' cost at one size, averaged over the seeds: what fits and curves are made of."""

import numpy as np
import pandas as pd

from girthbench.analysis.series import FINISHED, SERIES, group_by, stack

METRICS = ("work", "seconds")
TIMES = ("seconds", "total_seconds")  # a trial that timed out has a lower bound on these
# Below this a time is mostly the cost of the call from Python, which does not grow with n.
CLOCK_FLOOR = 1e-4
AT_FLOOR, DISTURBED = "clock floor", "disturbed"

# Why a size is left out of a fit. The first reason that applies is given.
_FAILURES = [
    phase + status
    for phase in ("", "prepare ", "witness ", "family ")
    for status in ("timeout", "memory", "error", "invalid", "skipped")
]
_REASONS = (*_FAILURES, "no value", DISTURBED, AT_FLOOR, "")
_BOUNDED = (*METRICS, *TIMES, "prepare_seconds")  # what a declared cost predicts


def cost_points(
    trials: pd.DataFrame, metrics: tuple[str, ...] = METRICS, keys: list[str] = SERIES
) -> pd.DataFrame:
    """The points of each metric. Every algorithm has a time, but only some have the others."""
    return stack([_points(measuring(trials, metric), metric, keys) for metric in metrics])


def measuring(trials: pd.DataFrame, metric: str) -> pd.DataFrame:
    """The trials of the algorithms that have this metric."""
    return trials if metric in TIMES else trials[trials.variant.isin(trials.variant[trials[metric].notna()])]


def preprocessing_points(trials: pd.DataFrame, keys: list[str] = SERIES) -> pd.DataFrame:
    """The points for sorting the adjacency lists, which belongs to the graph and to no algorithm."""
    built = trials[trials.prepare_seconds.notna()].drop_duplicates(["instance", "seed"])
    built = built.assign(status="ok", epsilon=np.nan, variant=-1, bound=built.n + built.m)
    return _points(built, "prepare_seconds", keys)


def costs_by_graph(trials: pd.DataFrame, metric: str) -> pd.DataFrame:
    """A row for each series and graph, with the mean over the seeds of log cost in `log_value`.

    Unless the row is `complete`, that is a lower bound from the time limit, or NaN if there is none.
    A `disturbed` time is used only where the graph has no other.
    """
    is_too_high = trials.disturbed & (trials.status == "ok") & (metric in TIMES)
    has_no_other = group_by(trials.assign(high=is_too_high), [*SERIES, "instance"]).high.transform("all")
    trials = trials.assign(disturbed=is_too_high)[~is_too_high | has_no_other.astype(bool)]
    values = _values(trials, metric)
    bounds = values.fillna(trials.limit.where(trials.status == "timeout")) if metric in TIMES else values
    columns = trials[[*SERIES, "instance", "size", "n", "disturbed"]].assign(
        log_value=np.log(bounds), known=bounds.notna(), complete=values.notna(), right=trials.status == "ok"
    )
    costs = group_by(columns, [*SERIES, "instance"]).agg(
        size=("size", "first"),
        n=("n", "first"),
        log_value=("log_value", "mean"),
        variance=("log_value", "var"),
        timings=("known", "size"),
        known=("known", "all"),
        complete=("complete", "all"),
        right=("right", "all"),
        disturbed=("disturbed", "any"),
    )
    costs["log_value"] = costs.log_value.where(costs.pop("known").astype(bool))
    costs["variance"] = costs.variance.fillna(0) / costs.timings
    return costs.astype({"complete": bool, "right": bool, "disturbed": bool}).reset_index()


def seconds_per_step(rows: pd.DataFrame) -> pd.Series:
    """The time for a unit of work, where the time is more than that of the call from Python."""
    return rows.seconds.where(rows.seconds >= CLOCK_FLOOR) / rows.work.where(rows.work > 0)


def _values(trials: pd.DataFrame, metric: str) -> pd.Series:
    return trials[metric].where(trials.status.isin(FINISHED) & (trials[metric] > 0)).astype(float)


def _points(trials: pd.DataFrame, metric: str, keys: list[str]) -> pd.DataFrame:
    """`value` is the geometric mean; `variance` is that of its logarithm, judged from the seeds.

    Where seeds timed out, `at_least` is the mean with the limit in their place.
    """
    trials = trials[trials.n > 0]
    values = _values(trials, metric)
    bounds = values.fillna(trials.limit) if metric in TIMES else values
    flaw = np.select([values.isna(), trials.disturbed & (metric in TIMES)], ["no value", DISTURBED], "")
    cause = trials.outcome.where(~trials.status.isin(FINISHED), flaw)
    columns = trials[[*keys, "size", "m"]].assign(
        value=values,
        log_value=np.log(values),
        log_least=np.log(bounds).fillna(-np.inf),
        log_n=np.log(trials.n),
        log_bound=np.log(trials.bound.where((trials.bound > 0) & (metric in _BOUNDED))),
        reason=cause.map(_REASONS.index).astype(int),
    )
    points = group_by(columns, [*keys, "size"]).agg(
        log_n=("log_n", "mean"),
        m=("m", "mean"),
        seeds=("value", "count"),
        least=("value", "min"),
        most=("value", "max"),
        log_value=("log_value", "mean"),
        variance=("log_value", "var"),
        log_bound=("log_bound", "mean"),
        at_least=("log_least", "mean"),
        reason=("reason", "min"),
    )
    points["n"] = np.exp(points.log_n).round()
    points["value"] = np.exp(points.log_value)
    points["variance"] /= points.seeds
    reason = points.pop("reason").astype(int)
    # The seeds that finish in time are the easy ones, so a size counts only if all of them did.
    points["complete"] = reason >= _REASONS.index(DISTURBED)
    points["at_least"] = np.exp(points.at_least).where(np.isfinite(points.at_least) & ~points.complete)
    if metric.endswith("seconds"):
        reason = reason.mask(points.value < CLOCK_FLOOR, reason.clip(upper=_REASONS.index(AT_FLOOR)))
    return points.assign(left_out=np.take(_REASONS, reason), metric=metric).reset_index()
