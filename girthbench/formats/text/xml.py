"""Parse XML within our limits: no entities, and no deep nesting."""

import re
from collections.abc import Callable
from xml.parsers import expat

from girthbench.errors import InputError

MAX_DEPTH = 100

_DECLARATION = re.compile(rb"\s*<\?xml[^>]*>")
_CUT_SHORT = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    )
}


def parse_xml(
    text: bytes,
    start: Callable[[str, dict[str, str], int], object],
    end: Callable[[str], object],
    characters: Callable[[str], object],
) -> None:
    """Call `start(tag, attributes, line)` and `end(tag)` for each element. Tags lose their prefixes."""
    parser, depth = expat.ParserCreate("utf-8"), 0

    def enter(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_DEPTH:
            raise too_deep(parser.CurrentLineNumber)
        start(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber)

    def leave(tag: str) -> None:
        nonlocal depth
        depth -= 1
        end(tag.rpartition(":")[2])

    def refuse_entity(*_: object) -> None:
        line = parser.CurrentLineNumber
        raise InputError(f"line {line}: XML entities are refused, since they can expand without limit.")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    # The text is UTF-8 by now, whatever it declares; blank lines before the declaration do no harm.
    declaration = _DECLARATION.match(text)
    skipped = declaration[0] if declaration else b""
    try:
        parser.Parse(b"\n" * skipped.count(b"\n"), False)
        parser.Parse(memoryview(text)[len(skipped) :], True)
    except expat.ExpatError as error:
        cut = "; the file may be cut short" if error.code in _CUT_SHORT else ""
        raise InputError(
            f"line {error.lineno}: not well-formed XML ({expat.ErrorString(error.code)}){cut}."
        ) from None


def too_deep(line: int) -> InputError:
    """The error for nesting past the limit, in XML or any other format."""
    return InputError(f"line {line}: the nesting is deeper than {MAX_DEPTH} levels, which is the limit.")
