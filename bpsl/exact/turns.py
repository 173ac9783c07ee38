"""Let simulated annealing improve the packing in turns with the pattern method.

Where times have many digits, the LP's bound is good but its patterns round badly to whole bins.
Annealing is at its best there, as there is nearly always a swap that fits a little better.
"""

from collections.abc import Iterator
from itertools import islice

from bpsl.exact.bracket import Bracket, Stopped
from bpsl.exact.kinds import Kinds
from bpsl.exact.pricing import TABLE_CELLS
from bpsl.heuristics.annealing import Round, anneal

# With fewer kinds the pattern method is quick by itself. With more jobs annealing is too slow.
FEWEST_KINDS, MOST_JOBS = 80, 5000
ROUNDS_PER_TURN = 10


def annealing_helps(kinds: Kinds) -> bool:
    """Return whether the times are too many and too fine for the knapsack's table to be exact."""
    fine = len(kinds) * kinds.tool_life > TABLE_CELLS
    return fine and len(kinds) >= FEWEST_KINDS and len(kinds.jobs) <= MOST_JOBS


class AnnealingTurns:
    """Anneals the bracket's best packing, a few rounds at each of the LP's pauses.

    The turns go by work and not by the clock, so a solve that ends in time has a fixed result.
    """

    def __init__(self, bracket: Bracket, *, stop_when_closed: bool) -> None:
        self._bracket, self._stop_when_closed = bracket, stop_when_closed
        self._bins = bracket.packing.bin_count
        self._rounds: Iterator[Round] = anneal(bracket.packing, seed=1)

    def take_turn(self) -> None:
        """Anneal a little. Raise `Stopped` if time is up, or if there is nothing left to do."""
        bracket = self._bracket
        bracket.check_clock()
        if bracket.packing.bin_count < self._bins:  # the LP has overtaken the annealing
            self._rounds = anneal(bracket.packing, seed=1)
        for latest in islice(self._rounds, 0 if bracket.closed else ROUNDS_PER_TURN):
            bracket.offer(latest.best)
            if bracket.closed:
                break
        self._bins = bracket.packing.bin_count
        if bracket.closed and self._stop_when_closed:
            raise Stopped("the packing meets the bound")
