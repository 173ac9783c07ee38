"""One instance of an experiment, packed by every algorithm."""

import time
from typing import NamedTuple

from bpsl import exact
from bpsl.experiment.settings import Draw, Settings
from bpsl.heuristics.algorithms import pack
from bpsl.model.bounds import lower_bound, rel_percent

SOLVE_SECONDS = 2


class Trial(NamedTuple):
    """One instance's results. The tuples have one value for each algorithm."""

    draw: Draw
    baseline_bins: int
    unproven: bool
    bins: tuple[int, ...]
    rel_percent: tuple[float, ...]
    seconds: tuple[float, ...]


def run_trial(settings: Settings, draw: Draw) -> Trial:
    instance = settings.instance(draw)
    bins, seconds = [], []
    for algorithm in settings.algorithms.values():
        started = time.thread_time()
        bins.append(pack(instance, algorithm, settings.ties).bin_count)
        seconds.append(time.thread_time() - started)
    if settings.baseline == "optimum":
        solution = exact.solve(instance, SOLVE_SECONDS)
        baseline, unproven = solution.lower_bound, not solution.proven
    else:
        baseline, unproven = lower_bound(instance), False
    errors = tuple(rel_percent(instance, count, baseline) for count in bins)
    return Trial(draw, baseline, unproven, tuple(bins), errors, tuple(seconds))
