"""Decide when the solver's loops are worth compiling, and compile them one at a time."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from itertools import count

import numpy as np

from bpsl.exact.kinds import Kinds
from bpsl.exact.knapsack import list_patterns
from bpsl.exact.pricing import Listing, Pricer
from bpsl.heuristics.kernels import KERNELS

# After this many solves in plain Python, the process has spent about as long as numba would take.
PLAIN_SOLVES = 50
_small_solves = count()


def compile_if_worthwhile(kinds: Kinds, check_clock: Callable[[], None]) -> None:
    """Compile the pattern method's loops, unless plain Python will be quicker for these jobs."""
    if not list_patterns.ready and (not kinds.few_patterns or next(_small_solves) >= PLAIN_SOLVES):
        compile_loops(check_clock)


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
        *(partial(kernel, one, normal, 1, 1) for kernel in KERNELS.values()),
        lambda: pricer.list_more(Listing(one, one, 0, 0), 1, 1),
    )
    for step in steps:
        check_clock()
        step()
