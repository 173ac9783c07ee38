"""A complete search for a packing with one bin fewer. If it finds none, there is none.

It takes one job and tries every way to fill that job's bin, then goes on with the jobs left
(bin completion). The LP ends hopeless branches, and its prices rule out most fillings.
"""

from collections.abc import Iterator

import numpy as np

from bpsl.exact.bracket import Bracket
from bpsl.exact.master import PatternLP, Relaxation
from bpsl.exact.partial import Partial
from bpsl.exact.pricing import Listing
from bpsl.model.decimals import Ints
from bpsl.model.errors import counted

# Each level of the search keeps some patterns, so its memory grows with bins × kinds.
MAX_BINS_TIMES_KINDS = 200_000
FILLINGS_AT_ONCE = 64
STEPS_AT_ONCE = 1_000_000
STEPS_TO_COMPARE = 30_000
MEMO_BYTES = 50_000_000


def search(bracket: Bracket, lp: PatternLP) -> Iterator[None]:
    """Close the bracket, unless the instance is too large. Yields after each piece of work."""
    kinds = lp.kinds
    if bracket.packing.bin_count * len(kinds) > MAX_BINS_TIMES_KINDS:
        return
    fewest_used: dict[bytes, int] = {}  # for each demand met so far
    memo_size = MEMO_BYTES // (kinds.counts.nbytes + 100)
    stack: list[Iterator[Partial | None]] = [iter([Partial(kinds.counts)])]
    while stack:
        try:
            partial = next(stack[-1])
        except StopIteration:
            stack.pop()
            continue
        if partial:
            state = partial.demand.tobytes()
            if fewest_used.get(state, partial.used + 1) <= partial.used:
                continue
            if len(fewest_used) >= memo_size:
                fewest_used.clear()
            fewest_used[state] = partial.used
            partial.finish(kinds, bracket)
            stack.append(_branches(bracket, lp, partial))
        yield
    bins = bracket.packing.bin_count
    evidence = f"a complete search found no way to fit the jobs in {counted(bins - 1, 'bin')}"
    bracket.raise_bound(bins, evidence)


def _branches(bracket: Bracket, lp: PatternLP, partial: Partial) -> Iterator[Partial | None]:
    """Yield one more bin, filled in each way that may beat the best packing. None is a pause."""
    demand = partial.demand
    relaxation = lp.relax(demand, partial.spare(bracket))
    if not relaxation:
        return
    value = relaxation.valuation.value
    least = relaxation.valuation.least_per_bin(partial.spare(bracket))
    listing = Listing(demand, value, _scarcest_kind(lp, demand, relaxation, least), least)
    while not listing.done:
        lp.pause()
        lp.pricer.prepare(demand, value)
        patterns = lp.pricer.list_more(listing, FILLINGS_AT_ONCE, STEPS_AT_ONCE)
        for pattern in _best_first(patterns, relaxation):
            yield partial.plus(pattern)
        yield None


def _scarcest_kind(lp: PatternLP, demand: Ints, relaxation: Relaxation, least: int) -> int:
    """Return the kind whose bin has the fewest fillings, or else the most valuable kind."""
    value = relaxation.valuation.value
    lp.pricer.prepare(demand, value)
    left = np.flatnonzero(demand)
    candidates: list[int] = left[np.argsort(-value[left], kind="stable")].tolist()
    scarcest, fewest = candidates[0], FILLINGS_AT_ONCE
    for kind in candidates:
        listing = Listing(demand, value, kind, least)
        ways = len(lp.pricer.list_more(listing, fewest, STEPS_TO_COMPARE))
        if listing.done and ways < fewest:
            scarcest, fewest = kind, ways
            if ways <= 1:
                break
    return scarcest


def _best_first(patterns: Ints, relaxation: Relaxation) -> list[Ints]:
    """Return the patterns sorted by how much the LP uses them, and then by their value."""
    keys = (pattern.tobytes() for pattern in relaxation.patterns)
    amounts = dict(zip(keys, relaxation.amounts, strict=True))
    value = relaxation.valuation.value
    return sorted(patterns, key=lambda row: (-amounts.get(row.tobytes(), 0), -(row @ value)))
