"""Numbers as people write them, turned into exact decimal text."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from bpsl.files.cells import INVISIBLE, Exact
from bpsl.model.decimals import NumberFault, to_billionths
from bpsl.model.errors import InputError, quote

_LONGEST = 100
_SIGNS = str.maketrans("−،，．٬’", "-,,.''", INVISIBLE)
_ARABIC_POINT = "٫"
_UNITS = {
    "s": "seconds", "sec": "seconds", "secs": "seconds", "second": "seconds", "seconds": "seconds",
    "min": "minutes", "mins": "minutes", "minute": "minutes", "minutes": "minutes",
    "h": "hours", "hr": "hours", "hrs": "hours", "hour": "hours", "hours": "hours",
    "ثانیه": "seconds", "دقیقه": "minutes", "ساعت": "hours",
}  # fmt: skip
_PARTS = re.compile(
    rf"'?([+-]?)([0-9.,' ]*[0-9]\.?)(e[+-]?[0-9]{{1,3}})?(?: ?({'|'.join(_UNITS)})\.?)?"
)
_DIGITS = {
    mark: re.compile(
        rf"(?:[0-9]*|[1-9][0-9]{{0,2}}([{other}' ])[0-9]{{3}}(?:\1[0-9]{{3}})*)(?:[{mark}][0-9]*)?"
    )
    for mark, other in (".,", ",.")
}


class _Written(NamedTuple):
    """A number's value under each decimal mark that makes sense of it."""

    values: dict[str, str]
    unit: str | None = None


def _parse(cell: str) -> _Written | None:
    if len(cell) > _LONGEST:
        return None
    if cell.isascii() and cell.isdigit():
        return _Written(dict.fromkeys(".,", str(int(cell))))
    # NFKC would turn 10² into 102 and ½ into 1/2, so only spaces and digits are unified.
    text = "".join(
        " " if char.isspace() else str(unicodedata.decimal(char, char))
        for char in cell.translate(_SIGNS)
    )
    parts = _PARTS.fullmatch(text.replace(_ARABIC_POINT, ".").strip().lower())
    if not parts:
        return None
    sign, digits, exponent, unit = parts.groups("")
    sure = isinstance(cell, Exact) or _ARABIC_POINT in cell
    values = {}
    for mark, pattern in _DIGITS.items():
        grouped = pattern.fullmatch(digits)
        if grouped and not (grouped[1] and (exponent or (sure and grouped[1] == "."))):
            plain = re.sub(f"[^0-9{mark}]", "", digits).replace(",", ".")
            value = format(Decimal(sign + plain + exponent), "f")
            values[mark] = value.rstrip("0").rstrip(".") if "." in value else value
    return _Written(values, _UNITS.get(unit)) if values else None


def is_number(cell: str) -> bool:
    return _parse(cell) is not None


class Numbers:
    """Reads the numbers of one column. Together they tell whether 1,234 is above a thousand.

    >>> Numbers(["1,234", "0,5"]).read("1,234"), Numbers(["1,234", "0.5"]).read("1,234")
    ('1.234', '1234')
    """

    def __init__(self, cells: Iterable[str] = (), *, doubt_points: bool = False) -> None:
        """With `doubt_points`, the notes tell when 1.234 is taken for a decimal without proof."""
        written = [_parse(cell) for cell in dict.fromkeys(cells) if not isinstance(cell, Exact)]
        marks = {mark for w in written if w and len(w.values) == 1 for mark in w.values}
        self._mark = marks.pop() if len(marks) == 1 else None
        self._doubt_points = doubt_points
        self._unit: str | None = None
        self._known: dict[tuple[type, str], str] = {}
        self._notes: dict[str, str] = {}

    @property
    def notes(self) -> list[str]:
        return list(self._notes.values())

    def read(self, cell: str) -> str:
        """The cell as decimal text. Raises NumberFault."""
        known = type(cell), cell
        if known not in self._known:
            self._known[known] = self._read(cell)
        return self._known[known]

    def _read(self, cell: str) -> str:
        written = _parse(cell)
        if not written:
            raise NumberFault(_why_not(cell))
        value = self._choose(cell, written.values)
        if len(value) > 18:
            to_billionths(value)  # refuses what is too large
        if written.unit:
            if self._unit not in (None, written.unit):
                raise NumberFault(f"is {quote(cell)}, but others are in {self._unit}")
            self._unit = written.unit
            self._note("unit", "Units are left off", cell, value)
        return value

    def _choose(self, cell: str, values: dict[str, str]) -> str:
        unclear = len(set(values.values())) > 1
        text = cell.translate(_SIGNS)
        if unclear and not self._mark and "." not in text:
            raise NumberFault(f"is {quote(cell)}, which may mean {' or '.join(values.values())}")
        mark = (self._mark or ".") if unclear else next(iter(values))
        value = values[mark]
        if mark == "," and "," in text:
            self._note("comma", "Commas are decimal commas", cell, value)
        elif re.search(r"\d[.,'\s]\d", text.replace(mark, "")):
            self._note("groups", "Digits are grouped in thousands", cell, value)
        elif unclear and not self._mark and self._doubt_points:
            self._note("point", "Points are decimal points, not marks of thousands", cell, value)
        return value

    def _note(self, kind: str, rule: str, cell: str, value: str) -> None:
        self._notes.setdefault(kind, f"{rule}: {quote(cell)} is read as {value}.")


def _why_not(cell: str) -> str:
    if not cell:
        return "is missing"
    if cell.startswith("="):
        return f"is the formula {quote(cell)}, whose result was not saved"
    if re.match(r"\d+[:/-]\d", cell):
        return f"is {quote(cell)}, which is a date, a clock time or a fraction"
    return f"is {quote(cell)}, which is not a number"


def read_number(text: str) -> str:
    """One typed number as exact decimal text.

    >>> read_number("۱۲٫۵"), read_number(" 0,50 "), read_number("1e3")
    ('12.5', '0.5', '1000')
    """
    text = text.strip()
    # With no column to compare it with, "1 h" beside "20 min" would pass unnoticed.
    if (written := _parse(text)) and written.unit:
        raise InputError(f"The value is {quote(text)}. Give the number without its unit.")
    try:
        return Numbers().read(text)
    except NumberFault as fault:
        raise InputError(f"The value {fault}. Write a number such as 12 or 1.5.") from None
