"""What a file was understood to say, before it is checked against v and u."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from bpsl.files.limits import MAX_FILE_BYTES, check_count
from bpsl.model.checks import as_array, check_times, read_limits
from bpsl.model.decimals import read_column
from bpsl.model.errors import InputError, quote
from bpsl.model.instance import Instance, default_name


@dataclass(frozen=True)
class Reading:
    """Numbers are exact decimal text. v, u and w are None where the file lacks them.

    `notes` tells what was interpreted or skipped. `lines` has each job's line, where known.
    """

    names: tuple[str, ...]
    times: tuple[str, ...]
    special: tuple[bool, ...]
    tool_life: str | None = None
    window: str | None = None
    change_time: str | None = None
    notes: tuple[str, ...] = ()
    lines: tuple[int, ...] = field(default=(), repr=False, compare=False)

    def instance(
        self, tool_life: Any = None, window: Any = None, change_time: Any = None
    ) -> Instance:
        """Arguments override the file. Without special jobs u defaults to v; w defaults to 0."""
        tool_life = self.tool_life if tool_life is None else tool_life
        window = self.window if window is None else window
        change_time = (self.change_time or 0) if change_time is None else change_time
        missing = {"the tool life v": "tool_life"} if tool_life is None else {}
        if window is None and any(self.special):
            missing["the window u"] = "window"
        if missing:
            raise MissingLimits(missing)
        limits = tool_life, tool_life if window is None else window, change_time
        # Whole numbers are checked all at once, and text one by one.
        whole = all(map(str.isdecimal, self.times))
        times: Sequence[Any] = list(map(int, self.times)) if whole else self.times
        try:
            return Instance(times, self.special, *limits, names=self.names)
        except InputError:
            if self.lines:  # the same check again, now naming each job's line
                column = read_column(as_array("times", times))
                check_times(column, np.array(self.special), read_limits(*limits)[0], self._label)
            raise

    def _label(self, job: int) -> str:
        return f"Job {quote(self.names[job])} on line {self.lines[job]}"


class MissingLimits(InputError):
    """The file lacks v or u. `missing` maps each to the argument that supplies it."""

    def __init__(self, missing: dict[str, str]) -> None:
        super().__init__(missing)
        self.missing = missing

    def __str__(self) -> str:
        return self.asking_for(str)

    def asking_for(self, spell: Callable[[str], str]) -> str:
        arguments = " and ".join(map(spell, self.missing.values()))
        return f"The file does not give {' or '.join(self.missing)}. Set {arguments}."


@dataclass
class Jobs:
    """Collects a file's jobs, and refuses too many before it makes them."""

    max_jobs: int
    _rows: list[tuple[int, str, str, bool, int]] = field(default_factory=list)
    _count: int = 0
    _letters: int = 0

    def add(
        self, line: int, time: str, name: str = "", special: bool = False, quantity: int = 1
    ) -> None:
        self._count += quantity
        if self._count > self.max_jobs:
            raise InputError(
                f"With line {line} that is {self._count:,} jobs, and the limit is "
                f"{self.max_jobs:,}. Use fewer jobs."
            )
        self._letters += len(name) * quantity
        check_count(self._letters, 4 * MAX_FILE_BYTES, "characters in the names of its jobs")
        self._rows.append((line, time, name, special, quantity))

    def reading(self, limits: dict[str, str], notes: Sequence[str]) -> Reading:
        rows = [row for row in self._rows for _ in range(row[4])]
        return Reading(
            names=tuple(row[2] or default_name(job) for job, row in enumerate(rows)),
            times=tuple(row[1] for row in rows),
            special=tuple(row[3] for row in rows),
            notes=tuple(notes),
            lines=tuple(row[0] for row in rows),
            **limits,
        )
