"""Public files with independently computed girths, from the folders that environment variables name."""

import csv
import json
import math
import os
from pathlib import Path

import pytest

from girthbench.cli import main

VARIABLES = ("GIRTHBENCH_REAL_GRAPHS", "GIRTHBENCH_NEW_FORMATS")
CAUSES = {
    "west0067.mtx": "negative",
    "5G_bg2.csv": "more than three columns",
    "scipy-print.txt": "scipy.io.mmwrite",
    "petersen-edge_index.csv": "edge_index.T",
}


def rows_of(table, key, variables=VARIABLES):
    """A test for each row of this table in each folder."""
    for variable in variables:
        if folder := os.environ.get(variable):
            lines = Path(folder, table).read_text().splitlines()
            for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
                yield pytest.param(Path(folder), row, id=row[key])
        else:
            yield pytest.param(None, None, id=variable, marks=pytest.mark.skip(f"{variable} is not set"))


def solve(capsys, path, row):
    assert main(["solve", "--json", str(path), *row.get("options", "").split()]) == 0
    answer = json.loads(capsys.readouterr().out)
    weight = math.inf if answer["weight"] is None else answer["weight"]
    assert weight == pytest.approx(float(row["girth"]), rel=1e-12, abs=0)
    return answer


@pytest.mark.parametrize(("folder", "row"), list(rows_of("expected.tsv", "file")))
def test_real_file(folder, row, capsys):
    if row["girth"] == "refuse":
        assert main(["solve", str(folder / row["file"])]) == 2
        message = capsys.readouterr().err
        assert CAUSES.get(row["file"], "") in message
        assert "--columns" not in message
        return
    answer = solve(capsys, folder / row["file"], row)
    assert (answer["vertices"], answer["edges"]) == (int(row["vertices"]), int(row["edges"]))


@pytest.mark.parametrize(("folder", "row"), list(rows_of("small-cases.tsv", "name")))
def test_small_case(folder, row, tmp_path, capsys):
    (tmp_path / row["name"]).write_text(row["text"].replace(";", "\n"))
    solve(capsys, tmp_path / row["name"], row)


@pytest.mark.parametrize(("folder", "row"), list(rows_of("expected.tsv", "file", ["GIRTHBENCH_MISREAD"])))
def test_file_that_is_easily_misread(folder, row, capsys):
    status = main(["solve", "--json", str(folder / row["file"]), *row["options"].split()])
    printed = capsys.readouterr()
    if row["girth"].endswith("|refuse") and row["file"] in CAUSES:
        assert (status, CAUSES[row["file"]] in printed.err, "pass --" in printed.err) == (2, True, False)
        return
    weights = [json.loads(line)["weight"] for line in printed.out.splitlines()]
    girths = row["girth"].removesuffix("|refuse").split(",")
    assert weights == [None if girth == "inf" else float(girth) for girth in girths]
