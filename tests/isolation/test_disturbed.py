"""Trials that share their one processor with a busy process."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import girthbench as gb
from girthbench.support.waiting import is_disturbed, queued_seconds, waited_seconds
from tests.experiment.running import PLUGINS, logged_trials, sweep

DISTURBED = ["computes", "computes_too_long", "computing_program"]
CALM = ["calm_at_last", "sleeping_program", "sleeps", "starts_threads"]


@pytest.mark.skipif(queued_seconds(os.getpid()) is None, reason="the system keeps no account of waiting")
def test_waiting_is_timed_again_then_marked_and_can_be_redone(tmp_path: Path) -> None:
    core = max(os.sched_getaffinity(0))
    pin = f"import os\nos.sched_setaffinity(0, [{core}])\n"
    (tmp_path / "pin.py").write_text(f"import sys\nif sys.argv[0].endswith('fork_server.py'): exec({pin!r})")
    keys = "families=complete", "n=5", "weights=unit", "timeout=2", f"algorithms={DISTURBED + CALM}"
    plugins = f"plugins=[pin.py,{PLUGINS / 'crowded.py'}]"
    # Linux shares a processor equally among sessions, so the busy process gets one of its own.
    with subprocess.Popen(
        [sys.executable, "-S", "-c", f"{pin}while True: pass"], start_new_session=True
    ) as busy:
        try:
            told = sweep(tmp_path, plugins, *keys).stderr
        finally:
            busy.kill()

    rows = gb.load_results(tmp_path / "out").set_index("algorithm")
    assert list(rows.index[rows.disturbed]) == DISTURBED
    assert rows.status.drop("computes_too_long").eq("ok").all()
    assert len((tmp_path / "computes.calls").read_text()) == 5  # a warm-up, the call, and three more
    assert rows.seconds["calm_at_last"] >= 0.3
    assert "Disturbed: 3 trials" in told
    assert "retry=disturbed" in told

    sweep(tmp_path, plugins, *keys, "retry=disturbed", "timeout=0.5")
    assert sorted(logged_trials(tmp_path)[len(rows) :]) == sorted(rows.trial[DISTURBED])


@pytest.mark.parametrize(
    ("seconds", "cpu_seconds", "ran", "queued", "expected"),
    [
        (2.0, 1.0, 1.0, 1.0, True),  # behind another process
        (2.0, 2.0, 1.0, 1.0, False),  # behind its own thread
        (2.0, 1.0, 1.0, 0.0, False),  # asleep
        (1.1, 1.0, 1.0, 0.1, False),
        (15e-6, 5e-6, 5e-6, 10e-6, False),  # as long as an interrupt takes
    ],
)
def test_only_waiting_for_others_disturbs(seconds, cpu_seconds, ran, queued, expected) -> None:
    assert is_disturbed(seconds, waited_seconds(seconds, cpu_seconds, ran, queued)) == expected
