"""Do what the command line asks of Hydra: show the config, start one run, or start a sweep of jobs."""

from argparse import Namespace
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from hydra._internal.hydra import Hydra
from hydra.core.override_parser.types import Override
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from girthbench.cli.hydra.jobs import check_job, run_job, unpack_outcomes, using_folders
from girthbench.cli.hydra.overrides import for_one_run, parse_words
from girthbench.cli.hydra.sweep import sweep
from girthbench.errors import InputError
from girthbench.experiment.compose.grammar import quote
from girthbench.experiment.compose.loader import Loader, hydra_version
from girthbench.experiment.compose.mistakes import explaining_hydra
from girthbench.experiment.compose.precedence import IN_OUT
from girthbench.experiment.compose.values import raw_value, resolving, to_config
from girthbench.experiment.config import Config
from girthbench.experiment.planning.downloads import download_files
from girthbench.runner import Outcome, conclude, run
from girthbench.runner.status import say

_ONLY_FOR_SWEEPS = ("hydra/launcher", "hydra/sweeper", "hydra.sweeper.params")


def launch(options: Namespace, command: str) -> int:
    """Returns the exit status. `command` is logged, to say how the results were made."""
    with hydra_version(), explaining_hydra():
        loader = _make_loader(options)
        hydra = Hydra("girthbench", loader)
        typed = parse_words(options.words, options.plugin, loader)
        lines = [str(override.input_line) for override in typed.values()]
        may_sweep = options.multirun or any(override.is_sweep_override() for override in typed.values())
        composed = loader.compose(loader.config_name, lines, RunMode.MULTIRUN if may_sweep else RunMode.RUN)
        is_sweep = options.multirun or composed.hydra.mode == RunMode.MULTIRUN
        if options.cfg or options.info:
            _show(hydra, loader, options, typed, is_sweep)
            return 0
        if is_sweep:
            outcomes = sweep(hydra, loader, typed, command)
        else:
            _refuse_sweep_settings(composed, typed)
            outcomes = [_run_once(hydra, loader, [for_one_run(each) for each in typed.values()], command)]
    return conclude(outcomes, _print_summary)


def _print_summary(folder: Path) -> None:
    from girthbench.cli.output.summary import print_summary  # slow to import, and not needed without a report

    print_summary(folder)


def config_from_words(words: Sequence[str]) -> Config:
    """The config that `girthbench run` would use for these overrides."""
    with hydra_version(), explaining_hydra():
        loader = Loader()
        lines = [for_one_run(override) for override in parse_words(words, [], loader).values()]
        return to_config(loader.load_configuration(loader.config_name, lines, RunMode.RUN))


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


def _show(
    hydra: Hydra, loader: Loader, options: Namespace, typed: dict[str, Override], is_sweep: bool
) -> None:
    if is_sweep and (swept := [each.input_line for each in typed.values() if each.is_sweep_override()]):
        raise InputError(f"--cfg and --info show one job, and {swept[0]} is many; dry_run=true shows each.")
    lines = [for_one_run(override) for override in typed.values()]
    if options.info:
        hydra.show_info(options.info, loader.config_name, lines)
        return
    composed = loader.load_configuration(loader.config_name, lines, RunMode.RUN)
    if options.resolve:
        # Hydra's show_cfg resolves too late: by then it has cut away the keys that the launcher refers to.
        check_job(loader, composed)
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


def _run_once(hydra: Hydra, loader: Loader, lines: list[str], command: str) -> Outcome:
    composed = loader.load_configuration(loader.config_name, lines, RunMode.RUN)
    config = check_job(loader, composed)
    if config.dry_run:
        return run(config, command)
    download_files(config)
    if (
        config.out.startswith("~") and raw_value(composed.hydra.run, "dir") == IN_OUT
    ):  # Hydra would make a folder `~`
        lines = [*lines, f"hydra.run.dir={quote(str(Path(config.out).expanduser()))}"]
    has_logging = bool(composed.hydra.job_logging.root)
    with using_folders([config], composed.hydra):
        job = hydra.run(loader.config_name, partial(run_job, command), lines, has_logging)
    return unpack_outcomes([job])[0]
