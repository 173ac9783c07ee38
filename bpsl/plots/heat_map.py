"""One algorithm's bins for each pair of u and v."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

import plotly.graph_objects as go

from bpsl.plots.style import NEUTRAL, axis, colour_of, layout
from bpsl.sweeps import PARAMETERS, Point


def heat_map(
    rows: Mapping[Decimal, Sequence[Point]], algorithm: str, u: Decimal, v: Decimal
) -> go.Figure:
    """`rows` has a sweep of u for each v. The current pair is ringed."""
    columns = [point.value for point in next(iter(rows.values()))]
    bins = [[point.bins.get(algorithm) for point in row] for row in rows.values()]
    counted = sorted(count for row in bins for count in row if count is not None)
    ends = counted[:1] + counted[-1:]
    grid = {"type": "heatmap", "xgap": 2, "ygap": 2, "hoverongaps": False}
    where = {"x": [f"{value:,f}" for value in columns], "y": [f"{value:,f}" for value in rows]}
    counts = {
        "z": bins,
        "colorscale": "Blues",
        "texttemplate": "%{z:,}",
        "colorbar": {
            "title": {"text": "Bins"},
            "thickness": 12,
            "tickformat": ",d",
            "tickvals": ends,
        },
        "hovertemplate": "u = %{x}, v = %{y}: %{z:,} bins<extra></extra>",
    }
    faults = {
        "z": [[None if point.bins else 0 for point in row] for row in rows.values()],
        "colorscale": [[0, NEUTRAL], [1, NEUTRAL]],
        "opacity": 0.25,
        "showscale": False,
        "hovertemplate": "u = %{x}, v = %{y}: cannot run<extra></extra>",
    }
    x, y = columns.index(u), list(rows).index(v)
    ring = {"type": "rect", "x0": x - 0.5, "x1": x + 0.5, "y0": y - 0.5, "y1": y + 0.5}
    chart = layout(
        520,
        xaxis=axis(PARAMETERS["u"], type="category", showgrid=False),
        yaxis=axis(PARAMETERS["v"], type="category", showgrid=False),
        shapes=[{**ring, "line": {"color": colour_of("MRD"), "width": 3}}],
    )
    return go.Figure([grid | where | faults, grid | where | counts], chart)
