"""`girthbench run`, tried as a user of Hydra would try it."""

import shlex
from pathlib import Path

import pytest
import yaml

from girthbench.cli import main
from girthbench.store.rows import read_trials
from tests.experiment.running import config_of, girthbench


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("study/base.yaml", "algorithms: textbook\nfamilies: ring\nn: 5\nseeds: 1\nreport: false\n")


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text)


@pytest.fixture
def run(capsys):
    def run(line, status=0):
        capsys.readouterr()
        returned = main(["run", *shlex.split(line)])
        printed = capsys.readouterr()
        assert returned == status, printed.err
        return printed.err if status else printed.out

    return run


def sizes_in(folder):
    return sorted(row["n"] for row in read_trials(Path(folder)))


def test_cfg_job_shows_what_would_run_and_is_an_experiment_file(run):
    write("mine.yaml", "families: [{name: gnm, weights: real}]\n")
    words = ["experiment=mine.yaml", "weights=unit", "n=10,20"]
    shown = run(f"--cfg job {shlex.join(words)}")
    assert yaml.safe_load(shown)["families"] == [{"name": "gnm"}]
    assert not Path("results").exists()
    write("saved.yaml", shown)
    assert config_of(["experiment=saved.yaml"]) == config_of(words)


def test_info(tmp_path):
    assert "experiment: quick" in girthbench(tmp_path, "run", "--info", "defaults-tree").stdout


def test_config_name_and_config_dir(run):
    write("conf/mine.yaml", "defaults: [sizes: small]\nfamilies: ring\n")
    write("conf/sizes/small.yaml", "# @package _global_\nn: 4\n")
    write("conf/sizes/big.yaml", "# @package _global_\nn: 9\n")
    write("conf/experiment/grids.yaml", "families: grid\n")

    def shown(line):
        config = yaml.safe_load(run(f"{line} --cfg job"))
        return config["families"], config["n"], config["weights"], config["out"]

    assert shown("--config-dir conf --config-name mine") == (["ring"], 4, "uniform", "results/mine")
    assert shown("-cp conf -cn mine sizes=big experiment=grids") == (["grid"], 9, "uniform", "results/grids")
    assert shown("--config-dir conf experiment=grids +sizes=big") == (["grid"], 9, "uniform", "results/grids")


def test_a_deleted_key_takes_its_default():
    write("open.yaml", "weights: unit\nfamilies: [{name: gnm, weights: real}]\ntimeout: null\n")
    config = config_of(["experiment=open.yaml", "~weights", "~timeout"])
    assert (config.weights, config.families[0], config.timeout) == ("uniform", {"name": "gnm"}, 600)
    assert config_of(["~experiment"]).algorithms == ["exact"]


def test_a_glob_over_experiments(run):
    write("conf/experiment/quick_too.yaml", "families: ring\n")
    printed = run("-m -cd conf 'experiment=glob(quick*)' n=20 dry_run=true")
    assert "results/quick: " in printed
    assert "results/quick_too: 3 trials" in printed


def test_a_defaults_list_takes_files_beside_it_and_built_in_experiments():
    write("study/a b/mine.yaml", "defaults: [quick, ../base, _self_]\nn: 7\n")
    config = config_of(["experiment=study/a b/mine.yaml"])
    assert (config.weights, config.families, config.n, config.out) == ("narrow", ["ring"], 7, "results/mine")


def test_launcher_settings_in_an_experiment_file_and_the_memory_that_the_preset_asks_for(run):
    pytest.importorskip("submitit")
    write("big.yaml", "defaults: [override /hydra/launcher: slurm]\nhydra: {launcher: {partition: long}}\n")

    def launcher(line):
        shown = yaml.safe_load(run(f"experiment=big.yaml {line} --cfg hydra --resolve -p hydra.launcher"))
        return shown["partition"], shown["cpus_per_task"], shown["mem_gb"]

    assert launcher("workers=4 memory_mb=9000") == ("long", 4, 41)
    assert launcher("hydra.launcher.mem_per_cpu=2G") == ("long", 1, None)  # sbatch would refuse both


def test_chdir_moves_the_job_but_not_its_inputs_or_results(run, tmp_path):
    write("g.txt", "a b\nb c\nc a\n")
    write(
        "marks.py", "import girthbench as gb\n@gb.algorithm\ndef marks(g):\n    open('mark', 'w').close()\n"
    )
    run(
        "hydra.job.chdir=true hydra.run.dir=there hydra.output_subdir=.hydra plugins=marks.py files=*.txt "
        "algorithms=marks report=false",
        status=1,  # it finds no cycle
    )
    assert sizes_in("there") == [3]
    assert {"mark", ".hydra"} < {path.name for path in Path("there").iterdir()}
    assert {path.name for path in tmp_path.iterdir()} == {"g.txt", "marks.py", "study", "there"}


def test_a_sweep_from_an_experiment_file_has_one_folder_for_one_time(run):
    write("study/sweep.yaml", "defaults: [base]\nhydra: {mode: MULTIRUN, sweeper: {params: {n: '5,6'}}}\n")
    run("experiment=study/sweep.yaml 'out=${hydra:runtime.cwd}/at/${now:%S.%f}'")
    (folder,) = Path("at").iterdir()
    assert sizes_in(folder) == [5, 6]


def test_out_may_be_hydras_output_folder_or_at_home(run, monkeypatch, tmp_path):
    printed = run("experiment=study/base.yaml 'out=${hydra:runtime.output_dir}' dry_run=true")
    assert printed.startswith(f"{tmp_path}/outputs/")
    printed = run("-m experiment=study/base.yaml 'out=${hydra:runtime.output_dir}' dry_run=true")
    assert printed.startswith(f"{tmp_path}/multirun/")
    monkeypatch.setenv("HOME", str(tmp_path / "study"))
    assert "Did you mean" in run("out=~/results algorithms=exakt", status=2)
    assert [path.name for path in tmp_path.rglob("*")] == ["study", "base.yaml"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("hydra.mode=MULTIRUN +hydra.sweeper.params.algorithms=exact,exakt", "Did you mean 'exact'?"),
        ("+hydra.sweeper.params.n=5,6", "only with -m"),
        ("-m hydra.run.dir=x", "hydra.run.dir applies only without -m"),
        ("-m hydra.launcher.partition=x", "hydra.launcher.partition needs a launcher"),
        ("--experimental-rerun x", "--experimental-rerun does not apply"),
        ("--config-name nothing", "there is no config 'nothing'"),
        ("experiment=loop.yaml", "includes itself"),
    ],
)
def test_what_cannot_apply_is_refused_by_name(run, line, message):
    write("loop.yaml", "defaults: [back]\n")
    write("back.yaml", "defaults: [loop]\n")
    assert message in run(line, status=2)
    assert not Path("results").exists()


def test_a_sweep_says_once_what_its_folder_holds_outside_all_of_its_jobs(capsys):
    base = ["run", "-m", "experiment=study/base.yaml", "out=out"]
    assert main([*base, "n=[4,5],6"]) == 0
    assert "also holds" not in capsys.readouterr().err
    assert main([*base, "n=5,6", "dry_run=true"]) == 0
    said = capsys.readouterr().err
    assert said.count("also holds") == 1
    assert "out also holds 1 trial outside" in said


def test_a_dotted_key_adds_a_value_to_one_entry():
    write("two.yaml", "families: [ring, {name: gnm}]\n")
    assert config_of(["experiment=two.yaml", "families.1.n=50"]).families[1] == {
        "name": "gnm",
        "n": 50,
    }


def test_the_advice_for_a_dotted_key_on_a_bare_name_works(run):
    write("two.yaml", "defaults: [_self_]\nfamilies: [gnm, ring]\nn: 20\nreport: false\n")
    assert "give families.1.name=NAME with it" in run("experiment=two.yaml families.1.n=50 out=out", status=2)
    run("experiment=two.yaml families.1.n=50 families.1.name=ring seeds=1 out=out")
    assert sizes_in("out") == [20, 50]


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("--out x", "write out=VALUE"),
        ("--dry-run", "write dry_run=true"),
        ("n=[100, 200]", "put it in quotes"),
        ("algorithms.k=3", "'algorithms=[{name:NAME,k:3}]'"),
        ("'algorithms=kadria(k=3)'", "Parameters go in a mapping"),
        ("timeout=None", "null for no limit"),
        ("files=http://127.0.0.1/a.txt", "`url` and `sha256`"),
        ("experiment=study/base.yaml \"n='100,200'\"", "write a list: [100, 200]"),
        ("\"algorithms='exact, textbook'\"", "write a list: [exact, textbook]"),
    ],
)
def test_a_slip_is_answered_with_the_right_spelling(run, line, advice):
    assert advice in run(line, status=2)
