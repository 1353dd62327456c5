"""Advice comes in the caller's syntax, and following it gives the graph that was written."""

import io
import math
import random
import re
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest

import girthbench as gb
from girthbench.formats.advice import advice_in, as_flags
from tests.formats.support import edge_map, read

ADVICE = re.compile(r"(?:pass|add) ((?:--[\w-]+(?: (?!-)[\w,]*\w)? ?)+)")


def options_in(message):
    """Each piece of advice, as `read_graph`'s keywords."""
    return [
        {
            flag.replace("-", "_"): value or True
            for flag, value in re.findall(r"--([\w-]+)(?: (?!-)([\w,]+))?", flags)
        }
        for flags in ADVICE.findall(message)
    ]


def lines(rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def sides(pairs):
    return {frozenset((f"row {row}", f"column {column}")): 1 for row, column in pairs}


def plain(edges):
    return {frozenset(map(str, edge[:2])): edge[2] if len(edge) > 2 else 1 for edge in edges}


def parity_check_matrix(rng):
    matrix = np.array([[rng.random() < 0.4 for _ in range(14)] for _ in range(rng.randint(5, 15))], int)
    return lines(matrix), sides(np.argwhere(matrix))


def checks_of_a_code(rng):
    width = rng.randint(3, 6)
    columns = [column for _ in range(2) for column in rng.sample(range(8 * width), 8 * width)]
    rows = [sorted(columns[first : first + width]) for first in range(0, len(columns), width)]
    return lines(rows), sides((row, column) for row, own in enumerate(rows) for column in own)


def base_matrix(rng):
    shifts = [[rng.choice([-1, rng.randrange(7)]) for _ in range(8)] for _ in range(4)]
    blocks = [[np.roll(np.eye(7), shift, axis=1) * (shift >= 0) for shift in row] for row in shifts]
    return lines(shifts), sides(np.argwhere(np.block(blocks)))


def regular_neighbours(rng):
    graph = nx.random_regular_graph(rng.randint(2, 5), 12, seed=rng)
    return lines(graph[vertex] for vertex in range(12)), plain(graph.edges)


def adjacency_list(rng):
    graph = nx.gnm_random_graph(12, rng.randint(14, 30), seed=rng)
    return "\n".join(nx.generate_adjlist(graph)) + "\n", plain(graph.edges)


def interactions(rng):
    graph = nx.relabel_nodes(nx.gnm_random_graph(12, 20, seed=rng), rng.choice([str, "G{}".format]))
    return lines((u, rng.choice(["pp", "pd"]), v) for u, v in graph.edges), plain(graph.edges)


def numbered_edges(rng):
    edges = [(*edge, rng.randint(1, 99) / 8) for edge in nx.gnm_random_graph(20, 40, seed=rng).edges]
    return lines((number, *edge) for number, edge in enumerate(edges)), plain(edges)


def edges_with_times(rng):
    edges = [(*edge, rng.randint(1, 900)) for edge in nx.gnm_random_graph(20, 40, seed=rng).edges]
    return lines((*edge, rng.randrange(10**9)) for edge in edges), plain(edges)


KINDS = [
    *(parity_check_matrix, checks_of_a_code, base_matrix, regular_neighbours),
    *(adjacency_list, interactions, numbered_edges, edges_with_times),
]


@pytest.mark.parametrize("kind", KINDS)
def test_a_file_is_read_rightly_or_its_advice_leads_there(kind):
    for seed in range(40):
        text, expected = kind(random.Random(seed))
        try:
            graph, message = read(text)
            if edge_map(graph) == expected:
                continue
        except gb.InputError as error:
            message = str(error)
        advised, readings = options_in(message), []
        for options in advised:
            with suppress(gb.InputError):
                readings.append(
                    edge_map(read(text, **options | {"lifting": 7} if "lifting" in options else options)[0])
                )
        assert expected in readings, (seed, message)
        assert len(advised) <= 2, (seed, message)
        if kind not in (numbered_edges, edges_with_times):
            assert "--columns" not in message, (seed, message)


@pytest.mark.parametrize(
    ("text", "girths"),
    [
        ("3 2\n1 2\n3 1\n", [3, math.inf]),  # an edge, or counts
        ("0,1,2\n2,0,1\n1,2,1\n", [math.inf]),  # pandas's header
        ("0 2 4\n2 0 3\n4 3 0\n", [math.inf, 9]),  # edges, or a matrix
        ("u v\n0 0 1\n1 1 2\n2 2 0\n", [math.inf, 3]),  # a weight, or row numbers
        ("0 1 2\n0 a b 2\n1 b c 3\n2 c a 4\n", [9]),  # a header without a cell for the row numbers
        (
            '{"0": {"5": 1, "7": 2, "8": 3}, "1": {"5": 2, "7": 3, "8": 1}}',
            [3],
        ),  # pandas's, with rows left out
        ("p min 3 3\na 1 2 0 9 2\na 2 3 0 9 3\na 3 1 0 9 4\n", [9]),
        ("[[0, 2, 4], [2, 1, 3], [4, 3, 0]]", [9, math.inf]),
        ("[[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]", [3, 8]),
        (
            '{"u": {"u": 0, "v": 2, "w": 0}, "v": {"u": 2, "v": 0, "w": 3}, "w": {"u": 0, "v": 3, "w": 0}}',
            [math.inf],
        ),
    ],
)
def test_each_piece_of_advice_leads_to_the_girth_of_its_reading(text, girths):
    try:
        message = read(text)[1]
    except gb.InputError as error:
        message = str(error)
    advised = [
        options | {"skip_rows": 1} if "skip_rows" in options else options for options in options_in(message)
    ]
    assert [gb.shortest_cycle(read(text, **options)[0]).weight for options in advised] == girths, message


def test_no_option_is_advised_for_a_table_that_none_can_read():
    with pytest.raises(gb.InputError) as caught:
        read("Row;Column;Set;\n;;0;1\n0;0;9;174\n;1;117;97\n;2;204;166\n1;0;167;27\n;3;166;36\n")
    assert "--" not in str(caught.value)


def test_advice_is_spelled_for_the_caller():
    def message():
        with pytest.raises(gb.InputError) as caught:
            gb.read_graph(io.StringIO("0 1 2 0.5\n1 2 3 0.5\n"))
        return str(caught.value)

    with advice_in(as_flags):
        assert "pass --columns 2,3,4." in message()
    with advice_in(repr):
        assert "pass {'columns': [2, 3, 4]}." in message()
    assert "pass columns=[2, 3, 4]." in message()


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(gb.GraphWarning, match="directed=True") as caught:
        gb.read_graph(io.StringIO("a b\nb a\n"))
    assert caught[0].filename == __file__


def test_a_cycle_comes_back_as_rows_and_columns():
    cycle = gb.shortest_cycle(read("1 1 0 0\n1 1 0 1\n", bipartite=True)[0]).cycle
    assert sorted(cycle) == [("column", 0), ("column", 1), ("row", 0), ("row", 1)]
