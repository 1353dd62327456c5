"""Carry out one run and tell the user about it, then close one run or many with their reports."""

import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from girthbench.experiment.config import Config
from girthbench.experiment.run import carry_out, other_trials, plan_run
from girthbench.runner import status
from girthbench.runner.progress import showing_progress


@dataclass(frozen=True)
class Outcome:
    """What a run hands back, perhaps from another machine."""

    to_report: Path | None = None
    faults: list[str] = field(default_factory=list)


def run(config: Config, command: str, is_in_sweep: bool = False) -> Outcome:
    """`command` is logged, to say how the results were made.

    What else the folder holds is left for a sweep to say, since only it knows the grids of all its jobs.
    """
    state, tasks = plan_run(config)
    due = sum(len(state.due(task)) for task in tasks)
    status.announce(state, tasks, due, others=[] if is_in_sweep else other_trials(state))
    if config.dry_run:
        return Outcome()
    try:
        with showing_progress(due) as on_trial:
            carry_out(state, tasks, command, on_trial)
    except KeyboardInterrupt:
        status.say("The finished trials are logged. Run the same command again to go on.")
        raise
    status.say(
        "\n".join(
            [*status.describe_overturned(state.overturned()), status.describe_statuses(state.outcomes())]
        )
    )
    return Outcome(state.folder_index.folder if config.report else None, status.describe_faults(state))


def conclude(outcomes: list[Outcome], print_summary: Callable[[Path], None] | None = None) -> int:
    """Report on each folder once, state the faults last of all, and return the exit status."""
    faults = list(dict.fromkeys(fault for outcome in outcomes for fault in outcome.faults))
    try:
        for folder in dict.fromkeys(outcome.to_report for outcome in outcomes if outcome.to_report):
            _report(folder, print_summary)
    finally:
        if faults:
            status.say("\n".join(["", "FAILED: some trials went wrong.", *faults]))
    return 1 if faults else 0


def _report(folder: Path, print_summary: Callable[[Path], None] | None) -> None:
    from girthbench.report.build import build_report

    build_report(folder)
    if print_summary:
        print_summary(folder)
    else:
        status.say(f"Report: {folder / 'report.html'}")
    sys.stdout.flush()  # so that the faults come after it, also in a pipe
