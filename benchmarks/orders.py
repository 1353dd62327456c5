"""`exact` over `textbook`, in work and in time, on sparse graphs that could mislead an order of sources.

python -m benchmarks.orders [--graphs COUNT]
"""

import argparse
import time
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

import girthbench as gb
from girthbench.discovery import find_algorithm
from girthbench.support.progress import listening
from girthbench.verify import edge_weights, total_weight

from .sparse_graphs import combs, composed, detour_ring, split_ladder


class Cost(NamedTuple):
    work: float
    seconds: float


class _SlowerError(Exception):
    """`textbook` has already taken longer than `exact`."""


def cost_of(name: str, graph: gb.Graph, most_seconds: float = np.inf) -> tuple[Cost, float]:
    """The least processor time of up to five searches, with their work, and the weight of their cycle."""

    def stop_if_slow(done: int, total: int) -> None:
        if done < total and time.process_time() - began > most_seconds:
            raise _SlowerError

    search, times = find_algorithm(name).function, list[float]()
    while len(times) < 5 and sum(times) < 0.2:
        began = time.process_time()
        with listening(stop_if_slow):
            found = search(graph)
        times.append(time.process_time() - began)
    return Cost(found.work, min(times)), total_weight(edge_weights(graph, found.cycle))


def exact_over_textbook(graph: gb.Graph, to_the_end: bool) -> Cost | None:
    """None if `textbook` was stopped, at three times the time of `exact`."""
    ours, weight = cost_of("exact", graph)
    try:
        theirs, expected = cost_of("textbook", graph, np.inf if to_the_end else 3 * ours.seconds)
    except _SlowerError:
        return None
    assert weight == expected or abs(weight - expected) <= 1e-14 * expected
    return Cost(ours.work / theirs.work, ours.seconds / theirs.seconds)


def named_graphs() -> Iterator[tuple[str, gb.Graph]]:
    for shape, n in ((combs, 32_000), (split_ladder, 32_000), (detour_ring, 60_000)):
        yield shape.__name__, shape(n).graph(shape is detour_ring)
        yield f"{shape.__name__}, shuffled", shape(n).graph(shape is detour_ring, np.random.default_rng(0))
    yield "twin_trees", gb.generate("twin_trees", 32_768)
    yield "narrow layered_ring", gb.generate("layered_ring", 10_000, "narrow")


def compare_composed(count: int, directed: bool) -> None:
    ratios = {seed: exact_over_textbook(composed(seed, directed), to_the_end=False) for seed in range(count)}
    finished = {seed: ratio for seed, ratio in ratios.items() if ratio}
    print(f"{count} composed graphs, directed={directed}; textbook was stopped on {count - len(finished)}")
    for column, measure in enumerate(Cost._fields):
        worst = sorted(((ratio[column], seed) for seed, ratio in finished.items()), reverse=True)
        over = sum(ratio > 3 for ratio, _ in worst)
        listed = ", ".join(f"{ratio:.2f} (seed {seed})" for ratio, seed in worst[:8])
        print(
            f"  {measure}: median {worst[len(worst) // 2][0]:.2f}, {over} over 3, worst {listed}", flush=True
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=int, default=1500, help="how many to compose of each direction")
    count = parser.parse_args().graphs
    for title, graph in named_graphs():
        cost_of("exact", graph)  # so that nothing is compiled in a timed search
        ratio = exact_over_textbook(graph, to_the_end=True)
        assert ratio
        print(f"{title:<26}n = {graph.n:<8}work {ratio.work:.3f}  time {ratio.seconds:.3f}", flush=True)
    for directed in (False, True):
        compare_composed(count, directed)
