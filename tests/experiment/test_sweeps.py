from decimal import Decimal

import pytest

from bpsl import ALGORITHMS, pack
from bpsl.experiment import sweeps
from bpsl.files.draft import Draft, Recipe
from bpsl.teaching.examples import example_draft
from tests import judge
from tests.cases import EXAMPLE_2


def run_sweep(draft, parameter):
    values = sweeps.values_for(draft, draft.instance, parameter, 40)
    return list(sweeps.sweep(draft, parameter, values, ALGORITHMS, "listed"))


def test_a_sweep_marks_what_cannot_run_and_holds_the_current_value():
    points = {p.value: p for p in run_sweep(Draft.of(EXAMPLE_2).changed(window="61.5"), "u")}
    assert all(bool(point.fault) == (value < 37) for value, point in points.items())
    assert points[Decimal("61.5")].bins["MRD"] == 3
    assert points[Decimal(60)].makespans["MRD"] == 270


def test_an_anomaly_is_real():
    draft = example_draft("workshop")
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
