"""The graphs on which girth algorithms tend to go wrong. The contract test and every hunt start with them."""

import itertools
from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from girthbench.hunt.sketch import Pair, Sketch, edges_of, orient, pair

WEIGHT_KINDS: dict[str, Callable[[Random], float]] = {
    "unit": lambda rng: 1,
    "ties": lambda rng: rng.randint(1, 3),
    "integers": lambda rng: rng.randint(1, 1000),
    "narrow": lambda rng: rng.randint(75, 100),
    "light or heavy": lambda rng: rng.choice((1, 2, 50, 100)),
    "some zeros": lambda rng: rng.choice((0, 1, 2, 5, 9, 20)),
    "many zeros": lambda rng: rng.choice((0, 0, 0.25, 7)),
    "reals": lambda rng: rng.uniform(0, 10),
    "decimal ties": lambda rng: rng.choice((0.1, 0.2, 0.3)),
    "girth below 1": lambda rng: rng.uniform(0.5, 1) * 1e-7,
    "1e-12 to 1e12": lambda rng: 10 ** rng.uniform(-12, 12),
    "sums just under 2^53": lambda rng: 2**48 + rng.randint(0, 3),
    "sums past 2^53": lambda rng: 2**53 - rng.randint(0, 3),
}


def edge_cases() -> Iterator[Sketch]:
    for n in range(4):
        yield Sketch(n, {})
    yield Sketch(2, {(0, 1): 1})
    yield Sketch(5, {(0, 1): 0, (1, 2): 0, (1, 3): 2.5})
    for weights in ((1, 1, 1), (0, 0, 0), (0, 0, 5), (0, 2, 3), (1, 1, 1000), (1e-9,) * 3, (1e-12, 1, 1e12)):
        yield Sketch(3, _cycle([0, 1, 2], *weights))
    # The lightest cycle is not the one of fewest edges.
    yield Sketch(4, _cycle([0, 1, 2, 3], 1) | {(0, 2): 1000})
    # It lies in a later component, among isolated vertices.
    yield Sketch(9, _cycle([1, 2, 3], 1000) | _cycle([5, 6, 7], 1))
    # It hangs behind an edge so heavy that distances cannot tell its weight.
    yield Sketch(7, _cycle([0, 1, 2], 1e-3) | {(2, 3): 1e12} | _cycle([3, 4, 5, 6], 1e-12))
    # From each of its vertices, a search meets a longer cycle first.
    squares = [_cycle([corner, *range(3 * corner + 3, 3 * corner + 6)], 1) for corner in range(3)]
    hidden = {edge: weight for square in squares for edge, weight in square.items()}
    yield Sketch(12, hidden | _cycle([0, 1, 2], 1))
    yield Sketch(30, _cycle(list(range(30)), 7))
    yield Sketch(8, dict.fromkeys(itertools.combinations(range(8), 2), 1))


def directed_edge_cases() -> Iterator[Sketch]:
    cycle = partial(_cycle, directed=True)
    for sketch in edge_cases():
        # With every arc leading to a higher number there is no cycle; with both arcs, each edge is one.
        yield sketch._replace(directed=True)
        yield Sketch(sketch.n, sketch.weights | {(v, u): w for (u, v), w in sketch.weights.items()}, True)
    for weights in ((1,), (0,), (0, 0, 5), (1e-12, 1, 1e12)):
        yield Sketch(3, cycle([2, 1, 0], *weights), True)
    # Two opposite arcs are a cycle, but not the lightest.
    yield Sketch(4, cycle([0, 1, 2, 3], 1) | {(1, 0): 1000}, True)
    # The lightest cycle lies in a strong component that no other reaches, and then in one that reaches none.
    for bridge in ((5, 1), (1, 5)):
        yield Sketch(9, cycle([1, 2, 3], 1000) | cycle([5, 6, 7], 1) | {bridge: 0}, True)
    yield Sketch(30, cycle(list(range(30)), 7), True)


def random_case(rng: Random, most_vertices: int = 14, directed: bool = False) -> Sketch:
    """Anything from an empty graph or a forest to a complete one, with one kind of weights."""
    n = rng.randint(0, most_vertices)
    pairs = list(itertools.combinations(range(n), 2))
    shape = rng.random()
    if shape < 0.35:  # a tree with a few chords: long cycles and chains
        names = rng.sample(range(n), n)
        chosen = [pair(names[v], names[rng.randint(max(0, v - 3), v - 1)]) for v in range(1, n)]
        chosen += rng.sample(pairs, min(len(pairs), rng.randint(0, 3)))
    else:
        chosen = rng.sample(pairs, min(len(pairs), rng.randint(0, 2 * n if shape < 0.85 else n * n // 2)))
    draw = rng.choice(list(WEIGHT_KINDS.values()))
    if directed:
        chosen = list(orient(Sketch(n, dict.fromkeys(chosen, 1)), rng, rng.choice((0, 0, 0.1, 0.5))).weights)
    return Sketch(n, {edge: draw(rng) for edge in chosen}, directed)


def _cycle(vertices: list[int], *weights: float, directed: bool = False) -> dict[Pair, float]:
    return dict(zip(edges_of(vertices, directed), itertools.cycle(weights), strict=False))
