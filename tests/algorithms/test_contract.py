"""What every discovered algorithm owes, checked against brute force."""

import math
from fractions import Fraction
from functools import cache
from random import Random

import networkx as nx
import pytest

import girthbench as gb
from girthbench.discovery import algorithms
from girthbench.hunt.cases import edge_cases, random_case
from tests.reference import brute_force_girth, cycle_edges, exact_weight, graph_of, neighbours

NAMES = list(algorithms())
EPSILONS = (1e-9, 1e-3, 0.1, 1, 10)
# Small graphs reach the ball case only with a large r.
VARIANTS = {
    "r": (None, 1, 3, 5, 8, 100),
    "hitting_set": ("greedy", "random"),
    "search": ("bisect", "incumbent", "one_pass"),
    "four_cycle": ("random", "peel"),
    "k": (1, 2, 3, 5),
    "threads": (1, 2),
    "factor": (1, 1.1, 1.5, 2, 3, 4),
}
OWN_VARIANTS = {"two_thirds": {"k": (2, 3, 3, 4, 5, 7)}}
# From the papers, not from the plugins: the factor on integers, and on reals.
PROMISED = {
    "lingas_lundell": lambda epsilon, **_: (2, 2 + epsilon),
    "roditty_tov": lambda epsilon, **_: (4 / 3, 4 / 3 + epsilon),
    "ducoffe_thm1": lambda epsilon, **_: (2, 2 + epsilon),
    "ducoffe_thm2": lambda epsilon, **_: (2 + epsilon,) * 2,
    "ducoffe_prop3": lambda epsilon, **_: (8 + epsilon,) * 2,
    "ducoffe_thm3": lambda epsilon, **_: (4, 4 + epsilon),
    "ducoffe_thm3_randomized": lambda **_: (4, 4),
    "kadria": lambda k, **_: (4 * k / 3,) * 2,
    **dict.fromkeys(("slack", "carving"), lambda factor, **_: (factor, factor)),
    "two_thirds": lambda k, **_: (2 * k / 3,) * 2,
    "roundtrip": lambda **_: (2, 2),
    "first_cycle": lambda **_: (None, None),
    **dict.fromkeys(("exact", "textbook", "orlin_sedeno_noda"), lambda **_: (1, 1)),
}


@cache
def cases():
    rng = Random(0)
    sketches = [*edge_cases(), *(random_case(rng) for _ in range(3000))]
    sketches += [random_case(rng, most_vertices=40) for _ in range(100)]
    graphs = [sketch.graph() for sketch in sketches]
    return [(graph, neighbours(graph), brute_force_girth(graph)) for graph in graphs]


def solved(graph, name, **options):
    try:
        return gb.shortest_cycle(graph, name, **options)
    except gb.Skip as reason:
        if "not installed" in str(reason):
            pytest.skip(str(reason))
        assert graph.min_weight != graph.max_weight
        return None


def check(graph, lists, girth, result):
    weight = exact_weight(lists, result.cycle)
    assert result.weight == float(weight)
    if girth == math.inf:
        assert result.cycle == []
    elif result.guarantee is None:
        assert result.cycle
    else:
        exactly = graph.integer and result.guarantee.is_integer()
        assert weight <= Fraction(result.guarantee) * girth * (1 if exactly else 1 + Fraction(1, 10**14))


@pytest.mark.parametrize("name", NAMES)
def test_keeps_its_guarantee(name):
    rng, plugin = Random(1), algorithms()[name]
    variants = VARIANTS | OWN_VARIANTS.get(name, {})
    for graph, lists, girth in cases():
        options = {key: rng.choice(variants[key]) for key in plugin.parameters if key in variants}
        options |= {"epsilon": rng.choice(EPSILONS), "seed": rng.randrange(100)}
        if result := solved(graph, name, **options):
            check(graph, lists, girth, result)
            if name in PROMISED:
                if options.get("search") == "one_pass":
                    options["epsilon"] = 0
                assert result.guarantee == PROMISED[name](**options)[not graph.integer]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("named", "girth"),
    [
        (nx.petersen_graph(), 5),
        (nx.heawood_graph(), 6),
        (nx.LCF_graph(24, [12, 7, -7], 8), 7),
        (nx.LCF_graph(30, [-13, -9, 7, -7, 9, 13], 5), 8),
    ],
    ids=["Petersen", "Heawood", "McGee", "Tutte-Coxeter"],
)
def test_named_graphs(name, named, girth):
    result = solved(gb.Graph.from_edges(*zip(*named.edges, strict=True)), name)
    assert girth <= result.weight <= (result.guarantee or len(named)) * girth


@pytest.mark.filterwarnings("ignore:sums of these integer weights")
@pytest.mark.parametrize("name", NAMES)
def test_a_power_of_two_breaks_no_guarantee(name):
    reals = [graph for graph, _, girth in cases() if not graph.integer and girth < math.inf][:40]
    for graph, exponent in zip(reals, (-700, -40, 1, 40, 700) * 8, strict=True):
        u, v, weights = graph.edges()
        scaled = gb.Graph.from_edges(u, v, weights * 2.0**exponent, graph.n)
        if result := solved(scaled, name):
            check(scaled, neighbours(scaled), brute_force_girth(scaled), result)


@pytest.mark.parametrize("name", NAMES)
def test_one_seed_gives_one_cycle_and_the_phases_add_up(name):
    graph = gb.generate("complete", n=60, weights="narrow", M=20 if name in PROMISED else 1)
    options = {"hitting_set": "random"} if "hitting_set" in algorithms()[name].parameters else {}
    first, second = (solved(graph, name, seed=5, **options) for _ in range(2))
    assert (first.cycle, first.work) == (second.cycle, second.work)
    if first.work is not None:
        assert first.work == sum(count for key, count in first.details.items() if key.startswith("work_")) > 0


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        *(
            ("ducoffe_thm2", {"epsilon": value}, "epsilon")
            for value in (0, -1, math.nan, math.inf, "x", 1e-13)
        ),
        *(("kadria", {"k": value}, "k must") for value in (0, -2, 1.5, True, None, 10**9)),
        *(("slack", {"factor": value}, "factor must") for value in (0.99, math.inf, math.nan, "2", True)),
        ("two_thirds", {"k": 1}, "k must"),
        ("ducoffe_thm1", {"r": 0}, "r must"),
        *(("ducoffe_thm3", {"r_exponent": value}, "r_exponent must") for value in (-0.1, 2, "1/3", math.nan)),
        ("ducoffe_prop2", {"r": 2, "r_exponent": 0.5}, "only one"),
        ("roditty_tov", {"search": "onepass"}, "Did you mean 'one_pass'"),
        ("ducoffe_thm1", {"hitting_set": "gredy"}, "Did you mean 'greedy'"),
        ("lingas_lundell", {"search": "fast"}, "unknown search"),
        ("ducoffe_thm3_randomized", {"four_cycle": "pel"}, "Did you mean 'peel'"),
        ("exact", {"threads": 0}, "threads must"),
        ("exact", {"thread": 2}, "Did you mean 'threads'"),
        ("exact", {"seed": -1}, "seed must"),
        ("exakt", {}, "Did you mean 'exact'"),
    ],
)
def test_bad_parameters_are_refused(name, options, cause):
    for graph in (graph_of([]), graph_of(cycle_edges(range(3), 0))):
        with pytest.raises(ValueError, match=cause):
            gb.shortest_cycle(graph, name, **options)
