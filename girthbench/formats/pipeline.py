"""From a file to its graphs: bytes, text, a format, its reader's draft, a `Graph`."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np

from girthbench.errors import InputError, Note
from girthbench.formats.advice import Alternative, Misfit, option, warn_caller
from girthbench.formats.detection import detect_format, starts_as_graph6
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft, build
from girthbench.formats.loading import container_format, file_name, load_pieces
from girthbench.formats.names import READINGS_OF_ROWS
from girthbench.formats.options import File, Options, file_options
from girthbench.formats.read_as import ReadAs
from girthbench.formats.readers.adjacency_list import read_adjacency_list
from girthbench.formats.readers.alist import read_alist
from girthbench.formats.readers.containers import read_container
from girthbench.formats.readers.dimacs import read_dimacs
from girthbench.formats.readers.dot import read_dot
from girthbench.formats.readers.gexf import read_gexf
from girthbench.formats.readers.gml import read_gml
from girthbench.formats.readers.graph6 import read_graph6
from girthbench.formats.readers.graphml import read_graphml
from girthbench.formats.readers.json_text import read_json
from girthbench.formats.readers.matrix_market import read_matrix_market
from girthbench.formats.readers.metis import read_metis
from girthbench.formats.readers.neighbours import read_neighbours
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
    "json": read_json,
}
_TABLES = ("edgelist", "csv", "tsv", "matrix")
_LISTS = ("adjlist", "neighbours")
_BINARY = ("xlsx", "npy", "npz", "mat", "parquet")
# The formats that have a use for each option.
_USES = {
    "columns": (*_TABLES, *_BINARY, "json", "dimacs", "pace"),
    "bipartite": (*_TABLES, *_LISTS, *_BINARY, "json", "mtx", "alist", "qc", "sif"),
    "lifting": ("qc",),
    "delimiter": (*_TABLES, *_LISTS, "qc", "sif"),
    "header": (*_TABLES, *_LISTS, "xlsx", "sif"),
    "comments": (*_TABLES, *_LISTS, "xlsx", "qc", "sif"),
    "skip_rows": (*_READERS, "xlsx"),
}
_MOST_WARNINGS = 20


def read(
    file: File, options: Options, all_kept: bool = False, warn: Callable[[Note], None] | None = None
) -> Iterator[Graph]:
    """The file's graphs. Once the first has come, `options.read_as` tells how the file is read.

    `all_kept` says that they must fit in memory together. `warn` takes the place of Python's warnings.
    """
    name = printable(file_name(file))
    try:
        drafts = _drafts(file, name, options)
        yield from _graphs(drafts, options, all_kept, warn or (lambda note: warn_caller(f"{name}: {note}")))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except MemoryError:
        raise InputError(f"{name}: there is not enough memory to read it.") from None


def _graphs(
    drafts: Iterator[Draft], options: Options, all_kept: bool, warn: Callable[[Note], None]
) -> Iterator[Graph]:
    """Each graph is held back until the next is built, so that the warnings come before the last."""
    notes, counted = options.notes, Counter[Note]()
    graph, count, vertices, edges = None, 0, 0, 0
    for draft in drafts:
        if graph is not None:
            yield graph
        if all_kept and count:
            require_fit(vertices + len(draft.labels), edges + len(draft.u), "the file")
        graph = build(draft, options.warn, options.directed)
        if not edges and graph.m:
            _note_first_edge(draft, options.read_as)
        count, vertices, edges = count + 1, vertices + graph.n, edges + graph.m
        if notes:
            counted.update(note for note in notes if note in counted or len(counted) < _MOST_WARNINGS)
            notes.clear()
    if graph is None:
        raise InputError("it has a header but no graph.")
    counted.update(notes)
    for note, times in counted.items():
        warn(Note(f"{note} (in {times:,} of its graphs)", note.kind) if count > 1 and times > 1 else note)
    yield graph


def _note_first_edge(draft: Draft, read_as: ReadAs) -> None:
    edge = int((draft.u != draft.v).argmax())
    values = [draft.labels[draft.u[edge]], draft.labels[draft.v[edge]]]
    if draft.weights is not None:
        values.append(draft.weights[edge])
    read_as.weighted = draft.weights is not None
    read_as.weight = read_as.weight if read_as.weighted else None
    read_as.first_edge = [value.item() if isinstance(value, np.generic) else value for value in values]


def _drafts(file: File, name: str, options: Options) -> Iterator[Draft]:
    def is_graph6(head: bytes) -> bool:
        start = Document(format=options.format, text=head[: head.rfind(b"\n") + 1])
        return head.isascii() and b"\0" not in head and not options.skip_rows and starts_as_graph6(start)

    format, line = None, 1
    for piece in load_pieces(file, options.read_as, is_graph6):
        container = container_format(piece)
        texts = READINGS_OF_ROWS if container not in (None, "xlsx") else _READERS
        if options.format not in (None, container, *texts):
            raise InputError(
                f"it is not in the format {options.format}; leave out {option(format=options.format)}."
            )
        if container:
            _settle_format(options, container)
            if container != "xlsx":
                yield read_container(piece, container, options)
                return
            piece = workbook_as_csv(piece, options.warn)
            options = replace(
                options, format=None if options.format == "xlsx" else options.format, delimiter=","
            )
        document = Document(
            **vars(options),
            text=_without_skipped_rows(normalise(piece, options.warn), options),
            first_line=line,
        )
        del piece
        if line == 1 and (not document.text or document.text.isspace()):
            raise InputError("it is empty.")
        format = format or detect_format(document, options.read_as.member or name)
        _settle_format(document, format)
        if _READERS[format] is read_graph6:
            line += document.text.count(b"\n")
        drafts = _read_with_advice(document, format)
        options.read_as.format = container or options.read_as.format
        del document  # frees the text and its fields before the graph is built
        yield from drafts


def _without_skipped_rows(text: bytes, options: Options) -> bytes:
    """Skipped lines become blank, so that the others keep their numbers."""
    if not options.skip_rows:
        return text
    *skipped, rest = text.split(b"\n", min(options.skip_rows, len(text)))
    if len(skipped) < options.skip_rows or not rest:
        raise InputError(f"nothing is left of it after {option(skip_rows=options.skip_rows)}.")
    options.read_as.skip(range(1, options.skip_rows + 1))
    return b"\n" * options.skip_rows + rest


def _settle_format(options: Options, format: str) -> None:
    """Note the format, and refuse the options that it has no use for."""
    options.read_as.format = format
    for key, formats in _USES.items():
        if getattr(options, key) != getattr(Options, key) and format not in formats:
            raise InputError(f"its format is {format}, which has no use for the option {key}; leave it out.")


def _read_with_advice(document: Document, format: str) -> Iterable[Draft]:
    """The drafts. An error or a doubt names those other readings that have been tried and fit."""
    try:
        drafts = _READERS[format](document)
    except Misfit as misfit:
        raise InputError(f"{misfit}{_advice(_fitting(document, format, misfit.alternatives))}") from None
    for note, alternatives in document.doubts:
        if fitting := _fitting(document, format, alternatives):
            kind = tuple(each.condition for each in fitting)
            document.warn(Note(f"{note}.{_advice(fitting).removesuffix('.')}", kind))
    return drafts


def _fitting(document: Document, format: str, alternatives: Iterable[Alternative]) -> list[Alternative]:
    others = [
        each
        for each in alternatives
        if any(getattr(document, key) != each.options[key] for key in each.options)
    ]
    return [each for each in others if _fits(document, format, each)]


def _advice(fitting: list[Alternative]) -> str:
    return "".join(f" If {each.condition}, pass {option(**each.options)}." for each in fitting)


def _fits(document: Document, format: str, alternative: Alternative) -> bool:
    """Whether the file can be read in that way, with no more lines unaccounted for than there are now."""
    changes = alternative.options | (alternative.stand_ins or {})
    try:
        checked = file_options(directed=document.directed, **changes)
        trial = replace(
            document, notes=[], read_as=ReadAs(), **{key: getattr(checked, key) for key in changes}
        )
        if "skip_rows" in changes:
            trial.text = _without_skipped_rows(trial.text, trial)
        format = trial.format or format
        _settle_format(trial, format)
        for draft in _READERS[format](trial):
            build(draft, trial.warn, trial.directed)
    except InputError:
        return False
    return trial.misfits <= document.misfits
