"""Excel workbooks (.xlsx), through pandas. The sheet becomes CSV, and is then read like any other table.

    A       B       C
1   from    to      km
2   Bern    Basel   95
"""

import io
import re
import warnings
import zipfile
import zlib
from typing import Any

from girthbench.errors import InputError
from girthbench.formats.draft import Warn, listed
from girthbench.formats.ends import named_ends, paired_ends
from girthbench.formats.loading import import_extra, require_modest_expansion, require_room
from girthbench.formats.text.decoding import encoding_of
from girthbench.formats.text.xml import parse_xml

_MEMORY_PER_BYTE = 25
_CELL = re.compile(r"([A-Za-z]{1,3})([0-9]{1,15})")
_ALWAYS_ALLOWED_CELLS = 2_000_000
_MOST_BLANKS_PER_CELL = 100
_MOST_MERGED_CELLS = 100_000
_TITLES = 30


def workbook_as_csv(data: bytes, warn: Warn) -> bytes:
    """The sheet with the graph, one line for each of its rows."""
    has_merged_cells = _check_archive(data, warn)
    openpyxl = import_extra("openpyxl", "a workbook")
    import pandas as pd

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and other things that are not cells
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=not has_merged_cells, data_only=True, keep_links=False
            )
            for sheet in book.worksheets if has_merged_cells else ():
                _fill_merged_cells(sheet)
            sheets = pd.read_excel(book, None, header=None, dtype=object, na_filter=False, engine="openpyxl")
    except MemoryError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged file
        raise InputError(f"the workbook is damaged ({type(error).__name__}: {error!s:.100}).") from None
    filled = {name: sheet for name, sheet in sheets.items() if sheet.size}
    if not filled:
        raise InputError("it is empty.")
    chosen = list(filled) if len(filled) == 1 else [name for name in filled if _has_edges(filled[name])]
    if len(chosen) != 1:
        raise InputError(
            f"the graph could be on any of the sheets {listed(chosen or list(filled))}; "
            "save one as a file of its own."
        )
    if len(filled) > 1:
        warn(f"of {len(filled):,} sheets, {chosen[0]!r:.40} is read, as its header names the ends of edges")
    # A cell with an error such as #DIV/0! arrives as NaN, and must not pass for an empty one.
    return filled[chosen[0]].to_csv(header=False, index=False, na_rep="NaN", lineterminator="\n").encode()


def _fill_merged_cells(sheet: Any) -> None:
    """Repeat a cell in each row that it spans. pandas merges the equal cells of an index."""
    areas = list(sheet.merged_cells.ranges)
    for area in areas:
        if area.min_col == area.max_col:
            value = sheet.cell(area.min_row, area.min_col).value
            sheet.merged_cells.ranges = {area}  # openpyxl would search them all
            sheet.unmerge_cells(area.coord)
            for row in range(area.min_row + 1, area.max_row + 1):
                sheet.cell(row, area.min_col, value)


def _has_edges(sheet: Any) -> bool:
    return any(named_ends(row) or paired_ends(row) for row in sheet.iloc[:_TITLES, :100].to_numpy().tolist())


def _check_archive(data: bytes, warn: Warn) -> bool:
    """Hold the workbook to our limits before pandas sees it. Returns whether a cell spans several rows."""
    has_merged_cells = False
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
            require_modest_expansion(size, len(data))
            require_room(size, _MEMORY_PER_BYTE)
            for member in archive.infolist():
                with archive.open(member) as part:
                    content = part.read(member.file_size)
                if encoding := encoding_of(content):
                    content = content.decode(encoding, "replace").encode()
                # A part is known by its content, as its name can be anything. Drawings are never parsed.
                is_xml = content.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"<")
                if is_xml and not (member.filename.endswith((".vml", ".svg")) and b"<!ENTITY" not in content):
                    has_merged_cells |= _check_part(
                        content.removeprefix(b"\xef\xbb\xbf"), member.filename, warn
                    )
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, UnicodeError) as error:
        raise InputError(f"the zip archive or workbook is damaged or cut short ({error!s:.100}).") from None
    return has_merged_cells


def _position(cell: str) -> tuple[int, int]:
    """The row and the column of a cell such as B7."""
    if not (match := _CELL.fullmatch(cell)):
        return 1, 1
    return int(match[2]), sum((ord(letter) & 31) * 26**place for place, letter in enumerate(match[1][::-1]))


def _check_part(content: bytes, name: str, warn: Warn) -> bool:
    """pandas fills the rectangle round a sheet's cells, so one far cell can cost gigabytes."""
    height = width = cells = 0
    merged: list[tuple[int, int]] = []  # heights and widths
    cell, has_formula, is_value, unsolved = "", False, False, list[str]()

    def start(tag: str, attributes: dict[str, str], line: int) -> None:
        nonlocal height, width, cells, cell, has_formula, is_value
        is_value = tag == "v"
        if tag == "row" and re.fullmatch("[0-9]{1,15}", attributes.get("r", "")):
            height = max(height, int(attributes["r"]))
        elif tag == "c":
            cell, has_formula = "" if attributes.get("t") == "str" else attributes.get("r", "?"), False
            row, column = _position(attributes.get("r", ""))
            height, width, cells = max(height, row), max(width, column), cells + 1
        elif tag == "mergeCell":
            (top, left), (bottom, right) = map(_position, attributes.get("ref", "").partition(":")[::2])
            merged.append((abs(bottom - top) + 1, abs(right - left) + 1))
            height, width = (max(height, bottom), max(width, right)) if left == right else (height, width)
        elif tag == "f" and cell:
            has_formula = True
            unsolved.append(cell)

    def characters(_: str) -> None:
        nonlocal has_formula
        if is_value and has_formula:
            has_formula = False
            unsolved.pop()

    try:
        parse_xml(content, start, lambda tag: None, characters)
    except InputError as error:
        raise InputError(f"in its part {name!r:.60}, {error}") from None
    if height * max(width, 1) > max(_ALWAYS_ALLOWED_CELLS, _MOST_BLANKS_PER_CELL * cells):
        raise InputError(
            f"a sheet spans {height:,} rows and {width:,} columns for {cells:,} cells, "
            "which is past the limit; delete the stray cells, or copy the table to a new workbook."
        )
    if unsolved:
        warn(
            f"formulas without a stored result, read as empty cells: {len(unsolved):,} "
            f"(first: {unsolved[0]:.12}); open the workbook and save it"
        )
    area = sum(rows * columns for rows, columns in merged)
    if area > max(2 * cells, _MOST_MERGED_CELLS):  # openpyxl makes an object of each
        raise InputError(f"a sheet has {area:,} merged cells, which is past the limit; unmerge them.")
    return any(rows > 1 and columns == 1 for rows, columns in merged)
