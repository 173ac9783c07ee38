"""An experiment's settings, its size limit, and running it in the shared pool."""

from contextlib import closing
from dataclasses import dataclass, replace

import streamlit as st

from bpsl.app import tasks, text
from bpsl.app.state import State
from bpsl.app.tasks import Task
from bpsl.experiment.results import Results
from bpsl.experiment.runner import CORES, run_batches
from bpsl.experiment.settings import BASELINES, Settings
from bpsl.experiment.trial import Trial
from bpsl.files import read_number
from bpsl.files.draft import MAX_APP_JOBS
from bpsl.heuristics.algorithms import TABLE
from bpsl.heuristics.orders import TIES
from bpsl.model.errors import InputError, counted

PAPER = Settings()
QUICK = Settings(repetitions=10)
MOST_JOBS = 100_000_000
MOST_INSTANCES = {"bound": 20_000, "optimum": PAPER.instance_count}
MOST_RHOS, MOST_SIGMAS = 10, 25


@dataclass(frozen=True)
class Run:
    settings: Settings
    task: Task[float]

    @property
    def results(self) -> Results:
        """Those so far."""
        return Results(self.settings, tuple(self.task.progress or ()))

    def progress(self) -> tuple[float, str]:
        done, total = len(self.task.progress or ()), self.settings.instance_count
        left = f", about {self.task.seconds * (total - done) / done:,.0f} s left" if done else ""
        return done / total, f"{done:,} of {counted(total, 'instance')}{left}"


def check_size(settings: Settings) -> None:
    instances, most = settings.instance_count, MOST_INSTANCES[settings.baseline]
    if (
        settings.n > MAX_APP_JOBS
        or instances > most
        or settings.n * instances > MOST_JOBS
        or len(settings.rhos) > MOST_RHOS
        or len(settings.sigmas) > MOST_SIGMAS
    ):
        raise InputError(
            f"That is {counted(instances, 'instance')} of {counted(settings.n, 'job')}. The app "
            f"runs at most {most:,} instances, {MAX_APP_JOBS:,} jobs in each and {MOST_JOBS:,} in "
            f"all, with up to {MOST_RHOS} values of ρ and {MOST_SIGMAS} of σ. "
            f"Choose less, or run this in a terminal:\n{settings.command()}"
        )


def _task_name(ties: str, baseline: str) -> str:
    """Each pair of switches keeps its results, so that flipping back is instant."""
    return f"experiment {ties} {baseline}"


def _order(size: Settings) -> None:
    st.session_state.experiment_size = size
    for ties in TIES:
        for baseline in BASELINES:
            tasks.forget(_task_name(ties, baseline))


def buttons(state: State) -> None:
    about = f"{PAPER.instance_count:,} instances of {PAPER.n:,} jobs"
    st.button(
        "Run the paper's full setting", type="primary", help=about, on_click=_order, args=(PAPER,)
    )
    with st.popover("Settings"):
        _settings_form(state)


def _settings_form(state: State) -> None:
    size: Settings = st.session_state.get("experiment_size", QUICK)
    with st.form("experiment", border=False):
        top = st.columns(2), st.columns(2)
        n = top[0][0].number_input("Jobs in an instance, n", value=size.n, step=100)
        repetitions = top[0][1].number_input("Repetitions", value=size.repetitions)
        w = top[1][0].number_input(
            "Change time w", value=float(size.change_time), step=1.0, format="%g"
        )
        seed = top[1][1].number_input("Seed", value=size.seed)
        rhos = st.text_input("Values of ρ = u / v", " ".join(map(str, size.rhos)))
        sigmas = st.text_input(
            "Values of σ, the share of special jobs", " ".join(map(str, size.sigmas))
        )
        algorithms = st.multiselect("Algorithms", list(TABLE), size.algorithms)
        submitted = st.form_submit_button("Run", type="primary")
    if submitted:
        try:
            shares = [
                [float(read_number(word.rstrip(",;"))) for word in each.split()]
                for each in (rhos, sigmas)
            ]
            ordered = sorted(algorithms, key=list(TABLE).index)
            new = Settings(
                n,
                repetitions,
                state.view.ties,
                seed,
                shares[0],
                shares[1],
                w,
                ordered,
                st.session_state.baseline,
            )
            check_size(new)
        except InputError as error:
            text.fault(str(error))
        else:
            _order(new)


def current_run(state: State, baseline: str) -> Run:
    """The run for the switches as they stand. One for other switches does not go on unseen."""
    size = st.session_state.get("experiment_size") or replace(QUICK, algorithms=state.algorithms)
    settings = replace(size, ties=state.view.ties, baseline=baseline)
    name = _task_name(settings.ties, baseline)
    earlier = st.session_state.get("experiment_task", name)
    if earlier != name and (task := tasks.find(earlier)) and not task.done:
        tasks.forget(earlier)
    st.session_state.experiment_task = name
    check_size(settings)

    def work(task: Task[float]) -> float:
        trials: list[Trial] = []
        task.progress = trials
        with closing(run_batches(settings, tasks.BATCHES, CORES + 1)) as batches:
            for batch in batches:
                trials += batch
                if task.should_stop():
                    break
        return task.seconds

    return Run(settings, tasks.start(name, settings, work))


def run_again(run: Run) -> None:
    tasks.forget(_task_name(run.settings.ties, run.settings.baseline))
