"""Save a find as a graph file and a picture."""

import os
import re
import tempfile
import warnings
from dataclasses import replace
from pathlib import Path

from girthbench.drawing import draw_cycles
from girthbench.errors import GraphWarning, InputError
from girthbench.formats import read_graph, write_graph
from girthbench.hunt.search import Find
from girthbench.hunt.sketch import Sketch


def unused_path(algorithm: str) -> Path:
    stem = "hunt-" + re.sub(r"\W+", "_", algorithm)[:80]
    path, number = Path(f"{stem}.gr"), 1
    while path.exists() or picture_path(path).exists():
        number += 1
        path = Path(f"{stem}-{number}.gr")
    return path


def picture_path(path: Path) -> Path:
    return path.with_suffix(".png")


def require_writable(path: Path, directed: bool) -> None:
    """Refuse a bad file name before the hunt, not after it."""
    if not path.parent.is_dir() or path.is_dir() or not os.access(path.parent, os.W_OK):
        raise InputError(f"cannot write {str(path)!r}: give a file in a folder that exists and is writable.")
    if path == picture_path(path):
        raise InputError("-o names the graph file, such as worst.gr; the picture goes beside it.")
    with tempfile.TemporaryDirectory() as folder:
        write_graph(Sketch(2, {(0, 1): 2}, directed).graph(), Path(folder, path.name))


def save(find: Find, path: Path, title: str) -> None:
    graph, verdict = find.sketch.graph(), find.verdict
    write_graph(graph, path)
    if graph.m:
        with warnings.catch_warnings(action="ignore", category=GraphWarning):
            saved = read_graph(path, directed=graph.directed)
        if saved.digest() == graph.digest():
            graph = replace(graph, labels=saved.labels)  # so that the picture names vertices as `solve` will
        else:
            message = (
                f"{path} numbers the vertices differently when read, so ties may fall otherwise; use .gr"
            )
            warnings.warn(message, GraphWarning, stacklevel=1)
    cycles = {"returned": verdict.returned, "lightest": verdict.lightest}
    draw_cycles(graph, {label: cycle for label, cycle in cycles.items() if cycle}, picture_path(path), title)
