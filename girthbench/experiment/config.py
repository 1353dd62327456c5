"""The keys of `girthbench run`, and the types of their values. Their defaults are in conf/config.yaml."""

import math
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, fields
from importlib.resources import files
from pathlib import Path
from typing import Any

from girthbench.errors import InputError
from girthbench.support.checks import positive_number, whole_number

MAX_TRIALS = 1_000_000
MAX_WORKERS = 1024
FIGURE_KINDS = ("phases", "profile", "ratios", "scaling", "speed", "sweep", "tradeoff", "versus")

_TRUTH = dict.fromkeys(("true", "yes", "y", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "n", "off", "0"), False
)
_LARGEST_SEED = 2**32 - 1  # that numpy's global generator takes


@dataclass
class Config:
    """The settings of one run. A key typed `Any` takes one value or a list, and is checked by the plan."""

    algorithms: Any
    families: Any
    files: Any
    weights: Any
    n: Any
    M: Any
    zeros: Any
    epsilon: Any
    directed: Any
    seeds: int | list[int]
    plugins: Any
    out: str
    workers: int
    timeout: float | None
    memory_mb: int | None
    repeats: int
    retry: Any
    shard: int
    shards: int
    report: bool
    dry_run: bool
    title: str | None
    description: str | None
    figures: Any

    def seed_values(self) -> range | list[int]:
        return range(self.seeds) if isinstance(self.seeds, int) else self.seeds

    def page(self) -> dict[str, Any]:
        """What this run asks of the report's page, without the keys that are at their defaults."""
        asked = {"title": self.title, "description": self.description, "figures": self.figures}
        return {key: value for key, value in asked.items() if value not in (None, ["auto"])}

    def plugin_paths(self) -> list[Path]:
        return [Path(str(path)).expanduser() for path in as_list(self.plugins)]


KEYS = tuple(field.name for field in fields(Config))
LISTS_OF_ENTRIES = ("algorithms", "families", "files")


def check_config(values: Mapping[str, Any]) -> Config:
    """The config with these values, of which there is one for each key. Numbers may be given as text."""

    def whole(key: str, least: int, most: int | None = None) -> int:
        return whole_number(key, as_number(values[key]), least, most)

    if not isinstance(values["out"], str | int | float) or values["out"] == "":
        raise InputError(f"out must name a folder, not {values['out']!r}.")
    timeout, shards = as_number(values["timeout"]), whole("shards", 1, MAX_TRIALS)
    if isinstance(timeout, str):
        raise InputError(f"timeout is a number of seconds, or null for no limit; not {timeout!r}.")
    checked = {
        "seeds": _check_seeds(values["seeds"]),
        "out": str(values["out"]),
        "workers": whole("workers", 1, MAX_WORKERS),
        "timeout": timeout if timeout in (None, math.inf) else positive_number("timeout", timeout),
        "memory_mb": None if values["memory_mb"] is None else whole("memory_mb", 1),
        "repeats": whole("repeats", 1),
        "shard": whole("shard", 0, shards - 1),
        "shards": shards,
        "report": as_truth("report", values["report"]),
        "dry_run": as_truth("dry_run", values["dry_run"]),
        "figures": _check_figures(values["figures"]),
    }
    return Config(**{**values, **checked})


def as_list(value: Any) -> list[Any]:
    if value is None:
        return []
    return value if isinstance(value, list) else [value]


def as_number(value: Any) -> Any:
    """The number that a text spells; any other value as it is."""
    if isinstance(value, str):
        for parse in (int, float):
            with suppress(ValueError):
                return parse(value)
    return value


def as_truth(name: str, value: Any) -> bool:
    if isinstance(value, int):
        return bool(value)
    if (truth := _TRUTH.get(str(value).lower())) is None:
        raise InputError(f"{name} must be true or false, not {value!r}.")
    return truth


def as_plain(key: str, value: Any) -> Any:
    """A Python value as an experiment file would hold it: ranges, tuples, arrays and paths are converted."""
    if isinstance(value, range) and value[MAX_TRIALS:]:
        raise InputError(f"{key} has more than {MAX_TRIALS:,} values, the limit of a run's trials.")
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Mapping):
        return {str(name): as_plain(str(name), item) for name, item in value.items()}
    if isinstance(value, bytes) or not hasattr(value, "__iter__"):
        raise InputError(f"{key} takes numbers, text, paths, and lists or dicts of those; not {value!r:.80}.")
    return [as_plain(key, item) for item in (sorted(value, key=str) if isinstance(value, set) else value)]


def conf_folder() -> Path:
    return Path(str(files("girthbench.conf")))


def experiment_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted((conf_folder() / "experiment").glob("*.yaml"))}


def experiment_summaries() -> dict[str, str]:
    """The first comment line of each built-in experiment."""
    return {name: _first_comment(path) for name, path in experiment_files().items()}


def _check_seeds(seeds: Any) -> int | list[int]:
    if not isinstance(seeds, list):
        try:
            return whole_number("seeds", as_number(seeds), 1)
        except InputError:
            raise InputError(
                f"seeds is how many, as in seeds=3, or which, as in 'seeds=[0,42]'; not {seeds!r}."
            ) from None
    if not seeds:
        raise InputError("seeds is an empty list, so there is nothing to run.")
    return list(dict.fromkeys(whole_number("a seed", as_number(seed), 0, _LARGEST_SEED) for seed in seeds))


def _check_figures(figures: Any) -> list[Any]:
    for entry in as_list(figures):
        if entry != "auto" and not (isinstance(entry, dict) and entry.get("kind") in FIGURE_KINDS):
            raise InputError(
                f"an entry of figures is `auto`, or a mapping such as {{kind: scaling, family: gnm}} whose "
                f"kind is one of {', '.join(FIGURE_KINDS)}; not {entry!r}."
            )
    return as_list(figures)


def _first_comment(path: Path) -> str:
    comments = (line[1:].strip() for line in path.read_text("utf-8").splitlines() if line.startswith("#"))
    return next((text for text in comments if text and not text.startswith("@package")), "")
