import math
from pathlib import Path

import psutil
import pytest

import girthbench as gb
from tests.experiment.running import PLUGINS, girthbench, has_ended, rows_of, sweep

EXPECTED = {
    "hangs_in_a_child": ("timeout", "not finished after 1 s"),
    "hoards": ("memory", "more than 100 MB"),
    "spikes": ("memory", "more than 100 MB"),
    "asks_for_everything": ("memory", "Unable to allocate"),
    "raises": ("error", "KeyError: 'half finished'"),
    "exits": ("error", "SystemExit"),
    "quits": ("error", "exited with status 3"),
    "kills_itself": ("error", "SIGKILL"),
    "segfaults": ("error", "SIGSEGV"),
    "writes_to_the_graph": ("error", "read-only"),
    "writes_through_c": ("error", "altered the graph"),
    "not_a_cycle": ("invalid", "occurs twice"),
    "overclaims": ("violation", "with a guarantee of 1"),
    "declines": ("skipped", "planar graphs only"),
}


@pytest.mark.filterwarnings("ignore:.*edges merged")
def test_every_misbehaviour_gets_its_status_and_the_sweep_goes_on(tmp_path: Path) -> None:
    names = ",".join([*EXPECTED, "rebinds", "hangs_compiled", "textbook"])
    limits = "timeout=1", "memory_mb=100", "n=[20,30,40]"
    done = sweep(tmp_path, f"plugins={PLUGINS / 'unruly.py'}", f"algorithms=[{names}]", *limits, status=1)

    for name, (status, message) in EXPECTED.items():
        (row,) = rows_of(tmp_path, algorithm=name, n=20)
        assert (name, row["status"]) == (name, status)
        assert message in row["message"]
    assert [row["status"] for row in rows_of(tmp_path, algorithm="hangs_compiled")] == [
        "ok",
        "timeout",
        "skipped",
    ]
    child = int((tmp_path / "child.pid").read_text())
    assert not psutil.pid_exists(child) or has_ended(psutil.Process(child))

    # The last algorithm on each graph still saw the true one.
    for row in rows_of(tmp_path, algorithm="textbook"):
        graph = gb.generate("gnm", row["n"], "narrow")
        assert (row["status"], row["weight"]) == ("ok", gb.shortest_cycle(graph).weight)

    raising_line = (
        (PLUGINS / "unruly.py").read_text().splitlines().index('    raise KeyError("half finished")')
    )
    assert rows_of(tmp_path, algorithm="raises")[0]["message"].startswith(
        f"unruly.py, line {raising_line + 1}:"
    )
    closing = done.stderr.partition("FAILED")[2]
    assert all(word in closing for word in ("INVALID", "VIOLATION", "ERROR", "girthbench replay out"))
    for row in rows_of(tmp_path, status="invalid") + rows_of(tmp_path, status="violation"):
        saved = gb.read_graph(tmp_path / "out/failures" / f"{row['graph_hash']}.gr")
        assert saved.digest() == row["graph_hash"]

    crash = rows_of(tmp_path, algorithm="segfaults")[0]["trial"]
    assert "SIGSEGV" in girthbench(tmp_path, "replay", "out", crash).stdout


def test_measurements_leave_out_warm_up_and_compilation(tmp_path: Path) -> None:
    names = "slow_at_first,sleeps,takes_40_mb,compiles_late,uses_up_its_input,tells"
    limits = "timeout=2", "memory_mb=100", "n=[20,30]"
    sweep(tmp_path, "--plugin", str(PLUGINS / "measured.py"), f"algorithms=[{names}]", *limits)
    assert {(row["status"], row["workers"], row["work"]) for row in rows_of(tmp_path)} == {("ok", 1, None)}

    def last(name: str) -> dict:
        return rows_of(tmp_path, algorithm=name)[-1]

    assert rows_of(tmp_path, algorithm="slow_at_first")[0]["seconds"] < 0.5
    assert last("sleeps")["seconds"] >= 0.2 > last("sleeps")["cpu_seconds"]
    assert last("sleeps")["repeats"] == 1
    assert 1 < max(row["repeats"] for row in rows_of(tmp_path)) <= 5
    assert last("compiles_late")["seconds"] < 2
    assert last("compiles_late")["peak_mb"] < 10
    assert (last("tells")["threads"], last("tells")["detail_seconds"]) == (1, 7)
    assert last("tells")["draw"] == 0.8444218515250481  # random.Random(0).random()
    if psutil.LINUX:
        assert last("takes_40_mb")["peak_mb"] == pytest.approx(40, abs=5)


def test_faults_of_families_are_loud_and_forests_are_not(tmp_path: Path) -> None:
    families = "families=[misdeclared,broken,path]"
    done = sweep(tmp_path, f"plugins={PLUGINS / 'measured.py'}", families, status=1)
    broken, misdeclared, forest = rows_of(tmp_path)
    assert broken["status"] == "error"
    assert "building the graph: measured.py" in broken["message"]
    assert (misdeclared["status"], misdeclared["ratio"], misdeclared["girth"]) == ("error", None, None)
    assert "the girth 21.0 given by the family is wrong" in done.stderr
    assert (forest["status"], forest["girth"], forest["weight"], forest["ratio"]) == (
        "ok",
        math.inf,
        math.inf,
        1,
    )


def test_each_phase_has_its_own_limit_and_name(tmp_path: Path) -> None:
    keys = f"plugins={PLUGINS / 'phases.py'}", "timeout=0.5", "workers=3", "n=5", "weights=unit"
    algorithms = "algorithms=[slow_prepare,endless_prepare,endless_search,endless_witness]"
    done = sweep(tmp_path, *keys, algorithms, "families=[complete,endless_family]")
    rows = gb.load_results(tmp_path / "out").set_index(["family", "algorithm"]).fillna({"limit_seconds": 0})
    ends = rows[["status", "failed_phase", "limit_seconds"]].apply(tuple, axis=1)
    assert ends["complete"].to_dict() == {
        "slow_prepare": ("ok", "", 0),
        "endless_prepare": ("timeout", "prepare", 2.5),
        "endless_search": ("timeout", "search", 0.5),
        "endless_witness": ("timeout", "witness", 2.5),
    }
    assert set(ends["endless_family"]) == {("timeout", "family", 2.5)}
    assert rows.convert_seconds["complete", "slow_prepare"] >= 0.7
    assert rows.message["complete", "endless_prepare"] == "the plugin's prepare: not finished after 2.5 s"
    assert "In 4 of the timeouts it was building the graph" in done.stderr


def test_a_girth_that_times_out_leaves_the_ratio_empty_until_a_higher_timeout(tmp_path: Path) -> None:
    (tmp_path / "slow_oracle.py").write_text(
        "import dataclasses, time\n"
        "from girthbench import discovery, plugins\n"
        "real = discovery.find_algorithm('exact')\n"
        "def slow(graph, threads=1):\n"
        "    time.sleep(1.2)\n"
        "    return real.function(graph)\n"
        "plugins.ALGORITHMS['exact'] = dataclasses.replace(real, function=slow)\n"
    )
    done = sweep(tmp_path, "plugins=slow_oracle.py", "timeout=0.5")
    (row,) = rows_of(tmp_path)
    assert (row["status"], row["girth"], row["ratio"], row["girth_source"]) == ("ok", None, None, "timeout")
    assert "no ratio" in done.stderr

    sweep(tmp_path, "plugins=slow_oracle.py", "timeout=60")
    (row,) = rows_of(tmp_path)
    assert (row["girth"], row["ratio"], row["girth_source"]) == (row["weight"], 1, "exact")


def test_an_import_error_names_the_file_and_line_once(tmp_path: Path) -> None:
    (tmp_path / "mine.py").write_text("import girthbench\nimport no_such_module\n")
    done = sweep(tmp_path, "plugins=[mine.py]", "workers=2", status=2)
    assert done.stderr.count("mine.py, line 2: ModuleNotFoundError") == 1
    assert not (tmp_path / "out").exists()
