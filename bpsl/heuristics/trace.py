"""A packing retold step by step."""

from dataclasses import dataclass

import numpy as np

from bpsl.heuristics.algorithms import TABLE, pack
from bpsl.model.instance import Instance


@dataclass(frozen=True)
class Trace:
    """Step k, from 1, puts the job `order[k - 1]` in the bin `placed_in[k - 1]`.

    Each bin's load at each step follows from that, and so does its verdict on the job. `tied`
    lists the steps whose job the tie rule put before the next one, which is of the other class.
    """

    order: list[int]
    placed_in: list[int]
    tied: list[int]


def trace(instance: Instance, algorithm: str, ties: str = "listed") -> Trace:
    """The decisions of `pack`, read from its result.

    >>> trace(Instance([7, 7, 12], [False, True, False], 20, 8), "MRD")
    Trace(order=[2, 0, 1], placed_in=[0, 0, 1], tied=[2])
    """
    packing = pack(instance, algorithm, ties)
    keys = TABLE[algorithm].order.key(instance.scaled)[packing.order]
    special = instance.scaled.special[packing.order]
    tied = np.flatnonzero((keys[:-1] == keys[1:]) & (special[:-1] != special[1:])) + 1
    return Trace(packing.order.tolist(), packing.placed_in.tolist(), tied.tolist())
