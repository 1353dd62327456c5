"""The entries of `files`: globs over a folder as people have them, and reading options."""

import re
from pathlib import Path

import pytest
import yaml

from girthbench.cli import main
from girthbench.compose import make_config
from girthbench.experiment.run import plan_run
from tests.experiment.running import config_of, rows_of

pytestmark = pytest.mark.filterwarnings("ignore::girthbench.GraphWarning")


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("data").mkdir()
    Path("data/good.txt").write_text("a b 1\nb c 2\nc a 4\n")
    Path("data/README").write_text("Graphs from\nour paper\n")  # it would read as two edges
    Path("data/my roads.csv").write_text("from,to,km,lanes\na,b,1,2\nb,c,2,2\nc,a,3,2\n")


def readings(config):
    return sorted((task.graph.spec.family, task.graph.spec.family_params) for task in plan_run(config)[1])


def test_all_unreadable_files_are_named_at_once(capsys):
    Path("data/empty.txt").touch()
    Path("data/photo.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1")
    assert main(["run", "files=[data/*,missing.gr]"]) == 2
    note, refusal = capsys.readouterr().err.split("girthbench: ")
    assert "skipped as documentation, not a graph: data/README" in note
    named = [name for name in ("empty.txt", "photo.png", "missing.gr", "good") if name in refusal]
    assert named == ["empty.txt", "photo.png", "missing.gr"]
    assert " --" not in refusal
    assert "skip: true" in refusal
    config = make_config({"files": ["data/*", {"path": "data/[ep]*", "skip": True}]})
    assert [name for name, _ in readings(config)] == ["good.txt", "my roads.csv"]


def test_the_advised_entry_works_on_the_command_line_and_in_yaml_and_overrides_the_glob(capsys):
    assert main(["run", "files=[data/*]", "dry_run=true"]) == 0
    entry = re.search(r"files entry (\{.*?\})", capsys.readouterr().err)[1].replace("NAME", "km")
    typed = readings(config_of([f"files=[data/*,{entry}]"]))
    assert typed == [("good.txt", ""), ("my roads.csv", '{"weight": "km"}')]
    assert typed == readings(make_config({"files": [yaml.safe_load(entry), "data/*"]}))


def test_a_warning_that_files_share_is_given_once_with_their_names(capsys):
    for loops in (1, 2, 3):
        Path(f"{loops}.txt").write_text("a b\nb c\nc a\n" + "".join(f"{v} {v}\n" for v in "abc"[:loops]))
    assert main(["run", "-m", "files=[?.txt,data/*.csv]", "seeds=1,2", "weights=unit", "dry_run=true"]) == 0
    idle, loops, weights = capsys.readouterr().err.splitlines()
    assert "no effect: weights" in idle
    assert loops == "warning: 1.txt: loops dropped: 1. Likewise in 2.txt, 3.txt."
    assert weights.startswith("warning: data/my roads.csv: ")


def test_warnings_are_grouped_by_what_happened_and_not_by_their_names_or_numbers(capsys):
    texts = {
        "1.txt": "a b 1\nb c 1\nc a 1\na b 1\n",
        "2.txt": "a b 1\nb c 1\nc a 1\na b 2\n",
        "3.txt": "p edge 3 4\ne 1 2\n",
        "4.txt": "p edge 3 1\ne 1 2\ne 2 3\n",
        "5.txt": "p edge 3 9\ne 1 2\n",
        "6.txt": "source,target,km\na,b,1\n",
        "7.txt": "source,target,miles,lanes\na,b,1,2\n",
    }
    for name, text in texts.items():
        Path(name).write_text(text)
    assert main(["run", "files=[?.txt]", "dry_run=true"]) == 0
    groups = [sorted(set(re.findall(r"(\d)\.txt", line))) for line in capsys.readouterr().err.splitlines()]
    assert groups == [["1"], ["2"], ["3", "5"], ["4"], ["6", "7"]]


def test_named_files_are_read_whatever_their_names_and_as_often_as_named():
    roads = [{"path": "data/my roads.csv", "weight": weight} for weight in ("km", "lanes")]
    assert readings(make_config({"files": ["data/README", *roads]})) == [
        ("README", ""),
        ("my roads.csv", '{"weight": "km"}'),
        ("my roads.csv", '{"weight": "lanes"}'),
    ]


def test_directed_and_bipartite_files_and_families(tmp_path):
    Path("arcs.txt").write_text("a b 1\nb c 1\na c 1\nc d 5\nd a 5\n")
    Path("sides.txt").write_text("1 1\n1 2\n2 1\n2 2\n")
    words = ["files=[arcs.txt,{path:sides.txt,bipartite:true,directed:false}]", "families=complete", "n=6"]
    grid = ["algorithms=[textbook,lingas_lundell]", "directed=false,true", "weights=unit", "seeds=[42]"]
    assert main(["run", *words, *grid, "out=out", "report=false"]) == 0
    girths = {
        (row["family"], row["directed"]): row["weight"] for row in rows_of(tmp_path, algorithm="textbook")
    }
    assert girths == {
        ("arcs.txt", False): 3,
        ("arcs.txt", True): 11,
        ("sides.txt", False): 4,
        ("complete", False): 3,
        ("complete", True): 3,
    }
    skipped = rows_of(tmp_path, status="skipped")
    assert [(row["algorithm"], row["directed"]) for row in skipped] == 2 * [("lingas_lundell", True)]
    assert all("directed" in row["message"] for row in skipped)
    assert {row["seed"] for row in rows_of(tmp_path, family="complete")} == {42}


def test_the_plan_says_how_each_file_is_read_and_an_entry_can_overrule_that(capsys):
    Path("told.txt").write_text("x:y\n0:1\n; a note\na:b\nb:c\nc:a\n")
    entry = '{path: told.txt, delimiter: ":", header: yes, skip_rows: 1, comments: ";"}'
    assert main(["run", f"files=[data/good.txt,{entry}]", "dry_run=true"]) == 0
    plan = capsys.readouterr().out
    assert re.search(r"good.txt: edgelist; .* first edge a to b \(1\)", plan)
    assert re.search(r"told.txt: csv; .* header 0,1; .* skipped lines 1, 3; first edge a to b", plan)
    # An option that is not given is no part of a trial's id.
    assert readings(make_config({"files": [{"path": "data/good.txt", "header": None}]})) == [("good.txt", "")]
