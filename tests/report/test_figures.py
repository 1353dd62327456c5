import io
import itertools

import matplotlib as mpl
import matplotlib.image
import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

from girthbench.errors import InputError
from girthbench.report import figures
from girthbench.store.loading import as_frame
from tests.analysis.synthetic import ALGORITHMS, SIZES, full_sweep, series, trial, unfinished

# An old matplotlib uses names that a new pyparsing deprecates.
pytestmark = pytest.mark.filterwarnings("error", "ignore::DeprecationWarning:matplotlib")

AWKWARD = "_<b>$x_1 & 50%$ \\图"
EVERYTHING = as_frame(full_sweep(Ms=(10, 1000, 10**9), epsilons=(0.1, 1e-3, 1e-6)))
ONE_SETTING = {"M": 1000, "epsilon": 0.1}
DRAWINGS = {
    "work": lambda trials: figures.scaling(trials, **ONE_SETTING),
    "seconds": lambda trials: figures.scaling(trials, "seconds", **ONE_SETTING),
    "ratios": lambda trials: figures.ratios(trials, **ONE_SETTING),
    "M": lambda trials: figures.sweep(trials, "M", epsilon=0.1),
    "epsilon": lambda trials: figures.sweep(trials, "epsilon", M=1000),
    "tradeoff": lambda trials: figures.tradeoff(trials, **ONE_SETTING),
    "guarantees": lambda trials: figures.tradeoff(trials, "guarantee", **ONE_SETTING),
    "phases": lambda trials: figures.phases(trials, **ONE_SETTING),
    "speed": lambda trials: figures.speed(trials, **ONE_SETTING),
}


def texts(figure):
    figure.savefig(io.BytesIO(), format="rgba")
    return [text for text in figure.findobj(Text) if text.get_visible() and text.get_text()]


def assert_tidy(figure):
    boxes = [(text.get_text(), text.get_window_extent().padded(-1)) for text in texts(figure)]
    for words, box in boxes:
        assert figure.bbox.contains(*box.min), words
        assert figure.bbox.contains(*box.max), words
        assert words.startswith("slope") or not any(box.overlaps(axes.bbox) for axes in figure.axes), words
    for (one, first), (other, second) in itertools.combinations(boxes, 2):
        assert not first.overlaps(second), (one, other)


def key(figure):
    (legend,) = figure.legends
    labels = (text.get_text().replace("\n", " ").partition(":")[0] for text in legend.get_texts())
    return dict(zip(labels, legend.legend_handles, strict=True))


def look(line):
    return line.get_color(), line.get_marker(), line.get_fillstyle(), line.get_markerfacecolor()


@pytest.mark.parametrize("name", DRAWINGS)
def test_with_every_algorithm_on_no_text_overlaps_or_leaves_the_column(name):
    figure = DRAWINGS[name](EVERYTHING)
    assert isinstance(figure, Figure)
    assert figure.get_figwidth() == 3.4
    assert figure.get_figheight() < 7.5
    assert_tidy(figure)


@pytest.mark.parametrize("name", ["seconds", "ratios"])
def test_awkward_and_long_names_stay_text_and_fit(name):
    algorithms = {
        (AWKWARD, ""): (2, 2),
        ("W" * 90, '{"' + "M" * 50 + '": 1}'): (2, 2),
        ("ducoffe_thm2", ""): (2, 2),
    }
    figure = DRAWINGS[name](as_frame(full_sweep(algorithms=algorithms, family="$\\frac" + "W" * 300)))
    assert_tidy(figure)
    assert any(text.get_text().startswith("_<b>$x_1 &") for text in texts(figure))


@pytest.mark.parametrize("name", ["seconds", "ratios", "speed", "phases", "tradeoff"])
def test_a_long_list_of_parameters_is_wrapped_and_keeps_its_values(name):
    settings = [f'{{"r_exponent": {x}, "search": "incumbent"}}' for x in (0.15, 0.25)]
    algorithms = {("ducoffe_thm3_randomized", setting): (2, 2) for setting in settings}
    algorithms["ducoffe_thm2", ""] = 2, 2
    figure = DRAWINGS[name](as_frame(full_sweep(algorithms=algorithms)))
    assert_tidy(figure)
    words = " ".join(text.get_text().replace("\n", " ") for text in texts(figure))
    assert "…" not in words
    assert all(f"r_exponent={x}, search=incumbent" in words for x in (0.15, 0.25))


def test_the_axes_of_a_scatter_plot_name_both_algorithms_in_full():
    algorithms = {
        ("ducoffe_thm3_randomized", '{"r_exponent": 0.25, "search": "incumbent"}'): (2, 2),
        ("exact", ""): (2, 1),
    }
    figure = figures.versus(as_frame(full_sweep(algorithms=algorithms)), "ducoffe_thm3_randomized", "exact")
    assert_tidy(figure)
    assert figure.axes[0].get_ylabel().endswith("\n(r_exponent=0.25, search=incumbent)")


def test_each_algorithm_has_its_own_marker_and_keeps_its_look_in_any_company():
    everyone = key(DRAWINGS["seconds"](EVERYTHING))
    assert len({line.get_marker() for line in everyone.values()}) == len({name for name, _ in ALGORITHMS}) + 1
    assert len(set(map(look, everyone.values()))) == len(everyone)
    few = {("kadria", '{"k": 3}'): (1.4, 4), ("textbook", ""): (2.5, 1), ("mine", ""): (2, 2)}
    apart = key(figures.tradeoff(as_frame(full_sweep(algorithms=few))))
    assert [look(apart[name]) for name in ("textbook", "kadria (k=3)")] == [
        look(everyone[name]) for name in ("textbook", "kadria (k=3)")
    ]
    assert apart["mine"].get_marker() not in {line.get_marker() for line in everyone.values()}


def test_the_curve_holds_the_data_and_a_cut_size_is_marked():
    rows = [*series(lambda n: n**2), trial(n=4000, work=5000), unfinished("timeout", n=4000, seed=1)]
    figure = figures.scaling(as_frame([*rows, unfinished("timeout", n=8000)]))
    lines = figure.axes[0].lines
    assert any(
        np.allclose(line.get_ydata()[:4], np.square(SIZES)) for line in lines if len(line.get_ydata()) > 3
    )
    assert [line.get_xdata().tolist() for line in lines if line.get_alpha() == 0.3] == [[4000, 8000]]
    labels = [text.get_text() for text in figure.legends[0].get_texts()]
    assert labels == ["approximate: 2.00±0.00", "pale: unfinished", "out of time or memory"]


def test_the_guarantee_is_drawn_and_a_wrong_exact_algorithm_appears():
    exact = {"algorithm": "exact", "declared_guarantee": 1}
    rows = [trial(guarantee=4 / 3), trial(guarantee=1, **exact), unfinished("invalid", **exact)]
    figure = figures.ratios(as_frame(rows))
    assert [line.get_xdata()[0] for line in figure.axes[0].lines if line.get_marker() == "|"] == [1, 4 / 3]
    assert "∞, wrong" in [text.get_text() for text in texts(figure)]


def test_against_the_guarantee_a_swept_factor_is_one_curve_however_many_values_it_has():
    factors = [1 + step / 10 for step in range(1, 31)]
    rows = [
        trial(params=f'{{"factor": {factor}}}', guarantee=factor, seconds=1 / factor, directed=True)
        for factor in factors
    ]
    rows.append(trial(algorithm="exact", guarantee=1.0, declared_guarantee=1, seconds=0.4, directed=True))
    rows.append(unfinished("timeout", 4, algorithm="slow", directed=True))
    figure = figures.tradeoff(as_frame(rows), "guarantee")
    assert_tidy(figure)
    assert list(key(figure)) == ["exact", "approximate, by factor", "slow", "timed out", "best up to here"]
    drawn = [line.get_xydata() for line in figure.axes[0].lines]
    for expected in (
        [(factor, 1 / factor) for factor in factors],
        [(factor, min(0.4, 1 / factor)) for factor in [1, *factors]],
        [(2, 4)],
    ):
        assert any(len(points) == len(expected) and np.allclose(points, expected) for points in drawn)


def test_an_algorithm_without_epsilon_is_in_the_figure_at_every_epsilon():
    assert {"exact", "ducoffe_thm2 (ε=1e-6)"} <= set(key(figures.scaling(EVERYTHING, M=10, epsilon=1e-6)))
    assert {"exact", "ducoffe_thm2"} <= set(key(DRAWINGS["epsilon"](EVERYTHING)))


def test_too_many_variants_are_cut_and_the_title_says_so():
    rows = [trial(params=f'{{"r": {r}}}') for r in range(100)] + [trial(algorithm="zebra")]
    figure = figures.speed(as_frame(rows))
    assert "24 of 101 algorithms" in figure.get_suptitle().replace("\n", " ")
    assert "zebra" in [label.get_text() for label in figure.axes[0].get_yticklabels()]


def test_a_notebook_gets_a_picture_and_keeps_its_own_settings():
    with mpl.rc_context({"text.usetex": True, "pdf.fonttype": 3, "font.size": 9}):
        figure, saved = figures.speed(as_frame([trial()])), io.BytesIO()
        figure.savefig(saved, format="pdf")
        assert matplotlib.image.imread(io.BytesIO(figure._repr_png_())).shape[1] == 680
        assert mpl.rcParams["font.size"] == 9
    assert b"/Type3" not in saved.getvalue()


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: figures.scaling(EVERYTHING), "one setting.*M=10, ε=0.1"),
        (lambda: figures.scaling(EVERYTHING, famly="gnm"), "Did you mean 'family'"),
        (lambda: figures.scaling(EVERYTHING, M=10, epsilon=0.7), "no trial matches"),
        (lambda: figures.scaling(EVERYTHING, "time", **ONE_SETTING), "unknown metric"),
        (lambda: figures.scaling(as_frame([trial()])), "two sizes"),
        (lambda: figures.sweep(as_frame([trial()])), "two values of M"),
        (lambda: figures.phases(as_frame([trial()])), "counts its phases"),
    ],
)
def test_a_figure_that_cannot_be_drawn_says_why(draw, message):
    with pytest.raises(InputError, match=message):
        draw()
