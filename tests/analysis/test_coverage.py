"""Simulations of the 95% interval at the seeds and sizes that experiments use. `pytest -s` prints them."""

import numpy as np
import pandas as pd
import pytest

from girthbench.analysis.growth import exponents
from girthbench.analysis.points import cost_points

EXPONENT = 5 / 3
EXPERIMENTS = 2000

# Each gives the noise in log cost, by experiment, size and seed.
NOISE = {
    "each seed its own": lambda rng, shape: rng.normal(0, 0.15, shape),
    "shared by the seeds of a size": lambda rng, shape: (
        rng.normal(0, 0.1, (*shape[:2], 1)) + rng.normal(0, 0.005, shape)
    ),
    "both": lambda rng, shape: rng.normal(0, 0.1, (*shape[:2], 1)) + rng.normal(0, 0.1, shape),
    "skewed, as by interruptions": lambda rng, shape: rng.exponential(0.1, shape),
    "larger at small sizes": lambda rng, shape: (
        rng.normal(0, 1, shape) * np.geomspace(0.2, 0.07, shape[1])[:, None]
    ),
    "shared, and larger at small sizes": lambda rng, shape: (
        rng.normal(0, 1, (*shape[:2], 1)) * np.geomspace(0.2, 0.07, shape[1])[:, None] + np.zeros(shape)
    ),
}


def simulated(log_cost, sizes):
    experiment, size, _ = np.indices(log_cost.shape).reshape(3, -1)
    trials = pd.DataFrame({"graphs": experiment, "n": sizes[size], "seconds": np.exp(log_cost.ravel())})
    trials = trials.assign(size=trials.n, m=1, M=1.0, epsilon=0.1, variant=0, bound=np.nan, limit=np.nan)
    trials = trials.assign(status="ok", outcome="ok", disturbed=False)
    return exponents(cost_points(trials, ("seconds",)))


def covered(fits, truth):
    return ((fits.low <= truth) & (truth <= fits.high)).mean()


@pytest.mark.parametrize("noise", NOISE)
@pytest.mark.parametrize(("count", "seeds"), [(3, 2), (4, 1), (4, 2), (4, 3), (5, 3), (6, 5), (5, 20)])
def test_the_interval_covers_a_known_exponent_and_a_straight_curve_rarely_bends(noise, count, seeds):
    sizes = 300 * 2 ** np.arange(count)
    errors = NOISE[noise](np.random.default_rng([count, seeds]), (EXPERIMENTS, count, seeds))
    fits = simulated(EXPONENT * np.log(sizes)[:, None] + errors, sizes)
    print(f"{count} sizes, {seeds} seeds, noise {noise}: {covered(fits, EXPONENT):.1%} covered, ", end="")
    print(f"{fits.bent.mean():.1%} bent")
    assert 0.90 <= covered(fits, EXPONENT) <= 0.99
    assert fits.bent.mean() < 0.02


@pytest.mark.parametrize(
    "slopes", [(0, 1.54, 1.74, 1.75, 1.86), (0, 1.7, 1.7), (1, 1, 1, 2.5), (1, 1.5, 2, 2.5), (3, 3, 2, 2)]
)
def test_a_clear_bend_is_marked_and_has_the_slope_between_the_largest_sizes(slopes):
    sizes = 300 * 2 ** np.arange(len(slopes) + 1)
    errors = np.random.default_rng(0).normal(0, 0.05, (200, len(sizes), 3))
    fits = simulated(np.log(2) * np.cumsum([0, *slopes])[:, None] + errors, sizes)
    print(f"slopes {slopes}: {fits.bent.mean():.1%} bent")
    assert fits.bent.mean() > 0.95
    assert fits.last_slope.mean() == pytest.approx(slopes[-1], abs=0.02)


@pytest.mark.parametrize("count", [4, 5, 6])
def test_a_bend_keeps_the_interval_open_although_the_seeds_agree(count):
    sizes = 300 * 2 ** np.arange(count)
    log_n = np.log(sizes)
    errors = np.random.default_rng(count).normal(0, 1e-4, (200, count, 5))
    fits = simulated((EXPONENT * log_n + 2 * np.log(log_n))[:, None] + errors, sizes)
    slope_in_the_middle = EXPONENT + 2 / log_n.mean()
    assert covered(fits, slope_in_the_middle) == 1
    assert (fits.high - fits.low).min() > 0.02
    assert not fits.bent.any()  # logarithms alone are no clear bend
    # The logarithms are part of the measured exponent; `per_logarithm` says how large a part.
    assert (fits.exponent - 2 * fits.per_logarithm).to_numpy() == pytest.approx(EXPONENT, abs=1e-3)
