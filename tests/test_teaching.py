"""The trace, the examples, the exercises, the search and the sweeps."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bpsl import ALGORITHMS, Instance, Packing, pack, solve, sweeps
from bpsl.algorithms import TABLE
from bpsl.draft import Draft, Recipe
from bpsl.examples import EXAMPLES
from bpsl.exercises import SIZES, exercise, review
from bpsl.orders import TIES
from bpsl.search import OPTIMUM, find_example
from bpsl.trace import trace
from tests import judge
from tests.cases import CASES, EXAMPLE_2


@given(judge.instances(), st.sampled_from(list(TABLE)), st.sampled_from(TIES))
def test_a_trace_ends_in_the_packing(instance, algorithm, ties):
    steps, bins = trace(instance, algorithm, ties), {}
    for job, index in zip(steps.order, steps.placed_in, strict=True):
        bins.setdefault(index, []).append(job)
    assert list(bins.values()) == pack(instance, algorithm, ties).bins
    assert steps.order == judge.job_order(instance, algorithm, ties)
    for step in steps.tied:
        assert instance.times[steps.order[step - 1]] == instance.times[steps.order[step]]


def test_the_examples_are_the_reference_cases_and_a_default_on_which_algorithms_differ():
    instances = [example.instance for example in EXAMPLES.values()]
    assert sum(case.instance in instances for case in CASES) >= 7
    assert len({pack(EXAMPLES["workshop"].instance, name).bin_count for name in ALGORITHMS}) == 4


@pytest.mark.parametrize("size", SIZES.values())
@pytest.mark.parametrize("seed", range(3))
def test_each_limit_alone_refuses_a_job_in_an_exercise(size, seed):
    instance = exercise(size, seed)
    assert len(instance) == size
    for name in TABLE:
        order, refusals = judge.job_order(instance, name, "listed"), set()
        for step, job in enumerate(order):
            for jobs in judge.place(instance, order[:step], name):
                tried = [*jobs, job]
                rooms = judge.room(instance, tried), judge.special_room(instance, tried)
                refusals.add((rooms[0] < 0, rooms[1] < 0))
        assert {(True, False), (False, True)} <= refusals


def test_a_review_says_how_far_a_packing_is_from_the_best():
    rivals, best = {name: pack(EXAMPLE_2, name) for name in ALGORITHMS}, solve(EXAMPLE_2)
    assert review(best.packing, rivals, best).endswith("That is optimal.")
    alone = Packing(EXAMPLE_2, [[job] for job in range(7)])
    assert "beat 0 and match 0. It can be done with 2 bins" in review(alone, rivals, best)


@pytest.mark.parametrize(
    ("loser", "winner"), [("MRD", "FFD"), ("FFD", "MRD"), ("FFD", "BFD"), ("F-BFD", OPTIMUM)]
)
def test_a_found_example_loses_and_no_job_can_go(loser, winner):
    def loses(times, special):
        instance = Instance(times, special, found.tool_life, found.window)
        best = (
            judge.fewest_bins(instance) if winner == OPTIMUM else len(judge.pack(instance, winner))
        )
        return len(judge.pack(instance, loser)) > best

    found = find_example(loser, winner, "listed", seconds=60, seed=1)
    times, special = found.times, found.special
    assert loses(times, special)
    for job in range(len(times)):
        assert not loses(times[:job] + times[job + 1 :], special[:job] + special[job + 1 :])


def test_a_search_may_find_nothing():
    assert find_example("MRD", "MRD", "listed", seconds=0.05) is None


def run_sweep(draft, parameter):
    values = sweeps.values_for(draft, draft.instance, parameter, 40)
    return list(sweeps.sweep(draft, parameter, values, ALGORITHMS, "listed"))


def test_a_sweep_marks_what_cannot_run_and_holds_the_current_value():
    points = {p.value: p for p in run_sweep(Draft.of(EXAMPLE_2).changed(window="61.5"), "u")}
    assert all(bool(point.fault) == (value < 37) for value, point in points.items())
    assert points[Decimal("61.5")].bins["MRD"] == 3
    assert points[Decimal(60)].makespans["MRD"] == 270


def test_an_anomaly_is_real():
    draft = Draft.of_example("workshop")
    found = sweeps.anomalies(run_sweep(draft, "v"), ALGORITHMS)
    assert found
    for name, before, after in found:
        tight, loose = (draft.changed(tool_life=str(p.value)).instance for p in (before, after))
        assert before.value < after.value
        assert len(judge.pack(tight, name)) < len(judge.pack(loose, name))


@pytest.mark.parametrize("parameter", sweeps.PARAMETERS)
def test_a_swept_value_can_become_current(parameter):
    draft = Draft(Recipe(20), "100", "40", "5")
    point = run_sweep(draft, parameter)[-2]
    chosen = sweeps.with_value(draft, parameter, point.value)
    assert sweeps.current_value(chosen, parameter) == point.value
    assert pack(chosen.instance, "FFD").bin_count == point.bins["FFD"]
