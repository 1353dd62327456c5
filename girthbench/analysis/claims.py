"""The tests behind the page's sentences. Each function picks the rows that a sentence may speak of."""

import numpy as np
import pandas as pd

from girthbench.analysis import crossovers
from girthbench.analysis.catalogue import Catalogue
from girthbench.analysis.points import CLOCK_FLOOR
from girthbench.analysis.ranking import Ranking
from girthbench.analysis.series import SERIES, SETTING, group_by, in_setting, repeat_in_each_setting
from girthbench.analysis.summary import Summary

# The bounds are declared without their logarithms, of which the paper's algorithms hide up to this many.
_HIDDEN_LOGARITHMS = 2


def approximate_answers(summary: Summary) -> pd.DataFrame:
    """The answers with a ratio, of approximations and of "exact" algorithms that were wrong."""
    answers = summary.answers.dropna(subset="score")
    return answers[~answers.exact | answers.variant.isin(answers.variant[answers.wrong])]


def inexact_ratios(summary: Summary, ratios: pd.DataFrame) -> pd.DataFrame:
    """The same choice among rows of ratios."""
    exact = summary.variants.exact[ratios.variant].to_numpy(bool)
    return ratios[(ratios.trials > 0) & (~exact | (ratios.wrong > 0))]


def best_metric(fits: pd.DataFrame) -> str:
    return "work" if (fits.metric == "work").any() else "seconds"


def extreme_exponents(summary: Summary) -> pd.DataFrame:
    """The steepest fit, and the flattest in its setting over the same sizes if their intervals are apart."""
    fits = summary.exponents.dropna(subset="exponent")
    fits = repeat_in_each_setting(fits[fits.metric == best_metric(fits)])
    if fits.empty:
        return fits
    steepest = fits.loc[fits.exponent.idxmax()]
    rivals = in_setting(fits, steepest)
    rivals = rivals[(rivals.sizes == steepest.sizes) & (rivals.high < steepest.low - 1e-9)]
    return fits.loc[[steepest.name, *rivals.exponent.nsmallest(1).index]]


def bound_excesses(summary: Summary) -> pd.DataFrame:
    """The fits of work with a declared bound. `excess` is positive where the whole interval lies above it."""
    fits = summary.exponents[summary.exponents.metric == "work"].dropna(subset=["exponent", "predicted"])
    return fits.assign(excess=fits.low - fits.predicted - _HIDDEN_LOGARITHMS * fits.per_logarithm)


def strongest_effect(effects: pd.DataFrame) -> pd.DataFrame:
    """The one row in which a parameter matters most, among each setting's rows of the largest size."""
    rows = effects[effects.metric == best_metric(effects)]
    rows = rows[rows.tried == rows.tried.max()]
    rows = rows[rows["size"] == group_by(rows, ["graphs", "M"])["size"].transform("max")]
    return rows.loc[(rows.most_cost / rows.least_cost).nlargest(1).index]


def leaders(speeds: pd.DataFrame) -> pd.DataFrame:
    """The fastest of each setting beside the runner-up (`_next`). The lead is `clear` if it is beyond the
    noise of timing, and also beyond the seeds' range.
    """
    speeds = speeds[speeds.headline].dropna(subset="slowdown").sort_values("seconds", kind="stable")
    place = group_by(speeds, SETTING).cumcount()
    both = speeds[place == 0].merge(speeds[place == 1], on=SETTING, suffixes=("", "_next"))
    beyond_noise = np.log(both.slowdown_next) > crossovers.timing_noise(
        np.minimum(both.seeds, both.seeds_next)
    )
    return both.assign(clear=beyond_noise & (both.most_seconds < both.least_seconds_next))


def against_best_exact(summary: Summary) -> pd.DataFrame:
    """Each approximation's crossover in time with the exact algorithm that it finds hardest to beat.

    One size makes no crossover.
    """
    pairs = summary.crossovers[(summary.crossovers.metric == "seconds") & (summary.crossovers.sizes > 1)]
    # A rival that was given only the smaller sizes says nothing of the largest.
    pairs = pairs[pairs.largest_n == group_by(pairs, SERIES).largest_n.transform("max")]
    hardness = pairs.assign(unbeaten=pairs.kind != crossovers.MEASURED)
    hardness = hardness.sort_values(["unbeaten", "cost_ratio"], na_position="first", kind="stable")
    return hardness.drop_duplicates(SERIES, keep="last")


def settings_with_unshared_graphs(summary: Summary) -> pd.DataFrame:
    """The settings in which the algorithms did not all run the same graphs."""
    uneven = summary.missing_graphs[summary.missing_graphs.missing_graphs > 0]
    return uneven.assign(epsilon=np.nan)[SETTING].drop_duplicates()


def own_clocks(summary: Catalogue) -> list[int]:
    """The variants whose times are those that their own programs printed."""
    return sorted(summary.trials.variant[summary.trials.clock == "program"].unique())


def nearest_rivals(slowdowns: pd.DataFrame) -> pd.DataFrame:
    """The runner-up of those that ran the most graphs, and the best of the others if it comes before that."""
    others = slowdowns[1:][slowdowns.pairs[1:] > 1]
    complete = others.ran == others.ran.max()
    return pd.concat([others[complete][:1], others[complete.cumsum() == 0][:1]])


def graphs_at_floor(ranking: Ranking) -> int:
    """On how many graphs the least time is mostly that of the call from Python."""
    return int((ranking.log_cost.min(axis=1) < np.log(CLOCK_FLOOR)).sum())


def pair_to_plot(summary: Summary, ranking: Ranking) -> tuple[int, int]:
    """The best approximation and the best exact algorithm; or, without both, the second best and the best."""
    exact = summary.variants.exact[ranking.entrants.variant[ranking.order]].to_numpy(bool)
    if exact.any() and not exact.all():
        return ranking.order[~exact][0], ranking.order[exact][0]
    return ranking.order[1], ranking.order[0]
