"""Which graphs the algorithms have in common. A folder may hold runs with unlike sizes or seeds."""

import pandas as pd

from girthbench.analysis.series import PLACE, SERIES, group_by


def attempted(trials: pd.DataFrame) -> pd.DataFrame:
    """The trials without the series that were skipped throughout."""
    return trials[(trials.status != "skipped").groupby(group_by(trials, SERIES).ngroup()).transform("any")]


def shared_instances(trials: pd.DataFrame, keys: list[str]) -> pd.Series:
    """In each group, the graphs that all its algorithms ran; if there is none, those that the most ran."""
    met = trials[[*keys, "variant", "epsilon", "instance"]].drop_duplicates()
    # A sum of hashes stands for the set of algorithms that ran a graph.
    hashes = pd.util.hash_array(group_by(met, ["variant", "epsilon"]).ngroup().to_numpy()) >> 24
    met = met.assign(ran_by=hashes.astype("int64"))
    graphs = group_by(met, [*keys, "instance"]).ran_by.agg(ran_by="sum", algorithms="size").reset_index()
    graphs["alike"] = group_by(graphs, [*keys, "ran_by"]).instance.transform("size")
    best = graphs.sort_values(["algorithms", "alike"], kind="stable").drop_duplicates(keys, keep="last")
    return graphs.merge(best[[*keys, "ran_by"]]).instance


def comparable(trials: pd.DataFrame, shared: pd.Series, keys: list[str] = PLACE) -> pd.DataFrame:
    """The trials on the `shared` graphs. A series with none of them keeps its own, without `same_graphs`."""
    trials = trials.assign(inside=trials.instance.isin(shared))
    member = group_by(trials, [*keys, "variant", "epsilon"]).inside.transform("any").astype(bool)
    return trials.assign(same_graphs=member)[trials.inside | ~member].drop(columns="inside")


def missing_graphs(trials: pd.DataFrame) -> pd.DataFrame:
    """For each series, the number of graphs that only other algorithms ran in its setting."""
    trials = trials.assign(in_all=group_by(trials, ["graphs", "M"]).instance.transform("nunique"))
    counts = group_by(trials, SERIES).agg(own=("instance", "nunique"), in_all=("in_all", "first"))
    return (counts.in_all - counts.own).rename("missing_graphs").reset_index()
