"""Pajek networks and projects: vertices, then edges or arcs as pairs, lists or matrices.

*Vertices 3
1 "Bern"
*Edges          or *Arcs; under *Edgeslist and *Arcslist, a vertex and then its neighbours
1 2 7
2 3 5
"""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.readers.numbering import id_range, vertex_ids
from girthbench.formats.text.labels import tidy_labels
from girthbench.formats.text.rows import Rows, counts_in

_KEYWORD = re.compile(r"\*\s*([a-z]*)(.*)", re.DOTALL)
_PAIRS, _LISTS = ("arcs", "edges"), ("arcslist", "edgeslist")
# Parts of a project that have a `*Vertices` line of their own but no edges.
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")
# A drawing instruction may follow an edge's ends directly, where the weight would be.
_INSTRUCTION = re.compile(r"[wcps]|ap?|l(?:[prca]|phi)?|fos|font|[hak][12]|\[.*", re.IGNORECASE)


@dataclass
class _Network:
    sizes: list[int] = field(default_factory=list)  # all vertices; in a two-mode network, then the first mode
    vertices: Array = field(default_factory=lambda: np.empty(0, np.int64))
    sections: list[tuple[str, Array]] = field(default_factory=list)


def read_pajek(document: Document) -> list[Draft]:
    networks = [network for network in _networks(document) if network.sizes or network.sections]
    if not networks:
        raise InputError("it has no `*Vertices`, `*Edges` or `*Arcs` line, so it is no Pajek network.")
    document.warn_if_unfinished()
    return [_draft(document, network) for network in networks]


def _networks(document: Document) -> list[_Network]:
    rows = document.words
    data = np.flatnonzero(~rows.led_by("%#"))
    document.account_for(rows, data)
    stars = np.flatnonzero(rows.lead[data] == ord("*"))
    networks, skipping = [_Network()], False
    for star, end in zip(stars, (*stars[1:], len(data)), strict=False):
        match = _KEYWORD.match(" ".join(rows.cells(data[star], 4)).lower())
        keyword, rest = match.groups() if match else ("", "")
        body = data[star + 1 : end]
        if keyword == "network" or keyword in _OTHER_OBJECTS:
            skipping = keyword != "network"
            networks.append(_Network())
        elif keyword == "vertices" and not skipping:
            if networks[-1].sizes:
                networks.append(_Network())
            sizes = counts_in(rest.split()[:2]) or counts_in(rest.split()[:1])
            networks[-1].sizes, networks[-1].vertices = sizes or [len(body)], body
        elif keyword in (*_PAIRS, *_LISTS, "matrix") and not skipping:
            networks[-1].sections.append((keyword, body))
        elif len(body) and not (skipping and keyword in ("vertices", "description")):
            raise rows.error(data[star], "begins a section that is not part of a Pajek network.")
    return networks


def _draft(document: Document, network: _Network) -> Draft:
    rows = document.words
    listed_ids = vertex_ids(rows, rows.first[network.vertices], network.vertices)
    names = rows.texts(rows.column(network.vertices, 1))
    by_name = dict(zip(names, listed_ids.tolist(), strict=True))
    parts = [_section(document, keyword, body, network.sizes, by_name) for keyword, body in network.sections]
    u, v, values, owners = (
        np.concatenate([np.empty(0, np.int64), *(part[i] for part in parts)]) for i in range(4)
    )
    if not len(u):
        document.warn("the network lists no edges; the file may be cut short")
    ids = id_range(network.sizes[0] if network.sizes else None, document.warn, u, v, listed_ids)
    place = rows.place(owners)
    weights = rows.weights(values, place, document.warn) if document.wants_unnamed_weights() else None
    directed = any(keyword.startswith("arcs") and len(body) for keyword, body in network.sections)
    undirected = [body for keyword, body in network.sections if keyword.startswith("edges")]
    two_way = np.isin(owners, np.concatenate(undirected)) if undirected else np.zeros(len(u), bool)
    draft = Draft(
        u - ids.start, v - ids.start, weights, ids, place, directed, two_way=bool(two_way.all()) or two_way
    )
    return replace(draft, labels=_labels(document, ids, listed_ids, names)) if any(names) else draft


def _labels(document: Document, ids: range, listed_ids: Array, names: list[str]) -> Sequence[Hashable]:
    labels = list(map(str, ids))
    for vertex, name in zip(listed_ids.tolist(), names, strict=True):
        labels[vertex - ids.start] = name or str(vertex)
    if len(set(labels)) == len(labels):
        return tidy_labels(labels)
    document.warn("some vertices share a name, so vertices go by their numbers")
    return ids


def _section(
    document: Document, keyword: str, body: Array, sizes: list[int], by_name: dict[str, int]
) -> tuple[Array, Array, Array, Array]:
    """The ends' ids, the weights' fields, and the rows, of one section's edges."""
    rows = document.words
    if keyword == "matrix":
        return _matrix(rows, body, sizes)
    if keyword in _LISTS:
        fields, owner, _ = rows.fields_from(body, 1)
        owners = body[owner]
        u, v = _ids(rows, rows.first[owners], owners, by_name), np.empty(len(fields), np.int64)
        signed = rows.initials(fields) == ord("-")
        signed[signed] = [text[1:].isdecimal() and len(text) < 16 for text in rows.texts(fields[signed])]
        v[signed] = [int(text[1:]) for text in rows.texts(fields[signed])]
        v[~signed] = _ids(rows, fields[~signed], owners[~signed], by_name)
        if signed.any():
            line = rows.line[owners[signed.argmax()]]
            document.warn(
                f"minus signs before neighbours mark negative ties, and are ignored (first: line {line})"
            )
        return u, v, np.full(len(u), -1), owners
    # In a network of several relations, a line may start with the relation's number, as in `2: 5 7`.
    odd = np.flatnonzero(rows.naturals(rows.first[body]) < 0)
    shift = np.zeros(len(body), np.int64)
    shift[odd] = [text.endswith(":") for text in rows.texts(rows.first[body[odd]])]
    u, v = (_ids(rows, rows.column(body, shift + end), body, by_name) for end in (0, 1))
    values = rows.column(body, shift + 2)
    odd = np.flatnonzero(rows.initials(values) > ord("9"))
    values[odd[[bool(_INSTRUCTION.fullmatch(text)) for text in rows.texts(values[odd])]]] = -1
    return u, v, values, body


def _ids(rows: Rows, fields: Array, owners: Array, by_name: dict[str, int]) -> Array:
    """Ends are vertex numbers, but some programs write the vertices' names."""
    ids = rows.naturals(fields)
    odd = np.flatnonzero((ids < 0) & (fields >= 0))
    ids[odd] = [by_name.get(name, -1) for name in rows.texts(fields[odd])]
    odd = np.flatnonzero(ids < 0)
    ids[odd] = vertex_ids(rows, fields[odd], owners[odd])
    return ids


def _matrix(rows: Rows, body: Array, sizes: list[int]) -> tuple[Array, Array, Array, Array]:
    fields, owner, _ = rows.fields_from(body)
    n = sizes[0] if sizes else len(body)
    height, width = (sizes[1], n - sizes[1]) if len(sizes) > 1 and len(fields) != n * n else (n, n)
    if len(fields) != height * width or n >= 2**31:
        raise InputError(
            f"its matrix needs {height * width:,} values but has {len(fields):,}; it may be cut short."
        )
    kept = np.flatnonzero(rows.reals(fields) != 0)
    kept = kept[[bool(text.strip("0,")) for text in rows.texts(fields[kept])]]
    u, v = np.divmod(kept, max(width, 1))
    return u + 1, v + 1 + n - width, fields[kept], body[owner[kept]]
