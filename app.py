"""The home page: the problem, and why it is bin packing."""

import streamlit as st

from bpsl import pack
from bpsl.app import frame, views
from bpsl.app.browser.scenes import packings_scene

with frame.page("") as state:
    st.markdown(
        "One machine runs jobs with a tool that lasts **v**. Changing the tool takes **w**. "
        "*Special* jobs need a sharp tool, so they must finish within **u** of a fresh one. "
        "The aim is to finish early: the least *makespan*, which is all the job times plus w for "
        "each change. So the fewest tools win."
    )
    instance = frame.require_jobs(state)
    packing = pack(instance, "MRD", state.view.ties)
    views.show("time_line", packings_scene({"MRD": packing}, 0), "figure_1")
    st.markdown(
        "**Figure 2.** Stand each tool's life upright, and it is a bin of height v whose special "
        "jobs must stay below u. That is bin packing with a second level, BPSL."
    )
    views.show_packings({"MRD": packing}, "figure_2", 385)
    st.caption(
        "The figures are in the manner of Ahmadi-Darani, Reisi-Nafchi and Moslehi (2017), here "
        "“the paper”, whose algorithm MRD packed these bins. The problem and the six other "
        "algorithms are from Xu, Liu, Yin and Hao (2013)."
    )
