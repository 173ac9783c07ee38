"""The current jobs, their limits and the share link, beside every page."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

import streamlit as st

from bpsl.app import tasks, views
from bpsl.app.links import LONGEST_QUERY, VERSION, write_query
from bpsl.app.state import State
from bpsl.app.text import describe_jobs
from bpsl.experiment.sweeps import PARAMETERS
from bpsl.files import instance_bytes
from bpsl.files.draft import LIMITS, Recipe
from bpsl.heuristics.algorithms import TABLE
from bpsl.heuristics.orders import TIES
from bpsl.model.decimals import LARGEST
from bpsl.teaching.examples import EXAMPLES

TIES_HELP = "Of two equally long jobs, which goes first: the earlier, the special or the normal."


def summary(state: State) -> None:
    draft = state.draft
    if isinstance(draft.jobs, Recipe):
        origin = f"Generated from seed {draft.jobs.seed}"
    else:
        origin = EXAMPLES[draft.example].title if draft.example else "Your jobs"
    jobs = describe_jobs(draft.instance) if draft.instance else ":red[Needs a correction]"
    st.markdown(f"**{origin}**  \n{jobs}")
    if state.replaced:
        st.button(
            "Undo replacing the jobs", icon=":material/undo:", on_click=state.undo, type="tertiary"
        )


def limit_inputs(state: State) -> None:
    def take(limit: str) -> None:
        if (value := st.session_state[limit]) is not None:
            # The steppers add in floating point, which leaves noise past the 15th digit.
            text = f"{Decimal(f'{value:.15g}'):f}"
            state.edit(state.draft.changed(**{limit: text}))

    instance = state.draft.instance
    fine = instance is not None and instance.scaled.decimals and instance.tool_life <= 10
    with st.container(key="limits", gap="xsmall"):
        for symbol, limit in LIMITS.items():
            state.show_in_widget(limit, float(getattr(state.draft, limit)))
            st.number_input(
                PARAMETERS[symbol],
                min_value=-float(LARGEST),
                max_value=float(LARGEST),
                step=0.1 if fine else 1.0,
                format="%g",
                key=limit,
                on_change=take,
                args=(limit,),
                persist_state="session",
            )


def view_setting(state: State, name: str, key: str) -> dict[str, Any]:
    """The arguments that tie a widget to one field of the view."""
    state.show_in_widget(key, getattr(state.view, name))
    return {
        "key": key,
        "on_change": lambda: state.look(**{name: st.session_state[key]}),
        "persist_state": "session",
    }


def options(state: State) -> None:
    extras = " and ".join(name for name, algorithm in TABLE.items() if algorithm.extra)
    with st.container(key="tie_rule"):
        st.selectbox(
            "Tie rule",
            TIES,
            help=TIES_HELP,
            filter_mode=None,
            **view_setting(state, "ties", "ties"),
        )
    about = "They are not in the paper. They take MRD's rule with the other job orders."
    st.toggle(f"Add {extras}", help=about, **view_setting(state, "extras", "extras"))


def share(state: State, page: str) -> None:
    # The browser adds the step and the opened algorithm, as only it knows them.
    query = write_query(state.draft, replace(state.view, step=0, open=""))
    too_long = len(query) > LONGEST_QUERY
    address = {
        "query": query,
        "version": f"format={VERSION}",
        "page": page,
        "tooLong": too_long,
        "session": tasks.session_id(),
    }
    views.show("share", {"key": f"{abs(hash(str(address))):x}", **address}, "share", state.restore)
    if too_long and (instance := state.draft.instance):
        st.download_button(
            "Too large for a link: save a file",
            lambda: instance_bytes(instance, "json"),
            "jobs.json",
            on_click="ignore",
        )
