"""The short table that closes a run."""

import math
from pathlib import Path
from typing import Any

import pandas as pd

from girthbench.analysis.instances import FileSet
from girthbench.analysis.lines import NOT_ENOUGH_DATA
from girthbench.analysis.series import SETTING, in_setting
from girthbench.analysis.summary import Summary
from girthbench.cli.output.console import show, write
from girthbench.report import cautions, wording
from girthbench.report.snapshot import snapshot_of

_MOST_ROWS = 45


def print_summary(folder: str | Path) -> None:
    summary = snapshot_of(Path(folder).expanduser()).summary
    listed = summary.settings[~summary.settings.graphs.isin(summary.ranked_files)]
    # Those with several sizes come first. Of a sweep over M or ε, the first and the last setting follow.
    kinds, ranked = listed.groupby("graphs"), summary.ranked_settings
    scaled = listed.merge(ranked[SETTING][ranked.sizes > 1].drop_duplicates("graphs"))
    settings = pd.concat([scaled, kinds.head(1), kinds.tail(1)]).drop_duplicates()
    room, shown = _MOST_ROWS, 0
    for files in (files for files in summary.file_sets if files.ranks):
        _show_files(summary, files)
        room -= len(files.slowdowns) + 4
    for setting in settings.itertuples():
        rows = _rows(summary, setting)
        if shown and len(rows) > room:
            break
        _show_setting(summary, setting, rows)
        room, shown = room - len(rows) - 3, shown + 1
    write()
    if shown < len(listed):
        write(f"… and {wording.counted(len(listed) - shown, 'more setting')} in the report.")
    if shown or summary.ranked_files:
        write("worst: the highest weight / girth. guar.: its guarantee.", "dim")
    if summary.exponents.exponent.notna().any():
        write(
            f"exp.: exponent of n with its 95% interval, or {wording.MISSING} for {NOT_ENOUGH_DATA}.", "dim"
        )
    if summary.exponents.bent.any():
        write("a→b: a bent curve, with slope a over all sizes and b between the two largest.", "dim")
    for sentence in cautions.unlike(summary, "label"):
        write(sentence.replace("§", "#"), "yellow")
    write(cautions.census(summary), "bold red" if cautions.alarms(summary) else "")
    write(f"Report: {Path(folder) / 'report.html'}", wrap=False)
    write("Beside it: trials.csv, ratios.csv, exponents.csv, figures/, tables/ and more.")


def _show_files(summary: Summary, files: FileSet) -> None:
    rows = files.slowdowns.merge(
        files.ratios[["variant", "epsilon", "worst", "wrong", "forests"]], how="left"
    )
    everywhere = len(files.ranking.ran)
    write()
    write(
        f"{wording.counted(everywhere, 'directed graph' if files.directed else 'graph')} from files", "bold"
    )
    show(
        ["algorithm", "solved", "worst", "slowdown", "95% interval"],
        (
            [
                summary.entrant_label(row),
                f"{row.solved:,}/{row.ran:,}",
                _worst(row),
                *wording.mean_factor(row.slowdown, row.low, row.high, row.timeouts, row.rival_timeouts),
            ]
            for row in rows[:_MOST_ROWS].itertuples()
        ),
    )
    write("slowdown: the time over the first one's, on the graphs that both ran.", "dim")
    write("Each graph has a row in instances.csv.", "dim")


def _rows(summary: Summary, setting: Any) -> pd.DataFrame:
    speeds = in_setting(summary.speeds, setting)
    statuses = in_setting(summary.trials, setting).groupby("variant").outcome.first()
    parts = [
        in_setting(summary.ratios, setting)[["variant", "worst", "guarantee", "wrong", "forests"]],
        in_setting(summary.exponents_by_series, setting).drop(columns=[*SETTING, "note"]),
        speeds.loc[
            speeds.headline, ["variant", "n", "seconds", "slowdown", "at_least_seconds", "work", "note"]
        ],
    ]
    return statuses.to_frame().join([part.set_index("variant") for part in parts]).sort_index()


def _show_setting(summary: Summary, setting: Any, rows: pd.DataFrame) -> None:
    fitted = rows[["exponent", "exponent_work"]].notna().any(axis=None)
    sizes = rows.n.dropna()
    timed_at = f"; time at n={wording.whole(sizes.max())}" if len(sizes) else ""
    write()
    write(summary.setting_label(setting, among=rows.index) + timed_at, "bold")
    growth = ["theory", "work exp.", "time exp."] if fitted else ["work", "vs fastest"]
    listed = list(rows[:_MOST_ROWS].itertuples())
    show(
        ["algorithm", "worst", "guar.", *growth, "time"],
        (
            [
                summary.variants.label[row.Index] + (" #" if row.missing_graphs > 0 else ""),
                _worst(row),
                wording.guarantee(row.guarantee),
                *_growth(row, fitted),
                _time(row),
            ]
            for row in listed
        ),
    )
    if len(rows) > len(listed):
        write(f"… and {wording.counted(len(rows) - len(listed), 'more algorithm')} in the report.")
    if not fitted and in_setting(summary.trials, setting)["size"].nunique() > 1:
        write(f"Exponents: {NOT_ENOUGH_DATA}.", "dim")


def _worst(row: Any) -> str:
    worst = "forest" if math.isnan(row.worst) and row.forests > 0 else wording.ratio(row.worst)
    return f"!{worst}" if row.wrong > 0 else worst


def _growth(row: Any, fitted: bool) -> list[str]:
    if not fitted:
        return [wording.whole(row.work), wording.factor(row.slowdown)]
    return [wording.fixed(row.predicted), wording.exponent(row, "", "_work"), wording.exponent(row, "")]


def _time(row: Any) -> str:
    if isinstance(row.note, str):
        return wording.time_or_cause(row)
    return wording.MISSING if row.outcome == "ok" else row.outcome
