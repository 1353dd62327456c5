import io
import sys
import zipfile

import pytest
from openpyxl import Workbook

import girthbench as gb
from tests.formats.cases import ABC
from tests.formats.support import edge_map, expected_map, read

EDGES = [("from", "to", "weight"), ("a", "b", 2), ("b", "c", 3.0), ("c", "a", 4)]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(**sheets):
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def replace_in_sheet(data, old, new):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as before,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as after,
    ):
        assert old in before.read(SHEET)
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(old, new, name == SHEET))
    return file.getvalue()


def test_a_sheet_is_read_like_a_table():
    graph, warned = read(workbook(Roads=[["Roads, 2024"], [], *((None, *row) for row in EDGES)], Empty=[]))
    assert edge_map(graph) == expected_map(ABC)
    assert "title: line 1" in warned
    assert read(workbook(H=[(1, 1, 0, 1), (0, 1, 1, 1)]), bipartite=True)[0].m == 6
    assert read(workbook(Names=[("NA", "007"), ("007", 7)]), format="xlsx")[0].labels == ["NA", "007", "7"]


def test_of_several_sheets_the_one_with_edges_is_read():
    graph, warned = read(workbook(Nodes=[("id", "x"), ("a", 1)], Edges=EDGES))
    assert edge_map(graph) == expected_map(ABC)
    assert "'Edges' is read" in warned
    with pytest.raises(gb.InputError, match="any of the sheets 'Old', 'New'"):
        read(workbook(Old=EDGES, New=EDGES))


def test_formulas_and_errors_do_not_pass_for_weights():
    assert "formulas without a stored result" in read(workbook(A=[*EDGES, ("a", "d", "=1+1")]))[1]
    with pytest.raises(gb.InputError, match="line 5: the weight"):
        read(workbook(A=[*EDGES, ("a", "d", "#DIV/0!")]))
    with pytest.raises(gb.InputError, match=r"line 5 .* totals"):
        read(workbook(A=[*EDGES, ("Total", None, 9)]))


@pytest.mark.parametrize(
    ("old", "new", "pattern"),
    [
        (b"<worksheet", b'<!DOCTYPE w [<!ENTITY e "x">]><worksheet', "entities"),
        (b"<sheetData>", b"<sheetData>" + b"<a>" * 200, "deeper than 100"),
        (b'r="C4"', b'r="XFD1048576"', "past the limit"),
        (b"<sheetData>", b"<sheetData>" + b" " * 40_000_000, "expands"),
        (b"<v>2</v>", b"<v>two</v>", "damaged"),
    ],
    ids=["entities", "nesting", "far cell", "expansion", "damage"],
)
def test_limits(old, new, pattern):
    with pytest.raises(gb.InputError, match=pattern):
        read(replace_in_sheet(workbook(A=EDGES), old, new))


def test_a_missing_package_is_named(monkeypatch):
    for package, content in (
        ("openpyxl", workbook(A=EDGES)),
        ("pygraphviz", "graph {}"),
        ("pyarrow", b"PAR1\x15"),
    ):
        monkeypatch.setitem(sys.modules, package, None)
        with pytest.raises(gb.InputError, match=f"pip install {package}"):
            read(content)
