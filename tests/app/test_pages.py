"""Every page's script, on the instances that are most likely to trip it."""

from urllib.parse import parse_qsl

import pytest
from streamlit.testing.v1 import AppTest

from bpsl import Instance
from bpsl.app import frame
from bpsl.app.links import View, write_query
from bpsl.experiment.settings import Settings
from bpsl.files.draft import Draft, Recipe, Rows
from bpsl.heuristics.algorithms import MAX_REST, TABLE, Algorithm
from bpsl.heuristics.orders import Order
from bpsl.teaching.examples import example_draft
from scripts.driving import ROOT

VALID = {
    "no jobs": example_draft("empty"),
    "one job": Draft.of(Instance([3], [True], 5, 3, 1)),
    "only special, w = 0": Draft(Recipe(12, 1.0), "100", "40", "0"),
    "only normal, u = v": Draft(Recipe(12, 0.0), "100", "100", "5"),
    "nine decimals": Draft.of(Instance([1e-9, 0.1, 1 / 3], [True, True, False], 0.4, 0.2, 0.05)),
    "huge times": Draft.of(Instance([4 * 10**18] * 3, [True] * 3, 4 * 10**18, 4 * 10**18, 10**18)),
    "5,000 jobs": Draft(Recipe(5000), "100", "40", "5"),
}
INVALID = Draft(Rows(("shaft", "pin"), ("61", ""), (True, False)), "150", "60", "5")


def opened(url, draft, view=None):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    if url:
        app.switch_page(frame.script_of(url))
    app.query_params.update(parse_qsl(write_query(draft, view or View()) + "&format=1"))
    app.session_state.experiment_size = Settings(n=20, repetitions=2)
    app.run()
    for task in app.session_state["tasks"].values() if "tasks" in app.session_state else ():
        task.wait(60)
    assert not app.run().exception
    assert app.session_state.state.draft.outcome == draft.outcome
    return app


def faults(app):
    return [each.proto.body for each in app.get("html") if "message fault" in each.proto.body]


@pytest.mark.parametrize("url", frame.PAGES)
@pytest.mark.parametrize("case", VALID)
def test_a_page_shows_no_fault(url, case):
    assert not faults(opened(url, VALID[case]))


@pytest.mark.parametrize("url", sorted(set(frame.PAGES) - {"arel", "worst_cases"}))
def test_invalid_jobs_are_named_and_kept(url):
    app = opened(url, INVALID)
    (fault,) = faults(app)
    assert "shaft" in fault and "61" in fault and "pin" in fault and "missing" in fault
    assert app.session_state.state.draft == INVALID


@pytest.mark.parametrize("url", ["compare", "steps", "practice", "parameters", "optimum"])
def test_one_more_entry_in_the_table_reaches_the_pages(url, monkeypatch):
    shortest_first = Order("all, shortest first", lambda jobs: jobs.times)
    monkeypatch.setitem(TABLE, "MRI", Algorithm(shortest_first, MAX_REST, extra=True))
    app = opened(url, example_draft("workshop"), View("MRI", extras=("MRI",)))
    assert not faults(app)
    drawn = [str(each.proto) for each in app.main if hasattr(each, "proto")]
    assert any("MRI" in each for each in drawn)


def test_a_page_and_its_script_go_together():
    assert {path.stem for path in (ROOT / "pages").glob("*.py")} == set(frame.PAGES) - {""}


def test_an_error_in_a_page_is_a_message(monkeypatch):
    monkeypatch.setattr("bpsl.app.state.State.pack_all", lambda *_: 1 / 0)
    assert "Your jobs are kept" in faults(opened("compare", VALID["one job"]))[0]
