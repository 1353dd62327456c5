"""Gephi's GEXF.

<gexf xmlns="http://gexf.net/1.3">
  <graph defaultedgetype="undirected">
    <nodes> <node id="0" label="Bern"/> <node id="1" label="Basel"/> </nodes>
    <edges> <edge source="0" target="1" weight="7"/> </edges>
  </graph>
</gexf>
"""

from xml.etree.ElementTree import Element, TreeBuilder

from girthbench.errors import InputError
from girthbench.formats.attributed import Attributed
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.loading import require_room
from girthbench.formats.text.xml import parse_xml

_MEMORY_PER_BYTE = 60
_IS_DIRECTED = {"directed": True, "undirected": False, "mutual": False}


def read_gexf(document: Document) -> list[Draft]:
    require_room(len(document.text), _MEMORY_PER_BYTE)
    element = _graph_element(document.text)
    if element.get("mode") == "dynamic":
        document.warn(
            "times are ignored: all edges form one graph, and a value that changes counts as its last"
        )
    titles, defaults = {}, {}
    for attribute in element.iterfind("attributes[@class='edge']/attribute"):
        key = attribute.get("id", "")
        titles[key] = attribute.get("title", key)
        if default := attribute.findtext("default"):
            defaults[titles[key]] = default
    graph = Attributed(directed=_IS_DIRECTED.get(element.get("defaultedgetype", "")))
    graph.nodes = [(node.attrib["id"], {"label": node.get("label", "")}) for node in element.iter("node")]
    for edge in element.iter("edge"):
        record, line = dict(defaults), int(edge.attrib["line"])
        for value in edge.iterfind("attvalues/attvalue"):
            key = value.get("for", value.get("id", ""))
            if key not in titles and key != "weight":  # Gephi does not declare a weight that changes
                raise InputError(f"line {line}: the edge's attribute {key!r:.40} is not declared.")
            record[titles.get(key, key)] = value.get("value", "")
        record |= {key: text for key, text in edge.items() if key in ("source", "target", "weight", "label")}
        graph.add_edge(record, line, _IS_DIRECTED.get(edge.get("type", "")))
    return [graph.draft(document, ("label",))]


def _graph_element(text: bytes) -> Element:
    builder = TreeBuilder()

    def start(tag: str, attributes: dict[str, str], line: int) -> None:
        if tag == "node" and "id" not in attributes:
            raise InputError(f"line {line}: the node has no id.")
        builder.start(tag, attributes | {"line": str(line)})

    parse_xml(text, start, builder.end, builder.data)
    root = builder.close()
    if root.tag != "gexf" or len(graphs := root.findall("graph")) != 1:
        raise InputError("it is not a <gexf> element with one <graph>, so it is not GEXF.")
    return graphs[0]
