"""Read the entries of `algorithms` and `families`, and drop the axes that have no effect on them."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from girthbench.discovery import algorithms, find_algorithm, find_family, find_weight_model
from girthbench.errors import InputError
from girthbench.experiment.config import Config, as_list, as_number, as_truth
from girthbench.experiment.planning.progressions import expand_progression
from girthbench.generation import planned_size
from girthbench.plugins import Algorithm, Family, Plugin, is_built_in
from girthbench.store.ids import OWN_WEIGHTS, GraphSpec, Variant, canonical_text
from girthbench.support.checks import checked_epsilon, number_between, whole_number
from girthbench.support.limits import EXACT_INTEGERS, require_fit

FAMILY_AXES = ("n", "weights", "M", "zeros", "directed", "epsilon")
ALGORITHM_AXES = ("epsilon",)
# A family could have these parameters before its entry had such keys, and it keeps them.
NEWER_FAMILY_AXES = ("directed", "epsilon")

Kind = TypeVar("Kind", bound=Plugin)

_NUMERIC_AXES = ("n", "M", "zeros", "epsilon")
_EDGES_PER_VERTEX = 4  # a guess, for a family that declares no size
_ON_INTEGERS = "with integer weights. Real weights, as with weights=real, would give it one."


@dataclass(frozen=True)
class PlannedGraph:
    """A graph of the plan, with what is known of it before it is built."""

    spec: GraphSpec
    n: int
    m: int  # about
    integer: bool


@dataclass(frozen=True)
class _Entry:
    """A plugin's part of the grid."""

    axes: dict[str, list[Any]]  # the run's, unless the entry sets its own
    parameters: dict[str, list[Any]]

    def settings(self, plugin: Plugin) -> Iterator[dict[str, Any]]:
        """Each combination of the parameters, without those that are at their default."""
        for values in itertools.product(*self.parameters.values()):
            given = dict(zip(self.parameters, values, strict=True))
            plugin.resolve(given)
            yield {name: value for name, value in given.items() if value != plugin.parameters[name]}

    def _count_settings(self) -> int:
        return math.prod(map(len, self.parameters.values()))


@dataclass(frozen=True)
class AlgorithmEntry(_Entry):
    plugin: Algorithm

    def count(self, integer: bool) -> int:
        """At most how many variants there are."""
        return self._count_settings() * (len(self.epsilons()) if self.plugin.uses_epsilon(integer) else 1)

    def variants(self, integer: bool) -> Iterator[Variant]:
        """A variant has no ε if the weights or its parameters leave ε no effect."""
        for settings in self.settings(self.plugin):
            epsilons = self.epsilons()
            for epsilon in epsilons if self.plugin.uses_epsilon(integer, settings) else [None]:
                self.plugin.declared_guarantee(settings, epsilon)  # refuses a bad factor before the run
                yield Variant(self.plugin.name, canonical_text(settings), epsilon)

    def epsilons(self) -> list[float]:
        return list(dict.fromkeys(map(checked_epsilon, self.axes["epsilon"])))


@dataclass(frozen=True)
class FamilyEntry(_Entry):
    plugin: Family

    def count(self) -> int:
        """At most how many graphs there are for each seed."""
        return (
            self._count_settings() * len(self.axes["n"]) * len(self._weightings()) * len(self._directions())
        )

    def may_be_real(self) -> bool:
        largest = max(whole_number("n", n, 0) for n in self.axes["n"])
        return not all(self._is_integer(weights, M, largest) for weights, M, _ in self._weightings())

    def graphs(self, seeds: Sequence[int]) -> Iterator[PlannedGraph]:
        name, weightings, directions = self.plugin.name, self._weightings(), self._directions()
        for settings, asked in itertools.product(self.settings(self.plugin), self.axes["n"]):
            n, m = self._size(asked, settings)
            host = self.plugin.resolve(settings).get("host") if is_built_in(self.plugin) else None
            for (weights, M, zeros), directed, seed in itertools.product(weightings, directions, seeds):
                spec = GraphSpec(name, canonical_text(settings), weights, M, zeros, n, seed, directed, host)
                yield PlannedGraph(spec, n, m, self._is_integer(weights, M, n))

    def _size(self, asked: Any, settings: dict[str, Any]) -> tuple[int, int]:
        try:
            n, m = planned_size(self.plugin, asked, settings)
        except InputError:
            raise
        except Exception as error:
            raise InputError(f"{self.plugin.name} cannot tell its size at n={asked}: {error!r}") from error
        require_fit(n, m or 0, f"{self.plugin.name} at n={int(asked)}")
        return n, _EDGES_PER_VERTEX * n if m is None else m

    def _directions(self) -> list[bool]:
        asked = list(dict.fromkeys(as_truth("directed", value) for value in self.axes["directed"]))
        if self.plugin.directed:
            return [True]
        if True in asked and "directed" in self.plugin.parameters:
            raise InputError(
                f"the key `directed` cannot orient {self.plugin.name}, which has a parameter of that name. "
                "Rename the parameter, or declare @gb.family(directed=True)."
            )
        return asked

    def _weightings(self) -> list[tuple[str, int | None, float]]:
        models = [find_weight_model(name) for name in self.axes["weights"]]
        Ms: list[int | None] = [whole_number("M", M, 1, EXACT_INTEGERS) for M in self.axes["M"]]
        shares = [number_between("zeros", share, 0, 1) for share in self.axes["zeros"]]
        takes_M = "M" in self.plugin.arguments
        if self.plugin.weights:
            return [(OWN_WEIGHTS, M, 0.0) for M in (Ms if takes_M else [None])]
        return [
            (model.name, M, zeros)
            for model in models
            for M in (Ms if takes_M or "M" in model.arguments else [None])
            for zeros in shares
        ]

    def _is_integer(self, weights: str, M: int | None, n: int) -> bool:
        is_own = weights == OWN_WEIGHTS
        whole = self.plugin.weights == "integer" if is_own else find_weight_model(weights).integer
        return whole and n * (M or 1) < EXACT_INTEGERS


def algorithm_entries(config: Config) -> list[AlgorithmEntry]:
    listed = [
        each for entry in as_list(config.algorithms) for each in (algorithms() if entry == "all" else [entry])
    ]
    return [
        AlgorithmEntry(*_split("algorithms", entry, config, ALGORITHM_AXES, find_algorithm))
        for entry in listed
    ]


def family_entries(config: Config) -> list[FamilyEntry]:
    listed = as_list(config.families)
    return [FamilyEntry(*_split("families", entry, config, FAMILY_AXES, find_family)) for entry in listed]


def describe_idle_epsilon(met: list[tuple[AlgorithmEntry, bool]]) -> list[str]:
    """Where a list of ε has no effect, given each entry and whether it meets integer weights."""
    with_list = [(entry, integer) for entry, integer in met if len(entry.epsilons()) > 1]
    if with_list and not any("epsilon" in entry.plugin.arguments for entry, _ in with_list):
        names = ", ".join(dict.fromkeys(entry.plugin.name for entry, _ in with_list))
        return [f"the list of epsilon has no effect: it is no argument of {names}."]
    by_reason: dict[str, list[str]] = defaultdict(list)
    for entry, integer in with_list:
        plugin = entry.plugin
        for settings in entry.settings(plugin):
            if "epsilon" in plugin.arguments and not plugin.uses_epsilon(integer, settings):
                reason = _ON_INTEGERS if plugin.uses_epsilon(False, settings) else "with these parameters."
                by_reason[reason].append(str(Variant(plugin.name, canonical_text(settings), None)))
    return [
        f"the list of epsilon has no effect on {', '.join(dict.fromkeys(names))} {reason}"
        for reason, names in by_reason.items()
    ]


def _split(
    key: str, entry: Any, config: Config, axes: tuple[str, ...], find: Callable[[str], Kind]
) -> tuple[dict[str, list[Any]], dict[str, list[Any]], Kind]:
    """An entry's axes, parameters and plugin."""
    given = {str(field): entry[field] for field in entry} if isinstance(entry, dict) else {"name": entry}
    name = given.pop("name", None)
    if not isinstance(name, str):
        dotted = f" A key such as {key}.1.k replaces a bare name, so give {key}.1.name=NAME with it."
        raise InputError(
            f"an entry of {key} is a name, or a mapping with `name` and parameters, "
            f"as in {{name: NAME, k: 3}}; not {entry!r}.{dotted if given else ''}"
        )
    try:
        plugin = find(name)
    except InputError:
        _refuse_list_as_text(key, name)
        raise
    taken = plugin.parameters.keys() & NEWER_FAMILY_AXES
    own = [axis for axis in axes if axis in given and axis not in taken]
    settings = {axis: given.pop(axis) if axis in own else getattr(config, axis) for axis in axes}
    return (
        {axis: _values(name, axis, value, axis in _NUMERIC_AXES) for axis, value in settings.items()},
        {field: _values(name, field, value, _takes_numbers(plugin, field)) for field, value in given.items()},
        plugin,
    )


def _refuse_list_as_text(key: str, value: Any) -> None:
    """The command line's short forms are plain text in an experiment file and in Python."""
    if isinstance(value, str) and "," in value:
        items = (
            "a, b, c" if "(" in value else ", ".join(part.strip() for part in value.strip("[]").split(","))
        )
        raise InputError(f"{key} is given the text {value!r}. For several values, write a list: [{items}].")


def _takes_numbers(plugin: Plugin, parameter: str) -> bool:
    """A user's parameter may want the text "007", so only its default can tell."""
    return is_built_in(plugin) or type(plugin.parameters.get(parameter)) in (int, float)


def _values(name: str, field: str, value: Any, are_numbers: bool) -> list[Any]:
    listed = value if isinstance(value, list) else [value]
    if not listed:
        raise InputError(f"{field} is an empty list, so {name} has nothing to run.")
    if not are_numbers:
        return listed
    if field in _NUMERIC_AXES:
        _refuse_list_as_text(field, value)
    return [number for item in listed for number in expand_progression(field, item) or [as_number(item)]]
