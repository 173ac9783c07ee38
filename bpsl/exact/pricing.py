"""Turn the LP's prices into new patterns, and into bounds that no rounding error can spoil.

Give each job any value. If all jobs together are worth W, and no bin can hold more than T, then
every packing has at least W / T bins. That is true of any values, so those from HiGHS need not be
accurate: they are rounded to whole numbers, and W and T are then computed exactly.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bpsl.exact.kinds import Kinds
from bpsl.exact.knapsack import fill_table, follow_table, list_patterns
from bpsl.model.decimals import Ints

# The value of a price of one bin. Millions of jobs at this value still fit 64 bits.
ONE_BIN = 2**38
# A pattern worth no more than this is within HiGHS's tolerance of being no gain.
NO_GAIN = ONE_BIN + ONE_BIN // 5_000_000
TABLE_CELLS = 1_000_000
PATTERNS_PER_ROUND = 100
PRICING_STEPS = 20_000_000


@dataclass(frozen=True, eq=False)
class Valuation:
    """A value for each kind, the worth W of the jobs to pack, and the most T that a bin holds."""

    value: Ints
    worth: int
    most: int

    @property
    def bound(self) -> int:
        """Return ⌈W / T⌉, the fewest bins that these values allow."""
        return -(-self.worth // self.most)

    def least_per_bin(self, bins: int) -> int:
        """Return the least that each of this many bins must be worth: what the others cannot."""
        return max(self.worth - (bins - 1) * self.most, 0)


class Listing:
    """The progress of a listing of the full bins that hold a job of kind `anchor`.

    Each is worth at least `least`. With `swaps`, skip those where a longer job could replace one.
    """

    def __init__(
        self, demand: Ints, value: Ints, anchor: int, least: int, *, swaps: bool = True
    ) -> None:
        self.value, self.anchor, self.least, self.swaps = value, anchor, least, swaps
        self.left = demand.copy()
        self.left[anchor] -= 1
        self.taken = np.zeros(len(demand), np.int64)
        self.next_kind = 0

    @property
    def done(self) -> bool:
        """Return whether every pattern has been listed."""
        return self.next_kind < 0


class Pricer:
    """Looks for patterns among the jobs still to pack: `demand[k]` of each kind k."""

    def __init__(self, kinds: Kinds, *, force_compiling: bool = False) -> None:
        self._kinds = kinds
        self._plain = kinds.few_patterns and not (force_compiling or list_patterns.ready)
        self._limits = kinds.limits
        width = TABLE_CELLS // len(kinds)
        if kinds.tool_life >= width or kinds.few_patterns:
            # The table cannot be exact, or need not be: a few kinds need only a rough guide.
            width = min(width, 1000 + len(kinds) ** 2)
        self._shift = (kinds.tool_life // width).bit_length()
        self._table = np.zeros((len(kinds) + 1, (kinds.tool_life >> self._shift) + 1), np.int64)

    def price(self, demand: Ints, prices: NDArray[np.float64]) -> tuple[Valuation, Ints]:
        """Return the valuation at these prices, and patterns that are worth more than a bin."""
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
        """Fill the knapsack's table for these jobs and values."""
        fill = fill_table.__wrapped__ if self._plain else fill_table
        fill(self._table, self._shift, self._kinds.times, self._limits, demand, value)

    def list_more(self, listing: Listing, count: int, steps: int) -> Ints:
        """Return up to `count` further patterns. The table must be prepared for their values."""
        kinds = self._kinds
        patterns = np.empty((count, len(kinds)), np.int64)
        list_ = list_patterns.__wrapped__ if self._plain else list_patterns
        found, listing.next_kind = list_(
            *(self._table, self._shift, kinds.times, kinds.special, listing.left, listing.value),
            *(kinds.tool_life, kinds.window, listing.anchor, listing.least, listing.swaps),
            *(steps, listing.next_kind, listing.taken, patterns),
        )
        patterns[:found, listing.anchor] += 1
        return patterns[:found].copy()

    def _best_by_first_kind(self, demand: Ints, value: Ints) -> Ints:
        """Return patterns worth more than a bin: the table's best for each first kind."""
        times = self._kinds.times
        firsts = np.flatnonzero(value)
        hope = value[firsts] + self._table[firsts, times[firsts] >> self._shift]
        best = np.argsort(-hope, kind="stable")[:PATTERNS_PER_ROUND]
        firsts = firsts[best[hope[best] > NO_GAIN]]
        patterns = np.zeros((len(firsts), len(times)), np.int64)
        follow = follow_table.__wrapped__ if self._plain else follow_table
        follow(self._table, self._shift, times, self._limits, demand, value, firsts, patterns)
        gains: Ints = patterns[patterns @ value > NO_GAIN]
        return gains

    def _any_gain(self, demand: Ints, value: Ints) -> tuple[Ints, bool]:
        """Return a few patterns worth more than a bin, and whether there are no others."""
        anchors = np.flatnonzero(demand).tolist()
        steps = PRICING_STEPS // len(anchors)
        found, complete = [], True
        for anchor in anchors:
            listing = Listing(demand, value, anchor, NO_GAIN + 1, swaps=False)
            found.append(self.list_more(listing, 2, steps))
            complete &= listing.done
            demand[anchor] = 0  # its patterns are done
        return np.concatenate(found), complete
