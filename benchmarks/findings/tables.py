"""The tables of docs/findings.md."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

import girthbench as gb
from benchmarks.findings import study
from benchmarks.findings.study import (
    AGAINST_CONTROLS,
    EVERYDAY,
    HARD,
    NAMES,
    largest,
    mean,
    only,
    trials,
)
from benchmarks.study import EXPERIMENTS, REFERENCE, SECONDS
from girthbench.report import wording
from girthbench.report.wording import two_digits

_SIX = list(NAMES)[:6]
_CONTROLLED = [*HARD, *AGAINST_CONTROLS, "affine_stars", "gnm"]
_ANSWERS = {
    "scaling": "the exponents, in section 1",
    "weights": "the cost of M",
    "epsilon": "the cost of ε",
    "dense": "the cost of more edges",
    "ratios": "the guarantees reached",
    "families": "section 2, and the losses of `carving` at a factor of 2",
    "factors": "section 3, on generated graphs",
    "real": "section 3, on real graphs",
    "four_thirds": "the loss of `carving` at a factor of 4/3",
    "directed": "section 4",
}


def by_name() -> dict[str, str]:
    tables = exponents, precision, ratios, families, factor_two, factors, directed, durations
    return {table.__name__: table() for table in tables}


def exponents() -> str:
    shown = ["balanced_triangles", "blown_up_cycle", "affine_plane", "high_girth", "gnm"]
    rows = [
        [_name(name), *(study.exponent("scaling", family, name) for family in shown)]
        for name in (*_SIX, "exact")
    ]
    return _markdown(["exponent of work", *map(_name, shown)], rows)


def precision() -> str:
    rows = []
    for name in _SIX[1:]:
        by_m, by_epsilon = [], []
        for family in ("affine_plane", "gnm"):
            on_integers = only(trials("weights", family), name)
            by_m.append(two_digits(study.growth(on_integers[on_integers.M >= 1000], "M")))
            by_epsilon.append(two_digits(1 / study.growth(only(trials("epsilon", family), name), "epsilon")))
        rows.append([_name(name), ", ".join(by_m), ", ".join(by_epsilon)])
    head = ["growth of work on `affine_plane`, `gnm`", "M from 10³ to 10⁹", "ε from 1 to 10⁻⁹"]
    return _markdown(head, rows)


def ratios() -> str:
    rows = []
    for name in (*_SIX[1:], "ducoffe_thm3_randomized", "kadria"):
        own = only(trials("ratios"), name)
        is_tight = own.family.str.startswith("tight_")
        worst, random = own.loc[own.ratio[is_tight].idxmax()], own.ratio[~is_tight].max()
        guarantee = wording.guarantee(worst.guarantee)
        rows.append([_name(name), guarantee, f"{random:.3f}", f"{worst.ratio:.3f}, `{worst.family}`"])
    return _markdown(["worst ratio", "guarantee", "random graphs", "constructed"], rows)


def families() -> str:
    rows = []
    for family in _CONTROLLED:
        top = largest(trials("families", family))
        one, slack = top.iloc[0], only(top, "slack")
        weights = {} if one.weights == "own" else {"weights": one.weights}
        least = gb.generate(family, int(one.n), seed=int(one.seed), **weights).min_weight
        rows.append(
            [
                _name(family),
                f"{one.n:,}",
                two_digits(one.girth / (3 * least)),
                f"{only(trials('families', family), 'first_cycle').ratio.max():.2f}",
                two_digits(mean(slack, "work") / slack.m.mean()),
                f"{only(top, 'ducoffe_thm1').hitting_set_size.mean():,.0f}",
            ]
        )
    head = ["family", "n", "g / 3f", "ratio of `first_cycle`", "work of `slack` an edge", r"\|S\|"]
    return _markdown(head, rows)


def factor_two() -> str:
    names, rows = ["exact", "slack", "ducoffe_thm1", "two_thirds", "carving"], []
    for family in _CONTROLLED:
        top = largest(trials("families", family))
        cells = [
            f"{_duration(only(top, name))}; {_slope(study.fit('families', family, name))}" for name in names
        ]
        work = mean(only(top, "ducoffe_thm1"), "work") / mean(only(top, "carving"), "work")
        rows.append([_name(family), *cells, two_digits(work)])
    return _markdown(["time; exponent of work", *map(_name, names), "work, Theorem 1 / `carving`"], rows)


def factors() -> str:
    generated, real = trials("factors"), trials("real")
    groups = [HARD, *([family] for family in AGAINST_CONTROLS), EVERYDAY]
    parts = [*(generated[generated.family.isin(group)] for group in groups), real]
    variants = generated[generated.guarantee > 1].groupby(["algorithm", "params"]).guarantee.min().round(9)
    rows = []
    for (algorithm, params), guarantee in variants.sort_values(kind="stable").items():
        parameters = json.loads(params or "{}")
        own = [only(part, algorithm, **parameters) for part in parts]
        name = _name(algorithm)
        if algorithm in ("kadria", "two_thirds"):
            name += f", k = {own[0].param_k.iloc[0]:g}"
        cells = [
            two_digits(study.geometric_mean(study.leads(chosen, only(part, "exact"))))
            for chosen, part in zip(own, parts, strict=True)
        ]
        rows.append([wording.guarantee(guarantee), name, *cells, f"{pd.concat(own).ratio.max():.2f}"])
    head = ["factor", "algorithm", "five hard", *map(_name, AGAINST_CONTROLS), "everyday", "real"]
    return _markdown([*head, "worst ratio"], rows)


def directed() -> str:
    names, rows = ["textbook", "orlin_sedeno_noda", "exact", "slack", "roundtrip"], []
    for (family, params), graphs in trials("directed").groupby(["family", "family_params"]):
        top = largest(graphs)
        title = _name(family) + "".join(
            f", {key}={value}" for key, value in json.loads(params or "{}").items()
        )
        worst = ", ".join(f"{only(graphs, name).ratio.max():.2f}" for name in names[-2:])
        rows.append([title, f"{top.n.max():,}", *(_duration(only(top, name)) for name in names), worst])
    return _markdown(["family", "n", *map(_name, names), "worst ratios of the last two"], rows)


def durations() -> str:
    rows = []
    for name in EXPERIMENTS:
        minutes = int((REFERENCE / name / SECONDS).read_text()) / 60
        rows.append([f"`{name}`", _ANSWERS[name], f"{len(trials(name)):,}", f"{minutes:.1f}"])
    return _markdown(["experiment", "it backs", "trials", "minutes"], rows)


def _name(name: str) -> str:
    return NAMES.get(name, f"`{name}`")


def _slope(fit: Any) -> str:
    """Without its interval, for a crowded table; but a bend is shown."""
    return wording.exponent(fit) if fit.bent else f"{fit.exponent:.2f}"


def _duration(rows: pd.DataFrame) -> str:
    seconds = mean(rows)
    return f"{two_digits(seconds)} s" if seconds >= 1 else f"{two_digits(1000 * seconds)} ms"


def _markdown(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in (head, *rows)]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])
