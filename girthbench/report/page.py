"""report.html: one page that needs no other file."""

import math
import re
import shlex
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from girthbench.analysis.summary import Summary
from girthbench.report import cautions, findings, wording
from girthbench.report.gallery import Gallery
from girthbench.report.overview import meanings
from girthbench.report.snapshot import Snapshot
from girthbench.report.tabular import TextTable
from girthbench.store.provenance import recorded_commands, recorded_config, recorded_environment
from girthbench.store.rows import STATUSES
from girthbench.support.text import printable


class Failures(NamedTuple):
    """The trials that ended in the same way."""

    status: str
    culprit: str  # the algorithm, and the phase if that is not its search; or the family
    total: int
    lines: list[tuple[str, str, str]]  # where, the message, and the trials


def page(folder: Path, snapshot: Snapshot, gallery: Gallery, tables: list[TextTable]) -> str:
    summary = snapshot.summary
    templates = Environment(
        loader=PackageLoader("girthbench.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters.update(order=_order, runs=_runs, printable=printable, typeset=_typeset)
    return templates.get_template("report.html").render(
        title=printable(str(snapshot.asked.get("title") or folder.resolve().name)),
        paragraphs=str(snapshot.asked.get("description") or "").splitlines(),
        folder=shlex.quote(printable(_as_published(folder))),
        census=cautions.census(summary),
        superseded=snapshot.superseded,
        meanings=meanings(summary, snapshot.docstrings),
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


def _typeset(text: str) -> Markup:
    """Text that stays text, except that the 1.5 of n^1.5 is raised, and `name` is set as code."""
    escaped = re.sub(r"`([\w=.]+)`", r"<code>\1</code>", str(escape(printable(text))))
    return Markup(re.sub(r"(?<=\bn)\^(?:(-?\d+(?:\.\d+)?)|\((\d+/\d+)\))", r"<sup>\1\2</sup>", escaped))


def _runs(words: Iterable[str]) -> list[tuple[str, int]]:
    """Each word with the number of times that it comes in a row."""
    return [(word, len(list(run))) for word, run in groupby(words)]


def _order(value: Any) -> str:
    """A sort key as JavaScript reads it; empty sorts last."""
    return "" if math.isnan(value) else f"{value:.7g}".replace("inf", "Infinity")


def _failures(summary: Summary) -> list[Failures]:
    failed = summary.trials[summary.trials.status != "ok"]
    labels = summary.variants.display.to_dict()
    groups: dict[tuple[str, str], dict[tuple[str, str], list[str]]] = {}
    for row in failed.itertuples():
        where = summary.setting_label(row, "display", [row.variant])
        if row.status != "skipped" and not math.isnan(row.n):
            where += f", n={row.n:,.0f}"
        culprit = labels[row.variant] + (f", in {row.failed_phase}" if row.outcome != row.status else "")
        if row.failed_phase == "family":
            culprit = "building the graph"
        groups.setdefault((row.status, culprit), {}).setdefault((where, row.message), []).append(row.trial)

    gravest_first = [*cautions.OUTCOMES, *STATUSES]
    return [
        Failures(
            status,
            printable(culprit),
            sum(map(len, lines.values())),
            [(printable(where), message, _trials(status, ids)) for (where, message), ids in lines.items()],
        )
        for (status, culprit), lines in sorted(
            groups.items(), key=lambda item: gravest_first.index(item[0][0])
        )
    ]


def _trials(status: str, trials: list[str]) -> str:
    return wording.counted(len(trials), "trial") if status == "skipped" else " ".join(trials)
