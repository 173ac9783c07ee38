"""Two exercises: predict an algorithm, and pack the jobs yourself."""

import random
from typing import Any

import streamlit as st

from bpsl import InputError, Packing
from bpsl.app import frame, sidebar, solving, text, views
from bpsl.app.browser.scenes import jobs_scene, scores_scene, traces_scene
from bpsl.files.draft import Draft
from bpsl.teaching.exercises import SIZES, exercise, review

MOST_JOBS = 60

with frame.page("practice") as state:

    def new_exercise(size: int) -> None:
        state.load(Draft.of(exercise(size, random.randrange(2**32))))

    def hand_in(message: dict[str, Any]) -> None:
        st.session_state.handed_in = message

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        mode = st.segmented_control(
            "Exercise",
            ("Predict", "Pack it yourself"),
            default="Predict",
            required=True,
            key="exercise",
            label_visibility="collapsed",
            persist_state="session",
        )
        if mode == "Predict":
            setting = sidebar.view_setting(state, "algorithm", "predicted")
            st.selectbox(
                "Algorithm",
                state.algorithms,
                label_visibility="collapsed",
                width=110,
                filter_mode=None,
                **setting,
            )
        st.space("stretch")
        with st.container(
            horizontal=True, vertical_alignment="center", gap="xsmall", width="content"
        ):
            st.markdown("New exercise:", width="content")
            for name, size in SIZES.items():
                st.button(name, help=f"{size} new jobs", on_click=new_exercise, args=(size,))

    instance = frame.require_jobs(state)
    with st.container():
        if len(instance) > MOST_JOBS:
            text.note(
                f"Your {len(instance):,} jobs are too many to place by hand "
                f"(the most is {MOST_JOBS}), so these are others."
            )
            instance = exercise(SIZES["Medium"], seed=1)
    packings = state.pack_all(instance)
    scales = {"mostBins": max(packing.bin_count for packing in packings.values())}
    if mode == "Predict":
        scene = traces_scene(instance, [state.view.algorithm], state.view.ties)
        views.show("predict", scene | scales, "predict")
    else:
        solve = solving.start_solving(instance)
        optimum = solve.result
        scene = jobs_scene(instance) | scores_scene(packings, optimum) | scales
        answer = st.session_state.get("handed_in")
        if answer and answer["key"] == scene["key"]:
            try:
                verdict = {
                    "feasible": True,
                    "text": review(Packing(instance, answer["bins"]), packings, optimum),
                }
            except InputError as error:
                verdict = {"feasible": False, "text": str(error)}
            scene["checked"] = answer | verdict
        views.show("packer", scene, "packer", hand_in)
        if optimum is None:
            solving.show_progress(solve)
