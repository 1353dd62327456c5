"""The size from which one algorithm costs less than another."""

from collections.abc import Collection
from typing import Any

import numpy as np
import pandas as pd

from girthbench.analysis.lines import NOT_ENOUGH_DATA, fit_lines
from girthbench.analysis.points import CLOCK_FLOOR, METRICS, costs_by_graph, measuring
from girthbench.analysis.series import SERIES, SETTING, group_by, repeat_in_each_setting, stack
from girthbench.support.limits import MAX_VERTICES

MEASURED, EXTRAPOLATED, LEVEL, NONE = "measured", "extrapolated", "level", "none"

# Times this close may swap places in the next run, however well the seeds agree.
_TIMING_NOISE = np.log(1.1)
_SINGLE_TIMING_NOISE = np.log(1.5)  # with one trial each, nothing shows how far the machine drifted
_PAIR = [*SERIES, "rival", "metric"]


def crossovers(trials: pd.DataFrame, challengers: Collection[int], rivals: Collection[int]) -> pd.DataFrame:
    """For each challenger, rival, setting and metric: `kind`, `from_n`, and the range it may lie in."""
    gaps = stack([_gaps(trials, metric, challengers, rivals) for metric in METRICS])
    groups = group_by(gaps, _PAIR)
    gaps["pair"] = groups.ngroup()
    table = groups.size().index.to_frame(index=False)
    last = gaps.drop_duplicates("pair", keep="last").set_index("pair").sort_index()

    last_behind = gaps.n.where(gaps.gap >= 0).groupby(gaps.pair).max()
    first_ahead = gaps.n.mask(gaps.n <= gaps.pair.map(last_behind)).groupby(gaps.pair).min()
    clean = gaps[gaps.clean]
    trend = fit_lines(clean.pair, np.log(clean.n), clean.gap, clean.variance).reindex(last.index)
    # Carried on from the largest size, so that a bend cannot put the crossing among sizes that were lost.
    reach = trend.where(trend < 0).rdiv(-last.gap, axis=0).add(np.log(last.n), axis=0)
    reach = np.exp(reach.clip(upper=700)).map(_two_digits).clip(lower=last.n, axis=0)

    closing = (trend.high < 0) & (reach.slope <= MAX_VERTICES)
    kind = np.select(
        [last.gap.abs() <= last.noise, last.gap < 0, closing, trend.slope.notna()],
        [LEVEL, MEASURED, EXTRAPOLATED, NONE],
        NOT_ENOUGH_DATA,
    )
    measured, extrapolated = kind == MEASURED, kind == EXTRAPOLATED
    return table.assign(
        kind=kind,
        from_n=first_ahead.where(measured, reach.slope.where(extrapolated)),
        low=last_behind.where(measured, reach.low.where(extrapolated)),
        high=first_ahead.where(measured, reach.high.where(extrapolated)),
        largest_n=last.n,
        cost_ratio=np.exp(last.gap).where(last.complete & last.complete_rival),
        sizes=gaps.groupby("pair").size(),
        timings=last.timings,
    )


def timing_noise(timings: Any) -> Any:
    """The logarithm of the least ratio of two mean times that counts as a difference."""
    return np.where(timings > 1, _TIMING_NOISE, _SINGLE_TIMING_NOISE)


def _gaps(
    trials: pd.DataFrame, metric: str, challengers: Collection[int], rivals: Collection[int]
) -> pd.DataFrame:
    """log(challenger's cost / rival's cost) on the graphs that both ran, at each size where one is ahead."""
    costs = repeat_in_each_setting(costs_by_graph(measuring(trials[trials.n > 0], metric), metric))
    theirs = costs[costs.variant.isin(rivals)].rename(columns={"variant": "rival"})
    both = costs[costs.variant.isin(challengers)].merge(
        theirs, on=[*SETTING, "instance", "size", "n"], suffixes=("", "_rival")
    )
    both = both.assign(
        metric=metric,
        gap=both.log_value - both.log_value_rival,
        within=both.variance + both.variance_rival,
        timings=np.minimum(both.timings, both.timings_rival),
        log_n=np.log(both.n),
    )[both.variant != both.rival]
    groups = group_by(both, [*_PAIR, "size"])
    means = groups[["gap", "within", "log_n", "log_value", "log_value_rival"]].mean()
    count = groups.size()
    gaps = groups[["complete", "complete_rival"]].all().astype(bool)
    gaps = gaps.assign(
        n=np.exp(means.log_n).round(),
        gap=means.gap.where(groups.gap.count() == count),
        variance=np.fmax(groups.gap.var(), means.within) / count,
        timings=groups.timings.sum(),
        clean=gaps.complete & gaps.complete_rival,
        disturbed=groups[["disturbed", "disturbed_rival"]].any().any(axis=1),
    )
    gaps["noise"] = 2 * np.sqrt(gaps.variance)
    if metric == "seconds":
        gaps["noise"] = np.maximum(gaps.noise, timing_noise(gaps.timings))
        gaps["clean"] &= np.minimum(means.log_value, means.log_value_rival) >= np.log(CLOCK_FLOOR)
    # A timeout only bounds a time from below, so it can decide against its own algorithm alone.
    decided = gaps.gap.notna() & np.where(gaps.gap < 0, gaps.complete, gaps.complete_rival)
    return gaps[decided & ~gaps.disturbed].reset_index().sort_values("size", ignore_index=True)


def _two_digits(value: float) -> float:
    """More would pretend to a precision that an extrapolation does not have."""
    return float(f"{value:.2g}")
