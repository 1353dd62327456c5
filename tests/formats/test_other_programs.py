"""Files that other libraries write, and ours as they read them."""

import json
import random
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

import girthbench as gb
from girthbench.formats import read_graphs, write_graph
from girthbench.formats.names import WRITABLE
from tests.formats.support import edge_map, read

pytestmark = pytest.mark.filterwarnings("ignore::girthbench.errors.GraphWarning")

NAMES = ["a", "b", "c", "e", "p", "u", "v", "007", "7", "NA", "nan", "Zoë", "x1", "x2", "from", "1e3"]


def networkx_map(graph):
    return {frozenset(map(str, ends)): float(w) for *ends, w in graph.edges(data="weight", default=1)}


def random_graph(seed):
    """Small, since a few lines leave the most room for a wrong guess about them."""
    rng = random.Random(seed)
    names = rng.sample(rng.choice([NAMES, range(12), range(1, 9)]), rng.randint(3, 8))
    draw = rng.choice([lambda: rng.randint(0, 9), lambda: rng.randint(1, 99) / 8])
    graph = nx.Graph()
    while graph.number_of_edges() < len(names) - 1:
        graph.add_edge(*rng.sample(names, 2), weight=draw())
    graph.add_edge(*rng.sample(names, 2), weight=draw())
    return graph


def node_link_data(graph):
    with warnings.catch_warnings(action="ignore"):  # some versions announce that `links` becomes `edges`
        return nx.node_link_data(graph)


def csv_writer(**options):
    return lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path, **options)


EXPORTS = {
    "edge list": nx.write_weighted_edgelist,
    "dictionaries": nx.write_edgelist,
    "GraphML": nx.write_graphml,
    "GML": nx.write_gml,
    "Pajek": nx.write_pajek,
    "GEXF": nx.write_gexf,
    "JSON": lambda graph, path: path.write_text(json.dumps(node_link_data(graph))),
    "CSV with index": csv_writer(),
    "CSV, all quoted": csv_writer(index=False, quoting=1),
    "CSV, no header": csv_writer(index=False, header=False),
    "TSV": csv_writer(sep="\t"),
    "German Excel": csv_writer(sep=";", decimal=",", index=False, encoding="cp1252", lineterminator="\r\n"),
}


@pytest.mark.parametrize("export", EXPORTS)
def test_exports_of_networkx_and_pandas(export, tmp_path):
    for seed in range(80):
        graph = random_graph(seed)
        EXPORTS[export](graph, tmp_path / "graph")
        assert edge_map(gb.read_graph(tmp_path / "graph")) == networkx_map(graph), seed


SLOW_EXPORTS = {
    "graph.dot": nx.nx_agraph.write_dot,
    "graph.xlsx": lambda graph, path: nx.to_pandas_edgelist(graph).to_excel(path),
}


@pytest.mark.parametrize("name", SLOW_EXPORTS)
def test_exports_through_graphviz_and_openpyxl(name, tmp_path):
    for seed in range(10):
        graph = random_graph(seed)
        SLOW_EXPORTS[name](graph, tmp_path / name)
        assert edge_map(gb.read_graph(tmp_path / name)) == networkx_map(graph), seed


def test_adjacency_lists_of_networkx_under_any_name(tmp_path):
    for seed in range(100):
        graph = nx.Graph(list(random_graph(seed).edges))
        nx.write_adjlist(graph, tmp_path / "graph")
        assert edge_map(gb.read_graph(tmp_path / "graph")) == networkx_map(graph), seed


@pytest.mark.parametrize("format", ["graphml", "gml", "pajek", "ncol"])
def test_exports_of_igraph(format, tmp_path):
    igraph = pytest.importorskip("igraph")
    graph = nx.les_miserables_graph()
    theirs = igraph.Graph.TupleList(graph.edges(data="weight"), weights=True)
    theirs.vs["id" if format == "pajek" else "name"] = theirs.vs["name"]
    theirs.write(str(tmp_path / "graph"), format)
    assert edge_map(gb.read_graph(tmp_path / "graph")) == networkx_map(graph)


def test_matrices_of_pandas_numpy_and_scipy(tmp_path):
    graph, path = nx.karate_club_graph(), tmp_path / "graph.mtx"
    nx.to_pandas_adjacency(graph).to_csv(path)
    assert edge_map(gb.read_graph(path)) == networkx_map(graph)
    np.savetxt(path, nx.to_numpy_array(graph))
    assert edge_map(gb.read_graph(path)) == networkx_map(graph)
    from_one = networkx_map(nx.convert_node_labels_to_integers(graph, 1))
    for matrix in (
        nx.to_scipy_sparse_array(graph),
        nx.to_numpy_array(graph),
        np.triu(nx.to_numpy_array(graph)),
    ):
        scipy.io.mmwrite(path, matrix)
        assert edge_map(gb.read_graph(path)) == from_one


@pytest.mark.parametrize(
    ("format", "encode", "decode"),
    [("graph6", nx.to_graph6_bytes, nx.read_graph6), ("sparse6", nx.to_sparse6_bytes, nx.read_sparse6)],
)
def test_six_bit_formats_agree_with_networkx(format, encode, decode, tmp_path):
    graphs = [
        nx.gnp_random_graph(n, p, seed=n) for n in [*range(2, 19), 62, 63, 64] for p in (0, 0.1, 0.3, 1)
    ]
    graphs += [nx.disjoint_union(nx.path_graph(n - 1), nx.empty_graph(1)) for n in (4, 8, 16)]
    (tmp_path / "all").write_bytes(b"".join(map(encode, graphs)))
    for ours, graph in zip(read_graphs(tmp_path / "all"), graphs, strict=True):
        assert (ours.n, edge_map(ours)) == (len(graph), networkx_map(graph))
        write_graph(ours, tmp_path / "one", format)
        assert nx.utils.graphs_equal(decode(tmp_path / "one"), graph)


AWKWARD = gb.Graph.from_edges([1, 2, 3, 1, 4], [2, 3, 1, 4, 5], [0.1 + 0.2, 1e-300, 0, 1e22, 2**53], n=8)


@pytest.mark.parametrize("format", [name for name in WRITABLE if not name.endswith("6")])
def test_we_read_back_what_we_write(format, tmp_path):
    graphs = [AWKWARD, gb.generate("gnm", n=40, weights="real"), gb.generate("ring", n=3, M=2**40)]
    graphs += [gb.Graph.from_edges([], [], n=n) for n in (0, 3)]
    for graph, suffix in zip(graphs, ("", ".gz", ".xz", ".bz2", ""), strict=True):
        write_graph(graph, tmp_path / f"graph{suffix}", format)
        back = gb.read_graph(tmp_path / f"graph{suffix}")
        if format in ("csv", "tsv"):
            assert edge_map(back) == edge_map(graph)
        else:
            assert back.digest() == graph.digest()


@pytest.mark.parametrize(
    ("suffix", "reader"),
    [
        ("txt", nx.read_weighted_edgelist),
        ("graphml", nx.read_graphml),
        ("gml", nx.read_gml),
        ("net", nx.read_pajek),
        ("mtx", lambda path: nx.from_scipy_sparse_array(scipy.io.mmread(path))),
        (
            "csv",
            lambda path: nx.from_pandas_edgelist(
                pd.read_csv(path, converters={"weight": float}), edge_attr=True
            ),
        ),
    ],
)
def test_networkx_reads_back_what_we_write(suffix, reader, tmp_path):
    for graph in (AWKWARD, gb.generate("grid", n=25)):
        write_graph(graph, tmp_path / f"graph.{suffix}")
        assert networkx_map(reader(tmp_path / f"graph.{suffix}")) == edge_map(graph)


def test_writing_loses_nothing_unremarked(tmp_path):
    (tmp_path / "kept.g6").write_text("Bw\n")
    with pytest.raises(gb.InputError, match="no weights"):
        write_graph(AWKWARD, tmp_path / "kept.g6")
    with pytest.raises(gb.InputError, match="names no format"):
        write_graph(AWKWARD, tmp_path / "graph.docx")
    with pytest.warns(gb.GraphWarning, match="3 left out"):
        write_graph(AWKWARD, tmp_path / "graph.csv")
    for weight in (0, 0.5, 2**31):
        with pytest.warns(gb.GraphWarning, match="METIS itself"):
            write_graph(gb.Graph.from_edges([0], [1], [weight]), "-", "metis")
    assert read((tmp_path / "kept.g6").read_bytes())[0].m == 3
    assert sorted(path.name for path in tmp_path.iterdir()) == ["graph.csv", "kept.g6"]
