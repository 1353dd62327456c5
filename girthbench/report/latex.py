"""Tables for pdflatex. They need only the booktabs package, and are plain ASCII."""

import textwrap
import unicodedata
from collections.abc import Iterator
from functools import cache
from itertools import groupby

from girthbench.report.files import stamp
from girthbench.report.tabular import Column, Row, TextTable
from girthbench.report.wording import shorten

_LINES_A_PAGE, _LETTERS_A_LINE = 46, 108
_LONGEST_NAME, _LONGEST_SETTING, _GROUP_WIDTH = 44, 90, 16
_SHORT = {"predicted": "pred.", "exponent": "exp."}

_SYMBOLS = {
    **{letter: f"\\{letter}" for letter in "#%&_{}"},
    **{letter: f"{{{letter}}}" for letter in "[]*-'`"},  # no optional arguments, no ligatures
    "\\": r"\textbackslash{}",
    "$": r"$\$$",  # the text-mode sign comes as a bitmap font
    "≤": r"${\leq}$",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"{\ttfamily\char34}",
    "–": "{--}",
    "…": r"\dots{}",
    "†": r"$^\dagger$",
    "‡": r"$^\ddagger$",
    "§": r"$\S$",
    "\N{NO-BREAK SPACE}": "~",
    "±": r"$\pm$",
    "×": r"$\times$",
    "→": r"$\to$",
    "≈": r"${\approx}$",
    "∞": r"$\infty$",
    "µ": r"$\mu$",
    "ε": r"$\varepsilon$",
    **{
        letter: f"\\{name}{{}}"
        for letter, name in zip("ßøØłŁæÆ", ["ss", "o", "O", "l", "L", "ae", "AE"], strict=True)
    },
}
_COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_ACCENTS = dict(zip(_COMBINING, "`'^~=u.\"rHvc", strict=True))


def latex(table: TextTable) -> str:
    """One tabular, or several if it would not fit a page; a setting's rows stay together."""
    comments = [stamp(f"{table.name}.tex"), escape(f"{table.title}. {table.full_note}")]
    if table.left_off:
        comments.append(f"{table.left_off:,} more rows are in the CSV files.")
    tabulars = [
        _tabular(table, indices, blocks) for indices in _slices(table) for blocks in _pages(table.rows)
    ]
    return "".join(f"% {line}\n" for line in comments) + "\n\\bigskip\n".join(tabulars)


def escape(words: str) -> str:
    return "".join(map(_letter, unicodedata.normalize("NFC", words)))


@cache
def _letter(letter: str) -> str:
    if letter in _SYMBOLS or " " <= letter <= "~":
        return _SYMBOLS.get(letter, letter)
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"{{[U+{ord(letter):04X}]}}"  # pdflatex has no font for it


def _pages(rows: list[Row]) -> Iterator[list[list[Row]]]:
    page: list[list[Row]] = []
    for _, group in groupby(rows, lambda row: row.setting):
        members = list(group)
        for start in range(0, len(members), _LINES_A_PAGE):
            block = members[start : start + _LINES_A_PAGE]
            if page and sum(len(part) + 2 for part in [*page, block]) > _LINES_A_PAGE:
                yield page
                page = []
            page.append(block)
    yield page


def _slices(table: TextTable) -> Iterator[list[int]]:
    """The columns of each tabular. Groups that do not fit move on, with the first column repeated."""
    printed = [index for index, column in enumerate(table.columns) if not column.page_only]

    def letters(indices: list[int]) -> int:
        columns = (
            [*_heading_lines(table.columns[i]), *(row.cells[i] for row in table.rows)] for i in indices
        )
        cells = sum(min(max(map(_width, words)), _LONGEST_NAME) + 2 for words in columns)
        return max(cells, max(map(_width, _group_lines(table.columns[indices[0]].group)), default=0) + 2)

    current: list[int] = []
    used = 0
    for group, members in groupby(printed, lambda index: table.columns[index].group):
        indices = list(members)
        if group and used + letters(indices) > _LETTERS_A_LINE:
            yield current
            current, used = printed[:1], letters(printed[:1])
        current, used = current + indices, used + letters(indices)
    yield current


def _width(words: str) -> int:
    """In letters. One that has no font is printed as its code."""
    return len(words) + 7 * escape(words).count("[U+")


def _group_lines(group: str) -> list[str]:
    return textwrap.wrap(
        shorten(group, _LONGEST_SETTING), _GROUP_WIDTH, break_long_words=False, break_on_hyphens=False
    )


def _tabular(table: TextTable, indices: list[int], blocks: list[list[Row]]) -> str:
    printed = {index: table.columns[index] for index in indices}
    alignment = "".join("r" if column.order else "l" for column in printed.values())
    lines = [
        rf"\noindent{{\footnotesize\setlength{{\tabcolsep}}{{4pt}}\begin{{tabular}}{{@{{}}{alignment}@{{}}}}",
        r"\toprule",
        *_group_headings([column.group for column in printed.values()]),
        " & ".join(map(_heading, printed.values())) + r" \\",
    ]
    for block in blocks:
        lines.append(r"\midrule")
        if setting := escape(shorten(block[0].setting, _LONGEST_SETTING)):
            lines.append(rf"\multicolumn{{{len(printed)}}}{{@{{}}l}}{{\itshape {setting}}} \\")
        for row in block:
            cells = {index: _cell(row.cells[index], bool(column.order)) for index, column in printed.items()}
            marked = (rf"\textbf{{{cell}}}" if index in row.bold else cell for index, cell in cells.items())
            lines.append(" & ".join(marked) + r" \\")
    return "\n".join([*lines, r"\bottomrule", r"\end{tabular}}", ""])


def _heading(column: Column) -> str:
    stacked = r"\\".join(rf"{escape(line)}\vphantom{{dp}}" for line in _heading_lines(column))
    return rf"\shortstack[r]{{{stacked}}}" if len(_heading_lines(column)) > 1 else escape(column.heading)


def _heading_lines(column: Column) -> list[str]:
    """Below a group's heading, each word has a line of its own."""
    return [_SHORT.get(word, word) for word in column.heading.split()] if column.group else [column.heading]


def _group_headings(groups: list[str]) -> list[str]:
    cells, rules, start = [], [], 1
    for group, members in groupby(groups):
        count = len(list(members))
        stacked = r"\\".join(map(escape, _group_lines(group)))
        cells.append(rf"\multicolumn{{{count}}}{{c}}{{\shortstack{{{stacked}\strut}}}}")
        if group:
            rules.append(rf"\cmidrule(l){{{start}-{start + count - 1}}}")
        start += count
    return [" & ".join(cells) + r" \\", "".join(rules)] if rules else []


def _cell(words: str, is_numeric: bool) -> str:
    return escape(words).replace("{-}", "$-$") if is_numeric else escape(shorten(words, _LONGEST_NAME))
