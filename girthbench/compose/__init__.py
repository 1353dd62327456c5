"""All use of Hydra. A config is the defaults, then an experiment, then the keys that were given.

`make_config` serves `gb.run`, and `launch.launch` the command line.
"""

from collections.abc import Mapping
from typing import Any

from hydra.types import RunMode
from omegaconf import OmegaConf

from girthbench.compose.loader import Loader
from girthbench.compose.mistakes import require_known_key, using_hydra
from girthbench.compose.precedence import settle
from girthbench.compose.values import quote, to_config
from girthbench.errors import InputError
from girthbench.experiment.config import LISTS_OF_ENTRIES, Config, as_list, as_plain


def make_config(keys: Mapping[str, Any]) -> Config:
    """The checked config for the keys of an experiment file, given as Python values.

    With `experiment`, the other keys override that experiment, as they do on the command line. This leaves
    Hydra's global state as it is, so it may be called inside another Hydra application.
    """
    given = {key: as_plain(key, value) for key, value in keys.items()}
    experiment = given.pop("experiment", None)
    if not isinstance(experiment, str | None):
        raise InputError(f"experiment is one name or file, not {experiment!r}.")
    choice = "~experiment" if experiment is None else f"experiment={quote(experiment)}"
    with using_hydra():
        composed = Loader().compose([choice], RunMode.RUN)
        for key, value in given.items():
            require_known_key(key)
            OmegaConf.update(composed, key, as_list(value) if key in LISTS_OF_ENTRIES else value, merge=False)
        return to_config(settle(composed, set(given)))
