"""Every algorithm's result as one parameter changes."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from typing import Any

import plotly.graph_objects as go

from bpsl.algorithms import TABLE
from bpsl.plots.style import NEUTRAL, axis, colour_of, layout, line_of
from bpsl.sweeps import BOUND, PARAMETERS, Anomaly, Point

MEASURES = ("Bins", "Makespan", "Bins above the bound")
# The gap between lines that coincide, as a share of the range of all heights.
DODGE = 0.012

Heights = list[float | None]


def height_of(point: Point, name: str, measure: str) -> float | None:
    if name not in point.bins:
        return None
    if measure == "Makespan":
        return point.makespans[name]
    return point.bins[name] - (0 if measure == "Bins" else point.bins[BOUND])


def sweep_chart(
    points: Sequence[Point], parameter: str, measure: str, current: Decimal, odd: Sequence[Anomaly]
) -> go.Figure:
    """Each trace has one point for each value, so a click's index tells its value."""
    x = [float(point.value) for point in points]
    names = dict.fromkeys(name for point in points for name in point.bins)
    series = {name: [height_of(point, name, measure) for point in points] for name in names}
    heights = [y for ys in series.values() for y in ys if y is not None]
    spread = max(heights, default=0) - min(heights, default=0)
    drawn = series | _apart({name: series[name] for name in names if name in TABLE}, heights)
    lines = []
    for name in sorted(names, key=lambda name: name in TABLE):
        band = {"line": {"color": colour_of(name), "width": 12}, "opacity": 0.4}
        look = line_of(name) if name in TABLE else band
        exact = {"customdata": series[name], "hovertemplate": "%{customdata:,}"}
        steady = {"type": "scatter", "mode": "lines", "unselected": {"marker": {"opacity": 1}}}
        lines.append({"name": name, "x": x, "y": drawn[name], **steady, **exact, **look})
    marks = [_note(float(current), "now", y=1, yref="paper", yanchor="bottom")]
    marks += [
        _note(float(after.value), "⚠", y=height_of(after, name, measure), yshift=26)
        for name, _, after in odd
    ]
    now = {"type": "line", "x0": float(current), "x1": float(current)}
    shapes = [{**now, "line": {"color": NEUTRAL, "width": 2, "dash": "dash"}}]
    for cannot, run in groupby(range(len(points)), lambda index: not points[index].bins):
        if cannot:
            first, *rest = run
            last = rest[-1] if rest else first
            start = (x[first] + x[max(first - 1, 0)]) / 2
            end = (x[last] + x[min(last + 1, len(x) - 1)]) / 2
            shade = {"fillcolor": NEUTRAL, "opacity": 0.18, "line": {"width": 0}}
            shapes.append({"type": "rect", "x0": start, "x1": end, **shade})
            marks.append(_note((start + end) / 2, "cannot run", y=0.5, yref="paper", textangle=-90))
    whole = measure != "Makespan" and spread < 8
    level = None if spread or not heights else [heights[0] - 0.6, heights[0] + 0.6]
    chart = layout(
        470,
        xaxis=axis(PARAMETERS[parameter], tickformat=",~f"),
        yaxis=axis(measure, tickformat=",~f", dtick=1 if whole else None, range=level),
        shapes=[{**shape, "yref": "paper", "y0": 0, "y1": 1} for shape in shapes],
        annotations=marks,
        hovermode="x unified",
    )
    return go.Figure(lines, chart)


def _apart(series: dict[str, Heights], heights: list[float]) -> dict[str, Heights]:
    """Fan out the lines that meet at a point, by too little to pass for another height."""
    steps = [high - low for low, high in pairwise(sorted(set(heights)))] or [1]
    gap = min(sum(steps) * DODGE, min(steps) / (2 * len(series) or 1))
    moved = {name: list(each) for name, each in series.items()}
    for name, each in series.items():
        for index, height in enumerate(each):
            if height is not None:
                level = [other for other in series if series[other][index] == height]
                moved[name][index] = height + gap * ((len(level) - 1) / 2 - level.index(name))
    return moved


def _note(x: float, text: str, **place: Any) -> dict[str, Any]:
    return {"x": x, "text": text, "showarrow": False, "font": {"size": 15}, **place}
