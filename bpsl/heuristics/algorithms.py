"""The heuristics, as one table of job order × bin rule."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from bpsl.heuristics.kernels import first_fit, fit_by_room
from bpsl.heuristics.orders import LONGEST_FIRST, NORMAL_FIRST, SPECIAL_FIRST, TIES, Order
from bpsl.model.decimals import Flags, Ints
from bpsl.model.errors import check_choice
from bpsl.model.instance import Instance
from bpsl.model.packing import Packing, check_instance


@dataclass(frozen=True)
class Rule:
    """How to choose among the bins that a job fits. `text` completes "put it in …"."""

    name: str
    text: str
    place: Callable[[Ints, Flags, int, int], Ints]


FIRST_FIT = Rule("first fit", "the lowest-numbered bin", first_fit)
BEST_FIT = Rule("best fit", "the bin with the least room", partial(fit_by_room, most=False))
MAX_REST = Rule("max rest", "the bin with the most room", partial(fit_by_room, most=True))


@dataclass(frozen=True)
class Algorithm:
    """An extra is not in the paper: `pack` takes it, and the app offers it on request."""

    order: Order
    rule: Rule
    extra: bool = False


TABLE = {
    "FFD": Algorithm(LONGEST_FIRST, FIRST_FIT),
    "BFD": Algorithm(LONGEST_FIRST, BEST_FIT),
    "F-FFD": Algorithm(SPECIAL_FIRST, FIRST_FIT),
    "F-BFD": Algorithm(SPECIAL_FIRST, BEST_FIT),
    "L-FFD": Algorithm(NORMAL_FIRST, FIRST_FIT),
    "L-BFD": Algorithm(NORMAL_FIRST, BEST_FIT),
    "MRD": Algorithm(LONGEST_FIRST, MAX_REST),
    "F-MRD": Algorithm(SPECIAL_FIRST, MAX_REST, extra=True),
    "L-MRD": Algorithm(NORMAL_FIRST, MAX_REST, extra=True),
}
ALGORITHMS = tuple(name for name, algorithm in TABLE.items() if not algorithm.extra)


def pack(instance: Instance, algorithm: str = "MRD", ties: str = "listed") -> Packing:
    """Sort the jobs, then put each in an open bin that it fits, or else in a new bin.

    Room is v − load, and among equally good bins the lowest-numbered wins. Jobs of equal
    length follow `ties`: "listed", "special-first" or "normal-first". Costs O(n log n).
    MRD is from Ahmadi-Darani, Reisi-Nafchi and Moslehi (2017), the other six from Xu, Liu, Yin
    and Hao (2013). MRD can need more than twice the fewest bins.

    >>> instance = Instance([10, 21, 23, 27, 37, 53, 89], [True] * 5 + [False] * 2, 150, 60, 5)
    >>> pack(instance, "MRD").bins
    [[6, 5], [4, 1], [3, 2, 0]]
    """
    check_instance(instance)
    check_choice("algorithm", algorithm, TABLE)
    check_choice("tie rule", ties, TIES)
    jobs, chosen = instance.scaled, TABLE[algorithm]
    order = chosen.order.sort(jobs, ties)
    placed_in = chosen.rule.place(
        jobs.times[order], jobs.special[order], jobs.tool_life, jobs.window
    )
    return Packing._unchecked(instance, order, placed_in, int(placed_in.max(initial=-1)) + 1)
