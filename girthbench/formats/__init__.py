"""Read and write graph files. The work is imported on first use, so that `--help` stays quick."""

import glob
import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from girthbench.errors import InputError
from girthbench.formats.options import File, file_options

if TYPE_CHECKING:
    from girthbench.graph import Graph

Columns = str | Sequence[int | str] | None


def read_graph(
    source: File,
    format: str | None = None,
    weight: str | None = "weight",
    columns: Columns = None,
    *,
    directed: bool = False,
    bipartite: bool = False,
    lifting: int | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    skip_rows: int | None = None,
    comments: str | None = None,
) -> "Graph":
    """Read the graph in a file.

    The format is told from the content, and the file may be compressed or in an archive. Loops are
    dropped, and a repeated edge keeps its lightest weight. docs/formats.md describes each format.

    Parameters
    ----------
    source : str, path or open file
        The file; `"-"` is standard input.
    format : str, optional
        A name such as `"dimacs"` or `"adjlist"`. It is needed only where the content leaves a doubt,
        and the error then says so.
    weight : str or None, default "weight"
        The column or attribute with the weights. With None, every edge weighs 1.
    columns : sequence of int or str, optional
        A table's two ends and, if any, its weight: by name, or by number from 1.
    directed : bool, default False
        Keep the direction of each arc. Otherwise directions are ignored.
    bipartite : bool, default False
        Take a matrix's rows and columns, or a table's two ends, as the two sides of a bipartite graph.
        The vertices are then labelled `("row", name)` and `("column", name)`.
    lifting : int, optional
        The lifting size of a quasi-cyclic base matrix whose file does not give it.
    delimiter : str, optional
        The character between a table's columns; `" "` is any run of blanks. This and the next three are
        guessed if they are not given.
    header : bool, optional
        Whether a table's first row names its columns.
    skip_rows : int, optional
        The number of lines to skip at the top. No other line is then taken for a title.
    comments : str, optional
        The mark that starts a comment in a table or list; `"none"` if there are no comments.

    Returns
    -------
    Graph
        The graph, with the file's names for the vertices as its labels.

    Raises
    ------
    InputError
        If the file cannot be read, can be read in two ways, passes a limit, or holds several graphs.

    Warns
    -----
    GraphWarning
        For whatever was dropped, merged or assumed.

    See Also
    --------
    read_graphs, write_graph

    Examples
    --------
    >>> import io
    >>> graph = read_graph(io.StringIO("from,to,km\\nBern,Basel,95\\nBasel,Zug,110\\n"), weight="km")
    >>> graph, graph.labels, graph.max_weight
    (Graph(n=3, m=2), ['Bern', 'Basel', 'Zug'], 110.0)
    """
    graphs = read_graphs(
        source,
        format,
        weight,
        columns,
        directed=directed,
        bipartite=bipartite,
        lifting=lifting,
        delimiter=delimiter,
        header=header,
        skip_rows=skip_rows,
        comments=comments,
    )
    if len(graphs) != 1:
        raise InputError(f"the file holds {len(graphs):,} graphs; read_graphs returns them all.")
    return graphs[0]


def read_graphs(
    source: File,
    format: str | None = None,
    weight: str | None = "weight",
    columns: Columns = None,
    *,
    directed: bool = False,
    bipartite: bool = False,
    lifting: int | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    skip_rows: int | None = None,
    comments: str | None = None,
) -> "list[Graph]":
    """Read every graph in a file, such as the lines of a graph6 file.

    Parameters
    ----------
    source, format, weight, columns, directed, bipartite, lifting, delimiter, header, skip_rows, comments
        As for `read_graph`.

    Returns
    -------
    list of Graph
        The graphs in the file's order; there is at least one.

    Raises
    ------
    InputError
        If the file cannot be read, can be read in two ways, or passes a limit.

    See Also
    --------
    girthbench.formats.iter_graphs : the same graphs one at a time, for files too long to hold.

    Examples
    --------
    >>> import io
    >>> read_graphs(io.StringIO("Bw\\nDhc\\n"))
    [Graph(n=3, m=3), Graph(n=5, m=5)]
    """
    from girthbench.formats.pipeline import read

    options = file_options(
        format=format,
        weight=weight,
        columns=columns,
        directed=directed,
        bipartite=bipartite,
        lifting=lifting,
        delimiter=delimiter,
        header=header,
        skip_rows=skip_rows,
        comments=comments,
    )
    return list(read(source, options, all_kept=True))


def iter_graphs(
    source: File,
    format: str | None = None,
    weight: str | None = "weight",
    columns: Columns = None,
    **options: Any,
) -> "Iterator[Graph]":
    """Yield the graphs of `read_graphs`, which takes the same arguments, one at a time.

    A graph6 or sparse6 file is read in pieces, so its length does not affect the memory in use. A faulty
    line raises `InputError` when it is reached, and the warnings come just before the last graph.

    Examples
    --------
    >>> import io
    >>> sum(graph.m for graph in iter_graphs(io.StringIO("Bw\\nDhc\\n")))
    8
    """
    from girthbench.formats.pipeline import read

    return read(source, file_options(format=format, weight=weight, columns=columns, **options))


def write_graph(graph: "Graph", path: str | os.PathLike[str], format: str | None = None) -> None:
    """Write a graph's vertex numbers and exact weights to a file. Labels are not written.

    The file appears whole or not at all. A directed graph keeps its directions; read it back with
    `directed=True`.

    Parameters
    ----------
    graph : Graph
        The graph, as `read_graph`, `generate` or `Graph.from_edges` returns it.
    path : str or path
        The file; `"-"` is standard output. A last suffix .gz, .bz2 or .xz compresses it.
    format : str, optional
        One of edgelist, csv, tsv, dimacs, mtx, metis, graphml, gml, pajek, graph6 and sparse6.
        By default the suffix names it.

    Raises
    ------
    InputError
        If no format is named, or the format cannot hold the graph's weights or directions.

    Warns
    -----
    GraphWarning
        If isolated vertices are left out, or the format's own program would reject the weights.

    Examples
    --------
    >>> from girthbench import Graph
    >>> write_graph(Graph.from_edges([0, 1, 2], [1, 2, 0], [2, 3, 4]), "-", "csv")
    source,target,weight
    0,1,2
    0,2,4
    1,2,3
    """
    from girthbench.formats.writing import write

    write(graph, os.fspath(path), format)


def expand_globs(patterns: Iterable[str | os.PathLike[str]]) -> list[Path]:
    """The files that the patterns name, each once. A pattern that names none is refused."""
    found: dict[Path, Path] = {}
    for pattern in map(os.path.expanduser, patterns):
        # A file that is really called `a[1].txt` is meant as it stands.
        names = [pattern] if os.path.exists(pattern) else sorted(glob.glob(pattern, recursive=True))
        files = [Path(name) for name in names if not os.path.isdir(name)]
        if os.path.isdir(pattern):
            raise InputError(f"{pattern!r} is a folder; for its files, write {os.path.join(pattern, '*')!r}.")
        if not files:
            raise InputError(f"no file matches {pattern!r}.")
        for file in files:
            found.setdefault(file.resolve(), file)
    return list(found.values())
