"""numpy's, MATLAB's and Parquet files: their libraries load the Python object, which is then read as such.

Nothing is unpickled, and what a file would expand to is checked before it is loaded.
"""

import io
import struct
import warnings
import zipfile
import zlib
from typing import Any

import numpy as np

from girthbench.errors import InputError
from girthbench.formats.draft import Draft, listed
from girthbench.formats.ends import named_ends
from girthbench.formats.loading import import_extra, require_modest_expansion, require_room
from girthbench.formats.objects import from_object
from girthbench.formats.options import Options

_MAT_HEADER = 128
_MAT_COMPRESSED = 15
_CHUNK = 1 << 12
_BYTES_PER_CELL = 8


def read_container(data: bytes, format: str, options: Options) -> Draft:
    load = {"npy": _array, "npz": _arrays, "mat": _matlab, "parquet": _parquet}[format]
    try:
        with warnings.catch_warnings(action="ignore"):
            content = load(data)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # these libraries have no error class of their own for a damaged file
        raise InputError(f"this {format} file cannot be loaded ({error!s:.150}).") from None
    return from_object(content, options)


def _require_modest(size: int, data: bytes) -> None:
    require_modest_expansion(size, len(data))
    require_room(size)


def _array(data: bytes) -> Any:
    array = np.load(io.BytesIO(data), allow_pickle=False)
    _require_modest(max((array.size, *array.shape)), data)  # empty rows or items take no room in the file
    return array


def _arrays(data: bytes) -> Any:
    """A sparse matrix as scipy saves it, or else the arrays as variables."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        _require_modest(sum(member.file_size for member in archive.infolist()), data)
        arrays = {name.removesuffix(".npy"): _array(archive.read(name)) for name in archive.namelist()}
    if not arrays.keys() >= {"format", "shape", "data"}:
        return _graph_among(arrays)
    from scipy.sparse import load_npz

    return load_npz(io.BytesIO(data))


def _matlab(data: bytes) -> Any:
    from scipy.io import loadmat, whosmat

    _check_matlab_size(data)
    names = [name for name, _, kind in whosmat(io.BytesIO(data)) if kind not in ("cell", "char", "function")]
    loaded = loadmat(io.BytesIO(data), variable_names=names)
    variables: dict[str, Any] = {}
    for name in names:
        value = loaded[name]
        if value.dtype.names and value.size == 1:  # a struct, such as SuiteSparse's `Problem`
            variables |= {f"{name}.{field}": value[field].item() for field in value.dtype.names}
        else:
            variables[name] = value
    return _graph_among({name: value for name, value in variables.items() if value.dtype.kind in "biufc"})


def _check_matlab_size(data: bytes) -> None:
    """After the header, each variable is its kind, its length, and that many bytes."""
    tag = struct.Struct("<II" if data[_MAT_HEADER - 2 : _MAT_HEADER] == b"IM" else ">II")
    start, size = _MAT_HEADER, 0
    while start < len(data):
        kind, length = tag.unpack_from(data, start)
        start, stream = start + tag.size, zlib.decompressobj()
        end = min(start + length, len(data))
        for at in range(start, end, _CHUNK) if kind == _MAT_COMPRESSED else ():
            size += len(stream.decompress(data[at : min(at + _CHUNK, end)]))
            _require_modest(size, data)
        start = end


def _graph_among(variables: dict[str, Any]) -> Any:
    """The columns that are named as the ends of edges, with those as long; or else the only matrix."""
    columns = {
        name: value.ravel()
        for name, value in variables.items()
        if isinstance(value, np.ndarray) and value.size == max(value.shape, default=0)
    }
    names = list(columns)
    if ends := named_ends(names):
        import pandas as pd

        if len(columns[names[ends[0]]]) != len(columns[names[ends[1]]]):
            raise InputError(f"its columns {listed([names[end] for end in ends])} differ in length.")
        return pd.DataFrame(
            {name: each for name, each in columns.items() if len(each) == len(columns[names[ends[0]]])}
        )
    # A single number cannot be the graph, but a vector may be its weights.
    others = [name for name, value in variables.items() if max(value.shape, default=0) > 1]
    if len(others) != 1:
        raise InputError(
            f"it holds {listed(list(variables)) or 'no numbers'}; save one matrix or list of edges alone, "
            "or vectors called source, target and weight."
        )
    return variables[others[0]]


def _parquet(data: bytes) -> Any:
    import_extra("pyarrow", "Parquet")
    import pandas as pd
    from pyarrow.parquet import read_metadata

    metadata = read_metadata(io.BytesIO(data))
    groups = [metadata.row_group(index) for index in range(metadata.num_row_groups)]
    chunks = [group.column(index) for group in groups for index in range(group.num_columns)]
    _require_modest(
        sum(max(each.total_uncompressed_size, _BYTES_PER_CELL * each.num_values) for each in chunks), data
    )
    # As categories, a label is held once however often it occurs.
    return pd.read_parquet(
        io.BytesIO(data), engine="pyarrow", read_dictionary=[each.path_in_schema for each in chunks]
    )
