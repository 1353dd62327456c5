"""What one algorithm does on one small graph."""

import math
from typing import Any, NamedTuple

from girthbench.discovery import find_algorithm
from girthbench.errors import InputError, InvalidCycleError, ProgramError, Skip
from girthbench.graph import Graph
from girthbench.hunt.sketch import Sketch
from girthbench.solve import (
    Result,
    plugin_arguments,
    prepare_input,
    run_timed,
    verify_answer,
)
from girthbench.support.failures import describe_failure
from girthbench.support.limits import DEFAULT_EPSILON
from girthbench.verify import breaks_guarantee, ratio


class Subject(NamedTuple):
    """The algorithm under test."""

    algorithm: str
    options: dict[str, Any]  # its parameters, epsilon and seed
    plugin_files: tuple[str, ...] = ()


class Verdict(NamedTuple):
    """An algorithm's answer on one graph, beside the true one."""

    status: str  # ok, skipped, refused; or a fault: violation, missed, invalid, crash, hang
    message: str = ""
    weight: float = math.nan
    guarantee: float | None = None
    returned: tuple[int, ...] = ()
    girth: float = math.nan
    lightest: tuple[int, ...] = ()

    @property
    def is_fault(self) -> bool:
        return self.status not in ("ok", "skipped", "refused")

    @property
    def ratio(self) -> float:
        return math.nan if math.isnan(self.weight) else ratio(self.weight, self.girth)


def judge(subject: Subject, sketch: Sketch) -> Verdict:
    graph = sketch.graph()
    truth = _solve(Subject("textbook", {}), graph)
    known = Verdict("ok", girth=truth.weight, lightest=tuple(truth.cycle))
    try:
        result = _solve(subject, graph)
    except Skip as reason:
        return known._replace(status="skipped", message=str(reason))
    except InputError as error:
        return known._replace(status="refused", message=str(error))
    except InvalidCycleError as error:
        return known._replace(status="invalid", message=f"it returned no cycle of the graph: {error}")
    except ProgramError as error:
        return known._replace(status="crash", message=str(error))
    except (Exception, SystemExit) as error:
        return known._replace(status="crash", message=f"it raised at {describe_failure(error)}")

    verdict = known._replace(weight=result.weight, guarantee=result.guarantee, returned=tuple(result.cycle))
    if not breaks_guarantee(graph, result.weight, truth.weight, result.guarantee):
        return verdict
    if not result.cycle:
        return verdict._replace(status="missed", message="it found no cycle, but the graph has one")
    return verdict._replace(status="violation", message=f"it broke its guarantee of {result.guarantee:g}")


def _solve(subject: Subject, graph: Graph) -> Result:
    """Not through `shortest_cycle`, which would take a parameter such as `weight` for its own option."""
    plugin, parameters = find_algorithm(subject.algorithm), dict(subject.options)
    epsilon, seed = parameters.pop("epsilon", DEFAULT_EPSILON), parameters.pop("seed", 0)
    arguments = plugin_arguments(plugin, parameters, epsilon, seed)
    return verify_answer(plugin, graph, run_timed(plugin, prepare_input(plugin, graph), arguments))
