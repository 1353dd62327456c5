"""Figures over a set of unlike graphs: the performance profile, mean slowdowns, and one against another."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from girthbench.analysis.instances import FileSet
from girthbench.analysis.ranking import Ranking
from girthbench.analysis.summary import Summary
from girthbench.report import wording
from girthbench.report.figures.canvas import finish, make_panels, make_rows
from girthbench.report.figures.costs import BEYOND, WITH_PREPROCESSING
from girthbench.report.figures.curves import CUT
from girthbench.report.figures.font import drawable, wrap_label
from girthbench.report.figures.key import key_entry
from girthbench.report.figures.scales import log_scale, room_for_ticks
from girthbench.report.figures.style import Style, mark
from girthbench.report.figures.view import MOST_VARIANTS, Unsupported, View

_MARKERS_A_CURVE = 4
_MOST_STEPS = 200
_SQUARE = 2.4  # inches; the side of the scatter plot
_KINDS = (
    ("#0072B2", "o"),
    ("#D55E00", "s"),
    ("#009E73", "^"),
    ("#CC79A7", "D"),
    ("#000000", "v"),
    ("#E69F00", "P"),
)


def profile(view: View[Summary], ranking: Ranking, metric: str) -> Figure:
    if len(ranking.entrants) < 2 or ranking.profile.shape[1] < 2:
        raise Unsupported(f"a performance profile needs two algorithms with {metric} on the same graphs.")
    factors = ranking.profile[ranking.order[:MOST_VARIANTS]]
    entrants, count = ranking.entrants.loc[factors.columns], len(factors)
    shifts = ranking.entrants.groupby("variant").cumcount()
    styles = [view.line(variant, shifts[number]) for number, variant in entrants.variant.items()]
    solved = np.isfinite(factors).sum()
    labels = [
        view.entrant_name(row) + (f": {solved[row.Index]:,} solved" if solved[row.Index] < count else "")
        for row in entrants.itertuples()
    ]
    title = graphs = _graphs_named(view, ranking, factors.index)
    if len(entrants) < len(ranking.entrants):
        title += f", {len(entrants)} of {len(ranking.entrants):,} algorithms"
    key = [key_entry(label, **style) for label, style in zip(labels, styles, strict=True)]
    (axes,) = make_panels(view.axes, title, [2.0], key)
    end = max(2, 1.3 * np.max(factors.to_numpy(), where=np.isfinite(factors.to_numpy()), initial=1))
    for place, (entrant, style) in enumerate(zip(factors, styles, strict=True)):
        own = np.sort(factors[entrant].to_numpy())
        steps = (
            np.geomspace(1, end, _MOST_STEPS) if count > _MOST_STEPS else np.unique([1, *own[own < end], end])
        )
        # Each curve's markers stand at other places, so that curves which coincide can still be seen.
        marked = end ** ((np.arange(_MARKERS_A_CURVE) + (place + 0.5) / len(styles)) / _MARKERS_A_CURVE)
        steps = np.union1d(steps, marked)
        shares = np.searchsorted(own, steps, side="right") / count
        axes.step(steps, shares, where="post", markevery=np.isin(steps, marked).tolist(), **style)
    log_scale(axes, "x", [1, end], most=6)
    axes.set(xlim=(end**-0.02, end), ylim=(-0.03, 1.04), ylabel="graphs solved within that factor")
    axes.set_xlabel(drawable(f"{wording.quantity(metric)} as a multiple of the least on each graph"))
    axes.set_yticks([0, 0.25, 0.5, 0.75, 1], ["0", "25%", "50%", "75%", "100%"])
    axes.yaxis.grid(color="#E8E8E8", linewidth=0.4)
    absent = ranking.entrants.drop(index=ranking.profile.columns)
    others = wording.listed([view.entrant_name(row) for row in absent[:100].itertuples()])
    caption = (
        f"Performance profile over {graphs}: the share of graphs that each algorithm solved within a given "
        f"multiple of the least {wording.quantity(metric)}, where a timeout or a failure is never solved"
    )
    return finish(axes, f"{caption}; {others} did not run them all." if others else f"{caption}.")


def slowdowns(view: View[Summary], files: FileSet) -> Figure:
    if not files.ranks:
        raise Unsupported("mean slowdowns need two algorithms on the same three graphs or more.")
    table = files.slowdowns.dropna(subset="slowdown")[:MOST_VARIANTS]
    rows = list(table.itertuples())
    everywhere = table.pairs.iloc[0]
    names = [
        view.entrant_name(row) + (f" [{row.pairs:,} graphs]" if row.pairs < everywhere else "")
        for row in rows
    ]
    notes = [wording.slowdown(row)[0] for row in rows]
    key = [key_entry("95% interval", color="#555555", linewidth=0.9)]
    if table.total_slowdown.notna().any():
        key.append(key_entry("with preprocessing", **WITH_PREPROCESSING))
    if table.timeouts.any():
        key.append(key_entry("timeouts counted at the limit", color="#555555", **BEYOND))
    title = _graphs_named(view, files.ranking, files.ranking.ran.index)
    axes, places = make_rows(view.axes, title, names, notes, "mean", key)
    for place, row in zip(places, rows, strict=True):
        style = view.marker(row.variant)
        axes.plot([row.low, row.high], [place] * 2, color=style["color"], linewidth=0.9)
        axes.plot(row.slowdown, place, **style)
        if row.timeouts:
            axes.plot(np.fmax(row.high, row.slowdown), place, color=style["color"], **BEYOND)
    axes.plot(table.total_slowdown, places, zorder=1.9, **WITH_PREPROCESSING)
    drawn = table[["slowdown", "low", "high", "total_slowdown"]].to_numpy().ravel()
    log_scale(axes, "x", drawn[drawn > 0], most=room_for_ticks(axes))
    best = view.entrant_name(rows[0])
    axes.axvline(1, color="#999999", linewidth=0.5, zorder=1.2)
    axes.set_xlabel("slowdown")
    caption = (
        f"Each algorithm's time over that of {best} on the same graph, as a geometric mean over {title}."
    )
    return finish(axes, caption)


def versus(view: View[Summary], ranking: Ranking, first: int, second: int, metric: str) -> Figure:
    both = pd.DataFrame(
        {"y": np.exp(ranking.log_cost[first]), "x": np.exp(ranking.log_cost[second])}
    ).dropna()
    if both.empty:
        raise Unsupported(f"the two algorithms have no graph in common with a value of {metric}.")
    ours, theirs = (
        view.entrant_name(next(ranking.entrants.loc[[one]].itertuples())) for one in (first, second)
    )
    test = ranking.paired(first, second)
    mean, interval = wording.mean_factor(test.ratio, test.low, test.high, test.timeouts, test.rival_timeouts)
    verdict = f"ratio {mean}" if interval == wording.MISSING else f"ratio {mean} {interval}"
    if not np.isnan(test.p):
        verdict += ", Wilcoxon p<0.001" if test.p < 0.001 else f", Wilcoxon p={wording.p_value(test.p)}"
    kinds = ranking.trials.groupby("instance").graphs.first()[both.index]
    colour = view.line(ranking.entrants.variant[first])["color"]
    looks = dict.fromkeys(kinds, (colour, "o"))
    key = [key_entry("equal", color="#777777", linewidth=0.6)]
    if 1 < len(looks) <= len(_KINDS) and len(looks) < len(both):
        looks = dict(zip(sorted(looks), _KINDS, strict=False))
        key += [key_entry(drawable(view.graphs_name(kind)), **_dot(*look)) for kind, look in looks.items()]
    cut_y, cut_x = (~ranking.solved[one][both.index] for one in (first, second))
    if cut_y.any():
        key.append(key_entry("timed out", **CUT))
    if cut_x.any():
        key.append(key_entry("timed out", color="#555555", **BEYOND))
    title = _graphs_named(view, ranking, both.index)
    quantity = drawable(wording.quantity(metric))
    labels = [wrap_label(f"{quantity} of {name}", _SQUARE, "axes.labelsize") for name in (theirs, ours)]
    (axes,) = make_panels(view.axes, f"{title}\n{verdict}", [_SQUARE], key)
    for look in dict.fromkeys(looks.values()):
        own = kinds.map(lambda kind, look=look: looks[kind] == look)
        for chosen, style in ((~cut_x & ~cut_y, _dot(*look)), (cut_y, CUT), (cut_x, BEYOND)):
            points = both[own & chosen]
            axes.plot(points.x, points.y, rasterized=len(points) > 2000, **(style | {"color": look[0]}))
    for which, label in zip("xy", labels, strict=True):
        log_scale(axes, which, both.to_numpy().ravel(), metric, most=5)
        axes.set(**{f"{which}label": label})
    axes.plot(axes.get_xlim(), axes.get_ylim(), color="#777777", linewidth=0.6, zorder=1.5)
    factors = ranking.trials.groupby("entrant").guarantee.max()[[first, second]]
    promised = " and ".join("none" if np.isnan(factor) else wording.guarantee(factor) for factor in factors)
    caption = (
        f"{ours} needs less {wording.quantity(metric)} than {theirs} on {test.wins:,} of {title} (a point "
        f"below the line); their guarantees are {promised}. The title has the geometric mean of the ratios "
        "with its 95% interval, and a paired test."
    )
    return finish(axes, caption)


def _dot(colour: str, marker: str) -> Style:
    return mark(colour, marker, 3.5, edge=0) | {"alpha": 0.8}


def _graphs_named(view: View[Summary], ranking: Ranking, instances: pd.Index) -> str:
    kinds = view.statistics.graphs.loc[
        ranking.trials.graphs[ranking.trials.instance.isin(instances)].unique()
    ]
    disturbed = ranking.disturbed.loc[instances].to_numpy().sum()
    remark = f" ({wording.counted(disturbed, 'disturbed time')})" if disturbed else ""
    if len(kinds) == 1:
        return f"{wording.counted(len(instances), 'graph')} of {view.graphs_name(kinds.index[0])}{remark}"
    graphs = wording.counted(len(instances), "directed graph" if kinds.directed.all() else "graph")
    return graphs + (" from files" if kinds.is_file.all() else f" of {len(kinds):,} kinds") + remark
