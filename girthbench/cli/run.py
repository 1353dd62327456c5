"""girthbench run [experiment=NAME] [key=value ...]"""

import argparse
import shlex
from pathlib import Path

from girthbench.cli.options import add_plugin_option, parser_for
from girthbench.errors import InputError
from girthbench.experiment.config import KEYS, conf_folder, experiment_summaries

_INFO = ("all", "config", "defaults", "defaults-tree", "plugins", "searchpath")
_CANNOT_APPLY = {
    "--experimental-rerun": "run the same command again to resume, or use `girthbench replay` for one trial",
    "--shell-completion": "Hydra completes only a program without sub-commands",
    "-sc": "Hydra completes only a program without sub-commands",
    "--hydra-help": "`girthbench run --help` lists Hydra's flags, and `--cfg hydra` its settings",
}


def main(argv: list[str]) -> int:
    for flag in (word.partition("=")[0] for word in argv):
        if flag in _CANNOT_APPLY:
            raise InputError(f"Hydra's {flag} does not apply here: {_CANNOT_APPLY[flag]}.")
    parser = _make_parser()
    options, unknown = parser.parse_known_intermixed_args(argv)
    for flag in unknown:
        if (key := flag.lstrip("-").partition("=")[0].replace("-", "_")) in (*KEYS, "experiment"):
            value = "true" if key == "dry_run" else "VALUE"
            raise InputError(f"{key} is a key, not a flag: write {key}={value}, without dashes.")
    if unknown:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    if (options.resolve or options.package) and not options.cfg:
        raise InputError("--resolve and --package go with --cfg, as in `--cfg job --resolve`.")

    from girthbench.compose.launch import launch
    from girthbench.runner import conclude

    return conclude(launch(options, shlex.join(["girthbench", "run", *argv])), print_summary)


def print_summary(folder: Path) -> None:
    from girthbench.cli.output import summary  # slow to import, and not needed without a report

    summary.print_summary(folder)


def _make_parser() -> argparse.ArgumentParser:
    parser = parser_for("run")
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = _describe_keys().replace("%(", "%%(")
    parser.add_argument(
        "words",
        nargs="*",
        metavar="KEY=VALUE",
        help="experiment=NAME_OR_FILE, or a key below; ~KEY resets one",
    )
    add_plugin_option(parser)
    flags = parser.add_argument_group("Hydra's flags")
    mode = flags.add_mutually_exclusive_group()
    mode.add_argument("-m", "--multirun", action="store_true", help="one job for each of KEY=a,b")
    mode.add_argument("-r", "--run", action="store_true", help="one job, in which KEY=a,b is a list")
    flags.add_argument(
        "-c", "--cfg", choices=("job", "hydra", "all"), help="show the config, and run nothing"
    )
    flags.add_argument("--resolve", action="store_true", help="with --cfg, work out the interpolations")
    flags.add_argument("-p", "--package", metavar="KEY", help="with --cfg, show only this part")
    flags.add_argument(
        "-i", "--info", nargs="?", const="all", choices=_INFO, metavar="WHAT", help=", ".join(_INFO)
    )
    flags.add_argument("-cn", "--config-name", metavar="NAME", help="start from your own NAME.yaml")
    flags.add_argument("-cd", "--config-dir", metavar="DIR", help="a further folder of configs")
    flags.add_argument("-cp", "--config-path", metavar="DIR", help="the folder of your own primary config")
    # As an abbreviation of --plugin, this would be ambiguous beside --package.
    parser.add_argument("--p", dest="plugin", action="append", help=argparse.SUPPRESS)
    return parser


def _describe_keys() -> str:
    # The config's first paragraph and its last are for Hydra.
    keys = (conf_folder() / "config.yaml").read_text("utf-8").split("\n\n")[1:-1]
    quick = (conf_folder() / "experiment/quick.yaml").read_text("utf-8").splitlines()
    experiments = "\n".join(f"{name}: {summary}" for name, summary in experiment_summaries().items())
    return "\n\n".join(
        [
            "# Without experiment=, a run starts from the experiment `quick`, which sets:\n"
            + "\n".join(line for line in quick if not line.startswith("#")),
            "# The values below hold where the experiment sets none, and with ~experiment.",
            *keys,
            f"# Experiments\n{experiments}",
        ]
    )
