"""The committed study is what this code computes, and `make study` notices when it is not."""

import os
import socket
import sys

import pandas as pd
import pytest

import girthbench as gb
from benchmarks import study
from benchmarks.study import EXPERIMENTS, REFERENCE
from girthbench.experiment.replay import replay_trials


@pytest.mark.parametrize("experiment", EXPERIMENTS)
def test_a_sample_replays(experiment, monkeypatch):
    if experiment == "real":  # a test must not download
        folder = os.environ.get("GIRTHBENCH_INSTANCES") or pytest.skip("GIRTHBENCH_INSTANCES is not set")
        monkeypatch.setenv("GIRTHBENCH_DATA", folder)
    quick = gb.load_results(REFERENCE / experiment).query("status == 'ok' and seconds < 0.1 and m < 200_000")
    sample = quick.groupby(["algorithm", "params"], dropna=False).sample(1, random_state=0)
    replays = replay_trials(REFERENCE / experiment, sample.trial)
    assert len(replays) >= 2
    assert [replay.account() for replay in replays if not replay.matches] == []


def test_the_study_has_no_failure_and_few_disturbed_times():
    trials = pd.concat([gb.load_results(REFERENCE / experiment) for experiment in EXPERIMENTS])
    assert set(trials.status) == {"ok"}
    assert trials.disturbed.mean() < 0.02


def test_a_study_goes_on_without_a_network_and_is_compared(tmp_path, monkeypatch, capsys):
    with socket.socket() as unused:  # bound, but not listening
        unused.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{unused.getsockname()[1]}/graph.txt"
        (tmp_path / "remote.yaml").write_text(f"files: [{{url: '{url}', sha256: {'a' * 64}}}]\n")
        monkeypatch.chdir(tmp_path)
        monkeypatch.setenv("GIRTHBENCH_DATA", str(tmp_path / "data"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(study, "EXPERIMENTS", ("remote.yaml", "weights"))
        monkeypatch.setattr(sys, "argv", ["study", "out", "algorithms=exact", "seeds=1", "report=false"])
        assert study.main() == 0
    printed = capsys.readouterr().out
    assert "Skipping remote.yaml" in printed
    assert "weights and work are equal" in printed


@pytest.mark.parametrize("column", ["weight", "work"])
def test_the_comparison_finds_a_changed_value(column):
    reference = gb.load_results(REFERENCE / "weights")
    slower = reference.assign(seconds=2 * reference.seconds)
    agree, line = study.compare(reference, slower)
    assert agree
    assert "2.00" in line
    slower.loc[slower.index[5], column] += 1
    agree, line = study.compare(reference, slower)
    assert not agree
    assert reference.trial.iloc[5] in line
