"""Turn the LP's prices into new patterns, and into bounds that no rounding error can spoil.

Give each job any value. If all jobs together are worth W, and no bin can hold more than T, then
every packing has at least W / T bins. That is true of any values, so those from HiGHS need not be
accurate: they are rounded to whole numbers, and W and T are then computed exactly.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bpsl.decimals import Ints
from bpsl.exact.kinds import Kinds
from bpsl.exact.knapsack import fill_table, follow_table, list_patterns

# The value of a price of one bin. Millions of jobs at this value still fit 64 bits.
ONE_BIN = 2**38
# A pattern worth no more than this is within HiGHS's tolerance of being no gain.
NO_GAIN = ONE_BIN + ONE_BIN // 5_000_000
TABLE_CELLS = 1_000_000
PATTERNS_PER_ROUND = 100
PRICING_STEPS = 2_000_000


@dataclass(frozen=True, eq=False)
class Valuation:
    """A value for each kind, the worth W of the jobs to pack, and the most T that a bin holds."""

    value: Ints
    worth: int
    most: int

    @property
    def bound(self) -> int:
        return -(-self.worth // self.most)

    def least_per_bin(self, bins: int) -> int:
        """With this many bins, each must hold what the others cannot."""
        return max(self.worth - (bins - 1) * self.most, 0)


class Pricer:
    """Looks for patterns among the jobs still to pack: `demand[k]` of each kind k."""

    def __init__(self, kinds: Kinds) -> None:
        self._kinds = kinds
        self._limits = kinds.limits
        self._shift = (kinds.tool_life // (TABLE_CELLS // len(kinds))).bit_length()
        self._table = np.zeros((len(kinds) + 1, (kinds.tool_life >> self._shift) + 1), np.int64)

    def price(self, demand: Ints, prices: NDArray[np.float64]) -> tuple[Valuation, Ints]:
        """The valuation at these prices, and patterns that are worth more than a bin."""
        value = (np.nan_to_num(prices).clip(0, 1) * ONE_BIN).astype(np.int64) * (demand > 0)
        self.prepare(demand, value)
        most = int(self._table[0, 0])
        patterns = self._best_by_first_kind(demand, value)
        if not len(patterns) and most > NO_GAIN:
            # The rounded table promises more than following it gave. Search with the true times.
            patterns, complete = self._any_gain(demand * (value > 0), value)
            if complete:
                most = int((patterns @ value).max(initial=NO_GAIN))
        return Valuation(value, int(demand @ value), max(most, 1)), patterns

    def prepare(self, demand: Ints, value: Ints) -> None:
        fill_table(self._table, self._shift, self._kinds.times, self._limits, demand, value)

    def completions(
        self,
        demand: Ints,
        value: Ints,
        anchor: int,
        least: int,
        *,
        count: int,
        steps: int,
        swaps: bool = True,
    ) -> tuple[Ints, bool]:
        """Up to `count` full bins with a job of kind `anchor`, and whether there are no more.

        Each is worth at least `least`. Call `prepare` first.
        """
        kinds = self._kinds
        left = demand.copy()
        left[anchor] -= 1
        patterns = np.empty((count, len(kinds)), np.int64)
        found, complete = list_patterns(
            *(self._table, self._shift, kinds.times, kinds.special, left, value),
            *(kinds.tool_life, kinds.window, anchor, least, swaps, steps),
            *(np.zeros_like(left), patterns),
        )
        patterns[:found, anchor] += 1
        return patterns[:found], complete

    def _best_by_first_kind(self, demand: Ints, value: Ints) -> Ints:
        times = self._kinds.times
        firsts = np.flatnonzero(value)
        hope = value[firsts] + self._table[firsts, times[firsts] >> self._shift]
        best = np.argsort(-hope, kind="stable")[:PATTERNS_PER_ROUND]
        firsts = firsts[best[hope[best] > NO_GAIN]]
        patterns = np.zeros((len(firsts), len(times)), np.int64)
        follow_table(self._table, self._shift, times, self._limits, demand, value, firsts, patterns)
        gains: Ints = patterns[patterns @ value > NO_GAIN]
        return gains

    def _any_gain(self, demand: Ints, value: Ints) -> tuple[Ints, bool]:
        anchors = np.flatnonzero(demand).tolist()
        steps = PRICING_STEPS * 10 // len(anchors)
        found, complete = [], True
        for anchor in anchors:
            patterns, all_listed = self.completions(
                demand, value, anchor, NO_GAIN + 1, count=2, steps=steps, swaps=False
            )
            found.append(patterns)
            complete &= all_listed
            demand[anchor] = 0  # its patterns are done
        return np.concatenate(found), complete
