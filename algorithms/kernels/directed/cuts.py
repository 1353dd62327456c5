"""Suggest sources whose deletion cuts a strong component through."""

from girthbench.adjacency import Adjacency, Array
from girthbench.support.compiled import at, kernel, wide

from ..structures.sources import IN_VAIN, SUGGESTED, Sources, suggest
from ..structures.tree import WORK, Tree, plant

# A level is worth suggesting if it has at most one in this many of the vertices.
_NARROW = 8


@kernel
def suggest_cut(lists: Adjacency, root: int, label: Array, tree: Tree, sources: Sources) -> None:
    """Suggest the narrowest level in the middle half of a breadth-first search of `root`'s component.

    No arc skips a level, so without that level no cycle has vertices both before and after it.
    """
    size, work = _breadth_first(lists, root, label, tree)
    narrowest, begin = (0, size + 1), 0
    for end in range(1, size + 1):
        if end == size or tree.distance[at(tree.order[end])] > tree.distance[at(tree.order[begin])]:
            if 4 * end > size and 4 * begin < 3 * size and end - begin < narrowest[1] - narrowest[0]:
                narrowest = begin, end
            begin = end
    tree.tally[WORK] += work + size
    if _NARROW * (narrowest[1] - narrowest[0]) > size:
        sources.spent[SUGGESTED] += IN_VAIN * (work + size)
        return
    sources.spent[SUGGESTED] += work + size
    for vertex in tree.order[narrowest[0] : narrowest[1]]:
        suggest(sources, wide(vertex))


@kernel
def _breadth_first(lists: Adjacency, root: int, label: Array, tree: Tree) -> tuple[int, int]:
    """List the vertices in `tree.order`, with their levels as distances. Returns how many, and the work."""
    stamp = plant(tree, root)
    done, size, work = 0, 1, 0
    while done < size:
        u = tree.order[at(done)]
        done += 1
        for v in lists.target[lists.start[at(u)] : lists.start[at(u + 1)]]:
            work += 1
            if tree.stamp[at(v)] != stamp and label[at(v)] == label[root]:
                tree.stamp[at(v)], tree.distance[at(v)] = stamp, tree.distance[at(u)] + 1
                tree.order[at(size)] = v
                size += 1
    return size, work
