"""In Chromium, beside release 1.0.0: the first page, and a redraw of the comparison.

Run it in a clone, as the release is taken from git. The two take turns, so both meet the same load.
"""

import statistics
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.timing import heading, report, seconds
from scripts import driving

RELEASE = "bbdda84"
STARTS, WINDOWS = 5, range(41, 71)
# A job's bar, in either version. Playwright looks inside the release's shadow roots.
_JOB = '.picture rect[fill="#92c5f0"], .barlayer .point path'
# Times each Enter, from its own time stamp until the frame that shows the new u has been drawn.
# It also counts the frames without a job in the picture, or with the picture gone from the page.
_WATCH = """(picture, job) => {
  const watched = globalThis.watched = { blank: 0 };
  addEventListener("keydown", ({ timeStamp }) => { watched.pressed = timeStamp; }, true);
  const look = () => {
    watched.blank += !(picture.isConnected && picture.querySelector(job));
    if (watched.label && picture.textContent.includes(watched.label)) {
      watched.label = "";
      setTimeout(() => { watched.took = performance.now() - watched.pressed; });
    }
    requestAnimationFrame(look);
  };
  look();
}"""


@dataclass
class Tab:
    """One version's Compare page, with its redraws' times and what its server has sent."""

    page: Page
    milliseconds: list[float] = field(default_factory=list)
    message_sizes: list[int] = field(default_factory=list)
    requests: list[str] = field(default_factory=list)

    def open(self, url: str) -> None:
        """Open the page, and record from when it is drawn."""
        page, sizes = self.page, self.message_sizes
        page.on(
            "websocket", lambda it: it.on("framereceived", lambda data: sizes.append(len(data)))
        )
        page.on("request", lambda request: self.requests.append(request.url))
        page.goto(url)
        page.locator(_JOB).first.wait_for(state="attached")
        driving.settle(page)
        page.locator(".picture, .chart-frame").evaluate(_WATCH, _JOB)
        sizes.clear()

    def change_window(self, u: int) -> None:
        """Enter a new u, time the redraw, and wait until the page is idle again."""
        box = self.page.get_by_label("Window u", exact=True)
        box.fill(str(u))
        self.page.evaluate("label => Object.assign(watched, { label, took: 0 })", f"u = {u}")
        box.press("Enter")
        took = self.page.wait_for_function("watched.took", polling=100).json_value()
        self.milliseconds.append(took)
        driving.settle(self.page)


@contextmanager
def release() -> Iterator[Path]:
    """Yield a folder that holds release 1.0.0."""
    with tempfile.TemporaryDirectory() as folder:
        archive = Path(folder, "release.zip")
        subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=driving.ROOT, check=True)
        with zipfile.ZipFile(archive) as files:
            files.extractall(folder)
        yield Path(folder)


def open_home(page: Page, url: str) -> None:
    """Open the home page, and wait until both its figures are drawn."""
    page.goto(url)
    page.locator(".picture, .chart-frame").nth(1).locator("text", has_text="Bin 5").first.wait_for()


def first_pages(browser: Browser, roots: list[Path]) -> None:
    """Report how long a new browser waits for the first page of a new server."""
    times: dict[Path, list[float]] = {root: [] for root in roots}
    for root in roots * STARTS:
        with driving.serve(root=root) as server, driving.new_page(browser) as page:
            times[root].append(seconds(partial(open_home, page, server.url)))
    old, new = map(statistics.median, times.values())
    figure = f"{new:.2f} s against {old:.2f} s, {new - old:+.2f} s"
    report(f"The first page, median of {STARTS}", figure, met=new - old <= 1)


def redraws(browser: Browser, urls: list[str], n: int, windows: range) -> tuple[Tab, Tab, str]:
    """Change u in both versions by turns. Return their tabs, and their times in words."""
    old, new = tabs = [Tab(driving.new_page(browser)) for _ in urls]
    for tab, url in zip(tabs, urls, strict=True):
        tab.open(f"{url}/compare{driving.generated(n)}")
    for u in windows:
        for tab in tabs if u % 2 else reversed(tabs):
            tab.change_window(u)
    before, now = (statistics.median(tab.milliseconds) for tab in tabs)
    return old, new, f"median {now:.0f} ms against {before:.0f} ms, {now / before:.2f} times"


def main() -> None:
    """Measure the three targets, and a redraw of 5,000 jobs."""
    heading("The pages, against release 1.0.0")
    with release() as folder, driving.chromium() as browser:
        with driving.serve(root=folder) as before, driving.serve() as now:
            urls = [before.url, now.url]
            old, new, figure = redraws(browser, urls, 50, WINDOWS)
            ratio = statistics.median(new.milliseconds) / statistics.median(old.milliseconds)
            blank = new.page.evaluate("watched.blank")
            figure += f", {blank} blank frames"
            report("A change of u on /compare, 50 jobs", figure, met=ratio <= 1.25 and not blank)
            fetches = sum("plotly.min.js" in url for url in new.requests)
            sent = sum(new.message_sizes) / len(WINDOWS)
            figure = f"fetched {fetches} time(s) in {len(WINDOWS)} reruns of {sent / 1000:.0f} kB"
            report("Plotly", figure, met=fetches == 1 and max(new.message_sizes) < 1_000_000)
            for tab in (old, new):
                tab.page.close()
            old, new, figure = redraws(browser, urls, 5000, WINDOWS[:5])
            print(f"  A change of u on /compare, 5,000 jobs: {figure}")
            for tab in (old, new):
                tab.page.close()
        first_pages(browser, [folder, driving.ROOT])


if __name__ == "__main__":
    main()
