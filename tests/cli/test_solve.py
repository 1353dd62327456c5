import gzip
import json
import os
import signal
import subprocess
import sys

import pytest

from girthbench.cli import main

SQUARE = "a b 1\nb c 1\nc d 1.5\nd a 1\na c 10\n"
COMMAND = [sys.executable, "-m", "girthbench", "solve"]
PLUGINS = """import sys

import girthbench as gb
import numba
from girthbench.support.progress import report_progress


@gb.algorithm(guarantee=3)
def triangle(graph, threads=1):
    return gb.Found([0, 1, 2], work=threads)


@gb.algorithm
def broken(graph):
    return 1 / 0


@gb.algorithm
def wrong(graph):
    return [0, 1, 3]


@numba.njit("float64(float64)", nogil=True)
def spin(x):
    for _ in range(10**11):
        x = 3.9 * x * (1 - x)
    return x


@gb.algorithm
def endless(graph):
    report_progress(1, 4)
    spin(0.3)
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "square.txt").write_text(SQUARE)
    (tmp_path / "mine.py").write_text(PLUGINS)
    return tmp_path


def run(*words, **options):
    return subprocess.run([*COMMAND, *words], capture_output=True, timeout=300, **options)


def test_text_gives_the_cycle_in_order_with_its_weights(folder, capsys):
    assert main(["solve", "square.txt", "--draw", "pictures/cycle.png"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert "weight: 4.5 (the girth)" in lines
    tails, _, heads, weights = zip(*(line.split() for line in lines[-4:]), strict=True)
    assert (sorted(tails), heads, sorted(weights)) == (
        list("abcd"),
        tails[1:] + tails[:1],
        ["1", "1", "1", "1.5"],
    )
    assert (folder / "pictures/cycle.png").read_bytes().startswith(b"\x89PNG")


def test_json_has_one_object_for_each_graph(folder, capsys):
    (folder / "two.g6").write_text("Dhc\nBg\n")
    assert main(["solve", "two.g6", "--json"]) == 0
    ring, path = map(json.loads, capsys.readouterr().out.splitlines())
    keys = "weight cycle vertices edges algorithm guarantee lower_bound work seconds read_as"
    assert [key for key in ring if key != "compiled"] == keys.split()
    assert (ring["weight"], sorted(ring["cycle"]), ring["lower_bound"]) == (5, [0, 1, 2, 3, 4], 5)
    assert (path["weight"], path["cycle"], path["lower_bound"]) == (None, [], None)


def test_it_says_what_it_read_and_can_be_told(folder, capsys):
    (folder / "told.txt").write_text("x!y!1\np!q!km\n; a note\na!b!2\nb!c!3\nc!a!4\n")
    line = "solve told.txt --delimiter ! --header yes --skip-rows 1 --comments ; --weight km"
    words = line.split()
    assert main([*words, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["weight"] == 9
    assert answer["read_as"] == {
        "format": "csv",
        "member": None,
        "delimiter": "!",
        "header": ["p", "q", "km"],
        "ends": ["p", "q"],
        "weighted": True,
        "weight": "km",
        "skipped": 2,
        "skipped_lines": [1, 3],
        "first_edge": ["a", "b", 2],
    }
    assert main(words) == 0
    line = capsys.readouterr().out.splitlines()[0]
    assert all(part in line for part in ("csv", "p,q,km", "'p' and 'q'", "'km'", "lines 1, 3", "a to b (2)"))


def test_a_weight_that_is_asked_for_must_exist(folder):
    (folder / "plain.txt").write_text("a b\n")
    assert [main(["solve", "plain.txt", "--weight", name]) for name in ("weight", "km", "none")] == [2, 2, 0]


def test_a_long_file_is_answered_up_to_its_faulty_line(folder, capsys):
    (folder / "many.g6").write_text("Dhc\n" * 5 + "Dh\n")
    assert main(["solve", "many.g6"]) == 2
    out, error = capsys.readouterr()
    assert out.splitlines()[1].startswith("graph 1: 5 vertices")
    assert "\n\ngraph 4: 5 vertices" in out
    assert "line 6" in error


def test_directions_are_kept_only_on_request(folder, capsys):
    (folder / "arcs.txt").write_text("a b 2\nb a 3\nb c 4\nc a 4\nc d 1\n")
    assert main(["solve", "arcs.txt"]) == 0
    out, warning = capsys.readouterr()
    assert "weight: 10 (the girth)" in out
    assert "--directed" in warning
    assert main(["solve", "arcs.txt", "--directed"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert (lines[3], sorted(lines[5:])) == ("weight: 5 (the directed girth)", ["  a -> b  2", "  b -> a  3"])
    assert main(["solve", "arcs.txt", "--directed", "--through", "c", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert [answer[key] for key in ("weight", "cycle", "through", "directed")] == [10, list("cab"), "c", True]
    assert main(["solve", "arcs.txt", "--directed", "--through", "d"]) == 0
    assert "weight: inf (there is no cycle through d)" in capsys.readouterr().out


def test_through_takes_a_vertex_as_it_is_printed(folder, capsys):
    (folder / "code.csv").write_text("check,variable\n0,0\n0,1\n1,0\n1,1\n")
    assert main(["solve", "code.csv", "--bipartite", "--through", "column 1", "--json"]) == 0
    cycle = json.loads(capsys.readouterr().out)["cycle"]
    assert (cycle[::2], sorted(cycle[1::2])) == ([["column", 1], ["column", 0]], [["row", 0], ["row", 1]])


def test_a_time_without_compiled_code_is_marked(folder):
    done = run("square.txt", "--json", env=os.environ | {"NUMBA_CACHE_DIR": str(folder / "empty")})
    answer = json.loads(done.stdout)
    assert (answer["weight"], answer["compiled"], done.stderr) == (4.5, False, b"")


def test_terminal_controls_in_labels_stay_text(folder, capsys):
    (folder / "odd.csv").write_text("u,v\na\x1b[2J,b\nb,c\nc,a\x1b[2J\n")
    assert main(["solve", "odd.csv"]) == 0
    assert "a\\x1b[2J" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["absent.txt"], "absent.txt: No such file"),
        (["."], "Is a directory"),
        (["square.txt", "-a", "exakt"], "Did you mean 'exact'"),
        (["square.txt", "-p", "nonsense=1"], "nonsense"),
        (["square.txt", "--weight", "length"], "'length'"),
        (["square.txt", "--draw", "cycle.docx"], ".png"),
        (["square.txt", "--through", "z"], "no vertex 'z'; its vertices are 'a', 'b'"),
        (["square.txt", "--through", "a", "-a", "textbook"], "leave out the algorithm"),
        (["square.txt", "--directed", "-a", "networkx"], "only undirected"),
        (["square.txt", "--directed", "--bipartite"], "--directed and --bipartite"),
    ],
)
def test_mistakes_exit_with_2(folder, capsys, words, cause):
    assert main(["solve", *words]) == 2
    assert cause in capsys.readouterr().err


def test_standard_input_and_no_needless_imports(folder):
    done = run(
        "-", "--json", input=gzip.compress(SQUARE.encode()), env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    )
    assert json.loads(done.stdout)["weight"] == 4.5
    assert not imported(done) & {"pandas", "networkx", "matplotlib", "rich", "igraph", "hydra"}


def test_help_imports_nothing_heavy():
    done = run("--help", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert b"--columns" in done.stdout
    assert not imported(done) & {"numba", "numpy", "scipy", "pandas", "networkx", "matplotlib", "rich"}


def imported(done):
    return {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}


def test_an_approximation_gives_an_interval_and_gets_all_cores(folder):
    words = ("square.txt", "--plugin", "mine.py", "-a", "triangle")
    assert b"girth: between 4 and 12" in run(*words).stdout
    assert json.loads(run(*words, "--json").stdout)["work"] == len(os.sched_getaffinity(0))
    assert json.loads(run(*words, "--json", "-p", "threads=7").stdout)["work"] == 7


@pytest.mark.parametrize(
    ("name", "cause"), [("broken", b"mine.py, line 15: ZeroDivision"), ("wrong", b"no edge")]
)
def test_a_failing_plugin_exits_with_1(folder, name, cause):
    done = run("square.txt", "--plugin", "mine.py", "-a", name)
    assert (done.returncode, done.stdout) == (1, b"")
    assert cause in done.stderr
    assert b"Traceback" not in done.stderr


def test_progress_shows_and_ctrl_c_stops_compiled_code(folder):
    with subprocess.Popen(
        [*COMMAND, "square.txt", "--plugin", "mine.py", "-a", "endless"],
        stderr=subprocess.PIPE,
    ) as process:
        try:
            assert any(b"25%" in line for line in process.stderr)
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130
        finally:
            process.kill()
