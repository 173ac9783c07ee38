"""The placement loops. Each takes jobs in their final order and returns the bin of each job.

Both search the bins with one structure, a max tree. It is an array in which bin b is the leaf
`len(tree) // 2 + b`, and node k holds the larger of nodes 2k and 2k + 1. So `tree[1]` is the
largest value of all, and a search or a change takes O(log bins).

Every bin has a room for each class of job: v − load for a normal job, and for a special one the
smaller of that and u − special load. A job fits a bin if its time is at most its class's room.
"""

import numpy as np

from bpsl.decimals import Flags, Ints
from bpsl.jit import Kernel, helper

NORMAL, SPECIAL = 0, 1
# Unsigned node numbers spare the compiled code a test for negative indices.
ONE = np.uint64(1)


@helper
def leaves_for(job_count: int) -> int:
    """A power of two with a leaf for every bin that could be opened."""
    leaves = 1
    while leaves < job_count:
        leaves *= 2
    return leaves


@helper
def set_value(tree: Ints, bin_: int, value: int) -> None:
    node = np.uint64(len(tree) // 2 + bin_)
    while node and tree[node] != value:
        tree[node] = value
        value = max(value, tree[node ^ ONE])
        node >>= ONE


@helper
def first_at_least(tree: Ints, value: int) -> int:
    """The lowest-numbered bin with at least this value. There must be one."""
    leaves, node = np.uint64(len(tree) // 2), ONE
    while node < leaves:
        node += node
        node += np.uint64(tree[node] < value)
    return int(np.int64(node - leaves))


@Kernel
def first_fit(times: Ints, special: Flags, tool_life: int, window: int) -> Ints:
    """Take the lowest-numbered bin that fits. One tree for each class holds the bins' rooms."""
    leaves = leaves_for(len(times))
    rooms = np.zeros((2, 2 * leaves), np.int64)
    placed_in = np.empty(len(times), np.int64)
    opened = 0
    for job in range(len(times)):
        time, kind = times[job], SPECIAL if special[job] else NORMAL
        if rooms[kind, 1] >= time:
            bin_ = first_at_least(rooms[kind], time)
            room, special_room = rooms[NORMAL, leaves + bin_], rooms[SPECIAL, leaves + bin_]
        else:
            bin_, room, special_room = opened, tool_life, window
            opened += 1
        placed_in[job] = bin_
        set_value(rooms[NORMAL], bin_, room - time)
        set_value(rooms[SPECIAL], bin_, min(room - time, special_room - time * kind))
    return placed_in


@Kernel
def fit_by_room(times: Ints, special: Flags, tool_life: int, window: int, most: bool) -> Ints:
    """Of the bins that fit, take the one with the most room left, or else with the least.

    For each class, a bin stands in one of two trees. `ready` has the bins that were large enough
    when last looked at, by score. `waiting` has the others, by their room for that class.
    Any order of jobs gives the right result. If the times in each class only fall, or only
    rise, a bin changes trees O(1) times for each job that it gets: O(n log n) in all.
    """
    leaves = leaves_for(len(times))
    rooms = np.empty((len(times), 2), np.int64)
    score = np.empty(len(times), np.int64)
    ready = np.zeros((2, 2 * leaves), np.int64)
    waiting = np.zeros((2, 2 * leaves), np.int64)
    placed_in = np.empty(len(times), np.int64)
    to_come = np.array([len(times) - special.sum(), special.sum()])
    opened = 0
    for job in range(len(times)):
        time, kind = times[job], SPECIAL if special[job] else NORMAL

        # Wake the bins that this job is short enough for.
        while waiting[kind, 1] >= time:
            bin_ = first_at_least(waiting[kind], time)
            set_value(waiting[kind], bin_, 0)
            set_value(ready[kind], bin_, score[bin_])

        # Take the best of them. One that proves too small goes back to wait.
        while ready[kind, 1] > 0:
            bin_ = first_at_least(ready[kind], ready[kind, 1])
            room, special_room = rooms[bin_, NORMAL], rooms[bin_, SPECIAL]
            if rooms[bin_, kind] >= time:
                break
            set_value(ready[kind], bin_, 0)
            set_value(waiting[kind], bin_, rooms[bin_, kind])
        else:
            bin_, room, special_room = opened, tool_life, window
            opened += 1

        placed_in[job] = bin_
        room -= time
        rooms[bin_, NORMAL], rooms[bin_, SPECIAL] = room, min(room, special_room - time * kind)
        score[bin_] = room if most else tool_life - room

        # File the bin anew, for the classes that still have jobs.
        to_come[kind] -= 1
        for other in range(2):
            if to_come[other]:
                large_enough = rooms[bin_, other] >= time
                set_value(ready[other], bin_, score[bin_] if large_enough else 0)
                set_value(waiting[other], bin_, 0 if large_enough else rooms[bin_, other])
    return placed_in
