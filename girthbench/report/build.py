"""Write everything that is derived from a result folder's log."""

from pathlib import Path

import numpy as np
import pandas as pd

from girthbench.analysis.summary import Summary
from girthbench.report import files
from girthbench.report.file_tables import file_tables
from girthbench.report.gallery import AUTO, draw_gallery
from girthbench.report.growth_tables import (
    crossover_table,
    exponent_table,
    parameter_table,
    sensitivity_table,
)
from girthbench.report.latex import latex
from girthbench.report.overview import overview_table
from girthbench.report.page import page
from girthbench.report.setting_tables import ratio_table, speed_table
from girthbench.report.snapshot import Snapshot, log_state, snapshot_of
from girthbench.report.tabular import TextTable

_STATISTICS = "ratios exponents preprocessing speeds crossovers sensitivity parameters instances slowdowns"
# What identifies a row, or was measured exactly, keeps all its digits; estimates keep six.
_EXACT_COLUMNS = """zeros M epsilon first last cheapest dearest girth ratio mean p95 worst shared_mean
    shared_worst optimal guarantee"""
_MOST_PASSES = 2


def build_report(folder: str | Path, all_figures: bool = False) -> None:
    folder = Path(folder).expanduser()
    # Another run may finish meanwhile, and its fuller report must not be left overwritten by ours.
    for _ in range(_MOST_PASSES):
        before = log_state(folder)
        write_report(folder, snapshot_of(folder), all_figures)
        if log_state(folder) == before:
            break


def remove_report(folder: Path) -> None:
    """Remove all that `build_report` writes. The user's own files among the figures and tables stay."""
    for name in ("report.html", "trials.csv", *(f"{name}.csv" for name in _STATISTICS.split())):
        (folder / name).unlink(missing_ok=True)
    for name in ("figures", "tables"):
        files.replace_generated(folder / name, {})


def write_report(folder: Path, snapshot: Snapshot, all_figures: bool = False) -> None:
    summary = snapshot.summary
    files.replace(folder / "trials.csv", files.csv_bytes(summary.given))
    for name in _STATISTICS.split():
        files.replace(
            folder / f"{name}.csv", files.csv_bytes(_round_estimates(summary.named(getattr(summary, name))))
        )

    listed = _tables(summary)
    files.replace_generated(
        folder / "tables", {f"{table.name}.tex": latex(table).encode() for table in listed}
    )

    gallery = draw_gallery(summary, snapshot.asked.get("figures", [AUTO]), all_figures)
    drawn: dict[str, bytes] = {}
    for picture in gallery.pictures:
        drawn |= {f"{picture.name}.pdf": picture.pdf, f"{picture.name}.png": picture.png}
    files.replace_generated(folder / "figures", drawn)

    html = page(folder, snapshot, gallery, listed)
    files.replace(folder / "report.html", html.encode(errors="backslashreplace"))


def _tables(summary: Summary) -> list[TextTable]:
    tables = [overview_table(summary), *file_tables(summary), *map(parameter_table, summary.parameter_sweeps)]
    tables += [
        make(summary)
        for make in (exponent_table, ratio_table, speed_table, crossover_table, sensitivity_table)
    ]
    return [table for table in tables if table.rows]


def _round_estimates(table: pd.DataFrame) -> pd.DataFrame:
    def six_digits(column: pd.Series) -> pd.Series:
        size = column.abs().where(np.isfinite(column) & (column != 0), 1)
        scale = 10.0 ** (5 - np.floor(np.log10(size))).clip(0, 300)
        return (column * scale).round() / scale

    estimates = [
        name for name in table.select_dtypes(float) if name.split(" ")[-1] not in _EXACT_COLUMNS.split()
    ]
    return table.assign(**{name: six_digits(table[name]) for name in estimates})
