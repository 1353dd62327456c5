"""Jobs on a real Slurm cluster: signals, memory, and submissions that it refuses."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from girthbench.support.limits import usable_cores
from tests.experiment.cluster import SUBMIT, slurm_prefix
from tests.experiment.running import logged_trials, rows_of

ROOT = Path(__file__).parents[2]


def beside_cluster(folder, *command, status=0):
    paths = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    done = subprocess.run(
        [*slurm_prefix(), *command],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": paths},
        capture_output=True,
        text=True,
        timeout=900,
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stderr


def play(folder, scene):
    return beside_cluster(folder, sys.executable, "-m", "tests.experiment.cluster", scene)


def test_sigterm_requeues_a_job_and_it_goes_on_from_its_log(tmp_path):
    play(tmp_path, "terminate")
    assert [row["status"] for row in rows_of(tmp_path)] == 4 * ["ok"]
    assert len(logged_trials(tmp_path)) == 4


def test_a_job_lives_within_the_memory_it_asked_for_and_stays_cancelled(tmp_path):
    assert "a job did not finish" in play(tmp_path, "cancel")
    (row,) = rows_of(tmp_path)
    assert (row["n"], row["status"]) == (20, "ok")
    header = json.loads(max((tmp_path / "out/log").iterdir()).read_text().partition("\n")[0])
    assert header["memory_mb"] == int(0.9 * 3 * 2**30) // 10**6


@pytest.mark.skipif("GIRTHBENCH_WITH_SLURM" not in os.environ, reason="the allocation may have to wait")
@pytest.mark.skipif(usable_cores() < 2, reason="the allocation and the job each take a core")
def test_a_job_takes_nothing_from_the_allocation_that_submits_it(tmp_path):
    beside_cluster(tmp_path, "salloc", "--mem-per-cpu=500", *SUBMIT)
    assert [row["status"] for row in rows_of(tmp_path)] == ["ok"]


def test_a_rejected_submission_says_what_sbatch_said(tmp_path):
    said = beside_cluster(tmp_path, *SUBMIT, "hydra.launcher.partition=nowhere", status=2)
    assert said.count("invalid partition") == 1
    assert "sbatch rejected the submission" in said.partition("invalid partition")[2]
    assert "did not finish" not in said


@pytest.mark.skipif("GIRTHBENCH_WITH_SLURM" not in os.environ, reason="it reconfigures a throw-away cluster")
def test_more_jobs_than_an_array_holds(tmp_path):
    assert "the jobs go in 2 arrays" in play(tmp_path, "overflow_an_array")
    assert [row["seed"] for row in rows_of(tmp_path, status="ok")] == [0, 1, 2]
