"""The ways to write a key's value, in a command, a file or Python, and the hints for a wrong one."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from hydra import compose, initialize_config_dir

from girthbench.cli import main
from girthbench.compose import make_config
from girthbench.compose.mistakes import require_known_key
from girthbench.errors import InputError
from girthbench.experiment.planning.progressions import expand_progression
from girthbench.experiment.run import plan_run
from girthbench.plugins import family
from tests.experiment.running import config_of


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def trials_of(config):
    return [trial for task in plan_run(config)[0].plan.tasks for trial in task.trials]


def test_listed_seeds_are_the_trials_that_a_count_gives():
    Path("g.txt").write_text("a b 1\nb c 1\nc a 1\n")
    keys = {"families": "ring", "n": 5, "files": "g.txt", "algorithms": "kadria"}
    picked = trials_of(make_config(keys | {"seeds": [42, 43]}))
    assert len(picked) == 4
    assert picked == [trial for trial in trials_of(make_config(keys | {"seeds": 44})) if trial.seed >= 42]


def test_sweeps_are_lists_without_multirun():
    config = config_of(["n=range(100,500,100)", "M=10,20", "seeds=42,43", "families=gnm,{name:ring}"])
    assert (config.n, config.M, config.seeds) == ([100, 200, 300, 400], [10, 20], [42, 43])
    assert config.families == ["gnm", {"name": "ring"}]


@pytest.mark.parametrize(
    ("key", "text", "values"),
    [
        ("n", "250..2000x2", [250, 500, 1000, 2000]),
        ("n", "1..1e3x10", [1, 10, 100, 1000]),
        ("n", "100..400x1.5", [100, 150, 225, 338]),
        ("epsilon", "1..1e-3x10", [1, 0.1, 0.01, 0.001]),
    ],
)
def test_progressions(key, text, values):
    assert expand_progression(key, text) == values


def test_a_progression_on_the_command_line_and_in_an_entry():
    config = config_of(["algorithms=exact", "n=10..40x2", "families=[ring,{name:ring,n:3..9x3}]"])
    assert sorted({trial.graph.size for trial in trials_of(config)}) == [3, 9, 10, 20, 40]


@pytest.mark.parametrize(
    ("key", "hint"),
    [
        ("eps", "Did you mean 'epsilon'?"),
        ("density", "'families=[{name:gnm,density:VALUE}]'"),
        ("k", "'algorithms=[{name:kadria,k:VALUE}]'"),
        ("m", "The number of edges follows"),
        ("columns", "'files=[{path:FILE,columns:VALUE}]'"),
        ("family", "Did you mean 'families'?"),
        ("memory", "Did you mean 'memory_mb'?"),
        ("colour", "The keys are algorithms, "),
    ],
)
def test_hints(key, hint):
    with pytest.raises(InputError) as refusal:
        require_known_key(key)
    assert hint in str(refusal.value)


@pytest.mark.parametrize(
    ("word", "message"),
    [
        ("workers=two", "workers must be a whole number from 1 to 1024, not 'two'."),
        ("report=maybe", "report must be true or false, not 'maybe'."),
        ("n=${size}", "cannot work out n=${size}: it refers to a key that does not exist."),
        ("n=???", "cannot work out n=???: it needs a value."),
        (
            "hydra.job.chdir=maybe",
            "hydra.job.chdir cannot take this value; `--cfg all` shows what each key holds.",
        ),
        ("n=10..80", "n=10..80 needs a factor, as in n=10..80x2, which doubles at each step."),
    ],
)
def test_a_wrong_value_gets_one_sentence_of_ours(word, message, capsys):
    assert main(["run", word]) == 2
    assert capsys.readouterr().err == f"girthbench: {message}\n"


def test_the_help_shows_what_a_run_without_an_experiment_gets(capsys):
    with pytest.raises(SystemExit):
        main(["run", "--help"])
    inherited = capsys.readouterr().out.partition("starts from the experiment `quick`")[2].split("\n\n")[0]
    assert f"\nweights: {config_of(['families=gnm']).weights}\n" in inherited


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "utf-8-sig", "cp1252"])
def test_an_experiment_file_in_any_encoding_with_numbers_in_quotes(encoding):
    text = """# café\r
algorithms: [{name: kadria, k: "3"}, ducoffe_thm2]\r
families: [{name: gnm, n: ["20", "1e2"]}]\r
M: "9"\r
epsilon: "0.5"\r
seeds: "1"\r
"""
    Path("mine.yaml").write_bytes(text.encode(encoding))
    plain = {"algorithms": [{"name": "kadria", "k": 3}, "ducoffe_thm2"], "families": "gnm", "n": [20, 100]}
    assert trials_of(make_config({"experiment": "mine.yaml"})) == trials_of(
        make_config(plain | {"M": 9, "epsilon": 0.5, "seeds": 1})
    )


def test_a_moved_folder_resumes_where_it_is(capsys, monkeypatch):
    Path("g.txt").write_text("a b 1\nb c 1\nc a 1\n")
    assert main(["run", "files=g.txt", "algorithms=textbook", "out=results/old", "report=false"]) == 0
    shutil.move("results/old", "results/new")
    monkeypatch.chdir("results")
    assert main(["run", "experiment=new/config.yaml"]) == 0
    assert "new: 1 trial on 1 graph; 1 done, 0 to run" in capsys.readouterr().err
    assert [path.name for path in Path().iterdir()] == ["new"]


def test_python_values_give_the_config_of_an_experiment_file():
    Path("mine.yaml").write_text(
        "families: [{name: gnm, n: [8, 9]}]\nM: [1, 2]\nseeds: 2\nout: o\nzeros: 0.5"
    )
    keys = {"families": {"name": "gnm", "n": range(8, 10)}, "M": np.array([1, 2]), "seeds": np.int64(2)}
    config = make_config(keys | {"out": Path("o"), "zeros": np.float32(0.5), "retry": ()})
    assert config == config_of(["experiment=mine.yaml"])
    assert make_config({"experiment": "quick", "weights": "unit"}) == config_of(["weights=unit"])
    with pytest.raises(InputError, match="n takes numbers"):
        make_config({"n": print})


def test_a_config_can_be_made_inside_another_hydra_application(tmp_path):
    Path("theirs.yaml").write_text("rate: 3\n")
    with initialize_config_dir(str(tmp_path), version_base="1.3"):
        assert make_config({"n": 5}).n == 5
        assert compose("theirs").rate == 3


@pytest.mark.usefixtures("own_plugins")
def test_a_family_keeps_its_own_parameter_called_directed():
    family(lambda n, directed=False: ([0, 1, 2], [1, 2, 0]), name="mine")
    (trial,) = trials_of(make_config({"families": {"name": "mine", "directed": True}, "n": 3, "seeds": 1}))
    assert (trial.graph.family_params, trial.graph.directed) == ('{"directed": true}', False)
