"""Make a find small and its weights round, while it still shows what it showed."""

import math
import time
from collections.abc import Iterator

from girthbench.hunt.search import Find, Judge
from girthbench.hunt.sketch import Sketch

# How much of the ratio a simpler graph may give up.
_TOLERANCE = 0.002
_SECONDS = 30


def shrink(judge: Judge, find: Find) -> Find:
    least = find.score * (1 - _TOLERANCE) if find.score > 1 + _TOLERANCE else find.score
    status, deadline = find.verdict.status, time.monotonic() + _SECONDS
    while True:
        for sketch in _simpler_sketches(find.sketch):
            if time.monotonic() > deadline:
                return find
            attempt = Find(sketch, judge(sketch))
            if attempt.verdict.status == status and attempt.score >= least:
                find = attempt
                break
        else:
            return find


def _simpler_sketches(sketch: Sketch) -> Iterator[Sketch]:
    yield from map(sketch.without_vertex, range(sketch.n))
    yield from map(sketch.without_edge, sketch.weights)
    for edge, weight in sketch.weights.items():
        yield sketch.contract(edge)
        for other in sketch.weights:
            if other != edge and set(other) & set(edge):
                yield sketch.with_weights({other: sketch.weights[other] + weight}).contract(edge)
    complexity = _complexity(sketch)
    yield from (rounder for rounder in _rounder_sketches(sketch) if _complexity(rounder) < complexity)


def _rounder_sketches(sketch: Sketch) -> Iterator[Sketch]:
    weights = sketch.weights
    yield sketch.with_weights(dict.fromkeys(weights, 1))
    for digits in (1, 2, 3):
        yield sketch.with_weights({edge: _round(weight, digits) for edge, weight in weights.items()})
    for value in sorted(set(weights.values())):
        for rounder in _round_values_near(value):
            yield sketch.with_weights({edge: rounder for edge in weights if weights[edge] == value})
    for edge, weight in weights.items():
        for rounder in (*_round_values_near(weight), *sorted(set(weights.values()))):
            yield sketch.with_weights({edge: rounder})


def _round_values_near(value: float) -> list[float]:
    if not value:
        return []
    near = [1.0]
    for digits in range(1, 7):
        unit = 10.0 ** (math.floor(math.log10(value)) - digits + 1)
        near += [_round(unit * toward(value / unit), digits) for toward in (math.floor, math.ceil)]
    return near


def _round(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def _complexity(sketch: Sketch) -> tuple[int, int, int]:
    """Significant digits in all, then different values, then weights other than 1."""
    values = sketch.weights.values()
    digits = sum(next(d for d in range(1, 18) if _round(value, d) == value) for value in values)
    return digits, len(set(values)), sum(value != 1 for value in values)
