"""Graphviz's DOT, through pydot.

    digraph {
      app -> db -> log [weight=2]
      app -> { log cfg }
    }

pydot returns names with their quotes and ports, trips on some that DOT allows, and doubles its time with each
level of nesting. So it is given a plainer text, with each name replaced by a number and idle braces removed.
"""

import io
import re
import warnings
from collections.abc import Mapping
from contextlib import redirect_stdout
from itertools import product
from typing import Any

from girthbench.errors import InputError
from girthbench.formats.attributed import Attributed, Record
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.loading import import_extra, require_room
from girthbench.formats.readers.dot_tokens import simplify_dot
from girthbench.formats.text.labels import warn_of_lookalikes
from girthbench.support.limits import machine_bytes

_MEMORY_PER_BYTE = 500
_MEMORY_PER_EDGE = 1000
_MADE_UP_ID = re.compile(
    r"(?:n|node)?_?(?:[0-9]+|0x[0-9a-f]+)", re.IGNORECASE
)  # such vertices go by their labels


def read_dot(document: Document) -> list[Draft]:
    pydot = import_extra("pydot", "DOT")
    require_room(len(document.text), _MEMORY_PER_BYTE)
    texts, names = simplify_dot(document.text.decode())
    drafts = []
    for first_line, text in texts:
        # pydot prints its faults, and warns of how it calls pyparsing.
        with redirect_stdout(io.StringIO()) as printed, warnings.catch_warnings(action="ignore"):
            parsed = pydot.graph_from_dot_data(text)
        if not parsed:
            line = re.search(r"line:(\d+)", printed.getvalue())
            raise InputError(
                f"line {first_line + int(line[1]) - 1 if line else first_line}: this is not valid DOT."
            )
        collector = _Collector(names, directed=parsed[0].get_type().lower() == "digraph")
        graph, vertices = collector.graph, collector.collect(parsed[0].obj_dict, {})
        if collector.arrows != text.count("--") + text.count("->"):
            raise InputError(
                "this version of pydot drops some of the file's edges; run `pip install -U pydot`."
            )
        warn_of_lookalikes(list(vertices), document.warn)
        graph.nodes = [(name, {"label": collector.labels.get(name, "")}) for name in vertices]
        if document.directed and any(edge.get("dir", "forward") != "forward" for edge in graph.edges):
            document.warn(
                "`dir` only changes how an arc is drawn, so each arc leads the way that it is written"
            )
        drafts.append(graph.draft(document, ("label",) if all(map(_MADE_UP_ID.fullmatch, vertices)) else ()))
    return drafts


class _Collector:
    """The edges and labels of one graph, gathered from pydot's nested statements."""

    def __init__(self, names: list[str], directed: bool) -> None:
        self.graph, self.arrows = Attributed(directed=directed), 0
        self.labels: dict[str, str] = {}
        self._names = names
        self._seen: dict[int, dict[str, None]] = {}

    def collect(self, scope: Mapping[str, Any] | str, defaults: Record) -> dict[str, None]:
        """Add the edges of a graph, a subgraph or an end of an edge, and return its vertices in order."""
        if isinstance(scope, str):
            return {self._names[int(scope)]: None}
        if id(scope) in self._seen:  # the middle of `a -> {b c} -> d` is an end of two edges
            return self._seen[id(scope)]
        vertices = self._seen[id(scope)] = {}
        kinds = ("nodes", "edges", "subgraphs")
        statements = [(kind, item) for kind in kinds for group in scope[kind].values() for item in group]
        for kind, item in sorted(statements, key=lambda statement: statement[1]["sequence"]):
            own = {
                self._names[int(key)]: self._names[int(value)]
                for key, value in item["attributes"].items()
                if value
            }
            if kind == "subgraphs":
                vertices |= self.collect(item, defaults)
            elif kind == "edges":
                tails, heads = (self.collect(end, defaults) for end in item["points"])
                vertices |= tails | heads
                self._connect(tails, heads, defaults | own)
            elif item["name"] == "edge":
                defaults = defaults | own
            elif item["name"].isdigit():
                name = self._names[int(item["name"])]
                vertices[name], self.labels[name] = None, own.get("label", self.labels.get(name, ""))
        return vertices

    def _connect(self, tails: dict[str, None], heads: dict[str, None], attributes: Record) -> None:
        self.arrows += 1
        edges = len(self.graph.edges) + len(tails) * len(heads)
        if edges > machine_bytes() // _MEMORY_PER_EDGE:
            raise InputError(
                f"its groups stand for {edges:,} edges, past the limit for this machine's memory."
            )
        for tail, head in product(tails, heads):
            self.graph.add_edge(attributes | {"source": tail, "target": head})
