"""The fingerprints of functions that have no file of their own, and of source under any Python."""

import ast
import itertools
import linecache

import pytest

from girthbench.experiment.code.fingerprint import Fingerprint
from girthbench.experiment.code.packing import pack_plugins
from girthbench.experiment.code.syntax import code_digest
from girthbench.plugins import ALGORITHMS

CELL = """
import collections, enum, functools, re
from random import shuffle
import networkx as nx, numba, numpy as np
import girthbench as gb

class Side(enum.Enum):
    LEFT = 1

class Queue:
    size = 3
    @property
    def top(self): return self.size - 1
    @staticmethod
    def make(): return Queue()

Pair = collections.namedtuple("Pair", "a b")
TABLE, NAMES, PATTERN, HOST = np.arange(5), {"a", "b"}, re.compile("x+"), nx.path_graph(3)
LOW, HIGH = 1, 2
UNUSED = 7
half, twice = lambda x: x / 2, lambda x: x * 2
rounded = functools.partial(round, ndigits=2)

@numba.njit(fastmath=False)
def compiled(x): return x + LOW

@numba.vectorize
def spread(x): return x - 4

def logged(function):
    @functools.wraps(function)
    def wrapper(*args, **keys): return function(*args, **keys)
    return wrapper

def scaled(factor):
    return lambda x: factor * x

triple = scaled(3)

@gb.algorithm(guarantee=2, cost=lambda n: n**2, label="Mine")
@logged
def mine(graph, depth=10):
    shuffle([Side.LEFT, Queue.make().top, Pair(LOW, HIGH), TABLE, NAMES, PATTERN, HOST])
    return sorted([half(1), rounded(1), compiled(1), spread(1), triple(1)], reverse=True)
"""
_CELL_NUMBERS = itertools.count()


def fingerprint_of(text: str, has_source: bool = True) -> str:
    name = f"<cell {next(_CELL_NUMBERS)}>"
    if has_source:
        linecache.cache[name] = len(text), None, text.splitlines(keepends=True), name
    exec(compile(text, name, "exec"), {"__name__": "__main__"})
    return str(Fingerprint(ALGORITHMS["mine"]))


@pytest.mark.parametrize("has_source", [True, False])
def test_whatever_the_function_reaches_counts(own_plugins, has_source: bool) -> None:
    edits = [
        ("LEFT = 1", "LEFT = 2"),
        ("size = 3", "size = 4"),
        ("size - 1", "size + 1"),
        ("return Queue()", "return Queue"),
        ('"a b"', '"b a"'),
        ("arange(5)", "arange(5.0)"),
        ('{"a", "b"}', '{"a"}'),
        ("x+", "x*"),
        ("path_graph(3)", "cycle_graph(3)"),
        ("LOW, HIGH = 1, 2", "LOW, HIGH = 2, 1"),
        ("half, twice", "twice, half"),
        ("ndigits=2", "ndigits=3"),
        ("fastmath=False", "fastmath=True"),
        ("x + LOW", "x - LOW"),
        ("x - 4", "x - 5"),
        ("return function(*args, **keys)", "return function(*args)"),
        ("scaled(3)", "scaled(4)"),
        ("guarantee=2", "guarantee=3"),
        ("n**2", "n**3"),
        ("depth=10", "depth=11"),
        ("reverse=True", "key=True"),
    ]
    found = [fingerprint_of(text, has_source) for text in (CELL, *(CELL.replace(*edit) for edit in edits))]
    assert len(set(found)) == len(found)


@pytest.mark.parametrize("has_source", [True, False])
def test_form_and_the_rest_of_the_cell_do_not_count(own_plugins, has_source: bool) -> None:
    unedited = fingerprint_of(CELL, has_source)
    pack_plugins([], [Fingerprint(ALGORITHMS["mine"])])
    assert str(Fingerprint(ALGORITHMS["mine"])) == unedited
    for edit in [
        ("UNUSED = 7", "UNUSED = 8\nHOST.edges, HOST.degree, shuffle([1, 2])"),
        ("x * 2", "x * 3"),
        ('label="Mine"', "label='Ours'"),
        ("depth=10):\n", 'depth = 10):\n    """What it does."""\n\n    # Why.\n'),
        ("class Queue:\n", 'class Queue:\n    """A queue."""\n'),
        ("return x + LOW", "\n    return (\n        x + LOW\n    )"),
    ]:
        assert edit[0] in CELL
        assert fingerprint_of(CELL.replace(*edit), has_source) == unedited, edit


def test_a_syntax_tree_has_one_digest_under_every_python() -> None:
    text = "import os\nclass A:\n  def f(self, *a, b=u'é'):\n"
    text += "    return f'{a!r:>{b}} x' 'y' f'{b=}', a[1:], 0x10\n"
    assert code_digest(ast.parse(text)) == "6ad170fbfbd1"
