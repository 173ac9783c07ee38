"""The current instance's optimum, found in the background."""

from typing import NamedTuple

from bpsl.app import tasks
from bpsl.app.tasks import Task
from bpsl.exact import Solution, compile_kernels, solve
from bpsl.model.errors import counted
from bpsl.model.instance import Instance

BRIEF_SECONDS, LONG_SECONDS = 2, 30
# Too short to notice, and long enough to spare most small instances a second redraw.
HEAD_START_SECONDS = 0.03
# Larger instances need the compiled loops. Waiting for them must not use up a solve's seconds.
SMALL = 60


class _Order(NamedTuple):
    instance: Instance
    seconds: float


def start_solving(instance: Instance, seconds: float = BRIEF_SECONDS) -> Task[Solution]:
    """A solve of this instance with at least this much time, started now or earlier."""

    def work(task: Task[Solution]) -> Solution:
        def report(*bracket: int) -> None:
            task.progress = bracket

        if len(instance) > SMALL:
            compile_kernels()
        return solve(instance, seconds, on_progress=report, should_stop=task.should_stop)

    earlier = tasks.find("optimum")
    if earlier and isinstance(earlier.key, _Order) and earlier.key.instance == instance:
        seconds = max(seconds, earlier.key.seconds)
    task = tasks.start("optimum", _Order(instance, seconds), work, brief=seconds <= BRIEF_SECONDS)
    task.wait(HEAD_START_SECONDS)
    return task


def search_longer(instance: Instance) -> None:
    tasks.forget("optimum")
    start_solving(instance, LONG_SECONDS)


def show_progress(task: Task[Solution]) -> None:
    assert isinstance(task.key, _Order)
    seconds = task.key.seconds

    def progress() -> tuple[float, str]:
        found = ""
        if task.progress:
            found = f": between {task.progress[0]:,} and {counted(task.progress[1], 'bin')} so far"
        return task.seconds / seconds, f"Looking for the optimum{found}."

    tasks.follow(task, progress, stoppable=seconds > BRIEF_SECONDS and not task.waiting)
