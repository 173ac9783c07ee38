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
        kind_parts, bin_parts = [kind], [placed_in]
        partial: Partial = self
        while partial.earlier and partial.batch:
            pattern, copies = partial.batch
            held = np.repeat(np.arange(len(kinds)), pattern)
            kind_parts.append(np.tile(held, copies))
            bin_parts.append(np.repeat(np.arange(bins, bins + copies), len(held)))
            bins += copies
            partial = partial.earlier
        bin_of_job = np.concatenate(bin_parts)[
            np.argsort(np.concatenate(kind_parts), kind="stable")
        ]
        bracket.offer(kinds.packing(bracket.instance, bin_of_job))
