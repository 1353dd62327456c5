"""Carry out one run and tell the user about it, then close one run or many with their reports."""

import sys
from collections.abc import Callable, Set
from dataclasses import dataclass, field
from pathlib import Path

from girthbench.experiment.config import Config
from girthbench.experiment.run import carry_out, changes_the_record, other_trials, plan_run
from girthbench.runner import status
from girthbench.runner.progress import showing_progress
from girthbench.store.index import FolderIndex
from girthbench.store.superseded import describe_superseded


@dataclass(frozen=True)
class Outcome:
    """What a run hands back, perhaps from another machine."""

    folder: Path
    wants_report: bool = False
    disturbed: set[str] = field(default_factory=set)  # the ids of such trials
    faults: list[str] = field(default_factory=list)


def run(config: Config, command: str, is_in_sweep: bool = False, only: Set[str] | None = None) -> Outcome:
    """Do the trials that the config's folder lacks. `command` is logged, to say how they were made.

    What else the folder holds is left for a sweep to say, since only it knows the grids of all its jobs.
    With `only`, the grid is cut down to the trials with these ids.
    """
    state, tasks = plan_run(config, only)
    index, due = state.folder_index, sum(len(state.due(task)) for task in tasks)
    status.announce(state, tasks, due, others=[] if is_in_sweep else other_trials(state))
    if config.dry_run:
        return Outcome(index.folder)
    if tasks or changes_the_record(state):
        if not config.report:
            _remove_report(index.folder)
        with status.explaining_ctrl_c(index.folder), showing_progress(due) as on_trial:
            carry_out(state, tasks, command, on_trial)
    trials = state.outcomes()
    status.say(status.describe_statuses(trials))
    return Outcome(
        index.folder,
        wants_report=config.report,
        disturbed={entry.trial.id for entry in trials if entry.disturbed},
        faults=status.describe_faults(state, trials),
    )


def conclude(outcomes: list[Outcome], print_summary: Callable[[Path], None] | None = None) -> int:
    """Report on each folder once, state the faults last of all, and return the exit status."""
    faults = list(dict.fromkeys(fault for outcome in outcomes for fault in outcome.faults))
    try:
        for folder in dict.fromkeys(outcome.folder for outcome in outcomes):
            _conclude_folder(folder, [each for each in outcomes if each.folder == folder], print_summary)
    finally:
        if faults:
            status.say("\n".join(["", "FAILED: some trials went wrong.", *faults]))
    return 1 if faults else 0


def _conclude_folder(
    folder: Path, outcomes: list[Outcome], print_summary: Callable[[Path], None] | None
) -> None:
    is_reported = any(outcome.wants_report for outcome in outcomes)
    if is_reported:
        _report(folder, print_summary)
    lines = describe_superseded(FolderIndex(folder))
    if not (is_reported and print_summary):  # the summary tells of them too
        lines += status.describe_disturbed({trial for outcome in outcomes for trial in outcome.disturbed})
    if lines:
        status.say("\n".join(lines))


def _report(folder: Path, print_summary: Callable[[Path], None] | None) -> None:
    from girthbench.report.build import build_report

    build_report(folder)
    if print_summary:
        print_summary(folder)
    else:
        status.say(f"Report: {folder / 'report.html'}")
    sys.stdout.flush()  # so that the faults come after it, also in a pipe


def _remove_report(folder: Path) -> None:
    """An earlier report would look current, though it lacks what this run is about to log."""
    if (folder / "trials.csv").exists() or (folder / "report.html").exists():
        from girthbench.report.build import remove_report

        remove_report(folder)
        status.say(
            f"The earlier tables, figures and page are removed as outdated. {status.to_report(folder)}"
        )
