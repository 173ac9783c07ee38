"""The pattern LP, solved by column generation (Gilmore and Gomory).

Minimise Σ xₚ over the patterns p, so that Σ (jobs of kind k in p)·xₚ ≥ demand[k] for every kind.
There are too many patterns to list. So solve with a few, add those that the LP's prices show
to be worth more than a bin, and repeat until there are none.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import highspy
import numpy as np
from numpy.typing import NDArray

from bpsl.exact.bracket import Failed
from bpsl.exact.highs import new_solver, run
from bpsl.exact.kinds import Kinds
from bpsl.exact.pricing import Pricer, Valuation
from bpsl.model.decimals import Ints

# HiGHS pauses this often for a look at the clock. A pause by time would make results vary.
PIVOTS_PER_PAUSE = 300
TOLERANCE = 1e-6

# Is called between pieces of work. It may do work of its own, and raises `Stopped` to end a solve.
Pause = Callable[[], None]


@dataclass(frozen=True, eq=False)
class Relaxation:
    """A packing with fractions of bins: `amounts[i]` of `patterns[i]`, the largest first."""

    bins: float
    patterns: Ints
    amounts: NDArray[np.float64]
    valuation: Valuation
    optimal: bool

    @property
    def whole_bins(self) -> int:
        """Return the bins rounded up. No further pricing can prove a bound above this."""
        return math.ceil(self.bins - TOLERANCE)


class PatternLP:
    """The LP for any share of the jobs. Each new demand starts from the last one's basis."""

    def __init__(self, kinds: Kinds, pause: Pause, start: Ints | None = None) -> None:
        """Begin with the patterns `start`, or else with those of first fit."""
        start = kinds.first_fit_patterns() if start is None else start
        self.kinds = kinds
        self.pricer = Pricer(kinds)
        self.pause = pause
        self._solver = new_solver(
            presolve="off",
            simplex_strategy=0,  # primal after new patterns, dual after a new demand
            simplex_scale_strategy=0,
            simplex_iteration_limit=PIVOTS_PER_PAUSE,
        )
        self._rows = np.arange(len(kinds), dtype=np.int32)
        self._no_limit = np.full(len(kinds), np.inf)
        self._solver.addRows(len(kinds), kinds.counts.astype(float), self._no_limit, 0, [], [], [])
        self._patterns = np.zeros((0, len(kinds)), np.int32)
        self._known: set[bytes] = set()
        # Bins of one job keep the LP feasible whatever the demand.
        self._add(np.concatenate((np.eye(len(kinds), dtype=np.int64), start)))

    def __len__(self) -> int:
        return len(self._patterns)

    def _add(self, patterns: Ints) -> int:
        """Add those of the patterns that are new, and count them."""
        fresh = {row.tobytes(): row for row in patterns.astype(np.int32)}
        rows = [row for key, row in fresh.items() if key not in self._known]
        if rows:
            self._known.update(fresh)
            new, count = np.array(rows), len(rows)
            column, kind = np.nonzero(new)
            starts = np.searchsorted(column, np.arange(count))
            costs, lower, upper = np.ones(count), np.zeros(count), np.full(count, np.inf)
            copies = new[column, kind]
            self._solver.addCols(count, costs, lower, upper, len(kind), starts, kind, copies)
            self._patterns = np.concatenate((self._patterns, new))
        return len(rows)

    def rounds(self, demand: Ints) -> Iterator[Relaxation]:
        """Yield the LP after each round of pricing, until no pattern improves it."""
        self._set_demand(demand)
        while True:
            solution = self._run()
            amounts = np.array(solution.col_value)
            used = np.flatnonzero(amounts > TOLERANCE)
            used = used[np.argsort(-amounts[used], kind="stable")]
            patterns = np.minimum(self._patterns[used], demand)
            valuation, gains = self.pricer.price(demand, np.array(solution.row_dual))
            bins = float(amounts.sum())
            self._forget_poor_patterns(solution)
            last = not self._add(gains)
            optimal = bins <= valuation.worth / valuation.most * (1 + TOLERANCE)
            yield Relaxation(bins, patterns, amounts[used], valuation, optimal)
            if last:
                return

    def relax(self, demand: Ints, bins: int) -> Relaxation | None:
        """Return the LP for these jobs, or None if there are none or `bins` are too few."""
        if bins <= 0 or not demand.any():
            return None
        for relaxation in self.rounds(demand):
            if relaxation.valuation.bound > bins:
                return None
        return relaxation

    def _set_demand(self, demand: Ints) -> None:
        """Ask for this many jobs of each kind, and shut out the patterns that hold more."""
        bounds = len(demand), self._rows, demand, self._no_limit
        self._solver.changeRowsBounds(*bounds)  # type: ignore[attr-defined]
        # A pattern with more jobs of a kind than are left would weaken the bound.
        # Where none are left it does no harm: that place just stays empty.
        too_many = (self._patterns > np.where(demand, demand, 2**31 - 1).astype(np.int32)).any(1)
        upper = np.where(too_many, 0, np.inf)
        self._solver.changeColsBounds(len(self), np.arange(len(self)), np.zeros(len(self)), upper)

    def _run(self) -> highspy.HighsSolution:
        """Return the optimum over the present patterns."""
        status = highspy.HighsModelStatus.kIterationLimit
        while status == highspy.HighsModelStatus.kIterationLimit:
            self.pause()
            status = run(self._solver)
        if status != highspy.HighsModelStatus.kOptimal:
            raise Failed("HiGHS could not solve the pattern LP")
        return self._solver.getSolution()

    def _forget_poor_patterns(self, solution: highspy.HighsSolution) -> None:
        """Delete the least useful patterns if there are many. Pricing can find them again."""
        singles = len(self.kinds)
        if len(self) <= 6 * singles + 200:
            return
        loss = np.array(solution.col_dual)
        loss[:singles] = -np.inf
        basic = self._solver.getBasicVariables()[1]  # type: ignore[attr-defined]
        loss[basic[basic >= 0]] = -np.inf
        poor = np.sort(np.argsort(loss, kind="stable")[3 * singles + 100 :])
        self._solver.deleteCols(len(poor), poor)
        self._patterns = np.delete(self._patterns, poor, axis=0)
        self._known = {row.tobytes() for row in self._patterns}
