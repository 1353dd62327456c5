"""Everything public is documented in full, and every example in a docstring runs."""

import doctest
import inspect
import re
from importlib import import_module
from pathlib import Path

import pytest

import girthbench as gb
from girthbench.algorithms import parts
from girthbench.analysis.summary import Summary
from girthbench.report import figures

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
PUBLIC = {
    **{f"gb.{name}": getattr(gb, name) for name in gb.__all__},
    **{f"parts.{name}": getattr(parts, name) for name in parts.__all__},
    **{f"figures.{name}": getattr(figures, name) for name in figures.__all__},
    "Graph.from_edges": gb.Graph.from_edges,
    "Graph.to_networkx": gb.Graph.to_networkx,
    "Summary": Summary,
}
WITH_EXAMPLES = [
    ".".join(("girthbench", *path.relative_to(ROOT).with_suffix("").parts))
    .removesuffix(".__init__")
    .replace("girthbench.girthbench", "girthbench")
    for folder in ("girthbench", "algorithms", "generators")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]


@pytest.mark.usefixtures("own_plugins")
@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_run(module, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testmod(import_module(module), optionflags=doctest.ELLIPSIS)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_has_an_example_and_explains_each_parameter(name):
    text = inspect.getdoc(PUBLIC[name])
    assert ">>> " in text
    if inspect.isfunction(PUBLIC[name]):
        explained = " ".join(re.findall(r"^([*\w, ]+?)(?: :.*)?\n    ", text, re.M))
        assert set(inspect.signature(PUBLIC[name]).parameters) <= {
            "self",
            "function",
            *re.findall(r"\w+", explained),
        }


def test_the_api_page_lists_every_public_name():
    page = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    assert [name for name in PUBLIC if not re.search(rf"[`.]{name.rpartition('.')[2]}\b", page)] == []
