"""A small graph as plain data, cheap to edit and to send to another process."""

from random import Random
from typing import NamedTuple

import numpy as np

from girthbench.graph import Graph, trusted_graph

Pair = tuple[int, int]


class Sketch(NamedTuple):
    """A graph as a dict of its edges. Each edit returns a new sketch."""

    n: int
    weights: dict[Pair, float]  # keyed by (u, v), with u < v unless it is directed
    directed: bool = False

    def graph(self) -> Graph:
        ends = np.array(list(self.weights), np.int32).reshape(-1, 2)
        weights = np.array(list(self.weights.values()), float)
        return trusted_graph(self.n, ends[:, 0], ends[:, 1], weights, directed=self.directed)

    def edge(self, u: int, v: int) -> Pair:
        """The key of the edge from u to v."""
        return (u, v) if self.directed else pair(u, v)

    def rename(self, names: list[int]) -> "Sketch":
        """Vertex v becomes `names[v]`. Vertices given one name merge, keeping the lighter of two edges."""
        weights: dict[Pair, float] = {}
        for (u, v), weight in self.weights.items():
            if names[u] != names[v]:
                edge = self.edge(names[u], names[v])
                weights[edge] = min(weight, weights.get(edge, weight))
        return Sketch(max(names, default=-1) + 1, weights, self.directed)

    def without_vertex(self, gone: int) -> "Sketch":
        names = self._names_without(gone)
        kept = {(names[u], names[v]): w for (u, v), w in self.weights.items() if gone not in (u, v)}
        return Sketch(self.n - 1, kept, self.directed)

    def without_edge(self, gone: Pair) -> "Sketch":
        return self._replace(weights={edge: weight for edge, weight in self.weights.items() if edge != gone})

    def contract(self, edge: Pair) -> "Sketch":
        kept, gone = sorted(edge)
        names = self._names_without(gone)
        names[gone] = kept
        return self.rename(names)

    def with_weights(self, changes: dict[Pair, float]) -> "Sketch":
        return self._replace(weights=self.weights | changes)

    def _names_without(self, gone: int) -> list[int]:
        """The vertices after `gone` move down by one."""
        return [*range(gone + 1), *range(gone, self.n - 1)]


def pair(u: int, v: int) -> Pair:
    return (u, v) if u < v else (v, u)


def edges_of(cycle: list[int], directed: bool = False) -> list[Pair]:
    steps = zip(cycle, cycle[1:] + cycle[:1], strict=True)
    return list(steps) if directed else [pair(u, v) for u, v in steps]


def orient(sketch: Sketch, rng: Random, both_ways: float) -> Sketch:
    """Give each edge a random direction, or with the chance `both_ways` an arc in each."""
    arcs = {}
    for (u, v), weight in sketch.weights.items():
        both = [(u, v), (v, u)]
        arcs.update(dict.fromkeys(both if rng.random() < both_ways else [rng.choice(both)], weight))
    return Sketch(sketch.n, arcs, directed=True)
