"""Carry out a plan: one thread of the driver for each worker, taking graphs from the smallest up."""

import random
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import dataclass, field

from girthbench.errors import GraphWarning
from girthbench.experiment.graph_worker import GraphWorker, build_request, trial_server
from girthbench.experiment.measure import ORACLE, Solve
from girthbench.experiment.planning.plan import GraphTask
from girthbench.experiment.responder import Build, FindGirth, Save
from girthbench.experiment.resume import RunState
from girthbench.store.ids import Trial
from girthbench.store.jsonl import Record

_GRAPH_FACTS = ("n", "m", "hash", "prepare_seconds")
_SKIPPED = {"status": "skipped", "after_timeout": True}
# Once no graph is left, an idle worker joins one that has taken this much longer than its building.
_WORTH_JOINING_SECONDS = 0.5


@dataclass(eq=False)
class _Visit:
    """A graph whose trials are under way."""

    task: GraphTask
    graph: Build
    girth: float | None = None
    waiting: deque[Trial] = field(default_factory=deque)
    joinable_from: float = float("inf")


class Scheduler:
    """The threads that hand graphs and trials to the workers, and record what comes back."""

    def __init__(
        self, state: RunState, tasks: list[GraphTask], on_trial: Callable[[Trial, str], None]
    ) -> None:
        self._state, self._plan = state, state.plan
        self._on_trial = on_trial
        self._tasks = deque(tasks)
        self._visits: list[_Visit] = []
        self._warned: set[str] = set()
        self._lock = threading.Lock()
        self._over = threading.Event()

    def run(self) -> None:
        files, set_up = self._plan.code.for_workers
        names = sorted({variant.algorithm for variant in self._plan.variants()})
        count = self._plan.config.workers
        # The fork server closes first: that kills the workers, which frees the threads that wait for them.
        with ThreadPoolExecutor(count) as threads, trial_server(files, names, set_up) as fork_server:
            try:
                loops = [threads.submit(self._work, GraphWorker(fork_server)) for _ in range(count)]
                for finished in wait(loops, return_when=FIRST_EXCEPTION).done:
                    finished.result()
            finally:
                self._over.set()

    def _work(self, worker: GraphWorker) -> None:
        while visit := self._next_visit():
            self._state.catch_up()
            if self._state.needs_visit(visit.task):
                self._build_graph(worker, visit)
                self._run_trials(worker, visit)
            with self._lock:
                self._visits.remove(visit)
                if not self._visits and not self._tasks:
                    self._over.set()
        while not self._over.wait(0.1):
            with self._lock:
                ready = [visit for visit in self._visits if time.monotonic() > visit.joinable_from]
            if ready:
                self._run_trials(worker, max(ready, key=lambda visit: len(visit.waiting)))

    def _next_visit(self) -> _Visit | None:
        with self._lock:
            if not self._tasks or self._over.is_set():
                return None
            task = self._tasks.popleft()
            graph = build_request(task.graph.spec, task.path, task.graph.n + task.graph.m, self._plan.limits)
            self._visits.append(_Visit(task, graph))
            return self._visits[-1]

    def _build_graph(self, worker: GraphWorker, visit: _Visit) -> None:
        """Build the graph and get its girth, unless no trial is going to run on it."""
        task, state, began = visit.task, self._state, time.monotonic()
        if all(map(state.is_blocked, state.due(task))) and not state.girth_is_due(task.graph.spec):
            self._give_up(task, _SKIPPED)
            return
        built = worker.build(visit.graph)
        if built["status"] != "ok":
            self._give_up(task, built)
            return
        building = time.monotonic() - began
        self._warn_once(task, built["notes"])
        visit.graph = visit.graph._replace(hash=built["hash"])
        facts = {key: built[key] for key in _GRAPH_FACTS} | self._find_girth(worker, visit.graph, built)
        state.add_graph(task.graph.spec, facts)
        visit.girth = facts.get("girth")
        visit.waiting.extend(_shuffle(state.due(task)))
        visit.joinable_from = time.monotonic() + building + _WORTH_JOINING_SECONDS

    def _give_up(self, task: GraphTask, outcome: Record) -> None:
        trials = self._state.due(task)
        self._state.add_graph(task.graph.spec, {})
        for trial in trials:
            self._record(trial, _SKIPPED if self._state.is_blocked(trial) else outcome)

    def _warn_once(self, task: GraphTask, notes: list[str]) -> None:
        """Tell what was dropped or merged in a family's graphs. The plan has told it for files."""
        family = task.graph.spec.family
        if notes and not task.path and family not in self._warned:
            self._warned.add(family)
            warnings.warn(f"{family}: {'; '.join(notes)}", GraphWarning, stacklevel=1)

    def _find_girth(self, worker: GraphWorker, graph: Build, built: Record) -> Record:
        if built["known_girth"] is not None:
            return {"girth": built["known_girth"], "girth_source": "family"}
        if logged := self._state.logged_girth(graph.spec, built["hash"]):
            return logged
        reply = worker.ask_about(graph, FindGirth(), self._plan.limits._replace(phase="girth"))
        if reply["status"] == "ok":
            return {"girth": reply["girth"], "girth_source": ORACLE, "oracle": self._plan.code.oracle}
        limit = self._state.limit_behind(reply["status"])
        return {
            "girth_source": reply["status"] if limit else "error",
            "girth_message": reply["message"],
            "girth_limit": limit,
            "traceback": reply.get("traceback"),
            "oracle": self._plan.code.oracle,
        }

    def _run_trials(self, worker: GraphWorker, visit: _Visit) -> None:
        while True:
            try:
                trial = visit.waiting.popleft()
            except IndexError:
                return
            self._state.catch_up()
            self._record(
                trial, _SKIPPED if self._state.is_blocked(trial) else self._solve(worker, visit, trial)
            )

    def _solve(self, worker: GraphWorker, visit: _Visit, trial: Trial) -> Record:
        limits = self._plan.limits
        request = Solve(trial.variant, trial.seed, visit.girth, self._plan.config.repeats, limits)
        outcome = worker.ask_about(visit.graph, request, limits)
        if outcome["status"] in ("invalid", "violation") or "refutes_girth" in outcome:
            outcome["message"] += self._save_graph(worker, visit.graph)
        return outcome

    def _save_graph(self, worker: GraphWorker, graph: Build) -> str:
        """Keep the graph of a wrong answer, and return the words that say where."""
        name = f"failures/{graph.hash}.gr"
        path = self._state.folder_index.folder.resolve() / name
        if not path.exists():
            reply = worker.ask_about(graph, Save(path), graph.limits)
            if reply["status"] != "ok":
                return f"; the graph could not be saved: {reply['message']}"
        return f"; the graph is saved as {name}"

    def _record(self, trial: Trial, outcome: Record) -> None:
        self._state.add_trial(trial, outcome)
        self._on_trial(trial, outcome["status"])


def _shuffle(trials: list[Trial]) -> list[Trial]:
    """Another order on each graph, so that a drifting machine favours no algorithm. The ids are the seed."""
    return sorted(trials, key=lambda trial: random.Random(trial.id).random())
