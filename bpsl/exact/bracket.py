"""One solve's state: the optimum lies between a lower bound and the best packing so far."""

import time
from collections.abc import Callable, Iterable

from bpsl.exact.solution import Solution, word_reason
from bpsl.heuristics.algorithms import best_packing
from bpsl.heuristics.kernels import compile_kernels
from bpsl.model.bounds import lower_bound
from bpsl.model.errors import counted
from bpsl.model.instance import Instance
from bpsl.model.packing import Packing

OnProgress = Callable[[int, int], object]
ShouldStop = Callable[[], bool]
# On more jobs of both classes, the heuristics in plain Python would overrun the deadline.
MOST_MIXED_JOBS_UNCOMPILED = 45_000


class Stopped(Exception):
    """Ends a solve from any depth. The text says why, as a clause: "time ran out"."""


class Failed(Stopped):
    """Ends a solve because HiGHS failed."""


class Bracket:
    """Starts from the simple bound and the best heuristic. The methods close it from both ends."""

    def __init__(
        self,
        instance: Instance,
        time_limit: float,
        known: Iterable[Packing] = (),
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
        if len(instance) > MOST_MIXED_JOBS_UNCOMPILED and instance.scaled.special.any():
            compile_kernels()
        self.packing = min([best_packing(instance), *known], key=lambda each: each.bin_count)
        self._report()

    @property
    def closed(self) -> bool:
        """Return whether the packing meets the bound."""
        return self.lower_bound == self.packing.bin_count

    @property
    def seconds_left(self) -> float:
        """Return the time until the limit."""
        return self._started + self._time_limit - time.monotonic()

    def check_clock(self) -> None:
        """Raise `Stopped` if time is up, or if the caller wants the solve to end."""
        if self.seconds_left <= 0:
            raise Stopped("time ran out")
        if self._should_stop and self._should_stop():
            raise Stopped("the solve was stopped")

    def raise_bound(self, bins: int, evidence: str) -> None:
        """Keep this bound if it is the highest yet. `evidence` completes "…, because"."""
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

    def _report(self) -> None:
        if self._on_progress:
            self._on_progress(self.lower_bound, self.packing.bin_count)


def _simple_evidence(instance: Instance, bound: int) -> str:
    """Return the clause that says why the simple bound holds, with its arithmetic."""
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
