"""Account for a folder's superseded rows: how many there are, of what, and why."""

from collections import Counter
from typing import NamedTuple

from girthbench.store.ids import Ingredient
from girthbench.store.index import FolderIndex, LoggedRun, TrialEntry

_MOST_LISTED = 10
_MOST_PARTS = 4


class Superseded(NamedTuple):
    """The rows that one cause keeps out of the tables and figures."""

    rows: int
    what: str
    why: str


def find_superseded(index: FolderIndex) -> list[Superseded]:
    """Each row of `load_results(folder, superseded=True)` is counted once. The largest group comes first."""
    latest = {ingredient: run for run in index.runs_in_order() for ingredient in run.code}
    causes = Counter(_cause(entry, index, latest) for entry in index.superseded_trials())
    return [Superseded(rows, *cause) for cause, rows in causes.most_common()]


def describe_superseded(index: FolderIndex) -> list[str]:
    """The lines for a terminal."""
    if not (groups := find_superseded(index)):
        return []
    total = sum(group.rows for group in groups)
    lines = [
        f"The folder holds {total:,} superseded {'row' if total == 1 else 'rows'}, in no table or figure:"
    ]
    lines += [f"  {rows:,} of {what}: {why}." for rows, what, why in groups[:_MOST_LISTED]]
    if others := sum(group.rows for group in groups[_MOST_LISTED:]):
        lines.append(f"  {others:,} for other causes.")
    return [*lines, f"gb.load_results({str(index.folder)!r}, superseded=True) returns them."]


def changed_parts(earlier: dict[str, str], later: dict[str, str]) -> str:
    """The files, functions and globals in which two fingerprints of a plugin differ."""
    parts = [name for name in later | earlier if later.get(name) != earlier.get(name)]
    return ", ".join(parts if len(parts) <= _MOST_PARTS else [*parts[:_MOST_PARTS], "..."]) or "its code"


def _cause(entry: TrialEntry, index: FolderIndex, latest: dict[Ingredient, LoggedRun]) -> tuple[str, str]:
    outdated = index.outdated_ingredients(entry)
    if not outdated:
        why = "their graph or its girth came out differently in a later run"
        return str(entry.trial.graph.ingredient), why
    ingredient, run = outdated[0], entry.run
    current = latest.get(ingredient, run)
    earlier, later = (each.declared.get(ingredient, {}).get("parts") for each in (run, current))
    if earlier and later:
        changed = changed_parts(earlier, later)
    else:
        changed = "its code" if ingredient.is_plugin else "its content"
    (number, name), (current_number, current_name) = run.order, current.order
    if number == current_number and run is not current:
        # Neither run saw the other, as when logs are merged.
        why = f"{changed} differs between {name} and {current_name}, and the log whose name sorts last counts"
    else:
        why = f"{changed} changed between run {number} and run {current_number}"
    return str(ingredient), why
