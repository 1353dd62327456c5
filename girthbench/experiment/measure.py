"""Measure one trial: call the algorithm, check its cycle, time it, and judge it by the girth."""

import hashlib
import math
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from girthbench.experiment.calls import Call, Caller, Search
from girthbench.graph import Graph
from girthbench.isolation.protocol import Limits
from girthbench.plugins import Algorithm, ProgramRun
from girthbench.solve import Result
from girthbench.store.ids import Variant, parameters_in
from girthbench.store.jsonl import Record
from girthbench.support.limits import DEFAULT_EPSILON
from girthbench.verify import breaks_guarantee, ratio, rounding_slack

ORACLE = "exact"  # the algorithm that gives the girth


class Solve(NamedTuple):
    """The request for one trial on the graph that the worker holds."""

    variant: Variant
    seed: int
    girth: float | None
    repeats: int
    limits: Limits


def measure_trial(request: Solve, graph: Graph, caller: Caller) -> Record:
    """The trial's record for the log. Whatever the plugin raises is passed on."""
    limits = request.limits
    search = Search.of(request.variant, graph, request.seed, limits)
    first, peak_bytes = caller.first_warm_call(search)
    if peak_bytes > limits.memory_mb * 10**6:
        return limits.out_of_memory()
    if first.timed.seconds > limits.seconds:
        return limits.timed_out() | {"disturbed": first.disturbed}
    result = caller.verify(search, first)
    calls = caller.repeat(search, first, request.repeats)
    return {
        **verdict_fields(graph, result, request.girth),
        **answer_fields(search, result),
        **_time_fields(calls),
        "peak_mb": round(peak_bytes / 10**6, 2),
    }


def verdict_fields(graph: Graph, result: Result, girth: float | None) -> Record:
    """The ratio, and a status and a message if the answer and the girth do not go together."""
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


def answer_fields(search: Search, result: Result) -> Record:
    """What the algorithm returned, and what it declared for this graph."""
    plugin, graph, parameters = search.plugin, search.graph, parameters_in(search.variant.params)
    # The plan may have expected integer weights, on which epsilon would not have mattered.
    unplanned_epsilon = search.variant.epsilon is None and plugin.uses_epsilon(graph.integer, parameters)
    return {
        "epsilon": DEFAULT_EPSILON if unplanned_epsilon else None,
        "weight": result.weight,
        "cycle": hashlib.sha256(np.array(result.cycle, "<i8").tobytes()).hexdigest()[:8],
        "guarantee": result.guarantee,
        "work": result.work,
        "bound": declared_cost(plugin, graph.n, graph.m, parameters),
        "details": {name: _plain_number(value) for name, value in result.details.items()} or None,
    }


def _time_fields(calls: list[Call]) -> Record:
    """The times of the median call."""
    call = sorted(calls, key=lambda call: call.timed.seconds)[(len(calls) - 1) // 2]
    answer = call.timed.answer
    return {
        "seconds": round_seconds(call.timed.seconds),
        "cpu_seconds": round_seconds(call.timed.cpu_seconds),
        "convert_seconds": round_seconds(call.convert_seconds) or None,
        "clock": "program" if isinstance(answer, ProgramRun) and answer.own_clock else None,
        "repeats": len(calls),
        "disturbed": call.disturbed,
    }


def declared_cost(plugin: Algorithm, n: int, m: int, parameters: Record) -> float | None:
    """A formula that fails at some size, as log 0 does, is no reason to fail the trial."""
    with suppress(Exception):
        cost = plugin.bound(n, m, parameters)
        if cost is not None and 0 <= cost < math.inf:
            return float(f"{cost:.6g}")
    return None


def _why_a_cycle_exists(graph: Graph) -> str | None:
    """A proof that needs no search, if there is one."""
    if not graph.directed:
        return "with m >= n" if graph.m >= graph.n > 0 else None
    return "with an arc leaving every vertex" if graph.n and np.diff(graph.by_vertex.start).all() else None


def _plain_number(number: Any) -> int | float:
    return int(number) if isinstance(number, int) else float(number)


def round_seconds(seconds: float) -> float:
    return float(f"{seconds:.4g}")
