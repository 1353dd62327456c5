"""The rules by which the keys that were given outrank an experiment, beyond what Hydra's merging does."""

import warnings
from pathlib import Path

from omegaconf import DictConfig, open_dict

from girthbench.compose.experiment_file import read_yaml
from girthbench.compose.internals import resolving
from girthbench.compose.mistakes import require_known_key
from girthbench.compose.slurm import settle_memory
from girthbench.compose.values import raw_value, resolve_key
from girthbench.discovery import find_family, load_plugins
from girthbench.errors import GraphWarning
from girthbench.experiment.config import KEYS, as_list, conf_folder
from girthbench.experiment.planning.entries import ALGORITHM_AXES, FAMILY_AXES, NEWER_FAMILY_AXES

IN_OUT = "${out}"  # conf/config.yaml's value of hydra.run.dir
UNDER_OUT = "${out}/launcher"  # and of hydra.sweep.dir

_BY_TIME = "${now:%Y-%m-%d}/${now:%H-%M-%S}"  # how Hydra names its folders
_OWN_AXES = {"families": FAMILY_AXES, "algorithms": ALGORITHM_AXES, "files": ("directed",)}


def settle(composed: DictConfig, given: set[str]) -> DictConfig:
    """Apply the rules in place. `given` holds the keys of the command line, or of the call in Python."""
    for key in composed:
        require_known_key(key, "hydra")
    if deleted := set(KEYS) - set(composed.keys()) - {"out"}:
        defaults = read_yaml(conf_folder() / "config.yaml")
        with open_dict(composed):
            composed.update({key: defaults[key] for key in deleted})
    _settle_folder(composed, given)
    settle_memory(composed.hydra.launcher)
    if "files" in given and "families" not in given and raw_value(composed, "files"):
        composed.families = []
    if raw_value(composed, "files") and not raw_value(composed, "families"):
        _warn_of_idle_axes(given - deleted)
    with resolving(composed):
        for key, axes in _OWN_AXES.items():
            if key not in given:
                _drop_own_values(composed, key, given & set(axes))
        if "plugins" in given and "algorithms" not in given:
            entries = as_list(resolve_key(composed, "algorithms"))
            listed = [entry.get("name") if isinstance(entry, dict) else entry for entry in entries]
            composed.algorithms = [*entries, *(name for name in _load(composed) if name not in listed)]
    return composed


def _warn_of_idle_axes(given: set[str]) -> None:
    if idle := [axis for axis in FAMILY_AXES if axis in given and axis not in ("directed", "epsilon")]:
        note = f"a file keeps its own size and weights, so these keys have no effect: {', '.join(idle)}."
        if "weights" in idle:
            note += " The entry {path: FILE, weight: NAME} picks its weights, and `weight: none` drops them."
        warnings.warn(note, GraphWarning, stacklevel=1)


def _settle_folder(composed: DictConfig, given: set[str]) -> None:
    """`out` and `hydra.run.dir` are one folder, unless both are set."""
    run = composed.hydra.run
    has_out = raw_value(composed, "out", "???") != "???"
    outranks = not has_out or ("hydra.run.dir" in given and "out" not in given)
    with open_dict(composed):
        if raw_value(run, "dir") != IN_OUT and outranks and "${out}" not in str(raw_value(run, "dir")):
            composed.out, run.dir = raw_value(run, "dir"), IN_OUT
        elif not has_out:
            chosen = composed.hydra.runtime.choices.get("experiment") or composed.hydra.job.config_name
            name = Path(chosen).stem
            composed.out = f"results/{'run' if chosen == 'config' else name}".replace("${", "\\${")
    if "runtime.output_dir" in str(raw_value(composed, "out")):  # then `out` follows Hydra, not the reverse
        if raw_value(run, "dir") == IN_OUT:
            run.dir = f"outputs/{_BY_TIME}"
        if raw_value(composed.hydra.sweep, "dir") == UNDER_OUT:
            composed.hydra.sweep.dir = f"multirun/{_BY_TIME}"


def _drop_own_values(composed: DictConfig, key: str, axes: set[str]) -> None:
    """An axis that was given replaces the values that the experiment's entries have for it."""
    entries = raw_value(composed, key)
    if not axes or not isinstance(entries, list):
        return
    for entry in (entry for entry in entries if isinstance(entry, dict)):
        for axis in axes & set(entry):
            if key == "families" and axis in NEWER_FAMILY_AXES and "name" in entry:
                _load(composed)
                if axis in find_family(entry["name"]).parameters:  # the family's own, and no axis
                    continue
            del entry[axis]
    composed[key] = entries


def _load(composed: DictConfig) -> list[str]:
    """Load the config's plugin files, and return the names of the algorithms that they bring."""
    return load_plugins([Path(str(path)).expanduser() for path in as_list(resolve_key(composed, "plugins"))])
