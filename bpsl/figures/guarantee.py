"""MRD's worst ratios of bins and of makespans, beside the limits that are claimed and proven."""

from collections.abc import Sequence

from bpsl.figures import palette, style
from bpsl.figures.style import Spec
from bpsl.model.packing import Packing
from bpsl.teaching.worst_cases import (
    APPROACHED,
    CLAIMED,
    LARGEST_MEMBER,
    MAKESPAN_LIMIT,
    PROVEN,
    Counts,
    family_optimum,
    makespan_with,
)

_MRD = palette.colour_of("MRD")


def bin_ratios_spec(cases: Sequence[Counts], height: int = 420) -> Spec:
    """Return the figure of each case's ratio, against 2, 20/9 and 5/2. The last is labelled."""
    last = cases[-1]
    right = max(family_optimum(LARGEST_MEMBER).bin_count, last.optimum) * 1.04
    lowest = min(float(CLAIMED), *(case.ratio for case in cases))
    top, band = float(PROVEN), float(2 * PROVEN + APPROACHED) / 3
    points = {
        "type": "scatter",
        "mode": "lines+markers",
        "name": "MRD",
        "x": [case.optimum for case in cases],
        "y": [case.ratio for case in cases],
        "customdata": [[case.bins, case.jobs] for case in cases],
        "line": {"color": _MRD, "width": 2},
        "marker": {"size": [8] * (len(cases) - 1) + [14], "opacity": 1, "line": {"width": 0}},
        "hovertemplate": "%{customdata[1]:,} jobs: MRD uses %{customdata[0]} bins, and %{x} "
        "suffice<br>Ratio %{y:.3f}<extra></extra>",
    }
    result = f"<b>MRD: {last.bins} / {last.optimum} = {last.ratio:.3f}</b>"
    side = "left" if last.optimum < right / 2 else "right"
    labels = [
        _label(top, "<b>5/2: proven</b> by this project, not refereed"),
        _label(float(APPROACHED), "<b>20/9: the limit</b> as the case grows"),
        _label(float(CLAIMED), "<b>2: claimed</b> by the paper"),
        _label(band, "<i>Open question: the worst ratio is in here</i>")
        | {"x": 0.5, "xanchor": "center", "yanchor": "middle"},
        _point_label(last.optimum, last.ratio, result, side),
    ]
    open_band = _level(top, "solid") | {
        "type": "rect",
        "y0": float(APPROACHED),
        "fillcolor": palette.UNUSED,
        "line": {"width": 0},
    }
    levels = ((CLAIMED, "dot"), (APPROACHED, "dash"), (PROVEN, "solid"))
    layout = {
        "height": height,
        "title": {"text": "Claimed, approached and proven"},
        "showlegend": False,
        "shapes": [open_band, *(_level(float(ratio), dash) for ratio, dash in levels)],
        "annotations": labels,
        "xaxis": _axis("Fewest bins possible", 0, right),
        "yaxis": _axis("MRD's bins ÷ fewest bins", *_around(lowest, top)),
    }
    return style.spec([points], layout)


def makespan_ratios_spec(mrd: Packing, best: Packing, change_time: int, longest: int) -> Spec:
    """Return the ratio of two packings' makespans for each w up to `longest`, as plain data.

    The point at `change_time` is marked and labelled.
    """

    def ratio(w: float) -> float:
        return makespan_with(mrd, w) / makespan_with(best, w)

    # The curve bends most near 0.
    times = [longest * (step / 100) ** 2 for step in range(101)]
    hover = "w = %{x:.0f}: %{y:.2f} times as long<extra></extra>"
    curve: Spec = {
        "type": "scatter",
        "name": "MRD",
        "hovertemplate": hover,
        "line": {"color": _MRD},
    }
    now = ratio(change_time)
    traces = [
        curve | {"mode": "lines", "x": times, "y": list(map(ratio, times))},
        curve | {"mode": "markers", "x": [change_time], "y": [now], "marker": {"size": 14}},
    ]
    side = "left" if change_time < longest / 2 else "right"
    layout = {
        "height": 290,
        "title": {"text": "The makespan ratio as w grows"},
        "showlegend": False,
        "shapes": [_level(MAKESPAN_LIMIT, "solid")],
        "annotations": [
            _label(MAKESPAN_LIMIT, f"<b>{MAKESPAN_LIMIT}: never reached</b> (not refereed)"),
            _point_label(change_time, now, f"<b>w = {change_time}: {now:.2f}</b>", side),
        ],
        "xaxis": _axis("Change time w", -0.02 * longest, 1.02 * longest),
        "yaxis": _axis("MRD's makespan ÷ least", *_around(1, MAKESPAN_LIMIT)),
    }
    return style.spec(traces, layout)


def _around(low: float, high: float) -> tuple[float, float]:
    """Return an axis range that leaves room for a label under `low` and one over `high`."""
    room = (high - low) * 0.17
    return low - room, high + room


def _axis(title: str, low: float, high: float) -> Spec:
    return {"title": {"text": title}, "range": [low, high], "fixedrange": True, "showgrid": False}


def _level(ratio: float, dash: str) -> Spec:
    """Return a line across the whole plot."""
    line = {"color": palette.TEXT, "width": 1.5, "dash": dash}
    across = {"xref": "paper", "x0": 0, "x1": 1, "y0": ratio, "y1": ratio}
    return {"type": "line", "layer": "below", "line": line} | across


def _label(ratio: float, text: str) -> Spec:
    """Return `text` standing on the right end of the line at `ratio`."""
    return {"text": text, "xref": "paper", "x": 1, "y": ratio} | {
        "xanchor": "right",
        "yanchor": "bottom",
    }


def _point_label(x: float, y: float, text: str, side: str) -> Spec:
    """Return `text` hanging under a point, with its `side` at the point."""
    return {"text": text, "x": x, "y": y, "xanchor": side, "yanchor": "top", "yshift": -7}
