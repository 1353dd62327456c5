"""All that we use of Hydra's private modules and global state, which a new version may move."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from hydra import version
from hydra._internal.callbacks import Callbacks
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.core_plugins.basic_sweeper import BasicSweeper
from hydra._internal.core_plugins.file_config_source import FileConfigSource
from hydra._internal.hydra import Hydra
from hydra._internal.sources_registry import SourcesRegistry
from hydra._internal.utils import create_config_search_path
from hydra.core import utils
from hydra.core.hydra_config import HydraConfig
from hydra.types import HydraContext, RunMode
from omegaconf import DictConfig

__all__ = [
    "BasicSweeper",
    "ConfigLoaderImpl",
    "FileConfigSource",
    "Hydra",
    "SourcesRegistry",
    "create_config_search_path",
]


def run_composed(
    loader: ConfigLoaderImpl, config_name: str, composed: DictConfig, job: Callable[[DictConfig], Any]
) -> utils.JobReturn:
    """Run one job in its folder, with its logging and callbacks. `Hydra.run` would compose it again."""
    composed.hydra.mode = RunMode.RUN
    has_logging = bool(composed.hydra.job_logging.root)
    if has_logging:
        utils.configure_log(composed.hydra.hydra_logging, composed.hydra.verbose)
    callbacks = Callbacks(composed)
    callbacks.on_run_start(config=composed, config_name=config_name)
    returned = utils.run_job(
        job, composed, "hydra.run.dir", None, HydraContext(loader, callbacks), has_logging
    )
    callbacks.on_run_end(config=composed, config_name=config_name, job_return=returned)
    return returned


@contextmanager
def hydra_version() -> Iterator[None]:
    """Hydra 1.3's behaviour, whatever an application around us has asked for."""
    holder = version.VersionBase.instance()
    before = holder.version_base
    version.setbase("1.3")
    try:
        yield
    finally:
        holder.version_base = before


@contextmanager
def resolving(composed: DictConfig) -> Iterator[None]:
    """Let `${hydra:...}` refer to this config's node `hydra`, if it has one."""
    holder = HydraConfig.instance()
    before = holder.cfg
    if "hydra" in composed:
        holder.cfg = composed  # type: ignore[assignment]
    try:
        yield
    finally:
        holder.cfg = before
