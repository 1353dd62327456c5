"""The `girthbench` command: one module a sub-command, each with `main(argv) -> exit status`."""

import os
import sys
import warnings
from functools import partial
from importlib import import_module
from typing import Any

from girthbench import __version__
from girthbench.cli.output.encoding import tolerate_any_encoding
from girthbench.errors import GraphWarning, InputError, PluginError, unknown_name

COMMANDS = {
    "run": "run an experiment, then report its ratios and exponents",
    "solve": "find the lightest cycle of a graph file",
    "list": "show the algorithms, families, weight models and experiments",
    "generate": "write a generated graph to a file",
    "report": "rebuild a result folder's tables, figures and page",
    "replay": "rerun one trial and compare it with the log",
    "rerun": "run all trials of a result folder again, into a new folder",
    "compare": "compare two result folders",
    "hunt": "search small graphs for an algorithm's worst ratio",
}
_NEED_FORK = ("run", "replay", "rerun", "hunt")


def main(argv: list[str] | None = None) -> int:
    """Run the command that `argv` names, by default that of the command line, and return the exit status."""
    tolerate_any_encoding()
    # Dispatch is by hand, so that a command imports only its own module.
    command, *arguments = (sys.argv[1:] if argv is None else argv) or ["--help"]
    if command in ("-h", "--help", "help"):
        print(_usage())
        return 0
    if command == "--version":
        print(f"girthbench {__version__}")
        return 0
    try:
        if command not in COMMANDS:
            raise unknown_name("command", command, COMMANDS)
        if command in _NEED_FORK and not hasattr(os, "fork") and not {"-h", "--help"} & set(arguments):
            raise InputError(f"`{command}` isolates algorithms with fork(), which Windows lacks: use WSL.")
        with warnings.catch_warnings():
            warnings.simplefilter("always", GraphWarning)
            warnings.showwarning = partial(_show_warning, set())
            status: int = import_module(f"{__name__}.{command}").main(arguments)
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        # The reader left, as `head` does. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (InputError, OSError) as error:
        return _fail(str(error), 2)
    except PluginError as error:
        return _fail(str(error), 1)
    except KeyboardInterrupt:
        return _fail("interrupted.", 130)


def _usage() -> str:
    lines = "\n".join(f"  {name:<10}{summary}" for name, summary in COMMANDS.items())
    return f"usage: girthbench COMMAND [...]\n\n{lines}\n\n`girthbench COMMAND --help` says more."


def _show_warning(shown: set[str], message: Warning | str, *_: Any, **__: Any) -> None:
    """Each text once: every job of a sweep would repeat it."""
    if str(message) not in shown:
        shown.add(str(message))
        print(f"warning: {message}", file=sys.stderr)


def _fail(message: str, status: int) -> int:
    print(f"girthbench: {message}", file=sys.stderr)
    return status
