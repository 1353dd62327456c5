"""How cost grows: as a power of n, and in proportion to log M and log 1/ε."""

import numpy as np
import pandas as pd

from girthbench.analysis.lines import NOT_ENOUGH_DATA, find_bends, fit_lines, join_words
from girthbench.analysis.series import SERIES, group_by, stack

# The two parameters, each with the sign that makes its logarithm grow as the task gets harder.
SWEPT = {"M": 1, "epsilon": -1}


def exponents(points: pd.DataFrame) -> pd.DataFrame:
    """For each series and metric, the slope of log cost against log n."""
    fits, used = _split(points.sort_values("size"), [*SERIES, "metric"], "n")
    line = fit_lines(used.series, used.log_n, used.log_value, used.variance)
    fits[["exponent", "low", "high"]] = line.reindex(fits.index)
    fits["first_n"], fits["last_n"] = used.groupby("series").n.first(), used.groupby("series").n.last()
    declared = used[used.log_bound.notna().groupby(used.series).transform("all")]
    fits["predicted"] = fit_lines(declared.series, declared.log_n, declared.log_bound).slope
    fits["per_logarithm"] = fit_lines(used.series, used.log_n, np.log(used.log_n.clip(lower=0.1))).slope

    steps = used[["log_n", "log_value"]].groupby(used.series).diff().dropna()
    slopes, owners = steps.log_value / steps.log_n, used.series[steps.index]
    fits["slopes"] = join_words(owners, [f"{slope:z.2f}" for slope in slopes])
    bends = find_bends(used.series, used.log_n, used.log_value, used.variance)
    return _annotate(fits, "exponent", "sizes").assign(
        bent=bends.reindex(fits.index, fill_value=False), last_slope=slopes.groupby(owners).last()
    )


def sensitivity(points: pd.DataFrame) -> pd.DataFrame:
    """For each series and size at which M or ε was swept, the cost added by doubling M or halving ε."""
    return stack([_against(points, column) for column in SWEPT])


def _against(points: pd.DataFrame, column: str) -> pd.DataFrame:
    keys = [*(key for key in SERIES if key != column), "size", "metric"]
    points = points[group_by(points, keys)[column].transform("count") > 1].dropna(subset=column)
    points = points.assign(x=SWEPT[column] * np.log2(points[column])).sort_values("x")
    fits, used = _split(points, keys, column)
    line = fit_lines(used.series, used.x, used.value, used.variance * used.value**2)
    ends = used.groupby("series")
    fits["against"] = column
    fits[["per_doubling", "low", "high"]] = line.reindex(fits.index)
    fits["first"], fits["last"] = ends[column].first(), ends[column].last()
    fits["first_cost"] = ends.value.first()
    fits["growth"] = (ends.value.last() / ends.value.first()).where(ends.size() > 1)
    fits = _annotate(fits, "per_doubling", "tried")
    return fits.rename(columns={"size": "n"}).assign(**{column: np.nan})


def _split(points: pd.DataFrame, keys: list[str], column: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A row for each series, naming the values of `column` used and left out; and the points to fit."""
    groups = group_by(points, keys)
    points = points.assign(series=groups.ngroup())
    fits = groups.size().index.to_frame(index=False)
    used, unused = points[points.left_out == ""], points[points.left_out != ""]
    fits["used"] = join_words(used.series, [f"{value:.16g}" for value in used[column]])
    marks = [f"{value:.16g} ({why})" for value, why in zip(unused[column], unused.left_out, strict=True)]
    fits["left_out"] = join_words(unused.series, marks, ", ")
    return fits, used


def _annotate(fits: pd.DataFrame, estimate: str, listed_as: str) -> pd.DataFrame:
    """Put the text columns last, with a note where there is no estimate."""
    fits = fits.rename(columns={"used": listed_as})
    for name in (listed_as, "slopes", "left_out"):
        if name in fits:
            fits[name] = [text if isinstance(text, str) else "" for text in fits.pop(name)]
    return fits.assign(note=np.where(fits[estimate].isna(), NOT_ENOUGH_DATA, ""))
