"""Named instances, each with something to show."""

from typing import NamedTuple

from bpsl.files.draft import Draft
from bpsl.files.notation import read_list, write_list
from bpsl.model.instance import Instance
from bpsl.model.packing import Packing


class Example(NamedTuple):
    """An instance with words about it.

    Attributes:
        title: What the instance shows, which may tell a result.
        neutral_title: A title that tells no result, for question mode.
        about: A sentence on why it comes out so. Question mode leaves it out.
        instance: The jobs and their limits.
    """

    title: str
    neutral_title: str
    about: str
    instance: Instance


# Links name an example by its key, so a key keeps its instance for good.
EXAMPLES = {
    "workshop": Example(
        "A day in the workshop",
        "A day in the workshop",
        "Fourteen jobs on which the algorithms differ, in the manner of the paper's Figure 2.",
        read_list("4 2* 5* 2* 7* 6 6 14 3 7* 15 5* 10 2*").instance(20, 8, 3),
    ),
    "window": Example(
        "A wider window saves tools",
        "A morning in the workshop",
        "Raise u from 6 to 8 and then to 10. Each time special jobs move, and a bin goes.",
        read_list("5* 12 4* 2* 11 5* 4* 10 5*").instance(20, 6, 3),
    ),
    "example-2": Example(
        "The paper's Example 2",
        "The paper's Example 2",
        "Seven jobs that fit two bins. The paper uses them to argue that its bound is tight.",
        read_list("10* 21* 23* 27* 37* 53 89").instance(150, 60, 5),
    ),
    "twice": Example(
        "MRD needs twice the optimum",
        "Six special jobs and two normal ones",
        "The long normal jobs fill a bin together, and leave the special ones no partners.",
        read_list("5* 4* 4* 3* 2* 2* 10 10").instance(20, 10, 1),
    ),
    "more-than-twice": Example(
        "MRD needs more than twice the optimum",
        "A long tool life and a short window",
        "The window u turns jobs away from bins that are nearly empty.",
        read_list("4x51* 4x27* 4x26* 8x23* 30x100").instance(600, 100, 30),
    ),
    "mrd-beats-ffd": Example(
        "MRD beats FFD and BFD",
        "Four jobs for one machine",
        "Four jobs. One choice of bin decides whether the last special job finds a place.",
        read_list("4 8* 14 3*").instance(20, 8, 1),
    ),
    "mrd-wins": Example(
        "MRD beats all six",
        "Three special jobs and three normal ones",
        "Spreading the load keeps a place open for a short special job.",
        read_list("7* 2* 16 5* 14 3").instance(20, 8, 1),
    ),
    "mrd-loses": Example(
        "All six beat MRD",
        "Three short jobs and two long ones",
        "Spreading the load leaves no bin for the last job.",
        read_list("14 4* 6* 3* 13").instance(20, 8, 1),
    ),
    "ties": Example(
        "The tie rule changes FFD's count",
        "Two jobs of the same length",
        "Two jobs take 7, and only one is special. Which goes first matters.",
        read_list("7 7* 4* 12").instance(20, 8, 1),
    ),
    "empty": Example(
        "No jobs", "No jobs", "A clean slate for your own.", Instance([], [], 20, 8, 1)
    ),
}
DEFAULT_EXAMPLE = "workshop"


def example_draft(key: str) -> Draft:
    """Return the named example as a draft that remembers its key.

    >>> example_draft("window").limits
    ('20', '6', '3')
    """
    return Draft.of(EXAMPLES[key].instance, key)


def written_bins(packing: Packing, only: list[list[int]] | None = None) -> str:
    """Return the packing's bins, or `only` some, in the lesson's notation.

    >>> written_bins(Packing(EXAMPLES["mrd-beats-ffd"].instance, [[2, 3], [1, 0]]))
    '(14, 3*), (8*, 4)'
    """
    jobs = write_list(packing.instance).split()
    return ", ".join(f"({', '.join(jobs[job] for job in held)})" for held in only or packing.bins)
