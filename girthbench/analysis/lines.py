"""Least-squares slopes with intervals, for many series at once."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import stdtrit

LEAST_POINTS = 3
NOT_ENOUGH_DATA = "not enough data"

# The floor under an interval, in standard errors from the seeds. With 2, coverage would exceed 99%.
_FLOOR = 1.3
# A clear bend: two straight pieces remove this share of the scatter about one line, and what they remove is
# over this many standard errors. A point's error is taken as at least 10%, as a whole size can be off.
_BEND_SHARE, _BEND_ERRORS, _LEAST_ERROR = 0.85, 4, 0.1


def t_quantile(freedom: Any) -> Any:
    """The multiple of a standard error that gives a 95% interval; NaN without a degree of freedom."""
    return stdtrit(np.where(freedom > 0, freedom, np.nan), 0.975)


def fit_lines(series: pd.Series, x: pd.Series, y: pd.Series, variance: Any = 0.0) -> pd.DataFrame:
    """`slope`, `low` and `high` for each series; NaN where there are too few points.

    A point is a mean over seeds, with that `variance`. The interval comes from the scatter of the
    points about the line, not from the number of trials: a bend in the curve, or a slow moment of the
    machine, is shared by all seeds of a point and does not average out. Since a few points may line up by
    luck, the scatter among the seeds sets a floor under the interval.
    """

    def total(values: pd.Series) -> pd.Series:
        return values.groupby(series).sum()

    count = x.groupby(series).size()
    dx, dy = (values - values.groupby(series).transform("mean") for values in (x, y))
    spread = total(dx**2).where(count >= LEAST_POINTS)
    slope = total(dx * dy) / spread
    residual = dy - dx * series.map(slope)
    about_line = t_quantile(count - 2) * np.sqrt(total(residual**2) / (count - 2) / spread)
    among_seeds = _FLOOR * np.sqrt(total(dx**2 * variance)) / spread

    margin = np.fmax(about_line, among_seeds)
    return pd.DataFrame({"slope": slope, "low": slope - margin, "high": slope + margin})


def find_bends(series: pd.Series, x: pd.Series, y: pd.Series, variance: pd.Series) -> pd.Series:
    """For each series, whether it clearly bends. That takes four points, which must be in the order of x."""

    def total(values: pd.Series) -> pd.Series:
        return values.groupby(series).sum()

    def off_the_line(values: pd.Series) -> pd.Series:
        centred = values - values.groupby(series).transform("mean")
        return centred - dx * series.map(total(dx * centred) / total(dx**2))

    dx = x - x.groupby(series).transform("mean")
    residual, place, count = off_the_line(y), x.groupby(series).cumcount(), x.groupby(series).size()
    removed = pd.Series(0.0, count.index)
    for corner in range(1, max(count, default=0) - 1):
        hinge = off_the_line((x - x.where(place == corner).groupby(series).transform("max")).clip(lower=0))
        removed = np.fmax(removed, (total(hinge * residual) ** 2 / total(hinge**2)).where(corner < count - 1))
    noise = np.fmax(variance.groupby(series).mean(), _LEAST_ERROR**2)
    is_clear = (removed > _BEND_SHARE * total(residual**2)) & (removed > _BEND_ERRORS**2 * noise)
    return is_clear & (count > LEAST_POINTS)


def join_words(series: pd.Series, words: list[str], separator: str = " ") -> pd.Series:
    """Each series' words as one text."""
    lists: dict[int, list[str]] = {}
    for number, word in zip(series.tolist(), words, strict=True):
        lists.setdefault(number, []).append(word)
    return pd.Series({number: separator.join(parts) for number, parts in lists.items()}, dtype=object)
