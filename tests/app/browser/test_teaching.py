"""The lesson and the homework, as a lecturer and a student use them."""

import csv
import io
import re
from pathlib import Path

import pypdf
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from bpsl.teaching import addresses, printing
from bpsl.teaching.hand_in import packing_code
from bpsl.teaching.lesson import lesson
from bpsl.teaching.worksheets import worksheets
from scripts.driving import PHONE, settle

SCREENS = [screen for part in lesson() for screen in part.screens]
PICTURE = ".st-key-deck .chart:visible"


def test_a_clicker_runs_the_whole_lesson_in_full_screen(visit):
    page = visit("lesson")
    words, titles = page.locator(".st-key-presenter p"), []
    page.get_by_role("button", name="Full screen").click()
    page.wait_for_function("document.fullscreenElement")
    for screen in SCREENS:
        for text in (screen.given, screen.answer):
            assert page.locator(".st-key-presenter h2").inner_text() == screen.question
            assert words.inner_text().replace("\xa0", " ").startswith(text.replace("`", ""))
            expect(page.locator(f"{PICTURE} .main-svg").first).to_be_visible()
            titles.append(page.locator(f"{PICTURE} .chart-title").inner_text())
            box = page.locator(PICTURE).bounding_box()
            assert box["y"] + box["height"] <= 768
            page.keyboard.press("PageDown")
    assert titles[8:10] == ["7 jobs", "MRD: 3 bins, makespan 270"]
    for key in ["PageUp"] * 30 + ["PageDown"] * 9:
        page.keyboard.press(key)
    assert page.evaluate("Boolean(document.fullscreenElement)")
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    expect(page).to_have_url(re.compile("screen=finish&shown=1"))
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("stSidebar")).to_be_visible()


def test_a_frozen_link_opens_its_screen_on_a_phone_and_survives_a_reload(visit):
    page = visit("lesson?screen=finish&shown=1&format=1", PHONE)
    expect(page.get_by_text("makespan of 270")).to_be_visible()
    page.get_by_role("button", name="Next").tap()
    expect(page).to_have_url(re.compile("screen=pack&format"))
    page.reload()
    link = page.get_by_role("link", name="Pack them on Practice")
    expect(link).to_have_attribute("href", re.compile(r":\d+/practice\?example=example-2.*ask=1"))
    assert not page.get_by_text("is one way").count()
    page.get_by_role("button", name="Show the answer").tap()
    expect(page.get_by_text("is one way")).to_be_visible()


def test_each_sheet_prints_on_one_page_in_grey_with_a_code_that_scans(new_page, tmp_path):
    address = f"https://example.org/{'course/' * 11}app"
    path = tmp_path / "sheets.html"
    path.write_text(printing.sheets_html(worksheets(3), addresses.read_address(address)), "utf-8")
    page = new_page(path.as_uri())
    for paper in ("A4", "Letter"):
        pages = pypdf.PdfReader(io.BytesIO(page.pdf(format=paper))).pages
        for number, each in zip((1, 2, 3), pages, strict=True):
            assert re.search(f"sheet 1-{number}.*an\\sexam", each.extract_text(), re.DOTALL)
    colours = re.findall(r"#(\w{3,6})\b", path.read_text("utf-8"))
    assert {len(set(colour)) for colour in colours} == {1}
    page.add_style_tag(content="footer svg { width: 400px }")
    picture = Image.open(io.BytesIO(page.locator("footer svg").last.screenshot()))
    assert zxingcpp.read_barcode(picture).text == f"{address}/homework?sheet=1-3"


def test_codes_are_marked_and_names_stay_text_and_out_of_the_link(visit):
    code, page = packing_code(worksheets(2)[1].optimum), visit("homework?task=mark")
    page.get_by_role("textbox").fill(f"=1+1 Ada, {code.lower()}\n<b>*Bo*</b> {code[:-2]}")
    page.get_by_role("button", name="Mark", exact=True).click()
    expect(page.get_by_role("alert")).to_contain_text("Line 2, <b>*Bo*</b>: Not marked.")
    with page.expect_download() as download:
        page.get_by_role("button", name="Marks (.csv)").click()
    rows = csv.DictReader(Path(download.value.path()).read_text("utf-8-sig").splitlines())
    assert [(row["name"], row["exercise"], row["mark"]) for row in rows] == [
        ("'=1+1 Ada", "Sheet 1-2", "3"),
        ("<b>*Bo*</b>", "", ""),
    ]
    settle(page)
    assert "Ada" not in page.url
    page.reload()
    expect(page.get_by_text("1 code marked, 1 with full marks.")).to_be_visible()
