"""Cost against the guarantee: the quickest way to each factor, and the ratios that were seen."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from girthbench.analysis.parameters import in_brackets, without
from girthbench.analysis.points import AT_FLOOR, cost_points
from girthbench.analysis.summary import Summary
from girthbench.report import wording
from girthbench.report.figures.canvas import finish, make_panels
from girthbench.report.figures.curves import draw_curve, draw_level, extent, lower_bounds, remarks
from girthbench.report.figures.font import drawable
from girthbench.report.figures.key import key_entry
from girthbench.report.figures.scales import log_scale, ratio_scale, value_scale
from girthbench.report.figures.style import Style
from girthbench.report.figures.view import MOST_VARIANTS, Unsupported, View, seeds_named, sizes_named

_QUICKEST: Style = {"color": "#DDDDDD", "linewidth": 4, "zorder": 1.1, "solid_joinstyle": "miter"}
_LIMIT: Style = {"color": "#999999", "linewidth": 0.6, "zorder": 1.2}


def guarantees(view: View[Summary], metric: str = "seconds") -> Figure:
    """An algorithm's variants are one curve if a parameter sets their guarantee."""
    points = _points(view, metric)
    rows = points[points.value.notna() | lower_bounds(points).notna()]
    if rows.guarantee.nunique() < 2:
        raise Unsupported(f"this figure needs {metric} of algorithms with two different guarantees.")
    curves = _curves(view, rows)
    title = f"{view.title(rows.variant)}, {sizes_named(rows.n)}"
    if len(curves) > MOST_VARIANTS:
        title, curves = f"{title}, {MOST_VARIANTS} of {len(curves):,} algorithms", curves[:MOST_VARIANTS]
    has_ratios = len(view.axes) > 1 if view.axes else bool((rows.worst[rows.guarantee.notna()] > 1).any())
    key = [*(key_entry(label, **style) for _, label, style in curves), *remarks(rows)]
    key.append(key_entry("best up to here", **_QUICKEST))
    panels = make_panels(view.axes, title, [2.1, 0.9] if has_ratios else [2.1], key)

    log_scale(panels[0], "y", extent(rows), metric)
    factors = np.unique(rows.guarantee.dropna())
    for axes in panels if view.axes else panels[-1:]:
        value_scale(axes, {factor: wording.guarantee(factor) for factor in factors}, True, logarithmic=True)
        axes.set_xlabel("guarantee")
    best = rows[rows.complete].groupby("guarantee").value.min().reindex(factors).cummin().ffill()
    panels[0].step(factors, best, where="post", **_QUICKEST)
    for own, _, style in curves:
        if own.guarantee.isna().all():
            draw_level(panels[0], own, style)
        else:
            draw_curve(panels[0], own, "guarantee", style)
    if has_ratios:
        _draw_ratios(panels[1], rows, curves)
    panels[0].figure.align_ylabels(panels)

    caption = f"{wording.capitalise(wording.quantity(metric))} against the guarantee on {title}"
    caption += f", as {seeds_named(rows.seeds)}. The grey band follows the best that keeps each guarantee."
    if rows.guarantee.isna().any():
        caption += " A level line has no guarantee."
    if absent := [view.name(variant) for variant in points.variant.drop(rows.index)[:100]]:
        caption += f" There is no value for {wording.listed(absent)}."
    if has_ratios:
        caption += " Below is the worst ratio on those graphs, with the guarantee as a thin line."
    return finish(panels[0], caption)


def _points(view: View[Summary], metric: str) -> pd.DataFrame:
    """Each variant's cost, `guarantee` and `worst` ratio, at the largest size that most finished."""
    summary = view.statistics
    speeds, trials = view.rows(summary.speeds), view.rows(summary.compared)
    timed = trials[trials.same_graphs & trials["size"].isin(speeds["size"][speeds.headline])]
    measured, column = summary.with_column(timed, metric)
    rows = cost_points(measured, (column,))
    # A trial that timed out states no guarantee, but a smaller size or the plugin's declaration may.
    declared = pd.to_numeric(trials.declared_guarantee, errors="coerce").groupby(trials.variant).max()
    promised = timed.groupby("variant").guarantee.max().fillna(trials.groupby("variant").guarantee.max())
    rows = rows.assign(
        guarantee=rows.variant.map(promised.fillna(declared)).astype(float).round(9).replace(np.inf, np.nan),
        worst=rows.variant.map(summary.answers.score.reindex(timed.index).groupby(timed.variant).max()),
        left_out=rows.left_out.replace(AT_FLOOR, ""),  # nothing is fitted here
    )
    return rows.sort_values("variant")


def _curves(view: View[Summary], rows: pd.DataFrame) -> list[tuple[pd.DataFrame, str, Style]]:
    """The points, the label and the style of each curve. Each algorithm's first comes before any second."""
    variants, ranked = view.statistics.variants, []
    for algorithm, own in rows.groupby(rows.variant.map(variants.algorithm), sort=False):
        name = _factor_parameter(variants.loc[own.variant], own.guarantee)
        others = [without(params, name) for params in variants.params[own.variant]]
        for rank, (_, curve) in enumerate(own.groupby(pd.Series(others, own.index), sort=False)):
            first = variants.loc[curve.variant.iloc[0]]
            if len(curve) == 1:
                style = view.line(first.name) if curve.guarantee.isna().all() else view.marker(first.name)
                ranked.append((rank, (curve, view.name(first.name), style)))
                continue
            rest = {
                key: value for key, value in first.parameters.items() if key != name and value is not None
            }
            label = f"{view.labels.get(algorithm, first.title)}{in_brackets(rest)}, by {name}"
            ranked.append((rank, (curve, drawable(label), view.styles.of_algorithm(algorithm, rank))))
    return [curve for _, curve in sorted(ranked, key=lambda pair: pair[0])]


def _factor_parameter(variants: pd.DataFrame, guarantees: pd.Series) -> str:
    """The parameter of one algorithm that changes its guarantee, if there is one."""
    for name in variants.parameters.iloc[0]:
        others = pd.Series([without(params, name) for params in variants.params], guarantees.index)
        if (guarantees.groupby(others).nunique() > 1).any():
            return str(name)
    return ""


def _draw_ratios(axes: Axes, rows: pd.DataFrame, curves: list[tuple[pd.DataFrame, str, Style]]) -> None:
    ratio_scale(axes, "y", rows.guarantee.max())
    axes.set_ylabel("worst ratio")
    limit = np.geomspace(1, rows.guarantee.max(), 200)
    axes.plot(limit, limit, scalex=False, scaley=False, **_LIMIT)
    for own, _, style in curves:
        own = own.sort_values("guarantee")
        axes.plot(own.guarantee, own.worst.clip(upper=axes.get_ylim()[1]), **style)
