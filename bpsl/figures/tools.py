"""A packing as the figures see it: tools that start, run blocks of jobs, and end."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bpsl.figures.style import escape
from bpsl.model.decimals import Ints
from bpsl.model.errors import counted
from bpsl.model.packing import Packing


class Block(NamedTuple):
    """A job, or neighbours too small to draw one by one. `offset` counts from the fresh tool."""

    name: str
    special: bool
    offset: int
    time: int


class Tool(NamedTuple):
    """One bin, numbered from 1, and its place in the schedule. Times are scaled whole numbers."""

    number: int
    start: int
    load: int
    blocks: list[Block]


def loads(packing: Packing, *, special_only: bool = False) -> Ints:
    """Return each bin's load, or that of its special jobs, as scaled whole numbers."""
    scaled, totals = packing.instance.scaled, np.zeros(packing.bin_count, np.int64)
    times = scaled.times * scaled.special if special_only else scaled.times
    np.add.at(totals, packing.placed_in, times[packing.order])
    return totals


def tools(packing: Packing, numbers: range, most_jobs: int) -> list[Tool]:
    """Return the bins with these numbers. Beyond `most_jobs`, the shortest jobs are joined."""
    instance, scaled = packing.instance, packing.instance.scaled
    edges = packing.bin_starts[numbers.start - 1 : numbers.stop].tolist()
    if len(edges) < 2:
        return []
    times = scaled.times[packing.run_order[edges[0] : edges[-1]]]
    too_short = np.sort(times)[-most_jobs - 1] if len(times) > most_jobs else 0
    earlier = loads(packing)[: numbers.start - 1].tolist()
    start, found = sum(earlier) + len(earlier) * scaled.change_time, []
    for number, (first, stop) in enumerate(pairwise(edges), numbers.start):
        jobs = packing.run_order[first:stop]
        sizes, special = scaled.times[jobs], scaled.special[jobs]
        joins = (np.maximum(sizes[1:], sizes[:-1]) <= too_short) & (special[1:] == special[:-1])
        ends = [0, *sizes.cumsum().tolist()]
        blocks = [
            Block(
                escape(instance.name(int(jobs[a]))) if b == a + 1 else counted(b - a, "job"),
                bool(special[a]),
                ends[a],
                ends[b] - ends[a],
            )
            for a, b in pairwise([0, *(np.flatnonzero(~joins) + 1).tolist(), len(jobs)])
        ]
        found.append(Tool(number, start, ends[-1], blocks))
        start += ends[-1] + scaled.change_time
    return found
