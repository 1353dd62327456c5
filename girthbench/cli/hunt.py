"""`girthbench hunt`: search small graphs for an algorithm's worst ratio, or for a fault."""

import argparse
import json
import math
import sys
from pathlib import Path
from random import Random
from typing import TYPE_CHECKING, Any

from girthbench.cli.options import add_algorithm_options, key_values, parser_for
from girthbench.errors import InputError
from girthbench.support.checks import positive_number, whole_number
from girthbench.support.text import printable

if TYPE_CHECKING:
    from girthbench.hunt.search import Find


def main(argv: list[str]) -> int:
    arguments = _parse(argv)
    from girthbench.discovery import find_algorithm, load_plugin_file
    from girthbench.hunt import witness
    from girthbench.hunt.mutations import Space
    from girthbench.hunt.referee import open_referee
    from girthbench.hunt.search import hunt
    from girthbench.hunt.shrink import shrink
    from girthbench.hunt.verdict import Subject
    from girthbench.solve import plugin_arguments

    for file in arguments.plugin:
        load_plugin_file(file)
    plugin = find_algorithm(arguments.name)
    options = plugin_arguments(plugin, key_values(arguments.param), arguments.epsilon, arguments.seed)
    if arguments.directed and not plugin.directed:
        raise InputError(
            f"{plugin.name} does not take directed graphs: it is not declared with directed=True."
        )
    vertices = whole_number("vertices", arguments.vertices, 3, 200)
    seconds = positive_number("seconds", arguments.seconds)
    space = Space(Random(arguments.seed), vertices, arguments.weights, arguments.directed)
    path = arguments.output or witness.unused_path(plugin.name)
    witness.require_writable(path, space.directed)

    with open_referee(Subject(plugin.name, options, tuple(arguments.plugin))) as referee:
        find = hunt(referee, space, seconds, _show_record)
        find = shrink(referee, find)
    verdict = find.verdict
    if verdict.is_fault:
        title, headline = f"{plugin.name}: {verdict.status}", f"FAULT in {plugin.name}: {verdict.message}"
    else:
        title = headline = f"{plugin.name}: worst ratio {verdict.ratio:.4g}"
    witness.save(find, path, title)
    if arguments.json:
        extent = {"graphs_tried": referee.graphs_tried, "most_vertices": space.most_vertices}
        print(json.dumps(_as_json(find) | {"file": str(path)} | extent))
    else:
        print(printable(headline))
        print(f"graphs tried: {referee.graphs_tried:,}")
        if not verdict.is_fault:
            print(f"no fault found on graphs of up to {vertices} vertices; --vertices N sets that limit")
        print(_describe(find))
        print(f"saved as {path}, drawn in {witness.picture_path(path)}")
        if space.directed:
            print("Pass --directed to `solve` to read it as a directed graph.")
    return int(verdict.is_fault)


def _parse(argv: list[str]) -> argparse.Namespace:
    parser = parser_for("hunt")
    parser.add_argument("name", metavar="NAME", help="the algorithm")
    parser.add_argument("--seconds", type=float, default=30, metavar="S", help="default: %(default)s")
    parser.add_argument("--vertices", type=int, default=12, metavar="N", help="at most; default: %(default)s")
    parser.add_argument("--weights", choices=("integer", "real", "zeros"), default="integer")
    parser.add_argument("--directed", action="store_true", help="search directed graphs")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: hunt-NAME.gr")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_algorithm_options(parser)
    return parser.parse_args(argv)


def _show_record(find: "Find") -> None:
    if sys.stderr.isatty():
        print(f"best ratio so far: {find.score:.4f}", end="\r", file=sys.stderr)


def _describe(find: "Find") -> str:
    verdict, sketch = find.verdict, find.sketch
    lines = [f"graph: {sketch.n} vertices, {len(sketch.weights)} {'arcs' if sketch.directed else 'edges'}"]
    if verdict.returned:
        promise = "none" if verdict.guarantee is None else f"{verdict.guarantee:.4g}"
        lines.append(f"returned {verdict.weight:g}, girth {verdict.girth:g}")
        lines.append(f"ratio {verdict.ratio:.4g}, guarantee {promise}")
    return "\n".join(lines)


def _as_json(find: "Find") -> dict[str, Any]:
    verdict = find.verdict
    return {
        "ratio": verdict.ratio if math.isfinite(verdict.ratio) else None,
        "guarantee": verdict.guarantee if verdict.guarantee != math.inf else None,
        "violation": verdict.is_fault,
        "status": verdict.status,
        "message": verdict.message,
        "directed": find.sketch.directed,
        "vertices": find.sketch.n,
        "edges": [[u, v, weight] for (u, v), weight in sorted(find.sketch.weights.items())],
    }
