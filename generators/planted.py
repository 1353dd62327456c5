import numpy as np
from numpy.random import Generator

from girthbench.adjacency import Array
from girthbench.discovery import find_family
from girthbench.errors import InputError
from girthbench.generation import family_edges, planned_size
from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number

from .weights import narrow, narrow_floor


def _size(n: int, length: int, host: str) -> tuple[int, int]:
    length = whole_number("length", length, 3)
    if find_family(host).weights:
        raise InputError(f"the host of planted must leave its weights open, but {host} sets its own.")
    vertices, edges = planned_size(find_family(host), max(n, length), {})
    if vertices < length:
        raise InputError(f"a planted cycle of length {length} does not fit in {vertices} vertices; raise n.")
    return vertices, (edges or 0) + length


@family(size=_size, weights="integer", label="planted cycle")
def planted(n: int, rng: Generator, M: int, *, length: int = 6, host: str = "gnm") -> Edges:
    """One light cycle hidden in a graph with nearly equal weights, so that the girth is known at any size.

    The cycle has no chord and no other vertex touches it twice, so every other cycle has three host edges.
    The planted one weighs 1 less than three host edges can.

    Parameters
    ----------
    length : int
        From 3.
    host : str
        A family that does not set its own weights.
    """
    girth = 3 * narrow_floor(M) - 1
    if girth < length:
        raise InputError(f"M={M} is too small for a planted cycle of length {length}; try M={length}.")
    edges = family_edges(find_family(host), n, {}, {"rng": rng, "M": M, "seed": int(rng.integers(2**32))})
    cycle = rng.permutation(n)[: int(length)]
    u, v = _without_shortcuts(np.asarray(edges.u), np.asarray(edges.v), cycle, n)
    weights = np.concatenate([narrow(len(u), rng, M), _split(girth, len(cycle), M, rng)])
    return Edges(np.concatenate([u, cycle]), np.concatenate([v, np.roll(cycle, 1)]), weights, girth=girth)


def _without_shortcuts(u: Array, v: Array, cycle: Array, n: int) -> tuple[Array, Array]:
    on_cycle = np.zeros(n, np.bool_)
    on_cycle[cycle] = True
    keep = ~(on_cycle[u] | on_cycle[v])
    spokes = np.flatnonzero(on_cycle[u] != on_cycle[v])
    outer_ends = np.where(on_cycle[u[spokes]], v[spokes], u[spokes])
    keep[spokes[np.unique(outer_ends, return_index=True)[1]]] = True
    return u[keep], v[keep]


def _split(total: int, parts: int, M: int, rng: Generator) -> Array:
    """Random integers from 1 to M with the given sum."""
    cuts = np.sort(rng.integers(total - parts, size=parts - 1, endpoint=True))
    weights = 1 + np.diff(cuts, prepend=0, append=total - parts)
    while weights.max() > M:
        excess = weights.max() - M
        heaviest, lightest = weights.argmax(), weights.argmin()
        weights[heaviest] -= excess
        weights[lightest] += excess
    return weights
