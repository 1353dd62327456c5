"""Tables for a terminal of 80 columns, in which a user's name is never markup."""

from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text

from girthbench.cli.output.encoding import fit_encoding
from girthbench.support.text import printable


def write(words: str = "", style: str = "", wrap: bool = True) -> None:
    """Paths and commands are not wrapped, so that they can be copied."""
    Console(highlight=False).print(_text(words, style), soft_wrap=not wrap)


def show(headings: Sequence[str], rows: Iterable[Sequence[str]], words: int = 1) -> None:
    """The first `words` columns hold text, which folds if need be; the others hold numbers."""
    table = Table(box=None, pad_edge=False, header_style="dim", padding=(0, 1))
    for index, heading in enumerate(headings):
        is_number = index >= words
        table.add_column(
            _text(heading), justify="right" if is_number else "left", no_wrap=is_number, overflow="fold"
        )
    for row in rows:
        table.add_row(*map(_text, row))
    Console(highlight=False).print(table)


def _text(words: str, style: str = "") -> Text:
    # Replaced before the table is laid out, or its columns would shift.
    return Text(fit_encoding(printable(words)), style)
