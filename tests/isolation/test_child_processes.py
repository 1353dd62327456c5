"""Real workers, with plugins that start processes, are killed, or are hit by a signal to the whole job."""

import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from girthbench.experiment.graph_worker import GraphWorker, trial_server
from girthbench.experiment.measure import Solve
from girthbench.experiment.responder import Build
from girthbench.isolation.protocol import Limits
from girthbench.store.ids import GraphSpec, Variant, canonical_text
from girthbench.support import cgroups
from tests.experiment.running import PLUGINS, has_ended, wait_until

AMPLE = Limits(120, 1000)
GRAPH = GraphSpec("complete", "", "unit", None, 0.0, 5, 0)


@pytest.fixture(scope="module")
def solve():
    with trial_server([PLUGINS / "parents.py"], []) as server:
        yield asker(server)


def asker(server):
    worker, graph = GraphWorker(server), Build(GRAPH, None, AMPLE)
    graph = graph._replace(hash=worker.build(graph)["hash"])

    def ask(name, limits=AMPLE, repeats=1, **parameters):
        return worker.ask_about(
            graph, Solve(Variant(name, canonical_text(parameters), None), 0, 3, repeats, limits), limits
        )

    return ask


def is_gone(pid):
    return not psutil.pid_exists(pid) or has_ended(psutil.Process(pid))


@pytest.mark.parametrize("name", ["hog", "wraps_hog", "keeps_a_pool"])
def test_time_and_memory_include_children(solve, name):
    row = solve(name)
    assert row["cpu_seconds"] > 0.17
    assert 95 < row["peak_mb"] < 125


def test_a_small_program_is_not_charged_for_the_worker_nor_the_next_plugin_for_children(solve):
    solve("hog")
    assert solve("own_clock")["peak_mb"] < 15
    row = solve("converts_slowly")
    assert row["peak_mb"] < 5
    assert row["convert_seconds"] >= 0.05 > row["cpu_seconds"]


@pytest.mark.parametrize("name", ["hog", "wraps_hog"])
def test_the_memory_limit_includes_children(solve, name):
    assert solve(name, Limits(120, 50))["status"] == "memory"


def test_a_program_is_timed_by_its_own_clock_if_it_has_one(solve, tmp_path):
    row = solve("own_clock")
    assert (row["seconds"], row["clock"]) == (0.000123, "program")
    assert row["convert_seconds"] > 0
    assert solve("lists_its_file", notes=str(tmp_path / "notes"))["clock"] is None


def test_the_graph_is_written_once_unless_a_program_changes_it(solve, tmp_path):
    notes = tmp_path / "notes"
    calls = sum(solve("lists_its_file", repeats=3, notes=str(notes))["repeats"] for _ in range(2))
    lines = notes.read_text().splitlines()
    assert len(lines) >= calls  # a disturbed call is made again
    assert len(set(lines)) == 1
    assert [solve("empties_its_file", repeats=3)["status"] for _ in range(2)] == ["ok", "ok"]


def test_a_timeout_leaves_no_process_and_no_file(solve, tmp_path):
    assert solve("stuck", Limits(1, 1000), folder=str(tmp_path))["status"] == "timeout"
    file, *pids = (tmp_path / "started").read_text().split()
    assert all(is_gone(int(pid)) for pid in pids)
    wait_until(lambda: not Path(file).parent.exists(), 10)


@pytest.mark.parametrize(
    ("name", "number", "children_first"),
    [
        ("stuck", signal.SIGTERM, True),
        ("stuck", signal.SIGUSR2, True),
        ("stuck", signal.SIGTERM, False),
        ("wraps_stuck", signal.SIGTERM, True),
    ],
)
def test_a_trial_hit_by_a_signal_to_the_whole_job_is_done_again(tmp_path, name, number, children_first):
    # A server of its own, since one that was signalled a moment ago forgives every fault.
    with trial_server([PLUGINS / "parents.py"], []) as server, ThreadPoolExecutor(1) as thread:
        asked = thread.submit(asker(server), name, folder=str(tmp_path))
        wait_until((tmp_path / "started").exists)
        (tmp_path / "go").touch()
        fork_server = psutil.Process(server._process.pid)
        job = [fork_server, *fork_server.children(recursive=True)]
        for process in reversed(job) if children_first else job:
            with suppress(psutil.NoSuchProcess):
                process.send_signal(number)
            time.sleep(0.005)  # as Slurm may
        assert (asked.result()["status"], asked.result()["weight"]) == ("ok", 3)


def test_a_kill_is_a_lack_of_memory_only_if_the_kernel_counted_one(solve, tmp_path, monkeypatch):
    (tmp_path / "self").mkdir()
    (tmp_path / "self/cgroup").write_text("0::/\n")
    (tmp_path / "self/mountinfo").write_text(f"1 0 0:1 / {tmp_path} rw - cgroup2 cgroup2 rw\n")
    events = tmp_path / "memory.events"
    events.write_text("oom 9\noom_kill 6\n")
    monkeypatch.setattr(cgroups, "PROC", tmp_path)
    solve("killed")  # the next worker is new, and reads the count from these files
    assert solve("killed")["status"] == "error"
    assert solve("killed", events=str(events))["status"] == "memory"
    assert solve("killed_program", events=str(events))["status"] == "memory"
    assert solve("killed")["status"] == "error"
