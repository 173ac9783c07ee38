"""The bound 5k/2 − 1, each step of its proof, and the family that tends to 20/9."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest

from bpsl import Instance, lower_bound, pack, solve
from bpsl.figures import style
from bpsl.figures.guarantee import bin_ratios_spec, makespan_ratios_spec
from bpsl.teaching import worst_cases
from bpsl.teaching.examples import EXAMPLES
from bpsl.teaching.proof import Role, last_opening, proof_steps
from bpsl.teaching.worst_cases import family_counts, family_optimum, makespan_with, most_bins
from tests import judge

TIES = ("listed", "special-first", "normal-first")
LONGEST_FIRST = ("FFD", "BFD", "MRD")
TWICE = EXAMPLES["twice"].instance


def full_bins(random):
    """Return k and jobs cut from k full bins, whose optimum is therefore k."""
    k, u = random.randint(1, 6), random.choice((10, 12, 20, 100))
    v = u * random.choice((1, 2, k, k))

    def cut(load, pieces):
        marks = {0, load, *(random.randint(0, load) for _ in range(pieces - 1))}
        return [end - start for start, end in pairwise(sorted(marks))]

    # Normal jobs as long as the window fill bins among themselves, which is what hurts.
    hostile, jobs = random.random() < 0.6, []
    for _ in range(k):
        special = u if hostile else random.choice((0, u, random.randint(0, u)))
        normal = [u] * (v // u - 1) if hostile else cut(v - special, random.randint(1, 4))
        jobs += [(time, True) for time in cut(special, random.randint(1, 4))]
        jobs += [(time, False) for time in normal]
    random.shuffle(jobs)
    return k, Instance(*zip(*jobs, strict=True), v, u, random.choice((0, 1, 10**6)))


def test_the_bound_and_every_step_of_its_proof_hold():
    random, seen = Random(1), Counter()
    for _ in range(500):
        k, instance = full_bins(random)
        assert lower_bound(instance) == k
        for name in LONGEST_FIRST:
            packing = pack(instance, name, random.choice(TIES))
            m, (so_far, s, roles) = packing.bin_count, last_opening(packing)
            a, b = roles.count(Role.FULL), roles.count(Role.WINDOW_FULL)
            assert m == a + b + 1 and 2 * m <= 5 * k - 2 and m <= most_bins(k)
            assert packing.makespan < 3 * instance.scaled.makespan(k)
            assert s == min(so_far.instance.times) and len(so_far.bins[-1]) == 1
            for jobs, role in zip(so_far.bins[:-1], roles, strict=False):
                assert (judge.room(so_far.instance, jobs) < s) == (role is Role.FULL)
                assert role is Role.FULL or judge.special_room(so_far.instance, jobs) < s
            long = 3 * s > instance.window
            assert b + 1 <= (k if long else 3 * k / 2)
            assert a < k or (2 * s <= instance.tool_life and m < 2 * k)
            seen.update(
                {"long": b and long, "short": b and not long, "many A": a >= k}
                | {"one bin": k == 1, "near twice": k > 2 and m == 2 * k - 1}
            )
    assert min(seen.values()) >= 5, seen


def test_the_bound_is_met_with_an_optimum_of_two():
    assert judge.fewest_bins(TWICE) == 2
    counts = {pack(TWICE, name, ties).bin_count for name in LONGEST_FIRST for ties in TIES}
    assert counts == {most_bins(2)} == {4}


@pytest.mark.parametrize("t", range(10))
def test_the_counts_of_the_family(t):
    best, k, a = family_optimum(t + 1), 9 * t + 6, 6 * t + 4
    instance = best.instance
    assert Counter(instance.times) == {51: a, 27: a, 26: a, 23: 2 * a, 100: k * (k - 1)}
    assert best.bin_count == lower_bound(instance) == k
    for ties in TIES:
        for name in (*LONGEST_FIRST, "L-FFD", "L-BFD"):
            assert pack(instance, name, ties).bin_count == 20 * t + 13
        for name in ("F-FFD", "F-BFD"):
            assert pack(instance, name, ties).bin_count == 11 * t + 8
    assert worst_cases.APPROACHED - Fraction(20 * t + 13, k) == Fraction(1, 3 * k)


def test_the_family_starts_with_the_named_example():
    assert family_optimum(1).instance == EXAMPLES["more-than-twice"].instance


def test_the_steps_quote_the_numbers_of_the_packing():
    def here(instance, k):
        return [step.here for step in proof_steps(last_opening(pack(instance, "MRD")), k)]

    assert here(family_optimum(1).instance, 6) == [
        "k = 6, m = 13 and s = 23.",
        "A = 5 and B = 7, so m = 5 + 7 + 1 = 13.",
        "s = 23 and u/3 = 33.3, so s is short: B + 1 = 8 and 3k/2 = 9.",
        "s = 23 and u/3 = 33.3, so step 3 applies instead.",
        "m = 5 + 8 = 13, and 5k/2 − 1 = 14.",
        "A = 5 and k = 6, so step 5 applies instead.",
    ]
    assert "s is long: B + 1 = 2" in here(EXAMPLES["example-2"].instance, 2)[3]
    plain = Instance([0.5, 0.4, 0.4, 0.3, 0.2, 0.2], [False] * 6, 1, 1)
    assert here(plain, 2)[-1] == "A = 2, m = 3 and 2k = 4."


def test_the_figure_of_bins_puts_each_mark_at_its_value():
    figure = style.figure(bin_ratios_spec(family_counts(3)))
    assert (figure.data[0].x, figure.data[0].y) == ((6, 15, 24), (13 / 6, 33 / 15, 53 / 24))
    assert [line.y0 for line in figure.layout.shapes if line.type == "line"] == [2, 20 / 9, 2.5]
    labels = {each.y: each.text for each in figure.layout.annotations}
    assert "paper" in labels[2] and "20/9" in labels[20 / 9] and "not refereed" in labels[2.5]
    assert "53 / 24 = 2.208" in labels[53 / 24]


def test_the_makespan_ratio_rises_towards_three():
    mrd, best = pack(TWICE, "MRD"), solve(TWICE).packing
    assert makespan_with(mrd, TWICE.change_time) == mrd.makespan
    curve, point = makespan_ratios_spec(mrd, best, 40, 500)["data"]
    assert curve["y"] == pytest.approx([(40 + 3 * w) / (40 + w) for w in curve["x"]])
    assert (point["x"], point["y"]) == ([40], [2])
