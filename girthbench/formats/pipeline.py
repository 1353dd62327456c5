"""From a file to its graphs: bytes, text, a format, its reader's draft, a `Graph`."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from girthbench.errors import InputError
from girthbench.formats.advice import option, warn_caller
from girthbench.formats.detection import detect_format, starts_as_graph6
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft, build
from girthbench.formats.loading import ZIP, file_name, load_pieces
from girthbench.formats.options import File, Options
from girthbench.formats.readers.adjacency_list import read_adjacency_list
from girthbench.formats.readers.alist import read_alist
from girthbench.formats.readers.dimacs import read_dimacs
from girthbench.formats.readers.dot import read_dot
from girthbench.formats.readers.gexf import read_gexf
from girthbench.formats.readers.gml import read_gml
from girthbench.formats.readers.graph6 import read_graph6
from girthbench.formats.readers.graphml import read_graphml
from girthbench.formats.readers.matrix_market import read_matrix_market
from girthbench.formats.readers.metis import read_metis
from girthbench.formats.readers.neighbours import read_neighbours
from girthbench.formats.readers.node_link import read_node_link
from girthbench.formats.readers.pajek import read_pajek
from girthbench.formats.readers.quasi_cyclic import read_quasi_cyclic
from girthbench.formats.readers.sif import read_sif
from girthbench.formats.readers.steinlib import read_steinlib
from girthbench.formats.readers.tntp import read_tntp
from girthbench.formats.readers.workbook import workbook_as_csv
from girthbench.formats.table.edges import read_table
from girthbench.formats.text.decoding import normalise
from girthbench.graph import Graph
from girthbench.support.limits import require_fit
from girthbench.support.text import printable

_READERS: dict[str, Callable[[Document], Iterable[Draft]]] = {
    "edgelist": read_table,
    "csv": read_table,
    "tsv": read_table,
    "matrix": read_table,
    "dimacs": read_dimacs,
    "pace": read_dimacs,
    "steinlib": read_steinlib,
    "mtx": read_matrix_market,
    "metis": read_metis,
    "graphml": read_graphml,
    "gml": read_gml,
    "pajek": read_pajek,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "alist": read_alist,
    "qc": read_quasi_cyclic,
    "adjlist": read_adjacency_list,
    "neighbours": read_neighbours,
    "sif": read_sif,
    "tntp": read_tntp,
    "gexf": read_gexf,
    "dot": read_dot,
    "json": read_node_link,
}
_WITH_SIDES = ("edgelist", "csv", "tsv", "matrix", "mtx", "alist", "qc", "adjlist", "neighbours", "sif")
_MOST_WARNINGS = 20


def read(file: File, options: Options, all_kept: bool = False) -> Iterator[Graph]:
    """The file's graphs. `all_kept` says that they must fit in memory together."""
    name = printable(file_name(file))
    try:
        yield from _graphs(file, name, options, all_kept)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except MemoryError:
        raise InputError(f"{name}: there is not enough memory to read it.") from None


def _graphs(file: File, name: str, options: Options, all_kept: bool) -> Iterator[Graph]:
    """Each graph is held back until the next is built, so that the warnings come before the last."""
    notes, counted = options.notes, Counter[str]()
    graph, count, vertices, edges = None, 0, 0, 0
    for draft in _drafts(file, name, options):
        if graph is not None:
            yield graph
        if all_kept and count:
            require_fit(vertices + len(draft.labels), edges + len(draft.u), "the file")
        graph = build(draft, notes.append, options.directed)
        count, vertices, edges = count + 1, vertices + graph.n, edges + graph.m
        if notes:
            counted.update(note for note in notes if note in counted or len(counted) < _MOST_WARNINGS)
            notes.clear()
    if graph is None:
        raise InputError("it has a header but no graph.")
    counted.update(notes)
    for note, times in counted.items():
        where = f" (in {times:,} of its graphs)" if count > 1 and times > 1 else ""
        warn_caller(f"{name}: {note}{where}")
    yield graph


def _drafts(file: File, name: str, options: Options) -> Iterator[Draft]:
    def is_graph6(head: bytes) -> bool:
        start = Document(format=options.format, text=head[: head.rfind(b"\n") + 1])
        return head.isascii() and b"\0" not in head and starts_as_graph6(start)

    format, line = None, 1
    for piece in load_pieces(file, is_graph6):
        document = _document(piece, options, line)
        del piece
        if line == 1 and (not document.text or document.text.isspace()):
            raise InputError("it is empty.")
        format = format or document.format or detect_format(document, name)
        reader = _READERS[format]
        _refuse_idle_options(document, format)
        if reader is read_graph6:
            line += document.text.count(b"\n")
        drafts = reader(document)
        del document  # frees the text and its fields before the graph is built
        yield from drafts


def _document(piece: bytes, options: Options, line: int) -> Document:
    separator = None
    if piece.startswith(ZIP):
        piece, separator = workbook_as_csv(piece, options.warn), ","
        options = replace(options, format=None if options.format == "xlsx" else options.format)
    elif options.format == "xlsx":
        raise InputError("it is not an .xlsx workbook, which is a zip archive.")
    return Document(
        **vars(options), text=normalise(piece, options.warn), first_line=line, separator=separator
    )


def _refuse_idle_options(document: Document, format: str) -> None:
    if document.columns and _READERS[format] not in (read_table, read_dimacs):
        raise InputError(f"columns can be chosen only in a table, and this file's format is {format}.")
    if document.bipartite and format not in _WITH_SIDES:
        raise InputError(
            f"{option(bipartite=True)} is for matrices, tables and lists, "
            f"and this file's format is {format}; leave it out."
        )
    if document.lifting and format != "qc":
        raise InputError(
            f"a lifting size is for a quasi-cyclic base matrix, and this file's format is {format}."
        )
