"""Every statistic of a set of trials, each computed when it is first asked for."""

from collections.abc import Sequence
from functools import cached_property

import pandas as pd

from girthbench.analysis import coverage, crossovers, growth, points, ratios, series, speeds, sweeps
from girthbench.analysis.catalogue import Catalogue
from girthbench.analysis.instances import FileSet, instance_table
from girthbench.analysis.ranking import Paired, Ranking
from girthbench.analysis.series import SERIES, SETTING, group_by, stack
from girthbench.errors import InputError, unknown_name

# Every approximation is set against every rival, so a sweep over an exact algorithm's parameter is cut off.
MOST_RIVALS = 8


class Summary(Catalogue):
    """The tables behind a report, for any selection of trials.

    In the tables, the columns `graphs` and `variant` hold numbers; `named` spells them out, and gives what
    the report's CSV file of the same name holds. docs/reports.md explains each column and method.

    Parameters
    ----------
    trials : pandas.DataFrame
        What `girthbench.load_results` returns, or some of its rows.

    Attributes
    ----------
    exponents, preprocessing : pandas.DataFrame
        How work and time, and the time of preprocessing, grow with n.
    ratios : pandas.DataFrame
        The returned weight over the girth, for each algorithm in each setting.
    speeds : pandas.DataFrame
        Time and work at each size, on the graphs that all algorithms ran.
    crossovers : pandas.DataFrame
        The n from which an approximation costs less than an exact algorithm.
    sensitivity : pandas.DataFrame
        The cost added by doubling M or halving ε.
    parameters : pandas.DataFrame
        The effect on cost of each swept parameter of an algorithm or a family.
    instances, slowdowns : pandas.DataFrame
        For graphs from files: a row for each graph, and each algorithm against the best one.

    Raises
    ------
    InputError
        If an algorithm has both current and superseded trials, which were made by different code.

    Examples
    --------
    >>> import girthbench as gb
    >>> from girthbench.analysis.summary import Summary
    >>> grid = dict(algorithms=["exact", "kadria"], families="gnm", n=[100, 200])
    >>> summary = Summary(gb.run(**grid, out="results/demo", report=False))
    >>> summary.named(summary.ratios)[["algorithm", "guarantee"]].round(2)
      algorithm  guarantee
    0     exact       1.00
    1    kadria       2.67
    >>> summary.versus("kadria", "exact", "work").ratio > 1
    True
    """

    def __init__(self, trials: pd.DataFrame) -> None:
        if "superseded" in trials and (trials.groupby("algorithm").superseded.nunique() > 1).any():
            raise InputError(
                "current and superseded trials come from different code, and are never pooled. "
                "Choose by the column `superseded`."
            )
        super().__init__(trials)

    def exponents_of(self, metric: str) -> pd.DataFrame:
        """Fit the growth with n of any numeric column.

        Parameters
        ----------
        metric : str
            A column, such as "peak_mb" or "hitting_set_size"; or "total_seconds", for the time with
            preprocessing. A size at which it is missing or not positive is left out.

        Returns
        -------
        pandas.DataFrame
            The columns of `exponents`, with a row for each series that has the metric.

        Raises
        ------
        InputError
            If there is no numeric column of that name.
        """
        return growth.exponents(self.points_of(metric))

    def crossovers_against(self, rivals: Sequence[str]) -> pd.DataFrame:
        """Find the sizes from which each algorithm costs less than the given ones.

        Parameters
        ----------
        rivals : sequence of str
            Names of algorithms, exact or not.

        Returns
        -------
        pandas.DataFrame
            The columns of `crossovers`, with a row for each series, rival and metric.

        Raises
        ------
        InputError
            If no trial has an algorithm of that name.
        """
        for name in set(rivals) - set(self.variants.algorithm):
            raise unknown_name("algorithm", name, self.variants.algorithm.unique())
        chosen = self.variants.index[self.variants.algorithm.isin(rivals)]
        return crossovers.crossovers(self.attempted, self.variants.index, chosen)

    def versus(self, algorithm: str, rival: str, metric: str = "seconds") -> Paired:
        """Test one algorithm against another, on all graphs that both ran.

        Parameters
        ----------
        algorithm, rival : str
            Names of algorithms. If one ran with several parameters, its name means the default ones, and
            "kadria (k=3)" picks others.
        metric : str, default "seconds"
            Any numeric column, or "total_seconds".

        Returns
        -------
        Paired
            The counts of wins and losses, the geometric mean of the ratios with its interval, and the
            p-value of Wilcoxon's signed-rank test.

        Raises
        ------
        InputError
            If a name is unknown or fits several variants or values of ε, if the two have no graph in common,
            or if the trials are of both directed and undirected graphs.
        """
        ranking, *entrants = self.rank_pair(algorithm, rival, metric)
        return ranking.paired(*entrants)

    @cached_property
    def attempted(self) -> pd.DataFrame:
        return coverage.attempted(self.trials)

    @cached_property
    def compared(self) -> pd.DataFrame:
        """At each size, the trials on the graphs that all algorithms there ran."""
        return coverage.comparable(self.attempted, coverage.shared_instances(self.attempted, series.PLACE))

    @cached_property
    def missing_graphs(self) -> pd.DataFrame:
        return coverage.missing_graphs(self.attempted)

    @cached_property
    def points(self) -> pd.DataFrame:
        return points.cost_points(self.attempted)

    def points_of(self, metric: str) -> pd.DataFrame:
        if metric in points.METRICS:
            return self.points[self.points.metric == metric]
        rows, column = self.with_column(self.attempted, metric)
        return points.cost_points(rows, (column,)).assign(metric=metric)

    @cached_property
    def preprocessing_points(self) -> pd.DataFrame:
        return points.preprocessing_points(self.trials)

    @cached_property
    def answers(self) -> pd.DataFrame:
        return ratios.score_answers(self.trials)

    @cached_property
    def compared_answers(self) -> pd.DataFrame:
        return ratios.comparable_answers(self.answers)

    @cached_property
    def compared_ratios(self) -> pd.DataFrame:
        return ratios.compared_ratios(self.compared_answers, self._all_ratios)

    @cached_property
    def _all_ratios(self) -> pd.DataFrame:
        return ratios.ratios(self.answers)

    @cached_property
    def ratios(self) -> pd.DataFrame:
        shared = self.compared_ratios[self.compared_ratios.same_graphs].set_index(SERIES)
        shared = shared[["trials", "mean", "worst"]].add_prefix("shared_").reset_index()
        table = self._all_ratios.merge(shared, on=SERIES, how="left")
        return table.assign(shared_trials=table.shared_trials.fillna(0))

    @cached_property
    def exponents(self) -> pd.DataFrame:
        return growth.exponents(self.points).merge(self.missing_graphs, on=SERIES, how="left")

    @cached_property
    def preprocessing(self) -> pd.DataFrame:
        return growth.exponents(self.preprocessing_points).drop(columns=["variant", "metric"])

    @cached_property
    def exponents_by_series(self) -> pd.DataFrame:
        """Both metrics in one row: the columns of time as they are, those of work ending in `_work`."""
        work, time = (self.exponents[self.exponents.metric == metric] for metric in points.METRICS)
        both = time.merge(work, how="left", on=SERIES, suffixes=("", "_work"))
        return both.assign(predicted=both.predicted_work.fillna(both.predicted))

    @cached_property
    def sensitivity(self) -> pd.DataFrame:
        return growth.sensitivity(self.points)

    @cached_property
    def speeds(self) -> pd.DataFrame:
        return speeds.speeds(self.compared)

    @cached_property
    def ranked_settings(self) -> pd.DataFrame:
        """The settings with their numbers of `sizes` and `algorithms`: most sizes first, then most work."""
        timed = self.speeds.assign(size=self.speeds["size"].where(self.speeds.seconds.notna()))
        table = group_by(timed, SETTING).agg(
            sizes=("size", "nunique"), algorithms=("variant", "nunique"), work=("work", "max")
        )
        return table.reset_index().sort_values(["sizes", "work"], ascending=False, kind="stable")

    @cached_property
    def main_settings(self) -> pd.DataFrame:
        """The one M and ε by which each kind of graph is summed up."""
        return self.ranked_settings.drop_duplicates("graphs")[SETTING]

    @cached_property
    def crossovers(self) -> pd.DataFrame:
        exact = self.variants[self.variants.exact]
        rivals = exact.groupby("algorithm").cumcount().sort_values(kind="stable").index[:MOST_RIVALS]
        return crossovers.crossovers(self.attempted, self.variants.index[~self.variants.exact], rivals)

    def sweep(self, against: str) -> sweeps.ParameterSweep:
        return sweeps.ParameterSweep(self, self.compared[self.compared.same_graphs], against)

    @cached_property
    def parameter_sweeps(self) -> list[sweeps.ParameterSweep]:
        return [self.sweep(against) for against in sweeps.swept_parameters(self)]

    @cached_property
    def parameters(self) -> pd.DataFrame:
        tables = [sweep.named(sweep.effects) for sweep in self.parameter_sweeps]
        return stack(tables or [pd.DataFrame(columns=["against"])])

    @cached_property
    def file_sets(self) -> list[FileSet]:
        """The graphs from files: the undirected ones, and the directed ones."""
        trials = self.trials[self.graphs.is_file.to_numpy(bool)[self.trials.graphs] & (self.trials.n > 0)]
        return [FileSet(rows) for _, rows in trials.groupby("directed")]

    @cached_property
    def ranked_files(self) -> list[int]:
        """The kinds of graph that are reported as a set, and not one by one."""
        return [kind for files in self.file_sets if files.ranks for kind in files.facts.graphs.unique()]

    @cached_property
    def instances(self) -> pd.DataFrame:
        tables = [instance_table(self, files) for files in self.file_sets]
        return stack(tables or [pd.DataFrame(columns=["family", "n", "m", "girth"])])

    @cached_property
    def slowdowns(self) -> pd.DataFrame:
        tables = [files.slowdowns.assign(directed=files.directed) for files in self.file_sets if files.ranks]
        return stack(tables or [pd.DataFrame(columns=["slowdown"])]).drop(columns="several", errors="ignore")

    def ranking(self, metric: str, variants: Sequence[int] | None = None) -> Ranking:
        rows = self.trials if variants is None else self.trials[self.trials.variant.isin(variants)]
        if rows.directed.nunique() > 1:
            raise InputError(
                "directed and undirected graphs are never pooled. Choose by the column `directed`."
            )
        return Ranking(*self.with_column(rows, metric))

    def rank_pair(self, algorithm: str, rival: str, metric: str) -> tuple[Ranking, int, int]:
        """The ranking of two algorithms, and their entrants in it."""
        variants = [self.find_variant(algorithm), self.find_variant(rival)]
        if variants[0] == variants[1]:
            raise InputError(f"name two different algorithms, not {algorithm} twice.")
        ranking = self.ranking(metric, variants)
        if ranking.entrants.several.any():
            raise InputError("the trials have several values of ε. Choose one by the column `epsilon`.")
        if len(ranking.entrants) < 2 or not ranking.ran.all(axis=1).any():
            raise InputError(f"{algorithm} and {rival} have no graph in common with a value of {metric}.")
        first, second = map(ranking.entrants.variant.tolist().index, variants)
        return ranking, first, second
