from hypothesis import given
from hypothesis import strategies as st

from bpsl import pack
from bpsl.heuristics.algorithms import TABLE
from bpsl.heuristics.orders import TIES
from bpsl.heuristics.trace import trace
from tests import judge


@given(judge.instances(), st.sampled_from(list(TABLE)), st.sampled_from(TIES))
def test_a_trace_ends_in_the_packing(instance, algorithm, ties):
    steps, bins = trace(instance, algorithm, ties), {}
    for job, index in zip(steps.order, steps.placed_in, strict=True):
        bins.setdefault(index, []).append(job)
    assert list(bins.values()) == pack(instance, algorithm, ties).bins
    assert steps.order == judge.job_order(instance, algorithm, ties)
    for step in steps.tied:
        assert instance.times[steps.order[step - 1]] == instance.times[steps.order[step]]
