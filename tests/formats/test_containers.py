"""Archives and binary files are read as what they hold, within the limits."""

import io
import json
import tarfile
import zipfile

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

import girthbench as gb
from girthbench.formats.conversion import as_graph
from tests.formats.cases import ABC, ONE
from tests.formats.support import edge_map, expected_map, read

EDGES = [("a", "b", 2), ("b", "c", 3), ("c", "a", 4)]
TABLE = pd.DataFrame(EDGES, columns=["source", "target", "weight"])
TEXT = TABLE.to_csv(index=False)


def saved(save):
    stream = io.BytesIO()
    save(stream)
    return stream.getvalue()


def zipped(files):
    def save(stream):
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(name, content)

    return saved(save)


def tarred(files):
    def save(stream):
        with tarfile.open(fileobj=stream, mode="w:gz") as archive:
            for name, content in files.items():
                member = tarfile.TarInfo(name)
                member.size = len(content)
                archive.addfile(member, io.BytesIO(content.encode()))

    return saved(save)


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_an_archive_is_read_as_its_one_graph(pack):
    beside = {"d/README.md": "1 2", "d/._lists.adjlist": "3 4"}
    assert edge_map(read(pack({"d/lists.adjlist": "1 2 3\n"} | beside))[0]) == expected_map("1-2 1-3")
    with pytest.raises(gb.InputError, match=r"holds 'a\.csv', 'b\.csv'"):
        read(pack({"a.csv": TEXT, "b.csv": TEXT}))
    with pytest.raises(gb.InputError, match="cut short"):
        read(pack({"a.csv": TEXT})[:-30])


@pytest.mark.parametrize(
    "value",
    [
        *(TABLE.to_dict(orient) for orient in ("records", "list", "dict", "index", "split")),
        [list(edge) for edge in EDGES],
        {"a": {"b": 2, "c": 4}, "b": {"a": 2, "c": 3}, "c": {"a": 4, "b": 3}},
        {"nodes": list("abc"), "edges": EDGES},
    ],
)
def test_an_object_and_its_json_are_one_graph(value):
    assert edge_map(as_graph(value)) == edge_map(read(json.dumps(value))[0]) == expected_map(ABC)


def test_vectors_are_columns():
    vectors = {"source": [1, 2, 3], "target": [2, 3, 1], "km": [2, 3, 4]}
    for save in (lambda file: np.savez(file, **vectors), lambda file: scipy.io.savemat(file, vectors)):
        assert edge_map(read(saved(save), weight="km")[0]) == expected_map(ONE)


def test_a_workbook_repeats_merged_cells():
    table = pd.DataFrame([(1, 2, 2), (1, 3, 4), (2, 3, 3)], columns=["u", "v", "weight"]).set_index(
        ["u", "v"]
    )
    assert edge_map(read(saved(table.to_excel))[0]) == expected_map(ONE)


def test_graphology_says_that_it_is_undirected():
    text = '{"options": {"type": "undirected"}, "edges": [{"source": "a", "target": "b"}]}'
    with pytest.raises(gb.InputError, match="undirected"):
        read(text, directed=True)


def test_three_tuples_are_arcs_even_if_they_are_symmetric_as_a_matrix():
    with pytest.warns(gb.GraphWarning, match="read as arcs"):
        assert gb.shortest_cycle([(0, 1, 2), (1, 0, 3), (2, 3, 0)], directed=True).weight == 5


def header_alone(file):
    np.lib.format.write_array_header_1_0(
        file, {"descr": "<f8", "fortran_order": False, "shape": (10**6, 10**6)}
    )


ZEROS = np.broadcast_to(0.0, (2500, 2500))
REFUSED = {
    "zip": (lambda file: file.write(zipped({"a.txt": "1 2\n" * 10**7})), "expands"),
    "npy": (header_alone, "memory|cannot be loaded"),
    "npz": (lambda file: np.savez_compressed(file, ZEROS), "expands"),
    "sparse npz": (
        lambda file: scipy.sparse.save_npz(file, scipy.sparse.coo_array((10**12, 10**12))),
        "limit",
    ),
    "mat": (lambda file: scipy.io.savemat(file, {"A": ZEROS}, do_compression=True), "expands"),
    "parquet": (
        lambda file: pd.DataFrame(np.zeros((3 * 10**6, 2), np.int8), columns=["u", "v"]).to_parquet(file),
        "expands",
    ),
    "two matrices": (lambda file: np.savez(file, A=np.eye(4), B=np.eye(4)), "holds 'A', 'B'"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refusals(name):
    save, cause = REFUSED[name]
    with pytest.raises(gb.InputError, match=cause):
        read(saved(save))
