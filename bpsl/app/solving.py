"""The current instance's optimum, found in the background, and never worse than a known packing."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import streamlit as st

from bpsl.app import tasks
from bpsl.app.tasks import Task
from bpsl.exact import Solution, solve, warm_up
from bpsl.model.errors import counted
from bpsl.model.instance import Instance
from bpsl.model.packing import Packing

BRIEF_SECONDS, LONG_SECONDS = 2, 30
# Too short to notice, and long enough to spare most small instances a second redraw.
HEAD_START_SECONDS = 0.03
# Larger instances need the compiled loops. Waiting for them must not use up a solve's seconds.
SMALL = 60


class _Order(NamedTuple):
    instance: Instance
    seconds: float


@dataclass(frozen=True)
class Solving:
    """A solve in the background, as one page sees it."""

    task: Task[Solution]
    instance: Instance
    seconds: float

    def wait(self, seconds: float) -> None:
        """Wait for the solve to end, but no longer than this."""
        self.task.wait(seconds)

    @property
    def result(self) -> Solution | None:
        """Return the solution, with the best packing that this tab knows. None while it runs."""
        solution = self.task.result
        if solution and (best := best_known(self.instance, [solution.packing])):
            return solution.or_better(best)
        return None


def best_known(instance: Instance, packings: Iterable[Packing] = ()) -> Packing | None:
    """Return the best of these packings and of those that this tab has seen for the instance.

    The tab remembers it, so another page or tie rule never shows a worse "best found".
    """
    seen = [st.session_state.get("best_known"), *packings]
    candidates = [packing for packing in seen if packing and packing.instance == instance]
    best: Packing | None = min(candidates, key=lambda packing: packing.bin_count, default=None)
    st.session_state["best_known"] = best
    return best


def start_solving(
    instance: Instance, known: Iterable[Packing] = (), seconds: float = BRIEF_SECONDS
) -> Solving:
    """Return a solve of this instance with at least this much time, started now or earlier.

    `known` must hold every packing of the instance that the page shows.
    """
    best = best_known(instance, known)

    def work(task: Task[Solution]) -> Solution:
        def report(lower_bound: int, bins: int) -> None:
            task.progress = lower_bound, bins

        if len(instance) > SMALL:
            warm_up()
        start = [best] if best else []
        return solve(
            instance, seconds, known=start, on_progress=report, should_stop=task.should_stop
        )

    earlier = tasks.find("optimum")
    if earlier and isinstance(earlier.key, _Order) and earlier.key.instance == instance:
        seconds = max(seconds, earlier.key.seconds)
    task = tasks.start("optimum", _Order(instance, seconds), work, brief=seconds <= BRIEF_SECONDS)
    task.wait(HEAD_START_SECONDS)
    return Solving(task, instance, seconds)


def search_longer(instance: Instance) -> None:
    """Solve again for `LONG_SECONDS`, from the best packing so far."""
    tasks.forget("optimum")
    start_solving(instance, seconds=LONG_SECONDS)


def show_progress(solving: Solving) -> None:
    """Show how far a solve without a result has come, and redraw the page when it ends."""
    task = solving.task

    def progress() -> tuple[float, str]:
        found = ""
        if task.progress:
            lower_bound, bins = task.progress
            if best := best_known(solving.instance):
                bins = min(bins, best.bin_count)
            found = f": between {lower_bound:,} and {counted(bins, 'bin')} so far"
        return task.seconds / solving.seconds, f"Looking for the optimum{found}."

    tasks.follow(task, progress, stoppable=solving.seconds > BRIEF_SECONDS and not task.waiting)
