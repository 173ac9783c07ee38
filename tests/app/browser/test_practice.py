from playwright.sync_api import expect

from scripts.driving import PHONE, generated, settle
from tests.app.browser.actions import EXAMPLE_2, button


def in_bin(page, number):
    return page.locator(f'[data-bin="{number - 1}"]')


def job(page, name):
    return page.get_by_role("button", name=f"{name} (")


def feedback(page):
    return expect(page.locator(".feedback"))


def test_predict_with_wrong_moves(visit):
    page = visit("practice" + EXAMPLE_2)
    button(page, "New bin").click()
    feedback(page).to_contain_text("only if no open bin fits")
    in_bin(page, 1).click()
    in_bin(page, 2).click()
    in_bin(page, 2).click()
    feedback(page).to_contain_text("its special jobs would take 37 + 27 = 64, over u = 60")
    button(page, "New bin").press("Enter")
    page.get_by_role("button", name="Bin 2, room 113").press("Enter")
    feedback(page).to_contain_text("takes the bin with the most room, and another has 123")
    for number in (3, 2, 3):
        in_bin(page, number).click()
    expect(page.locator(".question")).to_contain_text("3 bins, makespan 270. You had 3 of 6")
    button(page, "Small").click()
    expect(page.locator(".score")).to_have_text("Score: 0 of 0")
    expect(page.get_by_test_id("stSidebar")).to_contain_text("6 jobs")


def test_pack_it_yourself_by_drag_click_and_keys(visit):
    page = visit("practice" + EXAMPLE_2)
    page.get_by_role("radio", name="Pack it yourself").click()
    job(page, "J5").drag_to(button(page, "New bin"))
    job(page, "J4").drag_to(in_bin(page, 1))
    feedback(page).to_contain_text("Bin 1 cannot take J4 (27, special)")
    feedback(page).to_contain_text("37 + 27 = 64, over u = 60")
    button(page, "New bin").press("Enter")
    job(page, "J7").press("Enter")
    button(page, "New bin").click()
    expect(page.get_by_role("row", name="You")).to_have_text("You, so far3163")
    button(page, "Undo").click()
    for name, number in (("J3", 1), ("J7", 1), ("J2", 2), ("J1", 2), ("J6", 2)):
        job(page, name).click()
        in_bin(page, number).click()
    feedback(page).to_contain_text("Checked and feasible: 2 bins, makespan 265")
    feedback(page).to_contain_text("That is optimal.")
    expect(page.get_by_role("row", name="Optimum")).to_have_text("Optimum2265")
    job(page, "J6").drag_to(page.locator(".tray"))
    feedback(page).to_contain_text("1 job to go")


def test_a_phone_taps_and_many_jobs_give_way_to_an_exercise(visit):
    page = visit("practice" + generated(5000), PHONE)
    expect(page.get_by_text("too many to place by hand")).to_be_visible()
    page.get_by_role("radio", name="Pack it yourself").tap()
    settle(page)
    job(page, "J1").tap()
    button(page, "New bin").tap()
    feedback(page).to_contain_text("9 jobs to go")
