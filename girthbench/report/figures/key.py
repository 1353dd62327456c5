"""A figure's key: below a figure of our own, in as many columns as fit; or with the user's axes."""

from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.transforms import ScaledTranslation

from girthbench.report.figures.font import text_width, type_size, wrap_label

Key = Sequence[tuple[Artist, str]]

_BARE: dict[str, Any] = {
    "borderaxespad": 0,
    "borderpad": 0.3,
    "columnspacing": 0.8,
    "frameon": False,
    "handlelength": 2.2,
    "handletextpad": 0.4,
}
_NARROWEST = 3.3  # inches; in the user's axes, a key may be this wide before its labels are wrapped
_SYMBOL = 3.4  # the room for a line and the gaps beside it, in type sizes


def key_entry(label: str, **style: Any) -> tuple[Artist, str]:
    return Line2D([], [], **style), label


def add_below(figure: Figure, key: Key) -> float:
    """Add the key at the bottom, and return its height in inches."""
    legend = _legend(figure, key, figure.get_figwidth(), loc="outside lower center", **_BARE)
    return legend.get_window_extent().height / figure.dpi


def add_to_axes(axes: Axes, key: Key, width: float) -> None:
    """Below the axes if a layout engine will make room there, and inside them otherwise."""
    # The entries become artists without data, so that the user's own call of `legend` finds them too.
    for handle, label in key:
        handle.set_label(label.replace("$", r"\$"))
        axes.add_artist(handle)
    figure, width = axes.figure.figure, max(width, _NARROWEST)
    if figure.get_layout_engine() is None:
        _legend(axes, key, width, most_columns=1)
    else:
        drop = (type_size("xtick.labelsize") + type_size("axes.labelsize") + 14) / 72
        under = axes.transAxes + ScaledTranslation(0, -drop, figure.dpi_scale_trans)
        _legend(axes, key, width, loc="upper center", bbox_to_anchor=(0.5, 0), bbox_transform=under, **_BARE)


def _legend(owner: Axes | Figure, key: Key, width: float, most_columns: int = 4, **options: Any) -> Legend:
    """A legend of as many columns as leave two thirds of the labels on one line, and every word."""
    handles, labels = zip(*key, strict=True)
    widths = sorted(text_width(label, "legend.fontsize") for label in labels)
    symbol = _SYMBOL * type_size("legend.fontsize") / 72
    longest_word = text_width("\n".join(" ".join(labels).split()), "legend.fontsize")
    columns = max(
        1, min(most_columns, int(width / (symbol + max(widths[2 * len(widths) // 3], longest_word))))
    )
    # The labels are set afterwards, because matplotlib 3.9 drops one that begins with an underscore.
    legend = owner.legend(handles, ["x"] * len(labels), ncols=columns, labelspacing=0.3, **options)
    for text, label in zip(legend.get_texts(), labels, strict=True):
        text.set_text(wrap_label(label, width / columns - symbol, "legend.fontsize"))
    return legend
