"""The figures' type: the user's choice in `rcParams`, or else small DejaVu Sans, as suits a column."""

import re
import textwrap
from typing import Any

import matplotlib as mpl
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.textpath import text_to_path

from girthbench.report import wording
from girthbench.support.text import printable

USUAL_SIZE = 7.5  # points
_SMALL = 6.5 / USUAL_SIZE
_FALLBACK = "DejaVu Sans"  # comes with matplotlib, and has the letters that many fonts lack: ε, ⁴, ∞
_SMALL_TEXTS = ("legend.fontsize", "xtick.labelsize", "ytick.labelsize")
_TYPE_KEYS = ("font.", "axes.labelsize", "axes.labelweight", "axes.titlesize", "axes.titleweight")


def font_settings() -> dict[Any, Any]:
    """The `rcParams` for type in a figure of our own: ours, except for those that the user has set."""
    keys: list[Any] = [key for key in mpl.rcParams if key.startswith(_TYPE_KEYS + _SMALL_TEXTS)]
    chosen = {key: mpl.rcParams[key] for key in keys if mpl.rcParams[key] != mpl.rcParamsDefault[key]}
    # Someone who has set a font may well mean matplotlib's default size, too.
    size = mpl.rcParams["font.size"] if any(key.startswith("font.") for key in chosen) else USUAL_SIZE
    ours = {"font.size": size, "axes.titlesize": size} | dict.fromkeys(_SMALL_TEXTS, _SMALL * size)
    return ours | chosen | {"font.family": families()}


def families() -> list[str]:
    return list(dict.fromkeys([*mpl.rcParams["font.family"], _FALLBACK]))


def type_size(key: Any = "ytick.labelsize") -> float:
    """In points, whether the setting is a number or a word like "small"."""
    return FontProperties(size=mpl.rcParams[key]).get_size_in_points()


def text_width(words: str, key: str = "ytick.labelsize") -> float:
    """In inches, at the size of that setting."""
    font, measure = FontProperties(size=type_size(key)), text_to_path.get_text_width_height_descent
    return max(measure(line, font, ismath=False)[0] for line in words.split("\n")) / 72


def wrap(words: str, width: float, key: str) -> str:
    """Break a text into lines of at most `width` inches."""
    lines, letters = words, len(words)
    while (needed := text_width(lines, key)) > width and letters > 1:
        letters = max(1, int(letters * width / needed))
        lines = textwrap.fill(words, letters, break_on_hyphens=False)
    return lines


def wrap_label(label: str, width: float, key: str = "ytick.labelsize") -> str:
    """Break a label that is too wide after its name, and further where that is not enough."""
    if text_width(label, key) <= width:
        return label
    return "\n".join(wrap(part, width, key) for part in re.split(r" (?=\()|(?<=:) ", label, maxsplit=1))


def drawable(name: str, most: int = 60) -> str:
    """A user's name, short enough to fit, with escapes for the letters that the fonts lack."""
    letters = (
        letter if letter.isascii() or _has(letter) else ascii(letter)[1:-1] for letter in printable(name)
    )
    return wording.shorten("".join(letters), most)


def _has(letter: str) -> bool:
    fonts = (get_font(findfont(FontProperties(family=[name]))) for name in families())
    return any(font.get_char_index(ord(letter)) for font in fonts)
