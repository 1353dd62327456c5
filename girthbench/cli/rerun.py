"""girthbench rerun DIR [key=value ...]"""

import shlex
from pathlib import Path

from girthbench.cli.options import key_values, parser_for
from girthbench.errors import InputError
from girthbench.support.checks import one_of

_KEYS = ("out", "workers", "timeout", "memory_mb", "repeats", "retry", "report", "dry_run")


def main(argv: list[str]) -> int:
    parser = parser_for("rerun")
    parser.add_argument("folder", metavar="DIR", help="a result folder; the code that it keeps is run")
    parser.add_argument(
        "words", nargs="*", metavar="KEY=VALUE", help=f"{', '.join(_KEYS)}; out is DIR-rerun by default"
    )
    options = parser.parse_args(argv)

    from girthbench import runner
    from girthbench.cli.run import print_summary
    from girthbench.compose import make_config
    from girthbench.experiment.config import as_truth
    from girthbench.experiment.rerun import keys_of, reruns, using_code
    from girthbench.runner.status import say
    from girthbench.store.index import FolderIndex
    from girthbench.store.rows import open_index

    index, given = open_index(options.folder), key_values(options.words)
    for key in given:
        one_of("key of rerun", key, _KEYS)
    is_dry = as_truth("dry_run", given.get("dry_run", False))
    named = index.folder.resolve() if index.folder.name in ("", "..") else index.folder
    # As typed, since key_values reads 007 as a number.
    typed = [word.removeprefix("out=") for word in options.words if word.startswith("out=")]
    out = Path(typed[-1] if typed else f"{named}-rerun").expanduser()
    if out.resolve() == index.folder.resolve():
        raise InputError("a rerun needs a folder of its own; name another with out=.")

    command = shlex.join(["girthbench", "rerun", *argv])
    outcomes: list[runner.Outcome] = []
    problems: list[str] = []
    for rerun in reruns(index):
        keys = keys_of(rerun, index, problems) | {"report": True} | given | {"out": out}
        if not (keys["families"] or keys["files"]):
            continue
        try:
            with using_code(rerun, index) as plugins:
                config = make_config(keys | {"plugins": plugins})
                trials = {entry.trial.id for entry in rerun.entries}
                outcomes.append(runner.run(config, command, is_in_sweep=True, only=trials))
        except InputError as error:  # the other runs may not need what this one lacks
            problems.append(f"run {rerun.run.header['sequence']}: {error}")
    status = runner.conclude(outcomes, print_summary)
    done = FolderIndex(out)
    missing = sum(done.trial(entry.trial.id) is None for entry in index.trials())
    if problems or (missing and not is_dry):
        reasons = (f"- {problem}" for problem in dict.fromkeys(problems))
        raise InputError("\n".join([f"{missing:,} of the folder's trials were not run again.", *reasons]))
    if not is_dry:
        say(f"To compare the two: {shlex.join(['girthbench', 'compare', str(index.folder), str(out)])}")
    return status
