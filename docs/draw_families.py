"""Draws the pictures of families.md: python docs/draw_families.py"""

import cmath
import math
from pathlib import Path

import networkx as nx
from matplotlib.figure import Figure

import girthbench as gb

EXAMPLES = {
    "gnm": {"n": 30, "degree": 4},
    "grid": {"n": 36},
    "ring": {"n": 14},
    "complete": {"n": 9},
    "complete_bipartite": {"n": 10},
    "affine_plane": {"n": 18},
    "high_girth": {"n": 120},
    "random_regular": {"n": 24, "degree": 3},
    "power_law": {"n": 60, "degree": 3, "exponent": 2.1},
    "geometric": {"n": 60},
    "planted": {"n": 49, "host": "grid", "length": 5},
    "tight_two": {"n": 18},
    "tight_four_thirds": {"n": 24},
    "blown_up_cycle": {"n": 15, "weights": "narrow"},
    "balanced_triangles": {"n": 12},
    "generalized_polygon": {"n": 54, "sides": 4, "weights": "narrow"},
    "tight_hubs": {"n": 48},
    "tight_four": {"n": 17},
    "tight_eight_thirds": {"n": 36},
    "twin_trees": {"n": 130},
    "star_blocks": {"n": 21},
    "affine_stars": {"n": 24},
    "linked_stars": {"n": 22},
    "layered_ring": {"n": 21, "layers": 7, "degree": 2},
}


def ring_layout(parts: list[list[int]], spokes: bool) -> dict[int, tuple[float, float]]:
    """The parts on a circle, with gaps between them; or each along a spoke."""
    places = {}
    for index, part in enumerate(parts):
        for rank, vertex in enumerate(part):
            offset = rank / (len(part) - 1) - 0.5
            radius, turn = (1 + 0.7 * offset, index) if spokes else (1, index + 0.45 * offset)
            point = cmath.rect(radius, math.pi / 2 - math.tau * turn / len(parts))
            places[vertex] = point.real, point.imag
    return places


def parts_in_order(shown: nx.Graph) -> list[list[int]]:
    """A part of a blown-up cycle is a set of vertices with the same neighbours."""
    ring = nx.quotient_graph(shown, lambda u, v: set(shown[u]) == set(shown[v]))
    return [sorted(part) for part in nx.cycle_basis(ring)[0]]


def layers_in_order(arcs: nx.DiGraph, count: int) -> list[list[int]]:
    depth = nx.shortest_path_length(arcs, 0)
    return [[vertex for vertex in arcs if depth[vertex] % count == layer] for layer in range(count)]


def draw(family: str, path: Path) -> None:
    graph = gb.generate(family, **EXAMPLES[family])
    shown = (nx.DiGraph if graph.directed else nx.Graph)(zip(*graph.edges()[:2], strict=True))
    shown = shown.subgraph(max(nx.connected_components(shown.to_undirected()), key=len))
    if family in ("complete_bipartite", "affine_plane"):
        places = nx.bipartite_layout(shown, nx.bipartite.sets(shown)[0], aspect_ratio=1)
    elif family in ("blown_up_cycle", "balanced_triangles"):
        places = ring_layout(parts_in_order(shown), spokes=family == "blown_up_cycle")
    elif family == "layered_ring":
        places = ring_layout(layers_in_order(shown, EXAMPLES[family]["layers"]), spokes=True)
    else:
        places = nx.kamada_kawai_layout(shown, pos=nx.spectral_layout(shown) if family == "grid" else None)
    cycle = gb.shortest_cycle(graph).cycle
    figure = Figure(figsize=(1.5, 1.5))
    axes = figure.add_axes((0, 0, 1, 1), frameon=False, xticks=[], yticks=[])
    style = {"node_size": 7} | ({"arrowsize": 6} if graph.directed else {})
    nx.draw(shown, places, axes, node_color="#333333", edge_color="#aaaaaa", width=0.7, **style)
    steps = list(nx.utils.pairwise(cycle, cyclic=True))
    nx.draw_networkx_edges(shown, places, steps, 2, "#D55E00", ax=axes, **style)
    figure.savefig(path, dpi=100, metadata={"Software": None})


if __name__ == "__main__":
    for name in EXAMPLES:
        draw(name, Path(__file__).with_name("families") / f"{name}.png")
