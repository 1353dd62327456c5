"""Write a graph so that it reads back unchanged."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from importlib import import_module
from pathlib import Path

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import option, warn_caller
from girthbench.formats.names import COMPRESSIONS, WRITABLE, format_named, format_of_suffix
from girthbench.graph import Graph
from girthbench.support.atomic import replacing
from girthbench.support.limits import EXACT_INTEGERS

_BATCH = 1 << 16
_LARGEST_GRAPH6 = 30_000  # its size is quadratic in n


def output_format(path: str, format: str | None) -> str:
    """The format that `path` would be written in, or an error; this lets a caller fail before any work."""
    name = format_named(format) if format else "edgelist" if path == "-" else format_of_suffix(path)
    if name not in WRITABLE:
        fault = f"cannot write the format {name}" if name else f"the suffix of {path!r} names no format"
        raise InputError(
            f"{fault}; use a suffix such as .txt or .gr, "
            f"or {option(format='NAME')} with one of: {', '.join(WRITABLE)}."
        )
    if os.path.isdir(path):
        raise InputError(f"{path!r} is a folder, not a file.")
    return str(name)


def write(graph: Graph, path: str, format: str | None) -> None:
    if not isinstance(graph, Graph):
        raise InputError(f"expected a Graph to write, not {type(graph).__name__}.")
    name = output_format(path, format)
    if name in ("graph6", "sparse6") and graph.m and not graph.min_weight == graph.max_weight == 1:
        raise InputError(f"{name} has no weights; use another format, or a graph with unit weights.")
    if name in ("metis", "sparse6") and graph.directed:
        raise InputError(f"{name} has no directions; use another format, such as dimacs (.gr).")
    pieces = _WRITERS[name](graph)
    if path == "-":
        sys.stdout.writelines(pieces)
        return
    target = Path(path).expanduser()
    compression = COMPRESSIONS.get(target.suffix.lower())
    opener = import_module(compression).open if compression else open
    # A device or a pipe is written in place; a file appears whole or not at all.
    in_place = target.exists() and not target.is_file()
    target = target if in_place else target.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    with (
        nullcontext(target) if in_place else replacing(target) as draft,
        opener(draft, "wt", encoding="ascii", newline="\n") as file,
    ):
        file.writelines(pieces)


def _lines(template: str, *columns: Array) -> Iterator[str]:
    for first in range(0, len(columns[0]), _BATCH):
        yield "".join(map(template.format, *(column[first : first + _BATCH].tolist() for column in columns)))


def _is_whole(weights: Array) -> bool:
    return bool(((weights == np.floor(weights)) & (weights <= EXACT_INTEGERS)).all())


def _shortest_type(weights: Array) -> Array:
    return weights.astype(np.int64) if _is_whole(weights) else weights


def _edge_lines(graph: Graph, template: str, first: int = 0) -> Iterator[str]:
    u, v, weights = graph.edges()
    return _lines(template, u + first, v + first, _shortest_type(weights))


def _edge_list(graph: Graph) -> Iterator[str]:
    if graph.directed:
        yield "# Directed graph\n"
    yield f"# Nodes: {graph.n} Edges: {graph.m}\n"
    yield from _edge_lines(graph, "{} {} {}\n")


def _table(graph: Graph, delimiter: str) -> Iterator[str]:
    has_edge = np.diff(graph.by_vertex.start) > 0
    has_edge[graph.by_vertex.target] = True
    if isolated := np.count_nonzero(~has_edge):
        warn_caller(
            f"a table of edges cannot hold isolated vertices ({isolated:,} left out); other formats can"
        )
    yield delimiter.join(("source", "target", "weight\n"))
    yield from _edge_lines(graph, delimiter.join(("{}", "{}", "{}\n")))


def _dimacs(graph: Graph) -> Iterator[str]:
    yield f"p sp {graph.n} {len(graph.by_vertex.target)}\n"
    yield from _edge_lines(graph, "a {0} {1} {2}\n" + ("" if graph.directed else "a {1} {0} {2}\n"), 1)


def _matrix_market(graph: Graph) -> Iterator[str]:
    field = "integer" if _is_whole(graph.by_vertex.weight) else "real"
    symmetry, entry = ("general", "{0} {1} {2}\n") if graph.directed else ("symmetric", "{1} {0} {2}\n")
    yield f"%%MatrixMarket matrix coordinate {field} {symmetry}\n{graph.n} {graph.n} {graph.m}\n"
    yield from _edge_lines(graph, entry, 1)


def _metis(graph: Graph) -> Iterator[str]:
    start, target, weight = graph.by_vertex
    if graph.m and not (_is_whole(weight) and graph.min_weight >= 1 and graph.max_weight < 2**31):
        warn_caller(
            "METIS itself takes only whole weights from 1 to 2^31 - 1 and will reject this file; "
            "girthbench reads it back exactly"
        )
    weight = _shortest_type(weight)
    yield f"% METIS\n{graph.n} {graph.m} 001\n"
    for vertex in range(graph.n):
        own = slice(start[vertex], start[vertex + 1])
        yield "".join(_lines("{} {} ", target[own] + 1, weight[own]))[:-1] + "\n"


def _graphml(graph: Graph) -> Iterator[str]:
    kind = "long" if _is_whole(graph.by_vertex.weight) else "double"
    yield (
        '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
        f'  <key id="w" for="edge" attr.name="weight" attr.type="{kind}"/>\n'
        f'  <graph edgedefault="{"directed" if graph.directed else "undirected"}">\n'
    )
    yield from _lines('    <node id="{}"/>\n', np.arange(graph.n))
    yield from _edge_lines(graph, '    <edge source="{}" target="{}"><data key="w">{}</data></edge>\n')
    yield "  </graph>\n</graphml>\n"


def _gml(graph: Graph) -> Iterator[str]:
    # GML's reals need a decimal point, and its integers have 32 bits.
    number = "{}" if _is_whole(graph.by_vertex.weight) and graph.max_weight < 2**31 else "{:.16E}"
    yield f"graph [\n  directed {int(graph.directed)}\n"
    yield from _lines('  node [ id {0} label "{0}" ]\n', np.arange(graph.n))
    yield from _edge_lines(graph, f"  edge [ source {{}} target {{}} weight {number} ]\n")
    yield "]\n"


def _pajek(graph: Graph) -> Iterator[str]:
    yield f"*Vertices {graph.n}\n"
    yield from _lines('{} "{}"\n', np.arange(1, graph.n + 1), np.arange(graph.n))
    yield "*Arcs\n" if graph.directed else "*Edges\n"
    yield from _edge_lines(graph, "{} {} {}\n", 1)


def _six_bit_size(n: int) -> str:
    prefix, digits = ("", 1) if n < 63 else ("~", 3) if n < 258048 else ("~~", 6)
    return prefix + "".join(chr(63 + (n >> 6 * place & 63)) for place in reversed(range(digits)))


def _graph6(graph: Graph) -> Iterator[str]:
    if graph.n > _LARGEST_GRAPH6:
        other = "dimacs (.gr)" if graph.directed else "sparse6 (.s6)"
        raise InputError(f"graph6 is written for at most {_LARGEST_GRAPH6:,} vertices; use {other}.")
    u, v, _ = graph.edges()
    n = graph.n
    # digraph6 has a mark and the whole matrix; graph6 has the upper triangle.
    mark, cells, bit = (
        ("&", n * n, u * n + v) if graph.directed else ("", n * (n - 1) // 2, v * (v - 1) // 2 + u)
    )
    digits = np.full((cells + 5) // 6, 63, np.uint8)
    np.add.at(digits, bit // 6, (32 >> bit % 6).astype(np.uint8))
    yield f"{mark}{_six_bit_size(n)}{digits.tobytes().decode()}\n"


def _sparse6(graph: Graph) -> Iterator[str]:
    u, v, _ = graph.edges()
    order = np.argsort(v, kind="stable")
    u, v = u[order], v[order]
    width = max(graph.n - 1, 1).bit_length()
    step = np.diff(v, prepend=0)
    # An item is a bit that advances the current vertex, then a vertex: a neighbour, or where to jump.
    jumps = np.flatnonzero(step > 1)
    items = np.insert(u | (step == 1) << width, jumps, v[jumps] | 1 << width)
    bits = np.column_stack([(items >> place & 1).astype(np.uint8) for place in range(width, -1, -1)]).ravel()
    padding = np.ones(-len(bits) % 6, np.uint8)
    if graph.n == 1 << width and len(padding) > width and v[-1] == graph.n - 2:
        padding[0] = 0  # ones alone would read as a loop at the last vertex
    digits = np.packbits(np.concatenate((bits, padding)).reshape(-1, 6), axis=1) // 4 + 63
    yield f":{_six_bit_size(graph.n)}{digits.tobytes().decode()}\n"


_WRITERS: dict[str, Callable[[Graph], Iterator[str]]] = {
    "edgelist": _edge_list,
    "csv": lambda graph: _table(graph, ","),
    "tsv": lambda graph: _table(graph, "\t"),
    "dimacs": _dimacs,
    "mtx": _matrix_market,
    "metis": _metis,
    "graphml": _graphml,
    "gml": _gml,
    "pajek": _pajek,
    "graph6": _graph6,
    "sparse6": _sparse6,
}
