"""Say what is wrong with a config in the user's terms, never in OmegaConf's."""

import difflib
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import unquote

from hydra.errors import HydraException, MissingConfigException
from omegaconf import errors

from girthbench.compose.internals import hydra_version
from girthbench.errors import InputError, unknown_name
from girthbench.experiment.config import KEYS, experiment_files
from girthbench.formats.options import FILE_DEFAULTS

_MEANINGS = {
    "m": "The number of edges follows from a family's parameters, as in 'families=[{name:gnm,degree:16}]' "
    "for 8n edges. The key M is the largest weight.",
    "seed": "Did you mean 'seeds'? It is how many, as in seeds=3, or which, as in 'seeds=[42]'.",
}
_SYNONYMS = {"eps": "epsilon", "family": "families", "output": "out", "size": "n", "sizes": "n"}
_CANNOT_RESOLVE = {
    errors.InterpolationKeyError: "it refers to a key that does not exist",
    errors.InterpolationToMissingValueError: "it refers to a key that has no value yet",
    errors.UnsupportedInterpolationType: "its resolver is unknown; Hydra's include hydra, now and oc.env",
    errors.GrammarParseError: "an interpolation looks like ${key}; write \\${ for the text itself",
    errors.MissingMandatoryValue: "it needs a value",
}


def require_known_key(key: object, *also: str) -> None:
    if key not in (*KEYS, *also):
        raise InputError(f"unknown key {key!r}. {_hint(str(key))}")


def describe_unresolved(key: str, raw: object, error: errors.OmegaConfBaseException) -> str:
    without_default = re.findall(r"\$\{oc\.env:\s*(\w+)\s*\}", str(raw))
    if unset := [name for name in without_default if name not in os.environ]:
        reason = f"the environment variable {unset[0]} is not set"
    else:
        reason = _CANNOT_RESOLVE.get(type(error), "an interpolation in it has no value, or refers to itself")
    return f"cannot work out {key}={raw}: {reason}."


@contextmanager
def using_hydra() -> Iterator[None]:
    """Surrounds every use of Hydra, and turns its errors into ours."""
    try:
        with hydra_version():
            yield
    except (HydraException, errors.OmegaConfBaseException) as error:
        raise InputError(_describe(error)) from None
    except RecursionError:
        raise InputError("the config includes itself: look at its `defaults` lists.") from None


def _hint(key: str) -> str:
    if key in _MEANINGS:
        return _MEANINGS[key]
    if key not in _SYNONYMS and (hint := _parameter_hint(key)):
        return hint
    names = [*KEYS, "experiment"]
    meant = _SYNONYMS.get(key, key.lower())
    longer = [name for name in names if len(meant) > 2 and name.startswith(meant)]
    if nearest := longer or difflib.get_close_matches(meant, names, n=1, cutoff=0.7):
        return f"Did you mean {nearest[0]!r}?"
    return (
        f"The keys are {', '.join(names)}. A plugin's parameter goes in its entry, as in "
        "'algorithms=[{name:kadria,k:3}]'."
    )


def _parameter_hint(key: str) -> str:
    from girthbench.discovery import algorithms, families

    if key in FILE_DEFAULTS:
        hint = f"A file's {key} goes in its entry: 'files=[{{path:FILE,{key}:VALUE}}]'."
        return f"Did you mean 'weights'? {hint}" if key == "weight" else hint
    for kind, plugins in (("algorithms", algorithms()), ("families", families())):
        if owners := [name for name, plugin in plugins.items() if key in plugin.parameters]:
            return (
                f"It is a parameter of {', '.join(owners)}, and goes in the entry: "
                f"'{kind}=[{{name:{owners[0]},{key}:VALUE}}]'."
            )
    return ""


def _describe(error: BaseException) -> str:
    """Hydra's own sentences are written for users, so their first lines are kept."""
    if isinstance(error, MissingConfigException) and (missing := error.missing_cfg_file):
        return _describe_missing(missing, error)
    cause = error
    while not isinstance(cause, errors.OmegaConfBaseException) and (cause.__cause__ or cause.__context__):
        cause = cause.__cause__ or cause.__context__ or cause
    first_line = str(error).strip().partition("\n")[0]
    if isinstance(cause, InputError):
        return str(cause)
    if not isinstance(cause, errors.OmegaConfBaseException):
        return first_line if cause is error else f"{first_line} {cause}".strip()
    key = cause.full_key or cause.key or "one of the keys"
    if isinstance(cause, errors.ConfigKeyError | errors.ConfigAttributeError):
        if str(key).startswith("hydra.launcher.") and cause.object_type_str == "BasicLauncherConf":
            return (
                f"{key} needs a launcher: give -m hydra/launcher=slurm, or in the experiment file "
                "`defaults: [override /hydra/launcher: slurm]`."
            )
        return f"{key} is not one of Hydra's settings; `--cfg hydra` shows them."
    if isinstance(cause, errors.ConfigIndexError):
        return f"there is no {key}; entries count from 0, and `--cfg job` shows them."
    if type(cause) in _CANNOT_RESOLVE:
        return f"cannot work out {key}: {_CANNOT_RESOLVE[type(cause)]}."
    return f"{key} cannot take this value; `--cfg all` shows what each key holds."


def _describe_missing(config_path: str, error: MissingConfigException) -> str:
    group, _, name = unquote(config_path).partition("/")
    if group != "experiment":
        group, _, name = config_path.rpartition("/")
        if name in ("submitit_slurm", "submitit_local"):
            return "this launcher needs the extra `slurm`: pip install hydra-submitit-launcher"
        if not error.options:
            return f"there is no config {config_path!r}; --config-dir adds a folder to look in."
        return str(unknown_name(group or "config", name, error.options))
    if Path(f"{name}.yaml").is_file():
        return f"unknown experiment {name!r}. For the file, write experiment={name}.yaml."
    if "/" in name or Path(name).suffix:
        return f"the experiment file {name!r} does not exist."
    return str(unknown_name("experiment", name, error.options or experiment_files()))
