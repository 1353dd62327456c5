"""Parameters, labels and direction as columns; the order of trials; and what else a fingerprint covers."""

import json
from collections import Counter
from pathlib import Path

import numpy as np

import girthbench as gb
from girthbench.discovery import find_plugin
from girthbench.experiment.replay import replay_trials
from girthbench.store.first_release import BUILT_INS
from girthbench.store.loading import COLUMNS

PLUGINS = """
import sys
import numpy as np
import girthbench as gb

@gb.family(label="Circle")
def circle(n, k=3):
    return np.arange(n), np.roll(np.arange(n), 1)

@gb.algorithm(label="Mine", directed=True)
def mine(graph, k=2, eager=True, limit=float("inf")):
    return gb.shortest_cycle(graph).cycle

gb.executable("program", [sys.executable, "-S", "program.py", "{graph}"])
"""


def test_parameters_labels_hosts_and_programs(tmp_path: Path, own_plugins, capsys) -> None:
    plugins, out = tmp_path / "plugins.py", tmp_path / "out"
    plugins.write_text(PLUGINS)
    (tmp_path / "program.py").write_text("print('skip not now')")
    grid = {
        "algorithms": [{"name": "mine", "k": [2, 5]}, "program"],
        "families": ["circle", {"name": "planted", "host": "circle"}],
        **{"plugins": plugins, "n": 12, "seeds": 1, "out": out, "report": False},
    }
    first = gb.run(**grid)
    mine = first.query("algorithm == 'mine' and family == 'circle'")
    columns = ["param_k", "param_family_k", "param_eager", "param_limit", "algorithm_label", "family_label"]
    assert mine[columns].to_numpy().tolist() == [[k, 3, "true", np.inf, "Mine", "Circle"] for k in (2, 5)]
    planted = first.query("algorithm == 'program' and family == 'planted'").iloc[0]
    assert (planted.param_length, planted.param_host, planted.param_eager) == (6, "circle", "")
    assert planted.algorithm_label == "program"

    plugins.write_text(PLUGINS.replace('"Mine"', '"Ours"'))
    assert gb.run(**grid).equals(first.replace("Mine", "Ours"))

    capsys.readouterr()
    (tmp_path / "program.py").write_text("print('skip never')")
    plugins.write_text(PLUGINS.replace("np.arange(n), 1)", "np.arange(n), 5)"))
    gb.run(**grid | {"families": grid["families"][1]}, dry_run=True)
    told = capsys.readouterr().out
    assert "2 of algorithm program: program.py changed." in told
    assert "4 of family circle: plugins.py changed." in told

    replays = replay_trials(out, first.query("algorithm == 'program' and family == 'planted'").trial)
    assert replays[0].changed_code == ["algorithm program", "family circle"]
    assert replays[0].outcome["message"] == "never"


def test_each_algorithm_goes_first_on_some_graphs_and_directed_trials_replay(tmp_path: Path) -> None:
    trials = gb.run(
        algorithms=["exact", "textbook"],
        **{"families": "gnm", "n": 8, "seeds": 20, "directed": [False, True], "repeats": 1},
        **{"out": tmp_path, "report": False},
    )
    assert trials.directed.sum() == 40
    (log,) = (tmp_path / "log").iterdir()
    records = [json.loads(line) for line in log.read_text().splitlines()]
    leaders = {record["graph"]: record["solver"] for record in reversed(records) if "trial" in record}
    assert [count > 10 for count in Counter(leaders.values()).values()] == [True, True]

    replays = replay_trials(tmp_path, trials.query("directed and status == 'ok'").trial[:3])
    assert [replay.matches and len(replay.comparisons) for replay in replays] == [5, 5, 5]


def test_logs_of_the_first_release_get_todays_labels_and_their_own_defaults() -> None:
    for source, (label, _) in BUILT_INS.items():
        assert label == (find_plugin(*source.split()).label or source.split()[1])
    trials = gb.load_results(Path(__file__).with_name("first_release") / "out")
    assert set(trials.query("family == 'planted'").param_host) == {"gnm"}
    assert set(trials.query("family == 'gnm'").param_density) == {1}


def test_every_column_is_in_the_manual() -> None:
    manual = (Path(__file__).parents[2] / "docs/results.md").read_text()
    assert [name for name in COLUMNS if f"`{name}`" not in manual] == []
