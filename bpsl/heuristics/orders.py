"""The tie rules, and the built-in orders of the jobs with their fast path."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bpsl.model.decimals import Flags, Ints
from bpsl.model.instance import Scaled

TIES = ("listed", "special-first", "normal-first")


class SortedJobs(NamedTuple):
    """The jobs' indices in some order, and their times and flags in that order."""

    order: Ints
    times: Ints
    special: Flags


@dataclass(frozen=True)
class Sorting:
    """A built-in order: its formula, its words, and a key that sorts all the jobs at once.

    `key` gives whole numbers from 0 up, which rise and tie just where the formula's values do.
    """

    formula: str
    text: str
    key: Callable[[Scaled], Ints]

    def sort(self, jobs: Scaled, ties: str) -> SortedJobs:
        """Return the jobs in this order. Jobs with equal keys follow the tie rule."""
        keys = self.key(jobs)
        if ties == "listed":
            order = stable_order(keys)
        else:
            tied = in_tie_order(jobs, ties)
            order = tied[stable_order(keys[tied])]
        return SortedJobs(order, jobs.times.take(order), jobs.special.take(order))


def in_tie_order(jobs: Scaled, ties: str) -> Ints:
    """Return the job indices as the tie rule alone would order them."""
    if ties == "listed":
        return np.arange(len(jobs.times))
    return np.argsort(jobs.special != (ties == "special-first"), kind="stable")


def stable_order(keys: Ints) -> Ints:
    """Return `argsort(kind="stable")`, which is several times slower on 64-bit numbers."""
    key_bits, index_bits = int(keys.max(initial=0)).bit_length(), len(keys).bit_length()
    if key_bits <= 16:
        return np.argsort(keys.astype(np.uint8 if key_bits <= 8 else np.uint16), kind="stable")
    if key_bits + index_bits > 63:
        return np.argsort(keys, kind="stable")
    # With its index in the low bits no two keys are equal, so the fast, unstable sort will do.
    tagged = keys << index_bits | np.arange(len(keys))
    tagged.sort()
    return tagged & ((1 << index_bits) - 1)


def _longest_first(jobs: Scaled) -> Ints:
    return jobs.tool_life - jobs.times


LONGEST_FIRST = Sorting("-p", "all, longest first", _longest_first)
SPECIAL_FIRST = Sorting(
    "-p if special else v - p",
    "special, then normal, each longest first",
    lambda jobs: _longest_first(jobs) + jobs.tool_life * ~jobs.special,
)
NORMAL_FIRST = Sorting(
    "v - p if special else -p",
    "normal, then special, each longest first",
    lambda jobs: _longest_first(jobs) + jobs.tool_life * jobs.special,
)
AS_LISTED = Sorting("index", "as listed", lambda jobs: np.arange(len(jobs.times)))
SORTINGS = {each.formula: each for each in (LONGEST_FIRST, SPECIAL_FIRST, NORMAL_FIRST, AS_LISTED)}
