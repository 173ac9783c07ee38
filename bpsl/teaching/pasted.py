"""Find the codes, and the names beside them, in what a teacher pastes."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from bpsl.model.errors import InputError
from bpsl.teaching.hand_in import LONGEST_CODE, find_code

MOST_CHARACTERS = 60_000
_LONGEST_LINE = 2 * LONGEST_CODE
# What was meant as a code, though it fails the check: groups with dashes or spaces, or one run.
_LIKE_A_CODE = re.compile(
    r"\b1\w{2,4}(?: \w{3,5}){2,}(?: \w\w?\b)?|\w+(?:[-–—]\w+){2,}|\b1\w{3}[-–—]\w+|\w{12,}"
)
_WRAPPED_END, _WRAPPED_START = re.compile(r"(^|-)\w{4}-$|\s1\w{3}-$"), re.compile(r"\w{1,4}(-|$)")
_SEPARATORS = " \t.,;:|\"'“”-–—"


class Entry(NamedTuple):
    """A code as it was pasted.

    Attributes:
        line: The number of its line, from 1.
        name: The rest of that line, which may be empty.
        code: The code as typed, right or not. It is empty if the line holds nothing like one.
    """

    line: int
    name: str
    code: str


def read_entries(text: str) -> list[Entry]:
    """Return an entry for each code, and for each other line that is not blank.

    A name may stand before its codes, after them, or on a line of its own.

    >>> read_entries("Ada: 1H6V-TPA4-J8TE-9T\\nBo")
    [Entry(line=1, name='Ada', code='1H6V-TPA4-J8TE-9T'), Entry(line=2, name='Bo', code='')]
    """
    if len(text) > MOST_CHARACTERS:
        raise InputError(
            f"That is {len(text):,} characters. Paste at most {MOST_CHARACTERS:,} at a time."
        )
    entries = []
    for number, line in _unwrapped_lines(text):
        if len(line) > _LONGEST_LINE:
            raise InputError(f"Line {number} is too long. Give each student a line of their own.")
        name, codes = _split(line)
        entries += [Entry(number, name, code) for code in codes or [""]]
    return _with_names_from_own_lines([entry for entry in entries if entry.name or entry.code])


def _unwrapped_lines(text: str) -> list[tuple[int, str]]:
    """Return the lines with their numbers. A code that mail broke after a dash is joined again."""
    lines: list[tuple[int, str]] = []
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if lines and _WRAPPED_END.search(lines[-1][1]) and _WRAPPED_START.match(line):
            number, line = lines[-1][0], lines.pop()[1] + line
        lines.append((number, line))
    return lines


def _split(line: str) -> tuple[str, list[str]]:
    """Return a line's name and its codes: first the right ones, then those that look mistyped."""
    codes, others = [], []
    while span := find_code(line):
        others.append(line[: span.start])
        codes.append(line[span])
        line = line[span.stop :]
    words = []
    for other in [*others, line]:
        for mistyped in _mistyped_codes(other):
            codes.append(mistyped)
            other = other.replace(mistyped, " ")
        words += other.strip(_SEPARATORS).split()
    name = " ".join(words)
    return name if any(map(str.isalnum, name)) else "", codes


def _mistyped_codes(text: str) -> Iterator[str]:
    """Yield what looks like a code. Dates, names, logins and mail addresses do not."""
    for found in _LIKE_A_CODE.findall(re.sub(r"\S+@\S+", "@", text)):
        if re.search(r"\d\W*[A-Za-z]", found) and re.search(r"[A-Za-z]\W*\d", found):
            yield found


def _with_names_from_own_lines(entries: list[Entry]) -> list[Entry]:
    """Return the entries, with each lone name given to the nameless codes next to it."""
    # Names stand above their codes, unless the text starts with a code and ends with a name.
    names_below = bool(entries) and not entries[0].name and not entries[-1].code
    named: list[Entry] = []
    for entry in reversed(entries) if names_below else entries:
        if named and not entry.name:
            if not named[-1].code:
                entry = entry._replace(name=named.pop().name)
            elif named[-1].line == entry.line:
                entry = entry._replace(name=named[-1].name)
        named.append(entry)
    return named[::-1] if names_below else named
