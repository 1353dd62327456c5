"""Cost and ratio against a parameter: M, ε, the share of zeros, or one of an algorithm or of a family."""

from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from girthbench.analysis import parameters, points, ratios
from girthbench.analysis.catalogue import Catalogue
from girthbench.analysis.growth import SWEPT
from girthbench.analysis.lines import fit_lines
from girthbench.analysis.series import SERIES, group_by, stack
from girthbench.errors import InputError, unknown_name

KEYS = [*SERIES, "x"]
EDGES = "m"  # in place of a family's parameter that changes the number of edges
_MORE_EDGES = 1.2  # a parameter that changes m by less than this factor is not about density


class ParameterSweep(Catalogue):
    """The trials with one parameter set apart as `x`, so that its values fall into the same series.

    `x` is missing for an algorithm that lacks the parameter, or that works out its default for itself.
    Values that are not all numbers are replaced by their places in `categories`.
    """

    def __init__(self, catalogue: Catalogue, rows: pd.DataFrame, against: str) -> None:
        """`rows` are those of `catalogue.trials` to use."""
        owner, self.name = _locate(catalogue, against)
        self.of_graphs = owner in ("family", "M", "zeros")
        self.categories: list[str] = []
        trials = catalogue.given.iloc[rows.index].reset_index(drop=True)
        if owner == "algorithm":
            x, trials["params"] = self._set_apart(catalogue.variants, rows.variant, "params")
            kept = _outside_other_sweeps(trials.assign(x=x))
        elif owner == "family":
            x, trials["family_params"] = self._set_apart(catalogue.graphs, rows.graphs, "family_params")
            kept = ~np.isnan(x) & ~catalogue.graphs.is_file.to_numpy(bool)[rows.graphs]
        else:
            x, trials[owner] = rows[owner].to_numpy(float), 0.0 if owner == "zeros" else np.nan
            kept = ~np.isnan(x) | (owner == "epsilon")  # an algorithm without ε is a level line
        # Trials that differed only in the parameter now get the same `variant` or `graphs` number.
        super().__init__(trials[kept])
        self.trials["x"] = x[kept]
        self._points: dict[str, pd.DataFrame] = {}

    def _set_apart(
        self, table: pd.DataFrame, numbers: pd.Series, column: str
    ) -> tuple[np.ndarray, np.ndarray]:
        """Each trial's value of the parameter, and its other parameters."""
        self.categories, values = _as_numbers([own.get(self.name) for own in table.parameters])
        others = np.array([parameters.without(own, self.name) for own in table[column]], dtype=object)
        return values[numbers], others[numbers]

    def points(self, metric: str) -> pd.DataFrame:
        if metric not in self._points:
            rows, column = self.with_column(self.trials, metric)
            self._points[metric] = points.cost_points(rows, (column,), KEYS).assign(metric=metric)
        return self._points[metric]

    @cached_property
    def preprocessing_points(self) -> pd.DataFrame:
        return points.preprocessing_points(self.trials, KEYS)

    @cached_property
    def ratios(self) -> pd.DataFrame:
        return ratios.ratios(ratios.score_answers(self.trials), [*KEYS, "size"])

    @cached_property
    def sizes(self) -> pd.DataFrame:
        """The size at which to show each setting: the largest of those with the most finished values.

        `tried` is the most that one algorithm finished there. Settings with fewer than two are left out.
        """
        timed = self.points("seconds")
        counts = group_by(timed[timed.complete], [*SERIES, "size"]).x.count().rename("tried").reset_index()
        counts = counts[counts.tried > 1]
        found = group_by(counts, ["graphs", "M", "epsilon", "size"]).tried.agg(total="sum", tried="max")
        found = found.reset_index().sort_values(["total", "size"], kind="stable")
        return found.drop_duplicates(["graphs", "M", "epsilon"], keep="last").sort_index()

    @cached_property
    def sets_guarantee(self) -> bool:
        """Whether the parameter is an algorithm's own factor, as `k` is for kadria."""
        by_value = group_by(self.trials, [*KEYS, "instance"]).guarantee.max()
        differs = by_value.groupby([*SERIES, "instance"], dropna=False).nunique() > 1
        return not self.of_graphs and bool(differs.any())

    @cached_property
    def effects(self) -> pd.DataFrame:
        """For each series, size and metric: the cheapest and the dearest value, and the fitted exponents."""
        table = stack([self.effects_on(metric) for metric in points.METRICS])
        table.insert(0, "against", self.name)
        return table

    def effects_on(self, metric: str) -> pd.DataFrame:
        return _effects(self.points(metric), numeric=not self.categories)

    def spell(self, x: float) -> str:
        return self.categories[int(x)] if self.categories else parameters.plain_number(x)


def swept_parameters(catalogue: Catalogue) -> list[str]:
    """The numeric parameters of algorithms and families that took two values or more, as `against` names."""
    found = [f"param_{name}" for name in _swept(catalogue.variants, "algorithm")]
    found += [
        f"param_family_{name}" for name in _swept(catalogue.graphs[~catalogue.graphs.is_file], "family")
    ]
    if (catalogue.graphs.groupby("family").zeros.nunique() > 1).any():
        found.append("zeros")
    return found


def changes_edges(rows: pd.DataFrame) -> bool:
    """Whether the parameter of these points sets the density."""
    spans = group_by(rows, ["graphs", "M", "size"]).m.agg(["min", "max"])
    return bool((spans["max"] > _MORE_EDGES * spans["min"]).any())


def _outside_other_sweeps(trials: pd.DataFrame) -> np.ndarray:
    """Drop the variants of a swept algorithm that belong to a sweep of another of its parameters."""
    swept = trials.groupby(["algorithm", "params"]).x.transform("nunique") > 1
    return (swept | ~swept.groupby(trials.algorithm).transform("any")).to_numpy(bool)


def _swept(table: pd.DataFrame, plugin: str) -> list[str]:
    values: dict[tuple[str, str], set[float]] = {}
    with_words = set()
    for owner, own in zip(table[plugin], table.parameters, strict=True):
        for name, value in own.items():
            if parameters.is_finite_number(value):
                values.setdefault((name, owner), set()).add(value)
            elif value is not None:
                with_words.add(name)
    return sorted({name for (name, _), tried in values.items() if len(tried) > 1} - with_words)


def _locate(catalogue: Catalogue, against: str) -> tuple[str, str]:
    """Whose parameter `against` is, and its name. A bare name is an algorithm's before it is a family's."""
    known = {name: (name, name) for name in (*SWEPT, "zeros")}
    generated = catalogue.graphs[~catalogue.graphs.is_file]
    tables = {"algorithm": catalogue.variants, "family": generated}
    for owner, table in tables.items():
        for name in sorted(set().union(*table.parameters)):
            known.setdefault(name, (owner, name))
    for owner, prefixes in (("family", parameters.OF_FAMILY), ("algorithm", parameters.OF_ALGORITHM)):
        for name in set().union(*tables[owner].parameters):
            if against in (prefix + name for prefix in prefixes):
                known[against] = (owner, name)
    if against in known:
        return known[against]
    if against in catalogue.given.filter(like="param_") or f"param_{against}" in catalogue.given:
        raise InputError(f"{against} was not swept: every trial has its default.")
    raise unknown_name("parameter", against, [*known, EDGES])


def _as_numbers(values: list[Any]) -> tuple[list[str], np.ndarray]:
    if all(value is None or parameters.is_finite_number(value) for value in values):
        return [], np.array(values, dtype=float)
    words = [None if value is None else parameters.plain_value(value) for value in values]
    categories = [word for word in dict.fromkeys(words) if word is not None]
    return categories, np.array([None if word is None else categories.index(word) for word in words], float)


def _effects(rows: pd.DataFrame, numeric: bool) -> pd.DataFrame:
    keys = [*SERIES, "size", "metric"]
    rows = rows[rows.complete & rows.x.notna() & (rows.left_out != points.DISTURBED)]
    rows = rows[group_by(rows, keys).x.transform("count") > 1].sort_values("value", kind="stable")
    groups = group_by(rows, keys)
    rows = rows.assign(series=groups.ngroup())
    table = groups.agg(
        n=("n", "max"),
        tried=("x", "count"),
        first=("x", "min"),
        last=("x", "max"),
        cheapest=("x", "first"),
        least_cost=("value", "first"),
        dearest=("x", "last"),
        most_cost=("value", "last"),
    ).reset_index()
    used = rows[rows.left_out == ""]
    edges = used.groupby("series").m
    for suffix, column, fits in (
        ("", "x", (used.groupby("series").x.transform("min") > 0) & numeric),
        ("_m", "m", (edges.transform("max") > _MORE_EDGES * edges.transform("min")) & (used.m > 0)),
    ):
        own = used[fits]
        line = fit_lines(own.series, np.log(own[column].astype(float)), own.log_value, own.variance)
        table[[f"exponent{suffix}", f"low{suffix}", f"high{suffix}"]] = line.reindex(table.index)
    return table
