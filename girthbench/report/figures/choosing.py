"""From the arguments of a public figure function to the trials, setting and axes that it draws."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from girthbench.analysis.catalogue import Catalogue
from girthbench.analysis.growth import SWEPT
from girthbench.analysis.instances import FileSet
from girthbench.analysis.summary import Summary
from girthbench.analysis.sweeps import EDGES, ParameterSweep, changes_edges
from girthbench.errors import InputError, unknown_name
from girthbench.report import wording
from girthbench.report.figures.style import Styles
from girthbench.report.figures.view import Setting, Statistics, Unsupported, View

Labels = Mapping[str, str] | None


def choose(
    trials: pd.DataFrame, ax: Axes | Sequence[Axes] | None, labels: Labels, where: dict[str, Any]
) -> View[Summary]:
    """The styles come from all trials, so that an algorithm looks the same in every selection."""
    chosen = _select(trials, where)
    if chosen.empty:
        raise InputError(f"no trial matches {where}." if where else "there are no trials.")
    axes = [] if ax is None else list(np.ravel(np.array(ax, dtype=object)))
    if not all(isinstance(one, Axes) for one in axes):
        raise InputError("ax must be matplotlib axes, such as `plt.subplots` returns after the figure.")
    if labels is not None and not isinstance(labels, Mapping):
        raise InputError("labels must map names to what is printed, as in labels={'mine': 'Ours'}.")
    summary = Summary(chosen)
    styles = Styles((Catalogue(trials) if where else summary).variants)
    return View(summary, styles, labels={name: str(text) for name, text in (labels or {}).items()}, axes=axes)


def one_setting(view: View[Statistics]) -> View[Statistics]:
    found = [Setting(*row) for row in view.statistics.settings.itertuples(index=False)]
    if len(found) > 1:
        labels = wording.listed(
            [f"[{view.statistics.setting_label(setting)}]" for setting in found[:50]], most=8
        )
        raise InputError(f"a figure shows one setting, but there are {labels}. Add family=, M= or the like.")
    return replace(view, setting=found[0])


def only_files(view: View[Summary]) -> FileSet | None:
    """The set of files, if the trials are on several files and on nothing else."""
    graphs = view.statistics.graphs
    several = len(graphs) > 1 and graphs.is_file.all() and len(view.statistics.file_sets) == 1
    return view.statistics.file_sets[0] if several else None


def along(view: View[Summary], against: str) -> View[ParameterSweep]:
    """The view with one parameter set apart."""
    if against == EDGES:
        dense = (
            one for one in view.statistics.parameter_sweeps if one.of_graphs and changes_edges(one.trials)
        )
        if (sweep := next(dense, None)) is None:
            raise Unsupported("a figure against m needs a swept parameter of a family that changes m.")
    else:
        sweep = view.statistics.sweep(against)
    if sweep.trials.empty:
        raise Unsupported(f"this figure needs two values of {against} or more, and no trial has one.")
    return View(sweep, Styles(sweep.variants, view.styles.looks), labels=view.labels, axes=view.axes)


def _select(trials: pd.DataFrame, where: dict[str, Any]) -> pd.DataFrame:
    for name, wanted in where.items():
        column = name if name in trials else f"param_{name}"
        if column not in trials:
            raise unknown_name("column", name, trials.columns)
        values = trials[column]
        matches = values.isin(wanted if pd.api.types.is_list_like(wanted) else [wanted])
        # An algorithm that has no use for a parameter belongs with every value that was tried.
        if column in SWEPT:
            matches |= values.isna() & matches.any()
        elif column.startswith("param_"):
            matches |= (
                ~trials.algorithm.isin(trials.algorithm[values.notna() & (values != "")]) & matches.any()
            )
        trials = trials[matches]
    return trials
