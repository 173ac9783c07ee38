"""Each algorithm's look, the same on every page and readable on light and dark."""

from typing import Any

from bpsl.algorithms import TABLE

NEUTRAL = "#858c96"
_OPTIMUM = "#12a150"
_STANDS_OUT = {"MRD": "#e5294f"}
# Neighbours contrast, as their lines often coincide.
_PALETTE = ("#2b8be0", "#dd9200", "#5a9e2f", "#d55cc3", "#8a63d2", "#14b0b0", "#b5713a", "#5f8296")
# Lines that coincide show through each other: a solid one under a dashed one.
_RULES: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
    "first fit": ({"width": 2.5}, {"symbol": "square-open", "size": 10}),
    "best fit": ({"width": 2.5, "dash": "6px,6px"}, {"symbol": "x-thin-open", "size": 6}),
    "max rest": ({"width": 2, "dash": "dot"}, {"symbol": "diamond-open", "size": 9}),
}


def colour_of(name: str) -> str:
    others = [each for each in TABLE if each not in _STANDS_OUT]
    if name in others:
        return _PALETTE[others.index(name) % len(_PALETTE)]
    return _STANDS_OUT.get(name, _OPTIMUM if name.startswith("Optimum") else NEUTRAL)


def tint_of(name: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour_of(name)[1:])
    return f"rgba({red}, {green}, {blue}, {opacity})"


def line_of(name: str) -> dict[str, Any]:
    """The style arguments of an algorithm's scatter trace."""
    line, marker = _RULES[TABLE[name].rule.name]
    if name in _STANDS_OUT:
        line, marker = {"width": 3}, {"symbol": "circle", "size": 8}
    colour = colour_of(name)
    return {
        "name": name,
        "mode": "lines+markers",
        "cliponaxis": False,
        "line": {**line, "color": colour},
        "marker": {**marker, "color": colour, "line": {"width": 2 * (name not in _STANDS_OUT)}},
    }


def layout(height: int, **more: Any) -> dict[str, Any]:
    return {
        "height": height,
        "font": {"size": 15},
        "margin": {"l": 60, "r": 10, "t": 30, "b": 10},
        "legend": {"orientation": "h", "y": 1.06, "yanchor": "bottom", "font": {"size": 15}},
        "hoverlabel": {"font": {"size": 14}},
        "dragmode": False,
        **more,
    }


def axis(title: str = "", **more: Any) -> dict[str, Any]:
    return {
        "title": {"text": title, "font": {"size": 15}, "standoff": 12},
        "tickfont": {"size": 14},
        "automargin": True,
        "fixedrange": True,
        **more,
    }
