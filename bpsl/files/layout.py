"""Where a table's header and jobs are, and which column holds what."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import takewhile

from bpsl.files.cells import Grid, Row
from bpsl.files.numbers import is_number
from bpsl.files.preamble import stated_limits
from bpsl.files.words import (
    LOOSE,
    ROLES,
    flag_of,
    is_total,
    key,
    limit_of,
    means_other,
    names_kind,
    role_of,
)
from bpsl.model.errors import quote

_HEADER_SEARCH = 100
_SAMPLE_ROWS = 1_000
_PREVIEW_ROWS = 8
# "#3" is a job's name, and "#DIV/0!" or "####" a spreadsheet's error.
_COMMENT = re.compile(r"#+\s|#$|//")


@dataclass(frozen=True)
class Layout:
    """A unique label for each column, the first rows as text, and the column of each role.

    The roles are "time", "name", "special" and "quantity". One that is absent or ambiguous
    is left out of `columns`.
    """

    headers: tuple[str, ...]
    preview: tuple[tuple[str, ...], ...]
    columns: dict[str, int]


@dataclass(frozen=True)
class Table:
    """A grid in its parts. `doubts` has the columns that compete for a role."""

    grid: Grid
    above: list[Row]
    header: Row | None
    body: list[Row]
    layout: Layout
    doubts: dict[str, list[int]]

    def heading(self, column: int) -> str:
        return self.header.cell(column) if self.header else ""

    def label(self, column: int) -> str:
        label = self.layout.headers[column]
        return quote(label) if self.heading(column) else label[0].lower() + label[1:]


def find_table(grid: Grid) -> Table:
    rows = grid.rows
    at = _find_known_header(rows)
    start = _find_first_job(rows) if at is None else at + 1
    if at is None and start and _heads(rows[start - 1], rows[start : start + 1]):
        at = start - 1
    header, body = None if at is None else rows[at], rows[start:]
    width = max(map(_width, [*body, header] if header else body), default=0)
    headings = [header.cell(column) if header else "" for column in range(width)]
    sample = [row for row in body[:_SAMPLE_ROWS] if _may_be_job(row) and row != header] or body[:1]
    cells = [[row.cell(column) for row in sample] for column in range(width)]
    candidates = _guess_columns(headings, cells, commas=grid.separator == ",")
    layout = Layout(
        headers=_labels(headings),
        preview=tuple(tuple(map(row.cell, range(width))) for row in body[:_PREVIEW_ROWS]),
        columns={role: found[0] for role, found in candidates.items() if len(found) == 1},
    )
    doubts = {role: found for role, found in candidates.items() if len(found) > 1}
    return Table(grid, rows[: start if at is None else at], header, body, layout, doubts)


def is_comment(row: Row) -> bool:
    return bool(_COMMENT.match(row.filled[0]))


def _width(row: Row) -> int:
    width = len(row.cells)
    while not row.cells[width - 1]:
        width -= 1
    return width


def _may_be_job(row: Row) -> bool:
    return not is_comment(row) and not is_total(row.filled[0]) and any(map(is_number, row.cells))


def _find_known_header(rows: list[Row]) -> int | None:
    """The row that names the most roles, the time among them. A title may name one too."""
    best, most, jobs_since = None, 0, False
    for index, row in enumerate(rows[:_HEADER_SEARCH]):
        roles = {found[0] for found in map(role_of, row.cells) if found}
        numbered = any(map(is_number, row.cells))
        below = rows[index + 1 : index + 2]
        times = [c for c, cell in enumerate(row.cells) if (role_of(cell) or ("",))[0] == "time"]
        over_number = any(is_number(next_row.cell(c)) for next_row in below for c in times)
        if numbered:
            plausible = len(roles) > 1 and over_number
        else:
            alone = len(row.filled) == 1 and any(len(other.filled) > 1 for other in below)
            plausible = bool(times) and not alone and (len(roles) > 1 or over_number or not index)
        if plausible and (len(roles) > most or (len(roles) == most and not jobs_since)):
            best, most, jobs_since = index, len(roles), False
        elif numbered:
            jobs_since = True
    return best


def _find_first_job(rows: list[Row]) -> int:
    start = 0
    for start, row in enumerate(rows):
        if _may_be_job(row) and not _states_limit(row, rows[start : start + 5]):
            break
    else:
        # With no number anywhere, a header alone is an empty table; anything else is at fault.
        return 1 if rows else 0
    # A job whose time is missing or mistyped must not pass for a title.
    model = rows[start]
    return start - len(list(takewhile(lambda row: _resembles(row, model), rows[:start][::-1])))


def _states_limit(row: Row, nearby: list[Row]) -> bool:
    """Jobs may be named u, v and w too, so one letter counts only if the row stands out."""
    if not stated_limits(row):
        return False
    stands_out = any(
        len(other.filled) != len(row.filled) or not _may_be_job(other) for other in nearby
    )
    return len(row.filled[0]) > 1 or stands_out


def _resembles(row: Row, job: Row) -> bool:
    def alike(cell: str, model: str) -> bool:
        if is_number(model):
            return bool(re.fullmatch(r"[-\d]\S*", cell)) and len(row.filled) <= len(job.filled)
        if flag_of(model) is not None:
            return flag_of(cell) is not None and not role_of(cell)
        stem = re.sub(r"\d+", "0", model)
        return "0" in stem and stem == re.sub(r"\d+", "0", cell)

    return not stated_limits(row) and any(map(alike, row.cells, job.cells))


def _heads(row: Row, first: list[Row]) -> bool:
    """Whether the row above the first job is a header in words that we do not know."""
    if is_comment(row) or stated_limits(row):
        return False
    return len(row.filled) > 1 or all(len(job.filled) == 1 for job in first)


def _labels(headings: list[str]) -> tuple[str, ...]:
    labels = [" ".join(text.split()) or f"Column {n}" for n, text in enumerate(headings, 1)]
    while len(set(labels)) < len(labels):
        uses = Counter(labels)
        labels = [
            f"{label} (column {number})" if uses[label] > 1 else label
            for number, label in enumerate(labels, 1)
        ]
    return tuple(labels)


def _guess_columns(
    headings: list[str], cells: list[list[str]], *, commas: bool
) -> dict[str, list[int]]:
    """The candidates for each role: by the headers first, and then by what the cells hold."""
    found = _by_header(headings, cells)
    taken = {column for columns in found.values() for column in columns}
    free = [
        column
        for column, heading in enumerate(headings)
        if column not in taken and any(cells[column])
        if not limit_of(heading) and not means_other(heading)
    ]
    numeric = [column for column in free if _mostly(cells[column], is_number)]
    flags = [column for column in free if _mostly(cells[column], _is_flag)]
    if not found["time"]:
        found["time"] = _by_numbers(numeric, flags, cells, headings)
        # "1,5" and "0,25" may be a flag and a time, or one number each.
        if commas and len(headings) == 2 == len(numeric) and flags == [0] and not any(headings):
            found["time"] = numeric
    if not found["special"]:
        found["special"] = [
            column
            for column in flags
            if column not in found["time"]
            and (not headings[column] or any(map(names_kind, cells[column])))
        ]
    if not found["name"]:
        texts = [column for column in free if column not in numeric and column not in flags]
        full = [column for column in texts if all(cells[column])]
        found["name"] = full if full or any(headings) else texts
    found["name"] = found["name"][:1]
    return found


def _by_header(headings: list[str], cells: list[list[str]]) -> dict[str, list[int]]:
    ranked: dict[str, dict[int, list[int]]] = {role: {} for role in ROLES}
    for column, heading in enumerate(headings):
        role, rank = role_of(heading) or ("", 0)
        values = cells[column]
        # "Type" may hold the kind of material, and "time zone" is no time.
        if role == "special" and rank and not any(map(_is_flag, values)):
            continue
        if role in ("time", "quantity") and rank and values and not any(map(is_number, values)):
            continue
        # "Machining time" is surer than "weight".
        if role:
            rank = 2 * rank if rank != LOOSE or role == "name" else 1
            ranked[role].setdefault(rank, []).append(column)
    return {role: ranks[min(ranks)] if ranks else [] for role, ranks in ranked.items()}


def _by_numbers(
    numeric: list[int], flags: list[int], cells: list[list[str]], headings: list[str]
) -> list[int]:
    """Columns of 0 and 1 are flags, and 1, 2, 3, … numbers the jobs, if a time remains."""
    rest = [column for column in numeric if column not in flags] or numeric
    if len(rest) > 1 and not headings[rest[0]] and _counts_up(cells[rest[0]]):
        return rest[1:]
    return rest


def _counts_up(cells: list[str]) -> bool:
    numbers = [key(cell) for cell in cells]
    return len(cells) > 2 and any(
        numbers == [str(first + n) for n in range(len(cells))] for first in (0, 1)
    )


def _is_flag(cell: str) -> bool:
    return flag_of(cell) is not None


def _mostly(cells: list[str], test: Callable[[str], bool]) -> bool:
    """Half is enough: a stray cell then gets its own message, with its line."""
    filled = [cell for cell in cells if cell]
    return 2 * sum(map(test, filled)) >= len(filled)
