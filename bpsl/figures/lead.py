"""MRD's lead over FFD and BFD under the three tie rules, side by side."""

import math
from collections.abc import Sequence

from bpsl.experiment.tie_rules import Lead
from bpsl.figures import palette
from bpsl.figures.style import NARROW, WIDE, Spec, spec
from bpsl.heuristics.orders import TIES

# All bars are MRD's, so the rules differ in pattern and keep its colour.
_PATTERNS = dict(zip(TIES, ("", "/", "."), strict=True))
_BAR_WIDTH = 0.27


def lead_spec(leads: Sequence[Lead], width: int = WIDE) -> Spec:
    """Return a group of bars for each ρ, one bar for each tie rule, with 95% intervals."""
    rhos = sorted({lead.rho for lead in leads})
    colour, roomy = palette.colour_of("MRD"), width >= NARROW and len(rhos) <= 6
    traces = []
    for shift, (ties, pattern) in enumerate(_PATTERNS.items(), -1):
        own = [lead for lead in leads if lead.ties == ties]
        xs = [rhos.index(lead.rho) + shift * _BAR_WIDTH for lead in own]
        means = [lead.points.mean for lead in own]
        margins = [lead.points.margin if math.isfinite(lead.points.margin) else 0 for lead in own]
        fill = {"shape": pattern, "fgcolor": colour, "bgcolor": palette.PAPER, "solidity": 0.35}
        bars = {
            "type": "bar",
            "name": f"{ties} ties",
            "x": xs,
            "y": means,
            "width": 0.9 * _BAR_WIDTH,
            "marker": {"color": colour, "line": {"color": colour, "width": 2}, "pattern": fill},
            "error_y": {"array": margins, "color": palette.TEXT, "width": 6},
            "hovertext": [f"{lead.points.text()} over {lead.rival}, {ties} ties" for lead in own],
            "hoverinfo": "text",
            "legendgroup": ties,
        }
        numbers = {
            "type": "scatter",
            "mode": "text",
            "x": xs,
            "y": [max(mean + margin, 0) for mean, margin in zip(means, margins, strict=True)],
            "text": [f"{mean:+z.2f}".replace("-", "−") for mean in means],
            "textposition": "top center",
            "textfont": {"size": 18},
            "cliponaxis": False,
            "hoverinfo": "skip",
            "legendgroup": ties,
            "showlegend": False,
        }
        traces += [bars, numbers] if roomy else [bars]
    layout = {
        "title": {"text": "MRD's lead over the better of FFD and BFD, with 95% intervals"},
        "height": 400,
        "margin": {"t": 24},
        "barmode": "overlay",
        "xaxis": {
            "tickvals": list(range(len(rhos))),
            "ticktext": [f"ρ = {rho:g}" for rho in rhos],
            "showgrid": False,
            "fixedrange": True,
        },
        "yaxis": {
            "title": {"text": "Points of AREL by which MRD is ahead"},
            "zeroline": True,
            "zerolinecolor": palette.MUTED,
            "fixedrange": True,
        },
    }
    return spec(traces, layout)
