"""One solve's state: the optimum lies between a lower bound and the best packing so far."""

import time
from collections.abc import Callable, Sequence

import numpy as np

from bpsl.exact.compiling import compiling_under
from bpsl.exact.solution import Solution, word_reason
from bpsl.heuristics.algorithms import TABLE, pack
from bpsl.heuristics.jit import INTERPRETED_JOBS, uncompiled
from bpsl.heuristics.kernels import compile_kernels
from bpsl.heuristics.orders import LONGEST_FIRST
from bpsl.model.bounds import lower_bound
from bpsl.model.errors import counted
from bpsl.model.instance import Instance
from bpsl.model.packing import Packing

OnProgress = Callable[[int, int], object]
ShouldStop = Callable[[], bool]
# Plain Python runs every heuristic on this many jobs in about the second that a solve may overrun.
MOST_JOBS_UNCOMPILED = 5000
COMPILING_SECONDS = 4


class Stopped(BaseException):
    """Ends a solve from any depth. The text says why, as a clause: "time ran out".

    It is no `Exception`, so that it passes through numba's compiler as an interrupt would.
    """


class Failed(Stopped):
    """Ends a solve because HiGHS failed."""


class Bracket:
    """Starts from the simple bound and the best heuristic. The methods close it from both ends."""

    def __init__(
        self,
        instance: Instance,
        time_limit: float,
        known: Sequence[Packing] = (),
        on_progress: OnProgress | None = None,
        should_stop: ShouldStop | None = None,
    ) -> None:
        self._started = time.monotonic()
        self._time_limit = time_limit
        self._on_progress = on_progress
        self._should_stop = should_stop
        self.instance = instance
        self.variables: int | None = None
        self.constraints: int | None = None
        self.lp_bound: float | None = None
        self.lower_bound = lower_bound(instance)
        self._evidence = _simple_evidence(instance, self.lower_bound)
        self.packing = (
            min(self._best_heuristic(), *known, key=_bins) if known else self._best_heuristic()
        )
        self._report()

    @property
    def closed(self) -> bool:
        return self.lower_bound == self.packing.bin_count

    @property
    def seconds_left(self) -> float:
        return self._started + self._time_limit - time.monotonic()

    def check_clock(self) -> None:
        if self.seconds_left <= 0:
            raise Stopped("time ran out")
        if self._should_stop and self._should_stop():
            raise Stopped("the solve was stopped")

    def raise_bound(self, bins: int, evidence: str) -> None:
        """`evidence` is a clause that completes "No packing has fewer bins, because …"."""
        if bins > self.lower_bound:
            self.lower_bound, self._evidence = bins, evidence
            self._report()

    def offer(self, packing: Packing) -> None:
        """Keep this packing if it has the fewest bins yet."""
        if packing.bin_count < self.packing.bin_count:
            self.packing = packing
            self._report()

    def solution(self, model: str, ending: Stopped | None = None) -> Solution:
        """Return the result so far. `ending` is what cut the method short, if anything did."""
        seconds = time.monotonic() - self._started
        model_facts = (self.variables, self.constraints, self.lp_bound)
        clauses = self._evidence, str(ending)
        reason = word_reason(self.packing.bin_count, self.lower_bound, *clauses)
        failure = str(ending) if isinstance(ending, Failed) else None
        return Solution(
            self.packing, self.lower_bound, model, seconds, *model_facts, reason, failure, clauses
        )

    def _best_heuristic(self) -> Packing:
        """They run even when time is up: as plain Python, if there is no time to compile them."""
        small = len(self.instance) <= MOST_JOBS_UNCOMPILED
        hurried = small and self.seconds_left < COMPILING_SECONDS
        try:
            with compiling_under(_refuse if hurried else self.check_clock):
                if len(self.instance) * len(TABLE) > INTERPRETED_JOBS:
                    compile_kernels()  # they would come to need it, so waste no time interpreting
                return self._try_heuristics()
        except Stopped:
            if not small:
                return _next_fit(self.instance)
        with uncompiled():
            return self._try_heuristics()

    def _try_heuristics(self) -> Packing:
        packings = []
        for algorithm in TABLE:
            packings.append(pack(self.instance, algorithm))
            if packings[-1].bin_count == self.lower_bound:
                break
        return min(packings, key=lambda packing: packing.bin_count)

    def _report(self) -> None:
        if self._on_progress:
            self._on_progress(self.lower_bound, self.packing.bin_count)


def _bins(packing: Packing) -> int:
    return packing.bin_count


def _refuse() -> None:
    raise Stopped("there is no time to compile")


def _next_fit(instance: Instance) -> Packing:
    """Fill one bin at a time. It needs no compiled loop."""
    scaled = instance.scaled
    order = LONGEST_FIRST.sort(scaled, "listed")
    placed_in, bins, room, special_room = [], 0, 0, 0
    for length, special in zip(
        scaled.times[order].tolist(), scaled.special[order].tolist(), strict=True
    ):
        if length > room or length * special > special_room:
            bins, room, special_room = bins + 1, scaled.tool_life, scaled.window
        room, special_room = room - length, special_room - length * special
        placed_in.append(bins - 1)
    return Packing._unchecked(instance, order, np.array(placed_in, np.int64), bins)


def _simple_evidence(instance: Instance, bound: int) -> str:
    scaled = instance.scaled
    if bound <= 1:
        return "the jobs need a tool"
    if scaled.total > (bound - 1) * scaled.tool_life:
        jobs, total, name, limit = "jobs", scaled.total, "tool life v", scaled.tool_life
    else:
        jobs, total, name, limit = "special jobs", scaled.special_total, "window u", scaled.window
    total_text, limit_text, room_text = (
        scaled.text(value, grouped=True) for value in (total, limit, (bound - 1) * limit)
    )
    return (
        f"the {jobs} take {total_text} in all, and with the {name} = {limit_text} there is room "
        f"for only {room_text} in {counted(bound - 1, 'bin')}"
    )
