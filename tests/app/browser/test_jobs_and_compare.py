import re
from xml.etree import ElementTree

import pandas as pd
from playwright.sync_api import expect

import bpsl
from scripts.driving import PHONE, generated, set_limit, settle
from tests import cases
from tests.app.browser.actions import EXAMPLE_2, button, download, go_to, score_row


def bin_counts(instance):
    counts = [bpsl.pack(instance, name).bin_count for name in bpsl.ALGORITHMS]
    counts += [bpsl.solve(instance).lower_bound, bpsl.lower_bound(instance)]
    return [f"{count:,}" for count in counts]


def test_typed_jobs_and_a_change_of_u_reach_the_comparison(visit):
    page = visit("jobs")
    set_limit(page, "Tool life v", 150)
    settle(page)
    set_limit(page, "Window u", 60)
    page.get_by_role("tab", name="Quick lists").click()
    page.get_by_label("Special jobs' times").fill("10 21 23 27 37")
    page.get_by_label("Normal jobs' times").fill("53 89")
    button(page, "Use these jobs").click()
    expect(page.get_by_text("7 jobs, 5 special")).to_be_visible()
    go_to(page, "Compare")
    expect(score_row(page, "Bins")).to_have_text(bin_counts(cases.EXAMPLE_2))

    set_limit(page, "Window u", 40)
    tighter = bpsl.Instance(cases.EXAMPLE_2.times, cases.EXAMPLE_2.special, 150, 40)
    assert bin_counts(tighter) != bin_counts(cases.EXAMPLE_2)
    expect(score_row(page, "Bins")).to_have_text(bin_counts(tighter))

    set_limit(page, "Window u", 30)
    expect(page.get_by_role("alert")).to_contain_text("J5 is special and takes 37")
    page.get_by_role("button", name="Go back to v = 150, u = 40").click()
    expect(score_row(page, "Bins")).to_have_text(bin_counts(tighter))
    page.get_by_role("button", name="Undo replacing").click()
    expect(page.get_by_text("14 jobs, 7 special")).to_be_visible()


def test_a_half_typed_row_is_pointed_out_and_kept(visit):
    page = visit("jobs" + EXAMPLE_2)

    def type_first_time(text):
        page.get_by_test_id("stDataFrame").first.dblclick(position={"x": 230, "y": 52})
        page.locator(".gdg-input").fill(text)
        page.keyboard.press("Enter")

    type_first_time("ten")
    expect(page.get_by_role("alert")).to_contain_text('Job J1: the time is "ten"')
    go_to(page, "Compare")
    expect(page.get_by_role("alert")).to_contain_text('"ten"')
    go_to(page, "Jobs")
    type_first_time("9,5")
    expect(page.get_by_role("alert")).to_have_count(0)
    go_to(page, "Compare")
    expect(score_row(page, "Makespan").nth(6)).to_have_text("269.5")


def test_on_a_phone_the_tables_toolbar_leaves_the_picture_clear(visit):
    page = visit("jobs" + EXAMPLE_2, PHONE)
    picture = page.get_by_role("img", name="7 jobs").bounding_box()
    toolbar = page.get_by_test_id("stElementToolbarButtonContainer").bounding_box()
    assert toolbar["y"] >= picture["y"] + picture["height"]


def test_a_file_is_shown_and_corrected_before_it_replaces_the_jobs(visit, tmp_path):
    page = visit("jobs")
    page.get_by_role("tab", name="File or paste").click()
    file = {"name": "jobs.csv", "mimeType": "text/csv", "buffer": b"a,b\n3,7\n9,5\n4,6\n"}
    page.locator("input[type=file]").set_input_files(file)
    expect(page.get_by_role("alert")).to_contain_text('cannot tell whether "a" or "b"')
    page.get_by_role("combobox", name="Time column").click()
    page.get_by_role("option", name="b", exact=True).click()
    expect(page.get_by_text("taken from the sidebar: v = 20, u = 8, w = 3")).to_be_visible()
    expect(page.get_by_text("14 jobs, 7 special")).to_be_visible()
    button(page, "Use these jobs").click()
    expect(button(page, "These are the current jobs")).to_be_visible()
    for ending in (".json", ".csv", ".xlsx"):
        saved = bpsl.read_instance(download(page, ending, tmp_path))
        assert saved == bpsl.Instance([7, 5, 6], [False] * 3, 20, 8, 3)


def test_5000_generated_jobs_have_an_overview_and_a_range(visit):
    page = visit("jobs")
    page.get_by_role("tab", name="Generate").click()
    page.get_by_label("Jobs n", exact=True).fill("5000")
    button(page, "Generate").click()
    expect(page.get_by_text("5,000 jobs, 2,000 special")).to_be_visible()
    go_to(page, "Compare")
    expect(score_row(page, "Bins")).to_have_text(bin_counts(bpsl.generate(5000)))
    expect(page.locator(".pager output")).to_have_text(re.compile(r"Bins 1–\d+ of 2,518"))
    page.get_by_label("First bin shown").press("End")
    expect(page.locator(".pager output")).to_contain_text("–2,518 of 2,518")


def test_one_opens_large_with_the_schedule_of_the_library(visit):
    page = visit("compare" + EXAMPLE_2)
    page.get_by_role("button", name="MRD: 3 bins").press("Enter")
    rows = page.get_by_role("region", name="The schedule").get_by_role("row")
    expect(rows).to_have_count(10)
    shown = [row.split("\t") for row in rows.all_inner_texts()[1:]]
    expected = bpsl.pack(cases.EXAMPLE_2).schedule()
    assert [(row[0], int(row[3]), int(row[4])) for row in shown] == list(
        zip(expected.name, expected.start, expected.finish, strict=True)
    )
    page.wait_for_url(re.compile("open=MRD"))
    page.reload()
    expect(page.locator(".caption")).to_have_text("MRD: 3 bins, makespan 270")


def test_figures_tables_and_the_report_can_be_taken_away(visit, new_page, tmp_path):
    page = visit("compare" + generated(20))
    figure = ElementTree.parse(download(page, "as SVG", tmp_path))
    assert set(bpsl.ALGORITHMS) <= {each.text for each in figure.iter()}
    assert download(page, "as PNG", tmp_path).read_bytes().startswith(b"\x89PNG")
    counts = bin_counts(bpsl.generate(20))
    scores = pd.read_csv(download(page, "Scoreboard (.csv)", tmp_path))
    assert list(map(str, scores.bins)) == counts[:7]
    schedules = pd.read_excel(download(page, "Schedules (.xlsx)", tmp_path), engine="openpyxl")
    assert list(schedules.groupby("algorithm", sort=False).finish.max()) == list(scores.makespan)
    report = new_page(download(page, "Offline report", tmp_path).as_uri())
    expect(score_row(report, "Bins")).to_have_text(counts)
