"""Where a table's edges are, among its comments, titles and header.

Two signs tell a header or a title: it is not shaped like the rows below it, and its words are not vertices.
"""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from girthbench.adjacency import Array
from girthbench.formats.advice import Alternative, option
from girthbench.formats.document import LABEL_LIKE_COMMENT, Document
from girthbench.formats.ends import named_ends, paired_ends
from girthbench.formats.options import DEFAULT_WEIGHT
from girthbench.formats.text.rows import Rows
from girthbench.formats.weights import WEIGHT_NAMES, is_identifier, is_numeric, mostly_numbers

KONECT = re.compile(r"%\s*(sym|asym|bip)\b")

_SAMPLE = 100
_MOST_TITLES = 30
_SMALL_WORDS = ("of", "to", "and", "the", "by", "for", "in", "with", "between")
# What pandas, R and spreadsheets call columns that have no names.
_PLACEHOLDER = re.compile(r"(?:[VX]|col(?:umn)?[ _]?|var|field)?\d+", re.IGNORECASE)
_TIME = re.compile(r"time|date|^t$|unix|^ts$", re.IGNORECASE)


@dataclass(frozen=True)
class Table:
    rows: Rows
    body: Array  # the rows that hold edges
    names: list[str] | None  # of the columns
    comments: list[str]  # those above the body
    heading: list[int]  # the rows with the names, or with the counts

    def sample(self, column: int) -> list[str]:
        return self.rows.texts(self.rows.column(self.body[:_SAMPLE], column))


def find_table(document: Document, rows: Rows, data: Array) -> Table:
    """`data` has the rows that are no comments."""
    comments = rows.other_than(data)
    header, start = _header_and_start(document, rows, data)
    body = data[start:]
    _skip_titles(document, rows, [row for row in data[:start] if row != header], body)
    above = comments[comments < (body[0] if len(body) else len(rows))][-_SAMPLE:]
    if header is None:
        names = None if document.header is False else _names_in_comment(document, rows, above, body)
    else:
        names, comments = rows.cells(header), comments[comments > header]
        body = _without_repeats(document, rows, body, names)
    if document.comments is None and len(
        tagged := _edges_among_comments(document, rows, comments, body, header is not None)
    ):
        body = np.union1d(body, tagged)
    if names and _has_row_names(rows, body, len(names)):
        names = ["", *names]
    return Table(
        rows,
        body,
        names,
        [" ".join(rows.cells(row, 30)) for row in above],
        [] if header is None else [header],
    )


def _skip_titles(document: Document, rows: Rows, titles: list[int], body: Array) -> None:
    for row in titles:
        words = re.split(r"[\s,;|]+", " ".join(rows.cells(row)))
        if 2 <= len(words) <= 4 and all(rows.has_cell(word, body) for word in words[:2]):
            raise rows.error(row, "looks like an edge, but is not written like the lines below it.")
    document.warn_of_titles(rows, titles)


def _without_repeats(document: Document, rows: Rows, body: Array, names: list[str]) -> Array:
    """Files joined end to end repeat their header."""
    if all(map(is_numeric, names)):
        return body  # pandas's header 0,1 is spelled like an edge
    copies = body
    for column in reversed(range(len(names))):
        copies = rows.row_of(rows.equal_to(names[column], rows.column(copies, column)))
    if not len(copies):
        return body
    document.warn(f"line {rows.line[copies[0]]} repeats the header and is skipped")
    return np.setdiff1d(body, copies)


def _has_row_names(rows: Rows, body: Array, named: int) -> bool:
    """R and pandas may start each row with its number, for which the header has no cell."""
    if len(body) < 2 or (rows.width[body] != named + 1).any():
        return False
    numbers = rows.naturals(rows.first[body])
    if rows.is_quoted(rows.first[body[0]]):
        return bool(numbers.min() >= 1 and len(np.unique(numbers)) == len(numbers))
    # Between commas, one cell too many may as well be a decimal comma.
    first = 0 if named > 2 and numbers[0] == 0 else 1
    return rows.delimiter != "," and np.array_equal(numbers, np.arange(first, first + len(body)))


def has_placeholders(names: list[str]) -> bool:
    return all(_PLACEHOLDER.fullmatch(name) for name in names if name)


def _header_and_start(document: Document, rows: Rows, data: Array) -> tuple[int | None, int]:
    """The header's row, if there is one, and the index in `data` of the first edge."""
    sample = [rows.cells(row) for row in data[:_SAMPLE]]
    if not sample:
        return None, 0
    typical = sample[len(sample) // 2 :]
    width = Counter(map(len, reversed(typical))).most_common(1)[0][0]
    numeric = [mostly_numbers(row[column] for row in typical if column < len(row)) for column in range(width)]
    fitting = next((index for index, cells in enumerate(sample[:_MOST_TITLES]) if _fits(cells, numeric)), 0)
    candidates = sample[: fitting + 2]
    if document.skip_rows is not None:  # there are no titles
        fitting, candidates = min(fitting, int(document.header is None and rows.delimiter != " ")), sample[:1]
    for index, cells in enumerate([] if document.header is False else candidates):
        later = data[max(index + 1, fitting) :]
        odd = not _fits(cells, numeric)
        if (odd or index <= fitting) and _is_header(document, rows, cells, later, odd, index <= fitting):
            if not (odd or document.header) and len(cells) == 2 and not _is_usual(cells):
                document.warn(
                    f"line {rows.line[data[index]]} is read as a header; "
                    f"if it is an edge, pass {option(header=False)}"
                )
            return int(data[index]), index + 1
    if document.header:
        return int(data[0]), 1
    start = next(
        (index for index in range(fitting) if _is_edge(rows, sample[index], data[fitting:])), fitting
    )
    # Between blanks, unknown words are as likely a title as a header; as a title they leave the weights be.
    if document.header is None and rows.delimiter != " ":
        if start and max(width, 2) <= len(sample[start - 1]):
            return int(data[start - 1]), start
        if not start:
            _question_first_row(document, rows, data)
    return None, start if document.skip_rows is None else 0


def _fits(cells: list[str], numeric: list[bool]) -> bool:
    """Whether a row is shaped like the table's usual rows. One end may be a word among numbers."""
    if len(cells) != len(numeric) or len(cells) < 2:
        return False
    words = [column for column, cell in enumerate(cells) if numeric[column] and cell and not is_numeric(cell)]
    if not words or (len(cells) == 3 and cells[2].startswith("{")):
        return True
    return words in ([0], [1]) and is_numeric(cells[2] if len(cells) > 2 else cells[1 - words[0]])


def _is_header(
    document: Document, rows: Rows, cells: list[str], later: Array, odd: bool, first: bool
) -> bool:
    """Whether the cells are known column names. `first`: no row above them is shaped like an edge."""
    names = [cell for cell in cells if cell]
    if len(names) < 2 or any(cell.startswith("{") for cell in cells):
        return False
    if cells == ["", *map(str, range(len(names)))]:
        return first  # pandas's index, beside its numbered columns
    if any(map(is_numeric, names)) and not (len(names) > 3 and named_ends(cells)):
        return False
    ends = named_ends(cells) or paired_ends(cells)
    if rows.delimiter == " " and _is_prose(cells, ends or ()):
        return False
    wanted = {str(name).lower() for name in (*WEIGHT_NAMES, document.weight or "", *(document.columns or ()))}
    numbered = odd and len(cells) > 2 and is_identifier(cells[0])
    if not (ends or numbered or has_placeholders(cells) or any(name.lower() in wanted for name in names)):
        return False
    if odd and not has_placeholders(cells):
        # Unlike a title, a header is as wide as the rows below, or lacks only R's row names.
        below = rows.width[later[:_SAMPLE]]
        as_wide = not len(below) or len(cells) in (below.min(), below.max(), below.max() - bool(ends))
        return (first and as_wide) or (rows.delimiter != " " and named_ends(cells) is not None)
    usual = rows.delimiter != " " and _is_usual(cells)
    return first and (usual or not any(rows.has_cell(cells[end], later, cells) for end in ends or (0, 1)))


def _is_prose(words: list[str], ends: tuple[int, ...]) -> bool:
    """Titles such as "Weight of roads" or "Source to target" have a column's name among their words."""
    others = [word.lower() for index, word in enumerate(words) if index not in ends]
    return any(word in _SMALL_WORDS for word in others) or (not ends and others[0] in WEIGHT_NAMES)


def _is_usual(cells: list[str]) -> bool:
    return sorted(cell.lower() for cell in cells) in (["source", "target"], ["from", "to"])


def _is_edge(rows: Rows, cells: list[str], later: Array) -> bool:
    """Whether an odd row is an edge all the same, so that its fault is reported rather than skipped."""
    ends = [cell for cell in cells if cell][:2]
    words = [cell for cell in ends if not is_numeric(cell)]
    return len(ends) == 2 and (not words or any(rows.has_cell(word, later, cells) for word in words))


def _question_first_row(document: Document, rows: Rows, data: Array) -> None:
    """Some headers cannot be told from an edge."""
    cells = rows.cells(data[0])
    is_pandas = cells == ["0", "1", "2"] and rows.delimiter == ","
    if is_pandas or (
        len(data) > 3 and not any(is_numeric(cell) or rows.has_cell(cell, data[1:]) for cell in cells[:4])
    ):
        header = Alternative("it is pandas's header" if is_pandas else "it is a header", {"header": True})
        document.warn_of_doubt(f"line {rows.line[data[0]]} is read as an edge", [header])


def _names_in_comment(document: Document, rows: Rows, above: Array, body: Array) -> list[str] | None:
    """Column names such as SNAP's `# FromNodeId ToNodeId`, from the comments just above the edges."""
    width = int(rows.width[body[:100]].max(initial=0))
    for row in above[::-1][:3]:
        first, *others = rows.cells(row)
        names = [name.rstrip(",") for name in (first.lstrip("#%/ "), *others)]
        names = names if names[0] else names[1:]
        if len(names) == width and (ends := named_ends(names) or paired_ends(names)):
            # Under `# u v cost` the third number is the weight, as it would be without the comment.
            usual = width == 3 and ends == (0, 1) and not _TIME.search(names[2])
            unasked = document.weight == DEFAULT_WEIGHT and not document.columns
            return (
                None
                if usual and unasked and mostly_numbers(rows.texts(rows.column(body[:100], 2)))
                else names
            )
    return None


def _edges_among_comments(
    document: Document, rows: Rows, comments: Array, body: Array, headed: bool
) -> Array:
    """Those of the comments that start with # or % only because their first label does, as hashtags do."""
    alike = _shaped_like_edges(rows, comments, body)
    if (
        not len(alike)
        or np.isin(rows.initials(rows.column(np.append(body, alike), 1)), rows.lead[alike]).any()
    ):
        return alike
    line, mark = rows.line[alike[0]], chr(rows.lead[alike[0]]).replace("/", "//")
    # `#a` before a known vertex a is an edge that someone switched off.
    switched_off = any(rows.has_cell(tag.lstrip("#%/"), body) for tag in rows.texts(rows.first[alike[:5]]))
    if headed and not switched_off:
        document.warn(
            f"line {line} starts like a comment, but has the header's columns and is read as an edge; "
            f"{option(comments=mark)} skips it"
        )
        return alike
    second = rows.cells(alike[0])[1]
    if (
        switched_off
        or rows.width[alike[0]] > 2
        or (len(body) and alike[-1] > body[0])
        or rows.has_cell(second, body)
    ):
        document.warn_of_comment(f"line {line} looks like an edge")
    return alike[:0]


def _shaped_like_edges(rows: Rows, comments: Array, body: Array) -> Array:
    if not len(comments):
        return comments
    model = rows.cells(body[0] if len(body) else comments[-1])
    alike = comments[(rows.width[comments] == len(model)) & (len(model) > 1)]
    alike = alike[rows.matching(LABEL_LIKE_COMMENT, rows.first[alike])]
    if len(model) > 2 and is_numeric(model[2]):
        alike = alike[[is_numeric(text) for text in rows.texts(rows.column(alike, 2))]]
    return alike[1:] if len(alike) and named_ends(rows.cells(alike[0])) else alike
