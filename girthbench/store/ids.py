"""What makes a trial the trial it is. Ids are part of the log format, so they may never change."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, NamedTuple, Self

# In place of a weight model's name.
OWN_WEIGHTS = "own"
FILE_WEIGHTS = "file"


def canonical_text(parameters: Mapping[str, Any]) -> str:
    return json.dumps(parameters, sort_keys=True, ensure_ascii=False) if parameters else ""


def parameters_in(text: str) -> dict[str, Any]:
    return json.loads(text) if text else {}


def short_id(*parts: object) -> str:
    digest = hashlib.sha256(json.dumps(parts).encode()).digest()
    # It begins with a letter, so that no spreadsheet takes it for a number.
    return "abcdef"[digest[0] % 6] + digest[1:8].hex()[:13]


class Ingredient(NamedTuple):
    """A plugin or an input file that a trial depends on. Each has a fingerprint."""

    kind: str  # "algorithm", "family", "weights" or "file"
    name: str

    @classmethod
    def from_log(cls, text: str) -> Self:
        return cls(*text.split(" ", 1))

    @property
    def is_plugin(self) -> bool:
        return self.kind != "file"

    def __str__(self) -> str:
        return f"{self.kind} {self.name}"


@dataclass(frozen=True)
class _Identified:
    """A record whose id is a hash of its fields."""

    @cached_property
    def id(self) -> str:
        return short_id(*self.as_record().values())

    def as_record(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> Self:
        return cls(*(record.get(field.name) for field in fields(cls)))


@dataclass(frozen=True)
class GraphSpec(_Identified):
    """The arguments of `generate`, or a graph in a file."""

    family: str
    family_params: str  # for a file, how it is read
    weights: str
    M: int | None
    zeros: float
    size: int | None  # the n asked of the family; None for a file
    seed: int  # for a file, which of its graphs
    directed: bool = False
    host: str | None = None  # the family that this one builds on; it follows from the parameters

    def as_record(self) -> dict[str, Any]:
        record = super().as_record()
        del record["host"]
        if not self.directed:  # so that undirected graphs have the ids that they had before this field
            del record["directed"]
        return record

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> Self:
        return super().from_record({"directed": False, **record})

    @property
    def is_file(self) -> bool:
        return self.weights == FILE_WEIGHTS

    @property
    def series(self) -> tuple[object, ...]:
        """Shared by the graphs that differ only in size and seed."""
        return self.family, self.family_params, self.weights, self.M, self.zeros, self.directed

    @property
    def ingredient(self) -> Ingredient:
        return Ingredient("file" if self.is_file else "family", self.family)

    @cached_property
    def ingredients(self) -> tuple[Ingredient, ...]:
        found = [self.ingredient]
        if self.weights not in (OWN_WEIGHTS, FILE_WEIGHTS):
            found.append(Ingredient("weights", self.weights))
        if self.host:
            found.append(Ingredient("family", self.host))
        return tuple(found)

    def describe_setting(self) -> str:
        """Everything but the size and the seed, for a message."""
        settings = parameters_in(self.family_params)
        if not self.is_file:
            settings |= {"weights": self.weights, "M": self.M, "zeros": self.zeros or None}
            settings = {key: value for key, value in settings.items() if value is not None}
        if self.directed:
            settings["directed"] = "true"
        return " ".join([self.family, *(f"{key}={value}" for key, value in settings.items())])


@dataclass(frozen=True)
class Variant(_Identified):
    """An algorithm with its parameters settled."""

    algorithm: str
    params: str
    epsilon: float | None

    @property
    def ingredient(self) -> Ingredient:
        return Ingredient("algorithm", self.algorithm)

    def __str__(self) -> str:
        settings = parameters_in(self.params) | ({} if self.epsilon is None else {"epsilon": self.epsilon})
        return " ".join([self.algorithm, *(f"{key}={value}" for key, value in settings.items())])


@dataclass(frozen=True)
class Trial:
    """One algorithm, with its parameters and seed, on one graph."""

    graph: GraphSpec
    variant: Variant
    seed: int  # the algorithm's; it is the graph's too, except on a file that holds one graph

    @cached_property
    def id(self) -> str:
        return short_id(self.graph.id, self.variant.id, self.seed)

    @property
    def ingredients(self) -> tuple[Ingredient, ...]:
        return self.variant.ingredient, *self.graph.ingredients

    @property
    def series(self) -> tuple[object, ...]:
        """Shared by the trials that differ only in size and seed."""
        return *self.graph.series, self.variant.id
