"""The orders in which an algorithm may take the jobs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bpsl.model.decimals import Ints
from bpsl.model.instance import Scaled

TIES = ("listed", "special-first", "normal-first")


@dataclass(frozen=True)
class Order:
    """`text` completes "Sort the jobs: …". Jobs go by rising `key`, whole numbers from 0 up."""

    text: str
    key: Callable[[Scaled], Ints]

    def sort(self, jobs: Scaled, ties: str) -> Ints:
        """The job indices in this order. Jobs with equal keys follow the tie rule."""
        keys = self.key(jobs)
        if ties == "listed":
            return _stable_order(keys)
        by_class = np.argsort(jobs.special != (ties == "special-first"), kind="stable")
        return by_class[_stable_order(keys[by_class])]


def _stable_order(keys: Ints) -> Ints:
    """As `argsort(kind="stable")`, which is several times slower on 64-bit numbers."""
    key_bits, index_bits = int(keys.max(initial=0)).bit_length(), len(keys).bit_length()
    if key_bits <= 16:
        return np.argsort(keys.astype(np.uint16), kind="stable")
    if key_bits + index_bits > 63:
        return np.argsort(keys, kind="stable")
    # With its index in the low bits no two keys are equal, so the fast, unstable sort will do.
    tagged = keys << index_bits | np.arange(len(keys))
    tagged.sort()
    return tagged & ((1 << index_bits) - 1)


def _longest_first(jobs: Scaled) -> Ints:
    return jobs.tool_life - jobs.times


LONGEST_FIRST = Order("all, longest first", _longest_first)
SPECIAL_FIRST = Order(
    "special, then normal, each longest first",
    lambda jobs: _longest_first(jobs) + jobs.tool_life * ~jobs.special,
)
NORMAL_FIRST = Order(
    "normal, then special, each longest first",
    lambda jobs: _longest_first(jobs) + jobs.tool_life * jobs.special,
)
