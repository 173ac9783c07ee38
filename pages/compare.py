"""All the algorithms side by side on the current jobs."""

from dataclasses import asdict

import pandas as pd
import streamlit as st

from bpsl.app import downloads, frame, solving, text, views
from bpsl.app.browser.scenes import packings_scene, scores_scene
from bpsl.heuristics.algorithms import TABLE
from bpsl.model.scoreboard import scoreboard

with frame.page("compare") as state:
    instance = frame.require_jobs(state)
    packings = state.pack_all(instance)
    solve = solving.start_solving(instance)
    optimum = solve.result
    scene = packings_scene(packings, 660) | scores_scene(packings, optimum)
    opened = state.view.open if state.draft is state.linked else ""
    views.show("packings", scene | {"page": "compare", "open": opened}, "comparison")
    st.caption(
        "The lower bound is the fewest bins that could hold all the time under v, and the special "
        "time under u. REL is how far a makespan lies above the lower bound's. A range for the "
        "optimum means that it is not proven yet."
    )
    with st.expander("How each algorithm works"):
        st.markdown(
            "Each sorts the jobs, then puts one at a time in an open bin that it fits. If there "
            "is none, it opens a new bin. A bin's room is v minus its load."
        )
        rules = {name: (TABLE[name].order.text, TABLE[name].rule.text) for name in packings}
        st.table(pd.DataFrame(rules, ["Order of the jobs", "Of the bins that fit, it takes"]).T)
    with st.container(horizontal=True, gap="xsmall"):
        title = f"BPSL comparison: {text.describe_instance(instance)}; ties {state.view.ties}"
        downloads.offline_page("Offline report", "packings", title, scene, "comparison")
        downloads.table(
            "Scoreboard", lambda: pd.DataFrame(map(asdict, scoreboard(packings))), "scoreboard"
        )
        downloads.table(
            "Schedules",
            lambda: pd.concat(
                {name: packing.schedule() for name, packing in packings.items()},
                names=["algorithm"],
            ).reset_index("algorithm"),
            "schedules",
        )
    if optimum is None:
        solving.show_progress(solve)
