"""One colour and marker for each algorithm, the same in every figure of every report."""

import zlib
from collections import Counter
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.colors import LinearSegmentedColormap, to_hex

from girthbench.analysis.parameters import is_finite_number, without

Look = tuple[str, Any]  # a colour and a marker
Style = dict[str, Any]  # keyword arguments for matplotlib

# Most colours are from the colour-blind palettes of Okabe and Ito and of Paul Tol. No palette tells so many
# series apart in greyscale, so each has a marker of its own. Exact algorithms are black, grey and brown.
_BUILT_IN: dict[str, Look] = {
    "exact": ("#000000", "o"),
    "textbook": ("#777777", "s"),
    "orlin_sedeno_noda": ("#663300", "D"),
    "igraph": ("#6699CC", "1"),
    "networkx": ("#997700", (6, 2, 0)),
    "lingas_lundell": ("#0072B2", "^"),
    "roditty_tov": ("#56B4E9", "v"),
    "ducoffe_thm1": ("#D55E00", "P"),
    "ducoffe_thm2": ("#E69F00", "X"),
    "ducoffe_thm3": ("#009E73", "<"),
    "ducoffe_thm3_randomized": ("#999933", ">"),
    "ducoffe_prop2": ("#CC79A7", "p"),
    "ducoffe_prop3": ("#882255", "d"),
    "kadria": ("#332288", "*"),
    "two_thirds": ("#AA4499", (3, 1, 0)),
    "roundtrip": ("#117733", "H"),
    "carving": ("#2222EE", "h"),
    "slack": ("#CC6677", (3, 0, 45)),
    "first_cycle": ("#AAAAAA", "+"),
}
# For the user's plugins: colours that no built-in algorithm comes near.
_OTHER_COLOURS = ("#EE0088", "#9933FF", "#33BB00", "#115511", "#EE44EE")
_OTHER_MARKERS = ((4, 1, 0), (6, 1, 0), (5, 1, 180), (4, 1, 45), (6, 1, 30), (8, 1, 0))  # stars
_MARKER_SIZES = {
    "s": 3.6,
    "D": 3.3,
    "o": 3.8,
    "*": 6,
    "1": 6,
    "+": 6,
    (3, 1, 0): 7,
    (3, 0, 45): 6,
}  # so that all look equally large
_STROKED = ("1", "+", (6, 2, 0))  # these have no face
# The values of an ordered parameter take these markers, unless another algorithm has them.
_VALUE_MARKERS = ("s", "D", "v", "p", "<", "X", "h", ">", "d", "*", "^", "o", "P", "H")
_LEAST_IN_A_RAMP = 3
# Other variants of one algorithm differ in these.
_FILLS = ("full", "hollow", "left", "top", "right", "bottom")
_DASHES = ("-", (0, (4, 1.5)), (0, (1, 1)), (0, (4, 1.2, 1, 1.2)), (0, (7, 2)))

PREPROCESSING: Style = {
    "color": "#555555",
    "marker": "x",
    "markersize": 3.5,
    "linestyle": (0, (5, 1.5, 1, 1.5)),
}
_PHASE_COLOURS = ("#56B4E9", "#F0E442", "#D55E00", "#BBDDEE", "#009E73", "#E69F00", "#CC79A7")
_HATCHES = ("", "////", "||||", "\\\\\\\\", "----", "xxxx", "//////////", "++++")


def mark(colour: str, marker: Any, size: float, edge: float = 0.8) -> Style:
    """The style of points without a line."""
    return {
        "color": colour,
        "marker": marker,
        "markersize": size,
        "markeredgewidth": edge,
        "linestyle": "none",
    }


def phase_fill(number: int | None) -> Style:
    """The fill of a report's phase of that number; None is for the rest of the work."""
    edge = {"edgecolor": "#222222", "linewidth": 0.3}
    if number is None:
        return edge | {"facecolor": "white"}
    colour, hatch = _PHASE_COLOURS[number % len(_PHASE_COLOURS)], _HATCHES[number % len(_HATCHES)]
    return edge | {"facecolor": colour, "hatch": hatch}


class Styles:
    """The style of each variant of a report, by its algorithm and parameters."""

    def __init__(self, variants: pd.DataFrame, looks: dict[str, Look] | None = None) -> None:
        """`looks` are those of another table of the same algorithms, to be kept."""
        algorithms = dict(iter(variants.groupby("algorithm")))
        self.looks = looks or _looks(list(algorithms))
        taken = [self.looks[name][1] for name in algorithms]
        spare = sorted(_VALUE_MARKERS, key=taken.__contains__)[: max(8, len(_VALUE_MARKERS) - len(taken))]
        self._styles: dict[tuple[str, str], tuple[str, Any, int]] = {}
        for name, rows in algorithms.items():
            colour, marker = self.looks[name]
            key, values = _ordered_parameter(rows)
            colours = dict(zip(values, _ramp(colour, len(values)), strict=True))
            places = {value: place for place, value in enumerate(values)}
            ranks = {"": 0}  # only the default parameters get rank 0, and with it the filled marker
            for params, own in zip(rows.params, rows.parameters, strict=True):
                value = own.get(key)
                if is_finite_number(value):
                    rank = ranks.setdefault(without(params, key), len(ranks))
                    self._styles[name, params] = colours[value], spare[places[value] % len(spare)], rank
                else:
                    rank = ranks.setdefault(params, len(ranks))
                    lap = rank // len(_FILLS)
                    shape = spare[-lap % len(spare)] if lap else marker
                    # Beside a ramp, the algorithm's own colour would pass for one of the values.
                    self._styles[name, params] = colour, shape, rank + bool(values)

    def of(self, algorithm: str, params: str, shift: int = 0) -> Style:
        """`shift` gives another fill and other dashes, for a second curve of the same variant."""
        colour, marker, rank = self._styles[algorithm, params]
        return _style(colour, marker, rank + shift)

    def of_algorithm(self, algorithm: str, rank: int) -> Style:
        """For a curve through several variants."""
        return _style(*self.looks[algorithm], rank)


def _style(colour: str, marker: Any, rank: int) -> Style:
    fill = _FILLS[rank % len(_FILLS)]
    return {
        "color": colour,
        "marker": marker,
        "markersize": 6 if marker in _OTHER_MARKERS else _MARKER_SIZES.get(marker, 4.5),
        "markeredgewidth": 0.7 if rank or marker in _STROKED else 0.3,
        "markerfacecolor": "white" if fill == "hollow" else colour,
        "markerfacecoloralt": "white",
        "fillstyle": "full" if fill == "hollow" else fill,
        "linestyle": _DASHES[rank % len(_DASHES)],
    }


def _ordered_parameter(variants: pd.DataFrame) -> tuple[str, list[float]]:
    """The numeric parameter of one algorithm that has the most values, and those, if they make a ramp."""
    tried = {
        key: sorted({own[key] for own in variants.parameters if is_finite_number(own[key])})
        for key in variants.parameters.iloc[0]
    }
    key = max(tried, key=lambda name: len(tried[name]), default="")
    return (key, tried[key]) if key and len(tried[key]) >= _LEAST_IN_A_RAMP else ("", [])


def _ramp(colour: str, count: int) -> list[str]:
    """Shades of a colour, from light to dark."""
    shades = LinearSegmentedColormap.from_list("shades", ["white", colour, "black"])
    return [to_hex(shade) for shade in shades(np.linspace(0.22, 0.78, count))]


def _looks(algorithms: list[str]) -> dict[str, Look]:
    """A plugin's look follows from its name, so it holds across reports unless another plugin has it."""
    looks = {name: _BUILT_IN[name] for name in algorithms if name in _BUILT_IN}
    used: Counter[Any] = Counter()
    for name in sorted(set(algorithms) - set(looks)):
        start = zlib.crc32(name.encode(errors="replace"))
        colour = min(_rotate(_OTHER_COLOURS, start), key=used.__getitem__)
        marker = min(_rotate(_OTHER_MARKERS, start), key=lambda shape: (used[colour, shape], used[shape]))
        used.update([colour, marker, (colour, marker)])
        looks[name] = colour, marker
    return looks


def _rotate(choices: tuple[Any, ...], start: int) -> tuple[Any, ...]:
    return choices[start % len(choices) :] + choices[: start % len(choices)]
