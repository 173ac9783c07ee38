"""The three exact methods: their equations, their files, and a race between them."""

from functools import partial

import pandas as pd
import streamlit as st

from bpsl.app import downloads, tasks
from bpsl.app.tasks import Task
from bpsl.exact import MODEL_JOB_LIMITS, MODELS, Solution, compile_kernels, lp_text, run_model
from bpsl.model.instance import Instance

RACE_SECONDS = 10
TITLES = {"patterns": "By pattern", "position": "By position", "bin": "By bin"}
# Each model's variables, and then each line of it with its plain reading.
EQUATIONS: dict[str, tuple[str, *tuple[tuple[str, str], ...]]] = {
    "position": (
        r"The paper's first model. Job $i$ takes the time $p_i$. $x_{ij} = 1$ if job $i$ takes "
        r"position $j$, $k_j = 1$ if the tool is changed after position $j$, and $e_j$ is the "
        "tool's age when position $j$ ends.",
        (r"\min \sum_j k_j", "Change the tool as seldom as possible."),
        (
            r"\sum_j x_{ij} = 1, \quad \sum_i x_{ij} = 1",
            "Each job has one position, and each position one job.",
        ),
        (
            r"\sum_i p_i x_{ij} \le e_j \le v",
            "The tool is at least as old as this job is long, and within its life.",
        ),
        (
            r"e_{j-1} + \sum_i p_i x_{ij} \le e_j + v\,k_{j-1}",
            "Its age adds up from the position before, unless it was changed there.",
        ),
        (
            r"e_j - u \le v \sum_{\text{normal } i} x_{ij}",
            "Only a normal job may end after the window.",
        ),
    ),
    "bin": (
        r"The paper's second model. Job $i$ takes the time $p_i$. $y_{ij} = 1$ if job $i$ is in "
        r"bin $j$, and $z_j = 1$ if bin $j$ is used.",
        (r"\min \sum_j z_j", "Use as few bins as possible."),
        (r"\sum_i p_i y_{ij} \le v\,z_j", "A used bin holds at most v, and an unused one nothing."),
        (r"\sum_j y_{ij} = 1", "Each job is in exactly one bin."),
        (r"\sum_{\text{special } i} p_i y_{ij} \le u", "A bin's special jobs take at most u."),
    ),
    "patterns": (
        r"Ours, by column generation. A pattern $q$ is one way to fill a bin under both limits. "
        r"It holds $a_{kq}$ of the $d_k$ equal jobs of kind $k$, and $\lambda_q$ bins follow it. "
        "Patterns are added only when they help.",
        (r"\min \sum_q \lambda_q", "Use as few bins as possible."),
        (r"\sum_q a_{kq} \lambda_q \ge d_k", "Every job of every kind has a place."),
    ),
}


def _takes(model: str, instance: Instance) -> bool:
    return len(instance) <= MODEL_JOB_LIMITS.get(model, len(instance))


def equations(instance: Instance) -> None:
    tabs = st.tabs([TITLES[model] for model in EQUATIONS])
    for tab, (model, (variables, *lines)) in zip(tabs, EQUATIONS.items(), strict=True):
        with tab:
            st.markdown(variables)
            for equation, reading in lines:
                left, right = st.columns((2, 3), vertical_alignment="center", gap="xsmall")
                left.markdown(rf"$\displaystyle {equation}$")
                right.markdown(reading)
            if not _takes(model, instance):
                st.caption(f"Its .lp file is offered for up to {MODEL_JOB_LIMITS[model]} jobs.")
            elif model in MODEL_JOB_LIMITS:
                downloads.button(
                    f"The {model} model as .lp", partial(lp_text, instance, model), f"{model}.lp"
                )


def race(instance: Instance) -> None:
    def work(task: Task[None]) -> None:
        compile_kernels()  # or the first method's time would include it
        for model in MODELS:
            if _takes(model, instance) and not task.should_stop():
                solution = run_model(instance, RACE_SECONDS, model, should_stop=task.should_stop)
                task.progress = {**(task.progress or {}), model: solution}

    def begin() -> None:
        tasks.forget("race")
        tasks.start("race", instance, work)

    st.markdown(
        f"Each method starts from the best algorithm's packing and gets {RACE_SECONDS} seconds. "
        "The LP bound is the fewest bins if variables could be fractions: the closer it is to the "
        "optimum, the less is left to search."
    )
    task = tasks.find("race")
    if task and task.key != instance:
        tasks.forget("race")
        task = None
    if task and not task.done:
        seconds = RACE_SECONDS * sum(_takes(model, instance) for model in MODELS)
        show = partial(_standings, instance, task, "running…")
        tasks.follow(task, lambda: (task.seconds / seconds, "Racing…"), show, stoppable=True)
        return
    st.button("Race the three methods", type="primary", on_click=begin)
    if task:
        _standings(instance, task, "stopped")


def _standings(instance: Instance, task: Task[None], unfinished: str) -> None:
    finished: dict[str, Solution] = task.progress or {}
    rows = {}
    for model in MODELS:
        if solution := finished.get(model):
            sizes = [
                f"{size:,}" if size else "–" for size in (solution.variables, solution.constraints)
            ]
            bound = "–" if solution.lp_bound is None else f"{solution.lp_bound:,.2f}"
            rows[TITLES[model]] = [*sizes, bound, f"{solution.seconds:.2f} s", str(solution)]
        else:
            why = (
                unfinished
                if _takes(model, instance)
                else f"takes at most {MODEL_JOB_LIMITS[model]} jobs"
            )
            rows[TITLES[model]] = ["–"] * 4 + [why]
    st.table(pd.DataFrame(rows, ["Variables", "Constraints", "LP bound", "Time", "Result"]).T)
