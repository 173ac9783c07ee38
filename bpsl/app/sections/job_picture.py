"""The picture of the current jobs."""

from decimal import Decimal

import streamlit as st

from bpsl.app import views
from bpsl.app.browser.scenes import jobs_scene
from bpsl.files.draft import Draft
from bpsl.model.decimals import LARGEST
from bpsl.model.errors import InputError
from bpsl.model.instance import Instance


def picture(draft: Draft) -> None:
    """Jobs that are only too long are drawn all the same, against the limits that they break."""
    if draft.instance:
        views.show("job_list", jobs_scene(draft.instance), "job_list")
        return
    rows, roomy = draft.rows, LARGEST // 10**9
    try:
        Instance([], [], *draft.limits)
        # The two limits go in as jobs, so that they come out on the jobs' own scale.
        times = [*rows.columns[0].tolist(), draft.tool_life, draft.window]
        scale = Instance(times, [False] * len(times), roomy, roomy).scaled
        loose = Instance(
            rows.columns[0],
            rows.special,
            roomy,
            roomy,
            Decimal(1).scaleb(-scale.decimals),
            rows.names,
        )
    except InputError:
        st.space(152)
        return
    v, u = scale.times[-2:].tolist()
    views.show("job_list", jobs_scene(loose, v=v, u=u), "job_list")
