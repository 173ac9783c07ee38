"""One algorithm's bins for each pair of u and v."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from bpsl.experiment.sweeps import PARAMETERS, Point
from bpsl.figures.style import Chart
from bpsl.model.errors import counted


def heat_map(
    rows: Mapping[Decimal, Sequence[Point]], algorithm: str, u: Decimal, v: Decimal
) -> Chart:
    """`rows` has a sweep of u for each v."""
    windows = [point.value for point in rows[v]]

    def tip(life: Decimal, point: Point) -> str:
        result = point.fault or counted(point.bins[algorithm], "bin")
        return f"u = {point.value:,f}, v = {life:,f}\n{result}"

    return {
        "title": f"The bins of {algorithm} for each u and v",
        "hint": "The current pair is ringed. Hatched: some job cannot run, or u is above v.",
        "height": 500,
        "xTitle": PARAMETERS["u"],
        "yTitle": PARAMETERS["v"],
        "columns": [f"{window:,f}" for window in windows],
        "rows": [f"{life:,f}" for life in rows],
        "cells": [[point.bins.get(algorithm) for point in row] for row in rows.values()],
        "tips": [[tip(life, point) for point in row] for life, row in rows.items()],
        "now": (list(rows).index(v), windows.index(u)),
    }
