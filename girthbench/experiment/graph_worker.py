"""The driver's handle on the worker processes that build graphs and run trials."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from girthbench.experiment.responder import Build, Request, Responder
from girthbench.isolation.protocol import Limits, Reply, SetUp
from girthbench.isolation.workers import ForkServer, Worker
from girthbench.store.ids import GraphSpec

# What a message calls each phase but the search.
UNTIMED_PHASES = {
    "family": "building the graph",
    "prepare": "the plugin's prepare",
    "witness": "the plugin's witness",
}


def trial_server(
    plugins: list[Path], algorithms: list[str], set_up: Callable[[], object] | None = None
) -> ForkServer:
    """The source of `GraphWorker`s. It calls `set_up`, which must be picklable, after loading the files."""
    return ForkServer(SetUp(Responder, plugins, algorithms, set_up))


def build_request(spec: GraphSpec, path: Path | None, items: int, limits: Limits) -> Build:
    """The request for a graph of so many vertices and edges."""
    with suppress(OSError):
        items += path.stat().st_size if path else 0
    return Build(spec, path, limits.for_untimed("family", items))


class GraphWorker(Worker):
    """A worker that keeps the graph which it built last."""

    _held: Build | None = None

    def build(self, graph: Build) -> Reply:
        """Build the graph. If the request has a hash, a graph with another one is an error."""
        self._held = None
        reply = self.ask(graph, graph.limits)
        if reply["status"] != "ok":
            return _put_down_to("family", reply)
        if graph.hash not in (None, reply["hash"]):
            message = "the graph came out differently when it was built again"
            return {"status": "error", "message": message, "failed_phase": "family"}
        self._held = graph._replace(hash=reply["hash"])
        return reply

    def ask_about(self, graph: Build, request: Request, limits: Limits) -> Reply:
        """As `ask`, but a process that does not hold the graph, such as a new one, builds it first."""
        while True:
            if not (self.is_alive and self._held == graph):
                built = self.build(graph)
                if built["status"] != "ok":
                    return built
            if reply := self.try_once(request, limits):
                phase = reply.get("failed_phase")
                # An exception names its own place.
                if phase in UNTIMED_PHASES and reply["status"] != "error":
                    return _put_down_to(phase, reply)
                return reply


def _put_down_to(phase: str, reply: Reply) -> Reply:
    return reply | {"message": f"{UNTIMED_PHASES[phase]}: {reply['message']}"}
