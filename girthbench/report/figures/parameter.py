"""Costs and the worst ratio against a parameter, at one size."""

from collections.abc import Sequence

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from girthbench.analysis.points import AT_FLOOR, METRICS
from girthbench.analysis.sweeps import ParameterSweep, changes_edges
from girthbench.report import wording
from girthbench.report.figures.canvas import finish, make_panels
from girthbench.report.figures.curves import (
    draw_curve,
    draw_level,
    extent,
    lower_bounds,
    remarks,
    with_exponent,
)
from girthbench.report.figures.font import drawable
from girthbench.report.figures.key import key_entry
from girthbench.report.figures.scales import count_label, log_scale, ratio_axis, spaced, value_scale
from girthbench.report.figures.style import PREPROCESSING, Style
from girthbench.report.figures.view import Unsupported, View, seeds_named, sizes_named

RATIO = "ratio"
_Curve = tuple[int, bool]  # a variant, and whether it is the level line of its default


def sweep(view: View[ParameterSweep], metrics: Sequence[str] = (), by_edges: bool = False) -> Figure:
    """Without `metrics`: work, time and the worst ratio, as far as there is something to show."""
    swept = view.statistics
    sizes = view.rows(swept.sizes).groupby("size").total.sum()
    if sizes.empty:
        name = swept.name
        raise Unsupported(f"this figure needs two values of {name} or more, and an algorithm that uses it.")
    size = sizes[::-1].idxmax()
    times = _at(view, swept.points("seconds"), size)
    times, title, names = view.select(times, sizes_named(times.n))
    panels = {metric: _panel(view, metric, size, list(names)) for metric in metrics or (*METRICS, RATIO)}
    optimal = not metrics and len(panels[RATIO]) > 0 and bool((panels[RATIO].optimal == 1).all())
    if not metrics:
        panels = {
            name: rows for name, rows in panels.items() if len(rows) and not (name == RATIO and optimal)
        }
        panels = dict(list(panels.items())[: len(view.axes) or None])
    for name in (name for name, rows in panels.items() if rows.empty):
        raise Unsupported(f"no trial has a value of {name} at {sizes_named(times.n)}.")
    edges = times.groupby("x").m.mean().dropna() if swept.of_graphs and changes_edges(times) else None
    places = edges if by_edges and edges is not None else pd.Series({x: x for x in times.x.dropna()})

    curves = _curves(view, times, names)
    fitted = next((name for name in panels if name != RATIO), "work")
    if by_edges:
        fits = _at(view, swept.effects_on(fitted), size)
        for fit in fits[fits.variant.isin(names)].itertuples():
            label, style = curves[fit.variant, False]
            curves[fit.variant, False] = (
                with_exponent(label, wording.plus_minus(fit.exponent_m, fit.high_m, "")),
                style,
            )
    prepared = _at(view, swept.preprocessing_points, size)
    if "seconds" in panels and edges is not None and len(prepared):
        panels["seconds"] = pd.concat([panels["seconds"], prepared.assign(left_out="")], ignore_index=True)
        curves[-1, False] = "preprocessing", PREPROCESSING
    # Nothing is fitted to the times in this figure, so the clock's floor leaves none out.
    panels = {
        name: rows.assign(left_out=rows.left_out.replace(AT_FLOOR, "")) for name, rows in panels.items()
    }
    key = [key_entry(label, **style) for label, style in curves.values()]
    key += {entry[1]: entry for rows in panels.values() for entry in remarks(rows)}.values()
    if by_edges and len(panels) > 1:
        key.append(key_entry(drawable(f"numbers: exponents of {wording.quantity(fitted)}"), linestyle="none"))

    height = 1.25 if len(panels) > 1 else 2.0
    stack = make_panels(view.axes, title, [height] * len(panels), key)
    for axes, (name, rows) in zip(stack, panels.items(), strict=True):
        if name == RATIO:
            rows = rows.assign(value=ratio_axis(axes, rows.value, "worst ratio"))
        else:
            log_scale(axes, "y", extent(rows), name, most=5)
        for (variant, level), own in rows.groupby([rows.variant, rows.x.isna()]):
            style = curves[variant, level][1]
            if level:
                draw_level(axes, own, style)
            else:
                draw_curve(axes, own.assign(x=own.x.map(places)), "x", style)
        if view.axes or axes is stack[-1]:
            _x_axis(axes, swept, places, by_edges)
    stack[0].figure.align_ylabels(stack)
    if edges is not None and not by_edges:
        _edges_above(stack[0], edges)

    shown = wording.listed(
        ["the worst ratio" if name == RATIO else wording.quantity(name) for name in panels]
    )
    against = "m" if by_edges else wording.quantity(swept.name)
    caption = f"{wording.capitalise(shown)} against {against} on {title}, as {seeds_named(times.seeds)}"
    if any(level for _, level in curves):
        caption += f"; a level line is a run for which {against} was not set"
    if optimal:
        caption += "; every answer was a lightest cycle"
    return finish(stack[0], f"{caption}.")


def _at(view: View[ParameterSweep], table: pd.DataFrame, size: float) -> pd.DataFrame:
    return view.rows(table[table["size"] == size])


def _panel(view: View[ParameterSweep], metric: str, size: float, variants: list[int]) -> pd.DataFrame:
    if metric != RATIO:
        rows = _at(view, view.statistics.points(metric), size)
        return rows[rows.variant.isin(variants) & (rows.value.notna() | lower_bounds(rows).notna())]
    rows = _at(view, view.statistics.ratios, size).dropna(subset="worst")
    inexact = ~view.statistics.variants.exact[rows.variant].to_numpy(bool) | rows.variant.isin(
        rows.variant[rows.wrong > 0]
    )
    return rows.assign(value=rows.worst, left_out="")[rows.variant.isin(variants) & inexact]


def _curves(
    view: View[ParameterSweep], rows: pd.DataFrame, names: dict[int, str]
) -> dict[_Curve, tuple[str, Style]]:
    """A variant that ran both with set values and with a default of its own has a curve and a level line."""
    found = sorted(set(zip(rows.variant, rows.x.isna(), strict=True)))
    curves = {}
    for variant, level in found:
        label, style = names[variant], view.line(variant)
        if level and (variant, False) in found:
            label += f", default {drawable(view.statistics.name)}"
            style |= {"linestyle": (0, (1, 1.5)), "marker": "none"}
        curves[variant, level] = label, style
    return curves


def _x_axis(axes: Axes, swept: ParameterSweep, places: pd.Series, by_edges: bool) -> None:
    if by_edges or swept.name in ("M", "epsilon"):
        log_scale(axes, "x", places)
    else:
        value_scale(axes, {x: drawable(swept.spell(x), 16) for x in sorted(places)}, not swept.categories)
    name = "largest weight M" if swept.name == "M" else wording.quantity(swept.name)
    axes.set_xlabel("edges m" if by_edges else drawable(name))
    axes.xaxis.set_inverted(swept.name == "epsilon")


def _edges_above(axes: Axes, edges: pd.Series) -> None:
    above = axes.secondary_xaxis("top")
    labels = spaced(axes, {x: count_label(float(f"{m:.2g}")) for x, m in edges.items()})
    above.set_ticks(list(labels), list(labels.values()))
    above.set_ticks([], minor=True)
    above.set_xlabel("edges m")
