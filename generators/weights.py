"""Weight models: each draws one weight for each edge, independently."""

import numpy as np
from numpy.random import Generator

from girthbench.adjacency import Array
from girthbench.plugins import weight_model


def narrow_floor(M: int) -> int:
    """3M/4, rounded up."""
    return -(-3 * M // 4)


@weight_model(integer=True)
def unit(count: int) -> Array:
    """Every weight is 1."""
    return np.ones(count)


@weight_model(integer=True)
def uniform(count: int, rng: Generator, M: int) -> Array:
    """Random whole numbers from 1 to M, all equally likely."""
    return rng.integers(1, M, count, endpoint=True).astype(np.float64)


@weight_model(integer=True)
def narrow(count: int, rng: Generator, M: int) -> Array:
    """Random whole numbers from 3M/4 to M, so that all edges weigh nearly the same."""
    return rng.integers(narrow_floor(M), M, count, endpoint=True).astype(np.float64)


@weight_model(integer=True)
def bimodal(count: int, rng: Generator, M: int) -> Array:
    """Random whole numbers: one edge in ten is light (1 to M/100), and the others are heavy (3M/4 to M)."""
    return np.where(rng.random(count) < 0.1, uniform(count, rng, max(M // 100, 1)), narrow(count, rng, M))


@weight_model(integer=False)
def real(count: int, rng: Generator, M: int) -> Array:
    """Random real numbers, evenly spread between 0 and M."""
    return M * (1 - rng.random(count))


@weight_model(integer=False)
def narrow_real(count: int, rng: Generator, M: int) -> Array:
    """Random real numbers between 3M/4 and M, so that all edges weigh nearly the same."""
    return M * (1 - rng.random(count) / 4)


@weight_model(integer=False)
def log_uniform(count: int, rng: Generator, M: int) -> Array:
    """Random real numbers between M/10^12 and M, equally many in each order of magnitude."""
    # A power's last bits differ between processors; keeping 24 makes the graph the same on all.
    mantissa, exponent = np.frexp(10.0 ** (-12 * rng.random(count)))
    return M * np.ldexp(np.ceil(mantissa * 2**24), exponent - 24)
