"""v, u and w where a table states them outside its jobs, and the version of our own files."""

import re

from bpsl.files.cells import VERSION, Row
from bpsl.files.numbers import Numbers
from bpsl.files.words import LIMITS, limit_of
from bpsl.model.checks import LIMIT_NAMES
from bpsl.model.decimals import NumberFault
from bpsl.model.errors import InputError, quote

_NAMES = dict(zip(LIMITS, LIMIT_NAMES, strict=True))
_ASSIGNMENT = re.compile(r"([^=:,;\d]*)[=:]\s*([-+]?[.,]?\d(?:[\d.,٫']|e[-+]?\d| \d{3}\b)*)")
_LONGEST = 300


def check_version(version: object) -> None:
    if str(version).removesuffix(".0") != str(VERSION):
        raise InputError(
            f"The file has format version {quote(version)}, and this program reads version "
            f"{VERSION}. Update BPSL Explorer, or save the file again."
        )


def stated_limits(row: Row) -> list[tuple[str, str]]:
    """Each limit in a row such as "tool life, 150" or "# v = 150, u = 60", with its cell."""
    cells = row.filled
    labels = [limit_of(cell) for cell in cells[::2]]
    if len(cells) % 2 == 0 and all(labels) and not any(map(limit_of, cells[1::2])):
        pairs = zip(labels, cells[1::2], strict=True)
        return [(limit, cell) for limit, cell in pairs if limit and re.search(r"\d", cell)]
    found = []
    # A comma between two cells may have been a decimal comma.
    for label, cell in _ASSIGNMENT.findall(",".join(cells)[:_LONGEST].replace(",=,", "=")):
        words = label.split()
        endings = (" ".join(words[start:]) for start in range(len(words)))
        if limit := next(filter(None, map(limit_of, endings)), None):
            found.append((limit, cell.rstrip(".,")))
    return found


def read_limit(limits: dict[str, str], limit: str, cell: str, place: str, numbers: Numbers) -> None:
    """Add one of v, u and w to `limits`, which must not hold another value for it."""
    name = f"{place.capitalize()}: t{_NAMES[limit][1:]}"
    try:
        value = numbers.read(cell)
    except NumberFault as fault:
        raise InputError(f"{name} {fault}. Write a number such as 12 or 1.5.") from None
    if limits.setdefault(limit, value) != value:
        raise InputError(f"{name} is {value}, but it was {limits[limit]} before. Keep one value.")


def describe_limits(limits: dict[str, str]) -> str:
    return ", ".join(
        f"{_NAMES[limit][-1]} = {limits[limit]}" for limit in LIMITS if limit in limits
    )
