"""An algorithm's wins, draws and losses, as one bar."""

from bpsl.figures import palette, style
from bpsl.figures.style import Spec
from bpsl.teaching.contest import Tally


def tally_spec(tally: Tally, title: str) -> Spec:
    """Return a bar that is divided into wins, draws and losses, as plain data.

    >>> [trace["x"] for trace in tally_spec(Tally([], [], []), "None yet")["data"]]
    [[0], [0], [0]]
    """
    parts = (
        ("Won", len(tally.wins), palette.FITS, palette.FITS_TEXT, "left"),
        ("Drawn", len(tally.draws), palette.EDGE, palette.MUTED, "center"),
        ("Lost", len(tally.losses), palette.OVER_V, palette.OVER_V_TEXT, "right"),
    )
    traces, labels = [], []
    for place, (name, count, fill, ink, side) in enumerate(parts):
        bar = {"type": "bar", "orientation": "h", "name": name, "x": [count], "y": [0]}
        traces.append(bar | {"marker": {"color": fill}, "hoverinfo": "skip"})
        # The labels stand over the bar, since a part may be too thin to hold its own.
        where = {"xref": "paper", "x": place / 2, "xanchor": side, "yref": "paper", "y": 1}
        font = {"color": ink, "size": 19}
        labels.append(where | {"yanchor": "bottom", "text": f"<b>{name} {count}</b>", "font": font})
    hidden = {"visible": False, "fixedrange": True}
    layout = {
        "height": 56,
        "title": {"text": title},
        "margin": {"l": 0, "r": 0, "t": 30, "b": 0},
        "barmode": "stack",
        "showlegend": False,
        "annotations": labels,
        "xaxis": hidden | {"range": [0, sum(map(len, tally))]},
        "yaxis": hidden,
    }
    return style.spec(traces, layout)
