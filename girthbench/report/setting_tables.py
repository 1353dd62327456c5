"""The tables that set the algorithms side by side: their ratios, and their times."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from girthbench.analysis import claims
from girthbench.analysis.series import SERIES, stack
from girthbench.analysis.summary import Summary
from girthbench.report import wording
from girthbench.report.tabular import (
    MOST_ROWS,
    Column,
    TextTable,
    fill_sole_epsilon,
    make_row,
    table_by_setting,
)
from girthbench.support.text import printable


def ratio_table(summary: Summary) -> TextTable:
    """A set of files is one block, before those of the other settings."""
    rows = _in_two_blocks(summary, summary.compared_ratios, summary.ratios)
    rows = fill_sole_epsilon(summary, rows[~rows.graphs.isin(summary.ranked_files)])
    if len(rows) > MOST_ROWS:
        rows = rows.sort_values(["wrong", "worst"], ascending=False, kind="stable")
    table = table_by_setting(
        summary,
        "ratios",
        "Ratios",
        "The returned weight over the girth, over all sizes and seeds. An infinite ratio counts as the worst "
        "and as not optimal, but not in the mean or the percentile.",
        rows,
        Column("n", lambda row: wording.size_range(row.least_n, row.most_n), "most_n"),
        Column("trials", lambda row: wording.whole(row.trials), "trials"),
        Column("mean", lambda row: wording.ratio(row.mean), "mean"),
        Column("95th", lambda row: wording.ratio(row.p95), "p95"),
        Column("worst", lambda row: wording.ratio(row.worst, row.wrong), "worst"),
        Column("guarantee", lambda row: wording.guarantee(row.guarantee), "guarantee"),
        Column("optimal", lambda row: wording.percent(row.optimal), "optimal"),
        Column("worst trial", lambda row: row.worst_trial, page_only=True),
        Column("remarks", _ratio_remarks, page_only=True),
    )
    pooled = []
    for files in (files for files in summary.file_sets if files.ranks):
        blocks = _in_two_blocks(summary, files.compared_ratios, files.ratios)
        for row in blocks.sort_values(["scope", "variant"], kind="stable")[:MOST_ROWS].itertuples():
            made = make_row(("directed files" if files.directed else "files") + row.scope, row, table.columns)
            made.cells[0] = printable(
                wording.marked(summary.entrant_label(row, "display"), other_graphs=row.apart)
            )
            pooled.append(made)
    return replace(table, rows=pooled + table.rows)


def _in_two_blocks(summary: Summary, compared: pd.DataFrame, overall: pd.DataFrame) -> pd.DataFrame:
    """The rows on the shared graphs, and further rows for the approximations that answered others too."""
    shared = compared[compared.same_graphs]
    counts = overall[SERIES].merge(shared[[*SERIES, "trials"]], how="left").trials.fillna(0).to_numpy()
    overall = claims.inexact_ratios(summary, overall[overall.trials > counts])
    scope = np.where(shared.graphs.isin(overall.graphs), ": graphs that all answered", "")
    first = shared.assign(apart=shared.missing_graphs > 0, scope=scope)
    return stack([first, overall.assign(apart=True, scope=": with each one's other graphs")])


def _ratio_remarks(row: Any) -> str:
    counts = {
        "wrong": row.wrong,
        "with girth 0": row.zero_girth,
        "on forests, not counted": row.forests,
        "with unknown girth, not counted": row.unknown,
    }
    return "; ".join(f"{count:,} {what}" for what, count in counts.items() if count)


def speed_table(summary: Summary) -> TextTable:
    rows = summary.speeds[summary.speeds.headline]
    return table_by_setting(
        summary,
        "speeds",
        "Times side by side",
        "Geometric means over the graphs that all ran, at the largest size that most algorithms finished. "
        "The time is without preprocessing, and the next with it. Per step: the time for a unit of work.",
        rows.assign(apart=~rows.same_graphs),
        Column("n", lambda row: wording.whole(row.n), "n"),
        Column("m", lambda row: wording.whole(row.m), "m", page_only=True),
        Column("slower", lambda row: wording.factor(row.slowdown), "slowdown"),
        Column("time", wording.time_or_cause, "seconds"),
        Column("with prepr.", lambda row: wording.duration(row.total_seconds), "total_seconds"),
        Column("work", lambda row: wording.whole(row.work), "work"),
        Column("per step", lambda row: wording.duration(row.seconds_per_step), "seconds_per_step"),
    )
