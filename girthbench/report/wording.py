"""Numbers and names as a reader sees them."""

import math
import re
from collections.abc import Sequence
from typing import Any

MISSING = "–"
_NAMES = {
    "seconds": "time",
    "total_seconds": "time with preprocessing",
    "cpu_seconds": "CPU time",
    "prepare_seconds": "time of preprocessing",
    "peak_mb": "peak memory (MB)",
    "epsilon": "ε",
    "zeros": "share of zeros",
}
_TIME_UNITS = ((1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns"))


def quantity(column: str) -> str:
    """A column as a sentence or an axis names it."""
    return _NAMES.get(column, column.replace("_", " "))


def capitalise(sentence: str) -> str:
    return sentence[:1].upper() + sentence[1:]


def shorten(text: str, most: int) -> str:
    """Cut in the middle: names that begin alike usually differ at the end."""
    if len(text) <= most:
        return text
    return f"{text[: most // 2]}…{text[-((most - 1) // 2) :]}"


def fixed(value: float, digits: int = 2) -> str:
    if not math.isfinite(value):
        return MISSING if math.isnan(value) else "∞"
    return f"{value:z.{digits}f}" if abs(value) < 1e6 else f"{value:.2e}"


def significant(value: float) -> str:
    """Three digits, or all those before the point."""
    if not math.isfinite(value):
        return fixed(value)
    if abs(value) >= 99.95 or value == 0:
        return whole(value)
    return f"{value:#.3g}"


def whole(value: float) -> str:
    if not math.isfinite(value):
        return fixed(value)
    return f"{value:z,.0f}" if abs(value) < 1e13 else f"{value:.2e}"


def factor(value: float) -> str:
    return MISSING if math.isnan(value) else f"{significant(value)}×"


def two_digits(value: float) -> str:
    """For a sentence: 2.0, 13, 1,700."""
    rounded = float(f"{value:.2g}")
    return whole(rounded) if rounded >= 10 else f"{rounded:#.2g}"


def ratio(value: float, wrong: bool = False) -> str:
    """An approximation ratio. One that is a hair above 1 does not pass for optimal."""
    text = "1.000+" if 1 + 1e-12 < value < 1.0005 else fixed(value, 3)
    return f"‡{text}" if wrong else text


def marked(name: str, own_clock: bool = False, other_graphs: bool = False) -> str:
    """An algorithm's name, with the marks for numbers that were not measured like the others."""
    if own_clock:
        name += "*"
    return f"{name} §" if other_graphs else name


def guarantee(value: float) -> str:
    if not math.isfinite(value):
        return fixed(value)
    if 0 < (excess := value - math.floor(value)) < 0.005:  # 2 + ε is not 2
        return f"{math.floor(value)}+{excess:.2g}".replace("e-0", "e-")
    if value < 100 and round(3 * value, 6) % 3 in (1, 2):
        return f"{3 * value:.0f}/3"
    return f"{value:.4g}" if value < 1000 else whole(value)


def declared(text: str) -> str:
    """A plugin's declared guarantee, which is a number or a formula."""
    try:
        return guarantee(float(text))
    except ValueError:
        return text


def percent(share: float) -> str:
    """0% and 100% mean none and all."""
    if math.isnan(share):
        return MISSING
    if 0 < share < 0.01 or 0.99 < share < 1:
        return "<1%" if share < 0.5 else ">99%"
    return f"{100 * share:.0f}%"


def duration(seconds: float, trim: bool = False) -> str:
    if math.isnan(seconds):
        return MISSING
    size, unit = next((pair for pair in _TIME_UNITS if abs(seconds) >= 0.9995 * pair[0]), _TIME_UNITS[-1])
    return f"{seconds / size:g} {unit}" if trim else f"{significant(seconds / size)} {unit}"


def lower_bound(seconds: float) -> str:
    """A time that was cut off: `> 4 s`."""
    return f"> {duration(float(f'{seconds:.3g}'), trim=True)}"


def if_disturbed(text: str, is_disturbed: bool) -> str:
    return f"~{text}" if is_disturbed and text != MISSING else text


def time_or_cause(row: Any) -> str:
    """A row of `speeds` as a time, as a bound on it, or as the reason why there is none."""
    if not math.isnan(row.seconds):
        return if_disturbed(duration(row.seconds), row.note == "disturbed")
    return row.note if math.isnan(row.at_least_seconds) else lower_bound(row.at_least_seconds)


def weight(value: float) -> str:
    """A whole weight in full, and any other to nine digits."""
    if not math.isfinite(value) or value == round(value):
        return whole(value)
    return f"{value:.9g}".replace("e-0", "e-")


def size_range(least: float, most: float) -> str:
    return whole(least) if least == most or math.isnan(least) else f"{whole(least)}–{whole(most)}"


def p_value(p: float) -> str:
    if math.isnan(p):
        return MISSING
    return "< 0.001" if p < 0.001 else f"{p:.3f}" if p < 0.1 else f"{p:.2f}"


def choose_bound(timeouts: int, rival_timeouts: int, lower: str, upper: str, neither: str) -> str:
    """What to put before a ratio of times, if some were cut off."""
    return ("", lower, upper, neither)[(timeouts > 0) + 2 * (rival_timeouts > 0)]


def mean_factor(mean: float, low: float, high: float, timeouts: int, rival_timeouts: int) -> tuple[str, str]:
    """A mean of ratios and its interval. Where times were cut off, each is only a bound."""
    if math.isnan(mean):
        return MISSING, MISSING
    sign = choose_bound(timeouts, rival_timeouts, "> ", "< ", "≈ ")
    interval = f"[{significant(0 if rival_timeouts else low)}, {significant(math.inf if timeouts else high)}]"
    return sign + factor(mean), MISSING if math.isnan(low) else interval


def slowdown(row: Any) -> tuple[str, str]:
    """The `mean_factor` of a row of `slowdowns`."""
    return mean_factor(row.slowdown, row.low, row.high, row.timeouts, row.rival_timeouts)


def plus_minus(estimate: float, high: float, space: str = " ") -> str:
    """The margin is rounded up, so that no interval reads as ± 0.00 unless it is."""
    if math.isnan(estimate):
        return MISSING
    margin = math.ceil(100 * (high - estimate) - 1e-6) / 100
    return f"{fixed(estimate)}{space}±{space}{fixed(margin)}"


def exponent(fit: Any, space: str = " ", suffix: str = "") -> str:
    """A fit with its interval or, if the curve bends, with its last slope. Its fields end in `suffix`."""
    slope, high, bent, last = (
        getattr(fit, name + suffix) for name in ("exponent", "high", "bent", "last_slope")
    )
    if math.isnan(slope) or not bent:
        return plus_minus(slope, high, space)
    return f"{fixed(slope)}{space}→{space}{fixed(last)}"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(words: Sequence[str], most: int = 4) -> str:
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} others"]
    if any(", " in re.sub(r"\(.*?\)", "", word) for word in words[:-1]) and len(words) > 2:
        return f"{'; '.join(words[:-1])}; and {words[-1]}"
    return " and ".join([", ".join(words[:-1]), words[-1]] if len(words) > 1 else words)
