import random
import re

from playwright.sync_api import expect

import bpsl
from bpsl.app.browser.bundle import script
from bpsl.app.browser.scenes import traces_scene
from bpsl.heuristics.algorithms import TABLE
from bpsl.heuristics.orders import TIES
from scripts.driving import generated, serve, set_limit, settle
from tests import judge
from tests.app.browser.actions import EXAMPLE_2, button, download, go_to, link_to

SENTENCES = [
    "J7 (89, normal) finds no open bin, so it opens bin 1.",
    "J6 (53, normal) fits only bin 1, which has room 61.",
    "J5 (37, special) does not fit bin 1: its load would be 142 + 37 = 179, over v = 150. "
    "So it opens bin 2.",
    "J4 (27, special) fits no open bin: bin 1 would be too full for v = 150; bin 2 would be over "
    "the special limit u = 60. So it opens bin 3.",
    "J3 (23, special) fits bins 2 and 3. Bin 3 has the most room, 123 against 113.",
    "J2 (21, special) fits only bin 2, which has room 113.",
    "J1 (10, special) fits only bin 3, which has room 100. Done: 3 bins, makespan 270.",
]
REPLAY = """
return scenes.map((scene) => {
  const jobs = readJobs(scene.jobs);
  return scene.runs.map((run) => run.order.map((_, at) => {
    const { job, index, verdicts } = decisionAt(jobs, run, at + 1);
    return [job, index, verdicts.map(({ kind, room }) => [kind, jobs.text(room)])];
  }));
});"""


def at_step(page, text):
    expect(page.locator("#position")).to_have_text(f"Step {text}")


def test_example_2_by_keyboard(visit):
    page = visit("steps" + EXAMPLE_2)
    at_step(page, "0 of 7")
    for step, sentence in enumerate(SENTENCES, 1):
        page.keyboard.press("ArrowRight")
        at_step(page, f"{step} of 7")
        expect(page.locator(".sentence")).to_have_text(sentence)
        line = "open a new bin" if "opens" in sentence else "the most room"
        expect(page.locator(".code [aria-current]")).to_contain_text(line)
    for key, step in (("ArrowLeft", 6), ("Home", 0), ("End", 7), ("Home", 0)):
        page.keyboard.press(key)
        at_step(page, f"{step} of 7")
    for step in (1, 3, 4):
        button(page, "Next new bin").click()
        at_step(page, f"{step} of 7")
    ghosts = page.locator("[data-verdict]")
    assert [each.get_attribute("data-verdict") for each in ghosts.all()] == ["over-v", "over-u"]
    page.get_by_label("Speed").select_option("16")
    page.keyboard.press("Space")
    at_step(page, "7 of 7")
    expect(button(page, "Play")).to_be_visible()


def test_keys_leave_fields_alone_and_the_step_survives(visit):
    page = visit("steps?example=example-2&algorithm=F-FFD&step=3&format=1")
    at_step(page, "3 of 7")
    page.get_by_label("Window u", exact=True).press("Home")
    page.get_by_text("Add F-MRD and L-MRD").click()
    expect(page.locator("#first option")).to_have_count(9)
    at_step(page, "3 of 7")
    page.locator("#first").select_option("L-MRD")
    page.keyboard.press("ArrowRight")
    page.wait_for_url(re.compile("algorithm=L-MRD.*step=4"))
    go_to(page, "Compare")
    go_to(page, "Step through")
    at_step(page, "4 of 7")
    page.reload()
    at_step(page, "4 of 7")
    expect(page.locator("#first")).to_have_value("L-MRD")
    set_limit(page, "Window u", 70)
    at_step(page, "0 of 7")


def test_two_at_once_and_full_screen(visit):
    page = visit("steps" + EXAMPLE_2)
    page.locator("#second").select_option("FFD")
    button(page, "Where they part").click()
    at_step(page, "5 of 7")
    expect(page.locator(".sentence").last).to_contain_text("Bin 2 is the first of them")
    before = page.locator(".sentence").first.bounding_box()
    button(page, "Full screen").click()
    expect(button(page, "Exit full screen")).to_be_visible()
    assert page.locator(".sentence").first.bounding_box()["height"] > 1.15 * before["height"]


def test_a_patched_picture_equals_a_new_one(visit):
    # Choosing the algorithm again empties the lanes, and draws them from nothing.
    equals_a_new_one = """(lanes) => {
      const patched = lanes.cloneNode(true);
      lanes.getRootNode().querySelector("#first").dispatchEvent(new Event("change"));
      return patched.isEqualNode(lanes);
    }"""
    page = visit("steps?example=workshop&beside=F-BFD&format=1")
    for keys, step in ((["ArrowRight"] * 9, 9), (["End", *["ArrowLeft"] * 3], 11), (["Home"], 0)):
        for key in keys:
            page.keyboard.press(key, delay=120)
        at_step(page, f"{step} of 14")
        assert page.locator(".lanes").evaluate(equals_a_new_one)


def test_both_kinds_of_tie_are_told(visit):
    instance = bpsl.Instance([12, 12, 5, 5], [False, False, True, False], 20, 8)
    page = visit("steps" + link_to(instance, step=3))
    expect(page.locator(".sentence")).to_have_text(
        "J3 (5, special) fits bins 1 and 2. They tie for the most room, 8, so the lowest-numbered "
        "wins: bin 1. The tie rule (listed) put it before J4 (5, normal)."
    )


def test_5000_jobs_show_the_bins_that_matter(visit):
    page = visit("steps" + generated(5000))
    page.keyboard.press("End")
    packing = bpsl.pack(bpsl.generate(5000))
    expect(page.locator(".tally")).to_contain_text(f"of {packing.bin_count:,} bins")
    expect(page.locator(f'[data-bin="{packing.placed_in[-1]}"] .chosen')).to_be_visible()


def test_every_verdict_agrees_with_a_direct_check(new_page):
    draw, cases = random.Random(1), []
    for unit in (1, 1, 1, 10, 10**9, 1e-16) * 3:
        special = [draw.random() < 0.5 for _ in range(draw.randint(1, 18))]
        times = [draw.randint(1, 8 if flag else 20) for flag in special]
        # The last unit gives odd numbers beyond what a double holds exactly.
        scale = (lambda time: time * (10**16 + 1)) if unit < 1 else (lambda time, u=unit: time / u)
        instance = bpsl.Instance([*map(scale, times)], special, scale(20), scale(8))
        cases.append((instance, draw.choice(TIES)))
    scenes = [traces_scene(instance, list(TABLE), ties) for instance, ties in cases]
    code = f"(scenes) => {{ {script('drawing/verdicts')} {REPLAY} }}"
    kinds = {(0, 0): "fits", (1, 0): "over-v", (0, 1): "over-u", (1, 1): "both"}
    replayed = new_page("data:text/html,").evaluate(code, scenes)
    for (instance, ties), runs in zip(cases, replayed, strict=True):
        for name, steps in zip(TABLE, runs, strict=True):
            bins = []
            for job, index, verdicts in steps:
                for jobs, (kind, room) in zip(bins, verdicts, strict=True):
                    left = (
                        check(instance, [*jobs, job]) for check in (judge.room, judge.special_room)
                    )
                    assert kind == kinds[tuple(each < 0 for each in left)]
                    assert judge.exact(room.replace(",", "")) == judge.room(instance, jobs)
                bins += [[]] * (index == len(bins))
                bins[index].append(job)
            assert bins == bpsl.pack(instance, name, ties).bins


def test_names_stay_text_in_the_app_and_offline(new_page, tmp_path):
    names = ["<b>x</b>", "</script>", "**x**", "کار ۱", "<!--"]
    instance = bpsl.Instance([9, 8, 7, 6, 5], [True] * 5, 20, 10, 1, names)

    def check_names(page):
        at_step(page, "0 of 5")
        for name in names:
            page.keyboard.press("ArrowRight")
            expect(page.locator(".sentence")).to_contain_text(name)
            expect(page.locator(".queue .next")).to_contain_text(name)

    with serve() as server:
        page = new_page(f"{server.url}/steps{link_to(instance)}")
        check_names(page)
        saved = download(page, "offline file", tmp_path)
        set_limit(page, "Window u", 4)
        settle(page)
        for name in names:
            expect(page.get_by_role("alert")).to_contain_text(name)
        page.close()
    check_names(new_page(saved.as_uri()))
