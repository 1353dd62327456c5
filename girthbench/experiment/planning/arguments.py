"""Built-in plugins check their own arguments when called. Have them do so before a run, and search nothing.

A user's plugin is never called here: it might crash, or never return.
"""

import warnings
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import NoReturn

from girthbench.discovery import find_algorithm, find_family, find_plugin
from girthbench.errors import InputError, Skip
from girthbench.experiment.responder import build_graph
from girthbench.generation import planned_size
from girthbench.graph import Graph
from girthbench.plugins import is_built_in
from girthbench.solve import plugin_arguments
from girthbench.store.ids import GraphSpec, Variant, parameters_in
from girthbench.support.limits import DEFAULT_EPSILON

_FEW_EDGES = 1000
_MOST_EDGES = 100_000


class _GraphWasRead(BaseException):
    """The algorithm has accepted its arguments, and is about to search."""


class _UnreadableGraph(Graph):
    def __getattribute__(self, name: str) -> NoReturn:
        raise _GraphWasRead


def check_variants(variants: Iterable[Variant]) -> None:
    """Call each built-in algorithm, and stop it when it first looks at its graph."""
    for name, params in dict.fromkeys((variant.algorithm, variant.params) for variant in variants):
        plugin = find_algorithm(name)
        if params and is_built_in(plugin):
            arguments = plugin_arguments(plugin, parameters_in(params), DEFAULT_EPSILON, 0)
            with suppress(_GraphWasRead, Skip):
                plugin.function(object.__new__(_UnreadableGraph), **arguments)


def check_graphs(specs: Iterable[GraphSpec]) -> None:
    """Build a small graph of each series whose family and weight model are built in."""
    for spec in {spec.series: spec for spec in specs if not spec.is_file}.values():
        if all(is_built_in(find_plugin(*ingredient)) for ingredient in spec.ingredients):
            n, m = _small_size(spec)
            if m <= _MOST_EDGES:
                with suppress(Skip), warnings.catch_warnings(action="ignore"):
                    build_graph(replace(spec, size=n))


def _small_size(spec: GraphSpec) -> tuple[int, int]:
    """The vertices and edges of a graph of this series with few edges, or as few as its parameters allow."""
    family, parameters = find_family(spec.family), parameters_in(spec.family_params)
    asked = spec.size or 0
    n, m = planned_size(family, asked, parameters)
    with suppress(InputError):
        while asked and (m or n) > _FEW_EDGES:
            asked //= 2
            n, m = planned_size(family, asked, parameters)
    return n, m or n
