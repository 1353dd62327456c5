"""The parameters of algorithms and families: their values with defaults filled in, their order and names."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import pandas as pd

from girthbench.store.ids import canonical_text, parameters_in

Parameters = dict[str, Any]

# Where `load_results` keeps a parameter. A family's has the longer name if an algorithm's would clash.
OF_ALGORITHM = ("param_",)
OF_FAMILY = ("param_family_", "param_")
_FROM_TEXT = {"": None, "true": True, "false": False}
_MOST_DEFAULTS_NAMED = 2


def with_defaults(
    names: Sequence[str], texts: Sequence[str], rows: pd.DataFrame, prefixes: Sequence[str]
) -> list[Parameters]:
    """For each use of a plugin, the values of all parameters that any use of it sets.

    A default is read from that use's trial in `rows`. It is None if the plugin works it out for itself.
    """
    chosen = [parameters_in(text) for text in texts]
    keys: dict[str, set[str]] = defaultdict(set)
    for name, values in zip(names, chosen, strict=True):
        keys[name].update(values)
    defaults = {key: _defaults(rows, key, prefixes) for key in set().union(*keys.values())}
    return [
        {key: values.get(key, defaults[key][place]) for key in sorted(keys[name])}
        for place, (name, values) in enumerate(zip(names, chosen, strict=True))
    ]


def is_finite_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


def reading_order(parameters: Parameters, text: str) -> list[tuple[Any, ...]]:
    """A sort key: numbers by size, whether set or default; of other values, the default comes first."""
    chosen = parameters_in(text)
    return [
        (0, value) if is_finite_number(value) else (1, key in chosen, natural_order(value))
        for key, value in parameters.items()
    ]


def natural_order(value: Any) -> list[Any]:
    """A sort key for text, in which g2 comes before g10."""
    parts = re.split(r"([0-9]+(?:\.[0-9]+)?)", str(value))
    return [float(part) if index % 2 else part for index, part in enumerate(parts)]


def spell_out(parameters: Parameters, text: str) -> str:
    """What tells this use of a plugin from the others, as in ` (k=3)`. A few defaults are named as well."""
    chosen = parameters_in(text)
    few = len(parameters) <= _MOST_DEFAULTS_NAMED
    named = {key: value for key, value in parameters.items() if key in chosen or (few and value is not None)}
    if parameters and not named:
        return f" (default {' and '.join(parameters)})" if few else " (defaults)"
    return in_brackets(named)


def in_brackets(parameters: Mapping[str, Any]) -> str:
    listed = ", ".join(f"{key}={plain_value(value)}" for key, value in parameters.items())
    return f" ({listed})" if listed else ""


def with_thirds(text: str) -> str:
    """For print: factor=4/3 in place of factor=1.3333333333333333."""
    return re.sub(r"(?<==)\d\.(?:3{14}|6{14})\d*(?=[,)])", lambda third: f"{3 * float(third[0]):.0f}/3", text)


def without(text: str, name: str) -> str:
    """The `params` or `family_params` of a trial that did not set `name`."""
    return canonical_text({key: value for key, value in parameters_in(text).items() if key != name})


def plain_value(value: Any) -> str:
    return plain_number(value) if isinstance(value, float) else str(value)


def plain_number(value: float) -> str:
    """As one would type it, without losing a digit: 1000, 1e9, 0.1, 1e-6."""
    short = f"{value:g}"
    text = short if float(short) == value else repr(float(value)).removesuffix(".0")
    return text.replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


def _defaults(rows: pd.DataFrame, key: str, prefixes: Sequence[str]) -> list[Any]:
    column = next((rows[prefix + key] for prefix in prefixes if prefix + key in rows), None)
    if column is None:
        return [None] * len(rows)
    return [None if pd.isna(value) else _FROM_TEXT.get(value, value) for value in column.tolist()]
