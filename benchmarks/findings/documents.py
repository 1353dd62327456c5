"""Put the study's tables and numbers into a document, and find the numbers that the study does not back.

Both are marked by comments, which a rendered page does not show. A number is followed by its name, as in
`55<!--lead-->`, so the words around it are free.
"""

import re
from collections.abc import Mapping

_TABLE = re.compile(r"(<!-- table: (\w+) -->\n).*?(<!-- end of table -->)", re.S)
_NUMBER = re.compile(r"\d[\d.,]*%?(<!--(\w+)-->)")
# Digits that are no measurements.
_NOT_MEASURED = re.compile(
    r"```.*?```|`[^`]*`|\]\([^)]*\)|<img[^>]*>|^#+ \d\.|^\d\. "  # code, links, and the numbers of parts
    r"|(Theorems?|Propositions?)\s\d((\sand|,|\sor|\sto)\s\d)*"
    r"|factors?\s(of|from)\s[\d/]+((\sand|,|\sor|\sto)\s[\d/]+)*|n\^\([\d/]+\)"
    r"|Python 3\.\d+|float64|100 bytes|95%\sinterval",
    re.S | re.M,
)


def filled_in(text: str, tables: Mapping[str, str], numbers: Mapping[str, str]) -> str:
    text = _TABLE.sub(lambda match: f"{match[1]}{tables[match[2]]}\n{match[3]}", text)
    return _NUMBER.sub(lambda match: numbers[match[2]] + match[1], text)


def unbacked_numbers(text: str) -> list[str]:
    """The passages with a number that has no name and stands in no table."""
    rest = _NOT_MEASURED.sub("…", _NUMBER.sub("…", _TABLE.sub("", text)))
    return re.findall(r".{0,30}\d.{0,30}", rest)
