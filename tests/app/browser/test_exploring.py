"""The experiment, the sweeps, the optimum and the worst cases."""

import re

import pandas as pd
from playwright.sync_api import expect

import bpsl
from scripts.driving import settle
from tests.app.browser.actions import EXAMPLE_2, button, download, go_to


def test_a_run_starts_stops_and_finishes(visit, tmp_path):
    page = visit("arel")
    expect(page.get_by_text("Finished 360 instances of 5,000 jobs")).to_be_visible()
    button(page, "Run the paper's full setting").click()
    expect(page.get_by_text(re.compile(r"of 3,600 instances, about \d+ s left"))).to_be_visible()
    expect(button(page, "Pick out MRD")).to_be_visible()
    page.get_by_role("button", name="Stop").last.click()
    stopped = page.get_by_text(re.compile(r"Stopped after [\d,]+ of 3,600"))
    words = stopped.inner_text()
    go_to(page, "Compare")
    go_to(page, "Experiment")
    expect(stopped).to_have_text(words)

    page.get_by_role("button", name="Settings").click()
    page.get_by_label("Jobs in an instance").fill("200")
    page.get_by_label("Repetitions").fill("3")
    page.get_by_label("Values of ρ").fill("0.4, 0.6")
    button(page, "Run").click()
    expect(page.get_by_text("Finished 54 instances of 200 jobs")).to_be_visible()
    page.keyboard.press("Escape")
    saved = pd.read_csv(download(page, "Summary", tmp_path))
    expected = bpsl.run_experiment(200, 3, rhos=[0.4, 0.6])
    pd.testing.assert_frame_equal(saved[expected.columns], expected)
    page.get_by_role("radio", name="optimum").click()
    expect(page.get_by_text(re.compile(r"not proven in 2 s for \d+ of them"))).to_be_visible()


def test_a_click_on_a_sweep_makes_its_value_current(visit):
    page = visit("parameters")
    button(page, "Make u = 20 current").click()
    expect(page.get_by_label("Window u", exact=True)).to_have_value("20")
    expect(page.get_by_role("heading", name="The packings at u = 20")).to_be_visible()
    button(page, "Make u = 8 current").press("Enter")
    expect(page.get_by_role("heading", name="The packings at u = 8")).to_be_visible()
    page.get_by_role("radio", name="v", exact=True).click()
    expect(page.get_by_text("Anomaly: as v loosens")).to_be_visible()
    page.get_by_text("Add the optimum").click()
    expect(button(page, "Pick out Optimum")).to_be_visible()


def test_the_optimum_its_race_and_its_models(visit, tmp_path):
    page = visit("optimum" + EXAMPLE_2)
    expect(page.get_by_text("The optimum is 2 bins.")).to_be_visible()
    button(page, "Race the three methods").click()
    expect(page.get_by_role("cell", name="2 bins, proven")).to_have_count(3)
    settle(page)
    assert "Subject To" in download(page, "position model as .lp", tmp_path).read_text()


def test_a_worst_case_and_a_found_example_open_in_the_player(visit):
    page = visit("worst_cases")
    expect(page.get_by_text("MRD uses 3 bins, and the optimum is 2 bins")).to_be_visible()
    page.get_by_role("radio", name="Beyond 2").click()
    expect(page.get_by_text("MRD uses 13 bins, and the optimum is 6 bins, proven")).to_be_visible()
    button(page, "Open this case in the player").click()
    expect(page.locator("#position")).to_have_text("Step 0 of 50")
    go_to(page, "Worst cases")
    button(page, "Search").click()
    button(page, "Use these jobs, and step through them").click()
    expect(page.locator("#position")).to_have_text(re.compile(r"Step 0 of \d$"))
