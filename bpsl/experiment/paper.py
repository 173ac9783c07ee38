"""What Ahmadi-Darani, Reisi-Nafchi and Moslehi (2017) report, and a run's verdict on it."""

from typing import NamedTuple

from bpsl.experiment.results import Estimate, Results

# Table 2: mean seconds for one instance of 5,000 jobs.
PAPER_MACHINE = "C#, 2.5 GHz Core i5-2450M"
PAPER_SECONDS = {
    "FFD": 0.71,
    "BFD": 1.13,
    "F-FFD": 0.60,
    "F-BFD": 1.02,
    "L-FFD": 0.58,
    "L-BFD": 0.98,
    "MRD": 1.25,
}
EARLIER_SIX = ("FFD", "BFD", "F-FFD", "F-BFD", "L-FFD", "L-BFD")


class Claim(NamedTuple):
    """At this ρ, MRD has a lower AREL than each rival."""

    rho: float
    rivals: tuple[str, ...]
    remark: str = ""


CLAIMS = (
    Claim(0.2, ("FFD", "BFD", "L-FFD", "L-BFD"), "reading its “F-FFD” as FFD"),
    Claim(0.2, ("F-FFD", "BFD", "L-FFD", "L-BFD"), "as printed"),
    Claim(0.4, EARLIER_SIX),
    Claim(0.6, EARLIER_SIX),
    Claim(0.8, ("F-FFD", "F-BFD", "L-FFD", "L-BFD")),
)


class Verdict(NamedTuple):
    """`rival` is the one that decides: the hardest for MRD to beat."""

    word: str
    rival: str = ""
    lead: Estimate | None = None


def judge(claim: Claim, results: Results) -> Verdict:
    """Compare AREL averaged over the run's σ values, instance by instance, at 95% confidence."""
    cells = [cell for cell in results.cells if cell[0] == claim.rho]
    if not cells or not {"MRD", *claim.rivals} <= set(results.settings.algorithms):
        return Verdict("not in this run")
    leads = {rival: results.lead("MRD", rival, cells) for rival in claim.rivals}
    rival = min(leads, key=lambda name: (leads[name].sign, leads[name].mean))
    word = {1: "holds", 0: "too close to call", -1: "fails"}[leads[rival].sign]
    return Verdict(word, rival, leads[rival])
