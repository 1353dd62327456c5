"""Selections from the reference study, and the few statistics that the findings use."""

import json
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

import girthbench as gb
from benchmarks.study import REFERENCE
from girthbench.analysis.summary import Summary
from girthbench.report import wording

ROOT = REFERENCE.parents[1]
DOCUMENTS = ("README.md", "docs/findings.md")
HARD = ["balanced_triangles", "blown_up_cycle", "affine_plane", "generalized_polygon", "high_girth"]
AGAINST_CONTROLS = ["twin_trees", "star_blocks"]
EVERYDAY = ["gnm", "grid", "power_law"]
NAMES = {
    "orlin_sedeno_noda": "Orlin–Sedeño-Noda",
    "roditty_tov": "Roditty–Tov",
    "lingas_lundell": "Lingas–Lundell",
    "ducoffe_thm1": "Theorem 1",
    "ducoffe_thm2": "Theorem 2",
    "ducoffe_thm3": "Theorem 3",
    "ducoffe_thm3_randomized": "Theorem 3, randomized",
}


@cache
def load(experiment: str) -> pd.DataFrame:
    rows = gb.load_results(REFERENCE / experiment)
    return rows.assign(total_seconds=rows.seconds + rows.prepare_seconds)


def trials(experiment: str, family: str | None = None) -> pd.DataFrame:
    rows = load(experiment)
    return rows if family is None else rows[rows.family == family]


def largest(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[rows.n == rows.n.max()]


def only(rows: pd.DataFrame, algorithm: str, **parameters: Any) -> pd.DataFrame:
    """The rows of an algorithm: of its one variant, or else of that with just these parameters."""
    chosen = rows[rows.algorithm == algorithm]
    if chosen.params.nunique(dropna=False) > 1:
        chosen = chosen[chosen.params.map(lambda text: json.loads(text or "{}") == parameters)]
    if chosen.empty:
        raise LookupError(f"the study has no trial of {algorithm} with {parameters}")
    return chosen


def mean_by(rows: pd.DataFrame, key: str | list[str], metric: str = "seconds") -> pd.Series:
    """The geometric mean over the seeds. Disturbed times are left out."""
    if metric != "work":
        rows = rows[~rows.disturbed.fillna(False)]
    return rows.assign(value=np.log(rows[metric])).groupby(key).value.mean().map(np.exp)


def mean(rows: pd.DataFrame, metric: str = "seconds") -> float:
    return float(mean_by(rows.assign(all=0), "all", metric).iloc[0])


def leads(quick: pd.DataFrame, slow: pd.DataFrame, metric: str = "seconds") -> pd.Series:
    """For each family or file, the cost of `slow` over that of `quick`."""
    return (mean_by(slow, "family", metric) / mean_by(quick, "family", metric)).dropna()


def geometric_mean(values: pd.Series) -> float:
    return float(np.exp(np.log(values).mean()))


def growth(rows: pd.DataFrame, key: str) -> float:
    """The work at the largest value of `key` over that at the least."""
    costs = mean_by(rows, key, "work")
    return float(costs.iloc[-1] / costs.iloc[0])


@cache
def _exponents(experiment: str) -> pd.DataFrame:
    summary = Summary(gb.load_results(REFERENCE / experiment))
    return summary.named(summary.exponents).fillna({"params": ""})


def fit(experiment: str, family: str, algorithm: str) -> Any:
    """The report's fit of the work against n."""
    fits = only(_exponents(experiment), algorithm)
    (found,) = fits[(fits.family == family) & (fits.metric == "work")].itertuples()
    return found


def exponent(experiment: str, family: str, algorithm: str) -> str:
    return wording.exponent(fit(experiment, family, algorithm))
