"""A fixed set of small instances, and an algorithm's wins and losses against MRD on them."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from bpsl.heuristics.algorithms import pack
from bpsl.model.generator import generate
from bpsl.model.instance import Instance
from bpsl.model.packing import Packing

# For each number of jobs, the first twelve draws on which the paper's seven algorithms do not all
# use as many bins. Tallies are compared between classes and years, so this table never changes.
DRAWS = {
    5: (13, 19, 29, 49, 62, 67, 70, 71, 86, 91, 98, 119),
    6: (2, 7, 10, 11, 14, 19, 30, 41, 44, 50, 58, 61),
    7: (0, 1, 14, 15, 18, 24, 30, 35, 36, 45, 46, 50),
    8: (5, 6, 8, 10, 14, 17, 18, 28, 29, 30, 32, 37),
    9: (8, 14, 16, 17, 25, 26, 27, 29, 30, 32, 34, 37),
    10: (4, 5, 6, 11, 12, 15, 17, 19, 20, 24, 27, 29),
    11: (1, 2, 4, 6, 8, 11, 12, 14, 15, 19, 20, 21),
    12: (1, 2, 13, 15, 16, 18, 19, 20, 21, 22, 23, 25),
    13: (0, 4, 6, 7, 12, 17, 19, 21, 24, 25, 26, 28),
    14: (1, 2, 4, 5, 6, 8, 9, 10, 12, 15, 17, 18),
    15: (1, 4, 6, 7, 9, 10, 11, 12, 13, 14, 17, 18),
    16: (1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 14),
    17: (1, 2, 5, 7, 9, 10, 11, 12, 13, 15, 16, 17),
    18: (0, 1, 4, 5, 8, 12, 13, 16, 18, 20, 21, 22),
    19: (0, 1, 2, 5, 6, 7, 8, 9, 10, 12, 13, 15),
    20: (0, 2, 5, 6, 7, 9, 10, 11, 12, 13, 14, 16),
    21: (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13),
    22: (0, 1, 2, 3, 4, 5, 6, 7, 9, 10, 12, 13),
    23: (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12),
    24: (0, 1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12),
    25: (0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12),
    26: (0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11),
    27: (0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12),
    28: (0, 1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 13),
    29: (0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11),
}
# A good idea, for a student who is stuck: a job's size is its share of the limit that it faces.
HINTED_ORDER, HINTED_SCORE = "-p / u if special else -p / v", "room"


class Tally(NamedTuple):
    """The instances on which an algorithm uses fewer bins than MRD, as many, and more.

    Each list runs from the fewest jobs up.
    """

    wins: list[Instance]
    draws: list[Instance]
    losses: list[Instance]

    def verdict(self) -> str:
        """Return a sentence that says whether the student's algorithm beats MRD.

        >>> Tally([drawn(5, 13)], [drawn(5, 19)], []).verdict()
        'Yes: your algorithm beats MRD on 1 of 2 instances, and loses none.'
        """
        wins, draws, losses = map(len, self)
        if not wins and not losses:
            return f"Not yet: your algorithm draws with MRD on all {draws} instances."
        return (
            f"{'Yes' if wins > losses else 'Not yet'}: your algorithm beats MRD on "
            f"{wins or 'none'} of {wins + draws + losses} instances, and loses {losses or 'none'}."
        )


def drawn(jobs: int, draw: int) -> Instance:
    """Return draw number `draw` of `jobs` jobs, made as in the paper's experiment.

    >>> drawn(5, 13)
    <Instance: 5 jobs, 2 special, v=100, u=40, w=5>
    """
    seed = 1000 * jobs + draw
    return generate(jobs, (0.3, 0.5, 0.7)[seed % 3], 100, (20, 40, 60, 80)[seed % 4], 5, seed)


@cache
def contest_instances() -> tuple[Instance, ...]:
    """Return the fixed instances, from the fewest jobs up.

    >>> len(contest_instances())
    300
    """
    return tuple(drawn(jobs, draw) for jobs, draws in DRAWS.items() for draw in draws)


@cache
def _bins_of_mrd(ties: str) -> tuple[int, ...]:
    return tuple(pack(instance, "MRD", ties).bin_count for instance in contest_instances())


def play(
    packer: Callable[[Instance], Packing],
    ties: str,
    should_stop: Callable[[], bool] = lambda: False,
) -> Tally | None:
    """Return how `packer` fares against MRD on the fixed instances, or None if it is stopped.

    Args:
        packer: A function that packs an instance.
        ties: MRD's tie rule.
        should_stop: Asked before each instance.

    >>> [len(each) for each in play(lambda jobs: pack(jobs, "MRD"), "listed")]
    [0, 300, 0]
    """
    tally = Tally([], [], [])
    for instance, target in zip(contest_instances(), _bins_of_mrd(ties), strict=True):
        if should_stop():
            return None
        bins = packer(instance).bin_count
        outcome = tally.wins if bins < target else tally.losses if bins > target else tally.draws
        outcome.append(instance)
    return tally
