"""Inside a worker: hold one graph, answer the driver's requests about it, and give each failure a status."""

import math
import warnings
import zlib
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from subprocess import CalledProcessError
from typing import TYPE_CHECKING, NamedTuple

from girthbench.discovery import find_algorithm
from girthbench.errors import GraphWarning, InvalidCycleError, ProgramError, Skip
from girthbench.experiment.calls import Caller, seed_global_generators, size_in_bytes
from girthbench.experiment.measure import ORACLE, Solve, measure_trial, round_seconds
from girthbench.generation import generate_graph
from girthbench.graph import Graph
from girthbench.isolation.protocol import Limits, Reply
from girthbench.plugins import is_built_in
from girthbench.solve import shortest_cycle
from girthbench.store.ids import OWN_WEIGHTS, GraphSpec, parameters_in
from girthbench.support.checks import number_between
from girthbench.support.failures import describe_failure, whole_traceback

if TYPE_CHECKING:
    from girthbench.isolation.meter import Meter

_LONGEST_MESSAGE = 1000


class Build(NamedTuple):
    """Make this graph the one that later requests are about."""

    spec: GraphSpec
    path: Path | None
    limits: Limits
    hash: str | None = None  # of its edges, if it has been built before


class FindGirth(NamedTuple):
    """Give the graph's exact girth."""


class Save(NamedTuple):
    """Write the graph to a file."""

    path: Path


Request = Build | FindGirth | Solve | Save


class Responder:
    """The function with which a worker answers the requests of an experiment."""

    def __init__(self, meter: "Meter") -> None:
        self._meter = meter
        self._caller = Caller(meter)
        # A new process's first build takes several times as long, which would show in `prepare_seconds`.
        self._graph = Graph.from_edges([0, 1, 2], [1, 2, 0], [1, 2, 3])

    def __call__(self, request: Request) -> Reply:
        if not isinstance(request, Solve) or is_built_in(find_algorithm(request.variant.algorithm)):
            return self._answer(request)
        # The arrays are read-only, but C code can write anywhere.
        before = _checksum(self._graph)
        reply = self._answer(request)
        if _checksum(self._graph) != before:
            return {"status": "error", "message": "the algorithm altered the graph", "replace_worker": True}
        return reply

    def _answer(self, request: Request) -> Reply:
        try:
            match request:
                case Build():
                    reply = self._build(request)
                case FindGirth():
                    reply = self._find_girth()
                case Solve():
                    reply = measure_trial(request, self._graph, self._caller)
                case Save():
                    reply = self._save(request.path)
        except BaseException as error:  # a plugin may call sys.exit
            return failure_reply(error)
        return {"status": "ok"} | reply

    def _build(self, request: Build) -> Reply:
        vars(self).pop("_graph", None)  # so that two large graphs are never held at once
        self._caller.forget_graph()
        self._meter.start(0)
        graph = self._graph = build_for_trial(request.spec, request.path)
        return {
            "n": graph.n,
            "m": graph.m,
            "hash": graph.digest(),
            "prepare_seconds": round_seconds(graph.prepare_seconds),
            "known_girth": graph.known_girth,
            "notes": graph.notes,
        }

    def _find_girth(self) -> Reply:
        self._meter.start(size_in_bytes(self._graph))
        return {"girth": shortest_cycle(self._graph, ORACLE).weight}

    def _save(self, path: Path) -> Reply:
        from girthbench.formats import write_graph

        self._meter.start(0)
        write_graph(self._graph, path)
        return {}


def build_for_trial(spec: GraphSpec, path: Path | None) -> Graph:
    """Build the graph, the same each time even if its family draws from the global generators."""
    seed_global_generators(spec.seed)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", GraphWarning)  # the driver tells the notes, once
        graph = build_graph(spec, path)
    if graph.known_girth is not None:
        number_between("the declared girth", graph.known_girth, 0, math.inf)
    return graph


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


def failure_reply(error: BaseException) -> Reply:
    """The status and the message for an exception."""
    if isinstance(error, Skip):
        return {"status": "skipped", "message": str(error)[:_LONGEST_MESSAGE]}
    if isinstance(error, InvalidCycleError):
        return {"status": "invalid", "message": str(error)}
    if isinstance(error, ProgramError):
        facts = {"exit_code": error.exit_code, "traceback": error.error_output or None}
        return {"status": "error", "message": str(error), **facts}
    message = describe_failure(error, with_folder=False)[:_LONGEST_MESSAGE]
    reply: Reply = {"status": "error", "message": message, "traceback": whole_traceback(error)}
    if isinstance(error, CalledProcessError):
        reply["exit_code"] = error.returncode
    if isinstance(error, MemoryError):
        reply |= {"status": "memory", "replace_worker": True}
    return reply


def _checksum(graph: Graph) -> int:
    arrays = (*graph.by_vertex, *graph.by_weight)
    return hash(tuple((array.shape, array.dtype, zlib.crc32(array.data)) for array in arrays))
