"""One of Hydra's jobs: checking its config beforehand, readying its folder, and the function that it runs."""

import glob
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from hydra.core.hydra_config import HydraConfig
from hydra.core.utils import JobReturn
from hydra.types import RunMode
from omegaconf import DictConfig, open_dict

from girthbench import runner
from girthbench.compose.internals import resolving
from girthbench.compose.slurm import exit_on_sigterm
from girthbench.compose.values import to_config
from girthbench.errors import InputError, PluginError
from girthbench.experiment.config import Config, as_list
from girthbench.runner import Outcome
from girthbench.store.jsonl import Writer, is_result_folder, require_ours


def check_job(composed: DictConfig, number: int | None = None) -> Config:
    """The config that a job will see, given its number in a sweep. Nothing is written."""
    hydra = composed.hydra
    with resolving(composed), open_dict(hydra):
        if number is not None:
            hydra.job.num = hydra.job.id = number
        if "runtime.output_dir" in str(composed):
            parts = [hydra.run.dir] if number is None else [hydra.sweep.dir, hydra.sweep.subdir]
            hydra.runtime.output_dir = os.path.abspath(os.path.join(*map(str, parts)))
        return to_config(composed)


@contextmanager
def using_folders(configs: list[Config], hydra: DictConfig, is_sweep: bool = False) -> Iterator[None]:
    """Mark the result folders as ours before Hydra writes into one, and leave none behind empty."""
    folders = list(dict.fromkeys(Path(config.out).expanduser().absolute() for config in configs))
    for folder in folders:
        require_ours(folder)
    new = [path for folder in folders for path in (folder, *folder.parents) if not path.exists()]
    if is_sweep or hydra.output_subdir or hydra.job_logging.root or hydra.callbacks:
        for folder in folders:
            if not is_result_folder(folder):
                Writer(folder, 0).close()
    try:
        yield
    finally:
        for path in new:
            with suppress(OSError):
                path.rmdir()


def run_job(command: str, composed: DictConfig) -> Outcome | Exception:
    """Hydra calls this, perhaps on another machine. The report is left to whoever launched the job."""
    config, hydra = to_config(composed), HydraConfig.get()
    if hydra.job.chdir:
        config = _anchor_paths(config, Path(hydra.runtime.cwd))
    try:
        with exit_on_sigterm():
            return runner.run(config, command, is_in_sweep=hydra.mode == RunMode.MULTIRUN)
    except (InputError, PluginError, OSError) as error:
        return error  # if it were raised, Hydra would add a line of its own


def unpack_outcomes(jobs: Iterable[JobReturn]) -> list[Outcome]:
    results = [job.return_value for job in jobs]
    for result in results:
        if isinstance(result, Exception):
            raise result
    return results


def _anchor_paths(config: Config, start: Path) -> Config:
    """Paths mean what they meant where the command was typed, though Hydra has changed the working folder."""

    def anchor(entry: Any) -> Any:
        if isinstance(entry, dict):
            return entry | {"path": anchor(entry["path"])} if "path" in entry else entry
        path = Path(str(entry)).expanduser()
        return str(start / path if (start / path).exists() else Path(glob.escape(str(start))) / path)

    return replace(
        config,
        out=str(start / Path(config.out).expanduser()),
        files=[anchor(entry) for entry in as_list(config.files)],
        plugins=[str(start / path) for path in config.plugin_paths()],
    )
