"""The pattern method: bound by the LP, round it to a packing, and search if a gap is left."""

from collections.abc import Iterator
from itertools import zip_longest

from bpsl.exact.bracket import Bracket, Stopped
from bpsl.exact.compiler import compile_if_worthwhile
from bpsl.exact.dive import dives
from bpsl.exact.kinds import Kinds
from bpsl.exact.long_jobs import long_job_bound
from bpsl.exact.master import PatternLP, Pause
from bpsl.exact.search import search
from bpsl.exact.turns import AnnealingTurns, annealing_helps
from bpsl.model.decimals import Ints

# The LP has a row for each kind, and with more than this it is too slow to be of use.
MAX_KINDS = 1000
# With many kinds, merging them into this many groups gives a good answer sooner.
GROUP_COUNTS = (100, 250, 600)
LONG_JOBS = "the long jobs cannot share bins, and the room beside them is too small for the rest"


def run_patterns(bracket: Bracket, *, need_lp: bool) -> None:
    """Close the bracket or raise `Stopped`. With `need_lp`, solve the LP even if it is closed."""
    scaled = bracket.instance.scaled
    bracket.raise_bound(long_job_bound(scaled), LONG_JOBS)
    if bracket.closed and not need_lp:
        return
    kinds = Kinds.of(scaled)
    compile_if_worthwhile(kinds, bracket)
    pause: Pause = bracket.check_clock
    if annealing_helps(kinds):
        pause = AnnealingTurns(bracket, stop_when_closed=not need_lp).take_turn
    for groups in GROUP_COUNTS:
        if len(kinds) > 2 * groups or len(kinds) > MAX_KINDS:
            _approximate(bracket, kinds, groups, pause)
    if len(kinds) <= MAX_KINDS and (need_lp or not bracket.closed):
        _solve_exactly(bracket, PatternLP(kinds, pause), need_lp)
    if not bracket.closed:
        raise Stopped("the instance is too large for a complete search")


def _approximate(bracket: Bracket, kinds: Kinds, groups: int, pause: Pause) -> None:
    """Narrow the bracket with the kinds merged into this many groups.

    Bins for times rounded up hold the true jobs. A bound for times rounded down is valid.
    """
    if not bracket.closed:
        for ended in dives(bracket, PatternLP(kinds.merged(groups, round_up=True), pause)):
            if ended:
                break
    if not bracket.closed:
        lp = PatternLP(kinds.merged(groups, round_up=False), pause)
        for relaxation in lp.rounds(lp.kinds.counts):
            _raise_to_lp(bracket, relaxation.valuation.bound)
            if relaxation.whole_bins <= bracket.lower_bound:
                break


def _solve_exactly(bracket: Bracket, lp: PatternLP, need_lp: bool) -> None:
    """Raise the bound to the LP's, then dive and search until the bracket closes."""
    for relaxation in lp.rounds(lp.kinds.counts):
        bracket.variables, bracket.constraints = len(lp), len(lp.kinds)
        if relaxation.optimal:
            bracket.lp_bound = round(relaxation.bins, 6)
        _raise_to_lp(bracket, relaxation.valuation.bound)
        if bracket.closed and not need_lp:
            return
    if not bracket.closed:
        for _ in _steps(bracket, lp, relaxation.patterns):
            if bracket.closed:
                return


def _steps(bracket: Bracket, lp: PatternLP, root_patterns: Ints) -> Iterator[object]:
    """Yield after each step of one dive, and then of further dives and the search in turns."""
    diving = dives(bracket, lp)
    for ended in diving:
        yield ended
        if ended:
            break
    # An LP of its own lets the search start each step from its last one's basis.
    yield from zip_longest(diving, search(bracket, PatternLP(lp.kinds, lp.pause, root_patterns)))


def _raise_to_lp(bracket: Bracket, bins: int) -> None:
    """Raise the bound to `bins`, and name the LP as its evidence."""
    evidence = (
        f"the pattern LP shows that {bins - 1:,} would be too few even with fractions of bins"
    )
    bracket.raise_bound(bins, evidence)
