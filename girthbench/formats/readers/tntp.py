"""TNTP road networks: metadata, then one arc a line, under a header that follows a tilde.

<NUMBER OF NODES> 24
<NUMBER OF LINKS> 76
<END OF METADATA>
~ init_node term_node capacity length free_flow_time ;
  1         2         25900.2  6      6              ;
"""

import re

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.readers.numbering import id_range, vertex_ids
from girthbench.formats.text.labels import number_vertices
from girthbench.formats.text.rows import Rows
from girthbench.formats.weights import weight_name

METADATA = re.compile(rb"^[ \t]*<(NUMBER OF \w+|END OF METADATA)>[ \t]*([0-9]{0,18})", re.I | re.M)

_STANDARD = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")
_PUNCTUATION = bytes.maketrans(b";:", b"  ")


def read_tntp(document: Document) -> list[Draft]:
    declared = {key.decode().lower(): int(count) for key, count in METADATA.findall(document.head) if count}
    if re.search(rb"^\s{0,20}Origin\s", document.head, re.MULTILINE):
        raise InputError("this is a TNTP table of trips; the network is in the file that ends in _net.tntp.")
    text = document.text.translate(_PUNCTUATION)
    rows = Rows(text)
    links = np.flatnonzero(~rows.led_by("<~#"))
    if not len(links):
        raise InputError("it lists no links; it may be cut short.")
    is_complete = not np.ptp(rows.width[links]) and _header(text, rows, links, int(rows.width[links[0]]))
    if not is_complete and (b"\t\t" in text or b"\t \t" in text):
        # Two tabs are an empty cell if that makes the rows fit; otherwise they only align the columns.
        tabbed = Rows(re.sub(rb"\n[ \t]+", b"\n", text.lstrip(b" \t")), "\t")
        widths = tabbed.width[links]
        if _header(text, rows, links, int(widths.max())) or np.ptp(widths) == 0 < np.ptp(rows.width[links]):
            rows = tabbed
    document.account_for(rows, links, rows.led_by("<~"))
    width = int(rows.width[links[0]])
    fields = rows.columns(links, 0, 1)
    u, v = vertex_ids(rows, fields, np.tile(links, 2)).reshape(2, -1)
    n = declared.get("number of nodes")
    if n is not None and max(u.max(), v.max()) <= n:
        labels = id_range(n, document.warn, u, v)
        u, v = u - labels.start, v - labels.start
    else:
        ends, labels = number_vertices(rows, fields, document.warn)
        u, v = ends.reshape(2, -1)
    if "number of links" in declared:
        document.check_count("links", declared["number of links"], len(links))
    header = _header(text, rows, links, width)
    names = header[2:] if header else list(_STANDARD[: max(width - 2, 0)])
    document.weight = document.weight and _plain_name(document.weight)
    name, place, weights = weight_name(names, document, lambda _: True), rows.place(links), None
    if name is not None:
        rows.refuse(links, rows.width[links] != width, f"does not have the {width} values of the first link.")
        weights = rows.weights(rows.column(links, 2 + names.index(name)), place, document.warn)
        if weights is None:
            raise InputError(f"no link has a value for {name!r}.")
    return [Draft(u, v, weights, labels, place, directed=True)]


def _header(text: bytes, rows: Rows, links: Array, width: int) -> list[str] | None:
    """The names of the columns, if a header has as many."""
    above = text.split(b"\n", int(rows.line[links[0]]) - 1)[:-1]
    for line in reversed([line.decode().partition("~")[2] for line in above if b"~" in line]):
        for delimiter in (r"\t", r"\s{2,}|\t", r"\s"):
            names = [_plain_name(name) for name in re.split(delimiter, line) if name.strip()]
            if len(names) == width:
                return names
    return None


def _plain_name(name: str) -> str:
    """`Free Flow Time (min)` in older files is `free_flow_time` in newer ones."""
    return "_".join(name.partition("(")[0].lower().split())
