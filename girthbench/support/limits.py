"""How large a graph may be, and what the machine offers."""

import os
from functools import cache

from girthbench.errors import InputError
from girthbench.support import cgroups

MAX_VERTICES = 200_000_000
# Leaves room for the sums and products that the algorithms form before float64 overflows.
MAX_WEIGHT = 1e250
EXACT_INTEGERS = 2**53
MIN_EPSILON = 1e-12
DEFAULT_EPSILON = 0.1

_BYTES_PER_VERTEX = 80
_BYTES_PER_EDGE = 100
_ALWAYS_FITS = 2**26


def estimated_bytes(vertices: int, edges: int) -> int:
    """Peak memory for building a graph and searching it."""
    return _BYTES_PER_VERTEX * vertices + _BYTES_PER_EDGE * edges


@cache
def machine_bytes() -> int:
    """The machine's memory, or the share of it that this container or Slurm job has."""
    import psutil

    return min(filter(None, (int(psutil.virtual_memory().total), cgroups.memory_limit(), _slurm_bytes())))


def _slurm_bytes() -> int:
    """What the job asked for, which not every cluster enforces with a cgroup. 0 means no limit."""

    def number(name: str) -> int:
        text = os.environ.get(f"SLURM_{name}", "")
        return int(text) if text.isdecimal() else 0

    cpus = number("CPUS_ON_NODE") or number("CPUS_PER_TASK") or 1
    return 2**20 * (number("MEM_PER_NODE") or number("MEM_PER_CPU") * cpus)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def require_fit(vertices: int, edges: int, what: str = "the graph") -> None:
    """Refuse a graph that cannot fit, before any memory is spent on it."""
    needed = estimated_bytes(vertices, edges)
    if needed <= _ALWAYS_FITS:
        return
    estimate = f"{what} has {vertices:,} vertices and {edges:,} edges and needs about {needed // 10**6:,} MB"
    if vertices > MAX_VERTICES:
        raise InputError(f"{estimate}; the limit is {MAX_VERTICES:,} vertices.")
    if needed > machine_bytes():
        raise InputError(f"{estimate} of memory; this machine has {machine_bytes() // 10**6:,} MB.")
