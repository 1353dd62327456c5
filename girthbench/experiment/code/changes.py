"""What a run's code means for the rows in its folder: which are superseded and why, and which are kept."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from girthbench.experiment.code.fingerprint import Fingerprint
from girthbench.experiment.code.upgrades import CarryOver, has_same_own_code
from girthbench.experiment.environment import is_other_release
from girthbench.plugins import is_built_in
from girthbench.store.ids import Ingredient
from girthbench.store.index import FolderIndex
from girthbench.store.superseded import changed_parts


@dataclass(frozen=True)
class Changes:
    """Counts of rows, by the ingredient that they are put down to."""

    superseded: Counter[Ingredient]
    reasons: dict[Ingredient, str]
    restored: int  # superseded rows that return, because an edit was undone
    kept: Counter[Ingredient]  # of users' algorithms that call upgraded code
    continued: dict[Ingredient, str]  # the earlier fingerprints whose rows stay current
    must_be_logged: bool  # whether the log lacks a fingerprint or a label, even if no trial is due


def adopt_code(
    index: FolderIndex,
    code: Mapping[Ingredient, str],
    fingerprints: Mapping[Ingredient, Fingerprint],
    carried: CarryOver,
) -> Changes:
    """Make `code` the index's current code. The folder itself changes only when a run logs it."""
    logged = dict(index.code)
    is_new = not code.items() <= logged.items()
    must_be_logged = is_new or bool(carried.earlier) or _has_new_label(index, fingerprints)
    is_changed = any(logged.get(ingredient, now) != now for ingredient, now in code.items())
    before = list(index.trials()) if is_changed else []
    index.adopt(code, carried.earlier)
    after = set(index.trials()) if is_changed else set()
    outdated = (index.outdated_ingredients(entry) for entry in before if entry not in after)
    superseded = Counter(ingredients[0] for ingredients in outdated if ingredients)
    reasons = {one: _reason(index, one, logged[one], fingerprints.get(one), carried) for one in superseded}
    callers = {one for one in carried.earlier if fingerprints[one].uses_built_ins}
    algorithms = (entry.trial.variant.ingredient for entry in after)
    kept = Counter(algorithm for algorithm in algorithms if algorithm in callers)
    return Changes(superseded, reasons, len(after.difference(before)), kept, carried.earlier, must_be_logged)


def _has_new_label(index: FolderIndex, fingerprints: Mapping[Ingredient, Fingerprint]) -> bool:
    labels = {one: said.get("label") for run in index.runs_in_order() for one, said in run.declared.items()}
    return any(labels.get(one) != (now.plugin.label or one.name) for one, now in fingerprints.items())


def _reason(
    index: FolderIndex, ingredient: Ingredient, logged: str, now: Fingerprint | None, carried: CarryOver
) -> str:
    if now is None:
        return "its content has changed"
    if ingredient in carried.other_graphs:
        return "it gives other graphs since girthbench was upgraded"
    run = next(run for run in reversed(index.runs_in_order()) if run.code.get(ingredient) == logged)
    if has_same_own_code(run, ingredient, now):
        what = "its code" if is_built_in(now.plugin) else "built-in code that it calls"
        if is_other_release(run.header["environment"]):
            return f"{what} has changed with girthbench"
        return f"{what} has been edited"
    if "own" not in run.declared[ingredient]:
        return "it has been edited, and the earlier girthbench that logged it counted comments too"
    return f"{changed_parts(run.declared[ingredient].get('parts', {}), now.parts)} changed"
