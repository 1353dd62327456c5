"""Axes with few, plain ticks. Matplotlib's own logarithmic ticks are slow to draw and crowd a column."""

import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from girthbench.analysis.parameters import plain_number
from girthbench.report import wording
from girthbench.report.figures.canvas import axes_width
from girthbench.report.figures.font import drawable, text_width

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOGARITHMIC_FROM = 8  # the largest value of a parameter over the least


def log_scale(axes: Axes, which: str, values: Iterable[float], quantity: str = "", most: int = 6) -> None:
    """Make axis `which` logarithmic and just wide enough for `values`."""
    low, high = np.log10(min(values)), np.log10(max(values))
    margin = max(0.06 * (high - low), 0.18 - (high - low) / 2)
    low, high = low - margin, high + margin
    name: Callable[[float], str] = _time if quantity.endswith("seconds") else count_label
    axes.set(**{f"{which}scale": "log", f"{which}lim": (10**low, 10**high)})
    _set_ticks(axes, which, {tick: name(tick) for tick in _round_values(low, high, most)})
    if quantity:
        label = "work (steps)" if quantity == "work" else drawable(wording.quantity(quantity))
        axes.set(**{f"{which}label": label})


def value_scale(axes: Axes, labels: dict[float, str], numeric: bool, logarithmic: bool = False) -> None:
    """An x axis with ticks at the values that were tried, as far as their labels have room."""
    low, high = min(labels), max(labels)
    if logarithmic or (numeric and low > 0 and high >= _LOGARITHMIC_FROM * low):
        log_scale(axes, "x", labels)
    else:
        margin = 0.06 * (high - low) if numeric else 0.4
        axes.set_xlim(low - margin, high + margin)
    _set_ticks(axes, "x", spaced(axes, labels))


def spaced(axes: Axes, labels: dict[float, str]) -> dict[float, str]:
    """Those labels along the x axis that do not run into the one before."""
    kept, free = {}, -math.inf
    to_share = axes.transData + axes.transAxes.inverted()
    for x, label in labels.items():
        middle = to_share.transform((x, axes.get_ylim()[0]))[0] * axes_width(axes)
        half = text_width(label, "xtick.labelsize") / 2 + 0.025
        if middle - half >= free:
            kept[x], free = label, middle + half
    return kept


def room_for_ticks(axes: Axes) -> int:
    return max(2, int(axes_width(axes) / text_width("100 ms  ", "xtick.labelsize")))


def ratio_axis(axes: Axes, values: pd.Series, label: str) -> pd.Series:
    """Set up the y axis for ratios, and return the values with the infinite ones at its top."""
    largest = np.max(values[np.isfinite(values)].to_numpy(), initial=1)
    ratio_scale(axes, "y", largest, stretched=largest > 5)
    axes.set_ylabel(f"{label} (top: ∞)" if np.isinf(values).any() else label)
    return values.clip(upper=axes.get_ylim()[1])


def ratio_scale(axes: Axes, which: str, largest: float, stretched: bool = True) -> None:
    """Stretched near 1, a ratio of 1.02 can be told from 1 beside a guarantee of 100."""
    if not stretched:
        span = max(largest - 1, 0.01)
        axes.set(**{f"{which}lim": (1 - 0.06 * span, 1 + 1.08 * span)})
        steps = MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(1, 1 + span)
        _set_ticks(axes, which, {tick: f"{tick:g}" for tick in steps if 0.9999 < tick <= 1 + 1.08 * span})
        return
    linear = 0.01 if largest < 200 else 0.1
    largest = max(largest, 1.1)

    def forward(ratio: Any) -> Any:
        return np.arcsinh((ratio - 1) / linear)

    def inverse(position: Any) -> Any:
        return 1 + linear * np.sinh(np.clip(position, -700, 700))

    end = forward(largest)
    getattr(axes, f"set_{which}scale")("function", functions=(forward, inverse))
    axes.set(**{f"{which}lim": (inverse(-0.05 * end), inverse(1.05 * end))})
    ticks: list[float] = []
    for tick in (1, 2, 1.1, *(10.0**power for power in range(1, 300)), 1.01, 4, 1.3, 1.03):
        if tick <= inverse(1.05 * end) and all(abs(forward(tick) - forward(t)) > end / 6.5 for t in ticks):
            ticks.append(tick)
    _set_ticks(axes, which, {tick: count_label(tick) for tick in sorted(ticks)})


def _round_values(low: float, high: float, most: int) -> list[float]:
    powers = range(math.floor(low), math.ceil(high) + 1)
    for digits in ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,)):
        values = [float(f"{digit}e{power}") for power in powers for digit in digits]
        values = [value for value in values if low <= math.log10(value) <= high]
        if len(values) <= most:
            return values
    step = math.ceil(len(values) / most)
    return [value for value in values if round(math.log10(value)) % step == 0]


def _set_ticks(axes: Axes, which: str, labels: dict[float, str]) -> None:
    axis = axes.xaxis if which == "x" else axes.yaxis
    axis.set_ticks(list(labels), list(labels.values()))
    axis.set_ticks([], minor=True)
    axis.grid(color="#E8E8E8", linewidth=0.4)
    axes.set_axisbelow(True)


def _time(seconds: float) -> str:
    return wording.duration(seconds, trim=True)


def count_label(value: float) -> str:
    if 0.001 <= value < 10_000:
        return plain_number(value)
    digits, power = f"{value:.1e}".split("e")
    times = "" if digits == "1.0" else f"{float(digits):g}·"
    return f"{times}10{str(int(power)).translate(_RAISED)}"
