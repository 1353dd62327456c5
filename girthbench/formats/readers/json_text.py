"""JSON, and lists as Python prints them: one value, or one on each line. It is read as that Python object.

[{"source": "a", "target": "b"}]        (0, 1, 7)
                                        (1, 2, 5)
"""

import json
import re
from typing import Any

import numpy as np

from girthbench.errors import InputError
from girthbench.formats.document import Document
from girthbench.formats.draft import Draft
from girthbench.formats.loading import require_room
from girthbench.formats.objects import from_object
from girthbench.formats.text.decoding import line_at
from girthbench.formats.text.xml import MAX_DEPTH, too_deep
from girthbench.formats.weights import python_value

_STRING = re.compile(rb'"(?:[^"\\\n]++|\\.)*+"?')
_COMMENT = re.compile(rb"^[ \t]*+(?://|#|```).*", re.MULTILINE)
_MEMORY_PER_BYTE = 40
_MEMORY_PER_BYTE_OF_PYTHON = 500


def read_json(document: Document) -> list[Draft]:
    require_room(len(document.text), _MEMORY_PER_BYTE)
    _check_depth(document.text)
    return [from_object(_content(_COMMENT.sub(b"", document.text).decode()), document)]


def _check_depth(text: bytes) -> None:
    bare = _STRING.sub(b"", text)
    letters = np.frombuffer(bare, np.uint8) | 32  # turns square brackets into curly ones
    brackets = np.flatnonzero((letters == ord("{")) | (letters == ord("}")))
    deep = np.cumsum(np.where(letters[brackets] == ord("{"), 1, -1)) > MAX_DEPTH
    if deep.any():
        raise too_deep(line_at(bare, int(brackets[deep.argmax()])))


def _content(text: str) -> Any:
    first, _, rest = text.strip().partition("\n")
    if not rest or _value(first) is None:
        return _value(text, line=1)
    return [_value(row, line) for line, row in enumerate(text.split("\n"), 1) if row.strip()]


def _value(text: str, line: int | None = None) -> Any:
    """The text's value. If it has none, that is an error where its first `line` is given, and else None."""
    text = text.rstrip().removesuffix(",")
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        require_room(len(text), _MEMORY_PER_BYTE_OF_PYTHON)
        if (value := python_value(text.strip())) is not None or line is None:
            return value
        cut = (
            "" if text.endswith(("}", "]", ")")) and error.pos < len(text) else "; the file may be cut short"
        )
        raise InputError(f"line {line + error.lineno - 1}: not valid JSON ({error.msg}){cut}.") from None
    except ValueError:
        raise InputError("it has a whole number with thousands of digits.") from None
