"""Arcs keep their direction in every format that has one."""

import json

import networkx as nx
import numpy as np
import pytest
import scipy.io

import girthbench as gb
from girthbench.formats.names import WRITABLE
from tests.formats.cases import gexf, graphml
from tests.formats.support import read

pytestmark = pytest.mark.filterwarnings("ignore::girthbench.errors.GraphWarning")

MTX = "%%MatrixMarket matrix "


def arcs(graph):
    return {(str(graph.label(u)), str(graph.label(v))): w for u, v, w in zip(*graph.edges(), strict=True)}


def random_digraph(seed, weighted=True):
    graph = nx.gnm_random_graph(6, 14, seed=seed, directed=True)
    for index, ends in enumerate(graph.edges):
        graph.edges[ends]["weight"] = 2.5 + index if weighted else 1
    return graph


def write_json(graph, path):
    links = [{"source": u, "target": v, **data} for u, v, data in graph.edges(data=True)]
    path.write_text(json.dumps({"directed": True, "nodes": [{"id": v} for v in graph], "links": links}))


EXPORTS = {
    "edges.txt": nx.write_weighted_edgelist,
    "reversed.csv": lambda graph, path: nx.to_pandas_edgelist(graph).iloc[:, ::-1].to_csv(path),
    "matrix.csv": lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path),
    "matrix.txt": lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph)),
    "sparse.mtx": lambda graph, path: scipy.io.mmwrite(path, nx.to_scipy_sparse_array(graph)),
    "dense.mtx": lambda graph, path: scipy.io.mmwrite(path, nx.to_numpy_array(graph)),
    "graph.graphml": nx.write_graphml,
    "graph.gml": nx.write_gml,
    "graph.net": nx.write_pajek,
    "graph.gexf": nx.write_gexf,
    "graph.dot": nx.nx_agraph.write_dot,
    "graph.json": write_json,
    "graph.adjlist": nx.write_adjlist,
}


@pytest.mark.parametrize("name", EXPORTS)
def test_digraphs_of_other_programs(name, tmp_path):
    first = int(name.endswith(".mtx"))
    for seed in range(3):
        theirs = random_digraph(seed, weighted=name != "graph.adjlist")
        EXPORTS[name](theirs, tmp_path / name)
        expected = {(str(u + first), str(v + first)): w for u, v, w in theirs.edges(data="weight")}
        assert arcs(gb.read_graph(tmp_path / name, directed=True)) == expected


@pytest.mark.parametrize("format", WRITABLE)
def test_writing_keeps_directions_or_refuses(format, tmp_path):
    weights = None if format.endswith("6") else [2, 3, 0.5, 4]
    graph = gb.Graph.from_edges([0, 1, 2, 2], [1, 0, 1, 3], weights, directed=True)
    if format in ("metis", "sparse6"):
        with pytest.raises(gb.InputError, match="no directions"):
            gb.write_graph(graph, tmp_path / "graph", format)
        return
    gb.write_graph(graph, tmp_path / "graph", format)
    back, warned = read((tmp_path / "graph").read_bytes(), directed=True)
    assert (back.digest(), warned) == (graph.digest(), "")
    assert "--directed" in read((tmp_path / "graph").read_bytes())[1]


# Each: text, its arcs, and part of a warning.
SMALL = {
    "DIMACS": ("p sp 3 2\na 2 1 1\na 2 3 1\n", "21 23", ""),
    "mixed DIMACS": ("p sp 3 2\na 2 1 1\ne 2 3 1\n", "21 23 32", "two opposite arcs"),
    "mixed SteinLib": ("SECTION Graph\nA 2 1 1\nE 2 3 1\nEND\n", "21 23 32", "line 3"),
    "mixed Pajek": ("*Vertices 3\n*Arcslist\n2 1\n*Edges\n2 3\n", "21 23 32", "line 5"),
    "Pajek's matrix": ("*Vertices 2\n*Matrix\n0 0\n1 0\n", "21", ""),
    "mixed GraphML": (
        graphml(
            '<edge source="2" target="1" directed="true"/><edge source="2" target="3" directed="false"/>'
        ),
        "21 23 32",
        "two opposite arcs",
    ),
    "mixed GEXF": (
        gexf('<edge source="1" target="0" type="directed"/><edge source="1" target="2" type="mutual"/>'),
        "ba bc cb",
        "two opposite arcs",
    ),
    "mixed Gephi table": ("Source,Target,Type\n2,1,Directed\n2,3,Undirected\n", "21 23 32", "line 3"),
    "GML that does not say": ("graph [ edge [ source 2 target 1 ] ]", "21", "does not say"),
    "symmetric matrix": (f"{MTX}coordinate pattern symmetric\n2 2 1\n2 1\n", "12 21", "symmetric"),
    "symmetric dense matrix": (f"{MTX}array real symmetric\n2 2\n0\n1\n0\n", "12 21", "symmetric"),
    "METIS lists": ("4 4 0\n2 3\n3\n4\n\n", "12 13 23 34", ""),
    "digraph6": ("&DI?AO?\n", "02 04 31 34", ""),
    "TNTP": ("<NUMBER OF NODES> 2\n2 1 ;\n", "21", ""),
    "colons": ("a: b c\nb:\nc: a\n", "ab ac ca", ""),
    "target first": ("to_stop,from_stop,weight\na,b,1\n", "ba", ""),
}


@pytest.mark.parametrize("name", SMALL)
def test_small_files(name):
    text, expected, warning = SMALL[name]
    graph, warned = read(text, directed=True)
    assert sorted(map("".join, arcs(graph))) == expected.split()
    assert warning in warned if warning else not warned


@pytest.mark.parametrize(
    "text",
    [
        "Bw\n",
        ":Fa@x^\n",
        "p edge 2 1\ne 1 2\n",
        "p tw 2 1\n1 2\n",
        "*Vertices 2\n*Edges\n1 2\n",
        "% sym unweighted\n1 2\n",
        "# Undirected graph: x\n1 2\n",
        "graph { a -- b }",
        "graph [ directed 0 edge [ source 1 target 2 ] ]",
        '<graphml><graph edgedefault="undirected"><edge source="a" target="b"/></graph></graphml>',
        '{"directed": false, "links": [{"source": 1, "target": 2}]}',
        "4 1 2\n0 1 -1 -1\n",
    ],
)
def test_a_file_that_says_it_is_undirected_is_refused(text):
    with pytest.raises(gb.InputError, match=r"undirected.*leave out --directed"):
        read(text, directed=True)
    assert "--directed" not in read(text)[1]


def test_two_sides_have_no_directions():
    with pytest.raises(gb.InputError, match="do not go together"):
        read("a b\n", directed=True, bipartite=True)
