"""Sweeps, run in the background and drawn as lines or as a heat map."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import pandas as pd
import streamlit as st

from bpsl.app import sidebar, tasks, text, views
from bpsl.app.state import State
from bpsl.app.tasks import Task
from bpsl.exact import compile_kernels, solve
from bpsl.experiment import sweeps
from bpsl.experiment.sweeps import Anomaly, Point
from bpsl.figures.heat_map import heat_map
from bpsl.figures.sweep import heights_of, sweep_chart
from bpsl.files.draft import LIMITS, Recipe
from bpsl.model.instance import Instance

POINTS, GRID_POINTS = 40, 20
SOLVE_SECONDS = 1
# Most sweeps end within this time, and are then drawn with the page.
PATIENCE_SECONDS = 0.6
ANOMALIES_SHOWN = 4


def _show_share_done(task: Task[Any]) -> None:
    tasks.follow(task, lambda: (task.progress or 0.0, "Packing…"))


def lines(state: State, instance: Instance, parameter: str, measure: str, *, optimum: bool) -> None:
    draft, names, ties = state.draft, state.algorithms, state.view.ties
    values = sweeps.values_for(draft, instance, parameter, POINTS)

    def work(task: Task[list[Point]]) -> list[Point]:
        points = []
        if optimum:
            compile_kernels()
        for point in sweeps.sweep(draft, parameter, values, names, ties):
            if task.should_stop():
                break
            if optimum and (each := sweeps.with_value(draft, parameter, point.value).instance):
                solution = solve(each, SOLVE_SECONDS, should_stop=task.should_stop)
                if solution.proven:
                    point = sweeps.with_counts(point, each, {"Optimum": solution.lower_bound})
            points.append(point)
            task.progress = len(points) / len(values)
        return points

    # The swept value itself is left out, so that a click on a point starts no new sweep.
    key = (
        sweeps.with_value(draft, parameter, values[0]),
        parameter,
        tuple(values),
        names,
        ties,
        optimum,
    )
    task = tasks.start("sweep", key, work, brief=not optimum)
    task.wait(PATIENCE_SECONDS)
    if (points := task.result) is None:
        _show_share_done(task)
        return

    def make_current(label: str) -> None:
        chosen = sweeps.with_value(state.draft, parameter, Decimal(label.replace(",", "")))
        same_source = type(chosen.jobs) is type(state.draft.jobs)
        (state.edit if same_source else state.load)(chosen)

    odd = sweeps.anomalies(points, names) if parameter in ("u", "v") else []
    now = sweeps.current_value(draft, parameter)
    views.show("chart", sweep_chart(points, parameter, measure, now, odd), "sweep", make_current)
    _explain(points, parameter, odd, generated=isinstance(draft.jobs, Recipe), optimum=optimum)
    with st.expander("The sweep as a table"):
        rows = [{parameter: f"{point.value:,f}"} | heights_of(point, measure) for point in points]
        table = pd.DataFrame(rows).assign(Fault=[point.fault for point in points])
        st.dataframe(table, hide_index=True, placeholder="–")


def _explain(
    points: Sequence[Point],
    parameter: str,
    odd: Sequence[Anomaly],
    *,
    generated: bool,
    optimum: bool,
) -> None:
    notes = [
        f"◯ Anomaly: as {parameter} loosens from {before.value:,f} to {after.value:,f}, "
        f"{name} goes from {before.bins[name]:,} to {after.bins[name]:,} bins."
        for name, before, after in odd[:ANOMALIES_SHOWN]
    ]
    if len(odd) > ANOMALIES_SHOWN:
        notes.append(f"… and {len(odd) - ANOMALIES_SHOWN} more.")
    if parameter not in LIMITS:
        notes.append("These are generated jobs, with the sidebar's v, u and w.")
    elif parameter == "w":
        notes.append("w changes the makespan, but never the bins.")
    elif not odd:
        notes.append(f"No anomaly at these values: no looser {parameter} costs an algorithm a bin.")
    if generated and parameter in ("u", "v"):
        notes.append("The jobs stay as they are here. After a click they are a fixed list.")
    if faults := [point for point in points if point.fault]:
        notes.append(
            f"Shaded values cannot run. At {parameter} = {faults[-1].value:,f}: {faults[-1].fault}"
        )
    if unproven := sum(
        optimum and bool(point.bins) and "Optimum" not in point.bins for point in points
    ):
        notes.append(
            f"The optimum is left out at {unproven} of the values, "
            f"where {SOLVE_SECONDS} s did not prove it."
        )
    text.note("\n".join(notes))


def both_limits(state: State, instance: Instance) -> None:
    setting = sidebar.view_setting(state, "algorithm", "mapped")
    st.selectbox("Bins used by", state.algorithms, width=170, filter_mode=None, **setting)
    draft, name, ties = state.draft, state.view.algorithm, state.view.ties
    windows, lives = (sweeps.values_for(draft, instance, each, GRID_POINTS) for each in "uv")

    def work(task: Task[dict[Decimal, list[Point]]]) -> dict[Decimal, list[Point]]:
        rows = {}
        for life in lives:
            if not task.should_stop():
                row = sweeps.sweep(sweeps.with_value(draft, "v", life), "u", windows, [name], ties)
                rows[life] = list(row)
                task.progress = len(rows) / len(lives)
        return rows

    task = tasks.start("heat map", (draft, name, ties), work, brief=True)
    task.wait(PATIENCE_SECONDS)
    if (rows := task.result) is None:
        _show_share_done(task)
        return
    chart = heat_map(rows, name, Decimal(draft.window), Decimal(draft.tool_life))
    views.show("chart", chart, "heat_map")
    with st.expander("The map as a table"):
        table = {
            f"v = {life:,f}": {f"u = {point.value:,f}": point.bins.get(name) for point in row}
            for life, row in rows.items()
        }
        st.dataframe(pd.DataFrame(table).T, placeholder="–")
