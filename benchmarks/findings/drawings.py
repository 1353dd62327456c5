"""The figures of the README and docs/findings.md."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.findings.study import AGAINST_CONTROLS, HARD, NAMES, trials
from girthbench.report import figures

_STYLE: Any = {"font.size": 8, "legend.frameon": False, "lines.linewidth": 1.1, "savefig.dpi": 150}


def draw_all(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    with plt.rc_context(_STYLE):
        for draw in (growth, factors, losses):
            draw().savefig(folder / f"{draw.__name__}.png")


def growth() -> Figure:
    figure = Figure((8, 3.6), layout="constrained")
    for axes, family in zip(figure.subplots(1, 2), ("affine_plane", "blown_up_cycle"), strict=True):
        figures.scaling(trials("scaling", family), "work", ax=axes)
        axes.set_title(family)
    return figure


def factors() -> Figure:
    figure = Figure((9, 5.6), layout="constrained")
    panels = figure.subplots(2, 4).ravel()
    for axes, family in zip(panels, [*HARD, *AGAINST_CONTROLS, "gnm"], strict=True):
        rows = trials("factors", family)
        figures.tradeoff(_without_settings(rows), "guarantee", ax=axes)
        axes.set_title(f"{family}\nn = {rows.n.max():,}", fontsize=8)
    _share_one_key(figure, panels)
    return figure


def losses() -> Figure:
    figure = Figure((10, 3.8), layout="constrained")
    shown = (
        (trials("families", "balanced_triangles"), "seconds", "balanced_triangles, factor 2"),
        (trials("families", "affine_stars"), "work", "affine_stars, factor 2"),
        (trials("four_thirds"), "seconds", "linked_stars, factor 4/3"),
    )
    for axes, (rows, metric, title) in zip(figure.subplots(1, 3), shown, strict=True):
        figures.scaling(_without_settings(rows[rows.algorithm != "first_cycle"]), metric, ax=axes)
        axes.set_title(title)
    return figure


def _without_settings(rows: pd.DataFrame) -> pd.DataFrame:
    """Each of the paper's algorithms has one setting, which the text gives, so the key need not."""
    return rows.assign(params=rows.params.mask(rows.algorithm.isin(NAMES), ""))


def _share_one_key(figure: Figure, panels: Sequence[Axes]) -> None:
    handles, labels = panels[0].get_legend_handles_labels()
    for axes in panels:
        if key := axes.get_legend():
            key.remove()
    figure.legend(handles, labels, loc="outside lower center", ncols=4)
