"""The paper's Figures 3 and 4: AREL against σ, in one panel for each ρ."""

import math
from collections.abc import Sequence

from bpsl.experiment.results import Results, estimate
from bpsl.figures.style import Chart, series_of


def arel_chart(results: Results, algorithms: Sequence[str], *, own_scales: bool) -> Chart:
    settings = results.settings
    return {
        "title": f"AREL against the {settings.baseline}; n = {settings.n:,}, ties {settings.ties}",
        "hint": "Bands are 95% confidence intervals. Click a name to pick its line out.",
        "height": 550,
        "xTitle": "Share of special jobs σ",
        "fromZero": True,
        "ownScales": own_scales,
        "series": [series_of(name) for name in algorithms],
        "panels": [_panel(results, algorithms, rho) for rho in sorted(settings.rhos)],
    }


def _panel(results: Results, algorithms: Sequence[str], rho: float) -> Chart:
    sigmas = sorted(sigma for each, sigma in results.cells if each == rho)
    found = {
        name: [estimate([results.cells[rho, sigma][name]]) for sigma in sigmas]
        for name in algorithms
    }

    def tip(index: int) -> str:
        ranked = sorted((each[index], name) for name, each in found.items())
        lines = [
            f"{name}: {mean:.3f}%" + (f" ± {margin:.3f}" if math.isfinite(margin) else "")
            for (mean, margin), name in ranked
        ]
        return "\n".join([f"ρ = {rho:g}, σ = {sigmas[index]:g}", *lines])

    return {
        "title": f"AREL (%) at ρ = {rho:g}",
        "x": sigmas,
        "labels": [f"{sigma:g}" for sigma in sigmas],
        "lines": [[mean for mean, _ in each] for each in found.values()],
        "margins": [
            [margin if math.isfinite(margin) else 0 for _, margin in each]
            for each in found.values()
        ],
        "tips": [tip(index) for index in range(len(sigmas))],
    }
