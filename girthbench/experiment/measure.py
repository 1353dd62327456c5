"""Inside a worker: hold one graph, and time and judge algorithms on it."""

import hashlib
import math
import re
import warnings
import zlib
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from statistics import median_low
from typing import TYPE_CHECKING, Any

import numpy as np

from girthbench.discovery import describe_failure, find_algorithm
from girthbench.errors import GraphWarning, InvalidCycleError, Skip
from girthbench.experiment.calls import Caller, seed_global_generators, size_in_bytes
from girthbench.experiment.messages import ORACLE, Build, FindGirth, Request, Save, Solve
from girthbench.generation import generate_graph
from girthbench.graph import Graph
from girthbench.plugins import Algorithm, ProgramRun, is_built_in
from girthbench.programs.exchange import ProgramError
from girthbench.solve import (
    Result,
    plugin_arguments,
    shortest_cycle,
    verify_answer,
)
from girthbench.store.ids import OWN_WEIGHTS, GraphSpec, parameters_in
from girthbench.store.jsonl import Record
from girthbench.support.checks import number_between
from girthbench.support.limits import DEFAULT_EPSILON
from girthbench.verify import breaks_guarantee, ratio, rounding_slack

if TYPE_CHECKING:
    from girthbench.isolation.meter import Meter

_ENOUGH_SECONDS = 0.1  # of repeating a trial
_LONGEST_MESSAGE = 1000


class Measurer:
    """The function with which a worker answers the requests of an experiment."""

    graph: Graph

    def __init__(self, meter: "Meter", plugin_folders: list[Path]) -> None:
        self._meter = meter
        self._plugin_folders = plugin_folders
        self._caller = Caller(meter)
        self._checksum: int | None = None
        # A new process's first build takes several times as long, which would show in `prepare_seconds`.
        Graph.from_edges([0, 1, 2], [1, 2, 0], [1, 2, 3])

    def __call__(self, request: Request) -> Record:
        reply = self._answer(request)
        # The arrays are read-only, but C code can write anywhere.
        if (
            isinstance(request, Solve)
            and self._checksum is not None
            and self._checksum != _checksum(self.graph)
        ):
            return {"status": "error", "message": "the algorithm altered the graph", "spoilt": True}
        return reply

    def _answer(self, request: Request) -> Record:
        try:
            return {"status": "ok"} | self._carry_out(request)
        except Skip as reason:
            return {"status": "skipped", "message": str(reason)[:_LONGEST_MESSAGE]}
        except InvalidCycleError as fault:
            return {"status": "invalid", "message": str(fault)}
        except ProgramError as fault:
            return {"status": "error", "message": str(fault)}
        except MemoryError as error:
            return {"status": "memory", "message": self._describe(error), "spoilt": True}
        except BaseException as error:  # a plugin may call sys.exit
            return {"status": "error", "message": self._describe(error)}

    def _carry_out(self, request: Request) -> Record:
        match request:
            case Build():
                return self._build(request)
            case FindGirth():
                self._meter.start(size_in_bytes(self.graph))
                return {"girth": shortest_cycle(self.graph, ORACLE).weight}
            case Solve():
                return self._solve(request)
            case Save():
                return self._save(request.path)

    def _build(self, request: Build) -> Record:
        with suppress(AttributeError):
            del self.graph
        self._caller.forget_graph()
        self._meter.start(0)
        seed_global_generators(request.spec.seed)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", GraphWarning)  # the driver tells the notes, once
            graph = self.graph = build_graph(*request)
        if graph.known_girth is not None:
            number_between("the declared girth", graph.known_girth, 0, math.inf)
        return {
            "n": graph.n,
            "m": graph.m,
            "hash": graph.digest(),
            "prepare_seconds": _round_seconds(graph.prepare_seconds),
            "known_girth": graph.known_girth,
            "notes": graph.notes,
        }

    def _save(self, path: Path) -> Record:
        from girthbench.formats import write_graph

        self._meter.start(0)
        write_graph(self.graph, path)
        return {}

    def _solve(self, request: Solve) -> Record:
        variant, graph = request.variant, self.graph
        plugin, parameters = find_algorithm(variant.algorithm), parameters_in(variant.params)
        self._checksum = None if is_built_in(plugin) else _checksum(graph)
        arguments = plugin_arguments(plugin, parameters, variant.epsilon or DEFAULT_EPSILON, request.seed)
        call = partial(self._caller.call, plugin, graph, arguments, request.seed)
        first, peak = self._caller.measure_warm_call(variant, plugin, graph, call)
        if peak > request.limits.memory_mb * 10**6:
            return request.limits.out_of_memory()
        if first.timed.seconds > request.limits.seconds:
            return request.limits.timed_out()
        self._meter.lap()
        result = verify_answer(plugin, graph, first.timed)

        times, spent = [first.times], first.elapsed
        while len(times) < request.repeats and spent < _ENOUGH_SECONDS:
            again = call()
            times.append(again.times)
            spent += again.elapsed
        seconds, cpu_seconds, convert_seconds = median_low(times)
        # The plan may have expected integer weights, on which epsilon would not have mattered.
        unplanned_epsilon = variant.epsilon is None and plugin.uses_epsilon(graph.integer, parameters)
        answer = first.timed.answer
        return _verdict(graph, result, request.girth) | {
            "epsilon": DEFAULT_EPSILON if unplanned_epsilon else None,
            "weight": result.weight,
            "cycle": hashlib.sha256(np.array(result.cycle, "<i8").tobytes()).hexdigest()[:8],
            "guarantee": result.guarantee,
            "work": result.work,
            "bound": declared_cost(plugin, graph.n, graph.m, parameters),
            "seconds": _round_seconds(seconds),
            "cpu_seconds": _round_seconds(cpu_seconds),
            "convert_seconds": _round_seconds(convert_seconds) or None,
            "clock": "program" if isinstance(answer, ProgramRun) and answer.own_clock else None,
            "repeats": len(times),
            "peak_mb": round(peak / 10**6, 2),
            "details": {name: _plain_number(value) for name, value in result.details.items()} or None,
        }

    def _describe(self, error: BaseException) -> str:
        """The failure at the user's own line, without this machine's folders."""
        accounts = [(folder, describe_failure(error, folder)) for folder in self._plugin_folders]
        theirs = (text for folder, text in accounts if text.startswith(str(folder)))
        text = next(theirs, None) or describe_failure(error)
        return re.sub(r"^/.*?([^/]+, line \d+: )", r"\1", text)[:_LONGEST_MESSAGE]


def build_graph(spec: GraphSpec, path: Path | None = None) -> Graph:
    if path is not None:
        return _graphs_in(path, spec.family_params)[spec.seed]
    assert spec.size is not None
    weights = "unit" if spec.weights == OWN_WEIGHTS else spec.weights
    parameters = parameters_in(spec.family_params)
    directed = spec.directed or None  # None leaves it to the family
    return generate_graph(
        spec.family, spec.size, weights, spec.M or 1, spec.seed, spec.zeros, parameters, directed
    )


@lru_cache(maxsize=1)
def _graphs_in(path: Path, options: str) -> list[Graph]:
    from girthbench.formats import read_graphs

    graphs = read_graphs(path, **parameters_in(options))
    return [replace(graph, labels=None) for graph in graphs]


def declared_cost(plugin: Algorithm, n: int, m: int, parameters: Record) -> float | None:
    """A formula that fails at some size, as log 0 does, is no reason to fail the trial."""
    with suppress(Exception):
        cost = plugin.bound(n, m, parameters)
        if cost is not None and 0 <= cost < math.inf:
            return float(f"{cost:.6g}")
    return None


def _verdict(graph: Graph, result: Result, girth: float | None) -> Record:
    weight, guarantee = result.weight, result.guarantee
    if girth is None:
        if math.isinf(weight) and (reason := _why_a_cycle_exists(graph)):
            return {"status": "violation", "message": f"found no cycle, but {reason} there is one"}
        return {}
    if weight < girth * (1 - rounding_slack(graph)):
        culprit = f"the algorithm {ORACLE}" if graph.known_girth is None else "the family"
        message = f"found a cycle of weight {weight!r}, so the girth {girth!r} given by {culprit} is wrong"
        return {"status": "error", "message": message, "refutes_girth": True}
    verdict: Record = {"ratio": ratio(weight, girth)}
    if breaks_guarantee(graph, weight, girth, guarantee):
        found = "no cycle" if math.isinf(weight) else f"weight {weight!r} with a guarantee of {guarantee:g}"
        verdict |= {"status": "violation", "message": f"found {found}, but the girth is {girth!r}"}
    return verdict


def _why_a_cycle_exists(graph: Graph) -> str | None:
    """A proof that needs no search, if there is one."""
    if not graph.directed:
        return "with m >= n" if graph.m >= graph.n > 0 else None
    return "with an arc leaving every vertex" if graph.n and np.diff(graph.by_vertex.start).all() else None


def _checksum(graph: Graph) -> int:
    arrays = (*graph.by_vertex, *graph.by_weight)
    return hash(tuple((array.shape, array.dtype, zlib.crc32(array.data)) for array in arrays))


def _plain_number(number: Any) -> int | float:
    return int(number) if isinstance(number, int) else float(number)


def _round_seconds(seconds: float) -> float:
    return float(f"{seconds:.4g}")
