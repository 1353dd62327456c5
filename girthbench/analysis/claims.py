"""The tests behind the page's sentences. Each function picks the rows that a sentence may speak of."""

import numpy as np
import pandas as pd

from girthbench.analysis import crossovers
from girthbench.analysis.catalogue import Catalogue
from girthbench.analysis.points import CLOCK_FLOOR, DISTURBED
from girthbench.analysis.ranking import Ranking
from girthbench.analysis.series import SETTING, WRONG, group_by
from girthbench.analysis.summary import Summary

# The bounds are declared without their logarithms, of which the paper's algorithms hide up to this many.
_HIDDEN_LOGARITHMS = 2
_MOST_DISTURBANCE = 5  # a disturbed time within this factor of the least might really be the least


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


def main_fits(summary: Summary) -> pd.DataFrame:
    """Each variant's exponent in the main settings: that of work, or else that of time."""
    fits = summary.exponents.dropna(subset="exponent").sort_values("metric", ascending=False, kind="stable")
    fits = summary.main_settings.merge(fits, on="graphs", suffixes=("_main", ""))
    for column in ("M", "epsilon"):
        fits = fits[fits[column].isna() | (fits[column] == fits[f"{column}_main"])]
    return fits.drop_duplicates(["graphs", "variant"])


def growth_ends(summary: Summary) -> pd.DataFrame:
    """The main fits that are over the same sizes, with those marked that may be `flattest` or `steepest`.

    A bent curve's `rate` is its last slope. One is flattest if no other's whole interval lies below its rate.
    """
    fits = main_fits(summary)
    fits = fits[fits.metric == best_metric(fits)]
    sharing = group_by(fits, ["graphs", "sizes"]).variant.transform("size")
    usual = fits.sizes[sharing.sort_values(kind="stable").index].groupby(fits.graphs).last()
    fits = fits[fits.sizes == fits.graphs.map(usual)]
    rate, low, high = (fits[name].mask(fits.bent, fits.last_slope) for name in ("exponent", "low", "high"))
    return fits.assign(
        rate=rate,
        flattest=rate <= high.groupby(fits.graphs).transform("min") + 1e-9,
        steepest=rate >= low.groupby(fits.graphs).transform("max") - 1e-9,
    )


def bound_excesses(summary: Summary) -> pd.DataFrame:
    """The fits of work with a declared bound. `excess` is positive where the whole interval lies above it."""
    fits = summary.exponents[summary.exponents.metric == "work"].dropna(subset=["exponent", "predicted"])
    return fits.assign(excess=fits.low - fits.predicted - _HIDDEN_LOGARITHMS * fits.per_logarithm)


def leaders(summary: Summary) -> pd.DataFrame:
    """The fastest of each main setting beside a `_rival`: the fastest of the other sort, exact or not, or
    else the runner-up. The `lead` is `clear` if it is beyond the noise of timing and the seeds' range.

    Settings of one size count only if there are no others. So does an algorithm that has no guarantee, or
    broke it.
    """
    ranked = summary.ranked_settings
    settings = summary.main_settings.merge(ranked[ranked.sizes >= min(2, ranked.sizes.max())][SETTING])
    speeds = summary.speeds[summary.speeds.headline & summary.speeds.same_graphs].merge(settings)
    speeds = speeds.assign(
        time=speeds.seconds.fillna(speeds.at_least_seconds),
        exact=summary.variants.exact[speeds.variant].to_numpy(bool),
        sound=~speeds.variant.isin(without_guarantee(summary)),
    ).dropna(subset="time")
    speeds = speeds[speeds.sound | (speeds.groupby("graphs").sound.transform("sum") < 2)]
    speeds = speeds[~speeds.graphs.isin(summary.ranked_files)].sort_values("time", kind="stable")
    fastest = speeds.dropna(subset="seconds").drop_duplicates("graphs")
    pairs = fastest.merge(speeds, on=SETTING, suffixes=("", "_rival"))
    pairs = pairs.assign(alike=pairs.exact == pairs.exact_rival, lead=pairs.time_rival / pairs.time)
    pairs = pairs[pairs.variant != pairs.variant_rival].sort_values(["alike", "lead"], kind="stable")
    timings = np.minimum(pairs.seeds, pairs.seeds_rival)
    may_be_faster = (pairs.note_rival == DISTURBED) & (pairs.lead < _MOST_DISTURBANCE)
    in_doubt = (pairs.note == DISTURBED) | (pairs.note_rival == DISTURBED)
    pairs = pairs.assign(timings=timings, disturbed=in_doubt | pairs.graphs.isin(pairs.graphs[may_be_faster]))
    is_apart = pairs.most_seconds < pairs.least_seconds_rival.fillna(pairs.time_rival)
    clear = is_apart & (np.log(pairs.lead) > crossovers.timing_noise(timings)) & ~pairs.disturbed
    return pairs.assign(clear=clear).drop_duplicates("graphs")


def without_guarantee(summary: Summary) -> list[int]:
    """The variants that promise nothing, or gave a wrong answer."""
    trials = summary.trials
    is_unbounded = (trials.declared_guarantee == "") & trials.guarantee.isna()
    return sorted(trials.variant[is_unbounded | trials.status.isin(WRONG)].unique())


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
