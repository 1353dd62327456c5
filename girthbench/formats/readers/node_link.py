"""Node-link JSON, as networkx, D3 and Cytoscape write it.

    {"directed": false,
     "nodes": [{"id": "a"}, {"id": "b"}],
     "links": [{"source": "a", "target": "b", "weight": 7}]}

The list may be called `edges`, and the ends `from` and `to`. In older files an end is a node's position.
A dictionary of neighbours, such as `{"a": ["b"], "b": []}`, is read too.
"""

import json
import re
from typing import Any

import numpy as np

from girthbench.errors import InputError
from girthbench.formats.attributed import Attributed, Record
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.ends import named_ends
from girthbench.formats.loading import require_room
from girthbench.formats.text.decoding import line_at
from girthbench.formats.text.xml import MAX_DEPTH, too_deep

_MEMORY_PER_BYTE = 40
_STRING = re.compile(rb'"(?:[^"\\\n]++|\\.)*+"?')
_LISTS = ("links", "edges")


def read_node_link(document: Document) -> list[Draft]:
    outer = _parse(document.text)
    if (
        isinstance(outer, dict)
        and all(map(_is_list_of_names, outer.values()))
        and not outer.keys() & {"nodes", *_LISTS}
    ):
        pairs = [{"source": name, "target": other} for name, others in outer.items() for other in others]
        outer = {"nodes": list(outer), "links": pairs, "directed": document.directed or None}
    # Cytoscape and the JSON Graph Format keep the lists one level down.
    places = (outer, *(outer.get(key) for key in ("elements", "graph"))) if isinstance(outer, dict) else ()
    data = next((place for place in places if isinstance(place, dict) and place.keys() & _LISTS), None)
    if data is None:
        raise InputError('this JSON is not in node-link form: it has no list called "links" or "edges".')
    if all(data.get(key) for key in _LISTS):
        raise InputError('it has both "links" and "edges"; keep one of them.')
    nodes = _records(data.get("nodes", []), "nodes")
    links = _records(data.get("links") or data.get("edges", []), "links")
    ids = _ids(nodes)
    ends = _ends(links, ids, document)
    directed = data.get("directed", outer.get("directed"))
    graph = Attributed(directed=directed if isinstance(directed, bool) else None)
    graph.nodes = [
        (_text(id), {key: _text(node[key]) for key in ("name", "label") if node.get(key) is not None})
        for id, node in zip(ids, nodes, strict=True)
    ]
    for (u, v), link in zip(ends, links, strict=True):
        own = link.pop("directed", None)
        graph.add_edge(link | {"source": u, "target": v}, 0, own if isinstance(own, bool) else None)
    by_position = not any("id" in node for node in nodes)
    return [graph.draft(document, ("name", "label") if by_position or "elements" in outer else ())]


def _parse(text: bytes) -> Any:
    require_room(len(text), _MEMORY_PER_BYTE)
    bare = _STRING.sub(b"", text)
    letters = np.frombuffer(bare, np.uint8) | 32  # turns square brackets into curly ones
    brackets = np.flatnonzero((letters == ord("{")) | (letters == ord("}")))
    deep = np.cumsum(np.where(letters[brackets] == ord("{"), 1, -1)) > MAX_DEPTH
    if deep.any():
        raise too_deep(line_at(bare, int(brackets[deep.argmax()])))
    try:
        return json.loads(text.decode())
    except json.JSONDecodeError as error:
        cut = (
            ""
            if text.rstrip().endswith((b"}", b"]")) and error.pos < len(error.doc.rstrip())
            else "; the file may be cut short"
        )
        raise InputError(f"line {error.lineno}: not valid JSON ({error.msg}){cut}.") from None
    except ValueError:
        raise InputError("it has a whole number with thousands of digits.") from None


def _is_list_of_names(value: Any) -> bool:
    return isinstance(value, list) and all(type(name) in (str, int) for name in value)


def _records(items: Any, what: str) -> list[Record]:
    """The nodes or links as flat dictionaries."""
    if what == "nodes" and isinstance(items, dict):
        items = [(node if isinstance(node, dict) else {}) | {"id": id} for id, node in items.items()]
    if what == "nodes" and isinstance(items, list):
        items = [item if isinstance(item, dict) else {"id": item} for item in items]
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise InputError(f'its {what} are not a list of objects such as {{"source": "a", "target": "b"}}.')
    for item in items:
        for key in ("data", "metadata", "attributes"):
            if isinstance(item.get(key), dict):
                item.update(item.pop(key) | item)
    return items


def _ids(nodes: list[Record]) -> list[Any]:
    key = next((key for key in ("id", "key", "name", "label") if all(key in node for node in nodes)), None)
    if key in ("name", "label") and len({_text(node[key]) for node in nodes}) < len(nodes):
        key = None
    return [node.get(key or "id", position) for position, node in enumerate(nodes)]


def _ends(links: list[Record], ids: list[Any], document: Document) -> list[tuple[str, str]]:
    """Take each link's ends out of it, as the ids of nodes."""
    names = list(links[0]) if links else []
    keys = [names[index] for index in named_ends(names) or ()] or ["source", "target"]
    ends = []
    for number, link in enumerate(links, 1):
        if any(link.get(key) is None for key in keys):
            raise InputError(f"link {number} lacks its {keys[0]} or its {keys[1]}.")
        ends += [link.pop(key) for key in keys]
    # D3 replaces an end by its whole node once it has run.
    ends = [end.get("id", end.get("index")) if isinstance(end, dict) else end for end in ends]
    known = set(map(_text, ids))
    if all(type(end) is int and 0 <= end < len(ids) for end in ends) and not known.issuperset(
        map(_text, ends)
    ):
        if any(type(id) is int for id in ids):
            document.warn("some ends are not ids of nodes, so all are read as positions in the list of nodes")
        ends = [ids[end] for end in ends]
    return list(zip(map(_text, ends[::2]), map(_text, ends[1::2]), strict=True))


def _text(id: Any) -> str:
    """An id as a label. networkx writes a tuple as a list, and 1.0 is the same JSON number as 1."""
    if isinstance(id, float) and id.is_integer():
        return str(int(id))
    return str(tuple(id) if isinstance(id, list) else id).encode(errors="backslashreplace").decode()
