"""The compiled loops that look for valuable patterns. All their arithmetic is in whole numbers.

They share one table. `table[k, load >> shift]` is at least the value that the kinds from k on can
add to a bin with that load. With `shift` 0 it is exactly that value. A larger shift rounds the
times down to keep the table small; it then only guides and prunes, and true times decide what fits.
"""

from bpsl.heuristics.jit import compiled, helper
from bpsl.model.decimals import Flags, Ints


@compiled
def fill_table(table: Ints, shift: int, times: Ints, limits: Ints, left: Ints, value: Ints) -> None:
    """Fill the table for `left[k]` jobs of each kind k. Its last row must be 0."""
    for kind in range(len(times) - 1, -1, -1):
        row, below = table[kind], table[kind + 1]
        for cell in range(len(row)):
            row[cell] = below[cell]
        copies = min(left[kind], limits[kind] // times[kind]) if value[kind] else 0
        # Lots of 1, 2, 4, … jobs add up to any number of them.
        lot = 1
        while copies:
            lot = min(lot, copies)
            width, gain = (lot * times[kind]) >> shift, lot * value[kind]
            after = row[width : (limits[kind] >> shift) + 1]
            for cell in range(len(after)):
                row[cell] = max(row[cell], after[cell] + gain)
            copies -= lot
            lot *= 2


@compiled
def follow_table(
    table: Ints,
    shift: int,
    times: Ints,
    limits: Ints,
    left: Ints,
    value: Ints,
    firsts: Ints,
    patterns: Ints,
) -> None:
    """For each kind in `firsts`, write the pattern starting with it that the table rates best."""
    for index in range(len(firsts)):
        load = 0
        for kind in range(firsts[index], len(times)):
            best, taken = -1, 0
            copies = 1 if kind == firsts[index] else 0
            while copies <= left[kind] and load + copies * times[kind] <= limits[kind]:
                rating = copies * value[kind]
                rating += table[kind + 1, (load + copies * times[kind]) >> shift]
                if rating >= best:
                    best, taken = rating, copies
                copies += 1
            patterns[index, kind] = taken
            load += taken * times[kind]


@helper
def can_improve(
    times: Ints, special: Flags, left: Ints, taken: Ints, room: int, special_room: int, swaps: bool
) -> bool:
    """Return whether a job left out could join the bin or, with `swaps`, oust a shorter one."""
    longer = -1  # the shortest kind so far, in this class, with a job left out
    for kind in range(len(times)):
        space = min(room, special_room) if special[kind] else room
        same_class = longer >= 0 and special[longer] == special[kind]
        if swaps and taken[kind] and same_class and times[longer] - times[kind] <= space:
            return True
        if taken[kind] < left[kind]:
            if times[kind] <= space:
                return True
            longer = kind
    return False


@compiled
def list_patterns(
    table: Ints,
    shift: int,
    times: Ints,
    special: Flags,
    left: Ints,
    value: Ints,
    tool_life: int,
    window: int,
    anchor: int,
    least: int,
    swaps: bool,
    steps: int,
    kind: int,
    taken: Ints,
    patterns: Ints,
) -> tuple[int, int]:
    """List the ways to fill up a bin that holds one job of kind `anchor`, to a value ≥ `least`.

    `left` excludes that job, and so do the patterns. Those that `can_improve` are skipped.
    The listing stands at `kind` with the jobs `taken`, and goes on until space or `steps` run out.
    Returns how many patterns were written, and the kind to go on from, or −1 at the end.
    """
    load, worth = times[anchor], value[anchor]
    special_load = load if special[anchor] else 0
    for each in range(kind):
        load += taken[each] * times[each]
        special_load += taken[each] * times[each] * special[each]
        worth += taken[each] * value[each]
    found = 0
    while steps > 0:
        steps -= 1
        if kind < len(times) and special[kind] and not special[anchor]:
            # The table counts the anchor among the jobs to come, as it does not use the window.
            hope = worth - value[anchor] + table[kind, special_load >> shift]
        else:
            hope = worth + table[kind, load >> shift]

        if hope >= least and kind < len(times):
            # Go on: take as many jobs of this kind as fit.
            room = min(tool_life - load, window - special_load if special[kind] else tool_life)
            change = min(left[kind], room // times[kind]) if times[kind] <= room else 0
        else:
            room, special_room = tool_life - load, window - special_load
            if hope >= least:
                steps -= len(times)
                if not can_improve(times, special, left, taken, room, special_room, swaps):
                    if found == len(patterns):
                        break
                    for each in range(len(times)):
                        patterns[found, each] = taken[each]
                    found += 1
            # Go back: put down the job that was taken last.
            kind -= 1
            while kind >= 0 and not taken[kind]:
                kind -= 1
            if kind < 0:
                break
            change = -1

        taken[kind] += change
        load += change * times[kind]
        special_load += change * times[kind] * special[kind]
        worth += change * value[kind]
        kind += 1
    return found, kind
