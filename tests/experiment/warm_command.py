"""Run a command in a process of its own, forked from one that has already done the slow imports.

Starting Python, Numba, Hydra and matplotlib takes longer than most of the commands under test. Workers still
start as they do for a user, and the tests of signals and of other machines start the whole command afresh.
"""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

_PRELOADED = [
    "girthbench.compose.launch",
    "girthbench.cli.replay",
    "girthbench.drawing",
    "girthbench.report.build",
    "tests.experiment.warm_up",
    __name__,
]


def run_warm(folder, words, timeout=600):
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_PRELOADED)
    with tempfile.TemporaryDirectory() as scratch:
        streams = [Path(scratch, "out"), Path(scratch, "err")]
        process = context.Process(
            target=_command, args=(os.path.abspath(folder), words, {**os.environ}, streams)
        )
        # It would be sent the plugin files that earlier tests have loaded in this process.
        process._config = {key: value for key, value in process._config.items() if "girthbench" not in key}
        process.start()
        try:
            process.join(timeout)
            assert process.exitcode is not None, f"{words} did not end in {timeout} s"
        finally:
            process.kill()
        return subprocess.CompletedProcess(words, process.exitcode, *(path.read_text() for path in streams))


def _command(folder, words, environment, streams):
    from girthbench.cli import main

    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path.insert(0, folder)  # as `python -m` does
    for number, path in enumerate(streams, 1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_APPEND), number)
    sys.exit(main(list(words)))
