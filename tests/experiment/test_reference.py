"""The committed study is what this code computes."""

import os
import re
from pathlib import Path

import pytest

import girthbench as gb
from girthbench.experiment.replay import replay_trials

ROOT = Path(__file__).parents[2]
STUDY = re.search(r"^STUDY := (.*)", (ROOT / "Makefile").read_text(), re.M)[1].split()


def trials_of(experiment):
    return gb.load_results(ROOT / "results/reference" / experiment)


@pytest.mark.parametrize("experiment", STUDY)
def test_a_sample_replays(experiment, monkeypatch):
    if experiment == "real":  # a test must not download
        folder = os.environ.get("GIRTHBENCH_INSTANCES") or pytest.skip("GIRTHBENCH_INSTANCES is not set")
        monkeypatch.setenv("GIRTHBENCH_DATA", folder)
    finished = trials_of(experiment).query("status == 'ok' and seconds < 0.3 and m < 500_000")
    # The peers' answers may change with their versions.
    ours = finished[~finished.algorithm.isin(["igraph", "networkx"])]
    sample = ours.groupby(["algorithm", "params"], dropna=False).sample(1, random_state=0)
    replays = replay_trials(ROOT / "results/reference" / experiment, sample.trial)
    assert len(replays) >= 2
    assert [replay.account() for replay in replays if not replay.matches] == []


def test_the_study_has_no_failure_and_each_of_its_algorithms_finished_somewhere():
    trials = [trials_of(experiment) for experiment in STUDY]
    finished = {name for rows in trials for name in rows.algorithm[rows.status == "ok"]}
    assert finished == {name for rows in trials for name in rows.algorithm}
    assert {status for rows in trials for status in rows.status} <= {"ok", "skipped"}
