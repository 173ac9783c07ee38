"""Jobs and limits as the user gave them, which need not make a valid instance yet."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from bpsl.checks import check_job_count
from bpsl.errors import InputError, quote, refuse
from bpsl.examples import EXAMPLES
from bpsl.files import read_number
from bpsl.generator import generate
from bpsl.instance import Instance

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
    def numbers(self) -> list[int | str]:
        """The times as `Instance` reads them. Text that is no number is left for it to refuse."""
        known: dict[str, int | str] = {}
        for text in set(self.times):
            known[text] = text
            with suppress(InputError):
                number = read_number(text)
                known[text] = int(number) if number.isdecimal() else number
        return [known[text] for text in self.times]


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

    @classmethod
    def of_example(cls, key: str) -> Self:
        return cls.of(EXAMPLES[key].instance, key)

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
            return Instance(jobs.numbers, jobs.special, *self.limits, jobs.names)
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
