"""The overview table and the findings, on trials made up from known laws."""

import pytest

from girthbench.analysis.summary import Summary
from girthbench.report import cautions
from girthbench.report.findings import findings
from girthbench.report.overview import overview_table
from girthbench.report.setting_tables import speed_table
from girthbench.store.loading import as_frame
from tests.analysis.synthetic import exact_series, on_files, series, table, trial, unfinished


def said(rows):
    summary = Summary(as_frame(rows))
    return " ".join([*cautions.alarms(summary), *cautions.unlike(summary), *findings(summary)])


def cells(rows, make=overview_table):
    return {row.cells[0]: row.cells[1:] for row in make(Summary(as_frame(rows))).rows}


def test_the_overview_has_a_row_for_each_algorithm_and_pools_a_familys_ratios():
    rows = exact_series(lambda n: max(n, 500) ** 2)
    rows += [row | {"bound": row["n"] ** 1.5} for row in series(lambda n: n)]
    for name, guarantee in (("exact", 1.0), ("approximate", 2.0)):
        own = {"algorithm": name, "guarantee": guarantee, "declared_guarantee": int(guarantee)}
        rows.append(trial(M=10, ratio=guarantee**0.5, **own))
        rows.append(trial(family="tight", ratio=guarantee, **own))
    assert cells(rows) == {
        "exact": ["1", "1.000", "–", "1.40→2.00", "1.000"],
        "approximate": ["2", "1.414", "1.50", "1.00±0.00", "2.000"],
    }
    assert "→\N{NO-BREAK SPACE}A bent curve" in overview_table(Summary(as_frame(rows))).full_note
    assert "slowest for approximate (as n^1.0), and most steeply for exact (as n^2.0 at the" in said(rows)


@pytest.mark.parametrize(
    ("promises", "shown"),
    [
        ([(None, 4 / 3)], "4/3"),
        ([(0.1, 2.1), (1e-6, 2 + 1e-6)], "2 + ε"),
        ([(None, 4 / 3), (0.5, 4 / 3 + 0.5)], "4/3 (+ε)"),
        ([(None, 9.0), (None, 40.0)], "9 to 40"),
        ([(None, None)], "none"),
    ],
)
def test_the_guarantee_is_what_the_trials_promised(promises, shown):
    rows = [
        trial(epsilon=epsilon, guarantee=factor, declared_guarantee=factor, weights=f"model{place}")
        for place, (epsilon, factor) in enumerate(promises)
    ]
    assert cells(rows)["approximate"][0] == shown


def test_a_factor_in_thirds_is_printed_as_a_fraction():
    rows = [trial(params=f'{{"factor": {factor}}}') for factor in (4 / 3, 1.33, 8 / 3)]
    assert list(cells(rows)) == [f"approximate (factor={text})" for text in ("1.33", "4/3", "8/3")]


def test_a_lead_names_both_guarantees_and_counts_preprocessing():
    rows = exact_series(lambda n: 13 * n, prepare_seconds=0.01) + series(lambda n: n, prepare_seconds=0.01)
    rows += exact_series(lambda n: 99 * n, algorithm="textbook")
    rows += series(lambda n: n / 9, algorithm="guess", guarantee=None, declared_guarantee=None)
    assert (
        "At n = 2,000, approximate (guarantee 2) is 13 times as fast as exact (guarantee 1), "
        "or 3.0 times with preprocessing." in said(rows)
    )


def test_a_rival_that_timed_out_gives_a_bound():
    rows = [trial(seconds=0.5), unfinished("timeout", 4, algorithm="exact", declared_guarantee=1)]
    assert "at least 8.0 times as fast as exact (guarantee 1), which timed out" in said(rows)


def test_the_cost_of_large_weights_is_given_for_those_that_pay_it_and_those_that_do_not():
    rows = [trial(M=10**power, work=100 * power) for power in (1, 2, 3)]
    rows += [trial(M=10**power, algorithm="level") for power in (1, 2, 3)]
    assert "multiplies work by 3.0 (approximate), and adds under 10% to the work of level" in said(rows)


def test_a_disturbed_time_is_marked_and_is_in_no_fit_or_claim():
    rows = exact_series(lambda n: n) + series(lambda n: 5 * n)
    rows[7] |= {"seconds": 100.0, "disturbed": True}  # exact, at the largest size
    fits = table(rows, "exponents").set_index(["algorithm", "metric"]).loc["exact"]
    assert fits.exponent.tolist() == pytest.approx([1, 1])
    assert fits.left_out.to_dict() == {"seconds": "2000 (disturbed)", "work": ""}
    assert table(rows, "crossovers").query("metric == 'seconds'").largest_n.tolist() == [1000]
    assert cells(rows, speed_table)["exact"][3].startswith("~")
    assert "as fast as" not in said(rows)
    assert "1 trial had to wait for a processor" in said(rows)


def test_nobody_is_called_fastest_beside_a_disturbed_time_that_is_near():
    rows = [
        trial(algorithm="exact", declared_guarantee=1),
        trial(seconds=2.0),
        trial(algorithm="b", seconds=3.0),
    ]
    assert "exact search beats every approximation" in said(rows)
    rows[2]["disturbed"] = True
    assert "beats" not in said(rows)


def test_on_a_file_a_disturbed_time_gives_way_to_another_seeds():
    rows = on_files({"a": [1.0, 1.0, 1.0], "b": [2.0, 2.0, 2.0]})
    rows.append(rows[0] | {"trial": "again", "seed": 1, "seconds": 50.0, "disturbed": True})
    assert table(rows, "slowdowns").slowdown.tolist() == pytest.approx([1, 2])
    rows[1]["disturbed"] = True
    assert "some of these times are disturbed" in said(rows)


@pytest.mark.parametrize(
    ("phase", "sentence"),
    [
        ("family", "Building the graph timed out for 1 trial on gnm"),
        ("prepare", "prepare step of exact timed out"),
    ],
)
def test_a_timeout_of_another_phase_is_no_time_of_the_algorithm(phase, sentence):
    cut = unfinished(
        "timeout", algorithm="exact", declared_guarantee=1, failed_phase=phase, limit_seconds=2.0
    )
    rows = [trial(seconds=0.1), cut]
    assert cells(rows, speed_table)["exact"][3] == f"{phase} timeout"
    assert sentence in said(rows)
    assert "as fast as" not in said(rows)
