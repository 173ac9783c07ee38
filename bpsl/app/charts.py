"""Put Plotly figures on a page.

`st.plotly_chart` mounts anew when its data changes, and so blinks. This component stays in place
and calls `Plotly.react`.
"""

import json
from collections.abc import Callable, Mapping
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import streamlit as st
from streamlit.components.v1 import declare_component

from bpsl.app import views
from bpsl.app.browser.bundle import FOLDER, script
from bpsl.figures import palette
from bpsl.figures.style import WIDE, Spec
from bpsl.model.packing import Packing

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_PLOTLY = Path(str(getattr(find_spec("plotly"), "origin", ""))).with_name("package_data")
_PLOTLY_FILE = f"plotly.min.js?v={version('plotly')}"
_STYLE = (FOLDER / "charts" / "chart.css").read_text("utf-8")
# The widths that figures are laid out for: a phone's, a tablet's and a projector's.
_WIDTHS = (360, 700, WIDE)


class Click(NamedTuple):
    """The point that was clicked: its place, its `customdata` and the name of its trace."""

    x: float | str
    y: float | str
    customdata: object
    trace: str


def width() -> int:
    """Return about how many pixels wide this user's page is, for laying out a figure."""
    guess = _WIDTHS[0] if "Mobi" in st.context.headers.get("User-Agent", "") else WIDE
    return int(st.session_state.get("chart_width", guess))


def show(
    figure: "Figure | Spec", key: str, on_click: Callable[[Click], None] | None = None
) -> None:
    """Draw a figure in the page's theme and width, with buttons that zoom and save it.

    `key` names the chart and its saved files. Zoom and hidden traces last until the layout's
    `uirevision` changes. `on_click` is called before the rerun that a click on a point starts.
    """

    def deliver() -> None:
        message = st.session_state[key].get("message") or {}
        if message.get("width") in _WIDTHS:
            st.session_state.chart_width = message["width"]
        if on_click and "click" in message:
            on_click(Click(*message["click"]))

    # This only has the server offer Plotly's own folder, from which the browser fetches it once.
    folder = declare_component("plotly", path=_PLOTLY).name
    mount = st.components.v2.component(
        "bpsl_chart", js=script("charts/chart"), css=_STYLE, isolate_styles=False
    )
    data = {
        "figure": _json(figure),
        "name": key,
        "clicks": bool(on_click),
        "onDark": palette.ON_DARK,
        "plotly": f"component/{folder}/{_PLOTLY_FILE}",
        "widths": _WIDTHS,
        "width": width(),
    }
    mount(data=data, key=key, on_message_change=deliver)


def show_packings(packings: Mapping[str, Packing], key: str, height: int) -> None:
    """Draw one packing as bins and schedule, or several side by side."""
    views.show_packings(packings, key, height)


def _json(figure: "Figure | Spec") -> str:
    """Return the figure as JSON. Plain data needs no import of Plotly."""
    if isinstance(figure, dict):
        try:
            return json.dumps(figure, separators=(",", ":"), allow_nan=False)
        except (TypeError, ValueError):  # it holds arrays, decimals or NaN
            pass
    from plotly.io.json import to_json_plotly

    return str(to_json_plotly(figure))
