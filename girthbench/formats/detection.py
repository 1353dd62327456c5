"""Tell a file's format from its content. The suffix only breaks ties, as suffixes lie."""

import re

from girthbench.errors import InputError
from girthbench.formats.advice import option
from girthbench.formats.document import Document
from girthbench.formats.ends import named_ends
from girthbench.formats.names import READINGS_OF_ROWS, format_of_suffix, suffix_of
from girthbench.formats.readers.adjacency_list import (
    has_colons,
    is_symmetric_adjacency_list,
    list_rows,
    under_count,
)
from girthbench.formats.readers.alist import looks_like_alist
from girthbench.formats.readers.dimacs import SEPARATED_HEADER
from girthbench.formats.readers.graph6 import LINE
from girthbench.formats.readers.matrix_market import BANNER
from girthbench.formats.readers.metis import looks_like_metis
from girthbench.formats.readers.neighbours import symmetric_neighbours
from girthbench.formats.readers.quasi_cyclic import looks_like_quasi_cyclic
from girthbench.formats.readers.tntp import METADATA
from girthbench.formats.weights import is_numeric

_LINES = re.IGNORECASE | re.MULTILINE
_NOT_READ = {
    "a web page": rb"<!doctype html|<html\b|<table\b",
    "LaTeX": rb"\\(?:begin|documentclass)\{",
    "a drawing in text": "(?:╙|╟)── ".encode(),
    "igraph's summary of a graph": rb"IGRAPH [UD][-N][-W]",
    "the Harwell-Boeing format": rb"(?:.*\n){2}[RCPI][SUHZR][AE] +\d+ +\d+ +\d+.*\n *\(",
    "an array as numpy prints it": rb"\[\[ *[-\d.e+]+ +[-\d]|array\(\[",
    "a program or TOML": rb"(?:\[\[?\w+\]\]?\n\s*\w+ = |(?:var |let |const )?\w+ = [\[{])",
    "LEDA's format": rb"LEDA\.GRAPH",
    "UCINET's DL": rb"dl\s+n\s*=",
    "GUESS's GDF": rb"nodedef>",
    "TSPLIB's format": rb"(?ms).{0,2000}^(?:NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION",
    "networkx's multiline adjacency list": rb"(?:\S+ 0\n)*+(?:\S+|\(.{1,200}\)) \d+\n"
    rb"(?:\S+|\(.{1,200}\)) \{['}]",
}
# Their content does not always show that they are not lists of edges.
_SUFFIXES_NOT_READ = ("lgl", "tgf", "hgr")
_TOLD_BY_SUFFIX = ("adjlist", "sif", "alist", "qc", "neighbours")
_OPENINGS = {
    "gexf": rb"(?s)<.{0,2000}<gexf\b|<gexf\b",
    "graphml": rb"<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|graph)\b|\w+>\s*\n\s*<\w)",
    "dot": rb"(?:\s++|//.*+|/\*(?s:.*?)\*/)*+(?:strict\s+)?(?:di)?graph\s*+"
    rb'(?:[\w.\x80-\xff]++|"(?:[^"\\]|\\.)*+")?\s*+\{(?!\'|\}\s*[^\s])',
}
_SIGNS = {
    "mtx": BANNER,
    "tntp": METADATA,
    "steinlib": re.compile(rb"^[ \t]*(?:33D32945\b|section[ \t]+(?:graph|comments?)[ \t]*$)", _LINES),
    "pajek": re.compile(rb"^[ \t]*\*[ \t]?(?:vertices|network|(?:arcs|edges)(?:list)?)(?![\w,;])", _LINES),
}
_JSON = re.compile(
    rb"""(?:(?://|```).*+\s*+)*+
    (?: [\[{] [ \t]* \n
      | \{ \s* (?: ["'] | \([^\n{}]*\}\s*\Z | [-\w(][^\n{}]*:[ ] )
      | \[ \s* (?: \{ | [\[(] \s* (?: ["'\[(] | [-\d][^\])]*, ) ) )""",
    re.VERBOSE,
)
_YAML_LINE = re.compile(rb"\s*(?:---.*|\.\.\.|!!.*|[-?:] .*|[^\s:]+:(?: .*)?)?")
_YAML_NESTING = re.compile(rb"^[ ]*- |^([ ]*)[^\s:]+:[ ]*\n\1[ ]+\S|^---$|: *\[ *[\[{]", re.MULTILINE)
_IN_BRACKETS = re.compile(rb"\s*(?:(?=.*,)[(\[](?:[^()\[\]]++|[(\[][^()\[\]]*+[)\]])*+[)\]],?\s*)?")
_GML = re.compile(rb"(?:^|\s)graph\s*+\[", re.IGNORECASE)
_PROBLEM = re.compile(rb"^[ \t]*p[ \t]+([a-z][\w-]*)((?:[ \t]+\d+)+)[ \t]*$", _LINES)
_PROBLEMS = (b"sp", b"edge", b"edges", b"col", b"tw", b"td")
_NAMED_EDGE = re.compile(rb"^(?![cp][ \t])\S+[ \t]+[a-z]\S*[ \t]+\d+[ \t]+\d", _LINES)
_OTHER_PROBLEM = re.compile(rb"^p[ \t]+aux[ \t]+sp\b", _LINES)
_DIMACS_LINES = re.compile(
    rb"(?:[ \t]*(?:c(?:[ \t].*)?|[ae](?:[ \t]+\d+){2}(?:[ \t]+\S+)?|[nv] .*|p .*)[ \t]*\n)++"
)
_DIMACS_EDGE = re.compile(rb"^[ \t]*(?:a(?:[ \t]+\S+){3}|e(?:[ \t]+\S+){2})", re.MULTILINE)
_NETWORKX_HEADER = re.compile(rb"#.*\n# GMT \w{3} \w{3} .*\n#")  # which only its adjacency lists have
_COUNTS = re.compile(rb"\d+(?:[ \t]+\d+){1,3}[ \t]*(?:\n|\Z)")


def detect_format(document: Document, file: str) -> str:
    """The format's name. What has no sign of another format is a table of edges."""
    if document.format:
        return "json" if document.format in READINGS_OF_ROWS and _is_json(document) else document.format
    head, by_suffix = document.uncommented, format_of_suffix(file)
    if suffix_of(file) in _SUFFIXES_NOT_READ:
        raise InputError(
            f"girthbench does not read .{suffix_of(file)} files; export GraphML or an edge list."
        )
    for name, start in _NOT_READ.items():
        if re.match(start, head, re.IGNORECASE):
            raise InputError(
                f"this is {name}, which girthbench does not read; export GraphML or an edge list."
            )
    if _is_json(document):
        return "json"
    lines = head.split(b"\n", 50)[:50]
    if all(map(_YAML_LINE.fullmatch, lines)) and _YAML_NESTING.search(b"\n".join(lines)):
        raise InputError("this is YAML, which girthbench does not read; save the same data as JSON.")
    for name, start in _OPENINGS.items():
        if re.match(start, head, re.IGNORECASE):
            return name
    for name, sign in _SIGNS.items():
        if sign.search(document.head if name == "mtx" else head):
            return name
    if document.columns is None:
        if looks_like_alist(document, head):
            return "alist"
        if by_suffix in _TOLD_BY_SUFFIX:
            return by_suffix
        if document.lifting or looks_like_quasi_cyclic(document, head):
            return "qc"
        if _NETWORKX_HEADER.match(document.head):
            return "adjlist"
    if _is_dimacs(head):
        return "dimacs"
    if _is_gml(head):
        return "gml"
    if _is_graph6(head):
        return "graph6"
    if document.columns is not None:
        return "edgelist"
    if has_colons(head) and not document.delimiter:
        return "adjlist"
    if document.bipartite:
        return "edgelist"
    is_told = (document.delimiter, document.header, document.comments) != (None, None, None)
    if not is_told and _COUNTS.match(head) and looks_like_metis(document, by_suffix == "metis"):
        return "metis"
    return _symmetric_lists(document) or "edgelist"


def _is_json(document: Document) -> bool:
    """Whether the text opens as JSON or as Python's lists do, or has a list or a tuple on each line."""
    head = document.uncommented
    has_rows = bool(head) and all(map(_IN_BRACKETS.fullmatch, head.split(b"\n", 50)[:50]))
    return bool(_JSON.match(head)) or (has_rows and not _NETWORKX_HEADER.match(document.head))


def _symmetric_lists(document: Document) -> str | None:
    """Rows that list each other are lists of neighbours, even where they are shaped like edges."""
    rows = document.table
    if len(document.data_rows(rows)) < 3:
        return None
    data = list_rows(document, rows)
    if len(data) < 3 or any(named_ends(rows.cells(row, 30)) for row in range(max(data[0] - 3, 0), data[0])):
        return None
    lists = (
        data[1:]
        if len(data) > 3 and rows.width[data[0]] == 2 and under_count(document, rows, data) is not None
        else data
    )
    narrowest, widest = rows.width[lists].min(), rows.width[lists].max()
    if widest > 2 and is_symmetric_adjacency_list(document, rows, data):
        format, meaning = "adjlist", "each line is a vertex and its neighbours"
    elif symmetric_neighbours(document, rows, data):
        format, meaning = "neighbours", "row i lists the neighbours of vertex i"
    else:
        return None
    if len(lists) == 3 and narrowest == widest and is_numeric(rows.cells(data[0])[-1]):
        # A triangle's three edges list each other by chance. With two columns it is one graph either way.
        if widest == 3:
            document.warn(
                f"the lines are read as edges with weights; if {meaning}, pass {option(format=format)}"
            )
        return None
    if narrowest > 1 and widest <= 3 and (widest == 2 or is_numeric(rows.cells(data[0])[-1])):
        document.warn(
            f"the rows list each other, so {meaning}; for one edge a line, pass {option(format='edgelist')}"
        )
    return format


def starts_as_graph6(document: Document) -> bool:
    """Whether a file that starts with this text has one graph a line, and so can be read in pieces."""
    if document.format:
        return document.format in ("graph6", "sparse6")
    lines = document.uncommented.split(b"\n", 100)[:100]
    return all(LINE.fullmatch(line.strip()) for line in lines) and _is_graph6(document.uncommented)


def _is_graph6(head: bytes) -> bool:
    lines = head.split(b"\n", 5)[:5]
    return head.startswith(b">>") or (bool(head) and all(LINE.fullmatch(line.strip()) for line in lines))


def _is_gml(head: bytes) -> bool:
    """Before `graph [`, only keys with a value each, such as `Creator "..."`, or a title without commas."""
    opening = _GML.search(head)
    before = re.sub(rb'"[^"]*"', b"", head[: opening.start()]) if opening else b","
    return before.count(b"\n") < 20 and b"," not in before


def _is_dimacs(head: bytes) -> bool:
    if _OTHER_PROBLEM.search(head) or SEPARATED_HEADER.search(head):
        return True
    if problem := _PROBLEM.search(head):
        # `p x 3` is an edge between vertices p and x, but no edge has two numbers after its ends.
        if len(problem[2].split()) > 1:
            return problem[1].lower() in _PROBLEMS or not _NAMED_EDGE.search(head, problem.end())
        if problem[1].lower() in _PROBLEMS and _DIMACS_EDGE.search(head):
            return True
    whole_lines = head[: head.rfind(b"\n") + 1]
    return bool(_DIMACS_LINES.fullmatch(whole_lines)) and len(_DIMACS_EDGE.findall(whole_lines)) > 1
