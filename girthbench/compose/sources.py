"""Where Hydra finds configs. Each class is one kind of entry in its search path."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from hydra.core.object_type import ObjectType
from hydra.plugins.config_source import ConfigResult
from omegaconf import OmegaConf

from girthbench.compose.experiment_file import anchor_defaults, read_experiment, read_yaml
from girthbench.compose.internals import FileConfigSource
from girthbench.experiment.config import conf_folder

_GROUP = "experiment/"
_BASE = "girthbench_defaults"


class FolderSource(FileConfigSource):
    """A folder of configs, whose experiments set top-level keys without needing a `@package` header."""

    @staticmethod
    def scheme() -> str:
        return "folder"

    def is_config(self, config_path: str) -> bool:
        # experiment=quick.yaml means the user's file, not the built-in experiment.
        is_path = config_path.startswith(_GROUP) and (config_path.endswith(".yaml") or ".." in config_path)
        return not is_path and super().is_config(config_path)

    def list(self, config_path: str, results_filter: ObjectType | None) -> "list[str]":
        return FileConfigSource(self.provider, self.path).list(config_path, results_filter)

    def load_config(self, config_path: str) -> ConfigResult:
        if not config_path.startswith(_GROUP):
            return super().load_config(config_path)
        return _load_experiment(self, Path(self.path, f"{config_path}.yaml"), Path.cwd())


class ExperimentPathSource(FileConfigSource):
    """Any file as an option of the group `experiment`, by its path from the working folder."""

    @staticmethod
    def scheme() -> str:
        return "experiment-files"

    def is_group(self, config_path: str) -> bool:
        return config_path in ("", "experiment")

    def is_config(self, config_path: str) -> bool:
        return self._find(config_path) is not None

    def list(self, config_path: str, results_filter: ObjectType | None) -> "list[str]":
        return []

    def load_config(self, config_path: str) -> ConfigResult:
        path = self._find(config_path)
        assert path is not None
        return _load_experiment(self, path, Path(self.path))

    def _find(self, config_path: str) -> Path | None:
        if not config_path.startswith(_GROUP):
            return None
        name = config_path.removeprefix(_GROUP)
        # A defaults list gives paths percent-encoded, since `/` and `@` have meanings there.
        paths = [Path(os.path.expanduser(text)) for text in (name, unquote(name))]
        paths.append(paths[0] / "config.yaml")  # of a result folder
        return next((path for path in paths if os.path.isfile(self.path / path)), None)


class PrimarySource(FileConfigSource):
    """The file that `--config-name` names. It starts from our defaults, and `experiment=` overrides it."""

    @staticmethod
    def scheme() -> str:
        return "primary"

    def is_group(self, config_path: str) -> bool:
        return config_path == ""

    def is_config(self, config_path: str) -> bool:
        return config_path in (Path(self.path).stem, _BASE)

    def list(self, config_path: str, results_filter: ObjectType | None) -> "list[str]":
        return []

    def load_config(self, config_path: str) -> ConfigResult:
        if config_path == _BASE:
            settings = read_yaml(conf_folder() / "config.yaml")
            settings["defaults"] = [entry for entry in settings["defaults"] if _key(entry) != "experiment"]
            return _as_result(self, settings)
        settings = read_experiment(Path(self.path), Path.cwd())
        listed = [entry for entry in settings.get("defaults", []) if entry not in ("config", "/config")]
        overrides = [entry for entry in listed if _key(entry).startswith("override ")]
        defaults = [_BASE, *(entry for entry in listed if entry not in overrides)]
        if "_self_" not in defaults:
            defaults.append("_self_")
        if not any(_key(entry).endswith("experiment") for entry in defaults):
            defaults.append({"experiment": None})
        return _as_result(self, settings | {"defaults": defaults + overrides})


def _load_experiment(source: FileConfigSource, path: Path, working_folder: Path) -> ConfigResult:
    settings = read_experiment(path, working_folder)
    settings["defaults"] = anchor_defaults(settings.get("defaults", []), working_folder / path)
    return _as_result(source, settings)


def _as_result(source: FileConfigSource, settings: dict[str, Any]) -> ConfigResult:
    header: dict[str, str | None] = {"package": "_global_"}
    return ConfigResult(source.provider, source.full_path(), OmegaConf.create(settings), header)


def _key(default: Any) -> str:
    """The group that an entry of a defaults list chooses in, with its keywords; empty for a plain name."""
    return str(next(iter(default), "")) if isinstance(default, dict) else ""
