"""What plugins declared, as columns: their labels, and their parameters with the defaults filled in."""

import inspect
import json
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from girthbench.store.ids import Ingredient, parameters_in
from girthbench.store.index import FolderIndex, LoggedRun, TrialEntry

PARAMETER_PREFIX = "param_"

# A run, a plugin in it, and the parameters that were given, as the log has them.
_Setting = tuple[LoggedRun, Ingredient, str]


def defaults_text(parameters: Mapping[str, Any]) -> str:
    """A plugin's defaults as JSON. One that JSON cannot hold, such as a function, is given by its name."""
    defaults = {name: value for name, value in parameters.items() if value is not inspect.Parameter.empty}
    return json.dumps({name: _plain(value) for name, value in defaults.items()}, ensure_ascii=False)


class Declarations:
    """The labels and defaults in a folder's log, so that reading it needs no plugin."""

    def __init__(self, index: FolderIndex) -> None:
        self._labels: dict[Ingredient, str] = {}
        self._defaults: dict[tuple[Ingredient, str], str] = {}
        for run in index.runs_in_order():
            for ingredient, declared in run.declared.items():
                if "label" in declared:
                    self._labels[ingredient] = declared["label"]
                for fingerprint in declared.get("continues", ()):
                    self._defaults.setdefault((ingredient, fingerprint), declared["defaults"])

    def columns(self, entries: Sequence[TrialEntry]) -> list[dict[str, Any]]:
        """For each entry its labels and parameters. All have the same keys."""
        settings = [_settings_of(entry) for entry in entries]
        of_algorithms = {setting: self._values(*setting) for setting in {pair[0] for pair in settings}}
        of_families = {setting: self._values(*setting) for setting in {pair[1] for pair in settings}}
        algorithm_columns = _column_names(of_algorithms, {})
        family_columns = _column_names(of_families, algorithm_columns)

        @cache
        def columns_of(algorithm: _Setting, family: _Setting) -> dict[str, Any]:
            return {
                "algorithm_label": self._labels.get(algorithm[1], algorithm[1].name),
                "family_label": self._labels.get(family[1], family[1].name),
                **{column: of_algorithms[algorithm].get(name) for column, name in algorithm_columns.items()},
                **{column: of_families[family].get(name) for column, name in family_columns.items()},
            }

        return [columns_of(*pair) for pair in settings]

    def _values(self, run: LoggedRun, ingredient: Ingredient, given: str) -> dict[str, Any]:
        # Where a run logged no defaults, a later run that continued its rows may have.
        continued = self._defaults.get((ingredient, run.code.get(ingredient, "")), "")
        defaults = parameters_in(run.declared.get(ingredient, {}).get("defaults", continued))
        return {name: _cell(value) for name, value in (defaults | parameters_in(given)).items()}


def _settings_of(entry: TrialEntry) -> tuple[_Setting, _Setting]:
    spec, variant = entry.trial.graph, entry.trial.variant
    # In place of parameters, a file has the options that it is read with.
    family = entry.run, spec.ingredient, "" if spec.is_file else spec.family_params
    return (entry.run, variant.ingredient, variant.params), family


def _column_names(values: Mapping[_Setting, dict[str, Any]], taken: dict[str, str]) -> dict[str, str]:
    """Each column with its parameter. A family's gives way to an algorithm's of the same name."""
    columns: dict[str, str] = {}
    for name in sorted({name for parameters in values.values() for name in parameters}):
        stem = name
        while PARAMETER_PREFIX + stem in taken | columns:
            stem = f"family_{stem}"
        columns[PARAMETER_PREFIX + stem] = name
    return columns


def _cell(value: Any) -> Any:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, bool | list | dict) else value


def _plain(value: Any) -> Any:
    try:
        return json.loads(json.dumps(value, default=lambda array: array.tolist()))
    except (AttributeError, TypeError, ValueError):
        return str(getattr(value, "__name__", None) or getattr(value, "name", type(value).__name__))
