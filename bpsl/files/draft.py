"""Jobs and limits as the user gave them, which need not make a valid instance yet."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from bpsl.files.numbers import read_number
from bpsl.model.checks import as_array, check_job_count
from bpsl.model.decimals import MAX_DECIMALS, Flags
from bpsl.model.errors import InputError, quote, refuse
from bpsl.model.generator import generate
from bpsl.model.instance import Instance, default_name

MAX_APP_JOBS = 100_000
LIMITS = {"v": "tool_life", "u": "window", "w": "change_time"}


@dataclass(frozen=True)
class Rows:
    """Listed jobs. A time is any text, and a blank name stands for the default one."""

    names: tuple[str, ...]
    times: tuple[str, ...]
    special: tuple[bool, ...]

    def __post_init__(self) -> None:
        check_job_count(len(self.times), MAX_APP_JOBS)

    @classmethod
    def of(cls, instance: Instance) -> Self:
        times = map(instance.scaled.text, instance.scaled.times.tolist())
        return cls(instance.names, tuple(times), instance.special)

    @cached_property
    def columns(self) -> tuple[NDArray[Any], Flags, tuple[str, ...] | None]:
        """The times, flags and names in the form that `Instance` reads fastest."""
        known = {text: _as_number(text) for text in set(self.times)}
        times = as_array("times", [known[text] for text in self.times])
        named = any(name not in ("", default_name(job)) for job, name in enumerate(self.names))
        return times, np.array(self.special, bool), self.names if named else None


def _as_number(text: str) -> int | float | str:
    """Text that is no number is left for `Instance` to refuse, with its job's name."""
    try:
        number = read_number(text)
    except InputError:
        return text
    if number.isdecimal():
        return int(number)
    # A float keeps 15 digits, and a tenth decimal must be rounded as written.
    exact = len(number) <= 15 and len(number.partition(".")[2]) <= MAX_DECIMALS
    return float(number) if exact else number


@dataclass(frozen=True)
class Recipe:
    """Generated jobs. They are drawn again from the seed whenever v or u changes."""

    n: int = 50
    sigma: float = 0.4
    seed: int = 1

    def __post_init__(self) -> None:
        check_job_count(self.n, MAX_APP_JOBS)


@dataclass(frozen=True)
class Draft:
    """`example` is the key of the named example that the jobs come from, if they do."""

    jobs: Rows | Recipe
    tool_life: str
    window: str
    change_time: str
    example: str = ""

    @classmethod
    def of(cls, instance: Instance, example: str = "") -> Self:
        scaled = instance.scaled
        v, u, w = (scaled.text(getattr(scaled, limit)) for limit in LIMITS.values())
        return cls(Rows.of(instance), v, u, w, example)

    @property
    def limits(self) -> tuple[str, str, str]:
        return self.tool_life, self.window, self.change_time

    def changed(self, **fields: Any) -> "Draft":
        """A copy. New jobs are no longer the named example's."""
        example = "" if "jobs" in fields else self.example
        limits = dict(zip(LIMITS.values(), self.limits, strict=True))
        return Draft(**{"jobs": self.jobs, "example": example, **limits, **fields})

    @cached_property
    def outcome(self) -> Instance | str:
        """The instance, or else what is wrong with the draft."""
        jobs = self.jobs
        try:
            if isinstance(jobs, Recipe):
                return generate(jobs.n, jobs.sigma, *self.limits, jobs.seed)
            times, special, names = jobs.columns
            return Instance(times, special, *self.limits, names)
        except InputError as error:
            return str(error)

    @property
    def instance(self) -> Instance | None:
        return self.outcome if isinstance(self.outcome, Instance) else None

    @cached_property
    def rows(self) -> Rows:
        if isinstance(self.jobs, Rows):
            return self.jobs
        return Rows.of(self.instance) if self.instance else Rows((), (), ())


def read_lists(special: str, normal: str) -> Rows:
    """Two quick lists of times, in which 4x51 stands for four jobs of 51.

    >>> read_lists("10, 2x0.5", "7").times
    ('10', '0.5', '0.5', '7')
    """
    jobs: list[tuple[str, bool]] = []
    faults = []
    for kind, text in (("special", special), ("normal", normal)):
        joined = re.sub(r"\s*[x×*]\s*", "x", text.lower())
        # A comma between digits may be a decimal comma, unless the list has no other separator.
        spaced = re.sub(r"[,،](?=\s|$)|[;؛]", " ", joined).split()
        if len(spaced) == 1 and (spaced[0].count(",") > 1 or "." in spaced[0]):
            spaced = spaced[0].replace(",", " ").split()
        if len(spaced) == 1 and re.fullmatch(r"[1-9]\d*,\d+", spaced[0]):
            two, one = (spaced[0].replace(",", mark) for mark in " .")
            raise InputError(f"The {kind} list is unclear. Write {two} for two jobs, or {one}.")
        for word in spaced:
            copies, cross, time = word.rpartition("x")
            try:
                count = read_number(copies) if cross else "1"
                if not count.isdecimal() or not int(count):
                    raise InputError("The count before x must be a whole number, 1 or more.")
                time = read_number(time)
            except InputError as error:
                faults.append(f"{quote(word)} in the {kind} list cannot be read. {error}")
                continue
            check_job_count(len(jobs) + int(count), MAX_APP_JOBS)
            jobs += [(time, kind == "special")] * int(count)
    refuse(faults)
    return Rows(("",) * len(jobs), tuple(job[0] for job in jobs), tuple(job[1] for job in jobs))
