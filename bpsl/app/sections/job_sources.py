"""Three ways to replace the jobs: quick lists, the generator and the named examples."""

import streamlit as st

from bpsl.app import text
from bpsl.app.state import State
from bpsl.files.draft import MAX_APP_JOBS, Draft, Recipe, read_lists
from bpsl.model.errors import InputError, counted
from bpsl.teaching.examples import EXAMPLES, example_draft


def quick_lists(state: State) -> None:
    with st.form("lists", border=False):
        special = st.text_input(
            "Special jobs' times",
            placeholder="10 21 23",
            key="special_list",
            persist_state="session",
        )
        normal = st.text_input(
            "Normal jobs' times",
            placeholder="53 89 4x51",
            key="normal_list",
            persist_state="session",
        )
        st.caption(
            "Put a space between times. 4x51 is four jobs of 51. v, u and w are in the sidebar."
        )
        submitted = st.form_submit_button("Use these jobs", type="primary")
    if submitted:
        try:
            rows = read_lists(special, normal)
        except InputError as error:
            text.fault(str(error))
            return
        state.load(state.draft.changed(jobs=rows))
        st.rerun()


def generator(state: State) -> None:
    draft = state.draft
    generated = isinstance(draft.jobs, Recipe)
    recipe = draft.jobs if isinstance(draft.jobs, Recipe) else Recipe()
    limits = map(float, draft.limits if generated else (100, 40, 5))
    with st.form("generator", border=False):
        top, bottom = st.columns(3), st.columns(3)
        n = top[0].number_input(
            "Jobs n", value=recipe.n, step=10, help=f"At most {MAX_APP_JOBS:,}."
        )
        sigma = top[1].number_input("Share special σ", value=recipe.sigma, step=0.1, format="%g")
        seed = top[2].number_input("Seed", value=min(recipe.seed, 2**53 - 1))
        v, u, w = (
            column.number_input(label, value=limit, step=1.0, format="%g")
            for column, label, limit in zip(
                bottom, ("Life v", "Window u", "Change w"), limits, strict=True
            )
        )
        st.caption(
            "The paper's rule: special times are whole numbers from 1 to u, and normal ones from "
            "1 to v. The same seed gives the same jobs."
        )
        submitted = st.form_submit_button("Generate", type="primary")
    if submitted:
        try:
            new = Draft(Recipe(n, sigma, seed), f"{v:.15g}", f"{u:.15g}", f"{w:.15g}")
            if isinstance(new.outcome, str):
                raise InputError(new.outcome)
        except InputError as error:
            text.fault(str(error))
            return
        state.load(new)
        st.rerun()


def examples(state: State) -> None:
    def load() -> None:
        state.load(example_draft(st.session_state.example))

    st.session_state.example = state.draft.example or None
    st.radio(
        "Named examples",
        list(EXAMPLES),
        format_func=lambda key: (
            f"{EXAMPLES[key].title} ({counted(len(EXAMPLES[key].instance), 'job')})"
            if key != "empty"
            else EXAMPLES[key].title
        ),
        key="example",
        on_change=load,
        label_visibility="collapsed",
    )
    if state.draft.example:
        st.markdown(EXAMPLES[state.draft.example].about)
