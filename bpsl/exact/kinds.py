"""Jobs grouped into kinds, so that a thousand equal jobs cost no more than one."""

from collections import Counter
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Self

import numpy as np

from bpsl.decimals import Flags, Ints
from bpsl.instance import Scaled
from bpsl.kernels import first_fit
from bpsl.orders import SPECIAL_FIRST

# A pattern says how many jobs of each kind one bin holds. A batch is some bins with one pattern.
Batch = tuple[Ints, int]


@dataclass(frozen=True, eq=False)
class Kinds:
    """Jobs of one kind have the same time and class. Special kinds come first, longest first.

    Filling a bin in this order leaves one rule: after a job of kind k, the load is at most
    `limits[k]`, which is u for a special kind and v for a normal one.
    """

    times: Ints
    special: Flags
    counts: Ints
    tool_life: int
    window: int
    jobs: Ints  # the job indices, kind by kind

    @classmethod
    def of(cls, scaled: Scaled) -> Self:
        # Drop what makes no difference: a window that cannot bind, and a common factor.
        binds = scaled.window < min(scaled.tool_life, scaled.special_total)
        special = scaled.special & binds
        unit = int(np.gcd.reduce(scaled.times))
        window = scaled.window // unit
        tool_life = window if special.all() else scaled.tool_life // unit
        plain = Scaled(scaled.times // unit, special, tool_life, window, 0, 0)
        jobs = SPECIAL_FIRST.sort(plain, "listed")
        starts = np.flatnonzero(np.diff(SPECIAL_FIRST.key(plain)[jobs], prepend=-1))
        first, counts = jobs[starts], np.diff(starts, append=len(jobs))
        return cls(plain.times[first], special[first], counts, tool_life, window, jobs)

    def __len__(self) -> int:
        return len(self.times)

    @property
    def limits(self) -> Ints:
        return np.where(self.special, self.window, self.tool_life)

    def patterns_of(self, kind_of_job: Ints, bin_of_job: Ints) -> list[Batch]:
        """Bins as patterns. Equal bins make one batch."""
        order = np.lexsort((kind_of_job, bin_of_job))
        kinds = kind_of_job[order].tolist()
        ends = np.bincount(bin_of_job).cumsum().tolist()
        bins = Counter(tuple(kinds[start:end]) for start, end in pairwise([0, *ends]))
        return [(np.bincount(held, minlength=len(self)), copies) for held, copies in bins.items()]

    def first_fit(self, demand: Ints) -> tuple[Ints, Ints]:
        """F-FFD on `demand[k]` jobs of each kind k: the kind and the bin of each job."""
        kind = np.repeat(np.arange(len(self)), demand)
        return kind, first_fit(self.times[kind], self.special[kind], self.tool_life, self.window)

    def bins(self, batches: list[Batch]) -> list[list[int]]:
        """Hand out the jobs to batches that have exactly one place for each."""
        places: list[Ints] = []
        sizes: list[int] = []
        for pattern, copies in batches:
            held = np.repeat(np.arange(len(self)), pattern)
            places += [held] * copies
            sizes += [len(held)] * copies
        jobs = np.empty_like(self.jobs)
        jobs[np.argsort(np.concatenate(places), kind="stable")] = self.jobs
        listed = jobs.tolist()
        return [listed[start:end] for start, end in pairwise(accumulate(sizes, initial=0))]
