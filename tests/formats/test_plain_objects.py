"""Lists, dicts and numpy arrays as graphs, and the options `directed`, `bipartite` and `through`."""

import copy
import io
import math
import warnings
import weakref

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy
from scipy import sparse

import girthbench as gb
from girthbench import plugins
from girthbench.formats.conversion import as_graph
from tests.reference import brute_force_girth, graph_of

pytestmark = pytest.mark.filterwarnings("error::girthbench.errors.GraphWarning")

# The square weighs 4; the triangles, which have fewer edges, weigh 12.
EDGES = [(0, 1, 1), (1, 2, 1), (2, 3, 1), (3, 0, 1), (0, 2, 10)]
SQUARE = graph_of(EDGES).to_networkx()
MATRIX = nx.to_numpy_array(SQUARE)
PETERSEN = [sorted(row) for _, row in sorted(nx.petersen_graph().adjacency())]
FANO = np.array([np.roll([1, 1, 0, 1, 0, 0, 0], shift) for shift in range(7)])


def weight_of(source, **options):
    return gb.shortest_cycle(source, **options).weight


@pytest.mark.parametrize(
    "source",
    [
        EDGES,
        set(EDGES),
        [list(edge) for edge in EDGES],
        list(SQUARE.edges(data=True)),
        np.array(EDGES),
        np.array(EDGES, float),
        {(u, v): weight for u, v, weight in EDGES},
        nx.to_dict_of_dicts(SQUARE),
        {u: {v: data["weight"] for v, data in row.items()} for u, row in SQUARE.adjacency()},
        MATRIX,
        MATRIX.tolist(),
        sparse.csr_matrix(MATRIX).todense(),
        np.where(np.eye(4) + MATRIX, MATRIX, np.inf),
        np.ma.masked_equal(MATRIX, 0),
        SQUARE.subgraph(range(4)),
    ],
)
def test_each_spelling_of_a_graph_gives_its_cycle_without_a_warning(source):
    before = repr(copy.deepcopy(source)) if isinstance(source, list | dict | np.ndarray) else repr(source)
    result = gb.shortest_cycle(source)
    assert (result.weight, sorted(map(repr, result.cycle))) == (4, list("0123"))
    assert weight_of(source, weight=None) == 3
    assert repr(source) == before


@pytest.mark.parametrize(
    ("source", "girth"),
    [
        ([], math.inf),
        ({}, math.inf),
        ([[0, 1], [1, 2]], math.inf),
        ([(1, 2), (2, 0), (0, 1)], 3),
        ([[0, 1, 2], [1, 2, 3], [2, 0, 4]], 9),
        ([[0, 2, 4], [2, 0, 3], [4, 3, 0]], 9),
        (((0, 1, 1), (1, 0, 1), (1, 1, 0)), 3),
        (np.array([[0, 2, 4], [2, 0, 3], [4, 3, 0]], object), 9),
        (np.empty((0, 2)), math.inf),
        (~np.eye(3, dtype=bool), 3),
        (np.array([["a", "b"], ["b", "c"], ["c", "a"]]), 3),
        ([{"a", "b"}, {"b", "c"}, {"c", "a"}], 3),
        (zip("abc", "bca", strict=True), 3),
        (dict(enumerate(PETERSEN)), 5),
        (nx.to_dict_of_lists(nx.grid_2d_graph(3, 3)), 4),
        (list(nx.grid_2d_graph(2, 2).edges), 4),
    ],
)
def test_small_inputs_that_have_one_reading(source, girth):
    assert weight_of(source) == girth


def test_zeros_in_a_dict_are_edges_with_a_warning():
    with pytest.warns(gb.GraphWarning, match="edges of weight 0: 1"):
        assert weight_of({"a": {"b": 1, "c": 0}, "b": {"a": 1, "c": 1}, "c": {"a": 0, "b": 1}}) == 2


def test_a_path_or_an_open_file(tmp_path):
    text = "a b 2\nb a 3\nb c 4\nc a 4\n"
    (tmp_path / "arcs.txt").write_text(text)
    for source in tmp_path / "arcs.txt", str(tmp_path / "arcs.txt"), io.StringIO(text):
        assert weight_of(source, directed=True) == 5


@pytest.mark.parametrize(
    ("rows", "options", "as_matrix", "as_edges"),
    [
        (np.array([[0, 1, 2], [1, 2, 3], [2, 0, 4]]), {"directed": True}, 2, 9),
        ([[0, 2, 0], [1, 0, 5], [2, 1, 0]], {}, 4, 5),
        ([[0, 0], [0, 1], [1, 0], [1, 1]], {"bipartite": True}, math.inf, 4),
        ([(1, 1, 0), (0, 1, 1), (1, 0, 1)], {"bipartite": True}, 6, math.inf),
    ],
)
def test_two_readings_are_refused_and_the_advice_gives_each(rows, options, as_matrix, as_edges):
    with pytest.raises(gb.InputError, match="may be a matrix or a list of edges") as refusal:
        weight_of(rows, **options)
    advice = (
        str(refusal.value).partition("For a matrix, pass ")[2].removesuffix(".").split("; for edges, pass ")
    )
    names = {"scipy": scipy, "numpy": np, "pandas": pd, "Graph": gb.Graph, "rows": rows}
    with warnings.catch_warnings(action="ignore"):
        assert [weight_of(eval(code, names), **options) for code in advice] == [as_matrix, as_edges]


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        (PETERSEN, {}, r"dict\(enumerate\(rows\)\)"),
        (np.array(PETERSEN) + 1, {}, r"dict\(enumerate\(rows, 1\)\)"),
        ([[1], [0, 2], [1, 3], [2]], {}, r"dict\(enumerate\(rows\)\)"),
        ([[1, 2, 0], [0, 0, 3], [4, 0, 0]], {"directed": True}, "may be a matrix"),
        ([(0, 1), (1, 2, 3)], {}, "give each a weight"),
        ([(0, 1, 2, 9), (1, 2, 2, 9), (2, 3, 2, 9), (3, 0, 2, 9)], {}, "item 0"),
        (["ab", "bc"], {}, "item 0"),
        ([(0, [1])], {}, "hashable"),
        ([(0, None)], {}, "missing"),
        ([("a", "b", -1)], {}, r"edge \('a', 'b'\): the weight -1"),
        (EDGES, {"weight": "km"}, "cannot apply"),
        (nx.path_graph(3), {"weight": "km"}, "no 'km'"),
        ({"a": "bc"}, {}, "list of its neighbours"),
        ({"a": [("b", 2)], "b": [("a", 2)]}, {}, "vertex with a weight"),
        (nx.to_dict_of_dicts(nx.MultiGraph(SQUARE)), {}, "multigraph"),
        (nx.MultiGraph(SQUARE).edges, {}, "graph itself"),
        (np.array([[0, 1], [1, np.nan], [2, 0]]), {}, "row 1: an end"),
        (np.array(PETERSEN, float), {}, "lists of neighbours"),
        (FANO[:3], {}, "bipartite=True"),
        (np.arange(4), {}, "two dimensions"),
        (np.where(MATRIX == 10, np.inf, MATRIX), {}, "both 0 and inf"),
        (np.where(MATRIX == 10, np.nan, MATRIX), {}, r"entry \(0, 2\)"),
        (np.array([[0, -1, 2, 3], [1, 0, -1, 2]]), {"bipartite": True, "weight": None}, "quasi-cyclic"),
        (pd.DataFrame(FANO[:, :3]), {"bipartite": True}, "looks like a matrix"),
        (SQUARE, {"bipartite": True}, "leave it out"),
        (SQUARE, {"directed": True}, "undirected"),
        (graph_of(EDGES), {"directed": True}, "made without directions"),
        (FANO, {"directed": True, "bipartite": True}, "rows to columns"),
        (EDGES, {"directed": "no"}, "True or False"),
        (EDGES, {"through": "0"}, "no vertex '0'; its vertices are 0, 1"),
        (graph_of(EDGES), {"through": -1}, "no vertex -1"),
        (EDGES, {"through": [0]}, "no vertex"),
        (EDGES, {"through": 0, "algorithm": "ducoffe_thm1"}, "leave out the algorithm"),
        (3, {}, "not int"),
        ([np.array(1), np.array(2)], {}, "item 0 is array"),
        ([(0, 1), np.array(2)], {}, "item 1 is array"),
        ({0: np.array(1)}, {}, "maps to a list of its neighbours"),
    ],
)
def test_refusals(source, options, cause):
    with pytest.raises(gb.InputError, match=cause):
        weight_of(source, **options)


@pytest.mark.parametrize(
    "source",
    [
        FANO,
        FANO.tolist(),
        sparse.csr_array(FANO),
        pd.DataFrame(np.argwhere(FANO), columns=["check", "variable"]),
        [tuple(entry) for entry in np.argwhere(FANO).tolist()],
        {row: np.flatnonzero(entries).tolist() for row, entries in enumerate(FANO)},
    ],
)
def test_a_tanner_graphs_cycle_comes_back_as_rows_and_columns(source):
    result = gb.shortest_cycle(source, bipartite=True, through=("column", 4))
    assert (result.weight, result.cycle[0]) == (6, ("column", 4))
    assert [side for side, _ in result.cycle] == ["column", "row"] * 3
    columns, rows = ([name for _, name in result.cycle[side::2]] for side in (0, 1))
    assert FANO[rows, columns].all()
    assert FANO[rows, np.roll(columns, -1)].all()


def spellings(graph):
    """A directed `Graph` as each kind of object."""
    digraph, (u, v, weights) = graph.to_networkx(), graph.edges()
    yield from (graph, digraph, nx.MultiDiGraph(digraph), nx.to_dict_of_dicts(digraph))
    yield sparse.coo_array((weights, (u, v)), shape=(graph.n, graph.n))
    yield nx.to_numpy_array(digraph)
    yield nx.to_pandas_edgelist(digraph)
    yield list(digraph.edges(data="weight"))
    yield pytest.importorskip("igraph").Graph.from_networkx(digraph)


def test_every_kind_of_object_agrees_with_brute_force_on_directed_graphs():
    rng = np.random.default_rng(0)
    for _ in range(25):
        cells = np.argwhere((rng.random((7, 7)) < 0.25) & ~np.eye(7, dtype=bool))
        graph = gb.Graph.from_edges(*cells.T, rng.integers(1, 9, len(cells)), 7, directed=True)
        with warnings.catch_warnings(action="ignore"):
            plain = gb.Graph.from_edges(*graph.edges(), n=7)
        for source in spellings(graph):
            for through in None, cells[0, 0]:
                assert weight_of(source, directed=True, through=through) == brute_force_girth(graph, through)
                with warnings.catch_warnings(action="ignore"):
                    found = weight_of(source, directed=False, through=through)
                assert found == brute_force_girth(plain, through)


@pytest.mark.parametrize("kind", [nx.DiGraph, dict, lambda lists: nx.to_numpy_array(nx.DiGraph(lists)) > 0])
def test_ignored_directions_give_a_warning_that_names_the_option(kind):
    source = kind({"a": ["b", "c"], "b": ["c"]})
    with pytest.warns(gb.GraphWarning, match="directed=True"):
        assert weight_of(source) == 3
    assert weight_of(source, directed=True) == math.inf


def test_merging_opposite_arcs_names_the_option_too():
    matrix = sparse.csr_array([[0, 1], [2, 0]])
    with pytest.warns(gb.GraphWarning, match="merged.*directed=True"):
        assert weight_of(matrix) == math.inf
    assert weight_of(matrix, directed=True) == 3


def test_a_plugin_keeps_its_own_parameters_of_these_names(monkeypatch):
    gb.shortest_cycle([])
    monkeypatch.setitem(plugins.ALGORITHMS, "own_names", None)
    seen = []

    @gb.algorithm
    def own_names(graph, directed="d", bipartite="b", through="t"):
        seen.append((graph.directed, graph.n, directed, bipartite, through))

    gb.shortest_cycle(EDGES, "own_names")
    gb.shortest_cycle(EDGES, "own_names", directed=True, bipartite=7, through=None)
    assert seen == [(False, 4, "d", "b", "t"), (False, 4, True, 7, None)]


@pytest.mark.parametrize("directed", [False, True])
def test_a_loop_over_the_vertices_of_one_graph_carries_nothing_over(directed):
    theirs = nx.gnm_random_graph(40, 60, seed=1, directed=directed)
    edges = [(f"v{u}", f"v{v}", 1 + (u * v) % 7) for u, v in theirs.edges]
    graph = as_graph(edges, directed=directed)
    for label in graph.labels:
        again = gb.shortest_cycle(graph, through=label)
        fresh = gb.shortest_cycle(edges, through=label, directed=directed)
        assert (again.weight, again.cycle, again.work) == (fresh.weight, fresh.cycle, fresh.work)
    reference = weakref.ref(graph)
    del graph
    assert reference() is None
