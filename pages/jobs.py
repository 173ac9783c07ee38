"""Type, paste, upload or generate the jobs, or pick an example."""

import streamlit as st

from bpsl.app import frame
from bpsl.app.sections import job_files, job_picture, job_sources, job_table

with frame.page("jobs") as state:
    with st.container():
        job_picture.picture(state.draft)
    with st.container():
        if not state.draft.instance:
            frame.show_faults(state)
    table, sources = st.columns((2, 3), gap="medium")
    with table:
        job_table.editor(state)
        if state.draft.instance:
            job_files.writer(state.draft.instance)
    with sources:
        examples, lists, generator, files = st.tabs(
            ["Examples", "Quick lists", "Generate", "File or paste"]
        )
        with examples:
            job_sources.examples(state)
        with lists:
            job_sources.quick_lists(state)
        with generator:
            job_sources.generator(state)
        with files:
            job_files.reader(state)
        if state.replaced:
            st.button(
                "Undo: bring back the earlier jobs", icon=":material/undo:", on_click=state.undo
            )
