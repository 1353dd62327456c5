"""The numbers in the sentences of the README and docs/findings.md, by the names that follow them there."""

import pandas as pd

from benchmarks.findings import study
from benchmarks.findings.study import HARD, geometric_mean, largest, leads, mean, only, trials
from benchmarks.study import EXPERIMENTS
from girthbench.report.wording import two_digits

THEOREM_1 = "ducoffe_thm1"
# The machine drifts by up to half, so a smaller lead in time is not called one.
_CLEAR_LEAD = 1.5


def by_name() -> dict[str, str]:
    return _method() | _claims() | _factors() | _losses() | _directed()


def _method() -> dict[str, str]:
    everything, rows = pd.concat(map(trials, EXPERIMENTS)), trials("factors")
    return {
        "trials": f"{len(everything):,}",
        "disturbed": f"{everything.disturbed.sum()}",
        "M": f"{rows.M.max():,.0f}",
        "epsilon": f"{rows.epsilon.max():g}",
        "seeds": f"{rows.seed.nunique()}",
        "clear_lead": f"{_CLEAR_LEAD}",
        "real_graphs": f"{trials('real').family.nunique()}",
    }


def _claims() -> dict[str, str]:
    dense, ratios = trials("dense", "gnm"), trials("ratios")
    random = ratios[~ratios.family.str.startswith("tight_")]
    worst = max(only(random, name).ratio.max() for name in (THEOREM_1, "ducoffe_thm2", "ducoffe_thm3"))
    plane = largest(trials("scaling", "affine_plane"))
    return {
        "more_edges": two_digits(dense.m.max() / dense.m.min()),
        "edges_thm1": two_digits(study.growth(only(dense, THEOREM_1), "m")),
        "edges_thm3": two_digits(study.growth(only(dense, "ducoffe_thm3"), "m")),
        "edges_randomized": two_digits(study.growth(only(dense, "ducoffe_thm3_randomized"), "m")),
        "random_excess": f"{worst - 1:.0%}",
        "plane_n": f"{plane.n.max():,}",
        "plane_over_lingas": two_digits(mean(only(plane, "lingas_lundell")) / mean(only(plane, THEOREM_1))),
        "plane_behind_exact": two_digits(mean(only(plane, THEOREM_1)) / mean(only(plane, "exact"))),
        "plane_thm1": f"{study.fit('scaling', 'affine_plane', THEOREM_1).exponent:.2f}",
        "plane_lingas": f"{study.fit('scaling', 'affine_plane', 'lingas_lundell').exponent:.2f}",
    }


def _factors() -> dict[str, str]:
    generated, real = trials("factors"), trials("real")
    hard = generated[generated.family.isin(HARD)]
    numbers = {}
    for name, rival in (("exact", "exact"), ("thm1", THEOREM_1), ("slack", "slack")):
        for suffix, metric in (("", "seconds"), ("_total", "total_seconds")):
            lead = leads(only(hard, "carving"), only(hard, rival), metric)
            numbers[f"carving_over_{name}{suffix}"] = two_digits(geometric_mean(lead))
    on_real = leads(only(real, "carving"), only(real, "exact"))
    exact = study.mean_by(only(real, "exact"), "family")
    return numbers | {
        "real_slowest_ms": two_digits(1000 * exact.max()),
        "real_carving": two_digits(geometric_mean(on_real)),
        "real_carving_total": two_digits(
            geometric_mean(leads(only(real, "carving"), only(real, "exact"), "total_seconds"))
        ),
    }


def _losses() -> dict[str, str]:
    """Where another algorithm with the same factor beats `carving`."""
    numbers = {}
    for name, rows, rival in (
        ("triangles", trials("families", "balanced_triangles"), THEOREM_1),
        ("stars", trials("families", "affine_stars"), THEOREM_1),
        ("linked", trials("four_thirds"), "roditty_tov"),
    ):
        top = largest(rows)
        numbers[f"{name}_n"] = f"{top.n.max():,}"
        for suffix, metric in (("time", "seconds"), ("total", "total_seconds"), ("work", "work")):
            lead = mean(only(top, "carving"), metric) / mean(only(top, rival), metric)
            numbers[f"{name}_{suffix}"] = two_digits(lead)
    return numbers


def _directed() -> dict[str, str]:
    rings = trials("directed", "layered_ring")
    wide, random = largest(rings[rings.family_params != ""]), largest(trials("directed", "gnm"))
    return {
        "roundtrip_lead": two_digits(mean(only(wide, "exact")) / mean(only(wide, "roundtrip"))),
        "slack_lead": two_digits(mean(only(random, "exact")) / mean(only(random, "slack"))),
    }
