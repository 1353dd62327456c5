"""The tables of how cost grows: with n, against an exact algorithm's, with M and ε, and with a parameter."""

import math
from typing import Any

from girthbench.analysis import crossovers
from girthbench.analysis.lines import NOT_ENOUGH_DATA
from girthbench.analysis.parameters import plain_number
from girthbench.analysis.series import SERIES, SETTING, stack
from girthbench.analysis.summary import Summary
from girthbench.analysis.sweeps import ParameterSweep
from girthbench.report import wording
from girthbench.report.files import slug
from girthbench.report.tabular import Column, TextTable, fill_sole_epsilon, table_by_setting
from girthbench.support.limits import MAX_VERTICES


def exponent_table(summary: Summary) -> TextTable:
    fits = stack([summary.exponents_by_series, summary.preprocessing.assign(variant=len(summary.variants))])
    fits["apart"] = fits.missing_graphs > 0
    sizes = summary.trials.groupby("graphs")["size"].nunique()
    return table_by_setting(
        summary,
        "exponents",
        "Exponents in n",
        "Slopes of log cost against log n over the sizes used, with 95% intervals. The predicted exponent is "
        "that of the declared bound without its logarithms.",
        fill_sole_epsilon(summary, fits[fits.graphs.map(sizes) > 1]),
        Column("n", _fitted_sizes),
        Column("predicted", lambda row: wording.fixed(row.predicted), "predicted"),
        Column("work", lambda row: _fit(row, "_work"), "exponent_work"),
        Column("time", _fit, "exponent"),
        Column("slopes of work", lambda row: _words(row.slopes_work), page_only=True),
        Column("slopes of time", lambda row: row.slopes, page_only=True),
        Column("left out", lambda row: row.left_out or _words(row.left_out_work), page_only=True),
    )


def _fitted_sizes(row: Any) -> str:
    if math.isnan(row.first_n_work):
        return wording.size_range(row.first_n, row.last_n)
    return wording.size_range(row.first_n_work, row.last_n_work)


def _fit(row: Any, suffix: str = "") -> str:
    exponent, left_out = getattr(row, f"exponent{suffix}"), getattr(row, f"left_out{suffix}")
    if not isinstance(left_out, str):
        return wording.MISSING  # the algorithm counts no work
    if math.isnan(exponent):
        return NOT_ENOUGH_DATA
    return ("†" if left_out else "") + wording.exponent(row, suffix=suffix)


def _words(value: Any) -> str:
    return value if isinstance(value, str) else ""


def crossover_table(summary: Summary) -> TextTable:
    work, time = (summary.crossovers[summary.crossovers.metric == metric] for metric in ("work", "seconds"))
    both = time.merge(work, how="left", on=[*SERIES, "rival"], suffixes=("", "_work"))
    return table_by_setting(
        summary,
        "crossovers",
        "Crossovers",
        "The n from which an approximation costs less than an exact algorithm, on the graphs that both ran: "
        "measured, or ≈ extrapolated. ≤ Ahead at every size. Level: too close to call at the largest size. "
        f"None: behind there, and not clearly gaining, or too slowly to lead by n = {MAX_VERTICES:,}.",
        both[both.sizes > 1].sort_values([*SERIES, "rival"]),
        Column("against", lambda row: summary.variants.display[row.rival]),
        Column("in time", lambda row: _crossing(row.kind, row.from_n, row.low), "from_n"),
        Column("in work", lambda row: _crossing(row.kind_work, row.from_n_work, row.low_work), "from_n_work"),
        Column("time ratio", lambda row: wording.factor(row.cost_ratio), "cost_ratio", page_only=True),
        Column("at n", lambda row: wording.whole(row.largest_n), "largest_n", page_only=True),
    )


def _crossing(kind: Any, n: float, low: float) -> str:
    if kind == crossovers.EXTRAPOLATED:
        return f"≈{wording.whole(n)}"
    if kind == crossovers.MEASURED:
        return f"≤{wording.whole(n)}" if math.isnan(low) else wording.whole(n)
    return _words(kind) or wording.MISSING


def sensitivity_table(summary: Summary) -> TextTable:
    def added(row: Any) -> str:
        if math.isnan(row.per_doubling):
            return NOT_ENOUGH_DATA
        shares = (100 * value / row.first_cost for value in (row.per_doubling, row.high - row.per_doubling))
        return ("†" if row.left_out else "") + "{:z.1f} ± {:.1f}%".format(*shares)

    def span(row: Any) -> str:
        ends = "" if math.isnan(row.first) else f" from {plain_number(row.first)} to {plain_number(row.last)}"
        return wording.quantity(row.against) + ends

    rows = fill_sole_epsilon(summary, summary.sensitivity).sort_values(
        [*SETTING, "n", "metric"], kind="stable"
    )
    return table_by_setting(
        summary,
        "sensitivity",
        "Cost against log M and log 1/ε",
        "The cost added by each doubling of M or halving of ε, as a share of the cost at the first value, "
        "with its 95% interval; and the last cost over the first.",
        rows.assign(share=rows.per_doubling / rows.first_cost),
        Column("n", lambda row: wording.whole(row.n), "n"),
        Column("over", span),
        Column("cost", lambda row: wording.quantity(row.metric)),
        Column("per doubling", added, "share"),
        Column("in all", lambda row: wording.factor(row.growth), "growth"),
    )


def parameter_table(sweep: ParameterSweep) -> TextTable:
    rows = sweep.effects.merge(sweep.sizes[["graphs", "M", "size"]].drop_duplicates())
    rows = fill_sole_epsilon(sweep, rows).assign(spread=lambda rows: rows.most_cost / rows.least_cost)
    name, by_edges = wording.quantity(sweep.name), rows.exponent_m.notna().any()
    exponent, high, base = ("exponent_m", "high_m", "m") if by_edges else ("exponent", "high", name)
    return table_by_setting(
        sweep,
        slug(f"parameter family {sweep.name}" if sweep.of_graphs else f"parameter {sweep.name}"),
        f"Cost against {name}",
        f"The values of {name} with the least and the most cost, the ratio of these costs, and the slope of "
        f"log cost against log {base} with its 95% interval, which a curve with a bend makes wide.",
        rows,
        Column("n", lambda row: wording.whole(row.n), "n"),
        Column("cost", lambda row: wording.quantity(row.metric)),
        Column("values", lambda row: wording.whole(row.tried), "tried", page_only=True),
        Column("least at", lambda row: sweep.spell(row.cheapest), "cheapest"),
        Column("most at", lambda row: sweep.spell(row.dearest), "dearest"),
        Column("ratio", lambda row: wording.factor(row.spread), "spread"),
        Column(
            f"exponent in {base}",
            lambda row: wording.plus_minus(getattr(row, exponent), getattr(row, high)),
            exponent,
        ),
    )
