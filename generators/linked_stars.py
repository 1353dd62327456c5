import math

import numpy as np

from girthbench.plugins import Edges, family
from girthbench.support.checks import whole_number

_STARS = 3
# Weights in hundredths of the girth.
_SPOKE, _LINK, _TO_HUB = 7, 37, 43


def _leaves(n: int) -> int:
    """The leaves of one star."""
    return max(2, round(math.sqrt(n / _STARS) - 0.5))


def _size(n: int) -> tuple[int, int]:
    leaves = _leaves(n)
    links = _STARS * leaves * leaves
    return links + _STARS * (leaves + 1) + 1, 2 * (links + _STARS * leaves)


@family(size=_size, weights="integer", label="linked stars")
def linked_stars(n: int, M: int) -> Edges:
    """Three light stars whose leaves are linked in pairs by heavy paths: sparse, but hard to get within 4/3.

    In units of M/43, the stars have edges of 7, a path of two edges of 37 links every two leaves of different
    stars, and one hub is joined to all leaves by 43. The girth is 100: the hub, two leaves and their centre.

    A search from a leaf for a cycle under 75 reads the links of the whole star, so `carving` needs n^1.5.
    Roditty–Tov searches only to the distance 50, which is just short of those links. M must be at least 43.
    """
    unit = whole_number("M for linked_stars", M, _TO_HUB) // _TO_HUB
    size = _leaves(n)
    # The leaves come first, star by star, then the centres, the hub, and the middles of the links.
    leaves = np.arange(_STARS * size)
    hub = len(leaves) + _STARS
    tails = np.repeat(leaves, size)
    heads = (tails // size + 1) % _STARS * size + np.tile(np.arange(size), len(leaves))
    middles = hub + 1 + np.arange(len(tails))

    groups = [
        (leaves, len(leaves) + leaves // size, np.full(len(leaves), _SPOKE)),
        (leaves, np.full(len(leaves), hub), np.full(len(leaves), _TO_HUB)),
        (tails, middles, np.full(len(middles), _LINK)),
        (heads, middles, np.full(len(middles), _LINK)),
    ]
    u, v, weights = map(np.concatenate, zip(*groups, strict=True))
    return Edges(u, v, unit * weights, girth=2 * (_SPOKE + _TO_HUB) * unit)
