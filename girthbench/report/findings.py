"""What the trials show, in a few sentences. `analysis.claims` decides what may be said."""

import math
from collections.abc import Iterator
from typing import Any

from girthbench.analysis import claims, crossovers
from girthbench.analysis.parameters import plain_number
from girthbench.analysis.ranking import SIGNIFICANT
from girthbench.analysis.series import SETTING, in_setting
from girthbench.analysis.summary import Summary
from girthbench.report import cautions, wording
from girthbench.report.wording import capitalise, counted, duration, factor, plus_minus, quantity, whole
from girthbench.support.text import printable


def findings(summary: Summary) -> list[str]:
    topics = (_files, _parameters, _sensitivity, _exponents, _bounds, _fastest, _crossovers, _ratios)
    sentences = [sentence for topic in topics for sentence in topic(summary)]
    return [printable(sentence) for sentence in [*sentences, *cautions.gaps(summary)]]


def _files(summary: Summary) -> Iterator[str]:
    for files in (files for files in summary.file_sets if files.ranks):
        best = next(files.slowdowns.itertuples())
        name = summary.entrant_label(best, "display")
        graphs = counted(best.ran, "directed graph" if files.directed else "graph")
        sentences = [
            f"{name} solved {best.solved:,} of {graphs} from files, and {best.fastest:,} of them fastest."
        ]
        for row in claims.nearest_rivals(files.slowdowns).itertuples():
            mean, interval = wording.slowdown(row)
            shared = f"On the {row.pairs:,} that both ran, " if row.ran < best.ran else "Next to it, "
            verdict = "confirms" if row.p < SIGNIFICANT else "does not confirm"
            sentences.append(
                f"{shared}{summary.entrant_label(row, 'display')} takes {mean} as long in geometric mean "
                f"(95% interval {interval}), and a paired test {verdict} a difference."
            )
        yield " ".join(sentences)
        if quick := claims.graphs_at_floor(files.ranking):
            yield (
                f"On {quick:,} of these graphs the least time is under 100 µs, which is mostly the call "
                "from Python."
            )


def _parameters(summary: Summary) -> Iterator[str]:
    for sweep in summary.parameter_sweeps:
        for row in claims.strongest_effect(sweep.effects).itertuples():
            cost, name = quantity(row.metric), quantity(sweep.name)
            who = _who(sweep, row)
            if row.most_cost == row.least_cost:
                yield f"The {row.tried} values of {name} all give the same {cost} for {who}."
                continue
            yield (
                f"Of {row.tried} values of {name}, {name}={sweep.spell(row.cheapest)} needs the least "
                f"{cost} and {name}={sweep.spell(row.dearest)} the most, "
                f"{factor(row.most_cost / row.least_cost)} as much, for {who}."
            )


def _sensitivity(summary: Summary) -> Iterator[str]:
    for against, fits in summary.sensitivity.dropna(subset="growth").groupby("against"):
        metric = claims.best_metric(fits)
        fit = fits.loc[fits.growth[fits.metric == metric].idxmax()]
        yield (
            f"Taking {quantity(against)} from {plain_number(fit['first'])} to {plain_number(fit['last'])} "
            f"multiplies {quantity(metric)} by {wording.significant(fit.growth)} for {_who(summary, fit)}, "
            "the most in this sweep."
        )


def _exponents(summary: Summary) -> Iterator[str]:
    ends = list(claims.extreme_exponents(summary).itertuples())
    if not ends:
        if (summary.trials.groupby("graphs")["size"].nunique() > 1).any():
            yield "There is not enough data for exponents, which need three finished sizes."
        return
    steepest = ends[0]
    where = summary.setting_label(steepest, "display", [fit.variant for fit in ends])
    yield (
        f"The highest exponent of {quantity(steepest.metric)} is on {where}, for n = "
        f"{wording.size_range(steepest.first_n, steepest.last_n)}: "
        f"{', and the lowest there is '.join(_exponent(summary, fit) for fit in ends)}."
    )
    for fit in in_setting(summary.preprocessing, steepest).dropna(subset="exponent").itertuples():
        yield (
            f"Preprocessing, timed apart, has the exponent {plus_minus(fit.exponent, fit.high)} on those "
            "graphs."
        )


def _exponent(summary: Summary, fit: Any) -> str:
    predicted = "" if math.isnan(fit.predicted) else f" (predicted {wording.fixed(fit.predicted)})"
    return f"{plus_minus(fit.exponent, fit.high)} for {summary.variants.display[fit.variant]}{predicted}"


def _bounds(summary: Summary) -> Iterator[str]:
    fits = claims.bound_excesses(summary)
    among, allowing = counted(len(fits), "work exponent"), "allowing for two logarithmic factors"
    if exceeded := (fits.excess > 0).sum():
        fit = fits.loc[fits.excess.idxmax()]
        yield (
            f"The declared bound is clearly exceeded by {exceeded:,} of {among}, even {allowing}; "
            f"most of all by {_exponent(summary, fit)} on {summary.setting_label(fit, 'display')}."
        )
    elif len(fits):
        yield f"No work exponent is clearly above its declared bound, {allowing}."


def _fastest(summary: Summary) -> Iterator[str]:
    leaders, names = (
        claims.leaders(summary.speeds[~summary.speeds.graphs.isin(summary.ranked_files)]),
        summary.variants.display,
    )
    if len(leaders) == 1:
        (row,) = leaders.itertuples()
        doubt = "" if row.clear else ", which is too close to call"
        yield (
            f"The least time at n = {whole(row.n)} is that of {names[row.variant]}, with "
            f"{duration(row.seconds)}; the runner-up, {names[row.variant_next]}, takes "
            f"{factor(row.slowdown_next)} as long ({_timings(min(row.seeds, row.seeds_next))}){doubt}."
        )
    elif leaders.clear.any():
        wins = leaders.variant[leaders.clear].value_counts()
        led = leaders[leaders.clear & (leaders.variant == wins.index[0])]
        lead = " to ".join(dict.fromkeys(map(factor, (led.slowdown_next.min(), led.slowdown_next.max()))))
        single = " (one timing each)" if (led.seeds == 1).all() else ""
        close = (
            f"; in {(~leaders.clear).sum():,} the lead is too close to call"
            if not leaders.clear.all()
            else ""
        )
        yield (
            f"At the largest size that most algorithms finished, {names[wins.index[0]]} is clearly the "
            f"fastest in {len(led):,} of {len(leaders):,} settings, where the runner-up takes {lead} as "
            f"long{single}{close}."
        )


def _crossovers(summary: Summary) -> Iterator[str]:
    pairs = claims.against_best_exact(summary)
    if pairs.empty:
        return
    ahead, gaining = (pairs[pairs.kind == kind] for kind in (crossovers.MEASURED, crossovers.EXTRAPOLATED))
    if len(ahead):
        won, settings = (len(rows.drop_duplicates(SETTING)) for rows in (ahead, pairs))
        best = ahead.loc[ahead.cost_ratio.fillna(0).idxmin()]
        since = f"at all {best.sizes} sizes" if math.isnan(best.low) else f"from n = {whole(best.from_n)} on"
        lead = (
            "finishes where that times out"
            if math.isnan(best.cost_ratio)
            else f"takes {factor(best.cost_ratio)} its time"
        )
        share = f"In {won:,} of {settings:,} settings, an" if settings > 1 else "An"
        yield (
            f"{share} approximation is faster at the largest size compared than every exact algorithm that "
            f"ran there. The widest lead is that of {_pair(summary, best)}: it {lead} at n = "
            f"{whole(best.largest_n)} ({_timings(best.timings)}), and was ahead {since}."
        )
        return
    sentence = (
        "At the largest size compared, no approximation is clearly faster than the best exact algorithm."
    )
    if len(gaining):
        first = gaining.loc[gaining.from_n.idxmin()]
        sentence += (
            f" If the slopes held, {_pair(summary, first)} would lead from about n = {whole(first.from_n)}."
        )
    yield sentence


def _pair(summary: Summary, pair: Any) -> str:
    both = [pair.variant, pair.rival]
    ours, theirs = summary.variants.display[both]
    return f"{ours} against {theirs} on {summary.setting_label(pair, 'display', both)}"


def _timings(count: int) -> str:
    return "one timing each" if count == 1 else f"{count:,.0f} trials each"


def _ratios(summary: Summary) -> Iterator[str]:
    for directed, answers in claims.approximate_answers(summary).groupby("directed"):
        worst, trials = answers.loc[answers.score.idxmax()], counted(len(answers), "trial")
        kind = "on directed graphs, " if directed else ""
        if answers.optimal.all():
            yield capitalise(f"{kind}the approximations returned a lightest cycle every time ({trials}).")
            continue
        promise = "" if math.isnan(worst.guarantee) else f" (guarantee {wording.guarantee(worst.guarantee)})"
        ratio = wording.ratio(worst.score) if worst.score > 1.001 else f"1 + {worst.score - 1:.2g}"
        yield (
            capitalise(f"{kind}the approximations returned a lightest cycle in ")
            + f"{wording.percent(answers.optimal.mean())} of {trials}. "
            + f"The worst ratio is {ratio}{promise}: {_who(summary, worst)}, trial {worst.trial}."
        )


def _who(names: Any, row: Any) -> str:
    where = names.setting_label(row, "display", [row.variant])
    return f"{names.variants.display[row.variant]} on {where}, n = {whole(row.n)}"
