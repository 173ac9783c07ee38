"""Jobs from a file or a paste. What was understood is shown before it replaces anything."""

import hashlib
from collections.abc import Mapping
from functools import partial

import pandas as pd
import streamlit as st

from bpsl.app import controls, downloads, text
from bpsl.app.sections.job_sources import offer, sample_times
from bpsl.app.state import State
from bpsl.files import MAX_FILE_BYTES, Layout, Question, Source, instance_bytes, open_source
from bpsl.files.decoding import CODE_PAGES
from bpsl.files.draft import MAX_APP_JOBS
from bpsl.files.reading import Reading
from bpsl.files.settings import LIMITS
from bpsl.files.words import ROLES
from bpsl.model.errors import InputError
from bpsl.model.instance import Instance

# The start of the keys of all answers about a file, which the next file must not inherit.
_ANSWER = "file_"
_ABOUT = (
    "CSV, xlsx, xls or ods with a time column and, if you like, name, special and quantity; a "
    "list such as 4 8* 14; our JSON; BPPLIB or OR-Library files. "
    f"Up to {MAX_FILE_BYTES // 2**20} MB and {MAX_APP_JOBS:,} jobs."
)


# For each user alone, and one file at a time: as guessed, and in the chosen encoding.
@st.cache_resource(scope="session", max_entries=2, show_spinner="Reading…")
def _open(data: bytes | str, name: str, encoding: str | None) -> Source:
    return open_source(data, name, max_jobs=MAX_APP_JOBS, encoding=encoding)


def reader(state: State) -> None:
    """Draw the fields for a file or a paste, any questions about it, and its jobs."""
    file = st.file_uploader("Open a file", help=_ABOUT)
    data = file.getvalue() if file else _paste(state)
    if not data.strip() and not file:
        return
    digest = hashlib.sha256(data if isinstance(data, bytes) else ascii(data).encode()).hexdigest()
    _forget_answers(state, "answered_file", digest[:16], _ANSWER)
    try:
        source = _open(data, file.name if file else "", None)
        if guess := source.code_page:
            chosen = controls.select(
                state, "Encoding: change it if the names look wrong", f"{_ANSWER}encoding",
                CODE_PAGES, guess, linked=False,
            )  # fmt: skip
            source = _open(data, file.name if file else "", chosen)
        _read(state, source)
    except InputError as error:
        text.fault(error.text if isinstance(error, Question) else str(error))


def _paste(state: State) -> str:
    """Draw the box for pasted text, and return that text."""
    short, special, *_ = sample_times(state.draft)
    return controls.text(
        state,
        "Or paste from a spreadsheet, then leave the box",
        "pasted",
        area=True,
        linked=False,
        placeholder=f"name, time, special\nshaft, {special}, yes\npin, {short}, no",
        height=104,
    )


def _forget_answers(state: State, key: str, subject: str, prefix: str) -> None:
    """Drop the settings whose keys have a prefix, if they were about another subject."""
    if state.setting(key, linked=False) != subject:
        for answer in [each for each in state.settings if each.startswith(prefix)]:
            state.keep(answer, None)
        state.keep(key, subject)


def _read(state: State, source: Source) -> None:
    """Ask what is open about the source, and offer its jobs."""
    pick = None
    if source.choices:
        first = (source.with_jobs() or source.choices)[0]
        label = "The file has several. Read"
        pick = controls.select(state, label, f"{_ANSWER}pick", source.choices, first, linked=False)
    _forget_answers(state, "answered_part", pick or "", f"{_ANSWER}part")
    layout = source.layout(pick)
    columns = _choose_columns(state, layout) if layout else None
    if columns and columns["time"] is None:
        text.fault("Choose the column that holds the times.")
        return
    limits = {}
    table = source.tables[source.choose(pick)]
    if table.settings or (layout and layout.settings):
        label = "Keep the sidebar's v, u and w"
        if controls.toggle(state, label, f"{_ANSWER}limits", linked=False):
            limits = dict(zip(LIMITS, state.draft.limits, strict=True))
    read = partial(source.read, pick, columns, limits=limits)
    reading: Reading | None = None
    rows: dict[int, str] = {}
    while reading is None:
        try:
            reading = read(rows)
        except Question as question:
            argument, asked = question.answers[0]
            if argument != "rows" or not isinstance(asked, Mapping):
                raise
            text.note(question.text)
            rows |= {int(line): _ask_row(state, table.place(int(line)), line) for line in asked}
    doubted = rows or (layout and layout.questions)
    offer(
        state, reading, "use_file", "Confirm, and use these jobs" if doubted else "Use these jobs"
    )


def _ask_row(state: State, place: str, line: object) -> str:
    """Draw the choice between skipping a row and reading it, and return "skip" or "job"."""
    options = {"skip": "Skip it", "job": "It is a job"}
    key = f"{_ANSWER}part_row_{line}"
    return controls.segmented(state, place.capitalize(), key, options, "skip", linked=False)


def _choose_columns(state: State, layout: Layout) -> dict[str, int | None]:
    """Draw the table's first rows with each column's role, and return the column of each role."""
    if layout.questions:
        questions = [question.text for question in layout.questions]
        text.note("\n".join([*questions, "Check the roles below, and change any that is wrong."]))
    options = dict(enumerate(("(none)", *layout.headers), -1))
    chosen: dict[str, int | None] = {}
    with st.container(horizontal=True, gap="xsmall"):
        for role in ROLES if "unit" in layout.columns else ROLES[:-1]:
            label, key = f"{role.title()} column", f"{_ANSWER}part_{role}"
            guess = layout.columns.get(role, -1)
            column = controls.select(state, label, key, options, guess, linked=False, width=140)
            chosen[role] = column if column >= 0 else None
    roles = {column: role for role, column in chosen.items()}
    labels = [f"{name} → {roles.get(at, 'not used')}" for at, name in enumerate(layout.headers)]
    if labels:
        st.dataframe(pd.DataFrame(layout.preview, columns=labels), hide_index=True)
    return chosen


def writer(instance: Instance) -> None:
    """Draw a button to save the instance in each format."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        for each in ("json", "csv", "xlsx"):
            downloads.button(f".{each}", partial(instance_bytes, instance, each), f"jobs.{each}")
