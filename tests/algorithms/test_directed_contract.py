"""What every algorithm that takes directed graphs owes there, checked against brute force."""

import math
from fractions import Fraction
from functools import cache
from random import Random

import pytest

import girthbench as gb
from girthbench.discovery import algorithms
from girthbench.hunt.cases import directed_edge_cases, random_case
from tests.algorithms.test_directed_search import random_graph
from tests.reference import brute_force_girth, exact_weight, neighbours


@cache
def cases():
    rng = Random(0)
    sketches = [*directed_edge_cases(), *(random_case(rng, directed=True) for _ in range(700))]
    graphs = [sketch.graph() for sketch in sketches] + [random_graph(rng, True) for _ in range(500)]
    return [(graph, neighbours(graph), brute_force_girth(graph)) for graph in graphs]


@pytest.mark.parametrize("name", [name for name, plugin in algorithms().items() if plugin.directed])
def test_keeps_its_guarantee(name):
    rng = Random(1)
    for graph, lists, girth in cases():
        options = {"factor": rng.choice((1, 1.1, 2, 3))} if "factor" in algorithms()[name].parameters else {}
        result = gb.shortest_cycle(graph, name, seed=rng.randrange(100), **options)
        weight = exact_weight(lists, result.cycle, directed=True)
        assert (weight == math.inf) == (girth == math.inf)
        if result.cycle and result.guarantee:
            assert weight <= Fraction(result.guarantee) * girth * (1 + Fraction(1, 10**14))
