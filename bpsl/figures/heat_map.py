"""One algorithm's bins for each pair of u and v."""

from collections.abc import Mapping
from decimal import Decimal

from bpsl.experiment.sweeps import PARAMETERS
from bpsl.figures import palette
from bpsl.figures.style import Spec, escape, spec
from bpsl.model.errors import counted

Pair = tuple[Decimal, Decimal]  # u and v


def heat_map_spec(bins: Mapping[Pair, int], name: str, current: Pair) -> Spec:
    """Return the map of the algorithm `name`, with the `current` pair framed.

    A pair that is not in `bins` stays blank. Each cell's `customdata` is its u and v.
    """
    windows, lives = (sorted(set(values)) for values in zip(*bins, strict=True))
    rows = [[(u, v) for u in windows] for v in lives]

    def tip(pair: Pair) -> str:
        result = counted(bins[pair], "bin") if pair in bins else ""
        return f"u = {pair[0]:,f}, v = {pair[1]:,f}<br>{result}"

    def axis(parameter: str) -> Spec:
        title = {"text": PARAMETERS[parameter]}
        return {"title": title, "type": "category", "showgrid": False, "fixedrange": True}

    cells = {
        "type": "heatmap",
        "x": [f"{u:,f}" for u in windows],
        "y": [f"{v:,f}" for v in lives],
        "z": [[bins.get(pair) for pair in row] for row in rows],
        "text": [[f"{bins[pair]:,}" if pair in bins else "" for pair in row] for row in rows],
        "texttemplate": "%{text}",
        "textfont": {"color": palette.TEXT},
        "zmin": min(bins.values()),
        "zmax": max(bins.values()) + 0.25 * (max(bins.values()) - min(bins.values()) + 1),
        "colorscale": [[0, palette.UNUSED], [1, palette.colour_of(name)]],
        "showscale": False,
        "xgap": 2,
        "ygap": 2,
        "customdata": [[[f"{u:f}", f"{v:f}"] for u, v in row] for row in rows],
        "hovertext": [[tip(pair) for pair in row] for row in rows],
        "hoverinfo": "text",
        "hoverongaps": False,
    }
    x, y = windows.index(current[0]), lives.index(current[1])
    frame = {"x0": x - 0.5, "x1": x + 0.5, "y0": y - 0.5, "y1": y + 0.5}
    layout = {
        "title": {"text": f"The bins of {escape(name)}. The current u and v are framed."},
        "height": max(80 + 25 * len(lives), 200),
        "xaxis": axis("u"),
        "yaxis": axis("v"),
        "shapes": [{"type": "rect", "line": {"color": palette.TEXT, "width": 3}} | frame],
    }
    return spec([cells], layout)
