"""Algorithms that leave their work to other processes. All are run on complete graphs."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

import girthbench as gb

# Holds argv[1] MB, and spins until it has used 0.2 s of CPU time.
HOG = [
    sys.executable,
    "-S",
    "-c",
    "import sys, time\n"
    "held = b'x' * (int(sys.argv[1]) * 10**6)\n"
    "while time.process_time() < 0.2: pass\n"
    "print('cycle 0 1 2')",
]
# Notes the graph's path and the processes that it starts; one leaves its group. It answers once `go` exists.
STUCK = """cd "$1"; [ -e go ] && echo cycle 0 1 2 && exit
"$2" -S -c 'import os, time; os.setsid(); time.sleep(600)' &
echo $0 $$ $! > new; mv new started; wait"""

gb.executable("hog", [*HOG, "{mb}", "{graph}"], mb=100)
gb.executable("stuck", ["sh", "-c", STUCK, "{graph}", "{folder}", sys.executable])
gb.executable("lists_its_file", ["sh", "-c", 'ls -i "$0" >> "$1"; echo cycle 0 1 2', "{graph}", "{notes}"])
gb.executable("empties_its_file", ["sh", "-c", '[ -s "$0" ] && : > "$0" && echo cycle 0 1 2', "{graph}"])
gb.executable("own_clock", ["printf", r"cycle 0 1 2\nseconds 0.000123\n%.0s", "{graph}"])
gb.executable("killed_program", ["sh", "-c", 'echo oom_kill 8 > "$1"; kill -9 $$', "{graph}", "{events}"])


@gb.algorithm
def wraps_hog(graph, mb=100):
    subprocess.run([*HOG, str(mb)], check=True, capture_output=True)
    return [0, 1, 2]


@gb.algorithm
def wraps_stuck(graph, folder):
    done = subprocess.run(["sh", "-c", STUCK, "none", folder, sys.executable], stdout=subprocess.PIPE)
    return [0, 1, 2] if done.stdout else None


def hold_and_spin(mb):
    held, began = np.ones(mb * 125_000), time.process_time()
    while time.process_time() < began + 0.2:
        pass
    return len(held)


pools = []


@gb.algorithm
def keeps_a_pool(graph):
    pools[:] = pools or [multiprocessing.get_context("fork").Pool(1)]
    pools[0].apply(hold_and_spin, [100])
    return [0, 1, 2]


@gb.algorithm(prepare=lambda graph: time.sleep(0.05))
def converts_slowly(graph):
    return [0, 1, 2]


@gb.algorithm
def killed(graph, events=None):
    if events:  # as the kernel counts a kill for memory
        Path(events).write_text("oom_kill 7\n")
    os.kill(os.getpid(), signal.SIGKILL)
