"""Every algorithm's result as one parameter changes."""

from collections.abc import Sequence
from decimal import Decimal

from bpsl.experiment.sweeps import BOUND, PARAMETERS, Anomaly, Point
from bpsl.figures.style import Chart, series_of
from bpsl.heuristics.algorithms import TABLE
from bpsl.model.decimals import number_text

MEASURES = ("Bins", "Makespan", "Bins above the bound")


def heights_of(point: Point, measure: str) -> dict[str, float]:
    if measure == "Makespan":
        return point.makespans
    floor = 0 if measure == "Bins" else point.bins.get(BOUND, 0)
    return {name: count - floor for name, count in point.bins.items()}


def sweep_chart(
    points: Sequence[Point], parameter: str, measure: str, current: Decimal, odd: Sequence[Anomaly]
) -> Chart:
    """A click on a point sends back its label."""
    heights = [heights_of(point, measure) for point in points]
    # The bands come first, so that the lines are drawn over them.
    names = sorted(dict.fromkeys(name for each in heights for name in each), key=TABLE.__contains__)
    values = [point.value for point in points]
    tips = [
        f"{parameter} = {point.value:,f}\n"
        + (point.fault or "\n".join(f"{name}: {number_text(y)}" for name, y in each.items()))
        for point, each in zip(points, heights, strict=True)
    ]
    panel = {
        "title": measure,
        # The job counts span three powers of ten, so they stand evenly apart.
        "x": [index if parameter == "n" else float(value) for index, value in enumerate(values)],
        "labels": [f"{value:,f}" for value in values],
        "lines": [[each.get(name) for each in heights] for name in names],
        "blocked": [bool(point.fault) for point in points],
        "marks": [(names.index(name), values.index(after.value)) for name, _, after in odd],
        "now": values.index(current),
        "tips": tips,
    }
    return {
        "title": f"{measure} as {parameter} changes",
        "hint": "Lines that coincide are drawn slightly apart. Click a name to pick its line out.",
        "height": 490,
        "xTitle": PARAMETERS[parameter],
        "whole": measure != "Makespan",
        "fan": True,
        "pick": parameter,
        "series": [series_of(name) for name in names],
        "panels": [panel],
    }
