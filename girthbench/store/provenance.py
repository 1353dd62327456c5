"""What a result folder says about how it was made. Nothing but the log need be there."""

import json
from pathlib import Path
from typing import Any

from girthbench.store.ids import Ingredient
from girthbench.store.index import FolderIndex
from girthbench.store.jsonl import Tail, log_files


def recorded_commands(folder: Path) -> list[str]:
    """The commands of the runs that wrote the log, oldest first, each once."""
    commands = (header.get("environment", {}).get("command") for header in _headers(folder))
    return list(dict.fromkeys(filter(None, commands)))


def latest_header(folder: Path) -> dict[str, Any]:
    return max(_headers(folder), key=lambda header: header.get("sequence", 0), default={})


def recorded_page(index: FolderIndex) -> dict[str, Any]:
    """The `title`, `description` and `figures` of the last run, as far as it set them."""
    runs = index.runs_in_order()
    return runs[-1].header.get("page", {}) if runs else {}


def recorded_summaries(index: FolderIndex) -> dict[Ingredient, str]:
    """The first line of each plugin's docstring, as of the last run that used the plugin."""
    return {
        one: said.get("summary", "") for run in index.runs_in_order() for one, said in run.declared.items()
    }


def recorded_environment(folder: Path) -> dict[str, Any]:
    try:
        environment = json.loads((folder / "environment.json").read_bytes())
    except (OSError, ValueError):
        return {}
    return environment if isinstance(environment, dict) else {}


def recorded_config(folder: Path) -> str:
    try:
        return (folder / "config.yaml").read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""


def _headers(folder: Path) -> list[dict[str, Any]]:
    return [next(Tail(path).records(), {}) for path in log_files(folder)]
