"""The graphs of a set of files, one by one, with each algorithm's time and ratio."""

from functools import cached_property

import numpy as np
import pandas as pd

from girthbench.analysis.catalogue import Catalogue
from girthbench.analysis.points import costs_by_graph, seconds_per_step
from girthbench.analysis.ranking import ENTRANT, Ranking
from girthbench.analysis.ratios import comparable_answers, compared_ratios, ratios, score_answers
from girthbench.analysis.series import GRAPH_COLUMNS, group_by, repeat_unused

_GRAVEST_FIRST = ["invalid", "violation", "error", "memory", "timeout", "skipped", "ok"]
_LEAST_GRAPHS = 3  # for a profile and for means over the graphs


class FileSet:
    """The trials on graphs from files, all directed or all undirected."""

    def __init__(self, trials: pd.DataFrame) -> None:
        self.directed = bool(trials.directed.iloc[0])
        self.trials = repeat_unused(trials, "epsilon", "variant")
        self.facts = _facts(trials)
        self.outcomes = _outcomes(self.trials)
        self.ranking = Ranking(trials)

    @property
    def ranks(self) -> bool:
        """Whether there is enough to rank the algorithms."""
        ran = self.ranking.ran
        return ran.shape[1] > 1 and len(ran) >= _LEAST_GRAPHS and self.ranking.profile.shape[1] > 1

    @cached_property
    def slowdowns(self) -> pd.DataFrame:
        """Each entrant against the best one, which is the `rival`, best first."""
        best, trials = self.ranking.order[0], self.ranking.trials
        steps = np.log(seconds_per_step(trials))
        table = self.ranking.slowdowns(best).assign(
            rival=self.ranking.entrants.variant[best],
            total_slowdown=Ranking(self.trials, "total_seconds").mean_ratios(best),
            seconds_per_step=np.exp(
                steps.groupby([trials.entrant, trials.instance]).mean().groupby("entrant").mean()
            ),
        )
        return table.loc[table.slowdown.mask(table.index == best, 0).sort_values(kind="stable").index]

    @cached_property
    def answers(self) -> pd.DataFrame:
        """The scored answers, as if all were on one kind of graph."""
        return score_answers(self.trials).assign(graphs=-1)

    @cached_property
    def compared_answers(self) -> pd.DataFrame:
        return comparable_answers(self.answers)

    @cached_property
    def ratios(self) -> pd.DataFrame:
        table = ratios(self.answers)
        return table.assign(several=table.duplicated("variant", keep=False))

    @cached_property
    def compared_ratios(self) -> pd.DataFrame:
        return compared_ratios(self.compared_answers, self.ratios).merge(self.ratios[[*ENTRANT, "several"]])


def instance_table(names: Catalogue, files: FileSet) -> pd.DataFrame:
    """What instances.csv holds: a row for each graph, and columns such as `kadria (k=3) seconds`."""
    entrants = files.outcomes[ENTRANT].drop_duplicates().sort_values(ENTRANT)
    entrants["several"] = entrants.duplicated("variant", keep=False)
    entrants["name"] = [names.entrant_label(entrant) for entrant in entrants.itertuples()]
    fields = ["status", "seconds", "work", "ratio"]
    rows = files.outcomes.merge(entrants, on=ENTRANT).drop_duplicates(["instance", "name"])
    wide = rows.pivot(index="instance", columns="name", values=fields).swaplevel(axis=1)
    wide = wide[[(name, field) for name in entrants.name.unique() for field in fields]].infer_objects()
    kinds = names.graphs.loc[files.facts.graphs, GRAPH_COLUMNS].drop(columns=["weights", "zeros"])
    parts = [kinds.set_axis(files.facts.index), files.facts.drop(columns="graphs")]
    return pd.concat([*parts, wide.set_axis(wide.columns.map(" ".join), axis=1)], axis=1)


def _facts(trials: pd.DataFrame) -> pd.DataFrame:
    """A row for each graph, by its `instance` number. `graph` is its place in its file."""
    facts = trials.groupby("instance").agg(
        graphs=("graphs", "first"),
        graph=("seed", "min"),
        n=("n", "first"),
        m=("m", "first"),
        girth=("girth", "first"),
        prepare_seconds=("prepare_seconds", "first"),
    )
    facts["graph"] = facts.graph.where(facts.duplicated("graphs", keep=False), 0)
    return facts.sort_values(["graphs", "graph"])


def _outcomes(trials: pd.DataFrame) -> pd.DataFrame:
    """A row for each graph, variant and ε: the gravest status, mean costs and worst ratio over the seeds.

    `fastest` marks the least time of a right answer, and `closest` the least ratio of an approximation.
    """
    keys = ["instance", *ENTRANT]
    gravity = trials.assign(gravity=trials.status.map(_GRAVEST_FIRST.index).astype(int))
    gravest_first = group_by(gravity.sort_values("gravity", kind="stable"), keys)
    table = gravest_first[["status", "outcome", "exact"]].first().reset_index()
    for metric in ("seconds", "work"):
        costs = costs_by_graph(trials, metric)
        values = np.exp(costs.log_value)
        columns = {metric: values.where(costs.complete)}
        if metric == "seconds":
            columns |= {"at_least_seconds": values.mask(costs.complete), "disturbed": costs.disturbed}
        table = table.merge(costs[keys].assign(**columns), on=keys, how="left")
    worst = group_by(score_answers(trials), keys).score.max().rename("ratio").reset_index()
    table = table.merge(worst, on=keys, how="left")

    right = table.status == "ok"
    times, ratios = table.seconds.where(right), table.ratio.where(right & ~table.exact.astype(bool))
    rivals = ratios.groupby(table.instance)
    table["fastest"] = times == times.groupby(table.instance).transform("min")
    # Where all approximations agree, none stands out.
    table["closest"] = (ratios == rivals.transform("min")) & (ratios * (1 + 1e-12) < rivals.transform("max"))
    table["work"] = table.work.round()
    return table
