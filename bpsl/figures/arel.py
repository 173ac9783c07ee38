"""The paper's Figures 3 and 4: AREL against σ, in one panel for each ρ."""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from bpsl.figures import palette
from bpsl.figures.style import NARROW, WIDE, Spec, escape, figure, spec
from bpsl.model.errors import InputError

if TYPE_CHECKING:
    from pandas import DataFrame
    from plotly.graph_objects import Figure

_COLUMNS = ["rho", "sigma", "algorithm", "arel_percent", "standard_error"]
# A first fit and its best fit nearly coincide, so the one's ring holds the other's cross.
_FIRST_FIT, _BEST_FIT = ("square-open", 10, "solid", 2), ("x", 7, "dash", 2)
_LOOKS = {
    **dict.fromkeys(("FFD", "F-FFD", "L-FFD", "FF"), _FIRST_FIT),
    **dict.fromkeys(("BFD", "F-BFD", "L-BFD", "BF"), _BEST_FIT),
    "MRD": ("circle", 8, "solid", 3.5),
}
_OTHER = ("diamond-open", 11, "dot", 2.5)
_HEADING, _FOOT = 34, 56  # the pixels above and below a panel


class _Mark(NamedTuple):
    """One algorithm's AREL at one σ. `margin` is two standard errors, or 0 if they are unknown."""

    sigma: float
    arel: float
    margin: float


def arel(table: "DataFrame", *, dark: bool = False, own_scales: bool = False) -> "Figure":
    """Return the experiment's curves: AREL against σ, in one panel for each ρ.

    Args:
        table: What `bpsl.run_experiment` returns, or some of its rows.
        dark: Whether to use the colours of a dark page.
        own_scales: Whether each panel gets its own scale. By default they share one.

    >>> import bpsl
    >>> table = bpsl.run_experiment(n=50, repetitions=2, rhos=[0.4], algorithms=["FFD", "MRD"])
    >>> [trace.name for trace in arel(table).data]
    ['FFD', 'MRD']
    """
    if not set(_COLUMNS) <= set(getattr(table, "columns", ())) or not len(table):
        raise InputError(
            "figures.arel draws the table that bpsl.run_experiment returns. Give one with at "
            f"least one row and the columns {', '.join(_COLUMNS)}."
        )
    return figure(arel_spec(table, own_scales=own_scales), dark=dark)


def arel_spec(
    table: "DataFrame",
    winners: Mapping[float, str] | None = None,
    width: int = WIDE,
    *,
    own_scales: bool = False,
) -> Spec:
    """Return the figure of `arel` as plain data. `winners` has words for each ρ's heading."""
    panels: dict[float, dict[str, list[_Mark]]] = {}
    for rho, sigma, name, mean, error in zip(*(table[c].tolist() for c in _COLUMNS), strict=True):
        mark = _Mark(sigma, mean, 2 * error if math.isfinite(error) else 0)
        panels.setdefault(rho, {}).setdefault(name, []).append(mark)
    colours = palette.colours(table["algorithm"].tolist())
    columns = 1 if width < NARROW else len(panels) if len(panels) <= 4 else 3
    rows = math.ceil(len(panels) / columns)
    panel_height = 330 if rows == 1 else 170
    inner = rows * (panel_height + _HEADING + _FOOT) - _HEADING - _FOOT
    legend_height = 30 * math.ceil(sum(70 + 8 * len(name) for name in colours) / width)
    baseline = "optimum" if "unproven" in table else "lower bound"
    layout: Spec = {
        "title": {
            "text": f"AREL: the makespan's mean excess over the {baseline}, ± 2 standard errors"
        },
        "height": inner + _HEADING + _FOOT + legend_height + 8,
        "margin": {"t": _HEADING, "b": _FOOT + legend_height + 8},
        "uirevision": f"{sorted(panels)} {own_scales}",
        "annotations": [],
    }
    traces, in_legend = [], set()
    for index, (rho, curves) in enumerate(sorted(panels.items())):
        row, column = divmod(index, columns)
        suffix = str(index + 1) if index else ""
        x, y = f"x{suffix}", f"y{suffix}"
        gap = (45 if own_scales else 18) / width
        left = column * (1 + gap) / columns
        top = 1 - row * (panel_height + _HEADING + _FOOT) / inner
        layout[f"xaxis{suffix}"] = {
            "domain": [left, min(left + (1 + gap) / columns - gap, 1)],
            "anchor": y,
            "title": {"text": "Share of special jobs σ"},
            "showgrid": False,
            "showline": True,
            "tickangle": 0,
            "ticks": "outside",
        }
        layout[f"yaxis{suffix}"] = {
            "domain": [max(top - panel_height / inner, 0), top],
            "anchor": x,
            "autorangeoptions": {"include": 0},
            "ticksuffix": "%",
            "showticklabels": own_scales or not column,
            **({} if column else {"title": {"text": "AREL"}}),
            **({} if own_scales or not index else {"matches": "y"}),
        }
        words = f": {escape(winners[rho])}" if winners else ""
        place = {"xref": f"{x} domain", "yref": f"{y} domain", "x": 0.5, "y": 1}
        heading = {"text": f"<b>ρ = {rho:g}{words}</b>", "font": {"size": 18}, "yanchor": "bottom"}
        layout["annotations"].append(heading | place)
        for name, marks in curves.items():
            axes = {"xaxis": x, "yaxis": y, "showlegend": name not in in_legend}
            traces.append(_curve(name, colours[name], rho, sorted(marks)) | axes)
            in_legend.add(name)
    return spec(traces, layout | {"showlegend": True})


def _curve(name: str, colour: str, rho: float, marks: list[_Mark]) -> Spec:
    """Return one algorithm's trace in one panel."""
    symbol, size, dash, thickness = _LOOKS.get(name, _OTHER)
    sigmas, means, margins = map(list, zip(*marks, strict=True))
    return {
        "type": "scatter",
        "mode": "lines+markers",
        "name": escape(name),
        "legendgroup": name,
        "x": sigmas,
        "y": means,
        "error_y": {"array": margins, "color": colour, "thickness": 1, "width": 0},
        "line": {"color": colour, "dash": dash, "width": thickness},
        "marker": {"color": colour, "symbol": symbol, "size": size},
        "hovertemplate": f"{escape(name)}: %{{y:.3f}}%<br>ρ = {rho:g}, σ = %{{x}}<extra></extra>",
    }
