import math
import re
import time
from pathlib import Path

import networkx as nx
import numba
import numpy as np
import pytest

import girthbench as gb
from girthbench.cli import main
from girthbench.discovery import find_family, load_plugin_file
from girthbench.graph import checked_graph
from girthbench.plugins import is_built_in
from girthbench.verify import breaks_guarantee, ratio
from tests.reference import brute_force_girth, cycle_edges, graph_of

pytestmark = pytest.mark.usefixtures("own_plugins")


def solve_with(answer, **declared):
    gb.algorithm(name="mine", **declared)(lambda graph: answer)
    return gb.shortest_cycle(graph_of([*cycle_edges(range(4), 2), (0, 2, 5)]), "mine")


@pytest.mark.parametrize("answer", [[0, 1, 2], (2, 1, 0), np.array([1, 2, 0], np.uint8), range(3)])
def test_the_framework_weighs_the_cycle(answer):
    result = solve_with(answer, guarantee=2)
    assert (result.weight, result.guarantee, result.lower_bound, result.work) == (9, 2, 4.5, None)


def test_found_carries_work_guarantee_and_details():
    result = solve_with(gb.Found([0, 1, 2], np.int64(7), 1.5, {"rounds": 3}), guarantee="1 + 1/k")
    assert (result.work, result.guarantee, result.details) == (7, 1.5, {"rounds": 3})
    with pytest.raises(gb.PluginError, match="must return Found"):
        solve_with([0, 1, 2], guarantee="1 + 1/k")
    with pytest.raises(gb.PluginError, match="as its work"):
        solve_with(gb.Found([0, 1, 2], work=-1))


@pytest.mark.parametrize(
    ("answer", "condition"),
    [
        ([0, 1], "at least three"),
        ([0, 1, 2, 0], "do not repeat the first"),
        ([0, 1, 3], "no edge from 1 to 3"),
        ([1, 2, 3], "no edge from 3 to 1"),
        ([0, 1, -2], "vertex -2 is not in the graph"),
        ([0, 1, 2**32 + 2], "is not in the graph"),
        ([0.0, 1.5, 2.0], "sequence of vertex numbers"),
        ([(0, 1), (1, 2), (2, 0)], "sequence of vertex numbers"),
        (9.0, "sequence of vertex numbers"),
    ],
)
def test_the_verifier_names_the_condition_that_failed(answer, condition):
    with pytest.raises(gb.PluginError, match=condition):
        solve_with(answer)


def test_plugins_see_numbers_and_users_see_labels():
    @gb.algorithm
    def delegating(graph):
        return gb.shortest_cycle(graph).cycle

    graph = checked_graph([0, 1, 2], [1, 2, 0], labels=["a", "b", "c"])
    assert sorted(gb.shortest_cycle(graph, "delegating").cycle) == ["a", "b", "c"]


def test_compiling_and_preparing_are_not_timed():
    @gb.algorithm(prepare=lambda graph: time.sleep(0.2))
    def compiling(_):
        return [0, 1, numba.njit(lambda: np.sort(np.arange(3))[2])()]

    began = time.perf_counter()
    result = gb.shortest_cycle(graph_of(cycle_edges(range(3))), "compiling")
    assert result.seconds < (time.perf_counter() - began) / 2


def test_a_built_in_name_cannot_be_taken():
    with pytest.raises(gb.InputError, match="already taken"):
        gb.algorithm(name="exact")(lambda graph: None)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("x = 1\nimport no_such_module\n", "line 2: ModuleNotFoundError"),
        ("def broken(:\n", "line 1: SyntaxError"),
        ("\n\nraise SystemExit(3)\n", "line 3: SystemExit"),
    ],
)
def test_an_import_error_names_the_file_and_line(tmp_path, source, cause):
    (tmp_path / "mine.py").write_text(source)
    with pytest.raises(gb.InputError, match=f"mine.py, {cause}"):
        load_plugin_file(tmp_path / "mine.py")


def test_own_families():
    @gb.family
    def wheel(n):
        return nx.wheel_graph(n)

    @gb.family(weights="integer")
    def heavy_ring(n, M):
        return np.arange(n), np.roll(np.arange(n), 1), np.full(n, M)

    @gb.family
    def undeclared(n):
        return [0], [1], [5]

    assert gb.shortest_cycle(gb.generate("wheel", 9, "unit")).weight == 3
    assert gb.shortest_cycle(gb.generate("heavy_ring", 9, M=5)).weight == 45
    with pytest.raises(gb.InputError, match="declare them"):
        gb.generate("undeclared")


def test_ratios_and_guarantees_at_the_extremes():
    assert [ratio(0, 0), ratio(math.inf, math.inf), ratio(1, 0), ratio(3, 2)] == [1, 1, math.inf, 1.5]
    integer, real = graph_of(cycle_edges(range(3))), graph_of(cycle_edges(range(3), 0.5))
    assert breaks_guarantee(integer, 2.0**52 + 1, 2.0**52, 1)
    assert not breaks_guarantee(integer, 4000, 3000, 4 / 3)
    assert not breaks_guarantee(real, 0.1 + 0.2, 0.3, 1)
    assert breaks_guarantee(real, 3e-30, 1e-30, 2)
    assert breaks_guarantee(real, 1e-30, 0, 2)
    assert breaks_guarantee(real, math.inf, 1, None)


def test_list_shows_everything_as_text(tmp_path, capsys):
    (tmp_path / "listed.py").write_text(
        "import girthbench as gb\ngb.algorithm(name='[red]x')(lambda graph: None)"
    )
    assert main(["list", "--plugin", str(tmp_path / "listed.py")]) == 0
    shown = capsys.readouterr().out
    assert all(name in shown for name in ("[red]x", "ducoffe_thm1", "affine_plane", "log_uniform", "quick"))


def test_a_newer_built_in_gives_way_to_a_users_plugin_of_its_name():
    def newer(graph):
        return None

    newer.__module__ = "girthbench.algorithms.newer"
    graph = graph_of(cycle_edges(range(3)))
    for name, built_in_first in (("early", True), ("late", False)):
        for function in [newer, lambda graph: [0, 1, 2]][:: 1 if built_in_first else -1]:
            gb.algorithm(name=name)(function)
        assert gb.shortest_cycle(graph, name).weight == 3

    # A family that is newer than the first release.
    assert is_built_in(find_family("blown_up_cycle"))
    gb.family(name="blown_up_cycle")(lambda n: ([0], [1]))
    assert gb.generate("blown_up_cycle", 5).m == 1


def test_two_files_cannot_share_a_name(tmp_path):
    for file in ("first.py", "second.py"):
        (tmp_path / file).write_text("import girthbench as gb\ngb.algorithm(name='mine')(lambda graph: None)")
    load_plugin_file(tmp_path / "first.py")
    with pytest.raises(gb.InputError, match="already taken by first"):
        load_plugin_file(tmp_path / "second.py")


@pytest.mark.parametrize("decorator", ["algorithm", "family", "weight_model"])
@pytest.mark.parametrize(
    ("declared", "cause"),
    [
        ({"label": 3}, "one line of text"),
        ({"label": " "}, "one line of text"),
        ({"label": "two\nlines"}, "one line of text"),
        ({"depends_on": 3}, "a path or a list"),
        ({"depends_on": [None]}, "a path or a list"),
        ({"depends_on": "no_such.so"}, "core/no_such.so, which does not exist"),
    ],
)
def test_a_wrong_declaration_is_refused(decorator, declared, cause):
    with pytest.raises(gb.InputError, match=cause):
        getattr(gb, decorator)(name="mine", **declared)(lambda count: None)


def test_own_weight_models():
    @gb.weight_model
    def halves(count, M):
        return [M / 2] * count

    graph = gb.generate("ring", 40, "halves", M=5, zeros=0.5)
    assert (graph.min_weight, graph.max_weight) == (0, 2.5)
    for wrong in (lambda m, rng: None, lambda count, scale: None):
        with pytest.raises(gb.InputError, match="must take `count`"):
            gb.weight_model(name="wrong")(wrong)
    with pytest.raises(gb.InputError, match="name='mine'"):
        gb.weight_model("mine")


@pytest.mark.parametrize(
    ("drawn", "cause"),
    [
        (None, "must return 3 numbers"),
        ([1, 2], "must return 3 numbers"),
        (["1", "2", "3"], "must return 3 numbers"),
        ([1, -2, 3], "returned -2.0, but weights lie between 0"),
        ([1, math.nan, 3], "returned nan"),
        ([1, 2.5, 3], "returned 2.5, but it is declared with integer=True"),
    ],
)
def test_a_weight_model_is_blamed_for_its_weights(drawn, cause):
    gb.weight_model(name="mine", integer=True)(lambda count: drawn)
    with pytest.raises(gb.PluginError, match=f"weight model mine {cause}"):
        gb.generate("ring", 3, "mine")


def test_the_manuals_variation_on_theorem_1(tmp_path):
    manual = (Path(__file__).parents[2] / "docs/plugins.md").read_text()
    (tmp_path / "by_degree.py").write_text(re.search(r"# by_degree\.py\n(.*?)```", manual, re.S)[1])
    load_plugin_file(tmp_path / "by_degree.py")
    for seed in range(5):
        graph = gb.generate("gnm", 40, seed=seed)
        result = gb.shortest_cycle(graph, "by_degree", seed=seed)
        assert result.weight <= 2 * brute_force_girth(graph)
        assert result.work > graph.n


def test_a_guarantee_may_be_a_function_of_the_parameters_and_epsilon(capsys, tmp_path):
    @gb.algorithm(guarantee=lambda factor, epsilon: factor + epsilon)
    def loose(graph, factor=2, epsilon=0.1):
        return gb.shortest_cycle(graph).cycle

    graph = gb.generate("ring", 5)
    assert gb.shortest_cycle(graph, "loose").guarantee == 2.1
    assert gb.shortest_cycle(graph, "loose", factor=3, epsilon=0.5).guarantee == 3.5
    for bad in (0.5, math.nan, "two"):
        with pytest.raises(gb.InputError, match="guarantee of loose"):
            gb.shortest_cycle(graph, "loose", factor=bad)
    main(["list"])
    assert re.search(r"loose +≤ 2\.1 ", capsys.readouterr().out)

    grid = {"families": "ring", "n": 5, "seeds": 1, "epsilon": 0.5, "out": tmp_path}
    trials = gb.run(algorithms=[{"name": "loose", "factor": [0.5, 2]}], **grid).sort_values("guarantee")
    assert (trials.declared_guarantee.tolist(), trials.guarantee.tolist()) == (["1", "2.5"], [1, 2.5])
    with pytest.raises(gb.InputError, match="guarantee of loose"):
        gb.run(algorithms=[{"name": "loose", "factor": 0.25}], **grid)
