"""A long graph6 file is read in pieces."""

import gzip
import io
import itertools
import random

import networkx as nx
import pytest

import girthbench as gb
from girthbench.formats import iter_graphs


class Endless:
    """Triangles without end."""

    def __init__(self):
        self.given = 0

    def read(self, size):
        self.given += size
        assert self.given < 10**6
        return (b"Bw\n" * size)[(self.given - size) % 3 :][:size]


def test_graphs_come_before_the_source_ends():
    assert [graph.m for graph in itertools.islice(iter_graphs(Endless()), 5)] == [3] * 5


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda text: text.replace(b"\n", b"\r\n")])
def test_no_graph_is_lost_between_pieces(pack, monkeypatch):
    monkeypatch.setattr("girthbench.formats.loading._CHUNK", 1000)
    rng = random.Random(0)
    theirs = [nx.gnp_random_graph(n, 0.3, seed=rng) for n in (2, 8, 9, 20, 5) for _ in range(80)]
    text = b"".join(
        (nx.to_sparse6_bytes if index % 50 == 49 else nx.to_graph6_bytes)(graph, header=not index)
        for index, graph in enumerate(theirs)
    )
    for ours, graph in zip(iter_graphs(io.BytesIO(pack(text))), theirs, strict=True):
        assert (ours.n, list(zip(*ours.edges()[:2], strict=True))) == (len(graph), sorted(graph.edges))
    with pytest.raises(gb.InputError, match="line 401 "):
        gb.read_graphs(io.BytesIO(pack(text + b"G?\n")))
