"""A list of edges: `[("a", "b"), ...]`, `[("a", "b", 2.5), ...]` or `[("a", "b", {"km": 2.5}), ...]`."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import option
from girthbench.formats.draft import Draft, Place, TwoSides
from girthbench.formats.objects.libraries import edge_place
from girthbench.formats.options import Options
from girthbench.formats.text.labels import tidy_labels
from girthbench.formats.weights import weights_of_records, weights_of_values

_FORMS = "an edge is (u, v), (u, v, weight) or (u, v, attributes)"


def from_edges(edges: Sequence[Any], options: Options) -> Draft:
    if set(map(type, edges)) & {set, frozenset}:
        if options.directed or options.bipartite:
            raise InputError("a set does not say which end comes first; write each edge as a tuple.")
        edges = [tuple(edge) if _is_set_of_two(edge) else edge for edge in edges]
    kinds = set(map(type, edges))
    if not all(issubclass(kind, tuple | list) for kind in kinds) or {*map(len, edges)} - {2, 3}:
        for index, edge in enumerate(edges):
            if not (is_row(edge) and len(edge) in (2, 3)):
                raise InputError(f"item {index} is {edge!r:.60}, but {_FORMS}.")
    widths = set(map(len, edges))
    values: list[Any] | None
    values = [edge[2] if len(edge) == 3 else {} for edge in edges] if 3 in widths else None
    if values and len(widths) > 1 and not all(isinstance(value, Mapping) for value in values):
        raise InputError(
            "some items have two entries and some three. If they are edges, give each a weight; "
            f"if item i lists the neighbours of vertex i, pass {as_neighbours(options, 0)}."
        )
    tails, heads = (list(map(itemgetter(end), edges)) for end in (0, 1))
    return from_ends(tails, heads, values, options)


def from_ends(
    tails: list[Any], heads: list[Any], values: list[Any] | None, options: Options, first: Iterable[Any] = ()
) -> Draft:
    """`values` has a weight or a mapping of attributes for each edge. `first` may add isolated vertices."""
    labels: Any
    if options.labels_are_text:
        first, tails, heads = ([as_label(name, options) for name in each] for each in (first, tails, heads))
    tidy: Any = tidy_labels if options.labels_are_text else list
    if options.bipartite:
        rows, columns = _numbering(first, tails), _numbering(heads)
        u, v = _numbers(tails, rows), _numbers(heads, columns) + len(rows)
        labels = TwoSides(tidy(list(rows)), tidy(list(columns)))
    else:
        number = _numbering(first, chain.from_iterable(zip(tails, heads, strict=True)))
        u, v, labels = _numbers(tails, number), _numbers(heads, number), tidy(list(number))
        warn_of_lookalikes(labels, options)
    place = edge_place(u, v, labels)
    return Draft(u, v, _weights(values, place, options) if len(u) else None, labels, place, from_columns=True)


def from_array(edges: Array, options: Options) -> Draft:
    """Rows of two whole numbers, and perhaps a weight."""
    options.refuse_named_weight("an array's columns have no names")
    labels: Any
    if options.bipartite:
        (rows, u), (columns, v) = _distinct(edges[:, 0]), _distinct(edges[:, 1])
        v, labels = v + len(rows), TwoSides(rows, columns)
    else:
        labels, numbers = _distinct(edges[:, :2].ravel())
        u, v = numbers[::2], numbers[1::2]
    has_weights = edges.shape[1] == 3 and options.weight is not None
    options.read_as.ends, options.read_as.weight = [1, 2], 3 if has_weights else None
    return Draft(
        u,
        v,
        edges[:, 2].astype(np.float64) if has_weights else None,
        labels,
        edge_place(u, v, labels),
        from_columns=True,
    )


def _distinct(ends: Array) -> tuple[list[int], Array]:
    """The labels, as integers even if real weights made the array one of floats, and each end's number."""
    labels, numbers = np.unique(ends, return_inverse=True)
    return list(map(int, labels.tolist())), numbers


def warn_of_lookalikes(labels: list[Any], options: Options) -> None:
    if (
        isinstance(labels, list)
        and len(set(map(type, labels))) > 1
        and len(set(map(str, labels))) < len(labels)
    ):
        options.warn(
            "some labels occur both as numbers and as text, such as 1 and '1'; they are different vertices"
        )


def as_neighbours(options: Options, first: int) -> str:
    """What to pass so that row i is read as the neighbours of vertex i, counted from `first`."""
    return (
        option(format="neighbours")
        if options.read_as.format
        else f"dict(enumerate(rows{', 1' if first else ''}))"
    )


def as_label(name: Any, options: Options) -> Any:
    """A vertex's name as a label. JSON has a list where networkx had a tuple, and its 1.0 is its 1."""
    if type(name) is list:
        name = tuple(tuple(part) if type(part) is list else part for part in name)
    if not _is_hashable(name) or name is None or name != name:
        raise InputError(f"{name!r:.60} cannot be a vertex: an end is missing, or is not hashable.")
    if not options.labels_are_text:
        return name
    is_whole = isinstance(name, float) and name.is_integer()
    return str(int(name) if is_whole else name).encode(errors="backslashreplace").decode()


def _is_hashable(name: Any) -> bool:
    try:
        hash(name)
    except TypeError:
        return False
    return True


def is_row(value: Any) -> bool:
    """An array without dimensions is one number, and has no length."""
    return (
        value.ndim > 0
        if isinstance(value, np.ndarray)
        else isinstance(value, Sequence) and not isinstance(value, str | bytes)
    )


def _is_set_of_two(edge: Any) -> bool:
    return isinstance(edge, set | frozenset) and len(edge) == 2


def _numbering(*labels: Iterable[Any]) -> dict[Any, int]:
    try:
        distinct = dict.fromkeys(chain(*labels))
    except TypeError as error:
        raise InputError(f"a vertex must be hashable, as numbers, text and tuples are ({error}).") from None
    if None in distinct or any(
        label != label for label in distinct if isinstance(label, float | np.floating)
    ):
        raise InputError("an end of an edge is missing: None and NaN cannot be vertices.")
    return dict(zip(distinct, range(len(distinct)), strict=True))


def _numbers(labels: list[Any], number: dict[Any, int]) -> Array:
    return np.fromiter(map(number.__getitem__, labels), np.int64, len(labels))


def _weights(values: list[Any] | None, place: Place, options: Options) -> Array | None:
    if values and all(issubclass(kind, Mapping) for kind in set(map(type, values))):
        return weights_of_records(values, options, place)
    options.refuse_named_weight("these edges have no named attributes")
    if values is None or options.weight is None:
        return None
    return weights_of_values(values, place, options.warn)
