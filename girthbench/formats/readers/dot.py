"""Graphviz's DOT, read by Graphviz's own parser through pygraphviz.

    digraph {
      app -> db -> log [weight=2]
      app -> { log cfg }
    }

That parser has no limits, reads one graph of a file, and loses names such as "%a". So a scan first counts
what each graph expands to, and gives every name that is not plain a stand-in.
"""

import os
import re
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from operator import add
from typing import Any

from girthbench.errors import InputError
from girthbench.formats.attributed import Attributed
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.loading import import_extra, require_room
from girthbench.formats.text.labels import warn_of_lookalikes
from girthbench.formats.text.xml import MAX_DEPTH, too_deep
from girthbench.support.limits import machine_bytes

_TOKEN = re.compile(
    r"""(?:\s++ | //[^\n]*+ | \#[^\n]*+ | /\*.*?\*/)*+
    (?: (?P<mark>--|->|[{}\[\];,=:])
      | "(?P<quoted>(?:[^"\\]++|\\.)*+)"
      | (?P<word>-?(?:[\w.]|[^\x00-\x7f\s])++(?:(?<=\d[eE])[-+]\d++)?)
      | (?P<html><)
      | (?P<end>\Z)
      | (?P<stray>.) )""",
    re.VERBOSE | re.DOTALL,
)
_CONTINUED = re.compile(r'\s*+\+\s*+"((?:[^"\\]++|\\.)*+)"', re.DOTALL)
_ANGLE = re.compile("[<>]")
_PLAIN_NAME = re.compile(r"(?!charset)[\w .+-]{1,100}", re.ASCII)
_MADE_UP_ID = re.compile(r"(?:n|node)?_?(?:[0-9]+|0x[0-9a-f]+)", re.IGNORECASE)  # these go by their labels
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_ARROWS = ("--", "->")
_LONGEST_CHAIN = 1000  # arrows in one statement; at a few thousand, Graphviz's parser stops halfway
_MEMORY_PER_BYTE = 60
_MEMORY_PER_ITEM = 1000  # an edge or a vertex, for each subgraph that it is in
_MEMORY_PER_ATTRIBUTE = 50  # of the graph, for each item

Token = tuple[str, int]  # with its line


def read_dot(document: Document) -> list[Draft]:
    pygraphviz = import_extra("pygraphviz", "DOT")
    require_room(len(document.text), _MEMORY_PER_BYTE)
    stand_ins: dict[str, str] = {}
    texts = [_plain_text(tokens) for tokens in _graphs(_tokens(document.text.decode(), stand_ins))]
    names = {stand_in: name for name, stand_in in stand_ins.items()}
    return [_draft(document, _parse(pygraphviz, text), names) for text in texts]


def _parse(pygraphviz: Any, text: str) -> Any:
    """Graphviz prints its faults to standard error, from where they are taken into the message."""
    with tempfile.TemporaryFile() as printed:
        standard_error = os.dup(2)
        os.dup2(printed.fileno(), 2)
        try:
            parsed = pygraphviz.AGraph(string=text)
        except pygraphviz.DotError:
            parsed = None
        finally:
            os.dup2(standard_error, 2)
            os.close(standard_error)
        printed.seek(0)
        faults = [line.decode(errors="replace").strip() for line in printed if line.startswith(b"Error")]
    # After some faults it returns the part of the graph that it has read.
    if faults or parsed is None:
        raise InputError(f"Graphviz cannot read it. {''.join(faults[:1]):.200}.")
    return parsed


def _draft(document: Document, parsed: Any, names: dict[str, str]) -> Draft:
    def original(name: str) -> str:
        return names.get(name, str(name))

    graph = Attributed(directed=parsed.is_directed())
    graph.nodes = [
        (original(node), {"label": original(node.attr["label"] or "")}) for node in parsed.nodes_iter()
    ]
    for edge in parsed.edges_iter():
        record = {
            original(key): original(value)
            for key, value in edge.attr.to_dict().items()
            if value and key not in ("tailport", "headport")
        }
        graph.add_edge(record | {"source": original(edge[0]), "target": original(edge[1])})
    parsed.close()
    vertices = [name for name, _ in graph.nodes]
    warn_of_lookalikes(vertices, document.warn)
    if document.directed and any(edge.get("dir", "forward") != "forward" for edge in graph.edges):
        document.warn("`dir` only changes how an arc is drawn, so each arc leads the way that it is written")
    return graph.draft(document, ("label",) if all(map(_MADE_UP_ID.fullmatch, vertices)) else ())


@dataclass
class _Group:
    """A subgraph, or vertices with commas between them: whatever can be an end of an edge."""

    size: int = 0  # at least the number of its vertices
    last_end: "_Group | None" = None  # the latest end inside it


def _graphs(tokens: Iterator[Token]) -> Iterator[list[Token]]:
    """The tokens of each graph, less the semicolons, which mean nothing."""
    graph, depth = list[Token](), 0
    for token, line in tokens:
        depth += (token == "{") - (token == "}")
        if depth > MAX_DEPTH:
            raise too_deep(line)
        if token != ";":
            graph.append((token, line))
        if token == "}" and depth <= 0:
            _require_room([token for token, _ in graph] if depth == 0 else [])
            yield graph
            graph = []
    if graph:
        raise InputError("it does not end with the `}` of a graph; it may be cut short, or not be DOT.")


def _require_room(tokens: list[str]) -> None:
    """An edge between two groups stands for all pairs of their vertices, and a subgraph can be reopened."""
    scopes, named, pairs = [_Group()], defaultdict[str, _Group](_Group), []
    attributes, in_brackets, mentions = set(), False, 0
    for at, token in enumerate(tokens):
        before, scope, end = tokens[at - 1], scopes[-1], None
        in_brackets = token == "[" or (in_brackets and token != "]")
        if token == "=":
            attributes.add(before)
        elif token == "{":
            has_name = at > 1 and tokens[at - 2] == "subgraph" and before.startswith('"')
            end = named[before] if has_name else _Group()
            before = tokens[at - 3] if has_name else tokens[at - 2] if before == "subgraph" else before
            scopes.append(end)
        elif token == "}":
            scopes.pop()
        elif token.startswith('"') and not in_brackets and before not in (":", "=", "subgraph"):
            end = scope.last_end if before == "," and scope.last_end else _Group()
            mentions += len(scopes) - 1
            for group in (end, *scopes):
                group.size += 1
        if end is not None:
            if before in _ARROWS and scope.last_end:
                pairs.append((scope.last_end, end, len(scopes) - 1 - (token == "{")))
            scope.last_end = end
    edges = sum(tails.size * heads.size * depth for tails, heads, depth in pairs)
    if (
        max(edges, mentions // 2) * (_MEMORY_PER_ITEM + _MEMORY_PER_ATTRIBUTE * len(attributes))
        > machine_bytes()
    ):
        raise InputError(
            f"it stands for up to {edges:,} edges with {len(attributes):,} attributes, "
            "which is past the limit for this machine's memory."
        )


def _plain_text(tokens: list[Token]) -> str:
    """One graph's text, with each token on its old line, and long chains cut into several statements."""
    words, arrows = [word for word, _ in tokens], list[int]()
    for at, word in enumerate(words):
        if word in _ARROWS:
            arrows.append(at)
        elif arrows and not (arrows[-1] == at - 1 and word.startswith('"')):
            if len(arrows) > _LONGEST_CHAIN:
                # Each part needs the attributes that follow the chain, unless more of it comes first.
                if word in ("{", "subgraph", ",", ":"):
                    raise InputError(
                        f"line {tokens[at][1]}: a chain with groups or ports is too long; split it."
                    )
                closing = words.index("]", at) + 1 if word == "[" and "]" in words[at:] else at
                for arrow in arrows[_LONGEST_CHAIN::_LONGEST_CHAIN]:
                    words[arrow] = " ".join([*words[at:closing], words[arrow - 1], words[arrow]])
            arrows = []
    lines = [line for _, line in tokens]
    breaks = ["\n" * (line - above) for above, line in pairwise([lines[0], *lines])]
    return f"# {lines[0]}\n" + " ".join(map(add, breaks, words))


def _tokens(text: str, stand_ins: dict[str, str]) -> Iterator[Token]:
    """Each token and its line. Every name comes in quotes, and as its stand-in unless it is plain."""
    at, counted, line = 0, 0, 1
    while (match := _TOKEN.match(text, at)) and (kind := match.lastgroup or "end") != "end":
        line += text.count("\n", counted, match.start(kind))
        token, at, counted = match[kind], match.end(), match.start(kind)
        if kind == "quoted":
            while more := _CONTINUED.match(text, at):
                token, at = token + more[1], more.end()
            token = token.replace("\\\n", "").replace('\\"', '"')
        elif kind == "html":
            depth = 1
            while depth and (angle := _ANGLE.search(text, at)):
                depth, at = depth + (1 if angle[0] == "<" else -1), angle.end()
            token, kind = (token, "stray") if depth else (text[match.end() : at - 1], kind)
        if kind == "stray":
            raise InputError(f"line {line}: DOT has no use for this {token!r}, or it is never closed.")
        if kind == "mark" or (kind == "word" and token.lower() in _KEYWORDS):
            yield token.lower(), line
        elif _PLAIN_NAME.fullmatch(token):
            yield f'"{token}"', line
        else:
            stand_in = stand_ins.setdefault(token, f"#{len(stand_ins)}")
            yield f'"{stand_in}"', line
