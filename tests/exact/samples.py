"""Seeded instances for the solver's tests, and a check that shares no code with the solver."""

import random
from decimal import Decimal
from functools import cache

import numpy as np

from bpsl import Instance
from tests import judge

# A bin of 30 is full with 2 × 15, 3 × 10 or 5 × 6, and no other filling comes within 1 of it.
# So the LP fits these 149 units in 5 bins, but whole bins cannot.
LP_FALLS_SHORT = Instance([15] * 3 + [10] * 5 + [6] * 9, [False] * 17, 30, 30)
# Every heuristic takes 3 bins, and two of (5, 3, 2, 10) or (4, 4, 2, 10) suffice.
HEURISTICS_FALL_SHORT = Instance([5, 4, 4, 3, 2, 2, 10, 10], [True] * 6 + [False] * 2, 20, 10)


@cache
def small(seed, jobs=7):
    """By turns: whole numbers, tenths, nine decimals, and a tool life of 10⁹. A third has u = v."""
    draw = random.Random(seed)
    tool_life, unit = [(20, 1), (30, 10), (10**9, 10**9), (10**9, 1)][seed % 4]
    window = tool_life if seed % 3 == 0 else draw.randint(tool_life // 3, tool_life)
    special = [draw.random() < 0.5 for _ in range(jobs)]
    limits = [window if flag else tool_life for flag in special]
    times = [draw.randint(limit // 6, limit * 2 // 3) for limit in limits]
    *times, tool_life, window = (Decimal(value) / unit for value in (*times, tool_life, window))
    return Instance(times, special, tool_life, window)


@cache
def small_optimum(seed):
    return judge.fewest_bins(small(seed))


@cache
def triplets(bins, seed=1, tool_life=1000):
    """Three jobs fill each bin exactly, so the optimum is `bins`."""
    draw = random.Random(seed)
    times = []
    for _ in range(bins):
        first = draw.randint(tool_life * 38 // 100, tool_life * 49 // 100)
        second = draw.randint(tool_life // 4, (tool_life - first) // 2)
        times += [first, second, tool_life - first - second]
    times = times[0::3] + times[1::3] + times[2::3]  # or first fit would find the triplets
    return Instance(times, [False] * len(times), tool_life, tool_life)


@cache
def all_different(jobs):
    """A tool life of 10⁹, with two to six jobs to a bin. Hundreds of these are too hard."""
    draw = np.random.default_rng(1)
    times = 15 * 10**7 + draw.choice(35 * 10**7, jobs, replace=False)
    return Instance(times, draw.random(jobs) < 0.3, 10**9, 6 * 10**8)


def cutting_list():
    """43,554 pieces of 40 lengths. Next fit wastes thousands of bins on it."""
    draw = np.random.default_rng(1)
    times = draw.choice(draw.integers(400, 3600, 40), 43_554)
    return Instance(times, [False] * len(times), 6000, 6000)


def assert_feasible(packing):
    instance, bins = packing.instance, packing.bins
    assert len(bins) == packing.bin_count
    assert sorted(job for jobs in bins for job in jobs) == list(range(len(instance)))
    assert all(jobs and judge.feasible(instance, jobs) for jobs in bins)


def assert_proves(solution, bins):
    assert_feasible(solution.packing)
    assert (solution.lower_bound, solution.packing.bin_count) == (bins, bins)
    assert solution.proven
