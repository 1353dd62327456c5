"""A folder that holds runs with different algorithms, sizes or seeds."""

import math

import pytest

from girthbench.analysis import claims
from girthbench.analysis.summary import Summary
from girthbench.isolation.protocol import Limits
from girthbench.store.loading import as_frame
from tests.analysis.synthetic import exact_series, series, table, trial, unfinished


def test_a_worst_ratio_from_a_size_that_the_other_never_ran_is_kept_apart():
    rows = series(lambda n: n, sizes=[100, 200], algorithm="a") + series(
        lambda n: n, sizes=[200], algorithm="b"
    )
    rows[0] |= {"weight": 190.0, "ratio": 1.9}
    rows[-1] |= {"weight": 110.0, "ratio": 1.1}
    found = table(rows, "ratios").set_index("algorithm")
    assert found.worst.to_dict() == {"a": 1.9, "b": 1.1}
    assert found.shared_worst.to_dict() == {"a": 1.0, "b": 1.1}
    assert found.shared_trials.tolist() == [2, 2]
    assert table(rows, "exponents").groupby("algorithm").missing_graphs.max().to_dict() == {"a": 0, "b": 2}


def test_times_are_compared_on_the_seeds_and_at_the_size_that_all_ran():
    rows = [trial(algorithm="a", seed=seed, seconds=seconds) for seed, seconds in enumerate([1.0, 100.0])]
    rows += [trial(algorithm="b", seconds=2.0), *(trial(algorithm=name, n=900) for name in "ac")]
    rows += [trial(algorithm="c", seconds=3.0)]
    speeds = Summary(as_frame(rows)).speeds
    assert speeds.slowdown[speeds.headline].tolist() == pytest.approx([1, 2, 3])


def test_algorithms_with_no_graph_in_common_are_not_compared():
    rows = [trial(algorithm="a", seed=seed) for seed in (0, 1)] + [trial(algorithm="b", seed=42, seconds=0.1)]
    speeds = table(rows, "speeds").set_index("algorithm")
    assert speeds.seconds.to_dict() == pytest.approx({"a": 1, "b": 0.1})
    assert math.isnan(speeds.slowdown["b"])
    assert claims.leaders(Summary(as_frame(rows))).empty


def test_a_crossover_rests_on_the_graphs_that_both_ran():
    hard = [
        row | {"seed": 7, "seconds": 1e4, "graph_hash": f"hard {row['n']}"}
        for row in exact_series(lambda n: n, seeds=1)
    ]
    rows = exact_series(lambda n: n) + hard + series(lambda n: 2 * n)
    (found,) = table(rows, "crossovers").query("metric == 'seconds'").itertuples()
    assert (found.kind, found.cost_ratio) == ("none", pytest.approx(2))


def test_a_rival_that_was_given_less_time_is_not_beaten_by_its_timeout():
    cut = unfinished("timeout", limit=4, algorithm="exact", declared_guarantee=1, n=4000)
    rows = [*exact_series(lambda n: n), cut, *series(lambda n: 9 * n), trial(n=4000, seconds=10.0)]
    (found,) = table(rows, "crossovers").query("metric == 'seconds'").itertuples()
    assert (found.kind, found.largest_n) == ("none", 2000)


def test_one_size_and_one_timing_make_no_claim():
    rows = [trial(algorithm="exact", declared_guarantee=1, seconds=1.3), trial(seconds=1.0)]
    summary = Summary(as_frame(rows))
    assert summary.crossovers.query("metric == 'seconds'").kind.tolist() == ["level"]
    assert not claims.leaders(summary).clear.any()


def test_beating_a_slow_exact_algorithm_is_not_beating_the_best():
    rows = (
        exact_series(lambda n: n)
        + exact_series(lambda n: n**2, algorithm="textbook")
        + series(lambda n: 5 * n)
    )
    assert claims.leaders(Summary(as_frame(rows))).exact.tolist() == [True]


def test_exponents_over_different_sizes_are_not_set_against_each_other():
    rows = series(lambda n: n**2, algorithm="a") + series(lambda n: n, sizes=[10, 20, 40], algorithm="b")
    assert len(claims.growth_ends(Summary(as_frame(rows)))) == 1
    assert len(claims.growth_ends(Summary(as_frame(rows + series(lambda n: n, algorithm="c"))))) == 2


def test_a_timeout_is_a_lower_bound_read_from_the_message_that_a_run_logs():
    message = Limits(4.0, 100).timed_out()["message"]
    rows = [trial(seconds=1.0), unfinished("timeout", seed=1, message=message)]
    rows += [unfinished("skipped", n=200, graph_hash="", seed=seed) for seed in (0, 1)]
    speeds = table(rows, "speeds")
    assert speeds.seconds.isna().all()
    assert speeds.at_least_seconds.tolist() == pytest.approx([2, 4])


def test_directed_and_undirected_graphs_are_never_pooled():
    rows = series(lambda n: n, directed=False) + series(lambda n: n**2, directed=True)
    fits = table(rows, "exponents").query("metric == 'work'")
    assert dict(zip(fits.directed, fits.exponent, strict=True)) == pytest.approx({False: 1, True: 2})
    with pytest.raises(ValueError, match="never pooled"):
        Summary(as_frame(rows)).ranking("seconds")


def test_time_is_given_with_preprocessing_and_for_a_unit_of_work():
    rows = [
        trial(prepare_seconds=1.0),
        trial(algorithm="peer", seconds=2.0, prepare_seconds=1.0, convert_seconds=5.0),
    ]
    speeds = table(rows, "speeds")
    assert speeds.total_slowdown.tolist() == pytest.approx([1, 4])
    assert speeds.seconds_per_step.tolist() == pytest.approx([1e-3, 2e-3])


def test_a_table_saved_before_the_newer_columns_still_opens():
    newer = ["algorithm_label", "family_label", "directed", "clock", "convert_seconds"]
    summary = Summary(as_frame(series(lambda n: n**2)).drop(columns=newer))
    assert summary.exponents.exponent.tolist() == pytest.approx([2, 2])


def test_superseded_trials_are_never_pooled_with_current_ones():
    trials = as_frame([trial(), trial()]).assign(superseded=[False, True])
    with pytest.raises(ValueError, match="different code"):
        Summary(trials)
    assert len(Summary(trials[trials.superseded]).trials) == 1
