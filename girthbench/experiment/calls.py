"""Inside a worker: call an algorithm, and take its time and memory with those of its child processes."""

import random
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from girthbench.discovery import find_algorithm
from girthbench.graph import Graph
from girthbench.isolation.protocol import Limits
from girthbench.plugins import Algorithm, ProgramRun, is_built_in
from girthbench.programs.exchange import GraphFile
from girthbench.solve import (
    Result,
    Timed,
    plugin_arguments,
    prepare_input,
    run_timed,
    verify_answer,
)
from girthbench.store.ids import Variant, parameters_in
from girthbench.support.limits import DEFAULT_EPSILON
from girthbench.support.stopwatch import Stopwatch
from girthbench.support.waiting import Accounts, is_disturbed

if TYPE_CHECKING:
    from girthbench.isolation.meter import Meter

_ENOUGH_SECONDS = 0.1  # of repeating a trial
_LONG_CALL_SECONDS = 10.0  # a call this long is kept even if it was the first, or disturbed
_MOST_RETIMINGS = 3
_MOST_WARM_UPS = 2  # a plugin may compile on every call


class Search(NamedTuple):
    """A variant that is ready to be called on one graph."""

    variant: Variant
    plugin: Algorithm
    arguments: dict[str, Any]
    graph: Graph
    seed: int
    limits: Limits

    @classmethod
    def of(cls, variant: Variant, graph: Graph, seed: int, limits: Limits) -> "Search":
        plugin, parameters = find_algorithm(variant.algorithm), parameters_in(variant.params)
        arguments = plugin_arguments(plugin, parameters, variant.epsilon or DEFAULT_EPSILON, seed)
        return cls(variant, plugin, arguments, graph, seed, limits)

    @property
    def is_program(self) -> bool:
        return self.plugin.prepare is GraphFile


class Call(NamedTuple):
    """One call of an algorithm."""

    timed: Timed
    convert_seconds: float  # what the algorithm needed before its clock started
    elapsed: float  # with all that surrounds the call
    used_children: bool
    disturbed: bool | None  # whether it waited for a processor; None if the system does not tell


class Caller:
    """Calls algorithms in a worker, and remembers which are warm and which start processes."""

    def __init__(self, meter: "Meter") -> None:
        self._meter = meter
        self._warm: set[Variant] = set()
        self._with_children: set[Variant] = set()
        self._file: GraphFile | None = None  # shared by all executables

    def forget_graph(self) -> None:
        self._file = None

    def first_warm_call(self, search: Search) -> tuple[Call, int]:
        """The first call that paid for no warm-up, and its peak memory in bytes."""
        if search.is_program:
            # Each run of a program is a new process, which holds its own copy of the graph.
            self._write_file(search)
            self._meter.start(0)
            call = self._call_program(search)
            return call, max(call.timed.answer.peak_bytes, self._meter.childrens_peak_bytes())
        variant = search.variant
        for _ in range(_MOST_WARM_UPS + 1):
            watched, modules = variant in self._with_children, len(sys.modules)
            self._meter.start(size_in_bytes(search.graph), watched)
            call = self._call_function(search)
            was_warm = variant in self._warm and not call.timed.compiled and len(sys.modules) == modules
            self._warm.add(variant)
            if call.used_children:
                self._with_children.add(variant)
            if (was_warm and (watched or not call.used_children)) or call.timed.seconds > _LONG_CALL_SECONDS:
                break
        peak = self._meter.peak_bytes()
        return call, peak + (self._meter.childrens_peak_bytes() if variant in self._with_children else 0)

    def verify(self, search: Search, call: Call) -> Result:
        self._meter.lap()
        with self._untimed("witness", search) if search.plugin.witness else nullcontext():
            return verify_answer(search.plugin, search.graph, call.timed)

    def repeat(self, search: Search, first: Call, most: int) -> list[Call]:
        """The calls whose times count: up to `most` undisturbed ones, or else the least disturbed.

        A disturbed call is made again a few times, unless it is long, or the next might pass the limit.
        """
        call_again = self._call_program if search.is_program else self._call_function
        calm: list[Call] = []
        disturbed: list[Call] = []
        call = first
        while True:
            (disturbed if call.disturbed else calm).append(call)
            has_enough = len(calm) >= most or sum(each.elapsed for each in calm) >= _ENOUGH_SECONDS
            is_long = call.elapsed > _LONG_CALL_SECONDS or call.timed.seconds > search.limits.seconds / 2
            if has_enough or len(disturbed) > _MOST_RETIMINGS or (call.disturbed and is_long):
                return calm or [min(disturbed, key=lambda each: each.timed.seconds)]
            call = call_again(search)

    def _call_function(self, search: Search) -> Call:
        plugin, began = search.plugin, time.perf_counter()
        # A new object and a new conversion each time: a plugin may use up what it is given, or remember it.
        with self._untimed("prepare", search) if plugin.prepare else nullcontext(), Stopwatch() as converting:
            subject = prepare_input(plugin, replace(search.graph, labels=None, known_girth=None))
        if not is_built_in(plugin):
            seed_global_generators(search.seed)
        before = self._meter.childrens_cpu_seconds()
        self._meter.lap()
        accounts = Accounts.now()
        timed = run_timed(plugin, subject, search.arguments)
        childrens = max(self._meter.childrens_cpu_seconds() - before, 0.0)
        timed = timed._replace(cpu_seconds=timed.cpu_seconds + childrens)
        waited = accounts.waited_since(timed.seconds, timed.cpu_seconds)
        disturbed = None if waited is None else is_disturbed(timed.seconds, waited)
        convert_seconds = converting.seconds if plugin.prepare else 0.0
        return Call(timed, convert_seconds, time.perf_counter() - began, childrens > 0, disturbed)

    def _call_program(self, search: Search) -> Call:
        began = time.perf_counter()
        self._meter.lap()
        timed = run_timed(search.plugin, self._write_file(search), search.arguments)
        ran: ProgramRun = timed.answer
        unclocked = max(ran.wall_seconds - timed.seconds, 0.0)
        return Call(timed, unclocked, time.perf_counter() - began, True, ran.disturbed)

    @contextmanager
    def _untimed(self, phase: str, search: Search) -> Iterator[None]:
        """Give a part of the plugin other than its search a limit of its own."""
        self._meter.enter(search.limits.for_untimed(phase, search.graph.n + search.graph.m))
        yield
        self._meter.enter(search.limits)  # not after an exception, which is put down to this phase

    def _write_file(self, search: Search) -> GraphFile:
        """The graph's file, which is written again only if a program has changed it."""
        plugin, graph = search.plugin, search.graph
        if self._file is None or not self._file.is_intact or (graph.directed and not plugin.directed):
            with self._meter.pause():
                self._file = prepare_input(plugin, graph)  # raises Skip if the graph is not for this plugin
        assert self._file
        return self._file


def seed_global_generators(seed: int) -> None:
    """Plugins that use `random` or `np.random` directly are then reproducible too."""
    random.seed(seed)
    np.random.seed(seed)


def size_in_bytes(graph: Graph) -> int:
    return sum(array.nbytes for array in (*graph.by_vertex, *graph.by_weight[1:]))
