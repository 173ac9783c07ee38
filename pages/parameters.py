"""How the results change with u, v, w, σ or n."""

import streamlit as st

from bpsl.app import frame, views
from bpsl.app.sections import sweeping
from bpsl.experiment.sweeps import PARAMETERS, current_value, with_value
from bpsl.figures.sweep import MEASURES

with frame.page("parameters") as state:
    instance = frame.require_jobs(state)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        parameter = st.segmented_control(
            "Sweep",
            list(PARAMETERS),
            default="u",
            key="parameter",
            required=True,
            persist_state="session",
            help="; ".join(PARAMETERS.values()) + ".",
        )
        measure = st.segmented_control(
            "Plot", MEASURES, default="Bins", key="measure", required=True, persist_state="session"
        )
        optimum = st.toggle("Add the optimum", key="sweep_optimum", persist_state="session")
    with st.container():
        sweeping.lines(state, instance, parameter, measure, optimum=optimum)

    value = current_value(state.draft, parameter)
    st.header(f"The packings at {parameter} = {value:,f}", anchor=False)
    with st.container():
        if shown := with_value(state.draft, parameter, value).instance:
            views.show_packings(state.pack_all(shown), "sweep_packings", 500)

    st.header("u and v together", anchor=False)
    sweeping.both_limits(state, instance)
