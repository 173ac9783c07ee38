"""One algorithm's result as a parameter changes, over a grid of every algorithm's."""

import math
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from bpsl.experiment.sweeps import PARAMETERS, SYMBOLS, Measure, Point, Sweep
from bpsl.figures import palette
from bpsl.figures.style import WIDE, Spec, escape, spec
from bpsl.model.decimals import number_text
from bpsl.model.errors import counted

# In pixels.
LINE_HEIGHT, GRID_HEADING, ROW_HEIGHT, LOW_ROW_HEIGHT = 215, 34, 23, 19
MARGINS, NAMES_WIDTH, DIGIT = 80, 80, 8


def sweep_spec(
    sweep: Sweep,
    name: str,
    measure: Measure = Measure.BINS,
    current: Decimal | None = None,
    width: int = WIDE,
) -> Spec:
    """Return the figure of a sweep. Each point's `customdata` is its value and its algorithm.

    The algorithm `name` is a line against the lower bound and the optimum. If the sweep has
    others, all get a row of cells below it, where equal results cannot hide each other.
    `current` is the value to mark as "now".
    """
    names, points = sweep.names, sweep.points
    xs = [_place(sweep, point.value) for point in points]
    half = ((xs[-1] - xs[0]) / max(len(xs) - 1, 1) or xs[0] or 1) / 2  # half a column
    span = [xs[0] - half, xs[-1] + half]
    pixels = [(x - span[0]) / (span[1] - span[0]) * (width - NAMES_WIDTH) for x in xs]
    labels = [f"{point.value:,f}" for point in points]
    ticks = _spaced(pixels, DIGIT * max(map(len, labels)) + 12)
    row_height = ROW_HEIGHT if len(names) <= 8 else LOW_ROW_HEIGHT
    grid_height = row_height * len(names) if len(names) > 1 else 0
    inner = LINE_HEIGHT + GRID_HEADING + (grid_height or 5 * ROW_HEIGHT)
    traces = [*_references(sweep, xs, measure), _line(sweep, xs, name, measure)]
    layout: Spec = {
        "title": {"text": f"{_title(sweep, measure)} as {SYMBOLS[sweep.parameter]} changes"},
        "height": inner + MARGINS,
        "margin": {"t": 30, "b": MARGINS - 30},
        "hovermode": "x",
        "hoverdistance": -1,
        "legend": {"y": 1, "yanchor": "top", "traceorder": "reversed"},
        "xaxis": {
            "title": {"text": PARAMETERS[sweep.parameter]},
            "range": span,
            "tickvals": [xs[index] for index in ticks],
            "ticktext": [labels[index] for index in ticks],
            "tickangle": 0,
            "showgrid": False,
            "fixedrange": True,
        },
        "yaxis": _height_axis(sweep, measure, [y for each in traces for y in each["y"]]),
        "annotations": [],
    }
    _mark_rises(sweep, name, measure, traces, layout)
    if current is not None:
        _mark_now(_place(sweep, current), layout)
    if grid_height:
        traces += _grid(sweep, xs, span, pixels)
        top = grid_height / inner
        layout["xaxis"]["anchor"] = "y2"
        layout["yaxis"]["domain"] = [1 - LINE_HEIGHT / inner, 1]
        layout["yaxis2"] = _names_axis(names, name) | {"domain": [0, top]}
        heading = {"text": f"<b>Bins above the {sweep.baseline}</b>", "bgcolor": palette.PAPER}
        place = {"xref": "paper", "yref": "paper", "x": 0, "y": top, "yanchor": "bottom"}
        layout["annotations"].append(heading | place)
    return spec(traces, layout)


def _place(sweep: Sweep, value: Decimal) -> float:
    """Return a value's x. The job counts span three powers of ten, so their scale is a log."""
    return math.log10(value) if sweep.parameter == "n" else float(value)


def _spaced(pixels: Sequence[float], gap: float) -> list[int]:
    """Return the indices of the places that keep their labels, at least `gap` apart."""
    kept: list[int] = []
    for index, pixel in enumerate(pixels):
        if not kept or pixel - pixels[kept[-1]] >= gap:
            kept.append(index)
    return kept


def _title(sweep: Sweep, measure: Measure) -> str:
    """Return the name of the measure."""
    excess = f"Bins above the {sweep.baseline}"
    return {Measure.BINS: "Bins", Measure.MAKESPAN: "Makespan", Measure.EXCESS: excess}[measure]


def _height_axis(sweep: Sweep, measure: Measure, heights: Sequence[float | None]) -> Spec:
    """Return the line's y axis, with room above it for labels and no tick between two counts."""
    known = [height for height in heights if height is not None]
    low, high = min(known), max(known)
    if low == high:
        low, high = max(low - 1, 0), high + 1
    reach = high - low
    axis = {
        "title": {"text": _title(sweep, measure)},
        "range": [low - 0.12 * reach, high + 0.45 * reach],
        "fixedrange": True,
    }
    return axis | ({"dtick": 1} if measure is not Measure.MAKESPAN and reach < 7 else {})


def _references(sweep: Sweep, xs: Sequence[float], measure: Measure) -> list[Spec]:
    """Return the lower bound and any proven optimum, as bands that a line on them cannot hide."""

    def band(name: str, counts: Sequence[int | None], colour: str, thickness: int) -> Spec:
        pairs = zip(sweep.points, counts, strict=True)
        return {
            "type": "scatter",
            "name": name,
            "x": xs,
            "y": [count and sweep.height(point, count, measure) for point, count in pairs],
            "mode": "lines+markers",
            "line": {"color": colour, "width": thickness},
            "marker": {"color": colour, "size": thickness},
            "opacity": 0.45,
            "hoverinfo": "skip",
        }

    bands = [band("Lower bound", [point.lower_bound for point in sweep.points], palette.BOUND, 16)]
    if any(optima := [point.optimum for point in sweep.points]):
        bands.append(band("Optimum", optima, palette.OPTIMUM, 10) | {"opacity": 0.7})
    return bands


def _tip(sweep: Sweep, point: Point, name: str) -> str:
    """Return the hover text for one algorithm at one point."""
    count = point.bins[name]
    optimum = f", optimum {point.optimum:,}" if point.optimum else ""
    return (
        f"{SYMBOLS[sweep.parameter]} = {point.value:,f}<br>{escape(name)}: {counted(count, 'bin')}"
        f", makespan {number_text(point.makespans[count])}"
        f"<br>Lower bound {point.lower_bound:,}{optimum}"
    )


def _line(sweep: Sweep, xs: Sequence[float], name: str, measure: Measure) -> Spec:
    """Return the trace of the chosen algorithm."""
    colour = palette.colours(sweep.names)[name]
    return {
        "type": "scatter",
        "name": escape(name),
        "x": xs,
        "y": sweep.heights(name, measure),
        "mode": "lines+markers",
        "line": {"color": colour, "width": 3},
        "marker": {"color": colour, "size": 8},
        "customdata": [[f"{point.value:f}", name] for point in sweep.points],
        "hovertext": [_tip(sweep, point, name) for point in sweep.points],
        "hoverinfo": "text",
    }


def _mark_rises(
    sweep: Sweep, name: str, measure: Measure, traces: list[Spec], layout: Spec
) -> None:
    """Ring each anomaly of the chosen algorithm, and label the first."""
    if not (rises := sweep.anomalies(name)):
        return
    xs = [_place(sweep, after.value) for _, after in rises]
    ys = [sweep.height(after, after.bins[name], measure) for _, after in rises]
    ring = {"symbol": "circle-open", "size": 22, "color": palette.TEXT, "line": {"width": 2}}
    look = {"type": "scatter", "mode": "markers", "marker": ring, "hoverinfo": "skip"}
    traces.append(look | {"name": "Anomaly: bins rise", "x": xs, "y": ys, "legendrank": 1})
    before, after = (point.bins[name] for point in rises[0])
    on_the_left = _in_left_half(xs[0], layout)
    layout["annotations"].append(
        {
            "text": f"<b>up from {before:,} to {after:,} bins</b>",
            "x": xs[0],
            "y": ys[0],
            "xanchor": "left" if on_the_left else "right",
            "xshift": 10 if on_the_left else -10,
            "yshift": 26,
            "font": {"size": 18},
            "bgcolor": palette.PAPER,
        }
    )


def _mark_now(x: float, layout: Spec) -> None:
    """Draw a labelled upright line at the current value."""
    line = {"color": palette.MUTED, "width": 1.5, "dash": "dot"}
    ends = {"x0": x, "x1": x, "y0": 0, "y1": 1, "yref": "y domain"}
    layout["shapes"] = [{"type": "line", "line": line, "layer": "below"} | ends]
    # Centred on a line at the edge, the label would cover the axis' numbers.
    side = "left" if _in_left_half(x, layout) else "right"
    label = {"text": "now", "bgcolor": palette.PAPER, "xanchor": side, "yanchor": "top"}
    layout["annotations"].append(label | {"x": x, "y": 1, "yref": "paper"})


def _in_left_half(x: float, layout: Spec) -> bool:
    return bool(x < sum(layout["xaxis"]["range"]) / 2)


def _names_axis(names: Sequence[str], chosen: str) -> Spec:
    """Return the grid's y axis, which names the rows from the top down."""
    shown = [escape(name if len(name) <= 14 else f"{name[:13]}…") for name in names]
    shown[names.index(chosen)] = f"<b>{shown[names.index(chosen)]}</b>"
    return {
        "range": [len(names) - 0.5, -0.5],
        "tickvals": list(range(len(names))),
        "ticktext": shown,
        "showgrid": False,
        "fixedrange": True,
    }


def _grid(sweep: Sweep, xs: list[float], span: list[float], pixels: list[float]) -> list[Spec]:
    """Return the cells of algorithm × value, shaded by their excess of bins, and their numbers."""
    names = sweep.names
    rows = [[int(each) for each in sweep.heights(name, Measure.EXCESS)] for name in names]
    most = max(map(max, rows))
    roomy = pixels[-1] / len(xs) >= DIGIT * len(f"+{most}") + 4
    sign, size = ("+", 15) if roomy else ("", 12)
    length = 0.53 * size * len(f"{sign}{most}")
    # The plot's edges, half a column beyond the outer places, would cut a long number.
    left, right = length / 2, pixels[-1] + pixels[0] - length / 2
    whole = [column for column, pixel in enumerate(pixels) if left <= pixel <= right]
    columns = [whole[index] for index in _spaced([pixels[each] for each in whole], length + 2)]
    written = [(row, column) for row in range(len(names)) for column in columns]
    cells = {
        "type": "heatmap",
        "yaxis": "y2",
        "x": [span[0], *((a + b) / 2 for a, b in pairwise(xs)), span[1]],
        "z": rows,
        "zmin": 0,
        "zmax": 1.4 * max(most, 2),
        "colorscale": [[0, palette.UNUSED], [1, palette.OVER_V]],
        "showscale": False,
        "xgap": 1,
        "ygap": 2,
        "customdata": [[[f"{point.value:f}", name] for point in sweep.points] for name in names],
        "hovertext": [[_tip(sweep, point, name) for point in sweep.points] for name in names],
        "hoverinfo": "text",
    }
    counts = [rows[row][column] for row, column in written]
    numbers = {
        "type": "scatter",
        "yaxis": "y2",
        "mode": "text",
        "x": [xs[column] for _, column in written],
        "y": [row for row, _ in written],
        "text": [f"{sign}{count}" if count else "0" for count in counts],
        "textfont": {
            "size": size,
            "color": [palette.TEXT if count else palette.MUTED for count in counts],
        },
        "hoverinfo": "skip",
        "showlegend": False,
    }
    return [cells, numbers]
