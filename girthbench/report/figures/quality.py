"""Figures of ratios: each approximation's distribution, and time against ratio."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from girthbench.analysis.claims import inexact_ratios
from girthbench.analysis.instances import FileSet
from girthbench.analysis.points import DISTURBED
from girthbench.analysis.ranking import ENTRANT
from girthbench.analysis.ratios import ratios
from girthbench.analysis.summary import Summary
from girthbench.report import wording
from girthbench.report.figures.canvas import finish, make_panels, make_rows
from girthbench.report.figures.curves import PALE, pale_entry
from girthbench.report.figures.key import key_entry
from girthbench.report.figures.scales import log_scale, ratio_axis, ratio_scale
from girthbench.report.figures.style import mark
from girthbench.report.figures.view import Unsupported, View, sizes_named

_GUARANTEE = mark("black", "|", 8, edge=1.3)
_ELSEWHERE = mark("#888888", "x", 3.5)


def distributions(view: View[Summary]) -> Figure:
    """On the graphs that all approximations answered. A worse ratio on another graph is marked apart."""
    summary = view.statistics
    table, answers = _inexact(view, view.rows(summary.compared_ratios)), view.rows(summary.compared_answers)
    answers = answers[answers.variant.isin(table.variant) & answers.score.notna()]
    shared = answers[answers.same_graphs]
    fewer = (table.trials < table.all_trials).any()
    remarks = [sizes_named(shared.n)] if len(shared) else []
    if fewer:
        remarks.append(wording.counted(shared.instance.nunique(), "shared graph"))
    table, title, names = view.select(table, *remarks)
    return _draw(view, title, table, answers, [names[variant] for variant in table.variant])


def over_files(view: View[Summary], files: FileSet) -> Figure:
    table = _inexact(view, files.compared_ratios)
    table = table[table.variant.isin(view.limit(table.variant))].sort_values(ENTRANT)
    answers = files.compared_answers
    shared = answers.instance[answers.same_graphs & answers.score.notna()].nunique()
    title = f"{wording.counted(shared, 'directed graph' if files.directed else 'graph')} from files"
    title = f"the {title} with a ratio for all" if shared < len(files.facts) else title
    return _draw(view, title, table, answers, [view.entrant_name(row) for row in table.itertuples()])


def tradeoff(view: View[Summary]) -> Figure:
    summary = view.statistics
    speeds = view.rows(summary.speeds)
    speeds = speeds[speeds.headline & speeds.slowdown.notna()]
    trials, answers = view.rows(summary.compared), view.rows(summary.answers)
    timed_graphs = trials.instance[trials.same_graphs & trials["size"].isin(speeds["size"])]
    quality = ratios(answers[answers.instance.isin(timed_graphs)])
    rows = speeds.merge(quality[["variant", "mean", "worst"]], on="variant").dropna(subset="mean")
    if len(rows) < 2 or summary.variants.exact[rows.variant].all():
        raise Unsupported("time against ratio needs two algorithms or more, one of them an approximation.")
    rows, title, names = view.select(rows, sizes_named(rows.n))
    key = [key_entry(names[variant], **view.marker(variant)) for variant in rows.variant]
    if (rows.note == DISTURBED).any():
        key.append(pale_entry(DISTURBED))
    (axes,) = make_panels(view.axes, title, [1.7], key)
    tops = ratio_axis(axes, pd.concat([rows.worst, rows["mean"]]), "ratio: mean, line to worst")
    for row, top in zip(rows.itertuples(), tops.iloc[: len(rows)], strict=True):
        style = view.marker(row.variant) | (PALE if row.note == DISTURBED else {})
        axes.plot([row.seconds] * 2, [row.mean, top], color=style["color"], linewidth=0.6, zorder=1.9)
        axes.plot(row.seconds, row.mean, **style)
    log_scale(axes, "x", rows.seconds, "seconds", most=5)
    caption = f"Time against ratio on {title}, for the algorithms that finished there; lower left is better."
    return finish(axes, caption)


def _inexact(view: View[Summary], table: pd.DataFrame) -> pd.DataFrame:
    table = inexact_ratios(view.statistics, table)
    if table.empty:
        raise Unsupported("a ratio figure needs an approximation, on a graph with a cycle of known weight.")
    return table


def _draw(
    view: View[Summary], title: str, table: pd.DataFrame, answers: pd.DataFrame, names: list[str]
) -> Figure:
    worse = table.anywhere.where(table.anywhere > table.worst)
    key = [
        key_entry("middle half", color="#999999", linewidth=5, solid_capstyle="butt"),
        key_entry("best to worst", color="#555555", marker="o", markersize=3.5, linewidth=0.7),
        key_entry("guarantee", **_GUARANTEE),
    ]
    if worse.notna().any():
        key.append(key_entry("worst on other graphs", **_ELSEWHERE))
    if not table.same_graphs.all():
        key.append(key_entry("§ ran only other graphs", linestyle="none"))
    names = [
        wording.marked(name, other_graphs=not same)
        for name, same in zip(names, table.same_graphs, strict=True)
    ]
    axes, places = make_rows(view.axes, title, names, list(map(_verdict, table.itertuples())), "optimal", key)
    drawn = np.concatenate([table.guarantee, worse, answers.finite[answers.variant.isin(table.variant)]])
    ratio_scale(axes, "x", np.max(drawn[np.isfinite(drawn)], initial=1))
    edge = axes.get_xlim()[1]
    for place, row in zip(places, table.itertuples(), strict=True):
        own = (answers.variant == row.variant) & (answers.epsilon.isna() | (answers.epsilon == row.epsilon))
        best, lower, upper = answers.finite[own].quantile([0, 0.25, 0.75])
        colour, worst = view.line(row.variant)["color"], min(row.worst, edge)
        axes.plot([best, worst], [place] * 2, color=colour, linewidth=0.7)
        axes.plot([lower, upper], [place] * 2, color=colour, linewidth=5, alpha=0.5, solid_capstyle="butt")
        axes.plot(row.guarantee, place, **_GUARANTEE)
        axes.plot(worst, place, clip_on=False, **view.marker(row.variant))
    axes.plot(worse.clip(upper=edge), places, clip_on=False, **_ELSEWHERE)
    axes.set_xlabel("weight / girth")
    infinite = ", with infinity at its edge" if np.isinf(table.anywhere).any() else ""
    caption = f"The returned weight over the girth on {title}; the axis is stretched near 1{infinite}."
    return finish(axes, caption)


def _verdict(row: Any) -> str:
    share = "wrong" if row.wrong else wording.percent(row.optimal)
    return f"∞, {share}" if row.unbounded else share
