"""Vertices that go by names: numbering them, and keeping the names as typed."""

import re
import unicodedata
from collections.abc import Hashable, Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import Note
from girthbench.formats.draft import Warn, listed
from girthbench.formats.text import parsing
from girthbench.formats.text.rows import Rows

_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_POINT_ZERO = re.compile(r"-?[0-9]+\.0+")
_EXPONENT = re.compile(r"-?[1-9](?:\.[0-9]{1,20})?[eE]\+[0-9]{2}")
_WHOLE_REAL = re.compile(rf"(?=.{{1,40}}$)(?:{_POINT_ZERO.pattern}|-?[1-9](?:\.[0-9]+)?[eE]\+?[0-9][0-9]?)")


def tidy_labels(names: list[str]) -> Sequence[Hashable]:
    """The names; as integers if all are, and if that changes the spelling of none."""
    if not all(map(_PLAIN_INTEGER.fullmatch, names)):
        return names
    numbers = list(map(int, names))
    return range(len(names)) if numbers == list(range(len(names))) else numbers


def number_vertices(rows: Rows, fields: Array, warn: Warn) -> tuple[Array, Any]:
    """A vertex number for each field, and each vertex's label. Natural numbers are put in ascending order."""
    ids = rows.naturals(fields)
    if ids.min(initial=0) < 0:
        numbers, firsts = rows.distinct(fields)
        return _merge_spellings(numbers, rows.texts(firsts), warn)
    largest = ids.max(initial=-1)
    if largest < 4 * len(ids) + 1024:
        used = np.zeros(largest + 1, bool)
        parsing.mark(ids, used)
        if used.all():
            return ids.astype(np.int32), range(len(used))
        return _look_up(np.cumsum(used, dtype=np.int32) - 1, ids), np.flatnonzero(used)
    numbers, firsts = rows.distinct(fields, ids)
    labels = rows.naturals(firsts)
    order = np.argsort(labels)
    rank = np.empty(len(order), np.int32)
    rank[order] = np.arange(len(order))
    return _look_up(rank, numbers), labels[order]


def _look_up(table: Array, keys: Array) -> Array:
    values = np.empty(len(keys), table.dtype)
    parsing.look_up(table, keys, values)
    return values


def _merge_spellings(numbers: Array, names: list[str], warn: Warn) -> tuple[Array, Sequence[Hashable]]:
    """Join labels that no reader could tell apart, and numbers that a program respelled."""
    merged = _without_exponents(names, warn)
    if _one_column_became_real(numbers, merged):
        warn("one column writes its vertices as reals, such as 1.0; they are read as whole numbers")
        merged = [name.partition(".")[0] for name in merged]
    elif not "".join(names).isascii():
        composed = [unicodedata.normalize("NFC", name) for name in names]
        if len(set(composed)) < len(names):
            warn("labels that differ only in how their accents are encoded are read as one")
            merged = composed
    if merged is not names:
        number = {name: index for index, name in enumerate(dict.fromkeys(merged))}
        numbers, names = np.array([number[name] for name in merged])[numbers], list(number)
    warn_of_lookalikes(names, warn)
    return numbers, tidy_labels(names)


def warn_of_lookalikes(names: Sequence[str], warn: Warn) -> None:
    """Tell of two labels that may have been meant as one: 1 and 1.0, or Bern and bern."""
    if reals := list(filter(_WHOLE_REAL.fullmatch, names)):
        known = set(names)
        if twin := next((name for name in reals if _as_integer(name) in known), None):
            warn(f"the labels {listed([_as_integer(twin), twin])} are different vertices")
    if len(set(map(str.casefold, names))) < len(names):
        first: dict[str, str] = {}
        if twin := next((name for name in names if first.setdefault(name.casefold(), name) != name), None):
            pair = listed([first[twin.casefold()], twin])
            warn(f"labels that differ only in letter case, such as {pair}, are different vertices")


def _without_exponents(names: list[str], warn: Warn) -> list[str]:
    """R writes 100000 as 1e+05 in a column of reals. Among whole numbers, that is no name of its own."""
    short = {name: _as_integer(name) for name in filter(_EXPONENT.fullmatch, names)}
    if not short or not all(
        short.get(name) or name == "NA" or _PLAIN_INTEGER.fullmatch(name) or _POINT_ZERO.fullmatch(name)
        for name in names
    ):
        return names
    example = max(short, key=len)
    # A spreadsheet keeps six digits of a long id, and so may give several vertices one label.
    doubt = "; if digits were lost in saving, vertices may have merged" if len(example) > 9 else ""
    text = f"vertices written as reals, such as {example}, are read as whole numbers{doubt}"
    warn(Note(text, ("exponents", doubt)))
    return [short.get(name, name) for name in names]


def _as_integer(real: str) -> str:
    """The digits of a real that is whole; empty if it is not."""
    value = Decimal(real)
    return str(int(value)) if value == value.to_integral_value() else ""


def _one_column_became_real(numbers: Array, names: list[str]) -> bool:
    """pandas writes a column as reals once it has held a missing value. `numbers` is the two columns."""
    if not all(_PLAIN_INTEGER.fullmatch(name) or _POINT_ZERO.fullmatch(name) for name in names):
        return False
    is_real = np.array(["." in name for name in names])[numbers]
    tails, heads = np.array_split(is_real, 2)
    return bool((tails.all() and not heads.any()) or (heads.all() and not tails.any()))
