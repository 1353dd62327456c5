"""Each algorithm on each family, in a few numbers: the table that opens a report."""

import numpy as np
import pandas as pd

from girthbench.analysis.claims import main_fits
from girthbench.analysis.series import group_by
from girthbench.analysis.summary import Summary


def _headings(summary: Summary, fits: pd.DataFrame) -> pd.Series:
    """For each kind of graph, the heading that it stands under.

    A family's kinds share one, unless several of them have exponents. So does a set of files.
    """
    graphs = summary.graphs.assign(is_fitted=summary.graphs.index.isin(fits.graphs))
    is_split = group_by(graphs, ["family", "directed"]).is_fitted.transform("sum") > 1
    names = graphs.title.mask(graphs.index.isin(summary.ranked_files), "files")
    return (names + np.where(graphs.directed, ", directed", "")).mask(is_split, graphs.display)


def overview(summary: Summary) -> pd.DataFrame:
    """A row for each `heading` and variant: the `worst` of all its ratios there, and its main fit."""
    keys, fits = ["heading", "variant"], main_fits(summary)
    headings = _headings(summary, fits)
    series = summary.missing_graphs.merge(summary.ratios, how="left")
    cells = group_by(series.assign(heading=series.graphs.map(headings)), keys).agg(
        worst=("worst", "max"),
        wrong=("wrong", "sum"),
        apart=("missing_graphs", "any"),
        order=("graphs", "min"),
    )
    fits = fits.assign(heading=fits.graphs.map(headings))
    return cells.reset_index().merge(fits, on=keys, how="left").sort_values("order", kind="stable")
