"""Decide when the solver's loops are worth compiling, and compile them one at a time."""

from collections.abc import Callable
from importlib import import_module
from itertools import count

import numpy as np

from bpsl.exact.bracket import Bracket
from bpsl.exact.kinds import Kinds
from bpsl.exact.knapsack import list_patterns
from bpsl.exact.pricing import Listing, Pricer
from bpsl.heuristics.kernels import compile_kernels, first_fit, kernels_ready

# After this many solves in plain Python, the process has spent about as long as numba would take.
PLAIN_SOLVES = 50
# The heuristics' loops take about this long to compile, in one piece.
KERNELS_SECONDS = 1.5
_small_solves = count()


def compile_if_worthwhile(kinds: Kinds, bracket: Bracket) -> None:
    """Compile the pattern method's loops, unless plain Python will be quicker for these jobs."""
    if not list_patterns.ready and (not kinds.few_patterns or next(_small_solves) >= PLAIN_SOLVES):
        compile_loops(bracket.check_clock)
    if list_patterns.ready and not kernels_ready() and bracket.seconds_left > KERNELS_SECONDS:
        compile_kernels()  # so that later solves need not run the heuristics as plain Python


def compile_loops(check_clock: Callable[[], None] = lambda: None) -> None:
    """Compile each loop, or load it from the disk cache, by running it on a single job.

    numba cannot be interrupted. Each step here takes under a second, which keeps the deadline.
    `list_patterns` comes last, so all are ready once it is.
    """
    one, normal = np.ones(1, np.int64), np.zeros(1, bool)
    pricer = Pricer(Kinds(one, normal, one, 1, 1, one), force_compiling=True)
    steps: tuple[Callable[[], object], ...] = (
        lambda: import_module("numba"),
        lambda: pricer.prepare(one, one),
        lambda: pricer.price(one, np.ones(1)),
        lambda: first_fit(one, normal, 1, 1),
        lambda: pricer.list_more(Listing(one, one, 0, 0), 1, 1),
    )
    for step in steps:
        check_clock()
        step()
