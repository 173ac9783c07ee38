"""Search for an instance on which one algorithm loses, and offer it as the current jobs."""

import streamlit as st

from bpsl.app import frame, tasks, text, views
from bpsl.app.state import State
from bpsl.app.tasks import Task
from bpsl.exact import solve
from bpsl.experiment.search import OPTIMUM, find_example
from bpsl.files.draft import Draft
from bpsl.heuristics.algorithms import pack
from bpsl.model.errors import counted
from bpsl.model.instance import Instance

SEARCH_SECONDS = 5


def search(state: State) -> None:
    names, ties = state.algorithms, state.view.ties
    with st.container(horizontal=True, vertical_alignment="bottom"):
        loser = st.selectbox(
            "Jobs on which",
            names,
            names.index("MRD"),
            key="loser",
            width=170,
            persist_state="session",
        )
        winner = st.selectbox(
            "needs more bins than",
            (OPTIMUM, *names),
            key="winner",
            width=170,
            persist_state="session",
        )
        pressed = st.button("Search", type="primary", disabled=loser == winner)
    if loser == winner:
        st.caption("Choose two different ones.")
    question = (loser, winner, ties)

    def work(task: Task[Instance | None]) -> Instance | None:
        return find_example(*question, SEARCH_SECONDS, should_stop=task.should_stop)

    if pressed:
        tasks.forget("search")
        tasks.start("search", question, work).wait(0.5)
    task = tasks.find("search")
    if task is None or task.key != question:
        return
    if not task.done:
        tasks.follow(task, lambda: (task.seconds / SEARCH_SECONDS, "Searching…"))
    elif task.result is None:
        text.note(
            f"{SEARCH_SECONDS} seconds brought no jobs on which {loser} needs more bins than "
            f"{winner}. That does not prove that there are none. Search again, or swap the two."
        )
    else:
        _offer(state, task.result, loser, winner)


def _offer(state: State, found: Instance, loser: str, winner: str) -> None:
    packings = {
        name: solve(found).packing if name == OPTIMUM else pack(found, name, state.view.ties)
        for name in (loser, winner)
    }
    special, normal = (
        ", ".join(
            str(time) for time, flag in zip(found.times, found.special, strict=True) if flag == kind
        )
        or "none"
        for kind in (True, False)
    )
    counts = " against ".join(counted(each.bin_count, "bin") for each in packings.values())
    text.note(
        f"Found {text.describe_instance(found)}. Special: {special}. Normal: {normal}. "
        f"That takes {counts}, and with any one job dropped {loser} no longer loses."
    )
    views.show_packings(packings, "found_packings", 360)
    if st.button("Use these jobs, and step through them"):
        frame.open_in_player(state, Draft.of(found), loser, beside=winner)
