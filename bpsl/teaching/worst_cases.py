"""Instances on which MRD does badly, and the ratios that they reach. See docs/guarantee.md."""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from bpsl.heuristics.algorithms import pack
from bpsl.model.instance import Instance
from bpsl.model.packing import Packing

# MRD's bins over the optimum: the paper's claim, the family's limit, and this project's bound.
CLAIMED, APPROACHED, PROVEN = Fraction(2), Fraction(20, 9), Fraction(5, 2)
MAKESPAN_LIMIT = 3
# The tenth member has 9,440 jobs, and its ratio is within 0.004 of the limit.
LARGEST_MEMBER = 10


class Counts(NamedTuple):
    """MRD's bins and the fewest possible, on an instance of this many jobs."""

    jobs: int
    bins: int
    optimum: int

    @property
    def ratio(self) -> float:
        """Return how many times the optimum MRD needs."""
        return self.bins / self.optimum


def most_bins(optimum: int) -> int:
    """Return the most bins that FFD, BFD or MRD can use where `optimum` bins, 1 or more, suffice.

    The bound, 5k/2 − 1, is this project's own result and has not been refereed.

    >>> [most_bins(k) for k in (1, 2, 3, 6)]
    [1, 4, 6, 14]
    """
    return int(PROVEN * optimum) - 1


@cache
def family_optimum(member: int) -> Packing:
    """Return a member of the family that tends to 20/9, packed so that every bin is full.

    `member` counts from 1. The jobs themselves are the result's `instance`.

    >>> best = family_optimum(1)
    >>> best.bin_count, pack(best.instance, "MRD").bin_count
    (6, 13)
    """
    halves = 3 * member - 1
    windows = [(51, 26, 23)] * (2 * halves) + [(27, 27, 23, 23)] * halves
    k = len(windows)
    contents = [(*special, *[100] * (k - 1)) for special in windows]
    # Listed with the special jobs first, each kind from the longest down.
    jobs = sorted(
        ((time, number) for number, times in enumerate(contents) for time in times),
        key=lambda job: (job[0] == 100, -job[0]),
    )
    times = [time for time, _ in jobs]
    instance = Instance(times, [time < 100 for time in times], 100 * k, 100, change_time=30)
    bins: list[list[int]] = [[] for _ in windows]
    for job, (_, number) in enumerate(jobs):
        bins[number].append(job)
    return Packing(instance, bins)


def family_counts(members: int) -> list[Counts]:
    """Run MRD on the family's first `members` members, and return its bins beside the optimum.

    >>> family_counts(2)
    [Counts(jobs=50, bins=13, optimum=6), Counts(jobs=260, bins=33, optimum=15)]
    """
    return [
        Counts(len(best.instance), pack(best.instance, "MRD").bin_count, best.bin_count)
        for best in map(family_optimum, range(1, members + 1))
    ]


def makespan_with(packing: Packing, change_time: float) -> float:
    """Return the makespan that `packing` would have if a tool change took `change_time`.

    >>> makespan_with(family_optimum(1), 10)
    3650
    """
    scaled = packing.instance.scaled
    return scaled.value(scaled.total) + packing.tool_changes * change_time
