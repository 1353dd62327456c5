"""A folder as it stands, read once for both the files and the closing table."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from girthbench.analysis.summary import Summary
from girthbench.store.ids import Ingredient
from girthbench.store.jsonl import log_files
from girthbench.store.loading import as_frame
from girthbench.store.provenance import recorded_page, recorded_summaries
from girthbench.store.rows import open_index, trial_rows
from girthbench.store.superseded import Superseded, find_superseded

LogState = tuple[tuple[Path, int, int], ...]


class Snapshot(NamedTuple):
    """The statistics of a folder's trials, and what else its log holds for the page."""

    summary: Summary
    asked: Mapping[str, Any] = {}  # the experiment's `title`, `description` and `figures`
    docstrings: Mapping[Ingredient, str] = {}
    superseded: Sequence[Superseded] = ()


def log_state(folder: Path) -> LogState:
    """Changes whenever the log does."""
    stats = {path.resolve(): path.stat() for path in log_files(folder)}
    return tuple((path, stat.st_size, stat.st_mtime_ns) for path, stat in stats.items())


def snapshot_of(folder: Path) -> Snapshot:
    return _snapshot_at(folder, log_state(folder))


@lru_cache(maxsize=1)
def _snapshot_at(folder: Path, _: LogState) -> Snapshot:
    index = open_index(folder)
    summary = Summary(as_frame(trial_rows(index)))
    return Snapshot(summary, recorded_page(index), recorded_summaries(index), find_superseded(index))
