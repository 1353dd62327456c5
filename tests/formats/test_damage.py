"""Damaged and hostile input: every outcome is a graph or our own error, in little memory."""

import bz2
import gzip
import lzma
import os
import random
import tracemalloc

import pytest

import girthbench as gb
from girthbench.formats import write_graph
from girthbench.formats.names import SUFFIXES, WRITABLE
from tests.formats.cases import READABLE, REFUSED, graphml
from tests.formats.support import edge_map, read

PIECES = [
    *(bytes([byte]) for byte in b"\n\r\t ,;|\"'#%*[]{}()<>&-.:~?01e\x00\xff"),
    *(b"9" * 12, b"9" * 40, b"1e999", b"nan", b"\xef\xbb\xbf", b"\xc2\xb2", b"\n\n", b"p ", b"weight"),
]
ROUNDS = int(os.environ.get("GIRTHBENCH_MUTATIONS", "1000"))
TERA = 10**12
ENTITIES = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(12))


def mutate(rng, data):
    for _ in range(rng.randint(1, 3)):
        at, lines = rng.randrange(len(data) + 1), data.split(b"\n")
        data = rng.choice(
            [
                data[:at],
                data[:at] + data[at + rng.randint(1, 6) :],
                data[:at] + rng.choice(PIECES) + data[at:],
                data[:at] + rng.choice(PIECES) + data[at + 1 :],
                data[:at] + data[rng.randrange(len(data) + 1) :],
                b"\n".join(rng.sample(lines, len(lines))),
            ]
        )
    return data


@pytest.mark.parametrize("seed", range(4))
def test_mutated_files_give_a_graph_or_our_error(seed, monkeypatch):
    monkeypatch.setattr("girthbench.support.limits.MAX_VERTICES", 10**6)  # a damaged count may be huge
    rng = random.Random(seed)
    texts = [case.text for case in READABLE.values()] + [text for text, _ in REFUSED.values()]
    choices = [{}] * 30 + [{"weight": None}, {"columns": "2,3"}, {"directed": True}, {"bipartite": True}] * 3
    choices += [{"format": name} for name in SUFFIXES] + [
        {"lifting": 3},
        {"format": "neighbours", "bipartite": True},
    ]
    graphs = 0
    for _ in range(ROUNDS):
        data, options = mutate(rng, rng.choice(texts).encode()), rng.choice(choices)
        try:
            graph, _ = read(data, **options)
        except gb.InputError:
            continue
        except Exception as error:
            pytest.fail(f"{error!r} on {data!r} with {options}")
        graphs += 1
        assert graph.directed or len(edge_map(graph)) == graph.m
    assert graphs > 200


@pytest.mark.parametrize(
    "format", [name for name in WRITABLE if name not in ("csv", "tsv", "pajek", "sparse6")]
)
def test_no_cut_passes_unremarked_where_the_format_can_tell(format, tmp_path):
    whole = gb.generate("grid", n=9, weights="unit" if format == "graph6" else "uniform")
    write_graph(whole, tmp_path / "graph", format)
    data = (tmp_path / "graph").read_bytes()
    # A stump of a line or two may be a whole edge list.
    for size in range(len(b"".join(data.splitlines(keepends=True)[:3])) % len(data), len(data)):
        try:
            graph, warned = read(data[:size])
        except gb.InputError:
            continue
        assert warned or graph.digest() == whole.digest(), data[:size]


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_a_cut_or_damaged_compressed_file_is_refused(pack):
    data = pack("".join(f"{index} {index + 1}\n" for index in range(999)).encode())
    with pytest.raises(gb.InputError, match="cut short"):
        read(data[:-20])
    with pytest.raises(gb.InputError, match=r"damaged|binary|cut short"):
        read(data[:99] + b"x" * 9 + data[108:])


HOSTILE = {
    "DIMACS": (f"p sp {TERA} 1\na 1 2 1\n", "limit"),
    "DIMACS id": (f"p sp 2 1\na 1 {TERA} 1\n", "limit"),
    "SNAP": (f"# Nodes: {TERA} Edges: 1\n1 2\n", "limit"),
    "Matrix Market": (f"%%MatrixMarket matrix coordinate pattern general\n{TERA} {TERA} 1\n1 2\n", "limit"),
    "dense": (f"%%MatrixMarket matrix array real general\n{TERA} {TERA}\n1\n", "cut short"),
    "METIS": (f"{TERA} 1\n2\n1\n", "limit"),
    "Pajek": (f"*Vertices {TERA}\n1 a\n*Edges\n1 2\n", "limit"),
    "SteinLib": (f"SECTION Graph\nNodes {TERA}\nE 1 2 1\nEND\n", "limit"),
    "sparse6": (":~~~~~~~~\n", "limit"),
    "GML": ("graph [ " + "a [ " * 100_000, "deeper than 100"),
    "XML": (graphml("<a>" * 100_000), "deeper than 100"),
    "entities": (f'<!DOCTYPE g [<!ENTITY e0 "x">{ENTITIES}]><graphml>&e12;</graphml>', "entities"),
    "outside entity": ('<!DOCTYPE g [<!ENTITY e SYSTEM "absent.txt">]><graphml>&e;</graphml>', "entities"),
    "GEXF": ("<gexf>" + "<a>" * 100_000, "deeper than 100"),
    "GEXF entities": (f'<!DOCTYPE g [<!ENTITY e0 "x">{ENTITIES}]><gexf>&e12;</gexf>', "entities"),
    "JSON": ('{"links": ' + "[" * 100_000, "deeper than 100"),
    "DOT": ("graph " + "{" * 10_000, "deeper than 100"),
    "DOT ends": (
        "graph { subgraph s {" + " ".join(map(str, range(3000))) + "}" + " -- subgraph s {}" * 200 + "}",
        "limit",
    ),
    "base matrix": (f"4 1 {TERA}\n0 1 2 3\n", "limit"),
    "TNTP": (f"<NUMBER OF NODES> {TERA}\n1 2 ;\n", "limit"),
    "dictionary": ("a b {'x': " + "[" * 50_000 + "}\n", "no dictionary"),
    "gz": (gzip.compress(b"1 2\n" * 2**20) * 500, "expands"),
    "xz": (lzma.compress(b"1 2\n" * 2**20, preset=0) * 500, "expands"),
}


@pytest.mark.parametrize("name", HOSTILE)
def test_input_past_a_limit_is_refused_in_little_memory(name):
    content, pattern = HOSTILE[name]
    for warm_up in ("a b 1\n", "graph {}", '{"links": []}'):  # compiles and imports
        read(warm_up)
    tracemalloc.start()
    try:
        with pytest.raises(gb.InputError, match=pattern):
            read(content)
        assert tracemalloc.get_traced_memory()[1] < 60e6
    finally:
        tracemalloc.stop()
