"""A cost against n, on logarithmic axes."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from girthbench.analysis.points import METRICS
from girthbench.analysis.summary import Summary
from girthbench.report import wording
from girthbench.report.figures.canvas import axes_width, finish, make_panels
from girthbench.report.figures.curves import CUT, draw_curve, extent, lower_bounds, remarks, with_exponent
from girthbench.report.figures.font import text_width, type_size
from girthbench.report.figures.key import key_entry
from girthbench.report.figures.scales import log_scale
from girthbench.report.figures.style import PREPROCESSING, Style
from girthbench.report.figures.view import Unsupported, View, seeds_named

_REFERENCE: Style = {"color": "#777777", "linewidth": 0.6, "linestyle": "-", "zorder": 1.2}
_FAN_WIDTH, _FAN_HEIGHT = 0.2, 0.3  # at most, as shares of the axes
_HEIGHT = 2.1  # inches


def scaling(view: View[Summary], metric: str) -> Figure:
    summary = view.statistics
    points = view.rows(summary.points_of(metric))
    if points["size"][points.value.notna()].nunique() < 2:
        raise Unsupported(f"a scaling figure needs {metric} at two sizes or more.")
    stopped = points.left_out.isin(["timeout", "memory"])
    points, title, names = view.select(points[points.value.notna() | stopped])
    fits = view.rows(summary.exponents if metric in METRICS else summary.exponents_of(metric))
    fits = fits[(fits.metric == metric) & fits.variant.isin(names)].set_index("variant")
    curves, has_bend = [], fits.bent.any()
    for variant, rows in points.groupby("variant"):
        label = with_exponent(names[variant], wording.exponent(fits.loc[variant], ""))
        if rows.value.isna().all():
            label += ": did not finish"
        curves.append((rows, view.line(variant), label))
    if metric == "seconds" and len(rows := view.rows(summary.preprocessing_points).dropna(subset="value")):
        fit = view.rows(summary.preprocessing).iloc[0]
        has_bend |= fit.bent
        curves.append((rows, PREPROCESSING, with_exponent("preprocessing", wording.exponent(fit, ""))))
    drawn = pd.concat(
        [rows[["n", "value", "least", "most", "at_least", "left_out"]] for rows, _, _ in curves]
    )
    cut = points.n[points.value.isna() & lower_bounds(points).isna()].unique()

    key = [*(key_entry(label, **style) for _, style, label in curves), *remarks(drawn)]
    if len(cut):
        key.append(key_entry("out of time or memory", **CUT))
    if has_bend:
        key.append(key_entry("→ bent; last slope", linestyle="none"))
    (axes,) = make_panels(view.axes, title, [_HEIGHT], key)
    for rows, style, _ in curves:
        draw_curve(axes, rows, "n", style)
    axes.plot(cut, [0.98] * len(cut), transform=axes.get_xaxis_transform(), clip_on=False, **CUT)
    log_scale(axes, "x", drawn.n, most=5)
    log_scale(axes, "y", extent(drawn), metric, most=7)
    axes.set_xlabel("vertices n")
    if not view.axes:  # in the user's axes, the key takes the free corner
        _reference_slopes(axes, fits.predicted)
    fitted = ""
    if fits.exponent.notna().any():
        fitted = "; the key has each exponent with its 95% interval"
        fitted += ", without the pale points" if (drawn.left_out != "").any() else ""
    what = wording.capitalise(wording.quantity(metric))
    return finish(axes, f"{what} against n on {title}, as {seeds_named(points.seeds)}{fitted}.")


def _reference_slopes(axes: Axes, predicted: pd.Series) -> None:
    """A small fan of the predicted slopes, where no curve comes near, so that it passes for none."""
    (left, right), (bottom, top) = np.log(axes.get_xlim()), np.log(axes.get_ylim())
    rise = _FAN_WIDTH * (right - left) / (top - bottom)  # of a slope of 1
    line = 1.1 * type_size() / 72 / _HEIGHT
    slopes: list[float] = []
    for slope in [*predicted.dropna().round(2).value_counts().index, 1, 2]:
        if 0 < slope * rise <= _FAN_HEIGHT and all(abs(slope - other) * rise >= line for other in slopes):
            slopes.append(slope)
    labels = {slope: f"slope {slope:g}" for slope in slopes[:3]}
    if not labels:
        return
    width = _FAN_WIDTH + 0.02 + text_width("\n".join(labels.values())) / axes_width(axes)
    height = max(labels) * rise + line / 2
    curves = [
        (curve.get_transform() - axes.transAxes).transform_path(curve.get_path()) for curve in axes.lines
    ]
    for x, y in ((0.03, 0.98 - height), (0.99 - width, 0.03)):  # the corners that rising curves leave free
        room = Bbox.from_bounds(x, y, width, height).padded(0.04)
        if not any(curve.intersects_bbox(room, filled=False) for curve in curves):
            text: Style = {"va": "center", "color": "#666666", "size": type_size()}
            for slope, label in labels.items():
                axes.plot([x, x + _FAN_WIDTH], [y, y + slope * rise], transform=axes.transAxes, **_REFERENCE)
                axes.text(x + _FAN_WIDTH + 0.01, y + slope * rise, label, transform=axes.transAxes, **text)
            return
