"""Algorithms over a set of unlike graphs: performance profiles, slowdowns and paired tests."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from girthbench.analysis.lines import t_quantile
from girthbench.analysis.points import costs_by_graph, measuring
from girthbench.analysis.series import group_by, repeat_unused

ENTRANT = ["variant", "epsilon"]
SIGNIFICANT = 0.05
_MOST_TESTS = 100  # a sweep may have thousands of variants
_MOST_CHOICES = 20


class Paired(NamedTuple):
    """One algorithm's cost over another's, on the graphs that both ran.

    Attributes
    ----------
    pairs : int
        The graphs on which it is known which of the two costs less.
    wins, losses : int
        On how many of them the first costs less, and more.
    ratio, low, high : float
        The geometric mean of the first's cost over the second's, and its 95% interval.
    timeouts, rival_timeouts : int
        On how many graphs the first, and the second, is counted at the time limit. With the former alone,
        `ratio` is a lower bound; with the latter alone, an upper bound.
    p : float
        The two-sided p-value of Wilcoxon's signed-rank test on the logarithms of the ratios.
    """

    pairs: int
    wins: int
    losses: int
    ratio: float
    low: float
    high: float
    timeouts: int
    rival_timeouts: int
    p: float


class Ranking:
    """Every algorithm's cost on every graph of a set.

    An entrant is a variant with one ε. The tables `log_cost`, `solved`, `ran` and `disturbed` have a row for
    each graph and a column for each entrant. A graph is solved if every seed gave a right answer in time.
    """

    def __init__(self, trials: pd.DataFrame, metric: str = "seconds") -> None:
        self.metric = metric
        # To decline a graph is not to run it. To be skipped after a timeout is not to solve it.
        has_run = ((trials.status != "skipped") | trials.limit.notna()) & (trials.failed_phase != "family")
        trials = trials[has_run & (trials.n > 0)]
        self.trials = repeat_unused(measuring(trials, metric), "epsilon", "variant")
        groups = group_by(self.trials, ENTRANT)
        self.trials["entrant"] = groups.ngroup()
        self.entrants = groups.size().index.to_frame(index=False)
        self.entrants["several"] = self.entrants.duplicated("variant", keep=False)
        costs = costs_by_graph(self.trials, metric).merge(self.entrants.reset_index(names="entrant"))
        solved = costs.complete & costs.right
        costs = costs.assign(
            solved=solved.astype(float), log_value=costs.log_value.mask(costs.complete & ~solved)
        )
        self.log_cost = costs.pivot(index="instance", columns="entrant", values="log_value")
        states = costs.pivot(index="instance", columns="entrant", values="solved")
        self.solved, self.ran = states == 1, states.notna()
        self.disturbed = costs.pivot(index="instance", columns="entrant", values="disturbed").eq(True)

    @cached_property
    def profile(self) -> pd.DataFrame:
        """Each cost over the least on its graph, or infinity if unsolved.

        If not all ran the same graphs, this takes the graphs and entrants of the largest full table.
        """
        ran = self.ran.to_numpy()
        patterns, counts = np.unique(ran, axis=1, return_counts=True)
        choices = [ran.all(axis=1), *patterns.T[np.argsort(-counts, kind="stable")[:_MOST_CHOICES]]]

        def merit(graphs: np.ndarray) -> tuple[bool, int]:
            entrants = ran[graphs].all(axis=0).sum()
            return bool(entrants > 1 and graphs.any()), entrants * graphs.sum()

        graphs = max(choices, key=merit)
        logs = self.log_cost.where(self.solved).loc[graphs, ran[graphs].all(axis=0)]
        return np.exp(logs.sub(logs.min(axis=1), axis=0)).fillna(np.inf)

    @cached_property
    def order(self) -> pd.Index:
        """The entrants of the profile, best first: by graphs solved, and then by geometric mean."""
        logs = np.log(self.profile.where(np.isfinite(self.profile)))
        marks = pd.DataFrame({"unsolved": logs.isna().sum(), "mean": logs.mean()})
        return marks.sort_values(["unsolved", "mean"], kind="stable").index

    def slowdowns(self, reference: int) -> pd.DataFrame:
        """Each entrant against `reference`. `p` is adjusted for the number of tests by Holm's method."""
        table = self._pairs(self.entrants.index, reference).rename(columns={"ratio": "slowdown"})
        ranked = table.p.dropna().sort_values()
        table["p"] = (ranked * np.arange(len(ranked), 0, -1)).cummax().clip(upper=1)
        logs = self.log_cost.where(self.solved)
        fastest = logs.eq(logs.min(axis=1), axis=0).sum()
        counts = {"ran": self.ran.sum(), "solved": self.solved.sum(), "fastest": fastest}
        return self.entrants.assign(**counts).join(table).assign(disturbed=self.disturbed.sum())

    def mean_ratios(self, rival: int) -> pd.Series:
        """The `ratio` of `paired`, for every entrant."""
        return np.exp(self._gaps(self.entrants.index, rival).mean())

    def paired(self, entrant: int, rival: int) -> Paired:
        return Paired(*next(self._pairs(pd.Index([entrant]), rival).itertuples(index=False)))

    def _gaps(self, entrants: pd.Index, rival: int) -> pd.DataFrame:
        gaps = self.log_cost[entrants].sub(self.log_cost[rival], axis=0)
        ours, theirs = self.solved[entrants], self.solved[rival].to_numpy()[:, None]
        # A timeout only bounds a time from below, so it can decide against its own algorithm alone.
        return gaps.where((ours | (gaps > 0)) & ((gaps < 0) | theirs))

    def _pairs(self, entrants: pd.Index, rival: int) -> pd.DataFrame:
        gaps = self._gaps(entrants, rival)
        ours, theirs = self.solved[entrants], self.solved[rival].to_numpy()[:, None]
        mean, count = gaps.mean(), gaps.count()
        margin = t_quantile(count - 1) * gaps.std() / np.sqrt(count)
        tested = mean.sort_values(kind="stable").index[:_MOST_TESTS]
        return pd.DataFrame(
            {
                "pairs": count,
                "wins": (gaps < 0).sum(),
                "losses": (gaps > 0).sum(),
                "ratio": np.exp(mean),
                "low": np.exp(mean - margin),
                "high": np.exp((mean + margin).clip(upper=700)),
                "timeouts": (gaps.notna() & ~ours).sum(),
                "rival_timeouts": (gaps.notna() & ~theirs).sum(),
                "p": pd.Series(
                    {entrant: _signed_rank_test(gaps[entrant]) for entrant in tested}, dtype=float
                ),
            }
        )


def _signed_rank_test(gaps: pd.Series) -> float:
    from scipy.stats import wilcoxon  # slow to import, and most reports need no test

    differences = gaps[gaps.abs() > 0]
    return float(wilcoxon(differences).pvalue) if len(differences) > 1 else np.nan
