from bpsl import ALGORITHMS, pack
from bpsl.teaching.examples import EXAMPLES
from tests.cases import CASES


def test_the_examples_are_the_reference_cases_and_a_default_on_which_algorithms_differ():
    instances = [example.instance for example in EXAMPLES.values()]
    assert sum(case.instance in instances for case in CASES) >= 7
    assert len({pack(EXAMPLES["workshop"].instance, name).bin_count for name in ALGORITHMS}) == 4
