"""Which column or attribute holds the weights, and what its values mean."""

import ast
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import option
from girthbench.formats.draft import Place, Warn, listed
from girthbench.formats.options import DEFAULT_WEIGHT, Options

WEIGHT_NAMES = (DEFAULT_WEIGHT, "value")

_SAMPLE = 200
_NUMPY_SCALAR = re.compile(r"\b(?:np|numpy)\.\w+\(([^()]*)\)", re.IGNORECASE)
_NOT_FINITE = re.compile(r"(?<=: )(-?(?:inf|nan))(?=[,}])")
_PLAIN = r"[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)"
_NUMBER = re.compile(_PLAIN, re.IGNORECASE | re.ASCII)
_HEXADECIMAL = re.compile(r"[-+]?0x[0-9a-f]+(?:\.[0-9a-f]*)?p[-+]?[0-9]{1,5}", re.IGNORECASE)  # graph-tool's
_WITH_COMMA = re.compile(r"[-+]?(?:\d[\d.]*)?,[\d,.]+(?:e[-+]?\d+)?", re.IGNORECASE | re.ASCII)
_SPACED_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(?:[ '’\u00a0\u202f\u2009]\d{3})+(?:[.,]\d+)?")
_GROUPED = {
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?"),
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?"),
}
_IDENTIFIERS = ("", "id", "key", "edge id", "edge_id", "index", "unnamed: 0")


def is_numeric(value: object) -> bool:
    if isinstance(value, str):
        return any(
            form.fullmatch(value.strip()) for form in (_NUMBER, _WITH_COMMA, _SPACED_THOUSANDS, _HEXADECIMAL)
        )
    return hasattr(value, "__float__") and not isinstance(value, bool | np.bool_)


def is_identifier(name: object) -> bool:
    """Whether a column of this name numbers the rows, as pandas's and R's index does."""
    return str(name).lower() in _IDENTIFIERS


def weight_name(names: Sequence[Any], options: Options, has_numbers: Callable[[Any], bool]) -> Any:
    """The one of `names` that holds the weights, or None for unit weights."""
    wanted = options.weight
    if wanted is None:
        return None
    for name in WEIGHT_NAMES if wanted == DEFAULT_WEIGHT else (wanted,):
        matches = [other for other in names if other == name] or [
            other for other in names if str(other).strip().lower() == str(name).lower()
        ]
        if len(matches) > 1:
            raise InputError(f"{listed(matches)} could each be the weight; rename all but one.")
        if matches:
            options.read_as.weight = str(matches[0])
            return matches[0]
    if wanted != DEFAULT_WEIGHT:
        raise InputError(f"the edges have no {wanted!r}; they have {listed(names) or 'no named values'}.")
    if others := [name for name in names if not is_identifier(name) and has_numbers(name)]:
        options.warn(
            f"nothing is called 'weight' or 'value', so every edge weighs 1; to use "
            f"{listed(others, 30)}, pass {option(weight='NAME')}"
        )
    return None


def weights_of_records(records: Sequence[Mapping[Any, Any]], options: Options, place: Place) -> Array | None:
    """The weights of edges that each have a mapping of attributes."""
    if not records:
        return None
    names = list({name: None for record in records for name in record})
    name = weight_name(names, options, lambda name: mostly_numbers(r.get(name) for r in records))
    if name is None:
        return None
    values = [record.get(name) for record in records]
    for twin in names:
        if twin != name and str(twin).lower() == str(name).lower():
            values = [r.get(twin) if own is None else own for own, r in zip(values, records, strict=True)]
    return named_weights(values, options, place)


def named_weights(values: Sequence[Any], options: Options, place: Place) -> Array:
    """The values of the chosen attribute as weights. If the user named it, some edge must have it."""
    if options.weight != DEFAULT_WEIGHT and len(values) and all(_as_text(value) == "" for value in values):
        raise InputError(f"no edge has a value for {options.weight!r}.")
    return weights_of_values(values, place, options.warn)


def python_value(text: str) -> Any:
    """The value that Python printed as this text, such as `{'weight': 2.5}`; None if there is none."""
    try:
        return ast.literal_eval(_NOT_FINITE.sub(r"'\1'", _NUMPY_SCALAR.sub(r"\1", text)))
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
        return None


def without_weights(condition: str) -> str:
    """The advice to ignore the weights. It says when that is right, since it gives another girth."""
    return f" If {condition}, {option(weight=None)} gives every edge the weight 1."


def mostly_numbers(values: Iterable[object]) -> bool:
    numbers = others = 0
    for value in values:
        if value is not None and not (isinstance(value, str) and value in ("", "NA")):
            numbers += is_numeric(value)
            others += not is_numeric(value)
            if numbers + others == _SAMPLE:
                break
    return numbers > others


def weights_of_values(values: Sequence[Any], place: Place, warn: Warn, decimal_comma: bool = False) -> Array:
    """Numbers from numbers or text; None and empty text weigh 1.

    `decimal_comma` says how to read 1,234 if no other value shows it.
    """
    kinds = set(map(type, values))
    if kinds <= {int, float, np.float64} and (int not in kinds or max(map(abs, values), default=0) < 1e300):
        return np.array(values, dtype=np.float64)
    texts = [_as_text(value) for value in values]
    missing = [index for index, text in enumerate(texts) if not text]
    if any("," in text for text in texts):
        texts = _with_decimal_points(texts, place, warn, decimal_comma)
    for index, text in enumerate(texts):
        if text and not _NUMBER.fullmatch(text):
            advice = "" if any(map(is_numeric, texts)) else without_weights("these are no weights")
            raise InputError(f"{place(index)}: the weight {values[index]!r:.60} is not a number.{advice}")
    if missing:
        warn_of_missing(len(missing), place(missing[0]), warn)
    return np.array([float(text or 1) for text in texts])


def warn_of_missing(count: int, first: str, warn: Warn) -> None:
    warn(f"edges without a weight, which weigh 1: {count:,} (first: {first})")


def _as_text(value: Any) -> str:
    if isinstance(value, str) and not _HEXADECIMAL.fullmatch(value):
        text = _NUMPY_SCALAR.sub(r"\1", value).strip().replace("\N{MINUS SIGN}", "-")
        return re.sub(r"[^-+\d.,]", "", text) if _SPACED_THOUSANDS.fullmatch(text) else text
    try:
        value = float.fromhex(value) if isinstance(value, str) else value
        return "" if value is None else "complex" if np.iscomplexobj(value) else repr(float(value))
    except OverflowError:
        return "inf"
    except (TypeError, ValueError):
        return "no number"


def _with_decimal_points(texts: list[str], place: Place, warn: Warn, decimal_comma: bool) -> list[str]:
    """Settle from the whole column whether its commas mark decimals or thousands."""
    marked = {index: text for index, text in enumerate(texts) if "," in text or "." in text}
    numeric = {
        index: text for index, text in marked.items() if is_numeric(text) or _GROUPED["."].fullmatch(text)
    }
    # The marks that could group thousands wherever they occur.
    fitting = [
        mark
        for mark, grouped in _GROUPED.items()
        if all(grouped.fullmatch(text) for text in numeric.values() if mark in text)
    ]
    if len(fitting) == 2:
        # A decimal mark never occurs twice in a number.
        fitting = [mark for mark in fitting if any(text.count(mark) > 1 for text in numeric.values())]
        fitting = fitting or (["."] if decimal_comma and all("," in t for t in numeric.values()) else [])
    if len(fitting) == 1:
        if bare := next((text for text in numeric.values() if {",", "."} & {*text} == {*fitting}), None):
            warn(f"going by the other weights, {bare!r:.40} is read as {bare.replace(fitting[0], ''):.40}")
        return [
            text.replace(fitting[0], "").replace(",", ".") if i in numeric else text
            for i, text in enumerate(texts)
        ]
    index = next((index for index, text in numeric.items() if "," in text), None)
    if index is None:
        return texts
    raise InputError(
        f"{place(index)}: the comma in {texts[index]!r:.40} may mark decimals or thousands, and the other "
        "weights do not settle which. Save them with decimal points and no thousands separators."
    )
