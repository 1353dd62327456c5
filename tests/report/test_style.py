"""Figures in the author's style, against any parameter, and with nothing left out of sight."""

import io
import math

import matplotlib as mpl
import pytest
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from girthbench.analysis.catalogue import Catalogue
from girthbench.errors import InputError
from girthbench.report import figures
from girthbench.report.figures.style import Styles
from girthbench.store.loading import as_frame
from tests.analysis.synthetic import (
    ALGORITHMS,
    full_sweep,
    on_files,
    series,
    trial,
    unfinished,
    with_parameter,
)
from tests.report.test_figures import assert_tidy, key, look, texts

# An old matplotlib uses names that a new pyparsing deprecates.
pytestmark = pytest.mark.filterwarnings("error", "ignore::DeprecationWarning:matplotlib")

VALUES = [1, 2, 4, 8, 16, 32, 64]
OF_R = as_frame(
    with_parameter(
        "r",
        [*VALUES, None],
        None,
        lambda n, r: n * (r or 5),
        algorithm="ducoffe_thm1",
        algorithm_label="Thm. 1",
    )
    + series(lambda n: n, algorithm="exact", declared_guarantee=1)
)
FILES = as_frame(on_files({"a": [1.0, 1.0, 2.0, 1.0], "b": [2.0, 3.0, 1.0, None]}))


def words(figure):
    return [text.get_text().replace("\n", " ") for text in texts(figure)]


def test_seven_values_get_seven_markers_and_colours_from_light_to_dark():
    entries = key(figures.scaling(OF_R))
    lines = [entries[f"Thm. 1 (r={r})"] for r in VALUES]
    assert len({line.get_marker() for line in entries.values()}) == len(entries) == 9
    lightness = [
        sum(weight * part for weight, part in zip((2, 7, 1), to_rgb(line.get_color()), strict=True))
        for line in lines
    ]
    assert lightness == sorted(lightness, reverse=True)


def test_a_sweep_of_a_parameter_is_one_curve_and_the_others_are_level():
    figure = figures.sweep(OF_R, "r")
    assert_tidy(figure)
    assert [axes.get_ylabel() for axes in figure.axes] == ["work (steps)", "time"]
    assert list(key(figure)) == ["exact", "Thm. 1", "Thm. 1, default r"]
    curves = [list(line.get_ydata()) for line in figure.axes[0].lines]
    assert curves == [pytest.approx(ys) for ys in ([2000] * 2, [2000 * r for r in VALUES], [10_000] * 2)]


def test_a_density_sweep_shows_preprocessing_and_can_be_drawn_against_m():
    rows = with_parameter(
        "degree", [4, 16, 64], None, lambda n, degree: degree**2, "family_params", sizes=[500]
    )
    trials = as_frame(row | {"m": 250 * row["param_degree"], "prepare_seconds": 1e-3} for row in rows)
    assert {"edges m", "degree", "preprocessing"} <= set(words(figures.sweep(trials, "degree")))
    assert "approximate: 2.00±0.00" in words(figures.sweep(trials, "m", "work"))


def test_an_algorithm_that_timed_out_is_the_slowest_in_the_figure():
    rows = [
        trial(algorithm="quick"),
        unfinished("timeout", limit=4, algorithm="a slow one"),
        trial(algorithm="z", seconds=2.0),
    ]
    figure = figures.speed(as_frame(rows))
    assert [label.get_text() for label in figure.axes[0].get_yticklabels()] == ["quick", "z", "a slow one"]
    assert "> 4 s" in words(figure)


def test_epsilon_is_named_only_where_it_has_an_effect():
    trials = as_frame(full_sweep())
    assert "ε" not in figures.tradeoff(trials).get_suptitle()
    assert "ε=0.1" in figures.speed(trials, algorithm="ducoffe_thm2").get_suptitle()


def test_reference_slopes_touch_no_curve():
    axes = figures.scaling(as_frame(series(lambda n: n**2, bound=1.0))).axes[0]
    curve, *_ = axes.lines
    path = curve.get_transform().transform_path(curve.get_path())
    assert axes.texts
    assert not any(path.intersects_bbox(text.get_window_extent().padded(10), False) for text in axes.texts)


def test_labels_rename_without_losing_colours_or_parameters():
    before, after = (
        figures.scaling(OF_R, r=[1, 2], labels=labels)
        for labels in ({}, {"ducoffe_thm1": "$Ours$", "gnm": "random"})
    )
    assert list(key(after)) == ["exact", "$Ours$ (r=1)", "$Ours$ (r=2)"]
    assert list(map(look, key(before).values())) == list(map(look, key(after).values()))
    assert after.get_suptitle().startswith("random, uniform weights")


@pytest.mark.parametrize(
    "draw",
    [
        lambda ax: figures.scaling(OF_R, "seconds", ax=ax),
        lambda ax: figures.sweep(OF_R, "r", ax=ax),
        lambda ax: figures.ratios(OF_R, ax=ax),
        lambda ax: figures.speed(OF_R, ax=ax),
        lambda ax: figures.tradeoff(OF_R, ax=ax),
        lambda ax: figures.phases(OF_R.assign(work_all=OF_R.work), ax=ax),
        lambda ax: figures.profile(FILES, ax=ax, labels={"a": r"$\broken$"}),
        lambda ax: figures.versus(FILES, "a", "b", ax=ax),
    ],
)
def test_every_figure_can_be_drawn_in_the_users_axes(draw):
    figure = Figure((10, 4), dpi=30, layout="constrained")
    own, other = figure.subplots(1, 2)
    assert draw(own) is figure
    figure.savefig(io.BytesIO(), format="rgba")
    assert own.has_data()
    assert own.get_xlabel()
    assert not other.has_data()
    assert len(figure.axes) == 2


def test_fonts_follow_the_users_settings_also_when_saved_later():
    with mpl.rc_context({"font.family": "serif", "font.serif": ["STIXGeneral"], "font.size": 10}):
        figure = figures.sweep(OF_R, "r")
    saved = io.BytesIO()
    figure.savefig(saved, format="pdf")
    assert b"STIXGeneral" in saved.getvalue()
    assert figure.axes[0].yaxis.label.get_size() == 10
    assert figure.get_figwidth() == 3.4
    assert_tidy(figure)


def test_a_plugin_never_gets_a_colour_close_to_a_built_in_one():
    built_in = sorted({name for name, _ in ALGORITHMS})
    for company in (built_in, built_in[:3], built_in[7:]):
        mine = [f"mine {number}" for number in range(12)]
        styles = Styles(Catalogue(as_frame(trial(algorithm=name) for name in [*company, *mine])).variants)
        taken = [styles.of(name, "")["color"] for name in company]
        assert (
            min(math.dist(to_rgb(styles.looks[name][0]), to_rgb(one)) for name in mine for one in taken) > 0.3
        )
        assert len({styles.looks[name] for name in mine}) == len(mine)


def test_the_profile_and_the_scatter_plot_hold_the_data():
    figure = figures.profile(FILES)
    assert_tidy(figure)
    assert [line.get_ydata()[[0, -1]].tolist() for line in figure.axes[0].lines] == [[0.75, 1], [0.25, 0.75]]
    figure = figures.versus(FILES, "b", "a")
    assert_tidy(figure)
    solved, cut, *_ = figure.axes[0].lines
    assert solved.get_ydata() == pytest.approx([2, 3, 1])
    assert cut.get_xydata().ravel() == pytest.approx([1, 4])
    assert "ratio > 1.86×" in figure.get_suptitle()


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: figures.sweep(OF_R, "rr"), "Did you mean 'r'"),
        (lambda: figures.sweep(OF_R.assign(param_k=2), "k"), "k was not swept"),
        (lambda: figures.sweep(OF_R, "m"), "changes m"),
        (lambda: figures.sweep(FILES, "M"), "two values of M"),
        (lambda: figures.sweep(OF_R, "r", ["work", "seconds"], ax=Figure().subplots()), "2 panel"),
        (lambda: figures.profile(FILES, algorithm="a"), "two algorithms"),
        (lambda: figures.profile(FILES, "peak_mb"), "two algorithms with peak_mb"),
        (lambda: figures.speed(FILES, ax=Figure()), "matplotlib axes"),
    ],
)
def test_a_figure_that_cannot_be_drawn_says_why(draw, message):
    with pytest.raises(InputError, match=message):
        draw()
