"""A report's figures, for notebooks and papers. Each takes trials and returns a matplotlib figure.

Most figures show one setting. If the trials hold several, choose with keywords that name columns:
`scaling(trials, family="affine_plane", M=1000)`. A list keeps several: `algorithm=["exact", "kadria"]`.
The fonts follow `matplotlib.rcParams`.
"""

from collections.abc import Sequence
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from girthbench.analysis.sweeps import EDGES
from girthbench.errors import InputError
from girthbench.report.figures import costs, growth, guarantees, parameter, quality, sets
from girthbench.report.figures.canvas import drawing_on
from girthbench.report.figures.choosing import Labels, along, choose, one_setting, only_files

__all__ = ["phases", "profile", "ratios", "scaling", "speed", "sweep", "tradeoff", "versus"]


def scaling(
    trials: pd.DataFrame, metric: str = "work", *, ax: Axes | None = None, labels: Labels = None, **where: Any
) -> Figure:
    """Draw a cost against n, with the seeds' range as a band and the fitted exponents in the key.

    Parameters
    ----------
    trials : pandas.DataFrame
        What `girthbench.load_results` or `girthbench.run` returns.
    metric : str, default "work"
        Any numeric column, such as "work", "seconds" or "peak_mb"; or "total_seconds", for the time with
        preprocessing.
    ax : matplotlib.axes.Axes, optional
        Where to draw, in the style of these axes. By default a new figure as wide as a journal's column.
    labels : dict, optional
        Names to print for algorithms and families, as in `{"mine": "Ours"}`. The colours stay.
    **where
        The trials to show, by column, as in `family="gnm"`. A list keeps several values.

    Returns
    -------
    matplotlib.figure.Figure
        The new figure, or that of `ax`.

    Raises
    ------
    InputError
        If the trials hold several settings, or the metric at fewer than two sizes.

    Examples
    --------
    >>> import girthbench as gb
    >>> from girthbench.report import figures
    >>> grid = dict(algorithms=["exact", "kadria"], families="gnm", n=[100, 200])
    >>> trials = gb.run(**grid, out="results/demo", report=False)
    >>> figure = figures.scaling(trials, "seconds", labels={"kadria": "Theirs"})
    >>> figure.savefig("scaling.pdf")
    """
    view = choose(trials, ax, labels, where)
    with drawing_on(view.axes):
        return growth.scaling(one_setting(view), metric)


def sweep(
    trials: pd.DataFrame,
    against: str = "M",
    metric: str | Sequence[str] = (),
    *,
    ax: Axes | Sequence[Axes] | None = None,
    labels: Labels = None,
    **where: Any,
) -> Figure:
    """Draw costs and the worst ratio against a parameter, one panel for each.

    The size is the largest of those at which the most values finished; `n=` chooses another.

    Parameters
    ----------
    trials : pandas.DataFrame
        What `girthbench.load_results` or `girthbench.run` returns.
    against : str, default "M"
        "M", "epsilon", "zeros", or a swept parameter of an algorithm or a family, such as "r" or "density".
        "m" draws a sweep of the density against the number of edges, with the exponents in m in the key.
    metric : str or sequence of str, optional
        The panels: any numeric columns, "total_seconds", or "ratio". By default work, time and, unless every
        answer was optimal, the ratio; or as many of these as `ax` holds.
    ax : matplotlib.axes.Axes, or one for each panel, optional
        Where to draw, in the style of these axes. By default a new figure as wide as a journal's column.
    labels : dict, optional
        Names to print for algorithms and families, as in `{"mine": "Ours"}`. The colours stay.
    **where
        The trials to show, by column, as in `family="gnm"`. A list keeps several values.

    Returns
    -------
    matplotlib.figure.Figure
        The new figure, or that of `ax`.

    Raises
    ------
    InputError
        If the trials hold several settings apart from this parameter, or fewer than two of its values.

    Examples
    --------
    >>> import girthbench as gb
    >>> from girthbench.report import figures
    >>> grid = dict(algorithms={"name": "kadria", "k": [2, 3, 4]}, families="gnm", n=100)
    >>> trials = gb.run(**grid, out="results/sweep", report=False)
    >>> [axes.get_ylabel() for axes in figures.sweep(trials, "k", ["work", "ratio"]).axes]
    ['work (steps)', 'worst ratio']
    """
    view = choose(trials, ax, labels, where)
    with drawing_on(view.axes):
        metrics = [metric] if isinstance(metric, str) else metric
        return parameter.sweep(one_setting(along(view, against)), metrics, against == EDGES)


def ratios(trials: pd.DataFrame, *, ax: Axes | None = None, labels: Labels = None, **where: Any) -> Figure:
    """Draw each approximation's ratios beside its guarantee, on the graphs that all of them answered.

    Trials on several files, and on nothing else, are shown together.

    Parameters
    ----------
    trials : pandas.DataFrame
        What `girthbench.load_results` or `girthbench.run` returns.
    ax : matplotlib.axes.Axes, optional
        Where to draw, in the style of these axes. By default a new figure as wide as a journal's column.
    labels : dict, optional
        Names to print for algorithms and families, as in `{"mine": "Ours"}`. The colours stay.
    **where
        The trials to show, by column, as in `family="gnm"`. A list keeps several values.

    Returns
    -------
    matplotlib.figure.Figure
        The new figure, or that of `ax`.

    Raises
    ------
    InputError
        If the trials hold several settings, or no approximation on a graph whose girth is known.

    Examples
    --------
    >>> import girthbench as gb
    >>> from girthbench.report import figures
    >>> grid = dict(algorithms=["exact", "kadria"], families="gnm", n=[100, 200])
    >>> trials = gb.run(**grid, out="results/demo", report=False)
    >>> figures.ratios(trials).savefig("ratios.pdf")
    """
    view = choose(trials, ax, labels, where)
    with drawing_on(view.axes):
        files = only_files(view)
        return quality.over_files(view, files) if files else quality.distributions(one_setting(view))


def speed(trials: pd.DataFrame, *, ax: Axes | None = None, labels: Labels = None, **where: Any) -> Figure:
    """Draw the times side by side, fastest first, with and without preprocessing.

    The size is the largest that most algorithms finished; one that timed out is drawn at its limit. Trials on
    several files, and on nothing else, give each algorithm's mean slowdown with its interval.

    Parameters
    ----------
    trials : pandas.DataFrame
        What `girthbench.load_results` or `girthbench.run` returns.
    ax : matplotlib.axes.Axes, optional
        Where to draw, in the style of these axes. By default a new figure as wide as a journal's column.
    labels : dict, optional
        Names to print for algorithms and families, as in `{"mine": "Ours"}`. The colours stay.
    **where
        The trials to show, by column, as in `family="gnm"`. A list keeps several values.

    Returns
    -------
    matplotlib.figure.Figure
        The new figure, or that of `ax`.

    Raises
    ------
    InputError
        If the trials hold several settings, or no algorithm finished.

    Examples
    --------
    >>> import girthbench as gb
    >>> from girthbench.report import figures
    >>> grid = dict(algorithms=["exact", "kadria"], families="gnm", n=[100, 200])
    >>> trials = gb.run(**grid, out="results/demo", report=False)
    >>> figures.speed(trials, n=100).savefig("speed.pdf")
    """
    view = choose(trials, ax, labels, where)
    with drawing_on(view.axes):
        files = only_files(view)
        return sets.slowdowns(view, files) if files else costs.speed(one_setting(view))


def tradeoff(
    trials: pd.DataFrame,
    against: str = "ratio",
    metric: str = "seconds",
    *,
    ax: Axes | Sequence[Axes] | None = None,
    labels: Labels = None,
    **where: Any,
) -> Figure:
    """Draw time against the ratio or the guarantee, at the largest size that most algorithms finished.

    Parameters
    ----------
    trials : pandas.DataFrame
        What `girthbench.load_results` or `girthbench.run` returns.
    against : {"ratio", "guarantee"}, default "ratio"
        The ratios that were seen, or the factors that were promised. With "guarantee", the variants whose
        factor is set by a parameter are one curve, and a second panel has the worst ratios.
    metric : str, default "seconds"
        With "guarantee": any numeric column, or "total_seconds", for the time with preprocessing.
    ax : matplotlib.axes.Axes, or one for each panel, optional
        Where to draw, in the style of these axes. By default a new figure as wide as a journal's column.
    labels : dict, optional
        Names to print for algorithms and families, as in `{"mine": "Ours"}`. The colours stay.
    **where
        The trials to show, by column, as in `family="gnm"`. A list keeps several values.

    Returns
    -------
    matplotlib.figure.Figure
        The new figure, or that of `ax`.

    Raises
    ------
    InputError
        If the trials hold several settings, or lack an approximation and one more algorithm.

    Examples
    --------
    >>> import girthbench as gb
    >>> from girthbench.report import figures
    >>> grid = dict(algorithms=["exact", "kadria"], families="gnm", n=[100, 200])
    >>> trials = gb.run(**grid, out="results/demo", report=False)
    >>> figures.tradeoff(trials).savefig("tradeoff.pdf")
    """
    view = choose(trials, ax, labels, where)
    with drawing_on(view.axes):
        if against == "guarantee":
            return guarantees.guarantees(one_setting(view), metric)
        if (against, metric) != ("ratio", "seconds"):
            raise InputError("tradeoff draws seconds against 'ratio', or any metric against 'guarantee'.")
        return quality.tradeoff(one_setting(view))


def phases(trials: pd.DataFrame, *, ax: Axes | None = None, labels: Labels = None, **where: Any) -> Figure:
    """Draw each phase's share of the work, at the largest size that most algorithms finished.

    Parameters
    ----------
    trials : pandas.DataFrame
        What `girthbench.load_results` or `girthbench.run` returns.
    ax : matplotlib.axes.Axes, optional
        Where to draw, in the style of these axes. By default a new figure as wide as a journal's column.
    labels : dict, optional
        Names to print for algorithms and families, as in `{"mine": "Ours"}`. The colours stay.
    **where
        The trials to show, by column, as in `family="gnm"`. A list keeps several values.

    Returns
    -------
    matplotlib.figure.Figure
        The new figure, or that of `ax`.

    Raises
    ------
    InputError
        If the trials hold several settings, or no detail named `work_<phase>`.

    Examples
    --------
    >>> import girthbench as gb
    >>> from girthbench.report import figures
    >>> grid = dict(algorithms=["exact", "kadria"], families="gnm", n=[100, 200])
    >>> trials = gb.run(**grid, out="results/demo", report=False)
    >>> figures.phases(trials, algorithm="kadria").savefig("phases.pdf")
    """
    view = choose(trials, ax, labels, where)
    with drawing_on(view.axes):
        return costs.phases(one_setting(view))


def profile(
    trials: pd.DataFrame,
    metric: str = "seconds",
    *,
    ax: Axes | None = None,
    labels: Labels = None,
    **where: Any,
) -> Figure:
    """Draw a performance profile over all graphs of the trials.

    A curve gives the share of graphs that an algorithm solved within a multiple of the least cost on each.
    A timeout, a failure or a wrong answer is never solved. If the algorithms ran different graphs, the figure
    shows the largest full table of graphs and algorithms, and the title says so.

    Parameters
    ----------
    trials : pandas.DataFrame
        What `girthbench.load_results` or `girthbench.run` returns.
    metric : str, default "seconds"
        Any numeric column, such as "work", "seconds" or "peak_mb"; or "total_seconds", for the time with
        preprocessing.
    ax : matplotlib.axes.Axes, optional
        Where to draw, in the style of these axes. By default a new figure as wide as a journal's column.
    labels : dict, optional
        Names to print for algorithms and families, as in `{"mine": "Ours"}`. The colours stay.
    **where
        The trials to show, by column, as in `family="gnm"`. A list keeps several values.

    Returns
    -------
    matplotlib.figure.Figure
        The new figure, or that of `ax`.

    Raises
    ------
    InputError
        If no two algorithms share a graph, or if there are both directed and undirected graphs.

    References
    ----------
    E. D. Dolan and J. J. Moré, "Benchmarking optimization software with performance profiles",
    Mathematical Programming 91 (2002).

    Examples
    --------
    >>> import girthbench as gb
    >>> from girthbench.report import figures
    >>> grid = dict(algorithms=["exact", "kadria"], families="gnm", n=[100, 200])
    >>> trials = gb.run(**grid, out="results/demo", report=False)
    >>> figures.profile(trials, "work").savefig("profile.pdf")
    """
    view = choose(trials, ax, labels, where)
    with drawing_on(view.axes):
        return sets.profile(view, view.statistics.ranking(metric), metric)


def versus(
    trials: pd.DataFrame,
    algorithm: str,
    rival: str,
    metric: str = "seconds",
    *,
    ax: Axes | None = None,
    labels: Labels = None,
    **where: Any,
) -> Figure:
    """Draw one algorithm's cost against another's, a point for each graph that both ran.

    The title has the geometric mean of the ratios and the paired test of `Summary.versus`.

    Parameters
    ----------
    trials : pandas.DataFrame
        What `girthbench.load_results` or `girthbench.run` returns.
    algorithm, rival : str
        The algorithms on the y and the x axis. If one ran with several parameters, its name means the default
        ones, and "kadria (k=3)" picks others.
    metric : str, default "seconds"
        Any numeric column, such as "work", "seconds" or "peak_mb"; or "total_seconds", for the time with
        preprocessing.
    ax : matplotlib.axes.Axes, optional
        Where to draw, in the style of these axes. By default a new figure as wide as a journal's column.
    labels : dict, optional
        Names to print for algorithms and families, as in `{"mine": "Ours"}`. The colours stay.
    **where
        The trials to show, by column, as in `family="gnm"`. A list keeps several values.

    Returns
    -------
    matplotlib.figure.Figure
        The new figure, or that of `ax`.

    Raises
    ------
    InputError
        If a name is unknown or fits several variants, if the two share no graph, or if there are both
        directed and undirected graphs.

    Examples
    --------
    >>> import girthbench as gb
    >>> from girthbench.report import figures
    >>> grid = dict(algorithms=["exact", "kadria"], families="gnm", n=[100, 200])
    >>> trials = gb.run(**grid, out="results/demo", report=False)
    >>> figures.versus(trials, "kadria", "exact").savefig("versus.pdf")
    """
    view = choose(trials, ax, labels, where)
    with drawing_on(view.axes):
        return sets.versus(view, *view.statistics.rank_pair(algorithm, rival, metric), metric)
