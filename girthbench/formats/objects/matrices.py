"""Matrices of scipy and numpy: an entry joins its row to its column."""

from dataclasses import replace
from typing import Any

import numpy as np

from girthbench.adjacency import Array
from girthbench.errors import InputError
from girthbench.formats.advice import AS_TWO_SIDES, option
from girthbench.formats.draft import Draft, TwoSides
from girthbench.formats.options import Options
from girthbench.formats.weights import without_weights
from girthbench.support.limits import require_fit


def from_sparse(matrix: Any, options: Options) -> Draft:
    """Every stored entry is an edge, even a 0."""
    _check(matrix, options)
    require_fit(sum(matrix.shape) if options.bipartite else matrix.shape[0], matrix.nnz)
    if hasattr(matrix, "check_format"):
        try:
            matrix.copy().check_format()  # a damaged file's indices would crash scipy's compiled loops
        except ValueError as error:
            raise InputError(f"the sparse matrix is damaged ({error}).") from None
    entries = matrix.tocoo(copy=True)
    # To scipy, an entry stored twice is the sum of both.
    entries.sum_duplicates()
    # Blocks and diagonals are padded with zeros that nobody stored, and False is no edge.
    if matrix.format in ("bsr", "dia") or matrix.dtype.kind == "b":
        entries.eliminate_zeros()
    return _draft(entries.row, entries.col, entries.data, matrix.shape, options)


def from_dense(matrix: Array, options: Options) -> Draft:
    """0 and infinity are no edge. In a masked array, every finite entry that is not masked is one."""
    _check(matrix, options)
    values = np.asarray(matrix)
    is_infinite = values == np.inf
    if np.ma.isMaskedArray(matrix) and values.dtype.kind != "b":
        is_edge = ~(np.ma.getmaskarray(matrix) | is_infinite)
    else:
        is_edge = (values != 0) & ~(np.ma.getmask(matrix) | is_infinite)
        _refuse_two_kinds_of_blank(values, is_infinite, options)
    has_one_way_arcs = not options.bipartite
    if not (options.directed or options.bipartite) and _is_symmetric(values, is_edge):
        is_edge, has_one_way_arcs = np.triu(is_edge), False
    require_fit(sum(values.shape), int(np.count_nonzero(is_edge)))
    rows, columns = np.nonzero(is_edge)
    return replace(_draft(rows, columns, values[is_edge], values.shape, options), directed=has_one_way_arcs)


def _check(matrix: Any, options: Options) -> None:
    if len(matrix.shape) != 2:
        raise InputError(f"a matrix has two dimensions, but this one has the shape {matrix.shape}.")
    if matrix.shape[0] != matrix.shape[1] and not options.bipartite:
        raise InputError(
            f"an adjacency matrix is square, but this one has the shape {matrix.shape}. "
            f"If {AS_TWO_SIDES.condition}, pass {option(bipartite=True)}."
        )
    if matrix.dtype.kind not in "biufc":
        raise InputError("a matrix has only numbers, and this one has other values.")
    options.refuse_columns()
    options.refuse_named_weight("a matrix has one value an entry")
    if options.weight is not None and matrix.dtype.kind == "c":
        raise InputError(f"the matrix is complex.{without_weights('only its pattern counts')}")
    if options.bipartite and isinstance(matrix, np.ndarray) and matrix.size and matrix.min() == -1:
        raise InputError(
            "the matrix has entries of -1. If it is the base matrix of a quasi-cyclic code, save it with "
            "numpy.savetxt(path, matrix, '%d') and call read_graph(path, 'qc', lifting=Z). "
            "If every entry but 0 is an edge, pass matrix != 0."
        )


def _refuse_two_kinds_of_blank(values: Array, is_infinite: Array, options: Options) -> None:
    if not options.bipartite:
        is_infinite = is_infinite & ~np.eye(len(values), dtype=bool)
    if not is_infinite.any():
        return
    on_diagonal = 0 if options.bipartite else np.count_nonzero(values.diagonal() == 0)
    if np.count_nonzero(values == 0) > on_diagonal:
        raise InputError(
            "the matrix has both 0 and inf. If 0 is an edge of weight 0, pass "
            "numpy.ma.masked_invalid(matrix); if neither is an edge, "
            "numpy.where(matrix == numpy.inf, 0, matrix)."
        )


def _is_symmetric(values: Array, is_edge: Array) -> bool:
    return np.array_equal(is_edge, is_edge.T) and np.array_equal(values[is_edge], values.T[is_edge])


def _draft(rows: Array, columns: Array, values: Array, shape: tuple[int, ...], options: Options) -> Draft:
    def place(edge: int) -> str:
        return f"entry ({rows[edge]}, {columns[edge]})"

    height, width = shape
    weights = None if options.weight is None else values.astype(np.float64)
    if options.bipartite:
        labels = TwoSides(range(height), range(width))
        return Draft(rows, columns + np.int64(height), weights, labels, place, sparse_matrix=True)
    return Draft(rows, columns, weights, range(height), place, sparse_matrix=True)
