"""What happens to the packings as one or two parameters change."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from bpsl.files.draft import LIMITS, Draft, Recipe
from bpsl.heuristics.algorithms import pack
from bpsl.model.bounds import lower_bound
from bpsl.model.instance import Instance

PARAMETERS = {
    "u": "Window u",
    "v": "Tool life v",
    "w": "Change time w",
    "σ": "Share of special jobs σ",
    "n": "Number of jobs n",
}
BOUND = "Lower bound"
JOB_COUNTS = (10, 20, 30, 50, 75, 100, 150, 200, 300, 500, 750, 1000, 2000, 3000, 5000)


@dataclass(frozen=True)
class Point:
    """One value of a parameter. `bins` is empty where some job cannot run, and `fault` says why."""

    value: Decimal
    bins: dict[str, int]
    makespans: dict[str, float]
    fault: str = ""


class Anomaly(NamedTuple):
    algorithm: str
    before: Point
    after: Point


def _recipe(draft: Draft) -> Recipe:
    return draft.jobs if isinstance(draft.jobs, Recipe) else Recipe()


def current_value(draft: Draft, parameter: str) -> Decimal:
    if parameter in LIMITS:
        return Decimal(getattr(draft, LIMITS[parameter]))
    return Decimal(str(_recipe(draft).n if parameter == "n" else _recipe(draft).sigma))


def with_value(draft: Draft, parameter: str, value: Decimal) -> Draft:
    """A new σ or n takes generated jobs. A new u or v keeps the jobs, even generated ones."""
    if parameter in ("u", "v") and isinstance(draft.jobs, Recipe):
        draft = draft.changed(jobs=draft.rows)
    if parameter in LIMITS:
        return draft.changed(**{LIMITS[parameter]: f"{value:f}"})
    recipe = _recipe(draft)
    if parameter == "n":
        return draft.changed(jobs=replace(recipe, n=int(value)))
    return draft.changed(jobs=replace(recipe, sigma=float(value)))


def values_for(draft: Draft, instance: Instance, parameter: str, count: int) -> list[Decimal]:
    """Up to `count` round values and the current one. The range holds still as that moves."""
    scaled = instance.scaled
    if parameter == "n":
        values = list(map(Decimal, JOB_COUNTS))
    elif parameter == "σ":
        values = [Decimal(step) / 20 for step in range(21)]
    else:
        if parameter == "v":
            least = max(scaled.window, int(scaled.times.max(initial=0)))
            low, high = least * 3 // 4, max(3 * least, scaled.tool_life)
        else:
            low, high = int(parameter == "u"), scaled.tool_life
        steps = (factor * 10**power for power in range(20) for factor in (1, 2, 5))
        step = next(step for step in steps if high - low <= step * count)
        first = -(-low // step) * step
        values = [Decimal(scaled.text(value)) for value in range(first, high + 1, step)]
    return sorted({*values, current_value(draft, parameter)})


def measure(draft: Draft, value: Decimal, algorithms: Sequence[str], ties: str) -> Point:
    instance = draft.outcome
    if isinstance(instance, str):
        return Point(value, {}, {}, instance.splitlines()[0].split(". ")[0] + ".")
    bins = {name: pack(instance, name, ties).bin_count for name in algorithms}
    return with_counts(Point(value, {}, {}), instance, {**bins, BOUND: lower_bound(instance)})


def with_counts(point: Point, instance: Instance, bins: dict[str, int]) -> Point:
    scaled = instance.scaled
    makespans = {name: scaled.value(scaled.makespan(count)) for name, count in bins.items()}
    return Point(point.value, point.bins | bins, point.makespans | makespans)


def sweep(
    draft: Draft, parameter: str, values: Sequence[Decimal], algorithms: Sequence[str], ties: str
) -> Iterator[Point]:
    for value in values:
        yield measure(with_value(draft, parameter, value), value, algorithms, ties)


def anomalies(points: Sequence[Point], algorithms: Sequence[str]) -> list[Anomaly]:
    """Where the next looser u or v makes an algorithm need more bins for the same jobs."""
    return [
        Anomaly(name, before, after)
        for before, after in pairwise(points)
        for name in algorithms
        if before.bins and after.bins and after.bins[name] > before.bins[name]
    ]
