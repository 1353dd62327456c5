"""Checks on single values, each raising an error that names the parameter."""

import math
from numbers import Integral, Real
from typing import Any

from girthbench.errors import InputError, unknown_name
from girthbench.support.limits import MIN_EPSILON


class NotGiven:
    """The default of an option for which None would not do: a plugin may have a parameter of that name."""

    def __init__(self, shown_as: str = "<not given>") -> None:
        self._shown_as = shown_as

    def __repr__(self) -> str:
        return self._shown_as


def true_or_false(name: str, value: Any) -> bool:
    if getattr(value, "ndim", 0) or value not in (True, False):
        raise InputError(f"{name} must be True or False, not {value!r:.60}.")
    return bool(value)


def whole_number(name: str, value: Any, least: int, most: int | None = None) -> int:
    """`value` as an int; 1e6 is accepted, since that is how people type a million."""
    is_whole = isinstance(value, Integral) or (isinstance(value, Real) and float(value).is_integer())
    if isinstance(value, bool) or not is_whole or value < least or (most is not None and value > most):
        wanted = f"of at least {least}" if most is None else f"from {least} to {most}"
        raise InputError(f"{name} must be a whole number {wanted}, not {value!r}.")
    return int(value)


def positive_number(name: str, value: Any) -> float:
    if not _is_number(value) or not 0 < value < math.inf:
        raise InputError(f"{name} must be a finite number above 0, not {value!r}.")
    return float(value)


def checked_epsilon(value: Any) -> float:
    if positive_number("epsilon", value) < MIN_EPSILON:
        raise InputError(f"epsilon must be at least {MIN_EPSILON:g}, or rounding drowns it; not {value!r}.")
    return float(value)


def finite_factor(factor: Any) -> float:
    """The parameter `factor` of an approximation, which is also its guarantee."""
    if not _is_number(factor) or not 1 <= factor < math.inf:
        raise InputError(f"factor must be a finite number of at least 1, not {factor!r}.")
    return float(factor)


def number_between(name: str, value: Any, least: float, most: float) -> float:
    if not _is_number(value) or not least <= value <= most:
        raise InputError(f"{name} must be a number from {least:g} to {most:g}, not {value!r}.")
    return float(value)


def one_of(name: str, value: Any, choices: tuple[str, ...]) -> str:
    if value not in choices:
        raise unknown_name(name, value, choices)
    return str(value)


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)
