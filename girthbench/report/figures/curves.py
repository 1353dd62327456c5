"""A cost as a curve, with the seeds' range and what was cut off; and the key's remarks on these."""

import math

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.markers import CARETUPBASE

from girthbench.analysis.points import AT_FLOOR, DISTURBED
from girthbench.report import wording
from girthbench.report.figures.key import Key, key_entry
from girthbench.report.figures.style import Style

PALE: Style = {"alpha": 0.3}
_LEFT_OUT: Style = PALE | {"linestyle": "none", "zorder": 1.8}
CUT: Style = {"color": "#555555", "marker": CARETUPBASE, "markersize": 4.5, "linestyle": "none"}
_MOST_MARKERS = 12
_WHY_PALE = {AT_FLOOR: "under 100 µs", DISTURBED: DISTURBED}


def draw_curve(axes: Axes, rows: pd.DataFrame, x: str, style: Style) -> None:
    """Points that a fit leaves out are pale. A time that ran into the limit is a caret standing on it."""
    rows = rows.sort_values(x)
    used, colour = rows.left_out == "", style["color"]
    if "least" in rows and (rows.most > 1.02 * rows.least)[used].any():
        axes.fill_between(rows[x], rows.least, rows.most, used, color=colour, alpha=0.15, linewidth=0)
    every = math.ceil(len(rows) / _MOST_MARKERS)
    bounds = lower_bounds(rows)
    values = rows.value.mask(bounds.notna())
    if not used.all():
        # A line from one timeout to the next would pass for a level time.
        ends = bounds.where(values.shift().notna() | values.shift(-1).notna())
        axes.plot(rows[x], values.fillna(ends), color=colour, linewidth=0.5, alpha=0.4, zorder=1.7)
        axes.plot(rows[x][~used], values[~used], markevery=every, **(style | _LEFT_OUT))
    if bounds.notna().any():
        axes.plot(rows[x], bounds, **(CUT | {"color": colour}))
    axes.plot(rows[x], values.where(used), markevery=every, **style)


def draw_level(axes: Axes, rows: pd.DataFrame, style: Style) -> None:
    """Across the axes, with its marker at the edge, where it cannot pass for one value's measurement."""
    height, bound = rows.value.iloc[0], lower_bounds(rows).iloc[0]
    if not math.isnan(bound):
        height, style = bound, style | {"marker": CUT["marker"]}
    elif rows.left_out.iloc[0]:
        style = style | PALE
    across: Style = {"transform": axes.get_yaxis_transform(), "clip_on": False, "markevery": [1]}
    axes.plot([0, 1], [height] * 2, **(style | across), linewidth=0.7, zorder=1.9, scalex=False)


def lower_bounds(rows: pd.DataFrame) -> pd.Series:
    if "at_least" not in rows:
        return pd.Series(math.nan, rows.index)
    return rows.at_least.where(rows.left_out == "timeout")


def extent(rows: pd.DataFrame) -> pd.Series:
    """The values for which an axis needs room."""
    return pd.concat([rows.least, rows.most, lower_bounds(rows)]).dropna()


def remarks(rows: pd.DataFrame) -> Key:
    key, bounds = [], lower_bounds(rows)
    pale = rows.left_out[(rows.left_out != "") & rows.value.notna() & bounds.isna()]
    if len(pale):
        key.append(pale_entry(" or ".join(sorted({_WHY_PALE.get(why, "unfinished") for why in pale}))))
    if bounds.notna().any():
        alike = bounds.max() < 1.001 * bounds.min()
        key.append(
            key_entry(f"timed out: {wording.lower_bound(bounds.min()) if alike else 'above this'}", **CUT)
        )
    return key


def pale_entry(why: str) -> tuple[Artist, str]:
    return key_entry(f"pale: {why}", color="black", marker="o", markersize=4, **_LEFT_OUT)


def with_exponent(label: str, exponent: str) -> str:
    return label if exponent == wording.MISSING else f"{label}: {exponent}"
