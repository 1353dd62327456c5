"""Get values out of a composed config, and write them in Hydra's grammar."""

import re
from typing import Any

from omegaconf import DictConfig, OmegaConf
from omegaconf.errors import OmegaConfBaseException

from girthbench.compose.internals import resolving
from girthbench.compose.mistakes import describe_unresolved
from girthbench.errors import InputError
from girthbench.experiment.config import KEYS, Config, check_config


def to_config(composed: DictConfig) -> Config:
    """Resolve the interpolations and check the values."""
    with resolving(composed):
        return check_config({key: resolve_key(composed, key) for key in KEYS})


def resolve_key(composed: DictConfig, key: str) -> Any:
    try:
        value = composed[key]
        is_container = OmegaConf.is_config(value)
        return OmegaConf.to_container(value, resolve=True, throw_on_missing=True) if is_container else value
    except OmegaConfBaseException as error:
        raise InputError(describe_unresolved(key, raw_value(composed, key), error)) from None


def raw_value(node: DictConfig, key: str, missing: Any = None) -> Any:
    """A key's value with its interpolations as they were written."""
    if key not in node.keys():  # noqa: SIM118, for which `???` does not count
        return missing
    values = OmegaConf.to_container(OmegaConf.masked_copy(node, key))
    assert isinstance(values, dict)
    return values[key]


def quote(text: str) -> str:
    """The text as an override's value. A backslash is special only before a quote, or before `${`."""
    escaped = re.sub(r"(\\*)('|$)", lambda match: 2 * match[1] + ("\\'" if match[2] else ""), text)
    return "'" + escaped.replace("${", "\\${") + "'"
