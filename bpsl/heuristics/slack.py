"""Minimum bin slack (MBS), carried over to both limits."""

from bisect import bisect_left
from collections import Counter, defaultdict, deque

import numpy as np

from bpsl.model.instance import Instance
from bpsl.model.packing import Packing

# The search for one bin gets SEARCH_STEPS / n steps, so that a whole packing gets about this many.
SEARCH_STEPS = 200_000
FEWEST_STEPS = 30

# Jobs of one kind are alike. Sorted, the special kinds come first, and each class longest first.
Kind = tuple[bool, int]  # whether they are normal, and minus their time


def minimum_bin_slack(instance: Instance) -> Packing:
    """Fill one bin at a time, with the jobs that leave it the least room under both limits.

    The search for a bin tries special jobs before normal ones, and long before short. It ends at
    the first set that cannot be bettered, or with the best so far when its steps are used up.

    >>> minimum_bin_slack(Instance([5, 4, 4, 3, 2, 2], [False] * 6, 10, 10)).bins
    [[0, 3, 4], [1, 2, 5]]
    """
    scaled = instance.scaled
    left: dict[Kind, deque[int]] = defaultdict(deque)
    for job, time in enumerate(scaled.times.tolist()):
        left[not instance.special[job], -time].append(job)
    kinds = sorted(left)
    special_total, normal_total = scaled.special_total, scaled.total - scaled.special_total
    steps = max(SEARCH_STEPS // max(len(instance), 1), FEWEST_STEPS)
    order: list[int] = []
    sizes: list[int] = []
    while kinds:
        most = min(scaled.tool_life, normal_total + min(scaled.window, special_total))
        chosen = _fullest_bin(kinds, left, most, min(most, scaled.window), steps)
        # While its jobs last, no other set can be fuller.
        for _ in range(min(len(left[kind]) // n for kind, n in Counter(chosen).items())):
            order += [left[kind].popleft() for kind in chosen]
            sizes.append(len(chosen))
            normal_total += sum(minus_time for normal, minus_time in chosen if normal)
            special_total += sum(minus_time for normal, minus_time in chosen if not normal)
        for kind in set(chosen):
            if not left[kind]:
                del kinds[bisect_left(kinds, kind)]
    placed_in = np.repeat(np.arange(len(sizes)), sizes)
    return Packing._unchecked(instance, np.array(order, np.int64), placed_in, len(sizes))


def _fullest_bin(
    kinds: list[Kind], left: dict[Kind, deque[int]], most: int, window: int, steps: int
) -> list[Kind]:
    """Return the kind of each job in the fullest bin that a depth-first search finds."""
    best: list[int] = []
    path: list[int] = []  # places in `kinds`, never falling
    best_load = load = place = 0
    while True:
        steps -= 1
        # Skip the kinds that are too long. Special jobs go in first, so their load is all the load.
        place = bisect_left(kinds, (False, load - window), place)
        if place < len(kinds) and kinds[place][0]:
            place = bisect_left(kinds, (True, load - most), place)
        if place < len(kinds):
            if len(path) - bisect_left(path, place) < len(left[kinds[place]]):
                path.append(place)
                load -= kinds[place][1]
            else:
                place += 1
            continue
        if load > best_load:
            best, best_load = path.copy(), load
        if best_load == most or not path or steps <= 0:
            return [kinds[place] for place in best]
        place = path.pop()
        load += kinds[place][1]
        place += 1
