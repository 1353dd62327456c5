"""Tell whether a list of rows, or a numpy array, holds edges or a matrix. If both fit, refuse."""

from functools import cache
from numbers import Number
from typing import Any

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import EDGE_INDEX, option
from girthbench.formats.draft import Draft
from girthbench.formats.names import READINGS_OF_ROWS
from girthbench.formats.objects.edges import as_neighbours, from_array, from_edges, is_row
from girthbench.formats.objects.matrices import from_dense
from girthbench.formats.objects.neighbours import from_dict
from girthbench.formats.objects.tables import from_table
from girthbench.formats.options import Options


def from_rows(rows: Any, options: Options) -> Draft:
    if isinstance(rows, np.ndarray) and rows.dtype.names and rows.ndim == 1:
        import pandas as pd

        return from_table(pd.DataFrame(rows), options)
    if isinstance(rows, np.ndarray) and rows.dtype == object and rows.ndim:
        rows = rows.tolist()
    if isinstance(rows, np.ndarray) and rows.ndim != 2:
        raise InputError(f"a matrix or a list of edges has two dimensions, not the shape {rows.shape}.")
    if options.format in READINGS_OF_ROWS or options.columns:
        return _as_told(rows, options)
    matrix = _as_numbers(rows, options)
    if matrix is not None and (
        _means_two_sided_matrix(rows, matrix, options)
        if options.bipartite
        else _means_adjacency_matrix(rows, matrix, options)
    ):
        return from_dense(matrix, options)
    is_array = isinstance(rows, np.ndarray)
    if not options.bipartite:
        _refuse_neighbour_lists(np.asarray(rows) if is_array else rows, options)
    if matrix is None or not is_array:
        return from_edges(rows.tolist() if is_array else rows, options)
    if _could_be_edges(matrix):
        return from_array(np.asarray(matrix), options)
    if matrix.shape[1] in (2, 3) and np.isnan(matrix[:, :2]).any():
        raise InputError(
            f"row {np.isnan(matrix[:, :2]).any(axis=1).argmax()}: an end of the edge is missing."
        )
    return from_dense(matrix, options)  # neither fits, and this says what a matrix must be


def _as_told(rows: Any, options: Options) -> Draft:
    """The rows of a file, in the reading that its options choose."""
    if not all(map(is_row, rows)):
        raise InputError("it does not hold a list of rows.")
    if options.format == "neighbours":
        return from_dict(dict(enumerate(map(list, rows), 0 if any(0 in row for row in rows) else 1)), options)
    import pandas as pd

    return from_table(pd.DataFrame(rows), options)


def _as_numbers(rows: Any, options: Options) -> Array | None:
    """The rows as one array of numbers; None if they are none, or plainly edges."""
    if not isinstance(rows, np.ndarray):
        if not rows or not is_row(rows[0]):
            return None
        if len(rows[0]) in (2, 3) and len(rows) != len(rows[0]) and not options.bipartite:
            return None
        try:
            rows = np.array(rows) if all(isinstance(entry, Number | np.bool_) for entry in rows[0]) else None
        except ValueError:  # ragged
            return None
    return rows if rows is not None and rows.ndim == 2 and rows.dtype.kind in "biufc" else None


def _means_adjacency_matrix(rows: Any, matrix: Array, options: Options) -> bool:
    height, width = matrix.shape
    if height == 2 and width > 3 and not _is_binary(matrix) and _could_be_edges(matrix.T):
        raise InputError(f"it has two rows of {width:,} numbers.{EDGE_INDEX}")
    if height != width:
        # This is no adjacency matrix, but the error for a matrix names bipartite=True.
        return _is_binary(matrix) and max(height, width - 1) > 2
    is_symmetric, has_loops = np.array_equal(matrix, matrix.T), matrix.diagonal().any()
    if _are_tuples(rows) and width != 3:
        return width > 3 and (is_symmetric or not has_loops)
    # As edges, zeros and ones would have a loop or a repeat.
    if not _could_be_edges(matrix) or _is_binary(matrix):
        return True
    if is_symmetric and not has_loops:
        return _means_undirected_matrix(rows, matrix, options)
    only_edges_lack_loops = has_loops and (matrix[:, 0] != matrix[:, 1]).all()
    if _are_tuples(rows) or (
        isinstance(rows, list) and only_edges_lack_loops and (width == 2 or not is_symmetric)
    ):
        return False
    raise _two_readings(matrix, options)


def _means_undirected_matrix(rows: Any, matrix: Array, options: Options) -> bool:
    """As edges, a symmetric matrix's first two rows are one pair both ways, which is common only for arcs."""
    if (
        len(matrix) != 3
        or not (options.directed or _are_tuples(rows))
        or (matrix[:, 0] == matrix[:, 1]).any()
    ):
        return True
    is_matrix = not (options.directed and _are_tuples(rows))
    as_matrix, as_edges = _spellings(matrix, options)
    options.warn(
        f"the three rows are read as a matrix; for edges, pass {as_edges}"
        if is_matrix
        else f"the three rows are read as arcs; for a matrix, pass {as_matrix}"
    )
    return is_matrix


def _means_two_sided_matrix(rows: Any, matrix: Array, options: Options) -> bool:
    height, width = matrix.shape
    if _are_tuples(rows):
        if width != 3 or not _is_binary(matrix):
            return width > 3 and _is_binary(matrix)
        raise _two_readings(matrix, options)
    if not _could_be_edges(matrix):
        return True
    # As edges, zeros and ones give each side two vertices, and so a cycle only if all four pairs occur.
    if _is_binary(matrix) and (
        len(np.unique(np.asarray(matrix)[:, :2], axis=0)) < 4 or (height > 4 and width == 3)
    ):
        return True
    raise _two_readings(matrix, options)


def _spellings(matrix: Array, options: Options) -> tuple[str, str]:
    """What to pass so that the rows are read as a matrix, and what so that they are read as edges."""
    if options.read_as.format:
        return option(format="matrix"), option(format="edgelist")
    as_edges = f"Graph.from_edges(*numpy.array(rows).T{', directed=True' if options.directed else ''})"
    if options.bipartite:
        as_edges = f"pandas.DataFrame(rows, columns={['source', 'target', 'weight'][: matrix.shape[1]]})"
    return "scipy.sparse.coo_array(numpy.array(rows))", as_edges


def _two_readings(matrix: Array, options: Options) -> InputError:
    as_matrix, as_edges = _spellings(matrix, options)
    return InputError(
        f"these {len(matrix):,} rows of {matrix.shape[1]} numbers may be a matrix or a list of edges. "
        f"For a matrix, pass {as_matrix}; for edges, pass {as_edges}."
    )


def _are_tuples(rows: Any) -> bool:
    """People write edges as tuples, and seldom the rows of a matrix."""
    return len(rows) > 0 and isinstance(rows[0], tuple)


def _could_be_edges(matrix: Array) -> bool:
    if matrix.shape[1] not in (2, 3) or matrix.dtype.kind in "bc" or np.ma.isMaskedArray(matrix):
        return False
    ends = np.asarray(matrix)[:, :2]
    return bool(np.isfinite(ends).all() and (ends == np.floor(ends)).all())


def _is_binary(matrix: Array) -> bool:
    return bool(((matrix == 0) | (matrix == 1)).all())


def _refuse_neighbour_lists(rows: Any, options: Options) -> None:
    """A cubic graph's neighbour lists look like weighted edges, but list each other symmetrically."""
    # Three rows of two are a triangle in either reading.
    for base in (0, 1) if len(rows) > 3 else ():
        if _list_each_other(rows, base):
            as_edges = ""
            if set(map(len, rows)) in ({2}, {3}):
                as_edges = f" If they are edges after all, pass {_spellings(np.array(rows), options)[1]}."
            raise InputError(
                "row i lists j whenever row j lists i, so these look like lists of neighbours: "
                f"pass {as_neighbours(options, base)}.{as_edges}"
            )


def _list_each_other(rows: Any, base: int) -> bool:
    @cache
    def listed_by(vertex: int) -> frozenset[Any]:
        return frozenset(rows[vertex - base])

    try:
        for vertex, row in enumerate(rows, base):
            for other in row:
                if other == vertex or other < base or other % 1 or vertex not in listed_by(int(other)):
                    return False
    except (TypeError, IndexError, ValueError):
        return False
    return any(map(len, rows))
