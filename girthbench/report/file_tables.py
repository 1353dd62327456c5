"""The tables of a set of files: one row for each graph, and each algorithm over them all."""

import math
from collections.abc import Iterator
from typing import Any

from girthbench.analysis import claims
from girthbench.analysis.instances import FileSet
from girthbench.analysis.parameters import plain_number
from girthbench.analysis.ranking import ENTRANT
from girthbench.analysis.series import WRONG, group_by
from girthbench.analysis.summary import Summary
from girthbench.report import wording
from girthbench.report.tabular import MOST_ROWS, Column, TextTable, extend_row, make_row
from girthbench.support.text import printable

_MOST_ALGORITHMS = 24


def file_tables(summary: Summary) -> Iterator[TextTable]:
    for files in summary.file_sets:
        prefix, kind = ("directed-", ", directed") if files.directed else ("", "")
        yield _instances(summary, files, f"{prefix}instances", f"Instances{kind}")
        if files.ranks:
            yield _slowdowns(summary, files, f"{prefix}slowdowns", f"Slowdowns over the files{kind}")


def _instances(summary: Summary, files: FileSet, name: str, title: str) -> TextTable:
    facts = files.facts.assign(number=files.facts.graph.map(" #{:.0f}".format))
    facts["number"] = facts.number.where(facts.duplicated("graphs", keep=False), "")
    facts["by_size"] = facts.groupby("graphs").m.transform("max")
    facts = facts.sort_values("by_size", kind="stable")
    columns = [
        Column("graph", lambda row: summary.graphs.display[row.graphs] + row.number),
        Column("n", lambda row: wording.whole(row.n), "n"),
        Column("m", lambda row: wording.whole(row.m), "m"),
        Column("girth", lambda row: wording.weight(row.girth), "girth"),
        Column("preprocessing", lambda row: wording.duration(row.prepare_seconds), "prepare_seconds", True),
    ]
    rows = {row.Index: make_row("", row, columns) for row in facts[:MOST_ROWS].itertuples()}
    outcomes = files.outcomes[files.outcomes.instance.isin(rows)]
    outcomes = outcomes.assign(entrant=group_by(outcomes, ENTRANT).ngroup())
    outcomes = outcomes.assign(several=outcomes.groupby("variant").entrant.transform("nunique") > 1)
    own_clocks = claims.own_clocks(summary)
    for _, own in outcomes[outcomes.entrant < _MOST_ALGORITHMS].groupby("entrant"):
        found = {row.instance: row for row in own.itertuples()}
        first = next(iter(found.values()))
        group = printable(
            wording.marked(summary.entrant_label(first, "display"), first.variant in own_clocks)
        )
        added = [Column("time", _time, "seconds", group=group)]
        if not first.exact or (own.ratio > 1.000001).any():
            added.append(
                Column(
                    "ratio", lambda row: wording.ratio(row.ratio, row.status in WRONG), "ratio", group=group
                )
            )
        for instance, row in rows.items():
            is_best = [getattr(found.get(instance), name, False) for name in ("fastest", "closest")]
            row.bold.extend(len(row.cells) + place for place in range(len(added)) if is_best[place])
            extend_row(row, found.get(instance), added)
        columns += added
    note = (
        "Times are geometric means over the seeds, without preprocessing, and ratios the worst. Bold: the "
        "least time, and the least ratio where the approximations differ. – Not run, or nothing to "
        "approximate."
    )
    if outcomes.epsilon.nunique() == 1:
        note += f" Where it matters, ε={plain_number(outcomes.epsilon.max())}."
    if (more := outcomes.entrant.nunique() - _MOST_ALGORITHMS) > 0:
        note += f" {wording.counted(more, 'more algorithm')} can be found in instances.csv."
    return TextTable(name, title, note, columns, list(rows.values()), len(facts) - len(rows))


def _time(outcome: Any) -> str:
    if not math.isnan(outcome.seconds):
        return wording.if_disturbed(wording.duration(outcome.seconds), outcome.disturbed)
    if not math.isnan(outcome.at_least_seconds):
        return wording.lower_bound(outcome.at_least_seconds)
    return wording.MISSING if outcome.status in ("ok", "skipped") else outcome.outcome


def _slowdowns(summary: Summary, files: FileSet, name: str, title: str) -> TextTable:
    table, own_clocks = files.slowdowns, claims.own_clocks(summary)

    def label(row: Any) -> str:
        ran_fewer = row.ran < len(files.ranking.ran)
        return wording.marked(summary.entrant_label(row, "display"), row.variant in own_clocks, ran_fewer)

    def slowdown(row: Any) -> str:
        return wording.if_disturbed(wording.slowdown(row)[0], row.disturbed + table.disturbed.iloc[0] > 0)

    def interval(row: Any) -> str:
        return wording.MISSING if row.Index == table.index[0] else wording.slowdown(row)[1]

    def with_preprocessing(row: Any) -> str:
        return wording.mean_factor(row.total_slowdown, row.low, row.high, row.timeouts, row.rival_timeouts)[0]

    columns = [
        Column("algorithm", label),
        Column("solved", lambda row: f"{row.solved:,}/{row.ran:,}", "solved"),
        Column("fastest", lambda row: wording.whole(row.fastest), "fastest"),
        Column("slowdown", slowdown, "slowdown"),
        Column("interval", interval, "low"),
        Column("p", lambda row: wording.p_value(row.p), "p"),
        Column("with prepr.", with_preprocessing, "total_slowdown"),
        Column("per step", lambda row: wording.duration(row.seconds_per_step), "seconds_per_step"),
    ]
    rows = [make_row("", row, columns) for row in table[:MOST_ROWS].itertuples()]
    note = (
        f"The time over that of {printable(summary.entrant_label(next(table.itertuples()), 'display'))} on "
        "the graphs that both ran: its geometric mean and 95% interval, the p-value of Wilcoxon's "
        "signed-rank test with Holm's correction, and the mean with preprocessing counted. Per step: the "
        "time for a unit of work."
    )
    return TextTable(name, title, note, columns, rows, len(table) - len(rows))
