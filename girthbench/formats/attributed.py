"""What GraphML, GML, GEXF, DOT and JSON share: vertices with ids, and edges with named attributes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from girthbench.errors import InputError
from girthbench.formats.draft import Draft, listed
from girthbench.formats.options import Options
from girthbench.formats.text.labels import tidy_labels
from girthbench.formats.weights import weights_of_records

Record = dict[str, Any]


@dataclass
class Attributed:
    """A graph as it is collected from a file, by the ids that the file uses."""

    nodes: list[tuple[Any, Record]] = field(default_factory=list)
    ends: list[Any] = field(default_factory=list)  # two for each edge
    edges: list[Record] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)  # 0 where the parser does not tell
    directed: bool | None = None  # None if the file does not say
    exceptions: dict[int, bool] = field(default_factory=dict)  # edges that say if they are arcs

    def add_edge(self, record: Record, line: int = 0, directed: bool | None = None) -> None:
        if "source" not in record or "target" not in record:
            raise InputError(f"line {line}: the edge lacks its source or its target.")
        self.ends += (record.pop("source"), record.pop("target"))
        if directed is not None:
            self.exceptions[len(self.edges)] = directed
        self.edges.append(record)
        self.lines.append(line)

    def draft(self, options: Options, name_keys: Sequence[str]) -> Draft:
        """The graph, labelled by the first of `name_keys` that tells all vertices apart, or else by id."""
        nodes = dict(self.nodes)
        if len(nodes) < len(self.nodes):
            options.warn(f"vertices declared again under the same id: {len(self.nodes) - len(nodes):,}")
        if undeclared := [end for end in dict.fromkeys(self.ends) if end not in nodes]:
            if nodes:
                options.warn(f"edges name vertices that are not declared: {listed(undeclared, 3)}")
            nodes.update({end: {} for end in undeclared})
        number = {name: index for index, name in enumerate(nodes)}
        u, v = np.array([number[end] for end in self.ends], np.int64).reshape(-1, 2).T

        def place(edge: int) -> str:
            line = self.lines[edge]
            return f"line {line}" if line else f"edge ({listed(self.ends[2 * edge : 2 * edge + 2])})"

        weights = weights_of_records(self.edges, options, place)
        has_arcs, two_way = bool(self.directed), np.full(len(u), self.directed is False)
        for edge, directed in self.exceptions.items():
            has_arcs, two_way[edge] = has_arcs or directed, not directed
        if options.directed and self.directed is None and len(self.exceptions) < len(u):
            options.warn(
                "the file does not say that it is directed; edges are read as arcs from source to target"
            )
        names = _labels(nodes, name_keys)
        labels = tidy_labels(names) if options.labels_are_text else names
        return Draft(u, v, weights, labels, place, has_arcs, two_way=bool(two_way.all()) or two_way)


def _labels(nodes: dict[Any, Record], name_keys: Sequence[str]) -> list[Any]:
    for key in name_keys:
        names = [record.get(key, "") for record in nodes.values()]
        if "" not in names and len(set(names)) == len(names):
            return names
    return list(nodes)
