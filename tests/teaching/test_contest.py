"""The fixed instances of the Design page, and the tally on them."""

import hashlib
from itertools import count, islice

from bpsl import ALGORITHMS, Heuristic, pack
from bpsl.teaching import contest
from bpsl.teaching.contest import Tally, contest_instances, play
from tests import judge, manual

HINTED = Heuristic("Hinted", contest.HINTED_ORDER, contest.HINTED_SCORE)


def tally_of(algorithm, ties="listed"):
    return play(lambda instance: pack(instance, algorithm, ties), ties)


def test_the_instances_are_those_of_every_release():
    listed = [
        (each.times, each.special, each.tool_life, each.window) for each in contest_instances()
    ]
    assert hashlib.sha256(repr(listed).encode()).hexdigest()[:16] == "c2bd53dc2dfe80d0"


def test_they_are_the_first_draws_on_which_the_seven_differ():
    def differ(instance):
        return len({pack(instance, name).bin_count for name in ALGORITHMS}) > 1

    for jobs, draws in contest.DRAWS.items():
        kept = (draw for draw in count() if differ(contest.drawn(jobs, draw)))
        assert tuple(islice(kept, 12)) == draws


def test_none_of_the_seven_beats_mrd_but_the_hinted_idea_does():
    documented = {name: counts for name, *counts in manual.table_rows("design")}
    for name in set(ALGORITHMS) - {"MRD"}:
        tally = tally_of(name)
        assert tally.verdict().startswith("Not yet")
        assert [str(len(part)) for part in tally] == documented[name]
    assert list(map(len, tally_of(HINTED))) == [89, 205, 6]
    assert (
        tally_of(HINTED).verdict()
        == "Yes: your algorithm beats MRD on 89 of 300 instances, and loses 6."
    )


def test_the_tally_agrees_with_the_definitions_and_starts_with_the_smallest():
    expected = Tally([], [], [])
    for instance in contest_instances()[:100]:
        own, mrd = (len(judge.pack(instance, name, "special-first")) for name in ("F-FFD", "MRD"))
        expected[(own >= mrd) + (own > mrd)].append(instance)
    tally = tally_of("F-FFD", "special-first")
    assert all(
        part and found[: len(part)] == part for found, part in zip(tally, expected, strict=True)
    )
    assert len(tally.losses[0]) == min(map(len, tally.losses))


def test_mrd_draws_with_itself_under_every_tie_rule():
    for ties in ("listed", "special-first", "normal-first"):
        assert len(tally_of("MRD", ties).draws) == 300


def test_a_stopped_tally_is_none():
    assert play(pack, "listed", should_stop=lambda: True) is None
