"""Algorithms that compute, sleep or start threads. All are run on complete graphs."""

import hashlib
import sys
import threading
import time
from pathlib import Path

import girthbench as gb

SPIN = "import time\nwhile time.process_time() < 0.04: pass\nprint('cycle 0 1 2')"

gb.executable("computing_program", [sys.executable, "-S", "-c", SPIN, "{graph}"])
gb.executable("sleeping_program", ["sh", "-c", "sleep 0.3; echo cycle 0 1 2", "{graph}"])


def compute(seconds=0.03):
    began = time.thread_time()
    while time.thread_time() < began + seconds:
        hashlib.sha256(bytes(100_000))  # lets go of the GIL


def count_call(name):
    with open(name, "a") as calls:
        calls.write("x")
    return len(Path(name).read_text())


@gb.algorithm
def computes(graph):
    count_call("computes.calls")
    compute()
    return [0, 1, 2]


@gb.algorithm
def computes_too_long(graph):
    compute(600)


@gb.algorithm
def calm_at_last(graph):
    if count_call("calm_at_last.calls") <= 3:
        compute()
    else:
        time.sleep(0.3)
    return [0, 1, 2]


@gb.algorithm
def sleeps(graph):
    time.sleep(0.3)
    return [0, 1, 2]


@gb.algorithm
def starts_threads(graph):
    threads = [threading.Thread(target=compute) for _ in range(3)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    return [0, 1, 2]
