import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bpsl
from bpsl.algorithms import TABLE, compile_kernels
from bpsl.kernels import first_fit, fit_by_room
from bpsl.orders import TIES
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
        for run in (kernel.interpreted, kernel.run_compiled):
            placed_in = run(*arguments, *more)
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


def test_a_small_example_needs_no_compiler_and_no_web_library():
    program = """
import sys, bpsl
from bpsl.kernels import first_fit, fit_by_room
for name in bpsl.ALGORITHMS:
    bpsl.pack(bpsl.generate(n=60), name)
assert not first_fit._compiled.signatures and not fit_by_room._compiled.signatures
assert not {"streamlit", "plotly"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", program], check=True)
