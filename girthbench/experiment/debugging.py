"""Run a trial in this process, where pdb, `breakpoint()` and profilers reach it."""

import bdb
import faulthandler
import pdb
import sys

from girthbench.errors import ProgramError
from girthbench.experiment.calls import Search, seed_global_generators
from girthbench.experiment.measure import Solve, answer_fields, verdict_fields
from girthbench.experiment.responder import Build, Save, build_for_trial, failure_reply
from girthbench.formats import write_graph
from girthbench.isolation.protocol import Limits, Reply
from girthbench.solve import prepare_input, run_timed, verify_answer


class ThisProcess:
    """Stands in for a `GraphWorker`. It calls an algorithm once, without a warm-up and without limits."""

    def __init__(self) -> None:
        faulthandler.enable(2)  # a crash in compiled code then names the line that called it

    def build(self, graph: Build) -> Reply:
        return self.ask_about(graph, graph, graph.limits)

    def ask_about(self, _: Build, request: Build | Save | Solve, __: Limits) -> Reply:
        """In a terminal, an exception opens the debugger where it was raised."""
        try:
            return {"status": "ok"} | self._answer(request)
        except bdb.BdbQuit:
            raise KeyboardInterrupt from None
        except (Exception, SystemExit) as error:
            reply = failure_reply(error)
            if "traceback" in reply and not isinstance(error, ProgramError) and sys.stdin.isatty():
                print(reply["traceback"], end="")
                pdb.post_mortem(error.__traceback__)
            return reply

    def _answer(self, request: Build | Save | Solve) -> Reply:
        if isinstance(request, Build):
            self._graph = build_for_trial(request.spec, request.path)
            return {"hash": self._graph.digest()}
        if isinstance(request, Save):
            write_graph(self._graph, request.path)
            return {}
        search = Search.of(request.variant, self._graph, request.seed, request.limits)
        subject = prepare_input(search.plugin, self._graph)
        seed_global_generators(request.seed)
        timed = run_timed(search.plugin, subject, search.arguments)
        result = verify_answer(search.plugin, self._graph, timed)
        return verdict_fields(self._graph, result, request.girth) | answer_fields(search, result)
