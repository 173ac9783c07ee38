"""Each algorithm's look, the same on every page and readable on light and dark."""

from typing import Any

from bpsl.heuristics.algorithms import TABLE

Chart = dict[str, Any]

_NEUTRAL, _OPTIMUM = "#858c96", "#12a150"
_STANDS_OUT = {"MRD": "#e5294f"}
# Neighbours contrast, as their lines often coincide.
_PALETTE = ("#2b8be0", "#dd9200", "#5a9e2f", "#d55cc3", "#8a63d2", "#14b0b0", "#b5713a", "#5f8296")


def colour_of(name: str) -> str:
    others = [each for each in TABLE if each not in _STANDS_OUT]
    if name in others:
        return _PALETTE[others.index(name) % len(_PALETTE)]
    return _STANDS_OUT.get(name, _OPTIMUM if name == "Optimum" else _NEUTRAL)


def series_of(name: str) -> dict[str, str]:
    """A line's dash and marker follow its rule. A bound or the optimum is a wide, pale band."""
    look = TABLE[name].rule.name if name in TABLE else "reference"
    return {
        "name": name,
        "colour": colour_of(name),
        "look": "main" if name in _STANDS_OUT else look,
    }
