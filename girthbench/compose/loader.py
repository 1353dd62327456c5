"""Hydra's config loader, with our sources of configs and our rules of precedence.

Every use of Hydra goes through it, so `--cfg job`, a single run and each job of a sweep see the same config.
"""

import copy
from collections.abc import Collection
from pathlib import Path
from typing import Any

import yaml
from hydra.core.config_search_path import SearchPathQuery
from hydra.core.utils import setup_globals
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf
from omegaconf.errors import OmegaConfBaseException

from girthbench.compose.internals import ConfigLoaderImpl, SourcesRegistry, create_config_search_path
from girthbench.compose.precedence import settle
from girthbench.compose.slurm import job_memory_gb
from girthbench.compose.sources import ExperimentPathSource, FolderSource, PrimarySource
from girthbench.errors import InputError
from girthbench.experiment.config import conf_folder

_MAY_BE_UNSET = ("timeout", "memory_mb", "out")
_MALFORMED = (ValueError, TypeError, AssertionError, yaml.YAMLError)  # how Hydra meets a malformed config


class Loader(ConfigLoaderImpl):
    """The loader for one launch. A launcher may send it to other machines."""

    def __init__(self, folders: Collection[Path] = (), primary: Path | None = None) -> None:
        """`folders` hold further config groups, and `primary` takes the place of conf/config.yaml."""
        for source in (ExperimentPathSource, FolderSource, PrimarySource):
            SourcesRegistry.instance().register(source)
        setup_globals()
        OmegaConf.register_new_resolver("job_memory_gb", job_memory_gb, replace=True)
        search_path = create_config_search_path(f"folder://{conf_folder()}")
        if primary:
            search_path.prepend("command-line", f"primary://{primary.absolute()}")
        paths = [f"folder://{folder.absolute()}" for folder in folders]
        for path in [*paths, f"experiment-files://{Path.cwd()}"]:
            search_path.prepend("command-line", path, anchor=SearchPathQuery(provider="schema"))
        super().__init__(search_path)
        self.config_name = primary.stem if primary else "config"
        self._resolved: dict[str, Any] = {}

    def load(self, overrides: list[str], run_mode: RunMode = RunMode.RUN) -> DictConfig:
        return self.load_configuration(self.config_name, overrides, run_mode)

    def load_configuration(
        self,
        config_name: str | None,
        overrides: list[str],
        run_mode: RunMode,
        from_shell: bool = True,
        validate_sweep_overrides: bool = True,
    ) -> DictConfig:
        """What Hydra calls, always with our `config_name`."""
        composed = self.compose(overrides, run_mode, validate_sweep_overrides)
        return settle(composed, {word.partition("=")[0].lstrip("+~") for word in overrides})

    def compose(self, overrides: list[str], run_mode: RunMode, validate: bool = True) -> DictConfig:
        """The config as Hydra alone composes it, before our rules of precedence."""
        # Hydra refuses to delete a key whose value is null or missing.
        unset = [f"{key}=1" for key in _MAY_BE_UNSET if {f"~{key}", f"~{key}=null"} & set(overrides)]
        try:
            composed = super().load_configuration(
                self.config_name, unset + overrides, run_mode, True, validate
            )
        except (InputError, OmegaConfBaseException):
            raise
        except _MALFORMED as error:
            raise InputError(f"Hydra cannot compose the config: {' '.join(str(error).split())}") from None
        for resolver, values in self._resolved.items():
            OmegaConf.get_cache(composed)[resolver] = dict(values)
        return composed

    def keep_times(self, composed: DictConfig) -> None:
        """Give all later configs the values that `${now:...}` had in this one, so a sweep has one folder."""
        self._resolved = copy.deepcopy(dict(OmegaConf.get_cache(composed)))
