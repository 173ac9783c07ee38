"""What follows one user through the pages: the current jobs, and the view of them."""

from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from bpsl.app.links import View, is_link, read_query
from bpsl.files.draft import Draft
from bpsl.heuristics.algorithms import ALGORITHMS, TABLE, pack
from bpsl.model.errors import InputError
from bpsl.model.instance import Instance
from bpsl.model.packing import Packing
from bpsl.teaching.examples import DEFAULT_EXAMPLE, example_draft

UNDO_DEPTH = 8


@dataclass
class State:
    draft: Draft
    view: View = field(default_factory=View)
    replaced: list[Draft] = field(default_factory=list)
    last_valid: Draft | None = None
    # A link's step belongs to the link's jobs, and to no later ones.
    linked: Draft | None = None
    notice: str = ""
    page: str = ""
    last_drawn_page: str | None = None

    @property
    def algorithms(self) -> tuple[str, ...]:
        return tuple(TABLE) if self.view.extras else ALGORITHMS

    def pack_all(self, instance: Instance) -> dict[str, Packing]:
        return {name: pack(instance, name, self.view.ties) for name in self.algorithms}

    def edit(self, draft: Draft) -> None:
        if self.draft.instance:
            self.last_valid = self.draft
        self.draft, self.notice = draft, ""

    def load(self, draft: Draft) -> None:
        """Replace the jobs, so that it can be undone."""
        if draft != self.draft:
            self.replaced = [*self.replaced, self.draft][-UNDO_DEPTH:]
            self.edit(draft)

    def undo(self) -> None:
        if self.replaced:
            self.edit(self.replaced.pop())

    def look(self, **changes: Any) -> None:
        self.view = replace(self.view, **changes)
        if self.view.algorithm not in self.algorithms:
            self.view = replace(self.view, algorithm=View.algorithm)
        if self.view.beside not in self.algorithms:
            self.view = replace(self.view, beside="")

    def show_in_widget(self, key: str, value: object) -> None:
        """For a widget whose value lives here, and may be changed from elsewhere too.

        On a new page the browser's widget is new, and needs the value even if it is unchanged.
        Sending it on every run would wipe out what the user is typing.
        """
        if self.page != self.last_drawn_page or st.session_state.get(key) != value:
            st.session_state[key] = value

    def open_link(self, query: dict[str, str]) -> None:
        try:
            self.draft, self.view = read_query(query)
            self.linked, self.notice = self.draft, ""
        except InputError as error:
            self.notice = f"{error} These are the default jobs instead."

    def restore(self, query: str) -> None:
        """Take the link that the browser kept for this tab."""
        if is_link(fields := dict(parse_qsl(query))):
            self.open_link(fields)
        else:
            self.notice = (
                "The jobs of this address were too many for a link, so only the tab that they "
                "were entered in has them. Save them there as a file, and open that under Jobs."
            )


def current() -> State:
    """This user's state. Their first address may be a share link."""
    if "state" not in st.session_state:
        state = st.session_state.state = State(example_draft(DEFAULT_EXAMPLE))
        query = st.query_params.to_dict()
        if is_link(query) and "kept" not in query:
            state.open_link(query)
    found: State = st.session_state.state
    return found
