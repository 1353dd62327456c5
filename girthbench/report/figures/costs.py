"""Costs side by side at one size: each algorithm's time, and its work by phase."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.markers import CARETRIGHTBASE
from matplotlib.patches import Rectangle

from girthbench.analysis.points import DISTURBED
from girthbench.analysis.series import FINISHED, PHASE
from girthbench.analysis.summary import Summary
from girthbench.report import wording
from girthbench.report.figures.canvas import finish, make_rows
from girthbench.report.figures.font import drawable
from girthbench.report.figures.key import key_entry
from girthbench.report.figures.scales import count_label, log_scale, room_for_ticks
from girthbench.report.figures.style import Style, mark, phase_fill
from girthbench.report.figures.view import Unsupported, View, seeds_named, sizes_named

BEYOND: Style = {"marker": CARETRIGHTBASE, "markersize": 5, "linestyle": "none", "clip_on": False}
WITH_PREPROCESSING = mark("#555555", "|", 5)
_MOST_PHASES = 15
_NOTES = {"memory": "no memory", "no value": "no time", "skipped": "skipped", "timeout": "timed out"}


def speed(view: View[Summary]) -> Figure:
    """Every algorithm of the setting has a row, also one that timed out, failed, or ran other graphs."""
    speeds = view.rows(view.statistics.speeds)
    table = speeds[speeds.headline]
    if table.seconds.isna().all():
        raise Unsupported("a speed figure needs an algorithm that finished.")
    absent = speeds[~speeds.variant.isin(table.variant[table.same_graphs])].drop_duplicates("variant")
    table = table[table.same_graphs]
    if len(absent):
        table = pd.concat([table, absent[["variant"]].assign(note="not run")], ignore_index=True)
    table, title, names = view.select(table, sizes_named(table.n))
    table = table.sort_values(["seconds", "at_least_seconds"], kind="stable")
    prepared = table.prepare_seconds.dropna().iloc[:1]
    key = [key_entry("with preprocessing", **WITH_PREPROCESSING) for _ in prepared]
    if table.at_least_seconds.notna().any():
        key.append(key_entry("timed out", color="#555555", **BEYOND))
    if (table.note == DISTURBED).any():
        key.append(key_entry(f"~ {DISTURBED}", linestyle="none"))
    labels, notes = [names[variant] for variant in table.variant], list(map(_note, table.itertuples()))
    axes, places = make_rows(view.axes, title, labels, notes, "slower", key)
    for place, row in zip(places, table.itertuples(), strict=True):
        colour = view.line(row.variant)["color"]
        if np.isnan(row.seconds):
            axes.plot(row.at_least_seconds, place, color=colour, **BEYOND)
        else:
            axes.plot([row.least_seconds, row.most_seconds], [place] * 2, color=colour, linewidth=0.9)
            axes.plot(row.seconds, place, **view.marker(row.variant))
    axes.plot(table.total_seconds, places, zorder=1.9, **WITH_PREPROCESSING)
    finished = table[table.seconds.notna()]
    drawn = np.concatenate(
        [finished.least_seconds, finished.most_seconds, table.total_seconds, table.at_least_seconds]
    )
    log_scale(axes, "x", drawn[~np.isnan(drawn)], "seconds", most=room_for_ticks(axes))
    caption = (
        f"Times on {title}, as {seeds_named(finished.seeds)}, and on the right as multiples of the least."
    )
    return finish(axes, caption)


def phases(view: View[Summary]) -> Figure:
    speeds, trials = view.rows(view.statistics.speeds), view.rows(view.statistics.compared)
    timed = speeds[speeds.headline & speeds.slowdown.notna()]
    trials = trials[trials["size"].isin(timed["size"]) & trials.variant.isin(timed.variant)]
    columns = [name for name in trials if name.startswith(PHASE)]
    trials = trials[trials.status.isin(FINISHED) & (trials[columns].sum(axis=1) > 0) & (trials.work > 0)]
    if trials.empty:
        raise Unsupported("work by phase needs an algorithm that counts its phases.")
    trials, title, names = view.select(trials, sizes_named(trials.n))
    by_variant = trials.groupby("variant")
    shares = _main_phases(by_variant[columns].sum().astype(float).div(by_variant.work.sum(), axis=0))
    notes = [count_label(float(f"{work:.2g}")) for work in by_variant.work.mean()]
    fills = [phase_fill(columns.index(name) if name in columns else None) for name in shares]
    labels = [drawable(wording.quantity(name.removeprefix(PHASE))) for name in shares]
    key = [(Rectangle((0, 0), 0, 0, **fill), label) for fill, label in zip(fills, labels, strict=True)]
    axes, places = make_rows(
        view.axes, title, [names[variant] for variant in shares.index], notes, "work", key
    )
    starts = shares.cumsum(axis=1) - shares
    for name, fill in zip(shares, fills, strict=True):
        some = (shares[name] > 0).to_numpy()
        axes.barh(places[some], shares[name][some], 0.11, starts[name][some], **fill)
    axes.set(xlim=(0, 1.02), xlabel="share of the work")
    axes.set_xticks([0, 0.5, 1], ["0", "50%", "100%"])
    return finish(axes, f"Each phase's share of the work on {title}, with the mean work on the right.")


def _note(row: Any) -> str:
    if not np.isnan(row.seconds):
        return wording.if_disturbed(wording.factor(row.slowdown), row.note == DISTURBED)
    if np.isnan(row.at_least_seconds):
        return _NOTES.get(row.note, row.note)
    return wording.lower_bound(row.at_least_seconds)


def _main_phases(shares: pd.DataFrame) -> pd.DataFrame:
    """The phases that can be seen, in their own order, and the rest as one."""
    largest = shares.sum()[shares.max() >= 0.01].nlargest(_MOST_PHASES).index
    main = shares[[name for name in shares if name in largest]].clip(lower=0)
    rest = (1 - main.sum(axis=1)).clip(lower=0)
    return main.assign(other=rest) if rest.max() >= 0.005 else main
