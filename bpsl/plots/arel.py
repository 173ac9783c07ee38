"""The paper's Figures 3 and 4: AREL against σ, in one panel for each ρ."""

import math
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from bpsl.experiment.results import Results, estimate
from bpsl.plots.style import axis, layout, line_of, tint_of


def arel_chart(results: Results, algorithms: Sequence[str], *, shared_scale: bool) -> go.Figure:
    rhos = sorted(results.settings.rhos)
    columns = min(len(rhos), 2)
    rows = math.ceil(len(rhos) / columns)
    bands, lines, titles = [], [], []
    axes: dict[str, Any] = {}
    for index, rho in enumerate(rhos):
        number = index + 1 if index else ""
        on = {"xaxis": f"x{number}", "yaxis": f"y{number}"}
        sigmas = sorted(sigma for each, sigma in results.cells if each == rho)
        for name in algorithms:
            found = [estimate([results.cells[rho, sigma][name]]) for sigma in sigmas]
            means = [each.mean for each in found]
            margins = [each.margin if math.isfinite(each.margin) else 0 for each in found]
            shared = {"type": "scatter", "legendgroup": name, **on}
            bands.append(_band(name, sigmas, means, margins) | shared)
            points = {"x": sigmas, "y": means, "customdata": margins, "showlegend": not index}
            hover = {"hovertemplate": "%{y:.3f}% ± %{customdata:.3f}"}
            lines.append(line_of(name) | points | hover | shared)
        lowest = index + columns >= len(rhos)
        axes[f"xaxis{number}"] = axis(
            "Share of special jobs σ" * lowest, matches=(index and "x") or None
        )
        axes[f"yaxis{number}"] = axis(
            "" if index % columns else "AREL (%)",
            rangemode="tozero",
            matches="y" if index and shared_scale else None,
        )
        place = {
            "xref": f"x{number} domain",
            "yref": f"y{number} domain",
            "x": 0,
            "y": 1,
            "xanchor": "left",
            "yanchor": "bottom",
        }
        titles.append(
            {"text": f"<b>ρ = {rho:g}</b>", "showarrow": False, "font": {"size": 17}, **place}
        )
    grid = {"rows": rows, "columns": columns, "pattern": "independent", "xgap": 0.12, "ygap": 0.17}
    more = {"grid": grid, "annotations": titles, "hovermode": "x unified", **axes}
    return go.Figure(bands + lines, layout(max(255 * rows + 70, 420), **more))


def _band(name: str, x: list[float], means: list[float], margins: list[float]) -> dict[str, Any]:
    pairs = list(zip(means, margins, strict=True))
    edge = [mean + margin for mean, margin in pairs]
    edge += [max(mean - margin, 0) for mean, margin in reversed(pairs)]
    look = {"fill": "toself", "fillcolor": tint_of(name, 0.16), "mode": "none"}
    return {"x": x + x[::-1], "y": edge, "hoverinfo": "skip", "showlegend": False, **look}
