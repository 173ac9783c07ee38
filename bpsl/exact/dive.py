"""Round the pattern LP to a packing. This finds most optima, but proves nothing.

A dive fills the bins that the LP favours, solves the LP for the jobs left, and repeats. Where
that fails it takes other turns, fewest first: limited discrepancy search.
"""

import heapq
from collections.abc import Iterator
from itertools import count

from bpsl.exact.bracket import Bracket
from bpsl.exact.master import TOLERANCE, PatternLP, Relaxation
from bpsl.exact.partial import Partial

TURNS_PER_STEP = 4
# Untried turns take memory, so the dives end when they would take about this much.
MAX_BYTES = 150_000_000


def dives(bracket: Bracket, lp: PatternLP) -> Iterator[bool]:
    """Offer better packings. After each LP, yield whether a dive has reached its end."""
    arrival = count()
    queue = [(0, 0, next(arrival), Partial(lp.kinds.counts))]
    seen: set[tuple[int, bytes]] = set()
    turn_bytes = 2 * lp.kinds.counts.nbytes + 500
    while queue and len(seen) * (TURNS_PER_STEP + 1) * turn_bytes < MAX_BYTES:
        detours, _, _, partial = heapq.heappop(queue)
        state = partial.used, partial.demand.tobytes()
        if state in seen:
            continue
        seen.add(state)
        partial.finish(lp.kinds, bracket)
        relaxation = None if bracket.closed else lp.relax(partial.demand, partial.spare(bracket))
        if relaxation:
            for detour, turn in enumerate(_turns(partial, relaxation)):
                heapq.heappush(queue, (detours + detour, -turn.used, next(arrival), turn))
        yield not relaxation


def _turns(partial: Partial, relaxation: Relaxation) -> list[Partial]:
    """Return the next steps: all the LP's whole bins at once, or one bin of a main pattern."""
    rounded = partial
    for pattern, amount in zip(relaxation.patterns, relaxation.amounts, strict=True):
        rounded = rounded.plus(pattern, int(amount + TOLERANCE))
    fractional = relaxation.patterns[relaxation.amounts < 1 - TOLERANCE]
    turns = [rounded, *map(partial.plus, fractional[:TURNS_PER_STEP])]
    return [turn for turn in turns if turn is not partial]
