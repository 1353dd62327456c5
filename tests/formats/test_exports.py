"""One graph, saved in each default way of five libraries, is read rightly or refused by name."""

import json
import pickle

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from tests.formats.support import read_file


def the_graph(names):
    """The Petersen graph with a tail. No two weights are alike, so a misread shows in them."""
    graph = nx.petersen_graph()
    graph.add_edge(9, 10)
    for number, (u, v) in enumerate(graph.edges):
        graph[u][v]["weight"] = 1.5 + number
    return nx.relabel_nodes(graph, names)


def table(graph):
    return nx.to_pandas_edgelist(graph)


def unnamed(graph):
    return table(graph).set_axis(range(3), axis=1)


def edge_array(graph):
    return table(nx.convert_node_labels_to_integers(graph)).to_numpy()


def as_igraph(graph):
    return igraph.Graph.TupleList(
        ((str(u), str(v), w) for u, v, w in graph.edges(data="weight")), weights=True
    )


def text(of):
    return lambda graph, path: path.write_text(of(graph))


def as_json(of):
    return text(lambda graph: json.dumps(of(graph)))


def method(of, name, **arguments):
    return lambda graph, path: getattr(of(graph), name)(str(path), **arguments)


def function(save, of):
    return lambda graph, path: save(str(path), of(graph))


def writer(write):
    return lambda graph, path: write(graph, str(path))


WEIGHTED, UNWEIGHTED = True, False
dense, sparse, matrix = nx.to_numpy_array, nx.to_scipy_sparse_array, nx.to_pandas_adjacency

# For each file: how it is written; then whether it holds the weights, or the name by which it is refused.
EXPORTS = {
    "pandas.csv": (method(table, "to_csv"), WEIGHTED),
    "pandas.csv.zip": (method(table, "to_csv"), WEIGHTED),
    "pandas.csv.tar.gz": (method(table, "to_csv"), WEIGHTED),
    "pandas.json": (method(table, "to_json"), WEIGHTED),
    **{
        f"pandas-{orient}.json": (method(table, "to_json", orient=orient), WEIGHTED)
        for orient in ("records", "index", "split", "table", "values")
    },
    "pandas.jsonl": (method(table, "to_json", orient="records", lines=True), WEIGHTED),
    "pandas.xlsx": (method(table, "to_excel"), WEIGHTED),
    "pandas.parquet": (method(table, "to_parquet"), WEIGHTED),
    "pandas.txt": (method(table, "to_string"), WEIGHTED),
    "pandas.feather": (method(table, "to_feather"), "Feather"),
    "pandas.orc": (method(table, "to_orc"), "binary"),
    "pandas.dta": (method(table, "to_stata"), "binary"),
    "pandas.pkl": (method(table, "to_pickle"), "pickle"),
    "pandas.html": (method(table, "to_html"), "web page"),
    "pandas.xml": (method(table, "to_xml", parser="etree"), "GraphML"),
    "pandas-unnamed.csv": (method(unnamed, "to_csv"), WEIGHTED),
    "pandas-unnamed.json": (method(unnamed, "to_json"), WEIGHTED),
    "pandas-unnamed.xlsx": (method(unnamed, "to_excel"), WEIGHTED),
    "pandas-unnamed.txt": (method(unnamed, "to_string"), "--header yes"),
    "pandas-matrix.csv": (method(matrix, "to_csv"), WEIGHTED),
    "pandas-matrix.xlsx": (method(matrix, "to_excel"), WEIGHTED),
    "pandas-matrix.txt": (method(matrix, "to_string"), WEIGHTED),
    "pandas-matrix.json": (method(matrix, "to_json"), "adjacency matrix"),
    "pandas-matrix.parquet": (method(matrix, "to_parquet"), "adjacency matrix"),
    "networkx.edgelist": (writer(nx.write_edgelist), WEIGHTED),
    "networkx-weighted.edgelist": (writer(nx.write_weighted_edgelist), WEIGHTED),
    "networkx.adjlist": (writer(nx.write_adjlist), UNWEIGHTED),
    "networkx-multiline.adjlist": (writer(nx.write_multiline_adjlist), "multiline"),
    "networkx.gml": (writer(nx.write_gml), WEIGHTED),
    "networkx.graphml": (writer(nx.write_graphml), WEIGHTED),
    "networkx.gexf": (writer(nx.write_gexf), WEIGHTED),
    "networkx.net": (writer(nx.write_pajek), WEIGHTED),
    "networkx.g6": (writer(nx.write_graph6), UNWEIGHTED),
    "networkx.s6": (writer(nx.write_sparse6), UNWEIGHTED),
    "networkx.dot": (writer(nx.nx_agraph.write_dot), WEIGHTED),
    "networkx.tex": (writer(nx.write_latex), "LaTeX"),
    "networkx.txt": (writer(nx.write_network_text), "drawing"),
    "networkx.pkl": (lambda graph, path: path.write_bytes(pickle.dumps(graph)), "pickle"),
    "networkx-node-link.json": (as_json(nx.node_link_data), WEIGHTED),
    "networkx-adjacency.json": (as_json(nx.adjacency_data), WEIGHTED),
    "networkx-cytoscape.json": (as_json(nx.cytoscape_data), WEIGHTED),
    "networkx-dicts.json": (as_json(nx.to_dict_of_dicts), WEIGHTED),
    "networkx-lists.json": (as_json(nx.to_dict_of_lists), UNWEIGHTED),
    "networkx-edges.json": (as_json(lambda graph: list(nx.to_edgelist(graph))), WEIGHTED),
    "networkx-printed.txt": (text(lambda graph: str(graph.edges)), UNWEIGHTED),
    "igraph.edges": (method(as_igraph, "write_edgelist"), UNWEIGHTED),
    "igraph.ncol": (method(as_igraph, "write_ncol"), WEIGHTED),
    "igraph.lgl": (method(as_igraph, "write_lgl"), "lgl"),
    "igraph.adj": (method(as_igraph, "write_adjacency"), UNWEIGHTED),
    "igraph.gml": (method(as_igraph, "write_gml"), WEIGHTED),
    "igraph.graphml": (method(as_igraph, "write_graphml"), WEIGHTED),
    "igraph.graphmlz": (method(as_igraph, "write_graphmlz"), WEIGHTED),
    "igraph.net": (method(as_igraph, "write_pajek"), WEIGHTED),
    "igraph.dot": (method(as_igraph, "write_dot"), WEIGHTED),
    "igraph.dimacs": (method(as_igraph, "write_dimacs", source=0, target=1, capacity="weight"), WEIGHTED),
    "igraph.gw": (method(as_igraph, "write_leda"), "LEDA"),
    "igraph.svg": (method(as_igraph, "write_svg"), "GraphML"),
    "igraph.pickle": (method(as_igraph, "write_pickle"), "pickle"),
    "igraph.picklez": (method(as_igraph, "write_picklez"), "pickle"),
    "igraph-printed.txt": (text(lambda graph: str(as_igraph(graph))), "igraph"),
    "numpy.npy": (function(np.save, dense), WEIGHTED),
    "numpy.npz": (function(np.savez, dense), WEIGHTED),
    "numpy-compressed.npz": (function(np.savez_compressed, dense), WEIGHTED),
    "numpy.txt": (function(np.savetxt, dense), WEIGHTED),
    "numpy.bin": (method(dense, "tofile"), "binary"),
    "numpy.pkl": (method(dense, "dump"), "pickle"),
    "numpy.json": (as_json(lambda graph: dense(graph).tolist()), WEIGHTED),
    "numpy-printed.txt": (text(lambda graph: str(dense(graph))), "numpy prints"),
    "numpy-edges.npy": (function(np.save, edge_array), WEIGHTED),
    "numpy-edges.txt": (function(np.savetxt, edge_array), WEIGHTED),
    "numpy-objects.npy": (function(np.save, lambda graph: edge_array(graph).astype(object)), "pickle"),
    "numpy-records.npy": (
        function(np.save, lambda graph: np.rec.fromarrays(edge_array(graph).T, names="u,v,weight")),
        WEIGHTED,
    ),
    "numpy-edge-index.npy": (function(np.save, lambda graph: edge_array(graph)[:, :2].T), "edge_index"),
    "numpy-edge-index.txt": (function(np.savetxt, lambda graph: edge_array(graph)[:, :2].T), "edge_index"),
    "scipy.npz": (function(scipy.sparse.save_npz, sparse), WEIGHTED),
    "scipy.mtx": (function(scipy.io.mmwrite, sparse), WEIGHTED),
    "scipy-dense.mtx": (function(scipy.io.mmwrite, dense), WEIGHTED),
    "scipy.mat": (function(scipy.io.savemat, lambda graph: {"A": sparse(graph)}), WEIGHTED),
    "scipy-dense.mat": (function(scipy.io.savemat, lambda graph: {"A": dense(graph)}), WEIGHTED),
    "scipy.hb": (
        function(scipy.io.hb_write, lambda graph: scipy.sparse.csc_matrix(sparse(graph))),
        "Harwell",
    ),
    "scipy-printed.txt": (text(lambda graph: str(sparse(graph))), "scipy prints"),
}


@pytest.mark.filterwarnings("ignore::FutureWarning", "ignore::UserWarning")
@pytest.mark.parametrize("name", EXPORTS)
def test_export(name, tmp_path):
    write, outcome = EXPORTS[name]
    for names in (int, "v{}".format):
        graph = the_graph(names)
        write(graph, tmp_path / name)
        if isinstance(outcome, str):
            with pytest.raises(ValueError, match=f"{name}: .*{outcome}"):
                read_file(tmp_path / name)
            continue
        ours = read_file(tmp_path / name)[0].to_networkx()
        assert nx.is_isomorphic(
            ours, graph, edge_match=lambda a, b: a["weight"] == (b["weight"] if outcome else 1)
        )
