"""What every page has: its place in the course, its heading, the sidebar and the way on."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from threading import Thread
from typing import NamedTuple, NoReturn

import streamlit as st

from bpsl.app import sidebar, text
from bpsl.app.state import State, current
from bpsl.exact import compile_kernels
from bpsl.files.draft import Draft
from bpsl.model.errors import InputError
from bpsl.model.instance import Instance
from bpsl.teaching.examples import DEFAULT_EXAMPLE, example_draft


class Page(NamedTuple):
    label: str
    question: str
    to_try: str


# In the order of the course. The key is the page's URL, and the name of its script in pages/.
PAGES = {
    "": Page(
        "The problem",
        "Tool changes are bin packing",
        "Change the window u in the sidebar, and watch both figures follow.",
    ),
    "jobs": Page("Jobs", "Which jobs?", "Edit the table, or replace it with jobs of your own."),
    "compare": Page(
        "Compare",
        "What do the algorithms make of them?",
        "Click an algorithm to open it large.",
    ),
    "steps": Page("Step through", "Why that bin?", "Step with ← and →. Space plays and pauses."),
    "practice": Page(
        "Practice",
        "Can you predict it, or beat it?",
        "Predict each move, then pack the jobs yourself.",
    ),
    "parameters": Page(
        "Parameters",
        "What if the limits change?",
        "Click a point to make its value current, and see its packings below.",
    ),
    "arel": Page(
        "Experiment",
        "Which is best on average?",
        "Switch the tie rule to special-first, and watch MRD's lead.",
    ),
    "optimum": Page(
        "Optimum",
        "What is the best possible?",
        "Read why no packing is better, then race the three methods.",
    ),
    "worst_cases": Page(
        "Worst cases",
        "How bad can it get?",
        "Open a case in the player, or have an example found for you.",
    ),
}
_STYLE = f"<style>{Path(__file__).with_name('frame.css').read_text('utf-8')}</style>"


def script_of(url: str) -> str:
    return f"pages/{url}.py" if url else "app.py"


@contextmanager
def page(url: str) -> Iterator[State]:
    """Wraps a page's body. Bad input ends the body with its message, and never with a traceback."""
    about, state = PAGES[url], current()
    state.page = url
    st.set_page_config(
        f"{about.label} · BPSL Explorer",
        str(Path(__file__).with_name("icon.svg")),
        layout="wide",
        initial_sidebar_state=260,
    )
    st.html(_STYLE)
    with st.sidebar:
        with st.container(key="course", gap=None):
            for number, (each, other) in enumerate(PAGES.items(), 1):
                st.page_link(script_of(each), label=f"{number}&ensp;{other.label}", width="stretch")
        sidebar.summary(state)
        sidebar.limit_inputs(state)
        sidebar.options(state)
        sidebar.share(state, url)
    with st.container(key="heading", horizontal=True, vertical_alignment="bottom"):
        st.title(about.question, anchor=False, width="content")
        st.markdown(f"**Try:** {about.to_try}", width="content")
    # One slot for all notes, so that a new note does not shift and remount what is below it.
    with st.container(key="notes"):
        if state.notice:
            text.fault(state.notice)
        if state.draft.instance and state.draft.instance.rounding_note:
            text.note(state.draft.instance.rounding_note)
    with st.container():
        try:
            yield state
        except _NothingToShow:
            pass
        except InputError as error:
            text.fault(str(error))
        except Exception:
            logging.getLogger("bpsl").exception("The page /%s failed", url)
            text.fault("This page met an error of its own. Your jobs are kept. Try another page.")
    urls = list(PAGES)
    if url != urls[-1]:
        following = urls[urls.index(url) + 1]
        label = f"**Next: {PAGES[following].label}.** {PAGES[following].question}"
        st.page_link(script_of(following), label=label, icon=":material/arrow_forward:")
    state.last_drawn_page = url
    _compile_in_background()


def open_in_player(state: State, draft: Draft, algorithm: str, beside: str = "") -> None:
    state.load(draft)
    state.look(algorithm=algorithm, beside=beside)
    st.switch_page(script_of("steps"))


class _NothingToShow(Exception):
    """Ends a page's body early, and keeps the rest of its frame."""


def _end_with_way_to_jobs() -> NoReturn:
    st.page_link(script_of("jobs"), label="Edit the jobs", icon=":material/edit:")
    raise _NothingToShow


def show_faults(state: State) -> None:
    """Say what is wrong with the current jobs, and offer the limits that last suited them."""
    draft, valid = state.draft, state.last_valid
    text.fault(f"{draft.outcome}\nEverything that you entered is kept.")
    if valid and valid.jobs == draft.jobs:
        back = "v = {}, u = {}, w = {}".format(*valid.limits)
        st.button(f"Go back to {back}", on_click=state.edit, args=(valid,))


def require_jobs(state: State) -> Instance:
    """The current instance. If it is invalid or empty, the page says so and ends here."""
    instance = state.draft.instance
    if instance is None:
        show_faults(state)
        _end_with_way_to_jobs()
    if not len(instance):
        text.note("There are no jobs, so there are no bins and the makespan is 0.")
        st.button("Load an example", on_click=state.load, args=(example_draft(DEFAULT_EXAMPLE),))
        _end_with_way_to_jobs()
    return instance


@cache
def _compile_in_background() -> None:
    """After the first page has been sent, so that nobody waits for it."""
    Thread(target=compile_kernels, name="bpsl-compile", daemon=True).start()
