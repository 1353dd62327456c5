"""Which figures a report gets: those with something to show, most telling first, and not too many."""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain, count, product
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from girthbench.analysis import claims
from girthbench.analysis.growth import SWEPT
from girthbench.analysis.instances import FileSet
from girthbench.analysis.parameters import is_finite_number
from girthbench.analysis.series import PHASE, SETTING, group_by, repeat_in_each_setting
from girthbench.analysis.summary import Summary
from girthbench.analysis.sweeps import ParameterSweep
from girthbench.errors import GraphWarning, InputError
from girthbench.report import figures
from girthbench.report.figures import costs, growth, guarantees, parameter, quality, sets
from girthbench.report.figures.canvas import drawing_on
from girthbench.report.figures.style import Styles
from girthbench.report.figures.view import Setting, Unsupported, View
from girthbench.report.files import slug
from girthbench.report.pictures import Picture, render

AUTO = "auto"  # in an experiment's `figures`, the report's own choice
# Once a report has this many figures, each further kind gets only a fifth of its `most`.
_USUAL_NUMBER = 12
_VISIBLE_RATIO, _NOTABLE_RATIO = 1.01, 1.5


@dataclass
class Gallery:
    """A report's figures, most telling first, and a sentence on each that was asked for in vain."""

    pictures: list[Picture] = field(default_factory=list)
    sentences: list[str] = field(default_factory=list)
    left_off: int = 0  # figures that the settings support, but that were not drawn

    def add(self, words: str, figure: Any, heading: str = "") -> None:
        """Under a file name of its own, unless the gallery has the very same figure."""
        taken, base = {picture.name for picture in self.pictures}, slug(words)
        names = chain([base], (f"{base}-{number}" for number in count(2)))
        new = render(next(name for name in names if name not in taken), figure, heading)
        if all((new.caption, new.svg) != (picture.caption, picture.svg) for picture in self.pictures):
            self.pictures.append(new)


@dataclass(frozen=True)
class _FigureKind:
    """A kind of figure, and the settings that could have one."""

    view: View[Any]
    drawings: dict[str, Callable[[Any], Figure]]  # by the start of the file name
    weight: float  # how much the first figure says: about the number of points on a curve
    settings: pd.DataFrame | None = None  # the most telling first; None for one figure over a set of files
    most: int = 1
    most_of_a_family: int = 1


def draw_gallery(summary: Summary, asked: Sequence[Any] = (AUTO,), all_figures: bool = False) -> Gallery:
    """`asked` is an experiment's `figures`. If none of them can be drawn, the report chooses."""
    gallery = Gallery()
    for entry in asked:
        if entry == AUTO:
            _add_own_choice(gallery, summary, all_figures)
        else:
            _add_asked(gallery, summary, entry)
    if AUTO not in asked and (all_figures or (asked and not gallery.pictures)):
        _add_own_choice(gallery, summary, all_figures)
    return gallery


def _add_asked(gallery: Gallery, summary: Summary, entry: dict[str, Any]) -> None:
    options = {key: value for key, value in entry.items() if key not in ("kind", "heading")}
    words = (
        value if isinstance(value, str) else f"{key}={value}"
        for key, value in options.items()
        if not isinstance(value, list | dict)
    )
    name = " ".join([entry["kind"], *words])
    try:
        figure = getattr(figures, entry["kind"])(summary.given, **options)
    except (InputError, TypeError) as error:  # the latter for a missing or a misshapen argument
        gallery.sentences.append(f"The figure [{name}] was not drawn: {error}")
        warnings.warn(gallery.sentences[-1], GraphWarning, stacklevel=2)
    else:
        gallery.add(name, figure, str(entry.get("heading") or ""))


def _add_own_choice(gallery: Gallery, summary: Summary, all_figures: bool) -> None:
    view = View(summary, Styles(summary.variants))
    kinds = [kind for files in summary.file_sets if files.ranks for kind in _of_files(view, files)]
    kinds += _of_settings(view, all_figures)
    swept = [summary.sweep(column) for column in SWEPT if (summary.sensitivity.against == column).any()]
    kinds += [_of_sweep(view, sweep) for sweep in [*summary.parameter_sweeps, *swept] if len(sweep.sizes)]
    for kind in sorted(kinds, key=lambda kind: -kind.weight):
        views = [kind.view]
        if kind.settings is not None:
            room = max(
                (_USUAL_NUMBER - len(gallery.pictures)) // len(kind.drawings), math.ceil(kind.most / 5)
            )
            chosen = kind.settings if all_figures else _one_of_each_family(kind, kind.settings, room)
            views = [
                replace(kind.view, setting=Setting(*row)) for row in chosen[SETTING].itertuples(index=False)
            ]
            gallery.left_off += (len(kind.settings) - len(chosen)) * len(kind.drawings)
        for one, (prefix, draw) in product(views, kind.drawings.items()):
            label = "" if kind.settings is None else one.statistics.setting_label(one.setting)
            with suppress(Unsupported):
                with drawing_on(()):
                    figure = draw(one)
                gallery.add(f"{prefix} {label}", figure)


def _of_files(view: View[Summary], files: FileSet) -> Iterator[_FigureKind]:
    name = "directed-files" if files.directed else "files"
    ranking = files.ranking
    first, second = claims.pair_to_plot(view.statistics, ranking)
    drawings: dict[str, Callable[[Any], Figure]] = {
        f"profile-{name}": partial(sets.profile, ranking=ranking, metric="seconds"),
        f"slowdowns-{name}": partial(sets.slowdowns, files=files),
        f"versus-{name}": partial(sets.versus, ranking=ranking, first=first, second=second, metric="seconds"),
    }
    if not _is_near_one(claims.inexact_ratios(view.statistics, files.ratios)).all():
        drawings[f"ratios-{name}"] = partial(quality.over_files, files=files)
    yield _FigureKind(view, drawings, len(ranking.profile))


def _of_sweep(view: View[Summary], sweep: ParameterSweep) -> _FigureKind:
    tried = group_by(sweep.sizes, ["graphs", "M"]).tried.max().reset_index()
    settings = sweep.settings.merge(tried).sort_values(
        ["tried", "M", "epsilon"], ascending=[False, False, True]
    )
    most = 1 if sweep.sets_guarantee else 6  # the figure against the guarantee says more
    own = View(sweep, Styles(sweep.variants, view.styles.looks))
    return _FigureKind(
        own, {f"sweep-{sweep.name}": parameter.sweep}, tried.tried.max() + 0.5, settings, most, 2
    )


def _of_settings(view: View[Summary], all_figures: bool) -> Iterator[_FigureKind]:
    summary = view.statistics
    costly = summary.ranked_settings.sort_values("work", ascending=False, kind="stable")
    scalable = costly[costly.sizes > 1]
    curves = {f"scaling-{metric}": partial(growth.scaling, metric=metric) for metric in ("work", "seconds")}
    yield _FigureKind(view, dict(curves), max(scalable.sizes, default=0), scalable, 6, 3)

    ratios = repeat_in_each_setting(claims.inexact_ratios(summary, summary.ratios))
    ratios = ratios.sort_values(
        ["wrong", "worst", "optimal"], ascending=[False, False, True], kind="stable"
    ).drop_duplicates(SETTING)
    ratios = ratios[~_is_near_one(ratios)]
    if not all_figures:  # a set of files is drawn as a whole
        ratios, costly = (table[~table.graphs.isin(summary.ranked_files)] for table in (ratios, costly))
    weight = 2.2 if (ratios.worst >= _NOTABLE_RATIO).any() else 1.2
    yield _FigureKind(view, {"ratios": quality.distributions}, weight, ratios, 10)
    one_size = costly[(costly.sizes == 1) & (costly.algorithms > 1)]
    yield _FigureKind(view, {"speed": costs.speed}, 1.5, one_size, 10)
    yield _FigureKind(view, {"tradeoff": quality.tradeoff}, 1, ratios, 1)
    # An experiment that sweeps the factor itself asks this of every family.
    tried = [
        count for sweep in summary.parameter_sweeps if sweep.sets_guarantee for count in sweep.sizes.tried
    ]
    if summary.trials.guarantee.nunique() > 2:
        rivalled = costly[costly.algorithms > 2]
        drawings: dict[str, Callable[[Any], Figure]] = {"tradeoff-guarantee": guarantees.guarantees}
        yield _FigureKind(view, drawings, max(tried, default=0) + 1, rivalled, _USUAL_NUMBER if tried else 1)
    if sum(name.startswith(PHASE) for name in summary.trials) > 1:
        yield _FigureKind(view, {"phases": costs.phases}, 0, costly.dropna(subset="work"), 1)


def _is_near_one(ratios: pd.DataFrame) -> pd.Series:
    return (ratios.worst <= _VISIBLE_RATIO) & (ratios.wrong == 0)


def _one_of_each_family(kind: _FigureKind, settings: pd.DataFrame, room: int) -> pd.DataFrame:
    """Every family gets a figure before any gets a second for another M, ε or value of a number."""
    graphs = kind.view.statistics.graphs
    choices = [
        repr([value for value in own.values() if not is_finite_number(value)]) for own in graphs.parameters
    ]
    family = group_by(graphs.assign(choices=choices), ["family", "choices", "weights", "directed"]).ngroup()
    turn = settings.groupby(settings.graphs.map(family)).cumcount()
    chosen = settings.assign(turn=turn)[turn < kind.most_of_a_family]
    return chosen.sort_values("turn", kind="stable")[: min(kind.most, room)]
