"""Jobs from a file or a paste. What was understood is shown before it replaces anything."""

from functools import partial

import pandas as pd
import streamlit as st

from bpsl.app import downloads, text
from bpsl.app.sections.job_table import as_frame
from bpsl.app.state import State
from bpsl.files import MAX_FILE_BYTES, Layout, Reading, Source, instance_bytes, open_source
from bpsl.files.draft import LIMITS, MAX_APP_JOBS, Draft, Rows
from bpsl.model.errors import InputError, counted
from bpsl.model.instance import Instance

ROLES = ("time", "name", "special", "quantity")


# For each user alone, and one file at a time.
@st.cache_resource(scope="session", max_entries=1, show_spinner="Reading…")
def _open(data: bytes | str, name: str) -> Source:
    return open_source(data, name, max_jobs=MAX_APP_JOBS)


def reader(state: State) -> None:
    about = (
        "CSV, TSV or xlsx with a time column and, if you like, name, special and quantity; our "
        f"JSON; BPPLIB or OR-Library files. Up to {MAX_FILE_BYTES // 2**20} MB "
        f"and {MAX_APP_JOBS:,} jobs."
    )
    file = st.file_uploader("Open a file", help=about)
    pasted = (
        ""
        if file
        else st.text_area(
            "Or paste from a spreadsheet, then click outside the box",
            placeholder="name\ttime\tspecial\nshaft\t10\tyes",
            height=80,
            key="pasted",
            persist_state="session",
        )
    )
    if not file and not pasted.strip():
        return
    try:
        source = _open(file.getvalue(), file.name) if file else _open(pasted, "")
        key = file.file_id if file else str(hash(pasted))
        pick = _choose_part(source, key)
        layout = source.layout(pick)
        columns = _choose_columns(layout, f"{key} {pick}") if layout else None
        _offer(state, source.read(pick, columns))
    except InputError as error:
        text.fault(str(error))


def _choose_part(source: Source, key: str) -> str | None:
    if not source.choices:
        return None
    layouts = map(source.layout, source.choices)
    with_times = [index for index, each in enumerate(layouts) if each and "time" in each.columns]
    index = with_times[0] if with_times else 0
    return st.selectbox("The file has several. Read", source.choices, index, key=f"pick {key}")


def _choose_columns(layout: Layout, key: str) -> dict[str, int] | None:
    """None while the guess stands, so that the reader still tells of its doubts."""
    chosen = {}
    for role, place in zip(ROLES, st.columns(len(ROLES), gap="xsmall"), strict=True):
        column = place.selectbox(
            f"{role.title()} column",
            range(-1, len(layout.headers)),
            layout.columns.get(role, -1) + 1,
            format_func=lambda index: layout.headers[index] if index >= 0 else "(none)",
            key=f"{role} {key}",
        )
        if column >= 0:
            chosen[role] = column
    if "time" not in chosen:
        st.dataframe(pd.DataFrame(layout.preview, columns=layout.headers), hide_index=True)
    return None if chosen == layout.columns else chosen


def _offer(state: State, reading: Reading) -> None:
    limits = {field: getattr(reading, field) for field in LIMITS.values()}
    notes = list(reading.notes)
    if limits["tool_life"] and limits["window"] is None and not any(reading.special):
        limits["window"] = limits["tool_life"]
        notes.append("No job is special, so u is set to v.")
    given = {field: value for field, value in limits.items() if value is not None}
    draft = state.draft.changed(jobs=Rows(reading.names, reading.times, reading.special), **given)
    taken = [
        f"{symbol} = {getattr(draft, field)}"
        for symbol, field in LIMITS.items()
        if field not in given
    ]
    if taken:
        notes.append(f"Not in the file, so taken from the sidebar: {', '.join(taken)}.")
    jobs = f"{counted(len(reading.times), 'job')}, {sum(reading.special):,} special"
    text.note(
        "\n".join(["Understood: {}; v = {}, u = {}, w = {}.".format(jobs, *draft.limits), *notes])
    )
    _show_faults(reading, draft)
    st.button(
        "These are the current jobs" if draft == state.draft else "Use these jobs",
        key="use_file",
        type="primary",
        disabled=draft == state.draft,
        on_click=state.load,
        args=(draft,),
    )
    st.dataframe(
        as_frame(draft.rows), hide_index=True, height=min(38 + 35 * len(reading.times), 290)
    )


def _show_faults(reading: Reading, draft: Draft) -> None:
    try:
        reading.instance(*draft.limits)  # unlike the draft, it knows each job's line
    except InputError as error:
        text.fault(f"{error}\nChange the limits in the sidebar, or use the jobs and correct them.")


def writer(instance: Instance) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        for each in ("json", "csv", "xlsx"):
            downloads.button(f".{each}", partial(instance_bytes, instance, each), f"jobs.{each}")
