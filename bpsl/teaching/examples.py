"""Named instances, each with something to show."""

from typing import NamedTuple

from bpsl.files.draft import Draft
from bpsl.model.instance import Instance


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


def _jobs(text: str, tool_life: int, window: int, change_time: int) -> Instance:
    """Return the instance with these times, in which a star marks a special job."""
    jobs = text.split()
    times = [int(job.rstrip("*")) for job in jobs]
    return Instance(times, [job.endswith("*") for job in jobs], tool_life, window, change_time)


# Links name an example by its key, so a key keeps its instance for good.
EXAMPLES = {
    "workshop": Example(
        "A day in the workshop",
        "A day in the workshop",
        "Fourteen jobs on which the algorithms differ, in the manner of the paper's Figure 2.",
        _jobs("4 2* 5* 2* 7* 6 6 14 3 7* 15 5* 10 2*", 20, 8, 3),
    ),
    "window": Example(
        "A wider window saves tools",
        "A morning in the workshop",
        "Raise u from 6 to 8 and then to 10. Each time special jobs move, and a bin goes.",
        _jobs("5* 12 4* 2* 11 5* 4* 10 5*", 20, 6, 3),
    ),
    "example-2": Example(
        "The paper's Example 2",
        "The paper's Example 2",
        "Seven jobs that fit two bins. The paper uses them to argue that its bound is tight.",
        _jobs("10* 21* 23* 27* 37* 53 89", 150, 60, 5),
    ),
    "twice": Example(
        "MRD needs twice the optimum",
        "Six special jobs and two normal ones",
        "The long normal jobs fill a bin together, and leave the special ones no partners.",
        _jobs("5* 4* 4* 3* 2* 2* 10 10", 20, 10, 1),
    ),
    "more-than-twice": Example(
        "MRD needs more than twice the optimum",
        "A long tool life and a short window",
        "The window u turns jobs away from bins that are nearly empty.",
        _jobs("51* " * 4 + "27* " * 4 + "26* " * 4 + "23* " * 8 + "100 " * 30, 600, 100, 30),
    ),
    "mrd-beats-ffd": Example(
        "MRD beats FFD and BFD",
        "Four jobs for one machine",
        "Four jobs. One choice of bin decides whether the last special job finds a place.",
        _jobs("4 8* 14 3*", 20, 8, 1),
    ),
    "mrd-wins": Example(
        "MRD beats all six",
        "Three special jobs and three normal ones",
        "Spreading the load keeps a place open for a short special job.",
        _jobs("7* 2* 16 5* 14 3", 20, 8, 1),
    ),
    "mrd-loses": Example(
        "All six beat MRD",
        "Three short jobs and two long ones",
        "Spreading the load leaves no bin for the last job.",
        _jobs("14 4* 6* 3* 13", 20, 8, 1),
    ),
    "ties": Example(
        "The tie rule changes FFD's count",
        "Two jobs of the same length",
        "Two jobs take 7, and only one is special. Which goes first matters.",
        _jobs("7 7* 4* 12", 20, 8, 1),
    ),
    "empty": Example("No jobs", "No jobs", "A clean slate for your own.", _jobs("", 20, 8, 1)),
}
DEFAULT_EXAMPLE = "workshop"


def example_draft(key: str) -> Draft:
    """Return the named example as a draft that remembers its key.

    >>> example_draft("window").limits
    ('20', '6', '3')
    """
    return Draft.of(EXAMPLES[key].instance, key)
