"""The code that a run measures: its fingerprints, its way to the workers, and what an edit does to a folder.

`RunCode` is the way in.
"""

import sys
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path

from girthbench.discovery import find_plugin
from girthbench.experiment.code.changes import Changes, adopt_code
from girthbench.experiment.code.copies import CodeCopy
from girthbench.experiment.code.fingerprint import Fingerprint
from girthbench.experiment.code.packing import WorkerCode, needs_packing, pack_plugins
from girthbench.experiment.code.upgrades import carry_over
from girthbench.experiment.measure import ORACLE
from girthbench.isolation.protocol import Limits
from girthbench.plugins import is_built_in
from girthbench.store.declared import defaults_text
from girthbench.store.ids import Ingredient
from girthbench.store.index import FolderIndex
from girthbench.store.jsonl import Record


class RunCode:
    """The plugins and input files of one run. Each fingerprint is computed once, when it is first needed."""

    def __init__(
        self, plugins: Iterable[Ingredient], plugin_files: list[Path], inputs: Mapping[Ingredient, str]
    ) -> None:
        """`plugin_files` have been loaded, and `inputs` has the fingerprints of the input files."""
        self._plugins, self._plugin_files, self._inputs = sorted(plugins), plugin_files, inputs

    @cached_property
    def fingerprints(self) -> dict[Ingredient, Fingerprint]:
        return {ingredient: Fingerprint(find_plugin(*ingredient)) for ingredient in self._plugins}

    @cached_property
    def oracle(self) -> str:
        """The fingerprint of the algorithm that gives the girth."""
        oracle = Ingredient("algorithm", ORACLE)
        return str(self.fingerprints.get(oracle) or Fingerprint(find_plugin(*oracle)))

    @cached_property
    def for_workers(self) -> WorkerCode:
        return pack_plugins(self._plugin_files, self.fingerprints.values())

    @cached_property
    def copy(self) -> CodeCopy:
        return CodeCopy(self.for_workers, self.fingerprints.values())

    def libraries(self) -> set[str]:
        """The top-level modules that the user's plugins may use: those named, and all loaded ones."""
        users = [found for found in self.fingerprints.values() if not is_built_in(found.plugin)]
        named = {name.partition(".")[0] for found in users for name in found.imports}
        return named | sys.modules.keys() if users else set()

    def adopt(self, index: FolderIndex, limits: Limits) -> Changes:
        """Make this the index's current code, and say what that does to its rows. Nothing is written.

        After an upgrade, a worker builds some logged graphs again under `limits`, and compares them.
        """
        carried = carry_over(index, self.fingerprints, self.for_workers, limits)
        return adopt_code(index, self._hashes(), self.fingerprints, carried)

    def header(self, changes: Changes) -> Record:
        """Its part of the log's first line."""
        return {
            "code": {str(ingredient): value for ingredient, value in self._hashes().items()},
            "declared": {str(one): self._declaration(one, changes) for one in self.fingerprints},
            "copy": self.copy.record(),
        }

    def _hashes(self) -> dict[Ingredient, str]:
        return {ingredient: str(found) for ingredient, found in self.fingerprints.items()} | {**self._inputs}

    def _declaration(self, ingredient: Ingredient, changes: Changes) -> Record:
        found = self.fingerprints[ingredient]
        declared = {
            "label": found.plugin.label or found.plugin.name,
            "summary": found.plugin.summary,
            "defaults": defaults_text(found.plugin.parameters),
            "own": found.own,
            "parts": found.parts,
            "in_place": needs_packing(found.plugin),
            "continues": [changes.continued[ingredient]] if ingredient in changes.continued else None,
        }
        return {key: value for key, value in declared.items() if value}
