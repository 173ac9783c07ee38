"""A packing under way, as the dive and the search build it."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from bpsl.exact.bracket import Bracket
from bpsl.exact.kinds import Batch, Kinds
from bpsl.model.decimals import Ints


@dataclass(frozen=True, eq=False)
class Partial:
    """`used` bins are filled, and `demand[k]` jobs of each kind k are left."""

    demand: Ints
    used: int = 0
    earlier: "Partial | None" = None
    batch: Batch | None = None  # what was added to `earlier`

    def plus(self, pattern: Ints, copies: int = 1) -> Self:
        """Return this with up to `copies` more bins of a pattern. Places with no job stay empty."""
        partial = self
        while copies and (pattern := np.minimum(pattern, partial.demand)).any():
            held = pattern > 0
            fitting = min(copies, int((partial.demand[held] // pattern[held]).min()))
            demand = partial.demand - fitting * pattern
            partial = type(self)(demand, partial.used + fitting, partial, (pattern, fitting))
            copies -= fitting
        return partial

    def spare(self, bracket: Bracket) -> int:
        """Return the most bins that the jobs left may take, if they are to beat the best so far."""
        return bracket.packing.bin_count - 1 - self.used

    def finish(self, kinds: Kinds, bracket: Bracket) -> None:
        """Pack the jobs left by first fit, and offer the result if it is the best yet."""
        kind, placed_in = kinds.first_fit(self.demand)
        bins = int(placed_in.max(initial=-1)) + 1
        if bins > self.spare(bracket):
            return
        filled_kind, filled_bin = self._filled_jobs()
        by_kind = np.argsort(np.concatenate((kind, filled_kind)), kind="stable")
        bin_of_job = np.concatenate((placed_in, bins + filled_bin))[by_kind]
        bracket.offer(kinds.packing(bracket.instance, bin_of_job))

    def _filled_jobs(self) -> tuple[Ints, Ints]:
        """Return the kind and the bin of each job in the filled bins, kind by kind."""
        batches, partial = [], self
        while partial.earlier and partial.batch:
            batches.append(partial.batch)
            partial = partial.earlier
        patterns = np.array([each for each, _ in batches], np.int64).reshape(-1, len(self.demand))
        copies = np.array([count for _, count in batches], np.int64)
        kind, batch = np.nonzero(patterns.T)
        # Each such pair stands for a run of bins, which hold equally many jobs of that kind.
        run = np.repeat(np.arange(len(kind)), copies[batch])
        bins = np.arange(len(run)) + (copies.cumsum()[batch] - copies[batch].cumsum())[run]
        held = patterns[batch, kind][run]
        return np.repeat(kind[run], held), np.repeat(bins, held)
