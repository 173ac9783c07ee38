"""Run an experiment's instances, in small batches, on any executor."""

import os
from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import ExitStack, closing
from itertools import islice
from typing import TYPE_CHECKING, Any

from bpsl import exact
from bpsl.experiment.settings import RHOS, SIGMAS, Draw, Settings
from bpsl.experiment.trial import Trial, run_trial
from bpsl.heuristics import kernels
from bpsl.heuristics.algorithms import ALGORITHMS, Algorithm, Algorithms, is_fast
from bpsl.model.errors import InputError, quote

if TYPE_CHECKING:
    import pandas as pd

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
JOBS_IN_A_BATCH = 60_000


def run_batch(settings: Settings, draws: list[Draw]) -> list[Trial]:
    # Now, so that it is neither timed as packing nor taken from a solve's seconds.
    (exact if settings.baseline == "optimum" else kernels).compile_kernels()
    return [run_trial(settings, draw) for draw in draws]


def run_batches(
    settings: Settings, executor: Executor, in_flight: int
) -> Generator[list[Trial], None, None]:
    """Yield results in the order of the draws. Closing the generator cancels the rest."""
    # A batch cannot be stopped halfway, so slow work goes one instance at a time.
    quick = settings.baseline == "bound" and all(map(is_fast, settings.algorithms.values()))
    size = min(max(JOBS_IN_A_BATCH // settings.n, 1), 36) if quick else 1
    draws = settings.draws()
    pending: deque[Future[list[Trial]]] = deque()
    try:
        while batch := list(islice(draws, size)):
            pending.append(executor.submit(run_batch, settings, batch))
            if len(pending) >= in_flight:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def run_experiment(
    n: int = 5000,
    repetitions: int = 100,
    ties: str = "listed",
    seed: int = 1,
    *,
    rhos: Sequence[float] = RHOS,
    sigmas: Sequence[float] = SIGMAS,
    change_time: Any = 5,
    algorithms: Algorithms | Algorithm = ALGORITHMS,
    baseline: str = "bound",
    executor: Executor | None = None,
    on_progress: Callable[[int, int], None] | None = None,
) -> "pd.DataFrame":
    """The paper's experiment: AREL for each ρ, σ and algorithm, with v = 100.

    Returns the columns rho, sigma, algorithm, arel_percent and standard_error. With
    `baseline="optimum"`, REL is measured against the optimum; where 2 s do not prove it, its
    bound stands in, and a column `unproven` counts those instances.

    Work runs on all cores, or on `executor`. A cell's numbers depend on neither that nor on the
    other cells. `on_progress(done, total)` counts instances.
    """
    from bpsl.experiment.results import Results  # pandas is slow to import

    settings = Settings(n, repetitions, ties, seed, rhos, sigmas, change_time, algorithms, baseline)
    trials: list[Trial] = []
    with ExitStack() as stack:
        if executor is None:
            executor = stack.enter_context(ThreadPoolExecutor(CORES))
        elif not hasattr(executor, "submit"):
            raise InputError(f"{quote(executor)} is no executor. Give one from concurrent.futures.")
        # Enough to keep a cluster busy; a batch that waits holds only its draws.
        for batch in stack.enter_context(closing(run_batches(settings, executor, 1024))):
            trials += batch
            if on_progress:
                on_progress(len(trials), settings.instance_count)
    return Results(settings, trials).summary()
