"""`girthbench solve`: the lightest cycle of a graph file."""

import argparse
import gc
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from itertools import chain, count, islice, repeat
from pathlib import Path
from typing import TYPE_CHECKING, Any

from girthbench.cli.options import add_algorithm_options, key_values, parser_for
from girthbench.cli.output.answers import Answer, as_json, as_text, read_as_json
from girthbench.cli.output.plugin_errors import blaming
from girthbench.cli.output.spinner import watching
from girthbench.discovery import find_algorithm, load_plugin_file
from girthbench.errors import InputError
from girthbench.formats.advice import advice_in, as_flags
from girthbench.formats.names import SUFFIXES
from girthbench.formats.options import FILE_DEFAULTS, file_options
from girthbench.formats.read_as import ReadAs
from girthbench.plugins import Algorithm
from girthbench.support.limits import usable_cores

if TYPE_CHECKING:
    from girthbench.graph import Graph
    from girthbench.support.uncompiled import UncompiledCalls

# Vertices and edges. Taking many small graphs through each step together saves a quarter of the time.
_BATCH_SIZE = 2000


def main(argv: list[str]) -> int:
    options = _parser().parse_args(argv)
    with ExitStack() as stack:
        with _without_garbage_collection():
            from girthbench.support.uncompiled import small_calls_uncompiled

            plugin, arguments = _plugin_and_arguments(options)
            if options.draw:
                from girthbench.drawing import picture_format

                picture_format(options.draw)
            stack.enter_context(advice_in(as_flags))
            uncompiled = stack.enter_context(small_calls_uncompiled())
            status = stack.enter_context(watching("reading"))
            graphs, several, read_as = _read(options)
        status.activity = "searching"
        numbers = count(1) if several else repeat(None)
        opening, ending = "" if options.json else f"read as: {read_as}\n", repeat(read_as_json(read_as))
        for batch in _batches(graphs):
            answers = _answers(batch, plugin, arguments, options.through, uncompiled)
            text = "".join(map(as_json, answers, ending) if options.json else map(as_text, answers, numbers))
            status.clear()
            sys.stdout.write(opening + text)
            opening = ""
    if options.draw:
        from girthbench.drawing import draw_cycles

        title = "" if options.file == "-" else Path(options.file).name
        graph, result = answers[0][:2]
        draw_cycles(graph, {result.algorithm: result.cycle}, options.draw, title)
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = parser_for("solve")
    parser.add_argument("file", metavar="FILE", help="a graph file, perhaps compressed; - for standard input")
    parser.add_argument("-a", "--algorithm", default="exact", metavar="NAME", help="default: %(default)s")
    add_algorithm_options(parser)
    parser.add_argument(
        "--format", metavar="F", help=f"{', '.join(SUFFIXES)}; default: told from the content"
    )
    parser.add_argument("--weight", metavar="NAME", help="the column or attribute with the weights, or none")
    parser.add_argument(
        "--columns", metavar="I,J,K", help="a table's ends and weight: names, or numbers from 1"
    )
    parser.add_argument("--delimiter", metavar="D", help="the character between columns, or tab, or space")
    parser.add_argument(
        "--header", choices=("yes", "no"), help="whether a table's first row names its columns"
    )
    parser.add_argument("--skip-rows", type=int, metavar="N", help="the number of lines to skip at the top")
    parser.add_argument("--comments", metavar="MARK", help="what starts a comment, or none")
    parser.add_argument("--directed", action="store_true", help="keep the direction of each arc")
    parser.add_argument(
        "--bipartite",
        action="store_true",
        help="take a matrix's rows and columns, or a table's two ends, as different vertices",
    )
    parser.add_argument(
        "--lifting", type=int, metavar="Z", help="the lifting size of a quasi-cyclic base matrix"
    )
    parser.add_argument("--through", metavar="VERTEX", help="find the lightest cycle through this vertex")
    parser.add_argument("--json", action="store_true", help="print one JSON object for each graph")
    parser.add_argument(
        "--draw", metavar="FILE", help="picture the cycle in its neighbourhood (png, pdf, svg)"
    )
    return parser


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Loading Numba makes many objects that all stay; scanning them is a third of a short run."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _plugin_and_arguments(options: argparse.Namespace) -> tuple[Algorithm, dict[str, Any]]:
    from girthbench.solve import plugin_arguments, refuse_unless_exact

    for file in options.plugin:
        load_plugin_file(file)
    plugin, parameters = find_algorithm(options.algorithm), key_values(options.param)
    if options.through is not None:
        refuse_unless_exact(plugin)
    if "threads" in plugin.parameters:
        parameters.setdefault("threads", usable_cores())
    epsilon, seed = parameters.pop("epsilon", options.epsilon), parameters.pop("seed", options.seed)
    return plugin, plugin_arguments(plugin, parameters, epsilon, seed)


def _read(options: argparse.Namespace) -> tuple[Iterator["Graph"], bool, ReadAs]:
    """The file's graphs, read as they are needed; whether there are several; and how they are read."""
    from girthbench.formats.pipeline import read

    given = {key: value for key in FILE_DEFAULTS if (value := getattr(options, key)) is not None}
    reading = file_options(**given)
    graphs = read(options.file, reading)
    first = list(islice(graphs, 2))
    # Here, unlike in Python, the name `weight` can be told from the default.
    if options.weight and reading.weight and first[0].m and not reading.read_as.weighted:
        raise InputError(f"the edges have no {options.weight!r}; without --weight, each weighs 1.")
    if options.draw and len(first) > 1:
        raise InputError("--draw pictures one graph, and this file holds several.")
    return chain(first, graphs), len(first) > 1, reading.read_as


def _batches(graphs: Iterator["Graph"]) -> Iterator[list["Graph"]]:
    batch, size = [], 0
    try:
        for graph in graphs:
            batch.append(graph)
            size += 1 + graph.n + graph.m
            if size >= _BATCH_SIZE:
                yield batch
                batch, size = [], 0
    except InputError:
        yield batch  # the graphs before a faulty line are still answered
        raise
    if batch:
        yield batch


def _answers(
    graphs: list["Graph"],
    plugin: Algorithm,
    arguments: dict[str, Any],
    through: str | None,
    uncompiled: "UncompiledCalls",
) -> list[Answer]:
    from girthbench.solve import prepare_input, run_through, run_timed, verify_answer

    answers = []
    with blaming(plugin):
        for graph in graphs:
            vertex = None if through is None else _vertex_printed_as(graph, through)
            numbered = graph if graph.labels is None else replace(graph, labels=None)
            subject, calls_before = prepare_input(plugin, numbered), uncompiled.count
            timed = (
                run_timed(plugin, subject, arguments)
                if vertex is None
                else run_through(plugin, subject, vertex)
            )
            compiled = uncompiled.count == calls_before
            answers.append(Answer(graph, verify_answer(plugin, numbered, timed), vertex, compiled))
    return answers


def _vertex_printed_as(graph: "Graph", text: str) -> int:
    from girthbench.solve import no_such_vertex

    labels = range(graph.n) if graph.labels is None else graph.labels
    for vertex, label in enumerate(labels):
        if str(label) == text:
            return vertex
    raise no_such_vertex(graph, text, str)
