"""What a reader must know before trusting the numbers: faults, gaps, and measurements that are not alike."""

from collections.abc import Iterator

from girthbench.analysis import claims
from girthbench.analysis.series import WRONG
from girthbench.analysis.summary import Summary
from girthbench.report.wording import counted, listed
from girthbench.support.text import printable

OUTCOMES = {
    "invalid": "returned something that is not a cycle",
    "violation": "broke the guarantee",
    "error": "failed with an error",
    "timeout": "timed out",
    "memory": "ran out of memory",
}


def census(summary: Summary) -> str:
    trials = summary.trials
    return (
        f"{counted(len(trials), 'trial')} of {counted(len(summary.variants), 'algorithm')} on "
        f"{counted(len(summary.graphs), 'kind of graph', 'kinds of graph')}"
        + "".join(f", {count:,} {status}" for status, count in trials.status.value_counts().items())
        + "."
    )


def alarms(summary: Summary) -> list[str]:
    """One sentence for each way in which a plugin was at fault."""
    return [sentence for status in (*WRONG, "error") for sentence in _outcome(summary, status)]


def gaps(summary: Summary) -> Iterator[str]:
    yield from _outcome(summary, "timeout")
    yield from _outcome(summary, "memory")
    if unknown := summary.ratios.unknown.sum():
        yield f"The girth is unknown in {counted(unknown, 'trial')}, so no ratio is given there."


def unlike(summary: Summary, name: str = "display") -> list[str]:
    """One sentence for each way in which the algorithms were not measured alike."""
    sentences = []
    if len(settings := claims.settings_with_unshared_graphs(summary)):
        first = summary.setting_label(next(settings.itertuples()), name)
        more = f" and in {counted(len(settings) - 1, 'more setting')}" if len(settings) > 1 else ""
        sentences.append(
            f"The algorithms did not all run the same graphs on {first}{more}. They are compared only on "
            "graphs that they share, and § marks what rests on others."
        )
    if variants := claims.own_clocks(summary):
        sentences.append(
            f"The times of {listed(list(summary.variants[name][variants]))} are by the program's own clock, "
            "without its start and its reading of the graph; girthbench took any others."
        )
    if count := summary.trials.disturbed.sum():
        sentences.append(
            f"{counted(count, 'trial')} had to wait for a processor. Such times are too high, so they are "
            "marked (~, or pale) and left out of fits. Work and ratios hold. To time them again, repeat the "
            "run with retry=disturbed and one worker on a quiet machine."
        )
    machines = summary.trials.cpu[summary.trials.cpu != ""].unique()
    if len(machines) > 1:
        sentences.append(
            f"Times come from different processors ({listed(list(machines))}), so trust the work."
        )
    return list(map(printable, sentences))


def _outcome(summary: Summary, status: str) -> Iterator[str]:
    """A failure outside the search is told as that of its own phase."""
    for phase, rows in summary.trials[summary.trials.status == status].groupby("failed_phase"):
        count, what = counted(len(rows), "trial"), OUTCOMES[status]
        first = f"the first is {rows.trial.iloc[0]}" if len(rows) > 1 else rows.trial.iloc[0]
        names = listed(list(summary.variants.display[rows.variant.unique()]))
        if phase == "family":
            graphs = listed(list(summary.graphs.display[rows.graphs.unique()]))
            yield printable(f"Building the graph {what} for {count} on {graphs} ({first}).")
        elif phase in ("prepare", "witness"):
            yield printable(f"The untimed {phase} step of {names} {what} in {count} ({first}).")
        else:
            yield printable(f"{count} of {names} {what} ({first}).")
