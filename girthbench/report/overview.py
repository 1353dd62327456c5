"""What opens a report: a table of algorithms by families, and a line on each name in it."""

import math
from collections.abc import Mapping
from typing import Any

import pandas as pd

from girthbench.analysis.overview import overview
from girthbench.analysis.summary import Summary
from girthbench.report import wording
from girthbench.report.tabular import Column, TextTable, extend_row, make_row
from girthbench.store.ids import Ingredient
from girthbench.support.text import printable

_MOST_ALGORITHMS, _MOST_FAMILIES = 40, 16


def overview_table(summary: Summary) -> TextTable:
    """The algorithms are in the order of their guarantees, and the families with exponents come first."""
    trials = summary.trials
    order = trials.groupby("variant").guarantee.min().sort_values(kind="stable").index[:_MOST_ALGORITHMS]
    columns = [
        Column("algorithm", lambda row: row.display),
        Column("guarantee", lambda row: _promise(trials[trials.variant == row.Index])),
    ]
    rows = {row.Index: make_row("", row, columns) for row in summary.variants.loc[order].itertuples()}
    by_family = overview(summary).groupby("heading", sort=False)
    families = (by_family.exponent.count() == 0).sort_values(kind="stable").index
    fitted = []
    for cells in map(by_family.get_group, families[:_MOST_FAMILIES]):
        group, fits = printable(cells.heading.iloc[0]), cells.dropna(subset="exponent")
        added = [Column("worst ratio", _worst, "worst", group=group)]
        if len(fits):
            added += [
                Column(
                    "predicted exponent", lambda cell: wording.fixed(cell.predicted), "predicted", group=group
                ),
                Column("measured exponent", _measured, "exponent", group=group),
            ]
            sizes = wording.size_range(fits.first_n.min(), fits.last_n.max())
            fitted.append(f"{summary.setting_label(fits.iloc[0], 'display', [])}, n = {sizes}")
        found = {row.variant: row for row in cells.itertuples()}
        for variant, row in rows.items():
            extend_row(row, found.get(variant), added)
        columns += added

    note = "The worst ratio is taken over all sizes, seeds and weights of a family."
    if fitted:
        note += f" Exponents have 95% intervals, and are of work unless marked, on {'; '.join(fitted)}."
    if (more := len(families) - _MOST_FAMILIES) > 0:
        note += f" The CSV files have {wording.counted(more, 'more family', 'more families')}."
    left_off = len(summary.variants) - len(rows)
    return TextTable("overview", "Overview", note, columns, list(rows.values()), left_off)


def meanings(summary: Summary, summaries: Mapping[Ingredient, str]) -> dict[str, list[tuple[str, str, str]]]:
    """The label, the name and the docstring's first line of each plugin that has one."""
    generated = summary.graphs[~summary.graphs.is_file]
    listed = {
        ("Algorithms", "algorithm"): zip(summary.variants.title, summary.variants.algorithm, strict=True),
        ("Families of graphs", "family"): zip(generated.title, generated.family, strict=True),
        ("Weights", "weights"): ((name.replace("_", " "), name) for name in generated.weights),
    }
    return {
        heading: [
            (title, name, line)
            for title, name in dict.fromkeys(names)
            if (line := summaries.get(Ingredient(kind, name)))
        ]
        for (heading, kind), names in listed.items()
    }


def _promise(trials: pd.DataFrame) -> str:
    """A variant's guarantee, as a formula in ε if it differs between its trials for that reason."""
    factors = trials.guarantee.dropna()
    if factors.empty:
        return wording.declared(trials.declared_guarantee.iloc[0]) or "none"
    if factors.nunique() == 1:
        return wording.guarantee(factors.iloc[0])
    epsilon = trials.epsilon[factors.index]
    base = factors - epsilon.fillna(0)
    if math.isclose(base.min(), base.max()):
        return wording.guarantee(round(base.min(), 9)) + (" + ε" if epsilon.notna().all() else " (+ε)")
    return f"{wording.guarantee(factors.min())} to {wording.guarantee(factors.max())}"


def _worst(cell: Any) -> str:
    return wording.marked(wording.ratio(cell.worst, cell.wrong), other_graphs=cell.apart)


def _measured(cell: Any) -> str:
    if math.isnan(cell.exponent):
        return wording.MISSING
    text = ("†" if cell.left_out else "") + wording.exponent(cell, space="")
    return text if cell.metric == "work" else f"time: {text}"
