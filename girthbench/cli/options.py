"""Arguments that several commands share."""

import argparse
import json
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from girthbench.cli import COMMANDS
from girthbench.errors import InputError
from girthbench.support.limits import DEFAULT_EPSILON


def parser_for(command: str) -> argparse.ArgumentParser:
    summary = COMMANDS[command]
    return argparse.ArgumentParser(prog=f"girthbench {command}", description=f"{summary.capitalize()}.")


def add_plugin_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--plugin", action="append", default=[], metavar="FILE", help="a Python file with your own plugins"
    )


def add_algorithm_options(parser: argparse.ArgumentParser) -> None:
    add_plugin_option(parser)
    parser.add_argument(
        "-p", "--param", action="append", default=[], metavar="KEY=VALUE", help="a parameter of the algorithm"
    )
    parser.add_argument(
        "--epsilon", type=float, default=DEFAULT_EPSILON, metavar="E", help="default: %(default)s"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="default: %(default)s")


def key_values(pairs: Iterable[str]) -> dict[str, Any]:
    """Parse `key=value` words. A value is a number, true, false or null if it reads as one, else text."""
    values = {}
    for pair in pairs:
        key, equals, text = pair.partition("=")
        if not key or not equals:
            raise InputError(f"expected KEY=VALUE, not {pair!r}.")
        values[key] = _value(text)
    return values


def _value(text: str) -> Any:
    for parse in (int, float, json.loads):
        with suppress(ValueError):
            return parse(text)
    return {"True": True, "False": False, "None": None}.get(text, text)
