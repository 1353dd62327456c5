"""Turn text in any usual encoding, with any line ends, into UTF-8 with line feeds."""

import codecs
import re

from girthbench.errors import InputError
from girthbench.formats.draft import Warn

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = "this is a binary file, in no format that girthbench reads."
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]+)["']""")
_CONTROL = re.compile(rb"[\x01-\x08\x0e-\x19]")
_COLOUR = re.compile(rb"\x1b\[[0-9;]*[mK]")  # in text that was printed for a terminal
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
# Byte-order marks stay in the middle of joined files, and zero-width spaces come with pasted text.
_INVISIBLE = (codecs.BOM_UTF8, "\N{ZERO WIDTH SPACE}".encode())


def encoding_of(data: bytes) -> str | None:
    """UTF-16 or UTF-32, known by a byte-order mark or by where the zero bytes lie; otherwise None."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:1024]
    for order, step in (("le", 1), ("be", -1)):
        # The share of zeros in each byte of a four-byte group, the least significant first.
        zeros = [head[place::4].count(0) / max(len(head[place::4]), 1) for place in range(4)[::step]]
        if zeros[0] < 0.125 and zeros[2] == zeros[3] == 1:
            return f"utf-32-{order}"
        if zeros[0] + zeros[2] < 0.25 and zeros[1] + zeros[3] > 0.5:
            return f"utf-16-{order}"
    return None


def normalise(data: bytes, warn: Warn) -> bytes:
    if encoding := encoding_of(data):
        try:
            data = data.decode(encoding).encode()
        except UnicodeDecodeError as error:
            raise InputError(
                f"its {encoding.upper()} text is damaged or cut short ({error.reason})."
            ) from None
    elif b"\0" in data[:1024]:
        raise InputError(_BINARY)
    if not data.isascii():
        data = _as_utf8(data, warn)
        for mark in _INVISIBLE:
            data = data.replace(mark, b"")
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\x1b" in data:
        data = _COLOUR.sub(b"", data)
    data = data.removesuffix(b"\x1a")  # DOS's end-of-file mark
    if (zero := data.find(b"\0")) >= 0:
        raise InputError(f"line {line_at(data, zero)} has a zero byte: the file is binary or damaged.")
    if len(_CONTROL.findall(data, 0, 1024)) > 8:
        raise InputError(_BINARY)
    return data


def line_at(text: bytes, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1


def _as_utf8(data: bytes, warn: Warn) -> bytes:
    try:
        data.decode()
    except UnicodeDecodeError as error:
        line = line_at(data, error.start)
    else:
        return data
    if declared := _XML_ENCODING.match(data):
        try:
            return data.decode(declared[1].decode()).encode()
        except (LookupError, ValueError):
            pass
    # Distinct bytes stay distinct, so a wrong guess can garble labels but not change the graph.
    warn(f"line {line} is not UTF-8, so its letters are read as Windows-1252")
    return data.decode(errors="surrogateescape").translate(_WINDOWS_1252).encode()
