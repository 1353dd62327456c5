"""Do what the command line asks of Hydra: show the config, start one run, or start a sweep of jobs."""

from argparse import Namespace
from functools import partial
from pathlib import Path

from hydra.core.override_parser.types import Override
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from girthbench import runner
from girthbench.compose.internals import Hydra, resolving, run_composed
from girthbench.compose.jobs import check_job, run_job, unpack_outcomes, using_folders
from girthbench.compose.loader import Loader
from girthbench.compose.mistakes import using_hydra
from girthbench.compose.overrides import for_one_run, parse_words
from girthbench.compose.precedence import IN_OUT, settle
from girthbench.compose.sweep import sweep
from girthbench.compose.values import raw_value
from girthbench.errors import InputError
from girthbench.runner import Outcome
from girthbench.runner.status import say

_ONLY_FOR_SWEEPS = ("hydra/launcher", "hydra/sweeper", "hydra.sweeper.params")


def launch(options: Namespace, command: str) -> list[Outcome]:
    """The outcome of each run. `command` is logged, to say how the results were made."""
    with using_hydra():
        loader = _make_loader(options)
        typed = parse_words(options.words, options.plugin, loader)
        lines = [str(override.input_line) for override in typed.values()]
        # Only the config can tell whether `n=1,2` is two jobs or a list.
        may_sweep = options.multirun or any(override.is_sweep_override() for override in typed.values())
        composed = loader.compose(lines, RunMode.MULTIRUN if may_sweep else RunMode.RUN)
        is_sweep = options.multirun or composed.hydra.mode == RunMode.MULTIRUN
        if options.cfg or options.info:
            _show(loader, options, typed, is_sweep)
            return []
        if is_sweep:
            return sweep(loader, typed, command)
        _refuse_sweep_settings(composed, typed)
        if may_sweep:
            composed = loader.compose([for_one_run(override) for override in typed.values()], RunMode.RUN)
        return _run_once(loader, settle(composed, set(typed)), command)


def _make_loader(options: Namespace) -> Loader:
    folders = [Path(name).expanduser() for name in (options.config_path, options.config_dir) if name]
    for folder in folders:
        if not folder.is_dir():
            raise InputError(f"the config folder {str(folder)!r} does not exist.")
    name = options.config_name or (options.config_path and "config")
    if not name:
        return Loader(folders)
    near = [folder / f"{name}{suffix}" for folder in folders or [Path()] for suffix in ("", ".yaml", ".yml")]
    if primary := next((path for path in near if path.is_file()), None):
        return Loader(folders or [primary.parent], primary)
    if name in ("config", "config.yaml") and not options.config_path:
        return Loader(folders)
    raise InputError(
        f"there is no config {name!r} in {' or '.join(map(str, folders)) or 'the working folder'}. "
        "Name its folder with --config-dir; a built-in experiment is chosen with experiment=NAME."
    )


def _show(loader: Loader, options: Namespace, typed: dict[str, Override], is_sweep: bool) -> None:
    if is_sweep and (swept := [each.input_line for each in typed.values() if each.is_sweep_override()]):
        raise InputError(f"--cfg and --info show one job, and {swept[0]} is many; dry_run=true shows each.")
    lines = [for_one_run(override) for override in typed.values()]
    hydra = Hydra("girthbench", loader)
    if options.info:
        hydra.show_info(options.info, loader.config_name, lines)
        return
    composed = loader.load(lines)
    if options.resolve:
        # Hydra's show_cfg resolves too late: by then it has cut away the keys that the launcher refers to.
        check_job(composed)
        with resolving(composed):
            OmegaConf.resolve(composed)
    shown = hydra.get_sanitized_cfg(composed, options.cfg)
    if options.package not in (None, "_global_"):
        parent, _, name = options.package.rpartition(".")
        node = OmegaConf.select(shown, parent)
        if not isinstance(node, DictConfig) or name not in list(node):
            raise InputError(f"--cfg {options.cfg} has no key {options.package!r}.")
        shown = raw_value(node, name)
        if not isinstance(shown, dict | list):
            print(shown)
            return
        print(f"# @package {options.package}")
    print(OmegaConf.to_yaml(shown), end="")


def _refuse_sweep_settings(composed: DictConfig, typed: dict[str, Override]) -> None:
    for key, override in typed.items():
        if key.startswith(_ONLY_FOR_SWEEPS) and override.value() != "basic":
            raise InputError(f"{override.input_line} takes effect only with -m.")
    if composed.hydra.runtime.choices["hydra/launcher"] != "basic" or composed.hydra.sweeper.get("params"):
        say("note: the experiment's launcher and sweep take effect only with -m, or `hydra.mode: MULTIRUN`.")


def _run_once(loader: Loader, composed: DictConfig, command: str) -> list[Outcome]:
    config = check_job(composed)
    if config.dry_run:
        return [runner.run(config, command)]
    if config.out.startswith("~") and raw_value(composed.hydra.run, "dir") == IN_OUT:
        # Hydra would make a folder `~`.
        composed.hydra.run.dir = str(Path(config.out).expanduser()).replace("${", "\\${")
    with using_folders([config], composed.hydra):
        return unpack_outcomes(
            [run_composed(loader, loader.config_name, composed, partial(run_job, command))]
        )
