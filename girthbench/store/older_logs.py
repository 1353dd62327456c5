"""Work out the fields that logs of version 0.2 and earlier lack. Nothing else reads a message."""

import math
import re

from girthbench.store.ids import FILE_WEIGHTS, parameters_in
from girthbench.store.jsonl import Record
from girthbench.support.waiting import is_disturbed

_TIMEOUT = re.compile(r"not finished after ([\d.e+-]+) s")


def with_host(graph: Record) -> Record:
    """A graph's record with the family that it builds on. Only `planted` had one."""
    if "host" in graph or graph.get("family") != "planted" or graph.get("weights") == FILE_WEIGHTS:
        return graph
    return graph | {"host": parameters_in(graph["family_params"]).get("host", "gnm")}


def timeout_in(message: str) -> tuple[str, float]:
    """The phase that timed out, and its limit. A plugin's prepare counted as part of its search."""
    stated = _TIMEOUT.search(message)
    phase = "family" if message.startswith("building the graph") else "search"
    return phase, float(stated[1]) if stated else math.nan


def was_disturbed(trial: Record, is_built_in: bool) -> bool | None:
    """From the two clocks alone. Only of a built-in algorithm is it known that it does not sleep."""
    if trial["status"] == "timeout":
        return None
    if not trial.get("cpu_seconds"):
        return False
    idle = trial["seconds"] - trial["cpu_seconds"]
    if not is_disturbed(trial["seconds"], idle):
        return False
    return True if is_built_in else None
