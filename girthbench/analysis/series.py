"""Which trials belong together.

Trials on graphs of one kind share a `graphs` number, those on the very same graph an `instance` number, and
those of one algorithm with the same parameters a `variant` number. A setting is a kind of graph with one M
and one ε; a series is a variant in a setting.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

GRAPH_COLUMNS = ["family", "family_params", "weights", "zeros", "directed"]
VARIANT_COLUMNS = ["algorithm", "params"]
SETTING = ["graphs", "M", "epsilon"]
SERIES = [*SETTING, "variant"]
PLACE = ["graphs", "M", "size"]  # where algorithms are set side by side

FINISHED = ("ok", "violation")  # these have a time and a work count
WRONG = ("invalid", "violation")
PHASE = "work_"

# A family whose n varies a little with the seed still has one size for each requested n.
_SAME_SIZE = 1.05


def group_by(frame: pd.DataFrame, keys: list[str]) -> Any:
    """Groups in which a missing M or ε is a value like any other."""
    return frame.groupby(keys, dropna=False, sort=True)


def repeat_in_each_setting(frame: pd.DataFrame, columns: Iterable[str] = ("M", "epsilon")) -> pd.DataFrame:
    """Repeat the rows that have no use for M or ε at each value that was tried on their graphs."""
    for column in columns:
        frame = repeat_unused(frame, column, "graphs")
    return frame


def repeat_unused(frame: pd.DataFrame, column: str, within: str) -> pd.DataFrame:
    """Repeat each row without a value in `column` at the values of the rows that share its `within`."""
    tried = frame[[within, column]].dropna().drop_duplicates()
    unused = frame[column].isna()
    return stack([frame[~unused], frame[unused].drop(columns=column).merge(tried, on=within, how="left")])


def stack(frames: list[pd.DataFrame]) -> pd.DataFrame:
    """One frame below the other. Empty ones are dropped, as pandas 2 and 3 give them different types."""
    columns = list(dict.fromkeys(name for frame in frames for name in frame))
    filled = [frame for frame in frames if len(frame)] or frames[:1]
    return pd.concat(filled, ignore_index=True).reindex(columns=columns)


def in_setting(frame: pd.DataFrame, setting: Any) -> pd.DataFrame:
    """The rows of one setting, with those that have no use for its M or ε. A missing value selects all."""
    frame = frame[frame.graphs == setting.graphs]
    for column in ("M", "epsilon"):
        if not pd.isna(value := getattr(setting, column)):
            frame = frame[frame[column].isna() | (frame[column] == value)]
    return frame


def sizes(trials: pd.DataFrame) -> np.ndarray:
    """For each trial, the least n among those of its graphs that count as the same size."""
    distinct = trials[["graphs", "n"]].drop_duplicates().sort_values(["graphs", "n"])
    found, current, least = [], None, 0
    for graphs, n in distinct.itertuples(index=False):
        if graphs != current or not n <= _SAME_SIZE * least:
            current, least = graphs, n
        found.append(least)
    return trials[["graphs", "n"]].merge(distinct.assign(size=found), how="left")["size"].to_numpy(float)


def instances(trials: pd.DataFrame) -> pd.Series:
    """Number the graphs by their edges, so that seeds which give the same graph count as one graph."""
    edges = pd.Series(pd.factorize(trials.graph_hash)[0], trials.index).where(trials.graph_hash != "")
    # A skipped trial says nothing of its graph, but another with the same seed may.
    edges = edges.fillna(group_by(trials.assign(edges=edges), [*PLACE, "seed"]).edges.transform("first"))
    return group_by(trials[PLACE].assign(edges=edges.fillna(-1 - trials.seed)), [*PLACE, "edges"]).ngroup()


def outcomes(trials: pd.DataFrame) -> pd.Series:
    """The status, with the phase in front if a trial failed outside the search: "family timeout"."""
    status, phase = trials.status.astype(object), trials.failed_phase.astype(object)
    return status.where(phase.isin(["search", ""]), phase + " " + status)


def time_limits(trials: pd.DataFrame) -> pd.Series:
    """The limit that a search ran into, or that a smaller size of its series did. NaN for other trials.

    The search would have taken longer than that, which does not follow if it had to wait for a processor.
    """
    limits = trials.limit_seconds.where((trials.outcome == "timeout") & ~trials.disturbed)
    inherited = group_by(trials[SERIES].assign(limit=limits), SERIES).limit.transform("min")
    return limits.fillna(inherited.where((trials.status == "skipped") & (trials.graph_hash == "")))
