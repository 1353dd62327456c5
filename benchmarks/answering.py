"""From the user's graph to the answer: building, converting, and the `solve` command.

python benchmarks/answering.py [--released FOLDER] [--alist FILE] [--only PART ...]

Every figure is a ratio of two times from this run, taken in turns; under 1, girthbench is the quicker.
"""

import argparse
import gc
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from scipy import sparse

import girthbench as gb

CHECKOUT = Path(__file__).parents[1]
SIZES = (10, 100, 1000, 10_000, 100_000)
Task = Callable[[], object]


def best_seconds(
    *tasks: Task, rounds: int = 3, clock: Callable[[], float] = time.process_time
) -> list[float]:
    """The least time of each task. Short tasks get more rounds."""
    best, done, began = [float("inf")] * len(tasks), 0, time.perf_counter()
    while done < rounds or time.perf_counter() - began < 0.2:
        for index, task in enumerate(tasks):
            start = clock()
            task()
            best[index] = min(best[index], clock() - start)
        done += 1
    return best


def heading(ours: str, theirs: str) -> None:
    print(f"\n{ours}, against {theirs}\n{'':<46}{'ours, ms':>11}{'theirs, ms':>12}{'ratio':>8}")


def row(case: str, ours: float, theirs: float) -> None:
    print(f"{case:<46}{1e3 * ours:>11.3f}{1e3 * theirs:>12.3f}{ours / theirs:>8.2f}", flush=True)


def measure_building(_: argparse.Namespace) -> None:
    heading("Graph.from_edges on shuffled edges", "scipy's tocsr of both arcs")
    cases = [("complete", 3000, weights) for weights in ("narrow", "real", "log_uniform")]
    for family, n, weights in [*cases, ("gnm", 10**6, "uniform"), ("gnm", 10**6, "real")]:
        graph = gb.generate(family, n=n, weights=weights)
        order = np.random.default_rng(0).permutation(graph.m)
        u, v, values = (array[order] for array in graph.edges())
        tails, heads = np.r_[u, v].astype(np.int32), np.r_[v, u].astype(np.int32)
        arcs = sparse.coo_array((np.r_[values, values], (tails, heads)), shape=(n, n))
        times = best_seconds(partial(gb.Graph.from_edges, u, v, values, n), arcs.tocsr)
        row(f"{family}, n = {n:,}, {weights}", *times)


def networkx_graphs(n: int) -> Iterator[tuple[str, Any]]:
    side = round(n**0.5)
    yield "random cubic", nx.random_regular_graph(3, n, seed=1)
    yield "gnm, m = 4n", nx.gnm_random_graph(n, 4 * n, seed=1)
    yield "grid", nx.grid_2d_graph(side, side)
    if n == 10_000:
        weighted = nx.gnm_random_graph(n, 4 * n, seed=1)
        nx.set_edge_attributes(weighted, 1, "weight")
        yield "gnm with a weight attribute", weighted
    if n == 1000:
        yield "complete", nx.complete_graph(n)


def measure_networkx(_: argparse.Namespace) -> None:
    heading("shortest_cycle(G), conversion included", "networkx.girth(G)")
    for n in SIZES:
        for name, graph in networkx_graphs(n):
            assert gb.shortest_cycle(graph).weight == nx.girth(graph)
            times = best_seconds(partial(gb.shortest_cycle, graph), partial(nx.girth, graph), rounds=2)
            row(f"{name}, n = {len(graph):,}", *times)


def measure_igraph(_: argparse.Namespace) -> None:
    import igraph

    random.seed(1)
    n, side = 100_000, 316
    graphs = {
        "gnm, m = 4n, n = 100": igraph.Graph.Erdos_Renyi(100, m=400),
        f"gnm, m = 4n, n = {n:,}": (gnm := igraph.Graph.Erdos_Renyi(n, m=4 * n)),
        f"random cubic, n = {n:,}": igraph.Graph.K_Regular(n, 3),
        f"grid, n = {side**2:,}": igraph.Graph.Lattice([side, side], circular=False),
        "complete bipartite, n = 600": igraph.Graph.Full_Bipartite(300, 300),
    }
    heading("shortest_cycle(g), conversion included", "g.get_edgelist() plus Graph.from_edges")
    u, v = np.array(gnm.get_edgelist()).T
    build = partial(gb.Graph.from_edges, u, v, None, n)
    ours, listing, building = best_seconds(partial(gb.shortest_cycle, gnm), gnm.get_edgelist, build, rounds=7)
    row(f"gnm, m = 4n, n = {n:,}", ours, listing + building)
    heading("shortest_cycle(g), conversion included", "g.girth()")
    for name, graph in graphs.items():
        assert gb.shortest_cycle(graph).weight == graph.girth()
        row(name, *best_seconds(partial(gb.shortest_cycle, graph), graph.girth))


def python(folder: Path, *words: object, **environment: str) -> bytes:
    """The output of Python, run on the code in `folder`."""
    variables = os.environ | {"PYTHONPATH": str(folder)} | environment
    command = [sys.executable, *map(str, words)]
    return subprocess.run(command, cwd=folder, env=variables, capture_output=True, check=True).stdout


def solve(folder: Path, file: Path, **environment: str) -> bytes:
    return python(folder, "-m", "girthbench", "solve", file, "--json", **environment)


def measure_start_up(options: argparse.Namespace) -> None:
    heading("girthbench solve, by the wall clock", 'python -c "import numba"')
    timed = partial(best_seconds, rounds=5, clock=time.perf_counter)
    import_numba = partial(python, CHECKOUT, "-c", "import numba")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "triangle.txt")
        file.write_text("a b 2\nb c 3\nc a 4\n")

        def with_empty_cache() -> None:
            solve(CHECKOUT, file, NUMBA_CACHE_DIR=tempfile.mkdtemp(dir=folder))

        row("a triangle, nothing compiled yet", *timed(with_empty_cache, import_numba))
        gb.shortest_cycle(file)
        row("a triangle, compiled", *timed(partial(solve, CHECKOUT, file), import_numba))
    if options.alist:
        row(options.alist.name, *timed(partial(solve, CHECKOUT, options.alist.resolve()), import_numba))


def nauty(program: str, *words: object) -> bytes:
    """The output of one of nauty's programs, which Debian names with a prefix."""
    command = [shutil.which(program) or f"nauty-{program}", "-q", *map(str, words)]
    return subprocess.run(command, capture_output=True, check=True).stdout


def measure_many_graphs(options: argparse.Namespace) -> None:
    if not (shutil.which("countg") or shutil.which("nauty-countg")):
        print("\nsolve on many graphs is left out: it needs nauty.")
        return
    heading("solve --json, on all connected graphs of 9 vertices", "the other")
    timed = partial(best_seconds, rounds=2, clock=time.perf_counter)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "all.g6")
        file.write_bytes(nauty("geng", "-c", 9))
        ours = Counter(json.loads(line)["weight"] or 0 for line in solve(CHECKOUT, file).splitlines())
        theirs = map(bytes.split, nauty("countg", "--g", "-1", file).splitlines())
        assert ours == {int(girth): int(count) for girth, count in theirs}
        row("nauty's countg", *timed(partial(solve, CHECKOUT, file), partial(nauty, "countg", "--g", file)))
        if options.released:
            row(
                "--released",
                *timed(*(partial(solve, code, file) for code in (CHECKOUT, options.released.resolve()))),
            )


PARTS = {
    "building": measure_building,
    "networkx": measure_networkx,
    "igraph": measure_igraph,
    "start-up": measure_start_up,
    "many": measure_many_graphs,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--released", type=Path, help="a checkout of an earlier version, to compare with")
    parser.add_argument("--alist", type=Path, help="a large code to time, such as DVB-S2's")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    options = parser.parse_args()
    for part in options.only:
        PARTS[part](options)
        gc.collect()


if __name__ == "__main__":
    main()
