"""The account of how a file was read, which `solve` and a run's plan show."""

from dataclasses import dataclass, field
from typing import Any

from girthbench.support.text import number_text, printable

_LINES_NAMED = 5


@dataclass
class ReadAs:
    """What the readers took for what. A column goes by its name, or else by its number from 1."""

    format: str = ""  # stays empty for a Python object
    member: str | None = None  # the file that was taken from an archive
    delimiter: str | None = None
    header: list[str] | None = None
    ends: list[str | int] | None = None  # None where the format leaves no choice
    weighted: bool = False
    weight: str | int | None = None
    skipped: int = 0  # lines that are neither blank, nor the header, nor part of the graph
    skipped_lines: list[int] = field(default_factory=list)  # the first few
    first_edge: list[Any] | None = None  # two labels, and the weight if there is one

    def skip(self, lines: Any) -> None:
        """Add the numbers of some lines to those that are skipped."""
        self.skipped += len(lines)
        self.skipped_lines += map(int, lines[: _LINES_NAMED - len(self.skipped_lines)])

    def __str__(self) -> str:
        parts = [f"{self.format} in {self.member}" if self.member else self.format]
        if self.delimiter:
            if self.format != "xlsx":
                parts.append("split at blanks" if self.delimiter == " " else f"split at {self.delimiter!r}")
            parts.append(f"header {','.join(self.header):.60}" if self.header else "no header")
        if self.ends:
            parts.append(f"ends {' and '.join(map(_column, self.ends))}")
        if self.weighted:
            parts.append("weighted" if self.weight is None else f"weight {_column(self.weight)}")
        else:
            parts.append("every weight 1")
        if self.skipped:
            lines, more = ", ".join(map(str, self.skipped_lines)), self.skipped - len(self.skipped_lines)
            noun = "line" if self.skipped == 1 else "lines"
            parts.append(f"skipped {noun} {lines}" + (f" and {more:,} more" if more else ""))
        elif self.delimiter:
            parts.append("no line skipped")
        if self.first_edge:
            tail, head, *weight = self.first_edge
            parts.append(
                f"first edge {tail!s:.40} to {head!s:.40}" + (f" ({number_text(*weight)})" if weight else "")
            )
        return printable("; ".join(parts))


def _column(column: str | int) -> str:
    return f"column {column}" if isinstance(column, int) else f"{column!r:.40}"
