"""An experiment's results so far, as tables and as paired comparisons."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from bpsl.experiment.settings import Settings
from bpsl.experiment.trial import Trial

Floats = NDArray[np.float64]


class Estimate(NamedTuple):
    """A mean, and the half-width of its 95% confidence interval (infinite from one instance)."""

    mean: float
    margin: float

    @property
    def sign(self) -> int:
        """1 or −1 where the interval lies clear of zero, otherwise 0."""
        return int(np.sign(self.mean)) if abs(self.mean) > self.margin else 0


@cache
def t_quantile(degrees: int) -> float:
    """Student's t for a two-sided 95% interval.

    >>> [round(t_quantile(degrees), 3) for degrees in (1, 4, 99)]
    [12.706, 2.776, 1.984]
    """
    if degrees < 1:
        return math.inf
    # With t = √degrees · tan θ, the density of θ is proportional to cos θ ^ (degrees − 1).
    edges = np.linspace(0, min(math.pi / 2, 10 / math.sqrt(degrees)), 4001)
    mass = (np.cos((edges[1:] + edges[:-1]) / 2) ** (degrees - 1)).cumsum()
    return math.sqrt(degrees) * math.tan(np.interp(0.95 * mass[-1], mass, edges[1:]))


def standard_error(sample: Floats) -> float:
    return float(sample.std(ddof=1)) / math.sqrt(len(sample)) if len(sample) > 1 else math.nan


def estimate(samples: Sequence[Floats]) -> Estimate:
    """The mean of the samples' means, each sample being one cell of the grid."""
    mean = float(np.mean([sample.mean() for sample in samples]))
    # The smallest sample's degrees of freedom are safe whatever the cells' variances.
    degrees = min(map(len, samples)) - 1
    if degrees < 1:
        return Estimate(mean, math.inf)
    error = math.hypot(*map(standard_error, samples)) / len(samples)
    return Estimate(mean, t_quantile(degrees) * error)


class Results:
    def __init__(self, settings: Settings, trials: Sequence[Trial]) -> None:
        self.settings, self.trials = settings, trials
        rows: dict[tuple[float, float], list[tuple[float, ...]]] = {}
        for trial in trials:
            rows.setdefault(trial.draw[:2], []).append(trial.rel_percent)
        self.cells = {
            cell: dict(zip(settings.algorithms, np.array(values).T, strict=True))
            for cell, values in rows.items()
        }

    def summary(self) -> pd.DataFrame:
        frame = pd.DataFrame(
            [
                (*cell, name, errors.mean(), standard_error(errors))
                for cell, by_algorithm in self.cells.items()
                for name, errors in by_algorithm.items()
            ],
            columns=["rho", "sigma", "algorithm", "arel_percent", "standard_error"],
        )
        if self.settings.baseline == "optimum":
            unproven = [trial.draw[:2] for trial in self.trials if trial.unproven]
            frame["unproven"] = list(map(unproven.count, zip(frame.rho, frame.sigma, strict=True)))
        return frame

    def per_instance(self) -> pd.DataFrame:
        """`bpsl.generate` makes any row's instance again from its `instance_seed`."""
        draw = ["rho", "sigma", "repetition", "instance_seed"]
        return pd.DataFrame(
            [
                (*trial.draw, seed, *result, trial.baseline_bins, trial.unproven)
                for trial in self.trials
                for seed in [self.settings.instance_seed(trial.draw)]
                for result in zip(
                    self.settings.algorithms, trial.bins, trial.rel_percent, strict=True
                )
            ],
            columns=[*draw, "algorithm", "bins", "rel_percent", "baseline_bins", "unproven"],
        )

    def with_settings(self, frame: pd.DataFrame) -> pd.DataFrame:
        """The table with columns that reproduce it. A stopped run says how far it came."""
        return frame.assign(
            n=self.settings.n,
            repetitions=self.settings.repetitions,
            ties=self.settings.ties,
            seed=self.settings.seed,
            change_time=float(self.settings.change_time),
            baseline=self.settings.baseline,
            instances_run=len(self.trials),
        )

    def mean_seconds(self) -> dict[str, float]:
        means = np.mean([trial.seconds for trial in self.trials], axis=0)
        return dict(zip(self.settings.algorithms, means.tolist(), strict=True))

    def lead(self, name: str, rival: str, cells: Sequence[tuple[float, float]]) -> Estimate:
        """By how much `name` has the lower AREL. Paired: both packed the same instances."""
        return estimate([self.cells[cell][rival] - self.cells[cell][name] for cell in cells])

    def leaders(self, cell: tuple[float, float], names: Sequence[str]) -> list[str]:
        """The algorithm with the lowest AREL, then those that it does not clearly beat."""
        ranked = sorted(names, key=lambda name: self.cells[cell][name].mean())
        return [name for name in ranked if self.lead(ranked[0], name, [cell]).sign <= 0]
