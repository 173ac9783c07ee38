"""The built-in rules for many jobs in plain Python, for when there is no time to compile."""

from heapq import heappop, heappush

from bpsl.heuristics.heuristic import Rule


def place_with_heaps(
    times: list[int], special: list[bool], tool_life: int, window: int, rule: Rule
) -> list[int]:
    """Return each job's bin under first fit, best fit or max rest. The jobs come sorted.

    Each class of job has two heaps of bins: `ready`, best score first, and `waiting`, for those
    that were too small, largest first. An entry is out of date if its bin's room has changed.
    This costs O(n log n) if the times in each class only fall, and is right in any order.
    """
    sign = {Rule.FIRST_FIT: 0, Rule.BEST_FIT: 1, Rule.MAX_REST: -1}[rule]
    ready: list[list[tuple[int, int, int]]] = [[], []]  # score, bin, room
    waiting: list[list[tuple[int, int, int]]] = [[], []]  # minus the class's room, bin, room
    rooms: list[tuple[int, int]] = []  # for a normal job, and for a special one
    to_come = [special.count(False), special.count(True)]
    placed_in = []
    for time, kind in zip(times, special, strict=True):
        large, small = ready[kind], waiting[kind]
        while small and -small[0][0] >= time:
            _, bin_, room = heappop(small)
            if rooms[bin_][0] == room:
                heappush(large, (sign * room, bin_, room))
        while large:
            _, bin_, room = heappop(large)
            if rooms[bin_][0] == room:
                if rooms[bin_][kind] >= time:
                    break
                heappush(small, (-rooms[bin_][kind], bin_, room))
        else:
            bin_, room = len(rooms), tool_life
            rooms.append((tool_life, window))
        placed_in.append(bin_)
        room -= time
        rooms[bin_] = left = room, min(room, rooms[bin_][1] - time * kind)
        to_come[kind] -= 1
        for other in (0, 1):
            if to_come[other] and left[other]:
                heappush(waiting[other], (-left[other], bin_, room))
    return placed_in
