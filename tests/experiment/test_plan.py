"""Plans and refusals, which need no worker."""

import itertools
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest

import girthbench as gb
from girthbench.cli import main
from girthbench.discovery import algorithms, families
from girthbench.errors import InputError
from girthbench.experiment.config import experiment_summaries
from girthbench.experiment.planning.downloads import missing_downloads
from girthbench.experiment.planning.plan import Plan, expected_cost
from girthbench.experiment.run import plan_run
from girthbench.plugins import is_built_in
from girthbench.store.ids import Trial
from tests.experiment.running import config_of


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


def plan_of(*words: str) -> Plan:
    return plan_run(config_of(["algorithms=exact", "families=gnm", "n=20", "seeds=1", *words]))[0].plan


def trials_of(*words: str) -> list[Trial]:
    return [trial for task in plan_of(*words).tasks for trial in task.trials]


def test_epsilon_is_swept_only_where_it_matters() -> None:
    trials = trials_of(
        "algorithms=[exact,roditty_tov,ducoffe_thm2]", "weights=[uniform,real]", "epsilon=[1,0.1]"
    )
    assert Counter((trial.variant.algorithm, trial.graph.weights) for trial in trials) == {
        ("exact", "uniform"): 1,
        ("exact", "real"): 1,
        ("roditty_tov", "uniform"): 1,
        ("roditty_tov", "real"): 2,
        ("ducoffe_thm2", "uniform"): 2,
        ("ducoffe_thm2", "real"): 2,
    }


def test_a_family_may_have_its_own_epsilon_and_an_algorithms_own_comes_first() -> None:
    trials = trials_of(
        "algorithms=[ducoffe_thm2,{name:ducoffe_prop3,epsilon:2}]",
        "families=[gnm,{name:gnm,epsilon:1},{name:grid,epsilon:[0.5,0.25]}]",
    )
    assert sorted((trial.graph.family, trial.variant.epsilon) for trial in trials) == [
        *(("gnm", epsilon) for epsilon in (0.1, 1, 2)),
        *(("grid", epsilon) for epsilon in (0.25, 0.5, 2)),
    ]


@pytest.mark.parametrize(
    ("words", "notes"),
    [
        ("algorithms=[exact,roditty_tov] weights=real", []),
        ("algorithms=[roditty_tov] epsilon=0.5", []),
        ("algorithms=[exact,textbook]", ["no argument of exact, textbook"]),
        (
            "algorithms=[exact,roditty_tov,ducoffe_thm2]",
            ["on roditty_tov with integer weights. Real weights"],
        ),
        (
            "algorithms={name:lingas_lundell,search:one_pass} weights=real",
            ["one_pass with these parameters"],
        ),
    ],
)
def test_a_list_of_epsilon_without_effect_is_told(words: str, notes: list[str], capsys) -> None:
    assert main(["run", "families=gnm", "epsilon=[1,0.1]", "dry_run=true", *words.split()]) == 0
    told = [line for line in capsys.readouterr().out.splitlines() if "has no effect" in line]
    assert len(told) == len(notes)
    assert all(note in line for note, line in zip(notes, told, strict=True))


def test_planning_refuses_a_bad_value_of_every_parameter_of_a_built_in() -> None:
    config = config_of(["algorithms=exact", "families=gnm", "n=100", "seeds=1"])
    accepted = []
    for key, plugins in (("algorithms", algorithms()), ("families", families())):
        for plugin in filter(is_built_in, plugins.values()):
            for parameter, value in itertools.product(plugin.parameters, ("nonsense", -1)):
                with suppress(InputError):
                    plan_run(replace(config, **{key: [{"name": plugin.name, parameter: value}]}))
                    accepted.append((plugin.name, parameter, value))
    assert accepted == []


@pytest.mark.usefixtures("own_plugins")
def test_planning_runs_no_search_and_no_plugin_of_the_users() -> None:
    reached = []

    @gb.algorithm
    def built_in(graph, k=1):
        reached.append("its check")
        reached.append(graph.n)

    @gb.algorithm
    def mine(graph, k=1):
        reached.append("my algorithm")

    @gb.family
    def my_host(n):
        reached.append("my family")

    built_in.__module__ = "girthbench.algorithms.new"
    plan_of("algorithms=[{name:built_in,k:2},{name:mine,k:2}]", "families={name:planted,host:my_host}")
    assert reached == ["its check"]


def test_integers_whose_sums_may_be_rounded_count_as_reals() -> None:
    trials = trials_of("algorithms=roditty_tov", "M=[1000,1e15]", "epsilon=[1,0.1]")
    assert [(trial.graph.M, trial.variant.epsilon) for trial in trials] == [
        (1000, None),
        (10**15, 1),
        (10**15, 0.1),
    ]


def test_axes_without_effect_repeat_no_graph() -> None:
    trials = trials_of(
        "families=[grid,grid]", "n=[99,100,101]", "weights=[unit,narrow]", "M=[5,9]", "zeros=[0,0.0]"
    )
    assert [(trial.graph.size, trial.graph.weights, trial.graph.M) for trial in trials] == [
        (100, "unit", None),
        (100, "narrow", 5),
        (100, "narrow", 9),
    ]
    (own,) = trials_of("families=tight_two", "weights=[unit,real]", "zeros=[0,0.5]")
    assert (own.graph.weights, own.graph.zeros) == ("own", 0)


def test_parameters_are_swept_and_a_default_is_the_same_trial() -> None:
    trials = trials_of("algorithms=[kadria,{name:kadria,k:[2,3]}]", "families={name:gnm,degree:[2,4]}")
    assert [(trial.graph.family_params, trial.variant.params) for trial in trials] == [
        (f'{{"degree": {degree}}}', params) for degree in (2, 4) for params in ("", '{"k": 3}')
    ]


def test_an_experiment_file_with_sizes_for_each_family() -> None:
    Path("study").mkdir()
    Path("study/g.txt").write_text("a b 1\nb c 1\nc a 1\n")
    Path("study/mine.yaml").write_text(
        "families: [{name: ring, n: [5, 6]}, complete]\nn: 7\nseeds: 1\nfiles: g.txt\n"
    )

    def sizes(*words: str) -> list[tuple[str, int]]:
        plan = plan_run(config_of(["experiment=study/mine.yaml", *words]))[0].plan
        assert plan.config.out == "results/mine"
        return [(task.graph.spec.family, task.graph.n) for task in plan.tasks]

    assert sizes() == [("g.txt", 3), ("ring", 5), ("ring", 6), ("complete", 7)]
    assert sizes("n=9") == [("g.txt", 3), ("ring", 9), ("complete", 9)]
    assert sizes("files=[study/*.txt]") == [("g.txt", 3)]


@pytest.mark.parametrize("name", ["007", "résultats (1)", "it's", "a b", "1e3"])
def test_paths_are_taken_as_typed(name: str) -> None:
    config = config_of([f"out={name}", f"files=[{name}.txt,b.txt]"])
    assert (config.out, config.files) == (name, [f"{name}.txt", "b.txt"])


def test_shards_share_out_every_trial_once_and_evenly() -> None:
    grid = "families=[gnm,affine_plane]", "n=[100,400,1600]", "seeds=8", "algorithms=[exact,ducoffe_thm1]"
    shards = [plan_of(*grid, "shards=4", f"shard={shard}").tasks for shard in range(4)]
    dealt = [trial.id for tasks in shards for task in tasks for trial in task.trials]
    assert sorted(dealt) == sorted(trial.id for trial in trials_of(*grid))
    costs = [sum(map(expected_cost, tasks)) for tasks in shards]
    assert max(costs) < 1.05 * min(costs)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("algoritms=exact", "Did you mean 'algorithms'?"),
        ("algorithms=[lingas_lundel]", "Did you mean 'lingas_lundell'?"),
        ("families=afine_plane", "Did you mean 'affine_plane'?"),
        ("weights=narow", "Did you mean 'narrow'?"),
        ("experiment=quik", "Did you mean 'quick'?"),
        ("quick", "Did you mean experiment=quick?"),
        ("families=[{name:gnm,degre:3}]", "Did you mean 'degree'?"),
        ("algorithms=[{name:ducoffe_thm1,hitting_set:gredy}]", "Did you mean 'greedy'?"),
        ("algorithms=[{name:kadria,k:0}]", "k must be"),
        ("algorithms=[{k:2}]", "a mapping with `name`"),
        ("algorithms=[]", "nothing to run"),
        ("files=[{path:g.txt,colums:1}]", "Did you mean 'columns'?"),
        ("files=missing.txt", "no file matches"),
        ("epsilon=0", "epsilon must be"),
        ("epsilon=nan", "epsilon must be"),
        ("epsilon=1e-13", "epsilon must be at least"),
        ("families=tight_two M=2", "M for tight_two must be"),
        ("families=tight_two M=[100,2] n=1e6", "M for tight_two must be"),
        ("families={name:planted,length:600} M=5 n=1e6", "M=5 is too small"),
        ("M=0", "M must be"),
        ("zeros=2", "zeros must be"),
        ("n=[]", "n is an empty list"),
        ("n=ten", "n must be"),
        ("n=[1,", "lacks a closing bracket"),
        ("n=[1,,2]", "cannot read"),
        ("workers=1,2", "needs -m"),
        ("seeds=[1,-2]", "a seed must be"),
        ("workers=0", "workers must be"),
        ("timeout=-1", "timeout must be"),
        ("shards=4 shard=4", "shard must be"),
        ("retry=eror", "Did you mean 'error'?"),
        ("hydra/launcher=slurm", "only with -m"),
        ("-m algorithms=exact,exakt", "Did you mean 'exact'?"),
        ("-m seeds=range(1,1000000000)", "more than 10,000 jobs"),
        ("families=ring n=1e9", "1,000,000,000 vertices"),
        ("families=complete n=1e6", "499,999,500,000 edges and needs about"),
        ("families=ring n=5 algorithms=exact seeds=1000000000", "1,000,000,000 trials"),
    ],
)
def test_a_mistake_is_refused_before_anything_is_written(words: str, message: str, capsys) -> None:
    assert main(["run", *words.split()]) == 2
    assert message in capsys.readouterr().err
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("seed: 2", "Did you mean 'seeds'?"),
        ("n: [1", "cannot read"),
        ("- 1", "a mapping"),
        ("n: {a: 1}", "n cannot be a mapping"),
    ],
)
def test_a_faulty_experiment_file_is_refused(text: str, message: str, capsys) -> None:
    Path("mine.yaml").write_text(text)
    assert main(["run", "experiment=mine.yaml"]) == 2
    assert message in capsys.readouterr().err


def test_a_dry_run_prints_the_plan_and_writes_nothing(capsys) -> None:
    assert (
        main(
            ["run", "families=grid", "n=[100,400]", "algorithms=[exact,textbook]", "seeds=3", "dry_run=true"]
        )
        == 0
    )
    printed = capsys.readouterr().out
    assert "12 trials on 6 graphs" in printed
    assert "n = 100, 400; seed = 0, 1, 2; up to 760 edges" in printed
    assert not list(Path().iterdir())


@pytest.mark.filterwarnings("ignore:a real run would first download")
@pytest.mark.parametrize("name", experiment_summaries())
def test_each_built_in_experiment_has_a_summary_and_a_plan(name: str, monkeypatch) -> None:
    monkeypatch.setenv("GIRTHBENCH_DATA", "empty")
    assert experiment_summaries()[name]
    config = config_of([f"experiment={name}", "dry_run=true"])
    assert plan_run(config)[0].plan.tasks or missing_downloads(config)
