"""The pattern method: bound by the LP, round it to a packing, and search if a gap is left."""

import math

import numpy as np

from bpsl.decimals import Ints
from bpsl.exact.bracket import Bracket, Stopped
from bpsl.exact.kinds import Batch, Kinds
from bpsl.exact.master import TOLERANCE, PatternLP, Relaxation

MAX_KINDS = 1000


def run_patterns(bracket: Bracket) -> None:
    kinds = Kinds.of(bracket.instance.scaled)
    if len(kinds) > MAX_KINDS:
        raise Stopped("the jobs have too many different times")
    lp = PatternLP(kinds, bracket.check_clock)
    kind_of_job = np.empty_like(kinds.jobs)
    kind_of_job[kinds.jobs] = np.repeat(np.arange(len(kinds)), kinds.counts)
    start = kinds.patterns_of(kind_of_job[bracket.packing.order], bracket.packing.placed_in)
    lp.add(np.array([pattern for pattern, _ in start]))
    for root in lp.rounds(kinds.counts):
        bracket.variables, bracket.constraints = len(lp), len(kinds)
        bracket.raise_bound(root.valuation.bound, "even fractions of bins cannot do with fewer")
    if root.optimal:
        bracket.lp_bound = round(root.bins, 6)
    _dive(bracket, lp, root)
    if not bracket.closed:
        raise Stopped("rounding the LP found no better packing")


def close_gap(bracket: Bracket) -> None:
    run_patterns(bracket)


def _dive(bracket: Bracket, lp: PatternLP, relaxation: Relaxation) -> None:
    kinds = lp.kinds
    demand, fixed, used = kinds.counts.copy(), [], 0
    while not bracket.closed:
        for batch in _round(relaxation, demand):
            fixed.append(batch)
            used += batch[1]
        kind, placed_in = kinds.first_fit(demand)
        if used + placed_in.max(initial=-1) + 1 < bracket.packing.bin_count:
            bracket.offer(kinds.bins(fixed + kinds.patterns_of(kind, placed_in)))
        if bracket.closed or not demand.any():
            return
        spare = bracket.packing.bin_count - 1 - used
        relaxation = lp.relax(demand, spare)
        if relaxation.valuation.bound > spare:
            return


def _round(relaxation: Relaxation, demand: Ints) -> list[Batch]:
    batches = []
    for pattern, amount in zip(relaxation.patterns, relaxation.amounts, strict=True):
        copies = max(math.floor(amount + TOLERANCE), not batches)
        while copies and (pattern := np.minimum(pattern, demand)).any():
            held = pattern > 0
            fitting = min(copies, int((demand[held] // pattern[held]).min()))
            batches.append((pattern, fitting))
            demand -= fitting * pattern
            copies -= fitting
    return batches
