"""The trials of a result folder as a DataFrame."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from girthbench.store.declared import PARAMETER_PREFIX
from girthbench.store.older_logs import timeout_in
from girthbench.store.rows import read_trials

_TEXT, _COUNT, _REAL, _FLAG = "text", "count", "real", "flag"
COLUMNS = {
    "trial": _TEXT,
    "family": _TEXT,
    "family_params": _TEXT,
    "weights": _TEXT,
    "zeros": _REAL,
    "n": _COUNT,
    "m": _COUNT,
    "M": _COUNT,
    "epsilon": _REAL,
    "seed": _COUNT,
    "algorithm": _TEXT,
    "params": _TEXT,
    "status": _TEXT,
    "message": _TEXT,
    "girth": _REAL,
    "girth_source": _TEXT,
    "weight": _REAL,
    "ratio": _REAL,
    "guarantee": _REAL,
    "declared_guarantee": _TEXT,
    "bound": _REAL,
    "seconds": _REAL,
    "cpu_seconds": _REAL,
    "repeats": _COUNT,
    "prepare_seconds": _REAL,
    "peak_mb": _REAL,
    "work": _COUNT,
    "workers": _COUNT,
    "graph_hash": _TEXT,
    "cpu": _TEXT,
    "clock": _TEXT,
    "convert_seconds": _REAL,
    "directed": _FLAG,
    "algorithm_label": _TEXT,
    "family_label": _TEXT,
    "disturbed": _FLAG,
    "failed_phase": _TEXT,
    "limit_seconds": _REAL,
    "traceback": _TEXT,
}


def load_results(folder: str | os.PathLike[str], superseded: bool = False) -> pd.DataFrame:
    """Read the trials of a result folder into a table.

    Only the folder's `log/` is read. No plugin is loaded, and a run may still be writing.

    Parameters
    ----------
    folder : str or path
        The `out` of `run` or of `girthbench run`.
    superseded : bool, default False
        Whether to append the rows that were measured with an earlier version of an algorithm, a family or
        an input file. Two columns are then added: `superseded` is True for those rows, and `run` is the
        number of the run that logged a row, which tells the versions apart.

    Returns
    -------
    pandas.DataFrame
        One row for each trial, with the columns of `trials.csv`, which docs/results.md lists. Each
        parameter of an algorithm or a family is a column `param_<name>`, with its default filled in.
        A missing number is NaN, and missing text is empty. Check `status`: only rows with "ok" hold a
        verified cycle within the algorithm's guarantee.

    Raises
    ------
    InputError
        If the folder holds no girthbench log, or one in a newer format.

    See Also
    --------
    run : Runs an experiment, and returns this table.

    Examples
    --------
    >>> import tempfile
    >>> import girthbench as gb
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = gb.run(families="ring", n=[5, 8], weights="unit", seeds=1, out=folder, report=False)
    ...     trials = gb.load_results(folder)
    >>> trials[["family", "n", "algorithm", "status", "girth"]]
      family  n algorithm status  girth
    0   ring  5     exact     ok    5.0
    1   ring  8     exact     ok    8.0
    """
    trials = as_frame(read_trials(folder, superseded))
    if superseded and trials.empty:
        return trials.assign(superseded=False, run=0)
    return trials


def as_frame(rows: Iterable[Mapping[str, Any]]) -> pd.DataFrame:
    """Every column is present and has its type, even if no trial has a value for it."""
    trials = pd.DataFrame(list(rows))
    is_unknown = trials.disturbed.isna() if "disturbed" in trials else pd.Series(False, trials.index)
    trials = trials.reindex(columns=[*COLUMNS, *(name for name in trials if name not in COLUMNS)])
    for name, kind in COLUMNS.items():
        if kind == _TEXT:
            trials[name] = trials[name].astype(object).map(_as_text).astype(str)
        elif kind == _FLAG:
            trials[name] = trials[name].eq(True)
        elif kind == _REAL or trials[name].dtype.kind != "i":
            trials[name] = trials[name].astype(float)
    if is_unknown.any():
        trials["disturbed"] = trials.disturbed.astype("boolean").mask(is_unknown)
    fill_in_limits(trials)
    for name in ("algorithm", "family"):
        labels = trials[f"{name}_label"]
        trials[f"{name}_label"] = labels.where(labels != "", trials[name])
    for name in trials:
        if name.startswith(PARAMETER_PREFIX):
            trials[name] = _parameter_column(trials[name])
    return trials


def fill_in_limits(trials: pd.DataFrame) -> None:
    """Give each timeout its phase and its limit, which older logs and tables have only in the message."""
    trials["failed_phase"] = trials.failed_phase.astype(object).map(_as_text).astype(str)
    is_unstated = (trials.status == "timeout") & trials.limit_seconds.isna()
    if is_unstated.any():
        stated = [timeout_in(_as_text(message)) for message in trials.message[is_unstated]]
        trials.loc[is_unstated, "failed_phase"] = [phase for phase, _ in stated]
        trials.loc[is_unstated, "limit_seconds"] = [limit for _, limit in stated]


def _parameter_column(values: pd.Series) -> pd.Series:
    """Numbers if every value is one, and otherwise text."""
    if values.dtype.kind in "if":
        return values
    if values.isna().all():
        return values.astype(float)
    return values.astype(object).map(_as_text).astype(str)


def _as_text(value: Any) -> str:
    if value is None or value is pd.NA or value != value:
        return ""
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)
