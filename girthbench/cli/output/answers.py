"""What `solve` prints for one graph: some lines of text, or one of JSON."""

import json
import math
from typing import TYPE_CHECKING, Any, NamedTuple

from girthbench.formats.read_as import ReadAs
from girthbench.support.text import number_text, printable

if TYPE_CHECKING:
    from girthbench.graph import Graph
    from girthbench.solve import Result

_WIDEST_LABEL = 40
_encode = json.JSONEncoder(check_circular=False, default=str).encode


class Answer(NamedTuple):
    """A graph and its result. The cycle and `through` are vertex numbers."""

    graph: "Graph"
    result: "Result"
    through: int | None
    compiled: bool  # if not, the search ran as plain Python, and its time is no measurement


def read_as_json(read_as: ReadAs) -> str:
    return _encode(vars(read_as))


def as_json(answer: Answer, read_as: str) -> str:
    """`read_as` is JSON already: it is the same for all of a file's graphs, which may be millions."""
    graph, result, through, compiled = answer
    fields: dict[str, Any] = {
        "weight": _finite(result.weight),
        "cycle": result.cycle if graph.labels is None else [graph.label(vertex) for vertex in result.cycle],
        "vertices": graph.n,
        "edges": graph.m,
        "algorithm": result.algorithm,
        "guarantee": _finite(result.guarantee),
        "lower_bound": _finite(result.lower_bound),
        "work": result.work,
        "seconds": result.seconds,
    }
    if graph.directed:
        fields["directed"] = True
    if through is not None:
        fields["through"] = graph.label(through)
    if not compiled:
        fields["compiled"] = False
    return f'{_encode(fields)[:-1]}, "read_as": {read_as}}}\n'


def as_text(answer: Answer, number: int | None) -> str:
    """`number` is the graph's place in a file that holds several."""
    graph, result = answer.graph, answer.result
    heading = "graph" if number is None else f"graph {number}" if number == 1 else f"\ngraph {number}"
    edges, joint = ("arcs", "->") if graph.directed else ("edges", "--")
    lines = [
        f"{heading}: {graph.n:,} vertices, {graph.m:,} {edges}",
        f"algorithm: {result.algorithm} ({result.seconds:.3g} s{'' if answer.compiled else ', uncompiled'})",
        *_verdict(answer),
    ]
    if result.cycle:
        names = [printable(graph.label(vertex)) for vertex in result.cycle]
        width = min(max(map(len, names)), _WIDEST_LABEL)
        lines.append(f"cycle: {len(names):,} {edges}")
        for tail, head, step in zip(names, names[1:] + names[:1], result.edge_weights, strict=True):
            lines.append(f"  {tail:<{width}} {joint} {head:<{width}}  {number_text(step)}")
    return "\n".join(lines) + "\n"


def _verdict(answer: Answer) -> list[str]:
    graph, result, through, _ = answer
    weight = number_text(result.weight)
    if through is not None:
        which = "the lightest cycle" if result.cycle else "there is no cycle"
        return [f"weight: {weight} ({which} through {printable(graph.label(through))})"]
    if not result.cycle:
        reason = "the graph is acyclic" if graph.directed else "the graph is a forest"
        return [f"weight: inf (no cycle: {'none was found' if result.guarantee is None else reason})"]
    if result.guarantee == 1:
        return [f"weight: {weight} (the {'directed ' if graph.directed else ''}girth)"]
    promise = "no guarantee"
    if result.guarantee is not None:
        promise = f"if {result.algorithm} keeps its own promise of the factor {result.guarantee:.6g}"
    return [f"weight: {weight}", f"girth: between {number_text(result.lower_bound)} and {weight} ({promise})"]


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None
