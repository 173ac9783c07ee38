"""The paper's experiment, run live."""

import streamlit as st

from bpsl.app import frame, sidebar
from bpsl.app.sections import experiment_results, experiment_run
from bpsl.heuristics.orders import TIES

with frame.page("arel") as state:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        ties = sidebar.view_setting(state, "ties", "experiment_ties")
        st.segmented_control("Tie rule", TIES, required=True, help=sidebar.TIES_HELP, **ties)
        baseline = st.segmented_control(
            "Baseline",
            ("bound", "optimum"),
            default="bound",
            required=True,
            format_func=lambda name: name.replace("bound", "lower bound"),
            help="What each makespan is measured against. Proving the optima takes longer.",
            key="baseline",
            persist_state="session",
        )
        figure = st.segmented_control(
            "The paper's figure",
            ("3: without MRD", "4: all"),
            default="4: all",
            required=True,
            key="figure",
            persist_state="session",
        )
        experiment_run.buttons(state)
    run = experiment_run.current_run(state, baseline)
    experiment_results.show(run, without_mrd=figure.startswith("3"))
