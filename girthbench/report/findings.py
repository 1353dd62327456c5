"""What the trials show, in a few sentences. `analysis.claims` decides what may be said."""

import math
from collections.abc import Iterator
from itertools import islice
from typing import Any

import pandas as pd

from girthbench.analysis import claims
from girthbench.analysis.catalogue import with_remark
from girthbench.analysis.parameters import plain_number
from girthbench.analysis.points import AT_FLOOR
from girthbench.analysis.ranking import SIGNIFICANT
from girthbench.analysis.series import in_setting
from girthbench.analysis.summary import Summary
from girthbench.report import cautions, wording
from girthbench.report.wording import capitalise, counted, listed, quantity, two_digits, whole
from girthbench.support.text import printable

_MOST_FAMILIES = 3  # that get a sentence on growth
_LEVEL = 1.1  # a cost that grows by less is as good as unchanged
_NEARLY = 0.9  # of the excess over 1 that a guarantee allows


def findings(summary: Summary) -> list[str]:
    topics = (_files, _fastest, _growth, _bounds, _sensitivity, _ratios, cautions.gaps)
    return [printable(sentence) for topic in topics for sentence in topic(summary)]


def _files(summary: Summary) -> Iterator[str]:
    for files in (files for files in summary.file_sets if files.ranks):
        best = next(files.slowdowns.itertuples())
        graphs = counted(best.ran, "directed graph" if files.directed else "graph")
        name = _with_guarantee(summary, files.trials, best.variant, best.epsilon)
        sentences = [
            f"{name} solved {best.solved:,} of {graphs} from files, and was the fastest on {best.fastest:,}."
        ]
        for row in claims.nearest_rivals(files.slowdowns).itertuples():
            shared = f"On the {row.pairs:,} that both ran" if row.ran < best.ran else "On average"
            rival = _with_guarantee(summary, files.trials, row.variant, row.epsilon)
            bound = wording.choose_bound(row.timeouts, row.rival_timeouts, "at least ", "at most ", "about ")
            doubt = "" if row.p < SIGNIFICANT else ", which may be chance"
            if row.disturbed or best.disturbed:
                doubt += ", and some of these times are disturbed"
            sentences.append(
                f"{shared} it is {_as_fast(bound, row.slowdown, rival, row.total_slowdown)}{doubt}."
            )
        if quick := claims.graphs_at_floor(files.ranking):
            sentences.append(
                f"On {quick:,} the least time is under 100 µs, which is mostly the call from Python."
            )
        yield " ".join(sentences)


def _fastest(summary: Summary) -> Iterator[str]:
    leaders = claims.leaders(summary).sort_values("lead", ascending=False, kind="stable")
    clear, close = leaders[leaders.clear], leaders[~leaders.clear & ~leaders.disturbed]
    sound = " that keeps a guarantee" if claims.without_guarantee(summary) else ""
    alike = clear[clear.alike]
    verdicts = [
        (f"the best approximation{sound} beats every exact search", clear[~clear.alike & ~clear.exact]),
        (f"the best exact search beats every approximation{sound}", clear[~clear.alike & clear.exact]),
        *(
            (f"{summary.variants.display[winner]} is the fastest", alike[alike.variant == winner])
            for winner in alike.variant.value_counts().index[:2]
        ),
    ]
    for verdict, rows in ((verdict, rows) for verdict, rows in verdicts if len(rows)):
        widest = next(rows.itertuples())
        where = f"The lead is widest on {_kinds(summary, rows[:1], leaders)}: at" if len(rows) > 1 else "At"
        yield (
            f"On {_kinds(summary, rows, leaders)}, {verdict}. {where} n = {whole(widest.n)}, "
            f"{_lead(summary, widest)}."
        )
    if len(close):
        first = next(close.itertuples())
        between = " and ".join(_both(summary, first)) if len(close) == 1 else "the leading algorithms"
        yield f"On {_kinds(summary, close, leaders)}, the times of {between} are too close to call."


def _both(summary: Summary, pair: Any) -> list[str]:
    trials = in_setting(summary.trials, pair)
    return [_with_guarantee(summary, trials, variant) for variant in (pair.variant, pair.variant_rival)]


def _lead(summary: Summary, pair: Any) -> str:
    ours, theirs = _both(summary, pair)
    bound = "at least " if math.isnan(pair.seconds_rival) else ""
    remark = ", which timed out" if bound else ", in one timing each" if pair.timings == 1 else ""
    if pair.note == AT_FLOOR:
        remark += ". Its time is under 100 µs, which is mostly the call from Python"
    total = pair.total_seconds_rival / pair.total_seconds
    return f"{ours} is {_as_fast(bound, pair.lead, theirs, total)}{remark}"


def _as_fast(bound: str, lead: float, rival: str, total: float) -> str:
    counting = "" if math.isnan(total) else f", or {two_digits(total)} times with preprocessing"
    return f"{bound}{two_digits(lead)} times as fast as {rival}{counting}"


def _with_guarantee(summary: Summary, trials: pd.DataFrame, variant: int, epsilon: float = math.nan) -> str:
    """A variant's name, with what it promised in these trials."""
    own = trials[(trials.variant == variant) & (math.isnan(epsilon) | (trials.epsilon == epsilon))]
    factor, row = own.guarantee.max(), summary.variants.loc[variant]
    promise = (
        wording.declared(own.declared_guarantee.iloc[0]) if math.isnan(factor) else wording.guarantee(factor)
    )
    return with_remark(row.display, f"guarantee {promise}" if promise else "no guarantee", row.suffix)


def _kinds(summary: Summary, rows: pd.DataFrame, among: pd.DataFrame) -> str:
    """The graphs of these rows. A family's name stands alone if the rows have all its kinds `among` those."""
    graphs = summary.graphs.loc[rows.graphs.unique()]
    others = summary.graphs.loc[among.graphs.unique()].drop(graphs.index)
    is_whole = ~graphs.family.isin(others.family) & ~graphs.directed
    names = graphs.title.where(is_whole, graphs.title + " (" + graphs.suffix.str.strip(", ") + ")")
    return listed(list(names.str.removesuffix(" ()").unique()), most=6)


def _growth(summary: Summary) -> Iterator[str]:
    ends = claims.growth_ends(summary)
    if ends.empty and (summary.ranked_settings.sizes > 1).any():
        yield "There is not enough data for exponents, which need three finished sizes."
    for _, fits in islice(ends.groupby("graphs", sort=False), _MOST_FAMILIES):
        first = next(fits.itertuples())
        opening = (
            f"On {_kinds(summary, fits, ends)}, for n = {wording.size_range(first.first_n, first.last_n)}, "
            f"{quantity(first.metric)} grows"
        )
        if (fits.flattest & fits.steepest).any():
            yield f"{opening} {_rates(fits)} for {_names(summary, fits)}."
        else:
            slowest, steepest = (
                f"{_names(summary, own)} ({_rates(own)})"
                for own in (fits[fits.flattest], fits[fits.steepest])
            )
            yield f"{opening} slowest for {slowest}, and most steeply for {steepest}."


def _rates(fits: pd.DataFrame) -> str:
    powers = dict.fromkeys(f"n^{rate:z.1f}" for rate in (fits.rate.min(), fits.rate.max()))
    return f"as {' to '.join(powers)}" + (" at the largest sizes" if fits.bent.any() else "")


def _names(summary: Summary, rows: pd.DataFrame) -> str:
    return listed(list(summary.variants.display[rows.variant]))


def _bounds(summary: Summary) -> Iterator[str]:
    fits = claims.bound_excesses(summary)
    if exceeded := (fits.excess > 0).sum():
        fit = fits.loc[fits.excess.idxmax()]
        yield (
            f"Work grows faster than the declared bound allows, even with two logarithms, on "
            f"{counted(exceeded, 'curve')}. Most clearly, {summary.variants.display[fit.variant]} has the "
            f"exponent {wording.exponent(fit)} on {summary.setting_label(fit, 'display')}, where "
            f"{wording.fixed(fit.predicted)} is predicted."
        )


def _sensitivity(summary: Summary) -> Iterator[str]:
    for against, fits in summary.sensitivity.dropna(subset="growth").groupby("against"):
        fits = fits[fits.metric == claims.best_metric(fits)]
        most = fits.loc[fits.growth.idxmax()]
        fits = in_setting(fits, most)
        fits = fits[(fits.n == most.n) & (fits.tried == most.tried)].sort_values("growth", kind="stable")
        fits = fits.drop_duplicates("variant", keep="last")
        change = "raising the largest weight M" if against == "M" else "lowering ε"
        yield (
            f"On {_kinds(summary, fits, fits)} at n = {whole(most.n)}, {change} from "
            f"{plain_number(most['first'])} to {plain_number(most['last'])} "
            f"{', and '.join(_effects(summary, fits, quantity(most.metric)))}."
        )


def _effects(summary: Summary, fits: pd.DataFrame, cost: str) -> Iterator[str]:
    """The least and the most growth of those whose cost grows; then the others."""
    growing, level = fits[fits.growth >= _LEVEL], fits[fits.growth < _LEVEL]
    factors = [
        f"{two_digits(fit.growth)} ({summary.variants.display[fit.variant]})" for fit in growing.itertuples()
    ]
    if factors:
        yield f"multiplies {cost} by {' to '.join(factors[:1] + factors[1:][-1:])}"
    if len(level):
        yield f"adds under 10% to the {cost} of {_names(summary, level)}"


def _ratios(summary: Summary) -> Iterator[str]:
    for directed, answers in claims.approximate_answers(summary).groupby("directed"):
        kind = "on directed graphs, " if directed else ""
        if answers.optimal.all():
            trials = counted(len(answers), "trial")
            yield capitalise(f"{kind}the approximations returned a lightest cycle every time ({trials}).")
            continue
        worst = answers.loc[answers.score.idxmax()]
        ratio = wording.ratio(worst.score) if worst.score > 1.001 else f"1 + {worst.score - 1:.2g}"
        sentence = capitalise(
            f"{kind}the worst ratio is {ratio}, by "
            f"{_with_guarantee(summary, answers.loc[[worst.name]], worst.variant)} on "
            f"{summary.graphs.display[worst.graphs]} (trial {worst.trial})."
        )
        is_near = (answers.score - 1 >= _NEARLY * (answers.guarantee - 1)) & (answers.optimal == 0)
        if len(tight := answers.variant[is_near & ~answers.wrong].unique()):
            names = listed(list(summary.variants.display[sorted(tight)]), most=7)
            sentence += f" The guarantee was nearly reached by {names}."
        yield sentence
