"""report.html: one page that needs no other file."""

import math
import shlex
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from girthbench.analysis.summary import Summary
from girthbench.report import cautions, findings, wording
from girthbench.report.gallery import Gallery
from girthbench.report.tabular import TextTable
from girthbench.store.provenance import recorded_commands, recorded_config, recorded_environment
from girthbench.store.rows import STATUSES
from girthbench.support.text import printable


class Failures(NamedTuple):
    """The trials of one algorithm that ended in the same way."""

    status: str
    algorithm: str
    total: int
    lines: list[tuple[str, str, str]]  # where, the message, and the trials


def page(folder: Path, summary: Summary, gallery: Gallery, tables: list[TextTable]) -> str:
    templates = Environment(
        loader=PackageLoader("girthbench.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters.update(order=_order, runs=_runs, printable=printable)
    return templates.get_template("report.html").render(
        name=printable(folder.resolve().name),
        folder=shlex.quote(printable(_as_published(folder))),
        overview=cautions.overview(summary),
        alarms=cautions.alarms(summary),
        unlike=cautions.unlike(summary),
        findings=findings.findings(summary),
        gallery=gallery,
        tables=tables,
        failures=_failures(summary),
        worst_trial=_worst_trial(summary),
        commands=recorded_commands(folder),
        environment=recorded_environment(folder),
        config=recorded_config(folder),
    )


def _as_published(folder: Path) -> str:
    """A page gets passed on, so it names no folder of this machine above the working one."""
    folder = folder.resolve()
    return str(folder.relative_to(Path.cwd())) if folder.is_relative_to(Path.cwd()) else "DIR"


def _worst_trial(summary: Summary) -> str:
    scores = summary.answers.score.dropna()
    return summary.answers.trial[scores.idxmax()] if len(scores) else "TRIAL"


def _runs(words: Iterable[str]) -> list[tuple[str, int]]:
    """Each word with the number of times that it comes in a row."""
    return [(word, len(list(run))) for word, run in groupby(words)]


def _order(value: Any) -> str:
    """A sort key as JavaScript reads it; empty sorts last."""
    return "" if math.isnan(value) else f"{value:.7g}".replace("inf", "Infinity")


def _failures(summary: Summary) -> list[Failures]:
    failed = summary.trials[summary.trials.status != "ok"]
    labels = summary.variants.display.to_dict()
    groups: dict[tuple[str, int], dict[tuple[str, str], list[str]]] = {}
    for row in failed.itertuples():
        where = summary.setting_label(row, "display", [row.variant])
        if row.status != "skipped" and not math.isnan(row.n):
            where += f", n={row.n:,.0f}"
        groups.setdefault((row.status, row.variant), {}).setdefault((where, row.message), []).append(
            row.trial
        )

    gravest_first = [*cautions.OUTCOMES, *STATUSES]
    return [
        Failures(
            status,
            printable(labels[variant]),
            sum(map(len, lines.values())),
            [(printable(where), message, _trials(status, ids)) for (where, message), ids in lines.items()],
        )
        for (status, variant), lines in sorted(
            groups.items(), key=lambda item: gravest_first.index(item[0][0])
        )
    ]


def _trials(status: str, trials: list[str]) -> str:
    return wording.counted(len(trials), "trial") if status == "skipped" else " ".join(trials)
