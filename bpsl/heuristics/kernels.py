"""The compiled fast path of the classical rules. Tests hold it equal to the plain loop.

A kernel takes the jobs in their final order, as whole numbers, and returns the bin of each job.

The bins are searched with one structure, a max tree. It is an array in which bin b is the leaf
`len(tree) // 2 + b`, and node k holds the larger of nodes 2k and 2k + 1. So `tree[1]` is the
largest value of all, and a search or a change takes O(log bins).

Every bin has a room for each class of job: v − load for a normal job, and for a special one the
smaller of that and u − special load. A job fits a bin if its time is at most its class's room.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from bpsl.heuristics.heaps import place_with_heaps
from bpsl.heuristics.heuristic import Rule
from bpsl.heuristics.jit import compiled, helper
from bpsl.model.decimals import LARGEST, Flags, Ints

NORMAL, SPECIAL = 0, 1
# Unsigned node numbers spare the compiled code a test for negative indices.
ONE = np.uint64(1)


def new_trees(tree_count: int, job_count: int) -> Ints:
    """Return empty trees, each with a leaf for every bin that could be opened.

    NumPy maps this memory in large pages, and only as it is used. Tables made by compiled code
    would double the time for a million jobs.
    """
    leaves = 1 << max(job_count - 1, 0).bit_length()
    return np.zeros((tree_count, 2 * leaves), np.int64)


@helper
def set_value(tree: Ints, bin_: int, value: int) -> None:
    """Give a bin's leaf a value, and mend the nodes above it."""
    node = np.uint64(len(tree) // 2 + bin_)
    while node and tree[node] != value:
        tree[node] = value
        value = max(value, tree[node ^ ONE])
        node >>= ONE


@helper
def first_at_least(tree: Ints, value: int) -> int:
    """Return the lowest-numbered bin with at least this value. There must be one."""
    leaves, node = np.uint64(len(tree) // 2), ONE
    while node < leaves:
        node += node
        node += np.uint64(tree[node] < value)
    return int(np.int64(node - leaves))


@compiled
def first_fit_loop(times: Ints, special: Flags, tool_life: int, window: int, rooms: Ints) -> Ints:
    """Take the lowest-numbered bin that fits. One tree for each class holds the bins' rooms."""
    leaves = rooms.shape[1] // 2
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


@helper
def enter(tree: Ints, bin_: int, value: int) -> None:
    """Set a bin's value with the bin in its low bits, so that the root names the best bin.

    Of equal values the lowest-numbered bin wins. A value of 0 takes the bin out of the tree.
    """
    leaves = len(tree) // 2
    set_value(tree, bin_, (value + 1) * leaves - 1 - bin_ if value else 0)


@helper
def best_bin(tree: Ints) -> int:
    """Return the bin that was entered with the largest value."""
    return int(~tree[1] & (len(tree) // 2 - 1))


@helper
def merit(room: int, tool_life: int, most: bool) -> int:
    """Return a value that is higher for a better bin, and above 0 for any that a job fits."""
    return room if most else tool_life - room


@compiled
def fit_by_room_loop(
    times: Ints,
    special: Flags,
    tool_life: int,
    window: int,
    most: bool,
    rooms: Ints,
    ready: Ints,
    waiting: Ints,
) -> Ints:
    """Of the bins that fit, take the one with the most room left, or else with the least.

    For each class, a bin stands in one of two trees. `ready` has the bins that were large enough
    when last looked at, by merit. `waiting` has the others, by their room for that class.
    Any order of jobs gives the right result. If the times in each class only fall, or only
    rise, a bin changes trees O(1) times for each job that it gets: O(n log n) in all.
    """
    leaves = ready.shape[1] // 2
    placed_in = np.empty(len(times), np.int64)
    to_come = np.array([len(times) - special.sum(), special.sum()])
    opened = 0
    for job in range(len(times)):
        time, kind = times[job], SPECIAL if special[job] else NORMAL

        # Wake the bins that this job is short enough for.
        while waiting[kind, 1] >= time * leaves:
            bin_ = best_bin(waiting[kind])
            enter(waiting[kind], bin_, 0)
            enter(ready[kind], bin_, merit(rooms[bin_, NORMAL], tool_life, most))

        # Take the best of them. One that proves too small goes back to wait.
        while ready[kind, 1] > 0:
            bin_ = best_bin(ready[kind])
            room, special_room = rooms[bin_, NORMAL], rooms[bin_, SPECIAL]
            if rooms[bin_, kind] >= time:
                break
            enter(ready[kind], bin_, 0)
            enter(waiting[kind], bin_, rooms[bin_, kind])
        else:
            bin_, room, special_room = opened, tool_life, window
            opened += 1

        placed_in[job] = bin_
        room -= time
        rooms[bin_, NORMAL], rooms[bin_, SPECIAL] = room, min(room, special_room - time * kind)

        # File the bin anew, for the classes that still have jobs.
        to_come[kind] -= 1
        for other in range(2):
            if to_come[other]:
                large_enough = rooms[bin_, other] >= time
                enter(ready[other], bin_, merit(room, tool_life, most) if large_enough else 0)
                enter(waiting[other], bin_, 0 if large_enough else rooms[bin_, other])
    return placed_in


def first_fit(times: Ints, special: Flags, tool_life: int, window: int) -> Ints:
    """Return the bin of each job under first fit."""
    return first_fit_loop(times, special, tool_life, window, new_trees(2, len(times)))


def fit_by_room(times: Ints, special: Flags, tool_life: int, window: int, rule: Rule) -> Ints:
    """Return the bin of each job under best fit or max rest."""
    count = len(times)
    if tool_life * 2 * count > LARGEST:  # a room and a bin would not fit into one 64-bit number
        bins = place_with_heaps(times.tolist(), special.tolist(), tool_life, window, rule)
        return np.array(bins, np.int64)
    trees = new_trees(4, count)
    tables = np.empty((count, 2), np.int64), trees[:2], trees[2:]
    return fit_by_room_loop(times, special, tool_life, window, rule is Rule.MAX_REST, *tables)


@compiled
def next_fit(times: Ints, special: Flags, tool_life: int, window: int) -> Ints:
    """Return the bin of each job under next fit: the newest bin, if the job fits it."""
    placed_in = np.empty(len(times), np.int64)
    bin_, room, special_room = -1, 0, 0
    for job in range(len(times)):
        time = times[job]
        if time > room or time * special[job] > special_room:
            bin_, room, special_room = bin_ + 1, tool_life, window
        placed_in[job] = bin_
        room, special_room = room - time, special_room - time * special[job]
    return placed_in


KERNELS: dict[Rule, Callable[[Ints, Flags, int, int], Ints]] = {
    Rule.FIRST_FIT: first_fit,
    Rule.BEST_FIT: partial(fit_by_room, rule=Rule.BEST_FIT),
    Rule.MAX_REST: partial(fit_by_room, rule=Rule.MAX_REST),
    Rule.NEXT_FIT: next_fit,
}


def compile_kernels() -> None:
    """Compile the kernels now, or load them from the disk cache."""
    for kernel in KERNELS.values():
        kernel(np.zeros(0, np.int64), np.zeros(0, bool), 1, 1)


def kernels_ready() -> bool:
    """Return whether the kernels can run without a wait for numba."""
    return first_fit_loop.ready and fit_by_room_loop.ready and next_fit.ready
