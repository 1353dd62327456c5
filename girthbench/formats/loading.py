"""The bytes of a file, a stream or standard input, unpacked within limits."""

import io
import lzma
import os
import re
import sys
import tarfile
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from importlib import import_module
from types import ModuleType
from typing import IO, Any

from girthbench.errors import InputError
from girthbench.formats.draft import listed
from girthbench.formats.names import DOCUMENTATION
from girthbench.formats.options import File
from girthbench.formats.read_as import ReadAs
from girthbench.support.limits import machine_bytes

MAX_EXPANSION = 200  # real graph files expand 3 to 30 times
ALWAYS_ALLOWED = 32 << 20
MEMORY_PER_BYTE = 8  # to split text into fields and build its graph
ZIP = b"PK\x03\x04"

_CHUNK = 1 << 16
_LAYERS = 2  # web servers sometimes compress a compressed file again
_COMPRESSIONS = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bz2": re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P)"),
    "lzma": re.compile(rb"\xfd7zXZ\0"),
}
_ARCHIVE = re.compile(rb"PK\x03\x04|.{257}ustar[\0 ]", re.DOTALL)
# Hidden files, KONECT's notes, pictures and web pages.
_BESIDE_GRAPHS = re.compile(r"(\.|readme\.|meta\.).*|.*\.(png|jpe?g|svg|html?|bib)", re.IGNORECASE)
_CONTAINERS = {"npy": rb"\x93NUMPY", "mat": rb"(?s).{124}(?:\0\x01IM|\x01\0MI)", "parquet": rb"PAR1\x15"}
_NOT_READ = {
    rb"\xd0\xcf\x11\xe0": "an old Excel workbook, or one with a password: save it as .xlsx or CSV",
    rb"\x80[\x02-\x05]": "a pickle, which can run any code: load it in Python, and pass the object",
    rb"MATLAB 7\.3|\x89HDF": "HDF5, which girthbench does not read: in MATLAB, save with -v7",
    rb"ARROW1\0": "a Feather file, which girthbench does not read: save it as Parquet",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a|\x1f\x9d": "not compressed as gz, bz2 or xz: unpack it first",
    rb"version https://git-lfs": "a Git LFS pointer, not the data: run `git lfs pull`",
}


def file_name(given: File) -> str:
    if isinstance(given, str | os.PathLike):
        return "standard input" if given == "-" else os.fspath(given)
    return str(getattr(given, "name", "the stream"))


def load_pieces(given: File, read_as: ReadAs, may_split: Callable[[bytes], bool]) -> Iterator[bytes]:
    """The whole content; or pieces of whole lines, if it is long and its start passes `may_split`."""
    is_packed = False
    try:
        with ExitStack() as opened:
            file = _open(given, opened)
            outermost = _Stream(file)
            is_packed = bool(_compression(outermost.head) or _ARCHIVE.match(outermost.head))
            stream = _decompressed(outermost, opened)
            if _ARCHIVE.match(stream.head):
                read_as.member, member = _graph_in_archive(next(_pieces(stream, outermost, False)))
                stream = _decompressed(_Stream(member), opened)
            in_pieces = len(stream.head) >= _CHUNK and may_split(stream.head)
            by_path = isinstance(given, str | os.PathLike) and given != "-"
            if by_path and not is_packed and not in_pieces and os.path.isfile(file.name):
                # In one read, which is several times as fast as growing a buffer.
                require_room(os.fstat(file.fileno()).st_size)
                file.seek(0)
                yield file.read()
            else:
                yield from _pieces(stream, outermost, in_pieces)
    except EOFError:
        raise InputError("the compressed file is cut short.") from None
    except (zipfile.BadZipFile, tarfile.TarError, NotImplementedError) as error:
        raise InputError(f"the zip or tar archive is damaged or cut short ({error!s:.100}).") from None
    except (OSError, zlib.error, lzma.LZMAError) as error:
        if is_packed:
            raise InputError(f"the compressed file is damaged ({error}).") from None
        raise InputError(f"{getattr(error, 'strerror', None) or error}.") from None
    except UnicodeError as error:
        raise InputError(f"{error}; pass the path, or open the file in binary mode.") from None


class _Stream:
    """A binary stream whose first bytes can be looked at before they are read."""

    def __init__(self, file: IO[Any]) -> None:
        self._file, self.position = file, 0
        self.head = self._read(_CHUNK)

    def read(self, size: int) -> bytes:
        chunk = self.head[self.position : self.position + size] or self._read(size)
        self.position += len(chunk)
        return chunk

    def _read(self, size: int) -> bytes:
        chunk = self._file.read(size)
        return chunk.encode() if isinstance(chunk, str) else bytes(chunk)


def _open(given: File, opened: ExitStack) -> IO[Any]:
    if given == "-":
        return getattr(sys.stdin, "buffer", sys.stdin)
    if isinstance(given, str | os.PathLike):
        return opened.enter_context(open(os.path.expanduser(given), "rb"))
    if hasattr(given, "read"):
        return given
    raise InputError(f"expected a path or an open file, not {type(given).__name__}.")


def _compression(data: bytes) -> str | None:
    return next((name for name, magic in _COMPRESSIONS.items() if magic.match(data)), None)


def _decompressed(stream: _Stream, opened: ExitStack) -> _Stream:
    for _ in range(_LAYERS):
        if compression := _compression(stream.head):
            stream = _Stream(opened.enter_context(import_module(compression).open(stream)))
    for magic, advice in _NOT_READ.items():
        if re.match(magic, stream.head):
            raise InputError(f"this is {advice}.")
    return stream


def _graph_in_archive(data: bytes) -> tuple[str | None, Any]:
    """The name of the one file that may hold a graph, and its stream. A workbook or an .npz stays whole."""
    archive: Any
    if data.startswith(ZIP):
        archive = zipfile.ZipFile(io.BytesIO(data))
        members = {each.filename: each for each in archive.infolist() if not each.is_dir()}
        # Python unpacks the other methods in one piece, so no limit could hold them.
        if any(each.flag_bits & 1 or each.compress_type > zipfile.ZIP_DEFLATED for each in members.values()):
            raise InputError("this zip archive has a password or an unusual compression: unpack it first.")
        if container_format(data):
            return None, io.BytesIO(data)
    else:
        archive = tarfile.TarFile(fileobj=io.BytesIO(data))
        members = {each.name: each for each in archive if each.isfile()}
    names = [name for name in members if not _is_beside_graphs(os.path.basename(name))]
    if len(names) != 1:
        raise InputError(
            f"this archive holds {listed(names or list(members)) or 'nothing'}; "
            "unpack it, and name the file with the graph."
        )
    return names[0], (archive.open if data.startswith(ZIP) else archive.extractfile)(members[names[0]])


def _is_beside_graphs(name: str) -> bool:
    return bool(DOCUMENTATION.fullmatch(name) or _BESIDE_GRAPHS.fullmatch(name))


def container_format(data: bytes) -> str | None:
    """The name of the binary format that these bytes are in, if it is one that we read."""
    if not data.startswith(ZIP):
        return next((name for name, magic in _CONTAINERS.items() if re.match(magic, data)), None)
    try:
        names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return None
    if "xl/workbook.xml" in names:
        return "xlsx"
    return "npz" if all(name.endswith(".npy") for name in names) else None


def _pieces(stream: _Stream, outermost: _Stream, in_pieces: bool) -> Iterator[bytes]:
    collected = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        require_modest_expansion(stream.position, outermost.position)
        if in_pieces and (end := chunk.rfind(b"\n") + 1):
            yield collected.getvalue() + chunk[:end]
            collected, chunk = io.BytesIO(), chunk[end:]
        collected.write(chunk)
        require_room(collected.tell())
    if collected.tell() or not in_pieces:
        yield collected.getvalue()


def require_modest_expansion(size: int, packed_size: int) -> None:
    if size > max(ALWAYS_ALLOWED, MAX_EXPANSION * packed_size):
        raise InputError(
            f"it expands to over {MAX_EXPANSION} times its compressed size, which is the limit. "
            "If it is really a graph, unpack it, or save it without compression."
        )


def require_room(size: int, memory_per_byte: int = MEMORY_PER_BYTE) -> None:
    """Refuse text that would not fit in memory once it is parsed."""
    is_large = size * memory_per_byte > ALWAYS_ALLOWED * MEMORY_PER_BYTE
    if is_large and size > (limit := machine_bytes() // memory_per_byte):
        raise InputError(f"it is over {limit // 10**6:,} MB, the limit for this machine's memory.")


def import_extra(package: str, format: str) -> ModuleType:
    """The package, or an error that says how to install it."""
    try:
        with warnings.catch_warnings(action="ignore"):  # its deprecations are not the user's concern
            return import_module(package)
    except ImportError:
        raise InputError(
            f"reading {format} needs the package {package}, from girthbench's extra `formats`: "
            f"run `pip install {package}`."
        ) from None
