"""Read text or bytes as a user's file, and describe the outcome in plain values."""

import io
import warnings

import girthbench as gb
from girthbench.formats.advice import advice_in, as_flags


def read(content, **options):
    """The graph, and its warnings as one text. Advice comes as flags of `solve`."""
    return read_file(io.BytesIO(content.encode() if isinstance(content, str) else content), **options)


def read_file(file, **options):
    with warnings.catch_warnings(record=True) as caught, advice_in(as_flags):
        warnings.simplefilter("always")
        graph = gb.read_graph(file, **options)
    assert all(issubclass(warning.category, gb.GraphWarning) for warning in caught)
    return graph, "\n".join(str(warning.message) for warning in caught)


def edge_map(graph):
    """Each edge, as the set of its labels in text, with its weight."""
    u, v, weights = (array.tolist() for array in graph.edges())
    return {
        frozenset((str(graph.label(tail)), str(graph.label(head)))): weight
        for tail, head, weight in zip(u, v, weights, strict=True)
    }


def expected_map(description):
    """The same from `a-b:2 b-c`; an underscore stands for a space."""
    edges = (word.replace("_", " ").partition(":") for word in description.split())
    return {frozenset(ends.split("-")): float(weight or 1) for ends, _, weight in edges}
