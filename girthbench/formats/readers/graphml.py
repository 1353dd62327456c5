"""GraphML, as networkx, igraph, Gephi, graph-tool, yEd and OSMnx write it.

<graphml>
  <key id="w" for="edge" attr.name="weight"/>
  <graph edgedefault="undirected">
    <node id="a"/> <node id="b"/>
    <edge source="a" target="b"><data key="w">7</data></edge>
  </graph>
</graphml>
"""

import re

from girthbench.errors import InputError
from girthbench.formats.attributed import Attributed, Record
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.text.xml import parse_xml

_MADE_UP_ID = re.compile(r"n\d+(?:::n\d+)*")
_STRUCTURE = ("id", "directed", "sourceport", "targetport")
_IS_DIRECTED = {"directed": True, "true": True, "1": True, "undirected": False, "false": False, "0": False}
_KEY = "\0"  # before a key's id, until all keys are known: some files declare them last


def read_graphml(document: Document) -> list[Draft]:
    reader = _Reader(document.text)
    if not reader.graphs:
        raise InputError("it has no <graph> element, so it is not GraphML.")
    drafts = []
    for graph in reader.graphs:
        graph.edges = [reader.named(record, "edge") for record in graph.edges]
        # igraph and yEd number their ids, and keep the user's names as data.
        made_up = all(_MADE_UP_ID.fullmatch(name) for name, _ in graph.nodes)
        if made_up:
            graph.nodes = [(name, reader.named(record, "node")) for name, record in graph.nodes]
        drafts.append(graph.draft(document, ("name", "label") if made_up else ()))
    return drafts


class _Reader:
    """The graphs of a GraphML text, with their data still under the ids of its keys."""

    def __init__(self, text: bytes) -> None:
        self.graphs: list[Attributed] = []
        self._names: Record = {}
        self._defaults: dict[str, Record] = {"node": {}, "edge": {}}
        # For each open element: the record of the nearest vertex, edge or key around it.
        self._open: list[Record] = [{}]
        self._directions: list[bool | None] = []  # for each open graph, whether its edges are arcs
        self._text: list[str] = []  # the open elements' own text, and where each one's starts
        self._text_starts: list[int] = []
        self._data_keys: list[str] = []
        parse_xml(text, self._start, self._end, self._text.append)

    def named(self, record: Record, domain: str) -> Record:
        """The record under its keys' names, with their defaults."""
        own = {self._names.get(key, key.removeprefix(_KEY)): value for key, value in record.items() if value}
        return self._defaults[domain] | own

    def _start(self, tag: str, attributes: Record, line: int) -> None:
        self._text_starts.append(len(self._text))
        record = self._open[-1]
        if tag == "data":
            self._data_keys.append(_KEY + attributes.get("key", ""))
        elif tag == "graph":
            # A graph inside a vertex is a group of the outer graph's vertices.
            outer = self._directions[-1] if self._directions else None
            directed = _IS_DIRECTED.get(attributes.get("edgedefault", "").lower(), outer)
            if not self._directions:
                self.graphs.append(Attributed(directed=directed))
            self._directions.append(directed)
        elif tag == "node" and self._directions:
            if "id" not in attributes:
                raise InputError(f"line {line}: the node has no id.")
            record = {}
            self.graphs[-1].nodes.append((attributes["id"].strip(), record))
        elif tag == "edge" and self._directions:
            record = {name: value.strip() for name, value in attributes.items() if name not in _STRUCTURE}
            directed = _IS_DIRECTED.get(attributes.get("directed", "").lower(), self._directions[-1])
            self.graphs[-1].add_edge(record, line, None if directed == self.graphs[-1].directed else directed)
        elif tag == "key":
            record = attributes
            self._names[_KEY + record.get("id", "")] = record.get("attr.name", record.get("id", ""))
        elif tag in ("hyperedge", "locator") or (tag in ("node", "edge") and not self._data_keys):
            where = "is not supported" if tag in ("hyperedge", "locator") else "lies outside any <graph>"
            raise InputError(f"line {line}: this <{tag}> {where}.")
        self._open.append(record)

    def _end(self, tag: str) -> None:
        record = self._open.pop()
        start = self._text_starts.pop()
        text = "".join(self._text[start:]).strip()
        del self._text[start:]
        if tag == "data":
            record[self._data_keys.pop()] = text
        elif tag == "graph":
            self._directions.pop()
        elif tag in ("NodeLabel", "EdgeLabel", "Label.Text") and text:  # yEd's
            record.setdefault("label", text)
        elif tag == "default" and text:
            for domain, defaults in self._defaults.items():
                if record.get("for", "all") in (domain, "all"):
                    defaults[str(record.get("attr.name", record.get("id", "")))] = text
