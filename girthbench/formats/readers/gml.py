"""GML: nested lists of keys and values.

graph [
  directed 1
  node [ id 1 label "Bern" ]
  node [ id 2 label "Basel" ]
  edge [ source 1 target 2 weight 7 ]
]
"""

import html
import re
from collections.abc import Iterator

from girthbench.errors import InputError
from girthbench.formats.attributed import Attributed, Record
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.text.xml import MAX_DEPTH, too_deep

# A quote ends a string only where a key or a bracket follows; other quotes are strays inside it.
_CLOSES = r'(?=\s*+(?:[\]#]|\Z|[^\s\[\]"]{1,200}+\s*+(?:\[|\s[^\s\]]|(?<=\s)[^\s\]])))'
_ITEM = re.compile(
    rf"""(?:\s++|\#[^\n]*+)*+
    (?: (?P<close>\])
      | (?P<key>[^\W\d][^\s\[\]"]*+) (?:\s++|\#[^\n]*+)*+
        (?: (?P<open>\[)
          | "(?P<string>[^"]*+)"{_CLOSES}
          | "(?P<stray>[^\n\[\]]{{0,500}}?)"{_CLOSES}
          | "(?P<unclosed>[^\n\[\]"]*+)(?=\n)
          | (?P<word>[^\s\[\]"]++) )
      | (?P<end>\Z) )""",
    re.VERBOSE,
)
_GIVEN_ONCE = ("source", "target", "weight", "value")
_INTEGER = re.compile(r"[-+]?[0-9]{1,100}")
_ENTITY = re.compile(r"&#?\w{1,10};")


def read_gml(document: Document) -> list[Draft]:
    graphs: list[Attributed] = []
    path: list[str] = []
    record: Record = {}
    first_line = 0
    for kind, key, value, line in _items(document):
        if kind == "open":
            path.append(key.lower())
            if len(path) > MAX_DEPTH:
                raise too_deep(line)
            if path == ["graph"]:
                graphs.append(Attributed())
            elif len(path) == 2:
                record, first_line = {}, line
            if path[-1] in ("node", "edge") and (
                path[0] != "graph" or (path[1:2] in (["node"], ["edge"]) and len(path) > 2)
            ):
                raise InputError(
                    f"line {line}: this {path[-1]} is out of place; a bracket before it is missing or extra."
                )
        elif kind == "close":
            if not path:
                raise InputError(f"line {line}: this `]` closes nothing.")
            if path == ["graph", "edge"]:
                graphs[-1].add_edge(record, first_line)
            elif path == ["graph", "node"]:
                name = record.get("id") or record.get("label") or f"unnamed {len(graphs[-1].nodes)}"
                graphs[-1].nodes.append((name, record))
            path.pop()
        elif len(path) == 2:
            key = key.lower() if key.lower() in ("id", "label", "source", "target") else key
            if kind == "word" and key in ("id", "source", "target") and _INTEGER.fullmatch(value):
                value = str(int(value))  # 01 and +1 are the integer 1
            if record.setdefault(key, value) != value and key.lower() in _GIVEN_ONCE:
                raise InputError(f"line {line}: `{key}` is given twice, with different values.")
        elif path == ["graph"] and key.lower() == "directed":
            graphs[-1].directed = value.lower() in ("1", "true")
    if path:
        raise InputError(f"the list {path[-1]!r:.40} is never closed; the file may be cut short.")
    if not graphs:
        raise InputError("it has no `graph [ ... ]`, so it is not GML.")
    return [graph.draft(document, ("label", "name")) for graph in graphs]


def _items(document: Document) -> Iterator[tuple[str, str, str, int]]:
    """Each opening, closing, or key with its value: its kind, key, value and line."""
    text = document.text.decode()
    at, line, counted, warned = 0, 1, 0, False
    while item := _ITEM.match(text, at):
        kind = item.lastgroup or "end"
        if kind == "end":
            return
        at, value = item.end(), item[kind]
        line += text.count("\n", counted, item.start(kind))
        counted = item.start(kind)
        if kind in ("stray", "unclosed") and not warned:
            document.warn(f"line {line} has a stray quote, which is read as part of the text")
            warned = True
        if "&" in value:
            value = _ENTITY.sub(lambda entity: html.unescape(entity[0]), value)
        yield kind, item["key"] or "", value, line
    rest = text[at:].lstrip()
    line = text.count("\n", 0, len(text) - len(rest)) + 1
    cut = "" if "]" in rest else "; the file may be cut short"
    raise InputError(f"line {line}: expected a key and its value, not {rest[:40]!r}{cut}.")
