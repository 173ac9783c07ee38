"""Put the browser's views on a page."""

from collections.abc import Callable, Mapping
from typing import TypeVar

import streamlit as st

from bpsl.app.browser.bundle import script, styles

Message = TypeVar("Message")


def show(
    view: str,
    scene: Mapping[str, object],
    key: str,
    on_message: Callable[[Message], None] | None = None,
) -> None:
    """Draw the view whose module in bpsl/app/browser/views is named `view`, with this data.

    It is styled by styles/views.css, and by its own file there if it has one. `on_message` gets
    the JSON that the view passes to `host.send`, before the rerun that this starts.
    """

    def deliver() -> None:
        message = st.session_state[key].get("message")
        if on_message and message is not None:
            on_message(message)

    # Registering again is cheap, and each new Streamlit runtime starts with an empty registry.
    mount = st.components.v2.component(
        f"bpsl_{view}", js=script(f"views/{view}"), css=styles("views", view)
    )
    mount(data=scene, key=key, on_message_change=deliver)
