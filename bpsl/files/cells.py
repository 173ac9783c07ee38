"""Rows of text, as every kind of table is first read, and how any text survives in a cell."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

# The first cell of the tables that we write. The version follows it.
MARKER = "BPSL instance"
VERSION = 1

INVISIBLE = "\u061c\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufeff"
PADDING = INVISIBLE + "".join(chr(code) for code in range(0x3001) if chr(code).isspace())

_UNSAFE = re.compile(
    rf"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{{4}})"
    rf"|\A[{PADDING}]|[{PADDING}]\Z"
)
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")


class Exact(str):
    """A number that the file stores as one, so that its point is surely a decimal point."""

    __slots__ = ()


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty, with trimmed cells. A sheet has no separator."""

    rows: list[Row]
    separator: str | None = None
    notes: tuple[str, ...] = ()

    @property
    def ours(self) -> bool:
        return bool(self.rows) and is_marker(self.rows[0])

    def place(self, *lines: int) -> str:
        return name_lines(lines, "row" if self.separator is None else "line")


def is_marker(row: Row) -> bool:
    return row.filled[0].casefold() == MARKER.casefold()


def name_lines(lines: Sequence[int], unit: str = "line") -> str:
    """
    >>> name_lines([3]), name_lines([3, 4, 9]), name_lines(range(1, 10))
    ('line 3', 'lines 3, 4 and 9', 'lines 1, 2, 3, 4 and 5 more')
    """
    if len(lines) == 1:
        return f"{unit} {lines[0]}"
    shown = lines[:-1] if len(lines) <= 5 else lines[:4]
    last = str(lines[-1]) if len(lines) <= 5 else f"{len(lines) - 4:,} more"
    return f"{unit}s {', '.join(map(str, shown))} and {last}"


def escape(text: str) -> str:
    r"""Spell what XML forbids, or trimming would lose, as workbooks do.

    >>> escape(" a\0b"), unescape(escape("_x0041_"))
    ('_x0020_a_x0000_b', '_x0041_')
    """
    return _UNSAFE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def unescape(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)


def guard(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running a CSV cell as a formula."""
    return f"'{text}" if text.lstrip(PADDING).startswith(tuple("=+-@'＝＋－＠")) else text
