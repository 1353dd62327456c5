"""The speed of the searches, each as a ratio within this run.

python benchmarks/search.py [SECTION ...] [--file GRAPH]
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import girthbench as gb
from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel

REPEATS = 5


def search(graph: gb.Graph, name: str, **options: Any) -> Callable[[], gb.Result]:
    return partial(gb.shortest_cycle, graph, name, **options)


def best_of(*searches: Callable[[], gb.Result]) -> list[gb.Result]:
    """The quickest run of each. They take turns, so that a slow spell of the machine hits all alike."""
    rounds: list[list[gb.Result]] = []
    deadline = time.perf_counter() + 2
    while len(rounds) < 2 or (len(rounds) < REPEATS and time.perf_counter() < deadline):
        rounds.append([run() for run in searches])
    return [min(results, key=lambda result: result.seconds) for results in zip(*rounds, strict=True)]


def row(what: str, baseline: float, ours: float, note: str = "") -> None:
    print(
        f"{what:<62}{1e3 * baseline:>10.2f} ms{1e3 * ours:>10.2f} ms{baseline / ours:>9.2f}x  {note}",
        flush=True,
    )


def exact_against(peer: str, title: str, graph: gb.Graph) -> float:
    theirs, ours = best_of(search(graph, peer), search(graph, "exact"))
    assert theirs.weight == ours.weight
    row(f"{peer} / exact: {title}", theirs.seconds, ours.seconds)
    return ours.seconds


def textbook(_: Path | None) -> None:
    for family, n in (("affine_plane", 5618), ("complete_bipartite", 1600)):
        exact_against("textbook", f"narrow {family} {n}", gb.generate(family, n, "narrow"))
    for family in ("grid", "gnm"):
        graph = gb.generate(family, 10**6, "uniform")
        seconds = exact_against("textbook", f"uniform {family} 10^6", graph)
        row(f"building / exact: uniform {family} 10^6", graph.prepare_seconds, seconds)


def igraph(file: Path | None) -> None:
    for family, n in (("grid", 90_000), ("affine_plane", 3362), ("complete_bipartite", 800), ("gnm", 10**5)):
        exact_against("igraph", f"unit {family} {n}", gb.generate(family, n, "unit"))
    if file:
        exact_against("igraph", file.name, gb.read_graph(file))


def sparse_shapes(n: int) -> dict[str, tuple[Array, Array]]:
    path = np.arange(n - 1)
    return {
        "ring": (np.arange(n), np.roll(np.arange(n), 1)),
        "ladder": (np.append(path[:-1], path[::2]), np.append(path[:-1] + 2, path[::2] + 1)),
        "tree": (path + 1, np.random.default_rng(0).integers(path + 1)),
        "star of triangles": (
            np.append(path, path[:-1:2]),
            np.append(np.full(n - 1, n - 1), path[:-1:2] + 1),
        ),
    }


def linear(_: Path | None) -> None:
    for shape in sparse_shapes(4):
        for weights, least in (("unit", 1000), ("narrow", 750), ("uniform", 1)):
            searches = []
            for n in (10**6, 10**5):
                u, v = sparse_shapes(n)[shape]
                values = np.random.default_rng(1).integers(least, 1001, len(u))
                searches.append(search(gb.Graph.from_edges(u, v, values), "exact"))
            large, small = best_of(*searches)
            work = f"work {(large.work or 0) / (small.work or 1):.1f}x"
            row(f"exact, 10^6 / 10^5: {weights} {shape}", large.seconds, small.seconds, work)


def threads(_: Path | None) -> None:
    graph = gb.generate("high_girth", 100_000, "narrow")
    one, two = best_of(*(search(graph, "exact", threads=count) for count in (1, 2)))
    assert one.cycle == two.cycle
    row(f"1 thread / 2: narrow high_girth {graph.n}", one.seconds, two.seconds)


def incumbent(_: Path | None) -> None:
    graph = gb.generate("affine_plane", 5618, "narrow")
    for name in ("lingas_lundell", "ducoffe_thm1"):
        slow, quick = best_of(*(search(graph, name, search=way) for way in ("bisect", "incumbent")))
        row(f"bisect / incumbent: {name}", slow.seconds, quick.seconds)


@kernel
def bare_breadth_first(lists: Adjacency, sources: int, seen: Array, queue: Array) -> int:
    entries = 0
    for source in range(sources):
        seen[source], queue[0], size, index = source, source, 1, 0
        while index < size:
            u = queue[at(index)]
            index += 1
            first, end = lists.start[at(u)], lists.start[at(u + 1)]
            entries += end - first
            for entry in range(first, end):
                v = lists.target[at(entry)]
                if seen[at(v)] != source:
                    seen[at(v)], queue[at(size)] = source, v
                    size += 1
    return entries


def hbd(_: Path | None) -> None:
    graph = gb.generate("affine_plane", 5618, "narrow")
    ours, bare = [], []
    for _repeat in range(5):
        result = gb.shortest_cycle(graph, "lingas_lundell")  # nothing but HBD calls
        ours.append(result.seconds / (result.work or 1))
        began = time.perf_counter()
        entries = bare_breadth_first(
            graph.by_weight, graph.n, np.full(graph.n, -1), np.empty(graph.n, np.int32)
        )
        bare.append((time.perf_counter() - began) / entries)
    row("HBD / bare search, for 10^6 entries", 1e6 * min(ours), 1e6 * min(bare))


def sublinear(_: Path | None) -> None:
    """Add edges too heavy to matter: the work stays the same, and so must the time."""
    n = 4000
    u, v, weights = gb.generate("complete", n, "narrow").edges()
    light = weights < 775
    whole = gb.Graph.from_edges(u, v, np.where(light, weights, 10**6))
    tenth = gb.Graph.from_edges(u[light], v[light], weights[light])
    for name in ("ducoffe_thm3", "ducoffe_thm3_randomized", "ducoffe_thm2"):
        large, small = best_of(search(whole, name), search(tenth, name))
        work = f"work {(large.work or 0) / (small.work or 1):.2f}x"
        row(f"m = {whole.m} / m = {tenth.m}: {name}", large.seconds, small.seconds, work)


def girth_by_merging(graph: gb.Graph) -> float:
    """A method that knows `blown_up_cycle`: merge equal neighbourhoods, and see that there is no triangle.

    Then a 4-cycle of the lightest edges is a lightest cycle.
    """
    (start, target, _), lists = graph.by_vertex, graph.by_weight
    parts: dict[bytes, int] = {}
    part = np.array([parts.setdefault(target[start[v] : start[v + 1]].tobytes(), v) for v in range(graph.n)])
    merged = [
        (v, u) for v in parts.values() for u in np.unique(part[target[start[v] : start[v + 1]]]) if v < u
    ]
    assert gb.shortest_cycle(merged).weight > 3
    lightest = np.flatnonzero(lists.weight == graph.min_weight)
    u, v = np.searchsorted(lists.start, lightest, "right") - 1, lists.target[lightest]
    assert gb.shortest_cycle(gb.Graph.from_edges(u[u < v], v[u < v])).weight == 4
    return 4 * graph.min_weight


def merging(_: Path | None) -> None:
    for n in (4000, 8000):
        graph, searched, merged = gb.generate("blown_up_cycle", n, "narrow"), [], []
        for _repeat in range(REPEATS):
            result, began = gb.shortest_cycle(graph), time.perf_counter()
            assert girth_by_merging(graph) == result.weight
            merged.append(time.perf_counter() - began)
            searched.append(result.seconds)
        row(f"exact / merging equal neighbourhoods: narrow blown_up_cycle {n}", min(searched), min(merged))


def memory(_: Path | None) -> None:
    script = (
        "import girthbench as gb; gb.shortest_cycle(gb.generate('gnm', 2_500_000, {!r}));"
        "print(next(line for line in open('/proc/self/status') if 'VmHWM' in line).split()[1])"
    )
    for weights in ("uniform", "narrow", "unit"):
        kilobytes = int(subprocess.check_output([sys.executable, "-c", script.format(weights)]))
        print(f"whole process, {weights} gnm, 10^7 edges: {kilobytes * 1024 / 1e7:.0f} bytes an edge")


def start_up(_: Path | None) -> None:
    def seconds(*arguments: str) -> float:
        began = time.perf_counter()
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
        return time.perf_counter() - began

    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "small.txt").write_text("a b 1\nb c 2\nc a 3\n")
        commands = (("-m", "girthbench", "solve", f"{folder}/small.txt"), ("-c", "import numba"))
        solve, numba = (min(seconds(*command) for _ in range(REPEATS)) for command in commands)
    row("solve on a small file / import numba", solve, numba)


SECTIONS: dict[str, Callable[[Path | None], None]] = {
    section.__name__: section
    for section in (textbook, igraph, linear, threads, incumbent, hbd, sublinear, merging, memory, start_up)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=", ".join(SECTIONS))
    parser.add_argument("--file", type=Path, help="a graph of equal weights, to add to the igraph section")
    options = parser.parse_args()
    for name in options.sections or SECTIONS:
        SECTIONS[name](options.file)
