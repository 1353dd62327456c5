"""The bytes of a file, a stream or standard input, decompressed within limits."""

import io
import lzma
import os
import re
import sys
import warnings
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from importlib import import_module
from types import ModuleType
from typing import IO, Any

from girthbench.errors import InputError
from girthbench.formats.options import File
from girthbench.formats.text.decoding import encoding_of
from girthbench.support.limits import machine_bytes

MAX_EXPANSION = 200  # real graph files expand 3 to 30 times
ALWAYS_ALLOWED = 32 << 20
MEMORY_PER_BYTE = 8  # to split text into fields and build its graph
ZIP = b"PK\x03\x04"  # how a workbook starts

_CHUNK = 1 << 16
_LAYERS = 2  # web servers sometimes compress a compressed file again
_COMPRESSIONS = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bz2": re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P)"),
    "lzma": re.compile(rb"\xfd7zXZ\0"),
}
_CONTAINERS = {
    rb"\xd0\xcf\x11\xe0": "an old Excel workbook, or one with a password: save it as .xlsx or CSV",
    rb"(?s).{257}ustar[\0 ]": "a tar archive: unpack it first",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a|\x1f\x9d": "not compressed as gz, bz2 or xz: unpack it first",
    rb"version https://git-lfs": "a Git LFS pointer, not the data: run `git lfs pull`",
}


def file_name(given: File) -> str:
    if isinstance(given, str | os.PathLike):
        return "standard input" if given == "-" else os.fspath(given)
    return str(getattr(given, "name", "the stream"))


def load_pieces(given: File, may_split: Callable[[bytes], bool]) -> Iterator[bytes]:
    """The whole content; or pieces of whole lines, if it is long and its start passes `may_split`."""
    packed = None
    try:
        with ExitStack() as opened:
            file = _open(given, opened)
            stream = outermost = _Stream(file)
            for _ in range(_LAYERS):
                if compression := _compression(stream.head):
                    packed = outermost
                    stream = _Stream(opened.enter_context(import_module(compression).open(stream)))
            _require_text(stream.head)
            in_pieces = len(stream.head) >= _CHUNK and may_split(stream.head)
            by_path = isinstance(given, str | os.PathLike) and given != "-"
            if by_path and not packed and not in_pieces and os.path.isfile(file.name):
                # In one read, which is several times as fast as growing a buffer.
                require_room(os.fstat(file.fileno()).st_size)
                file.seek(0)
                yield file.read()
            else:
                yield from _pieces(stream, packed, in_pieces)
    except EOFError:
        raise InputError("the compressed file is cut short.") from None
    except (OSError, zlib.error, lzma.LZMAError) as error:
        if packed:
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


def _pieces(stream: _Stream, packed: _Stream | None, in_pieces: bool) -> Iterator[bytes]:
    collected = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        if packed:
            require_modest_expansion(stream.position, packed.position)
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
            "If it is really a graph, decompress it first."
        )


def _require_text(head: bytes) -> None:
    if _compression(head) or head.startswith(ZIP):
        return
    for magic, advice in _CONTAINERS.items():
        if re.match(magic, head):
            raise InputError(f"this is {advice}.")
    if b"\0" in head[:1024] and encoding_of(head) is None:
        raise InputError("this is a binary file, not a graph in a text format.")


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
