from playwright.sync_api import expect

from scripts.driving import settle
from tests.app.browser.actions import button, download
from tests.app.test_optimum import SMALL


def test_the_optimum_its_annealing_its_race_and_its_models(visit, tmp_path):
    page = visit(f"optimum?{SMALL}")
    expect(page.get_by_text("The optimum is 2 bins.")).to_be_visible()
    expect(page.locator(".st-key-overflow .textpoint").last).to_have_text("2 bins")
    expect(page.locator(".st-key-annealed")).to_contain_text("After annealing")
    button(page, "Race the three methods").click()
    expect(page.get_by_role("cell", name="2 bins, proven")).to_have_count(3)
    settle(page)
    assert "Subject To" in download(page, "position model as .lp", tmp_path).read_text()
