import re

from bpsl import ALGORITHMS, Instance, pack
from bpsl.teaching.examples import EXAMPLES, example_draft
from tests import judge
from tests.cases import CASES


def test_the_examples_are_the_reference_cases_and_a_default_on_which_algorithms_differ():
    instances = [example.instance for example in EXAMPLES.values()]
    assert sum(case.instance in instances for case in CASES) >= 7
    assert len({pack(EXAMPLES["workshop"].instance, name).bin_count for name in ALGORITHMS}) == 4


def test_the_window_example_is_frozen_and_its_jobs_move_as_u_rises():
    times, special = [5, 12, 4, 2, 11, 5, 4, 10, 5], [1, 0, 1, 1, 0, 1, 1, 0, 1]
    assert EXAMPLES["window"].instance == Instance(times, special, 20, 6, 3)
    wider = [example_draft("window").changed(window=u).instance for u in ("6", "8", "10")]
    assert [len(judge.pack(instance, "MRD")) for instance in wider] == [5, 4, 3]


def test_neutral_titles_differ_and_tell_no_result():
    titles = [example.neutral_title for example in EXAMPLES.values()]
    assert len(set(titles)) == len(titles)
    assert not re.search("MRD|FFD|BFD|beat|optim|twice|saves|changes", " ".join(titles))
