"""Edges as records, alone or in the node-link forms of networkx, D3, Cytoscape and graphology.

    {"directed": false,
     "nodes": [{"id": "a"}, {"id": "b"}],
     "links": [{"source": "a", "target": "b", "weight": 7}]}

The list may be called `edges`, and the ends `from` and `to`. In older files an end is a node's position.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from girthbench.errors import InputError
from girthbench.formats.attributed import Attributed, Record
from girthbench.formats.draft import Draft
from girthbench.formats.ends import named_ends
from girthbench.formats.objects.edges import as_label, from_ends, is_row
from girthbench.formats.objects.tables import end_columns, from_table, usual_ends
from girthbench.formats.options import Options

_LISTS = ("links", "edges")
_KEYS = {*_LISTS, "nodes", "directed", "multigraph", "graph"}
_ENVELOPES = ("data", "metadata", "attributes", "properties")  # whose keys count as the record's own
_IS_DIRECTED = {"directed": True, "undirected": False}


def from_records(records: Sequence[Mapping[Any, Any]], options: Options) -> Draft:
    """Each record is an edge, except in Cytoscape's flat list, which has the nodes too."""
    flat = _flattened(records, "edges")
    if any("source" in record and "target" in record for record in flat):
        is_node = ["id" in record and not record.keys() & {"source", "target"} for record in flat]
        if any(is_node):
            nodes = [record for record, node in zip(flat, is_node, strict=True) if node]
            links = [record for record, node in zip(flat, is_node, strict=True) if not node]
            return from_node_link({"elements": {"nodes": nodes, "edges": links}}, options)
    names = list(flat[0])
    may_be_matrix = options.format == "matrix" or (len(flat) == len(names) and not named_ends(names))
    if may_be_matrix or not usual_ends(names, options):
        import pandas as pd

        return from_table(pd.DataFrame(flat), options)
    tails, heads = _take_ends(flat, options)
    return from_ends(tails, heads, flat, options)


def node_link_part(outer: Mapping[Any, Any]) -> Mapping[Any, Any] | None:
    """The part with the lists of nodes and edges, which some programs keep one level down."""
    for part in (outer, outer.get("elements"), outer.get("graph")):
        if isinstance(part, Mapping):
            lists = [part[key] for key in (*_LISTS, "adjacency") if is_row(part.get(key))]
            # In a dict of neighbours, a vertex may be called "edges" too.
            has_edges = any(is_row(item) or isinstance(item, Mapping) for each in lists for item in each[:1])
            if has_edges or (
                lists and (part is not outer or part.keys() <= _KEYS) and not any(map(len, lists))
            ):
                return part
    return None


def from_node_link(outer: Mapping[Any, Any], options: Options) -> Draft:
    options.refuse_sides()
    part = node_link_part(outer) or {}
    nodes = part.get("nodes", [])
    if isinstance(nodes, Mapping):
        nodes = [{**(node if isinstance(node, Mapping) else {}), "id": id} for id, node in nodes.items()]
    if is_row(nodes):
        nodes = [node if isinstance(node, Mapping) else {"id": node} for node in nodes]
    nodes = _flattened(nodes, "nodes")
    ids = _ids(nodes, options)
    links = _flattened(_links(part, ids, options), "edges")
    ends = _as_ids(*_take_ends(links, options), ids, options)
    graph = Attributed(directed=_declared_direction(part, outer))
    graph.nodes = [
        (id, {key: as_label(node[key], options) for key in ("name", "label") if node.get(key) is not None})
        for id, node in zip(ids, nodes, strict=True)
    ]
    for u, v, link in zip(ends[: len(links)], ends[len(links) :], links, strict=True):
        own = False if link.pop("undirected", None) is True else link.pop("directed", None)
        graph.add_edge(link | {"source": u, "target": v}, 0, own if isinstance(own, bool) else None)
    goes_by_name = "elements" in outer or not any("id" in node for node in nodes)
    return graph.draft(options, ("name", "label") if goes_by_name else ())


def _declared_direction(part: Mapping[Any, Any], outer: Mapping[Any, Any]) -> bool | None:
    directed, settings = part.get("directed", outer.get("directed")), outer.get("options")
    if isinstance(directed, bool):
        return directed
    if isinstance(settings, Mapping):  # graphology's
        return _IS_DIRECTED.get(str(settings.get("type")))
    return None


def _links(part: Mapping[Any, Any], ids: list[Any], options: Options) -> Any:
    """The edges as records, also where they are pairs, or networkx's list for each node."""
    lists: list[Any] = [
        part[key] for key in (*_LISTS, "adjacency") if is_row(part.get(key)) and len(part[key])
    ]
    if len(lists) > 1:
        raise InputError('it has more than one of "links", "edges" and "adjacency"; keep one of them.')
    if not lists or lists[0] is not part.get("adjacency", ()):
        return [_as_record(link) if is_row(link) else link for each in lists for link in each]
    if len(lists[0]) != len(ids):
        raise InputError('its "adjacency" does not have one list for each node.')
    position = {id: index for index, id in enumerate(ids)}
    return [
        {"source": id, "target": link.get("id")} | link
        for id, row in zip(ids, lists[0], strict=True)
        for link in _flattened(row, "neighbours")
        # An undirected edge stands in the lists of both its ends.
        if part.get("directed") is not False
        or position.get(as_label(link.get("id"), options), len(ids)) >= position[id]
    ]


def _as_record(edge: Any) -> Any:
    if len(edge) not in (2, 3):
        return None
    values = edge[2] if len(edge) == 3 else {}
    return {
        **(values if isinstance(values, Mapping) else {"weight": values}),
        "source": edge[0],
        "target": edge[1],
    }


def _flattened(items: Any, what: str) -> list[Record]:
    """Copies without nesting. Outside an envelope, a nested value gets a name such as `style.width`."""
    if not is_row(items) or not all(isinstance(item, Mapping) for item in items):
        raise InputError(f'its {what} are not a list of objects such as {{"source": "a", "target": "b"}}.')
    records = []
    for item in items:
        record = dict(item)
        for key, inner in item.items():
            if isinstance(inner, dict) and key in _ENVELOPES:
                del record[key]
                record = inner | record
            elif isinstance(inner, dict) and key not in ("source", "target"):
                record |= {f"{key}.{name}": value for name, value in inner.items()}
        records.append(record)
    return records


def _ids(nodes: list[Record], options: Options) -> list[Any]:
    key = next((key for key in ("id", "key", "name", "label") if all(key in node for node in nodes)), "id")
    if key in ("name", "label") and len({str(node[key]) for node in nodes}) < len(nodes):
        key = "id"
    return [as_label(node.get(key, position), options) for position, node in enumerate(nodes)]


def _take_ends(links: list[Record], options: Options) -> tuple[list[Any], list[Any]]:
    """Take each link's two ends out of it."""
    if not links:
        return [], []
    names = list(dict.fromkeys(name for link in links[:100] for name in link))
    keys = [names[column] for column in end_columns(names, options)]
    for number, link in enumerate(links, 1):
        if link.get(keys[0]) is None or link.get(keys[1]) is None:
            raise InputError(f"edge {number} lacks its {keys[0]} or its {keys[1]}.")
    return [link.pop(keys[0]) for link in links], [link.pop(keys[1]) for link in links]


def _as_ids(tails: list[Any], heads: list[Any], ids: list[Any], options: Options) -> list[Any]:
    """All tails and then all heads, as the ids of nodes."""
    # D3 replaces an end by its whole node once it has run.
    ends: list[Any] = [
        end.get("id", end.get("index")) if isinstance(end, dict) else end for end in (*tails, *heads)
    ]
    labels = [as_label(end, options) for end in ends]
    if set(ids).issuperset(labels) or not all(type(end) is int and 0 <= end < len(ids) for end in ends):
        return labels
    if any(str(id).isdecimal() for id in ids):
        options.warn("some ends are not ids of nodes, so all are read as positions in the list of nodes")
    return [ids[end] for end in ends]
