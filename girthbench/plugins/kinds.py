"""The kinds of plugin: each is a function with what its decorator declared."""

import inspect
import math
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from girthbench.errors import InputError, PluginError, unknown_name
from girthbench.support.checks import number_between
from girthbench.support.limits import DEFAULT_EPSILON, MAX_WEIGHT

if TYPE_CHECKING:
    from numpy.random import Generator

    from girthbench.adjacency import Array

Guarantee = float | str | Callable[..., float] | None


@dataclass(frozen=True)
class Plugin:
    """A registered function, with what its decorator declared."""

    SUPPLIED: ClassVar[tuple[str, ...]] = ()  # the arguments that the framework fills in

    name: str
    function: Callable[..., Any]
    label: str | None = field(default=None, kw_only=True)
    depends_on: tuple[Path, ...] = field(default=(), kw_only=True)

    @cached_property
    def arguments(self) -> dict[str, Any]:
        """The function's arguments after the first, with their defaults."""
        listed = list(parameters_of(self.function).values())[1:]
        return {p.name: p.default for p in listed if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)}

    @cached_property
    def parameters(self) -> dict[str, Any]:
        """The arguments that are the user's to set and the plugin's own."""
        return {name: default for name, default in self.arguments.items() if name not in self.SUPPLIED}

    @property
    def summary(self) -> str:
        return (inspect.getdoc(self.function) or "").partition("\n")[0]

    def resolve(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter's value, given or default. Unknown and missing ones are refused."""
        for name in given:
            if name not in self.parameters:
                raise unknown_name(f"parameter of {self.name}", name, self.parameters)
        values = {**self.parameters, **given}
        for name, value in values.items():
            if value is inspect.Parameter.empty:
                raise InputError(f"{self.name} needs a value for its parameter {name!r}.")
        return values


@dataclass(frozen=True)
class Algorithm(Plugin):
    SUPPLIED = ("epsilon", "seed")

    guarantee: Guarantee
    cost: Callable[..., float] | None
    epsilon_on_integers: bool
    prepare: Callable[..., Any] | None
    witness: Callable[..., Any] | None
    directed: bool = False
    epsilon_matters: Callable[..., bool] | None = None

    def uses_epsilon(self, integer_weights: bool, parameters: Mapping[str, Any] | None = None) -> bool:
        """Whether ε can change the answer with these parameters; without them, whether it may with any."""
        if "epsilon" not in self.arguments or (integer_weights and not self.epsilon_on_integers):
            return False
        if self.epsilon_matters is None or parameters is None:
            return True
        known = {**self.resolve(parameters), "integer": integer_weights}
        return bool(self._ask("epsilon_matters", self.epsilon_matters, known))

    def declared_guarantee(
        self, parameters: Mapping[str, Any], epsilon: float | None = None
    ) -> float | str | None:
        """The guarantee with these parameters, and the defaults of the others: a factor, a formula, or None.

        Raises `InputError` if a declared function gives no factor of at least 1 for them.
        """
        if not callable(self.guarantee):
            return self.guarantee
        known = self.resolve({name: parameters[name] for name in self.parameters if name in parameters})
        if "epsilon" in self.arguments:
            known["epsilon"] = epsilon or DEFAULT_EPSILON
        factor = self._ask("guarantee", self.guarantee, known)
        return number_between(f"the guarantee of {self.name} with these parameters", factor, 1, math.inf)

    def bound(self, n: int, m: int, parameters: Mapping[str, Any]) -> float | None:
        """The declared cost at this size, without constants and logarithms."""
        if self.cost is None:
            return None
        return float(call_with_known(self.cost, {**self.resolve(parameters), "n": n, "m": m}))

    def _ask(self, keyword: str, function: Callable[..., Any], known: Mapping[str, Any]) -> Any:
        """Call a function that was given to the decorator as `keyword`."""
        try:
            return call_with_known(function, known)
        except InputError:
            raise
        except Exception as error:
            raise InputError(
                f"{keyword} of {self.name}, which may take {', '.join(known) or 'no argument'}, "
                f"raised {error!r}"
            ) from error


@dataclass(frozen=True)
class Family(Plugin):
    SUPPLIED = ("rng", "seed", "M")

    size: Callable[..., tuple[int, int]] | None
    weights: str | None
    directed: bool = False


@dataclass(frozen=True)
class WeightModel(Plugin):
    integer: bool

    def __post_init__(self) -> None:
        arguments = parameters_of(self.function)
        needed = {name for name, argument in arguments.items() if argument.default is argument.empty}
        if "count" not in arguments or needed - {"count", "rng", "M"}:
            raise InputError(
                f"weight model {self.name} must take `count`, and may take `rng` and `M`; "
                f"it takes ({', '.join(arguments)})."
            )

    def draw(self, count: int, rng: "Generator", M: int) -> "Array":
        """A new array of `count` weights. Raises `PluginError` if the function returns anything else."""
        import numpy as np

        drawn = call_with_known(self.function, {"count": count, "rng": rng, "M": M})
        if is_built_in(self):
            return np.asarray(drawn)
        try:
            weights = np.asarray(drawn).astype(np.float64, casting="same_kind")
        except (TypeError, ValueError):
            weights = np.empty(())
        if weights.shape != (count,):
            raise PluginError(f"weight model {self.name} must return {count} numbers, not {drawn!r:.80}")
        faults = {
            f"weights lie between 0 and {MAX_WEIGHT:g}": ~((weights >= 0) & (weights <= MAX_WEIGHT)),
            "it is declared with integer=True": self.integer & (weights != np.floor(weights)),
        }
        for rule, wrong in faults.items():
            if wrong.any():
                raise PluginError(f"weight model {self.name} returned {weights[wrong.argmax()]}, but {rule}.")
        return weights


def parameters_of(function: Callable[..., Any]) -> Mapping[str, inspect.Parameter]:
    """Its signature, even if an annotation names what is imported only under TYPE_CHECKING."""
    if sys.version_info >= (3, 14):
        from annotationlib import Format

        return inspect.signature(function, annotation_format=Format.FORWARDREF).parameters
    return inspect.signature(function).parameters


def call_with_known(function: Callable[..., Any], values: Mapping[str, Any]) -> Any:
    """Call `function` with those of `values` that it has arguments for."""
    wanted = parameters_of(function)
    return function(**{name: value for name, value in values.items() if name in wanted})


def is_built_in(plugin: Plugin) -> bool:
    return (plugin.function.__module__ or "").startswith(("girthbench.algorithms.", "girthbench.generators."))
