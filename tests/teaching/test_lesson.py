"""The lesson's answers, worked out anew from the link in each exercise."""

import re
from urllib.parse import parse_qsl

from bpsl import ALGORITHMS, Packing, lower_bound, pack, solve
from bpsl.app.links import read_query
from tests import judge, manual


def exercise(number, link=0):
    """The section's text on one line, with the jobs and the view that its link opens."""
    section = manual.text_of("lesson").split(f"\n## {number}. ")[1].split("\n## ")[0]
    query = re.findall(r"\?([^)\s]*format=1)", section)[link]
    return " ".join(section.replace("\\*", "*").split()), *read_query(dict(parse_qsl(query)))


def written(instance, bins):
    times = [f"{p}{'*' * flag}" for p, flag in zip(instance.times, instance.special, strict=True)]
    return ", ".join(f"({', '.join(times[job] for job in jobs)})" for jobs in bins)


def counts(instance, ties="listed"):
    return {name: pack(instance, name, ties).bin_count for name in ALGORITHMS}


def test_tools_are_bins():
    text, draft, _ = exercise(1)
    instance, jobs = draft.instance, draft.instance.scaled
    assert f"take {jobs.total} in all, and the special ones {jobs.special_total}." in text
    assert "v = {}, u = {} and w = {}".format(*draft.limits) in text
    bound = lower_bound(instance)
    assert f"at least {bound} bins, with a makespan of {jobs.makespan(bound)}." in text
    assert f"MRD uses {counts(instance)['MRD']}," in text


def test_mrd_by_hand():
    text, draft, _ = exercise(2)
    instance, packing = draft.instance, pack(draft.instance, "MRD")
    assert f"{written(instance, packing.bins)}, with a makespan of {packing.makespan}." in text
    second, job = judge.place(instance, packing.order[:3], "MRD")[1], packing.order[3]
    assert f"room {judge.room(instance, second)}, and still refuses {instance.times[job]}*" in text
    assert judge.special_room(instance, [*second, job]) < 0


def test_beat_the_algorithm():
    text, draft, _ = exercise(3)
    instance, bins = draft.instance, [[4, 2, 6], [3, 1, 0, 5]]
    makespan, bound = Packing(instance, bins).makespan, lower_bound(instance)
    assert f"{written(instance, bins)} is one way, with a makespan of {makespan}." in text
    assert f"The lower bound is {bound}." in text
    best = [name for name, count in counts(instance).items() if count == bound]
    assert f"only {' and '.join(best)} reach it" in text


def test_one_choice_decides():
    text, draft, view = exercise(4)
    one, other = (pack(draft.instance, name) for name in (view.algorithm, view.beside))
    assert f"They part at step {(one.placed_in != other.placed_in).argmax() + 1}." in text
    assert f"MRD uses {one.bin_count} bins and FFD {other.bin_count}." in text
    others = counts(exercise(4, link=1)[1].instance)
    mrd, (rest,) = others.pop("MRD"), set(others.values())
    assert f"MRD uses {mrd} bins, and the other six use {rest}." in text


def test_more_tool_life_more_tools():
    text, draft, _ = exercise(5)
    tight, loose = (counts(draft.changed(tool_life=v).instance)["MRD"] for v in ("20", "21"))
    assert f"From v = 20 to v = 21, MRD goes from {tight} bins to {loose}." in text


def test_a_bound_that_fails():
    text, draft, view = exercise(6)
    instance, packing = draft.instance, pack(draft.instance, "MRD")
    bins = judge.place(instance, packing.order[: view.step - 1], "MRD")
    load = sum(instance.times[job] for job in bins[-1])
    assert f"Bin {len(bins)} holds only {load} of {instance.tool_life}," in text
    assert judge.special_room(instance, [*bins[-1], packing.order[view.step - 1]]) < 0
    best = solve(instance, 60)
    assert best.proven
    assert f"MRD uses {packing.bin_count} bins, and the optimum is {best.lower_bound}." in text


def test_the_tie_rule_matters():
    text, draft, _ = exercise(7)
    listed, special = (counts(draft.instance, ties)["FFD"] for ties in ("listed", "special-first"))
    assert f"uses {listed} bins with `listed` ties, and {special} with `special-first`." in text
