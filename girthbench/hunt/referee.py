"""Judge graphs in a worker process, so that a plugin that dies or hangs yields a verdict too."""

import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from girthbench.errors import GraphWarning
from girthbench.hunt.sketch import Sketch
from girthbench.hunt.verdict import Subject, Verdict, judge
from girthbench.isolation.meter import Meter
from girthbench.isolation.protocol import Limits, Reply, SetUp
from girthbench.isolation.workers import ForkServer, Worker
from girthbench.support.limits import machine_bytes

PATIENCE_SECONDS = 10.0
# Once a plugin has hung, shrinking makes it hang many times more.
_PATIENCE_AFTER_A_HANG = 1.0


class Referee:
    """A function from a sketch to its verdict, which counts its calls."""

    def __init__(self, worker: Worker) -> None:
        self._worker = worker
        self._limits = Limits(PATIENCE_SECONDS, machine_bytes() // 2 // 10**6)
        self.graphs_tried = 0

    def __call__(self, sketch: Sketch) -> Verdict:
        self.graphs_tried += 1
        reply = self._worker.ask(sketch, self._limits)
        if reply["status"] == "timeout":
            waited, self._limits = self._limits.seconds, self._limits._replace(seconds=_PATIENCE_AFTER_A_HANG)
            return Verdict("hang", f"it gave no answer within {waited:g} s")
        verdict: Verdict = reply.get("verdict") or Verdict("crash", reply["message"])
        return verdict


@contextmanager
def open_referee(subject: Subject) -> Iterator[Referee]:
    files = [Path(file).expanduser().resolve() for file in subject.plugin_files]
    with ForkServer(SetUp(partial(_responder, subject), files, [subject.algorithm])) as fork_server:
        yield Referee(Worker(fork_server))


def _responder(subject: Subject, meter: Meter) -> Callable[[Sketch], Reply]:
    os.dup2(2, 1)  # a plugin's prints must not mix with the JSON
    warnings.simplefilter("ignore", GraphWarning)  # the graphs are odd on purpose
    meter.start(0)
    return lambda sketch: {"status": "ok", "verdict": judge(subject, sketch)}
