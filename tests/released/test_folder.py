"""folder_0_2/ was written by commit 2bb5485, from `script.py` and then `mine.py`: never regenerate it.

`trials.jsonl` is what that commit's `load_results` gave. Two of its plugins have names that are now ours too.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import girthbench as gb
from tests.experiment.running import girthbench, logged_trials

WRITTEN = Path(__file__).with_name("folder_0_2")
TRIALS = [json.loads(line) for line in (WRITTEN / "trials.jsonl").read_text().splitlines()]


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(WRITTEN, tmp_path, dirs_exist_ok=True)
    for file in tmp_path.glob("*.py.txt"):
        file.rename(file.with_suffix(""))
    return tmp_path


def trials_in(folder):
    table = gb.load_results(folder / "out")[list(TRIALS[0])]
    return json.loads(table.to_json(orient="records", double_precision=15))


def test_it_opens_with_the_same_values():
    assert trials_in(WRITTEN) == TRIALS


def test_after_every_built_in_has_changed_only_the_built_in_algorithm_is_run_again(folder):
    for log in (folder / "out/log").iterdir():
        first, _, rest = log.read_text().partition("\n")
        header = json.loads(first)
        # `carving` and `squares` use no built-in code, so no upgrade can change their fingerprints.
        for name in header["code"].keys() - {"algorithm carving", "weights squares"}:
            header["code"][name] = header["code"][name][::-1]
        log.write_text(f"{json.dumps(header)}\n{rest}")
    girthbench(folder, "run", "experiment=out")
    subprocess.run([sys.executable, "script.py"], cwd=folder, check=True, capture_output=True)

    of_exact = [trial["trial"] for trial in TRIALS if trial["algorithm"] == "exact"]
    assert sorted(logged_trials(folder)[len(TRIALS) :]) == sorted(of_exact)
    kept = [trial for trial in trials_in(folder) if trial["algorithm"] != "exact"]
    assert kept == [trial for trial in TRIALS if trial["algorithm"] != "exact"]


def test_a_rerun_takes_no_built_in_for_a_lost_plugin_of_its_name_and_no_edited_one(folder):
    (folder / "helper.py").write_text("heaviest_first = None")
    assert "has been edited since" in girthbench(folder, "rerun", "out", status=2).stderr
    (folder / "mine.py").unlink()
    said = girthbench(folder, "rerun", "out", status=2).stderr
    assert "13 of the folder's trials were not run again" in said
    assert said.count("the folder has no code for") == 2
