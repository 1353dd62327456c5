"""Work out the fields that logs of version 0.2 and earlier lack. Nothing else reads a message."""

import re

from girthbench.store.ids import FILE_WEIGHTS, parameters_in
from girthbench.store.jsonl import Record

_TIMEOUT = re.compile(r"not finished after ([\d.e+-]+) s")


def with_host(graph: Record) -> Record:
    """A graph's record with the family that it builds on. Only `planted` had one."""
    if "host" in graph or graph.get("family") != "planted" or graph.get("weights") == FILE_WEIGHTS:
        return graph
    return graph | {"host": parameters_in(graph["family_params"]).get("host", "gnm")}


def limit_in(message: str) -> float | None:
    """The time limit that a search ran into."""
    stated = _TIMEOUT.match(message)
    return float(stated[1]) if stated else None
