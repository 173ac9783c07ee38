import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bpsl
from bpsl.heuristics.algorithms import TABLE
from bpsl.heuristics.jit import uncompiled
from bpsl.heuristics.kernels import compile_kernels, first_fit, fit_by_room
from bpsl.heuristics.orders import TIES
from tests import judge
from tests.cases import CASES, EXAMPLE_2


@pytest.fixture(autouse=True, scope="module")
def compiled():
    compile_kernels()


def test_the_seven_names():
    assert bpsl.ALGORITHMS == ("FFD", "BFD", "F-FFD", "F-BFD", "L-FFD", "L-BFD", "MRD")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.title)
def test_reference_cases_reproduce_bin_for_bin(case):
    assert {name: bpsl.pack(case.instance, name).bins for name in bpsl.ALGORITHMS} == case.bins
    assert bpsl.lower_bound(case.instance) == case.lower_bound


@given(judge.instances(), st.sampled_from(TIES))
def test_kernels_agree_with_the_direct_implementation(instance, ties):
    for name in TABLE:
        assert bpsl.pack(instance, name, ties).bins == judge.pack(instance, name, ties)


@pytest.mark.parametrize("ties", TIES)
def test_kernels_agree_on_the_papers_kind_of_instance(ties):
    instance = bpsl.generate(n=130, sigma=0.6, seed=5)
    for name in TABLE:
        assert bpsl.pack(instance, name, ties).bins == judge.pack(instance, name, ties)


@pytest.mark.parametrize("tool_life", [2**16, 2**16 + 1, 2**57, 2**58, 4 * 10**18])
def test_equal_jobs_stay_as_listed_at_any_width_of_the_sort_keys(tool_life):
    times = [1, tool_life // 2, 1, tool_life] * 10
    instance = bpsl.Instance(times, [job % 3 == 0 for job in range(40)], tool_life, tool_life)
    for name in ("FFD", "F-FFD", "L-FFD"):
        assert bpsl.pack(instance, name).order.tolist() == judge.job_order(instance, name, "listed")


@given(judge.instances())
def test_kernels_are_right_for_any_job_order_compiled_or_not(instance):
    jobs = instance.scaled
    arguments = (jobs.times.copy(), jobs.special.copy(), jobs.tool_life, jobs.window)
    for name, kernel, more in [
        ("FFD", first_fit, ()),
        ("BFD", fit_by_room, (False,)),
        ("MRD", fit_by_room, (True,)),
    ]:
        expected = judge.place(instance, range(len(instance)), name)
        with uncompiled():
            interpreted = kernel(*arguments, *more)
        for placed_in in (interpreted, kernel(*arguments, *more)):
            assert [
                np.flatnonzero(placed_in == b).tolist() for b in np.unique(placed_in)
            ] == expected


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((EXAMPLE_2, "mrd!"), "no algorithm .* FFD, BFD"),
        ((EXAMPLE_2, ["MRD"]), "no algorithm"),
        ((EXAMPLE_2, "MRD", "random"), "no tie rule .* listed"),
        (([1, 2], "MRD"), "no instance"),
    ],
)
def test_bad_arguments_are_named(arguments, words):
    with pytest.raises(bpsl.InputError, match=words):
        bpsl.pack(*arguments)


def test_a_small_example_needs_no_compiler():
    program = """
import bpsl
from bpsl.heuristics.kernels import first_fit_loop, fit_by_room_loop
for name in bpsl.ALGORITHMS:
    bpsl.pack(bpsl.generate(n=60), name)
assert not first_fit_loop._compiled.signatures and not fit_by_room_loop._compiled.signatures
"""
    subprocess.run([sys.executable, "-c", program], check=True)
