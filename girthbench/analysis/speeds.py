"""The algorithms' costs side by side."""

import pandas as pd

from girthbench.analysis.points import cost_points, preprocessing_points, seconds_per_step
from girthbench.analysis.series import PLACE, SERIES, SETTING, group_by, repeat_in_each_setting

_TIME_COLUMNS = {
    "value": "seconds",
    "least": "least_seconds",
    "most": "most_seconds",
    "at_least": "at_least_seconds",
    "left_out": "note",
}


def speeds(trials: pd.DataFrame) -> pd.DataFrame:
    """A row for each variant, setting and size, from comparable trials.

    A size that some seed did not finish has no cost.
    `headline` marks one size in each setting: of those that the most variants were given, the largest that
    most of the working ones finished.
    """
    keys = [*SERIES, "size"]
    points = cost_points(trials, ("seconds", "total_seconds", "work"))
    points = points.assign(value=points.value.where(points.complete))
    table = points[points.metric == "seconds"].rename(columns=_TIME_COLUMNS)
    table = table[[*keys, "n", "m", "seeds", *_TIME_COLUMNS.values()]]
    for metric in ("work", "total_seconds"):
        values = points.loc[points.metric == metric, [*keys, "value"]]
        table = table.merge(values.rename(columns={"value": metric}), on=keys, how="left")
    table = repeat_in_each_setting(table.merge(trials[[*keys, "same_graphs"]].drop_duplicates(), on=keys))
    prepared = preprocessing_points(trials[trials.same_graphs])[[*PLACE, "value"]]
    table = table.merge(prepared.rename(columns={"value": "prepare_seconds"}), how="left", on=PLACE)

    place, setting = group_by(table, [*SETTING, "size"]).ngroup(), group_by(table, SETTING).ngroup()
    for time, slowdown in (("seconds", "slowdown"), ("total_seconds", "total_slowdown")):
        compared = table[time].where(table.same_graphs)
        table[slowdown] = compared / compared.groupby(place).transform("min")
    table["seconds_per_step"] = seconds_per_step(table)

    given = table.same_graphs.groupby(place).transform("sum")
    finishers = table.seconds.groupby(place).transform("count")
    finishers = finishers.where(given == given.groupby(setting).transform("max"))
    most = finishers.groupby(setting).transform("max")
    candidate = table["size"].where((2 * finishers > most) | (finishers == most))
    table["headline"] = table["size"] == candidate.groupby(setting).transform("max")
    table["note"] = table.pop("note")
    return table.sort_values([*SETTING, "size", "variant"], ignore_index=True)
