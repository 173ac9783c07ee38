"""An experiment's results: the chart, the paper's claims, the winners, the times and the files."""

import math
from collections.abc import Sequence

import pandas as pd
import streamlit as st

from bpsl.app import downloads, tasks, text, views
from bpsl.app.sections.experiment_run import Run, run_again
from bpsl.experiment.paper import CLAIMS, PAPER_MACHINE, PAPER_SECONDS, judge
from bpsl.experiment.results import Results
from bpsl.experiment.trial import SOLVE_SECONDS
from bpsl.figures.arel import arel_chart
from bpsl.figures.style import colour_of
from bpsl.model.errors import counted

BADGES = {
    "holds": ":green-badge[✓ holds]",
    "fails": ":red-badge[✕ fails]",
    "too close to call": ":orange-badge[≈ too close to call]",
    "not in this run": ":gray-badge[not in this run]",
}


def show(run: Run, *, without_mrd: bool) -> None:
    names = [name for name in run.settings.algorithms if not (without_mrd and "MRD" in name)]
    run.task.wait(0.15)
    if not run.task.done:
        tasks.follow(
            run.task, run.progress, lambda: _chart(run.results, names, "so_far"), stoppable=True
        )
        return
    results = run.results
    _outcome(run, results)
    if not results.trials:
        return
    _chart(results, names, "arel")
    st.toggle("Give each panel its own scale", key="own_scales", persist_state="session")
    _claims(results)
    if names:
        _winners(results, names)
    _times(results)
    _numbers(results)


def _outcome(run: Run, results: Results) -> None:
    settings, done = run.settings, len(results.trials)
    instances = f"{counted(settings.instance_count, 'instance')} of {counted(settings.n, 'job')}"
    with st.container(horizontal=True, vertical_alignment="center"):
        if done < settings.instance_count:
            words = f"**Stopped** after {done:,} of {instances}."
        else:
            words = f"**Finished** {instances} in {run.task.result:.1f} s."
        if settings.baseline == "optimum" and done:
            unproven = sum(trial.unproven for trial in results.trials)
            words += (
                f" The optimum was not proven in {SOLVE_SECONDS} s for {unproven:,} of them; "
                "there its bound stands in."
            )
        against = "optimum's" if settings.baseline == "optimum" else "lower bound's"
        st.markdown(
            f"{words} AREL is the makespan's mean excess over the {against}, and ρ = u / v."
        )
        if done < settings.instance_count:
            st.button("Run again", on_click=run_again, args=(run,))


def _chart(results: Results, names: Sequence[str], key: str) -> None:
    if not names:
        text.note("Figure 3 leaves MRD out, and this run has no other algorithm.")
    if not names or not results.trials:
        return
    chart = arel_chart(results, names, own_scales=bool(st.session_state.get("own_scales")))
    views.show("chart", chart, key)


def _claims(results: Results) -> None:
    st.header("The paper's claims", anchor=False)
    lines = []
    for claim in CLAIMS:
        verdict = judge(claim, results)
        rivals = "all six" if len(claim.rivals) == 6 else ", ".join(claim.rivals)
        remark = f" ({claim.remark})" if claim.remark else ""
        line = f"{BADGES[verdict.word]} At ρ = {claim.rho}, MRD's AREL is below {rivals}{remark}."
        if verdict.lead:
            margin = f" ± {verdict.lead.margin:.3f}" if math.isfinite(verdict.lead.margin) else ""
            line += f" Its lead over {verdict.rival} is {verdict.lead.mean:+.3f}{margin} points."
        lines.append(line.replace("is -", "is −"))
    st.markdown("  \n".join(lines))
    st.caption("Each lead is over MRD's closest rival, averaged over σ and paired by instance.")


def _winners(results: Results, names: Sequence[str]) -> None:
    st.header("Who wins where", anchor=False)
    st.markdown(
        "A coloured cell has one clear winner. In a plain one the difference is too small to call, "
        "and ≈ joins the lowest AREL to those that it does not clearly beat on the same instances."
    )
    cells: dict[str, dict[str, str]] = {}
    for rho, sigma in sorted(results.cells):
        leaders = results.leaders((rho, sigma), names)
        shown = leaders if len(leaders) <= 3 else [leaders[0], f"{len(leaders) - 1} others"]
        cells.setdefault(f"ρ = {rho:g}", {})[f"σ = {sigma:g}"] = " ≈ ".join(shown)

    def look(cell: object) -> str:
        return (
            f"background-color: {colour_of(str(cell))}59; font-weight: 700" if cell in names else ""
        )

    st.table(pd.DataFrame(cells).fillna("").style.map(look))


def _times(results: Results) -> None:
    st.header("Time for one instance", anchor=False)
    times = {
        name: (
            f"{1000 * seconds:,.2f} ms",
            f"{1000 * PAPER_SECONDS[name]:,.0f} ms" if name in PAPER_SECONDS else "–",
        )
        for name, seconds in results.mean_seconds().items()
    }
    machines = [f"Here, n = {results.settings.n:,}", "The paper's Table 2, n = 5,000"]
    st.table(pd.DataFrame(times, machines).T, width="content")
    st.caption(f"Measured on different machines: this one, and the paper's ({PAPER_MACHINE}).")


def _numbers(results: Results) -> None:
    summary = results.summary()
    with st.expander("AREL as a table, in percent"):
        table = summary.pivot_table("arel_percent", ["rho", "sigma"], "algorithm", sort=False)
        table = table.sort_index().rename_axis(["ρ", "σ"]).round(3).reset_index()
        st.dataframe(table, hide_index=True)
    with st.container(horizontal=True, gap="xsmall"):
        downloads.table("Summary", lambda: results.with_settings(summary), "arel", ["csv"])
        downloads.table(
            "Each instance",
            lambda: results.with_settings(results.per_instance()),
            "arel-instances",
            ["csv"],
        )
    st.caption("The files hold the settings. This command gives the same numbers:")
    st.code(results.settings.command(), language=None, wrap_lines=True)
