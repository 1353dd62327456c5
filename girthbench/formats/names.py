"""The formats' names, and the suffixes that usually stand for them."""

import re
from pathlib import PurePath

from girthbench.errors import unknown_name

SUFFIXES = {
    "edgelist": ("txt", "edges", "edgelist", "el", "snap", "konect"),
    "csv": ("csv",),
    "tsv": ("tsv",),
    "matrix": (),
    "dimacs": ("gr", "col", "clq"),
    "pace": (),
    "steinlib": ("stp",),
    "mtx": ("mm", "matrixmarket"),
    "metis": ("graph",),
    "graphml": (),
    "gml": (),
    "pajek": ("net", "paj"),
    "graph6": ("g6", "d6", "digraph6"),
    "sparse6": ("s6",),
    "alist": (),
    "qc": (),
    "adjlist": (),
    "neighbours": ("neighbors",),
    "sif": (),
    "tntp": (),
    "gexf": (),
    "dot": ("gv",),
    "json": ("cyjs",),
    "xlsx": ("xlsm",),
    "npy": (),
    "npz": (),
    "mat": ("matlab",),
    "parquet": (),
}
WRITABLE = (
    "edgelist",
    "csv",
    "tsv",
    "dimacs",
    "mtx",
    "metis",
    "graphml",
    "gml",
    "pajek",
    "graph6",
    "sparse6",
)
READINGS_OF_ROWS = ("edgelist", "matrix", "neighbours")  # these also say what the rows in a container mean
COMPRESSIONS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}

DOCUMENTATION = re.compile(
    r"(read_?me|licen[cs]e|copying|citation|notice|changelog|authors)(\.(txt|1st|cff|bib|html))?"
    r"|.*\.(md|rst|pdf)|thumbs\.db|desktop\.ini",
    re.IGNORECASE,
)

_BY_WORD = {word: name for name, suffixes in SUFFIXES.items() for word in (name, *suffixes)}


def format_named(word: object) -> str:
    """The format that the user means by a name or a suffix."""
    letters = "".join(filter(str.isalnum, str(word).lower()))
    if letters not in _BY_WORD:
        raise unknown_name("format", word, SUFFIXES)
    return _BY_WORD[letters]


def suffix_of(file: str) -> str:
    """The suffix before any compression's, in lower case and without its point."""
    path = PurePath(file.lower())
    return (PurePath(path.stem).suffix if path.suffix in COMPRESSIONS else path.suffix)[1:]


def format_of_suffix(file: str) -> str | None:
    return _BY_WORD.get(suffix_of(file))
