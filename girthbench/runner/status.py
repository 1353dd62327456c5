"""What a run tells its user: the plan, what it means for the folder, and the failures."""

import shlex
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from girthbench.experiment.code.changes import Changes
from girthbench.experiment.graph_worker import UNTIMED_PHASES
from girthbench.experiment.measure import ORACLE
from girthbench.experiment.planning.plan import GraphTask
from girthbench.experiment.resume import RunState
from girthbench.isolation.protocol import FAULTS
from girthbench.report.wording import counted
from girthbench.store.index import TrialEntry
from girthbench.support.limits import estimated_bytes, usable_cores
from girthbench.support.text import printable_lines

_MOST_LISTED = 10


def say(text: str) -> None:
    # A notebook shows standard error in red, as if something had gone wrong.
    print(printable_lines(text), file=sys.stdout if in_notebook() else sys.stderr, flush=True)


def in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython.display" in sys.modules else None
    return hasattr(shell, "kernel")


def announce(state: RunState, tasks: list[GraphTask], due: int, others: list[TrialEntry]) -> None:
    """Say what the run is about to do. For a dry run that is its result, and goes to standard output."""
    config = state.plan.config
    lines = [
        _headline(state, due),
        *_describe_grid(state, None if config.dry_run else _MOST_LISTED),
        *(f"note: {note}" for note in state.plan.notes),
        *_describe_changes(state.changes, config.dry_run),
        *_describe_girths(sum(not state.due(task) for task in tasks)),
        *describe_others(others),
    ]
    if config.dry_run:
        print(printable_lines("\n".join(lines)))
        return
    if tasks and config.workers > (cores := usable_cores()):
        lines.append(f"warning: there are more workers than cores ({cores}), so wall times will be too long.")
    say("\n".join(lines))


def _headline(state: RunState, due: int) -> str:
    config, tasks = state.plan.config, state.plan.tasks
    total = sum(len(task.trials) for task in tasks)
    part = f" (shard {config.shard} of {config.shards})" if config.shards > 1 else ""
    grid = f"{counted(total, 'trial')} on {counted(len(tasks), 'graph')}"
    return f"{config.out}{part}: {grid}; {total - due:,} done, {due:,} to run."


def _describe_grid(state: RunState, most_lines: int | None = None) -> list[str]:
    """What the keys came to: the graphs and the algorithms, each list cut at `most_lines`."""
    groups: dict[str, list[GraphTask]] = defaultdict(list)
    for task in state.plan.tasks:
        groups[task.graph.spec.describe_setting()].append(task)
    graphs = [f"  {name}: {_describe_sizes(tasks)}" for name, tasks in sorted(groups.items())]
    counts = Counter(trial.variant for task in state.plan.tasks for trial in task.trials)
    algorithms = [f"  {variant}: {counted(count, 'trial')}" for variant, count in counts.items()]
    readings = [f"  {file.describe_reading()}" for file in state.plan.files]
    files = ["Read as:", *_cut(readings, most_lines)] if readings else []
    return [*files, "Graphs:", *_cut(graphs, most_lines), "Algorithms:", *_cut(algorithms, most_lines)]


def _describe_changes(changes: Changes, dry_run: bool) -> list[str]:
    lines = []
    if total := changes.superseded.total():
        lines.append(f"This run {'would supersede' if dry_run else 'supersedes'} {counted(total, 'row')}:")
        lines += [
            f"  {count:,} of {ingredient}: {changes.reasons[ingredient]}."
            for ingredient, count in changes.superseded.most_common()
        ]
        lines.append(
            "Superseded rows stay in the log; gb.load_results(folder, superseded=True) returns them."
        )
    if changes.restored:
        lines.append(f"Current again, since the code is as it was: {counted(changes.restored, 'row')}.")
    lines += [
        f"Kept: {counted(count, 'row')} of {ingredient}, which is unchanged, though built-in code that "
        "it calls has been upgraded. retry=ok measures the grid again."
        for ingredient, count in changes.kept.items()
    ]
    return lines


def _describe_girths(count: int) -> list[str]:
    """The graphs that are visited although they have no trial to run."""
    reason = f"{ORACLE} has changed, or did not find it before"
    return [f"The girth of {counted(count, 'finished graph')} is sought again: {reason}."] if count else []


@contextmanager
def explaining_ctrl_c(folder: Path) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        say("The finished trials are logged. Run the same command again to go on.")
        if (folder / "report.html").exists():
            say(f"The tables, figures and page are from before this run. {to_report(folder)}")
        raise


def to_report(folder: Path) -> str:
    return f"`girthbench report {shlex.quote(str(folder))}` writes new ones."


def describe_disturbed(trials: set[str]) -> list[str]:
    if not (count := len(trials)):
        return []
    return [
        f"Disturbed: {counted(count, 'trial')} had to wait for a processor, and so took too long. To time "
        "only those again, repeat this run with retry=disturbed and one worker, when the machine is quiet."
    ]


def describe_others(entries: list[TrialEntry], folder: str = "The folder") -> list[str]:
    """The folder's trials outside the grid, which its report covers too."""
    if not entries:
        return []
    algorithms = _listing(sorted({str(entry.trial.variant) for entry in entries}))
    graphs = _listing(sorted({spec.describe_setting() for spec in {entry.trial.graph for entry in entries}}))
    sizes = sorted({n for entry in entries if (n := entry.graph.record.get("n", entry.trial.graph.size))})
    seeds = sorted({entry.trial.seed for entry in entries})
    return [
        f"{folder} also holds {counted(len(entries), 'trial')} outside this grid, and reports on them too:",
        f"  {algorithms} on {graphs}; n = {_listing(sizes)}; seed = {_listing(seeds)}",
    ]


def describe_statuses(entries: list[TrialEntry]) -> str:
    text = f"Trials: {tally(Counter(entry.status for entry in entries)) or 'none'}."
    phases = Counter(entry.record.get("failed_phase") for entry in entries if entry.status == "timeout")
    for phase, cause in UNTIMED_PHASES.items():
        if phases[phase]:
            text += (
                f" In {phases[phase]:,} of the timeouts it was {cause} that took too long, not the search."
            )
    if unrated := sum(entry.status == "ok" and "ratio" not in entry.record for entry in entries):
        text += (
            f" The exact girth was not found within the limits, so {counted(unrated, 'trial')} got no ratio."
        )
    return text


def describe_faults(state: RunState, trials: list[TrialEntry]) -> list[str]:
    """One paragraph for each plugin and way of failing, with its smallest case."""
    groups: dict[tuple[str, str], list[TrialEntry]] = defaultdict(list)
    for entry in trials:
        if entry.status in FAULTS:
            is_graphs = entry.record.get("failed_phase") == "family"
            culprit = f"on {entry.trial.graph.family}" if is_graphs else f"of {entry.trial.variant.algorithm}"
            groups[entry.status, culprit].append(entry)
    folder = shlex.quote(state.plan.config.out)
    paragraphs = [
        f"{status.upper()} in {len(entries):,} of the trials {culprit}, first {entries[0]}:\n"
        f"  {entries[0].record['message']}\n"
        f"  girthbench replay {folder} {entries[0].record['trial']}"
        for (status, culprit), entries in groups.items()
    ]
    if any("traceback" in entries[0].record for entries in groups.values()):
        paragraphs.append(
            "A replay shows the whole traceback; with --debug, pdb stops at a Python exception."
        )
    return paragraphs + [f"ERROR: {fault}" for fault in state.oracle_faults()[:_MOST_LISTED]]


def tally(statuses: Counter[str]) -> str:
    return ", ".join(f"{count:,} {status}" for status, count in statuses.items())


def _describe_sizes(tasks: list[GraphTask]) -> str:
    sizes = _listing(sorted({task.graph.n for task in tasks}))
    seeds = _listing(sorted({trial.seed for task in tasks for trial in task.trials}))
    largest = max((task.graph for task in tasks), key=lambda graph: graph.m)
    needed = -(-estimated_bytes(largest.n, largest.m) // 10**6)
    count = counted(len(tasks), "graph")
    return f"{count}, n = {sizes}; seed = {seeds}; up to {largest.m:,} edges, {needed:,} MB"


def _listing(values: Sequence[object]) -> str:
    shown = values if len(values) <= _MOST_LISTED else [*values[:3], "...", values[-1]]
    return ", ".join(map(str, shown))


def _cut(lines: list[str], most: int | None) -> list[str]:
    if most is None or len(lines) <= most + 1:
        return lines
    return [*lines[:most], f"  and {len(lines) - most:,} more, which dry_run=true lists"]
