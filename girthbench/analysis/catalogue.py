"""The trials, with their kinds of graph and their algorithms numbered and named."""

from collections.abc import Collection
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from girthbench.analysis import parameters, series
from girthbench.analysis.parameters import in_brackets, plain_number, spell_out
from girthbench.analysis.series import FINISHED, GRAPH_COLUMNS, SETTING, VARIANT_COLUMNS, group_by
from girthbench.errors import InputError, unknown_name
from girthbench.store.ids import FILE_WEIGHTS, OWN_WEIGHTS, parameters_in
from girthbench.store.loading import COLUMNS, fill_in_limits

# The columns that a table saved by an earlier version lacks, with what they would hold.
_NEWER: dict[str, Any] = {
    "algorithm_label": "",
    "family_label": "",
    "clock": "",
    "directed": False,
    "convert_seconds": 0.0,
    "disturbed": False,
    "failed_phase": "",
}
_INTERNAL = ["graphs", "variant", "rival", "size", "headline", "first_n", "last_n"]


class Catalogue:
    """A set of trials, with a table of its kinds of graph (`graphs`) and one of its algorithms (`variants`).

    In both tables, `label` is the name that one types and `display` the one to print. `parameters` has the
    values of the parameters that were set, and `suffix` spells them out: `display` is `title` plus `suffix`.
    """

    def __init__(self, trials: pd.DataFrame) -> None:
        self.given = trials
        phases = [name for name in trials if name.startswith(series.PHASE)]
        rows = (
            trials.reindex(columns=[*COLUMNS, *phases])
            .reset_index(drop=True)
            .astype({"M": float, "work": float})
        )
        for name, absent in _NEWER.items():
            rows[name] = rows[name].astype(object).where(rows[name].notna(), absent)
        rows = rows.astype({"directed": bool, "disturbed": bool, "convert_seconds": float})
        fill_in_limits(rows)
        rows["outcome"] = series.outcomes(rows)
        rows["total_seconds"] = rows.seconds + rows.prepare_seconds + rows.convert_seconds
        rows["exact"] = rows.declared_guarantee == "1"
        rows["exact"] = group_by(rows, VARIANT_COLUMNS).exact.transform("any").astype(bool)
        rows["graphs"], self.graphs = _number_graphs(rows, trials)
        rows["variant"], self.variants = _number_variants(rows, trials)
        rows["size"] = series.sizes(rows)
        rows["instance"] = series.instances(rows)
        # Whether ε matters on a file shows only once it is read, so an unfinished trial may list one in vain.
        uses = rows.epsilon.notna().astype(float).where(rows.status.isin(FINISHED))
        rows["epsilon"] = rows.epsilon.mask(uses.groupby([rows.graphs, rows.variant]).transform("max") == 0)
        rows["limit"] = series.time_limits(rows)
        self.trials = rows

    @cached_property
    def settings(self) -> pd.DataFrame:
        tried = series.repeat_in_each_setting(self.trials[SETTING].drop_duplicates())
        return tried.drop_duplicates().sort_values(SETTING, ignore_index=True)

    def named(self, table: pd.DataFrame) -> pd.DataFrame:
        """Spell out the graphs and algorithms of one of the tables of statistics.

        Parameters
        ----------
        table : pandas.DataFrame
            An attribute of this summary, the result of one of its methods, or some rows of either.

        Returns
        -------
        pandas.DataFrame
            The table with the columns of `trials.csv`, such as `family` and `algorithm`, in front.
        """
        parts = [self.graphs.loc[table.graphs, GRAPH_COLUMNS]] if "graphs" in table else []
        if "variant" in table or "graphs" in table:
            parts.append(table.filter(["M", "epsilon"]))
            table = table.drop(columns=["M", "epsilon"], errors="ignore")
        if "variant" in table:
            parts.append(self.variants.loc[table.variant, VARIANT_COLUMNS])
        if "rival" in table:
            rivals = self.variants.loc[table.rival, VARIANT_COLUMNS]
            parts.append(rivals.set_axis(["rival", "rival_params"], axis=1))
        parts.append(table.drop(columns=_INTERNAL, errors="ignore"))
        return pd.concat([part.reset_index(drop=True) for part in parts], axis=1)

    def entrant_label(self, entrant: Any, name: str = "label") -> str:
        """A variant's name, with its ε if it ran with `several`."""
        own = self.variants.at[entrant.variant, name]
        if not entrant.several:
            return own
        return with_remark(own, f"ε={plain_number(entrant.epsilon)}", self.variants.suffix[entrant.variant])

    def with_column(self, rows: pd.DataFrame, metric: str) -> tuple[pd.DataFrame, str]:
        """These of the `trials` with any numeric column that was given, and the name that it has in them."""
        numeric = {*self.given.select_dtypes("number"), "total_seconds"}
        if metric not in numeric:
            raise unknown_name("metric", metric, numeric)
        if metric == "total_seconds" or metric in COLUMNS:
            return rows, metric
        column = f"given {metric}"  # a plugin's detail may be called `size`, as one of our columns is
        return rows.assign(**{column: self.given[metric].to_numpy(float)[rows.index]}), column

    def find_variant(self, name: str) -> int:
        """The variant with this `label`; or this algorithm's only variant, or else its default one."""
        own = self.variants[self.variants.algorithm == name]
        for found in (self.variants[self.variants.label == name], own, own[own.params == ""]):
            if len(found) == 1:
                return found.index[0]
        if len(own):
            raise InputError(f"{name} ran with several parameters. Name one of: {'; '.join(own.label[:20])}.")
        raise unknown_name("algorithm", name, self.variants.label)

    def setting_label(self, setting: Any, name: str = "label", among: Collection[int] | None = None) -> str:
        """The graphs' `label` or `display` name, with M and ε. ε is named if one of `among` uses it."""
        words = [self.graphs.at[setting.graphs, name]]
        if not pd.isna(setting.M):
            words.append(f"M={plain_number(setting.M)}")
        if not pd.isna(setting.epsilon) and (among is None or self.epsilon_users(setting.graphs, among)):
            words.append(f"ε={plain_number(setting.epsilon)}")
        return ", ".join(words)

    def epsilon_users(self, graphs: int, variants: Collection[int]) -> list[int]:
        """Those of the variants that finished with an ε on these graphs."""
        return [variant for variant in variants if (graphs, variant) in self._epsilon_users]

    @cached_property
    def _epsilon_users(self) -> set[tuple[int, int]]:
        used = self.trials[self.trials.epsilon.notna() & self.trials.status.isin(FINISHED)]
        return set(zip(used.graphs, used.variant, strict=True))


def with_remark(name: str, remark: str, suffix: str) -> str:
    """Add a remark to the parameters with which a variant's name ends, or put it in brackets of its own."""
    opening = f"{name[:-1]}, " if suffix and name.endswith(suffix) else f"{name} ("
    return f"{opening}{remark})"


def _number_variants(rows: pd.DataFrame, given: pd.DataFrame) -> tuple[np.ndarray, pd.DataFrame]:
    """Exact algorithms come first."""
    numbers, table = _distinct(rows, given, VARIANT_COLUMNS, parameters.OF_ALGORITHM, "exact")
    suffixes = list(map(spell_out, table.parameters, table.params))
    return numbers, _add_names(table, "algorithm", suffixes, list(map(parameters.with_thirds, suffixes)))


def _number_graphs(rows: pd.DataFrame, given: pd.DataFrame) -> tuple[np.ndarray, pd.DataFrame]:
    numbers, table = _distinct(rows, given, GRAPH_COLUMNS, parameters.OF_FAMILY)
    table["is_file"] = table.weights == FILE_WEIGHTS
    read_twice = table.duplicated(["family", "directed"], keep=False)
    typed, printed = [], []
    for row, ambiguous in zip(table.itertuples(), read_twice, strict=True):
        rest = [f"{100 * row.zeros:g}% zeros"] if row.zeros > 0 else []
        if row.directed:
            rest.append("directed")
        if row.is_file:  # how it was read is worth printing only if it was read in two ways
            options = in_brackets(parameters_in(parameters.without(row.family_params, "directed")))
            typed.append(", ".join([options, *rest]))
            printed.append(", ".join([options if ambiguous else "", *rest]))
        else:
            own = spell_out(row.parameters, row.family_params)
            model = [] if row.weights == OWN_WEIGHTS else [row.weights]
            typed.append(", ".join([own, *model, *rest]))
            listed = f", {own[2:-1]}" if own else ""  # "G(n, m) (density=1.5)" would be hard to read
            printed.append(
                ", ".join([listed, *(f"{name.replace('_', ' ')} weights" for name in model), *rest])
            )
    return numbers, _add_names(table, "family", typed, printed)


def _distinct(
    rows: pd.DataFrame, given: pd.DataFrame, columns: list[str], prefixes: tuple[str, ...], *first_if: str
) -> tuple[np.ndarray, pd.DataFrame]:
    """Each trial's number, and a row for each combination of `columns`, in reading order.

    The columns begin with a plugin's name and its parameters.
    """
    name, text, *others = columns
    group = group_by(rows, columns).ngroup().to_numpy()
    first = np.unique(group, return_index=True)[1]
    table = rows.iloc[first][[*columns, *first_if, f"{name}_label"]].reset_index(drop=True)
    values = parameters.with_defaults(table[name].tolist(), table[text].tolist(), given.iloc[first], prefixes)
    keys = [
        (
            [not row[flag] for flag in first_if],
            parameters.natural_order(row[name]),
            row[name],
            parameters.reading_order(own, row[text]),
            [parameters.natural_order(row[column]) for column in others],
        )
        for row, own in zip(table.to_dict("records"), values, strict=True)
    ]
    order = sorted(range(len(keys)), key=keys.__getitem__)
    table["parameters"] = pd.Series(values, dtype=object)
    return np.argsort(order).astype(int)[group], table.iloc[order].reset_index(drop=True)


def _add_names(table: pd.DataFrame, plugin: str, typed: list[str], printed: list[str]) -> pd.DataFrame:
    names, declared = table[plugin].tolist(), table.pop(f"{plugin}_label").tolist()
    latest = {name: label for name, label in zip(names, declared, strict=True) if label}
    # Two plugins that declare one label would pass for one.
    shared = pd.Series(latest, dtype=object).duplicated(keep=False)
    titles = [name if shared.get(name, True) else latest[name] for name in names]
    columns = {
        "label": map(str.__add__, names, typed),
        "display": map(str.__add__, titles, printed),
        "title": titles,
        "suffix": printed,
    }
    return table.assign(**{key: pd.Series(list(words), dtype=object) for key, words in columns.items()})
