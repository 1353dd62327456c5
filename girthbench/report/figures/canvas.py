"""Where a figure is drawn: in the user's axes, or on a journal column that matplotlib lays out."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, cast

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from girthbench.errors import InputError
from girthbench.report.figures import font
from girthbench.report.figures.key import Key, add_below, add_to_axes

# Lengths are in inches, for type of the usual size.
WIDTH = 3.4
DPI = 200
_LARGEST_TYPE = 12  # points; larger type gets a wider figure
_LINE = 0.125
_ROW = 0.15
_WIDEST_NAME = 0.44  # of a row, as a share of the figure

_TEXT_AS_IT_IS: dict[Any, Any] = {"text.parse_math": False, "text.usetex": False}  # $ in a name is a dollar
_PARAMETERS: dict[Any, Any] = {
    "axes.labelpad": 2.5,
    "axes.linewidth": 0.6,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "figure.constrained_layout.h_pad": 0.03,
    "figure.constrained_layout.w_pad": 0.04,
    "hatch.linewidth": 0.4,
    "lines.linewidth": 0.9,
    "pdf.compression": 9,
    "pdf.fonttype": 42,  # publishers refuse the default, Type 3
    "ps.fonttype": 42,
    "text.hinting": "no_hinting",  # so that a text is as wide as we measured it, at any resolution
    "xtick.major.pad": 2,
    "xtick.major.size": 2.5,
    "ytick.major.pad": 2,
    "ytick.major.size": 2.5,
}
_DRAWING = ("axes", "figure", "legend", "lines", "patch", "savefig", "text", "xtick", "ytick")


class ColumnFigure(Figure):
    """A figure that is saved with the settings it was made with, and shows in a notebook without pyplot."""

    settings: dict[Any, Any]
    caption: str  # the sentence to print below it

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with mpl.rc_context(self.settings):
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        packed = io.BytesIO()
        self.savefig(packed, format="png")
        return packed.getvalue()


@contextmanager
def drawing_on(given: Sequence[Axes]) -> Iterator[None]:
    """Our settings with the user's fonts; or, in the user's axes, the user's settings throughout."""
    theirs: dict[Any, Any] = _TEXT_AS_IT_IS | {"font.family": font.families()}
    if mpl.rcParams["legend.fontsize"] == mpl.rcParamsDefault["legend.fontsize"]:
        theirs["legend.fontsize"] = "small"  # our keys are long
    with mpl.rc_context(theirs if given else _house_style()):
        yield
        # Titles and ticks may have been made before.
        for text in (text for axes in given for text in axes.findobj(Text)):
            families = list(dict.fromkeys([*text.get_fontfamily(), font.families()[-1]]))
            text.set(parse_math=False, usetex=False, fontfamily=families)


def make_panels(given: Sequence[Axes], title: str, heights: Sequence[float], key: Key) -> list[Axes]:
    """Panels of about these heights on one x axis, with a title and a key."""
    width = axes_width(given[0]) + 0.2 if given else _column_width() - 0.1
    paragraphs = (font.drawable(paragraph, 150) for paragraph in title.split("\n")[:3])
    title = "\n".join(font.wrap(paragraph, width, "axes.titlesize") for paragraph in paragraphs)
    if given:
        if len(given) != len(heights):
            raise InputError(f"this figure has {len(heights)} panel(s), but `ax` holds {len(given)} axes.")
        given[0].set_title(title)
        if key:
            add_to_axes(given[-1], key, axes_width(given[-1]) + 0.3)
        return list(given)

    figure = ColumnFigure(figsize=(_column_width(), 1), dpi=DPI, layout="constrained")
    figure.settings = {name: mpl.rcParams[name] for name in _house_style()}
    FigureCanvasAgg(figure)
    figure.suptitle(title, size=font.type_size("axes.titlesize"), weight=mpl.rcParams["axes.titleweight"])
    lines = len(title.splitlines()) + 3 + len(heights)  # with those of the x axis, and the gaps
    height = sum(heights) * _column_width() / WIDTH + lines * _LINE * _type_scale()
    if key:
        height += add_below(figure, key)
    figure.set_figheight(round(height, 1) + 0.001)  # the renderer rounds down to whole pixels
    return list(figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights)[:, 0])


def make_rows(
    given: Sequence[Axes], title: str, names: Sequence[str], notes: Sequence[str], heading: str, key: Key
) -> tuple[Axes, np.ndarray]:
    """Axes with a row for each name, and its note on the right; and each row's y, in inches from the top."""
    names = [font.wrap_label(name, _WIDEST_NAME * _column_width()) for name in names]
    heights = np.array([_ROW + 0.09 * name.count("\n") for name in names])
    places, height = 0.12 + np.cumsum(heights) - heights / 2, heights.sum() + 0.14
    (axes,) = make_panels(given, title, [height * _type_scale() * WIDTH / _column_width()], key)
    axes.set_ylim(height, 0)
    axes.set_yticks(places, names, linespacing=0.95)
    axes.tick_params(axis="y", length=0, pad=3)
    axes.spines["left"].set_visible(False)
    margin = 72 * font.text_width("\n".join([*notes, heading])) + 5
    beside: dict[str, Any] = {"xycoords": ("axes fraction", "data"), "textcoords": "offset points"}
    for place, note in zip([0.05, *places], [heading, *notes], strict=True):
        axes.annotate(note, (1, place), (margin, 0), ha="right", va="center", size=font.type_size(), **beside)
    if not given:  # the ticks of the x axis depend on the room that the names leave
        lay_out(figure_of(axes))
    return axes, places


def finish(axes: Axes, caption: str) -> Figure:
    """The figure of these axes. If it is our own, it keeps the caption."""
    figure = figure_of(axes)
    for line in (line for panel in figure.axes for line in panel.lines if not line.get_clip_on()):
        line.set_in_layout(False)  # one without points would be laid out at the figure's corner
    if isinstance(figure, ColumnFigure):
        figure.caption = caption
    return figure


def lay_out(figure: Figure) -> None:
    if engine := figure.get_layout_engine():
        engine.execute(figure)


def figure_of(axes: Axes) -> Figure:
    return cast(Figure, axes.figure.figure)  # through a subfigure, if there is one


def axes_width(axes: Axes) -> float:
    return axes.bbox.width / figure_of(axes).dpi


def _house_style() -> dict[Any, Any]:
    defaults = {key: value for key, value in mpl.rcParamsDefault.items() if key.startswith(_DRAWING)}
    return defaults | _PARAMETERS | _TEXT_AS_IT_IS | font.font_settings()


def _type_scale() -> float:
    """How much larger the type is than usual."""
    return max(map(font.type_size, ("font.size", "axes.labelsize", "ytick.labelsize"))) / font.USUAL_SIZE


def _column_width() -> float:
    return WIDTH * max(1, _type_scale() * font.USUAL_SIZE / _LARGEST_TYPE)
