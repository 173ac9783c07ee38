"""In Chromium, beside release 1.0.0: the first page, and a redraw of the comparison.

The two take turns, so both meet the same load.
"""

import json
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.release import release
from benchmarks.timing import heading, report, seconds
from scripts import driving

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
_HOME_IS_DRAWN = """(function figuresIn(root) {
  const inside = [...root.querySelectorAll("[data-testid^=stBidiComponent]")]
    .flatMap(({ shadowRoot }) => shadowRoot ? figuresIn(shadowRoot) : []);
  return [...root.querySelectorAll(".picture, .chart-frame"), ...inside];
})(document)[1]?.textContent.includes("Bin 5")"""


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


def open_plainly(browser: Browser, url: str) -> None:
    """Wait for the home page's figures in a new tab that Playwright's debugger is not watching."""
    session = browser.new_browser_cdp_session()
    replies: list[str] = []
    session.on("Target.receivedMessageFromTarget", lambda event: replies.append(event["message"]))
    context = session.send("Target.createBrowserContext")
    width, height = driving.PROJECTOR
    window = {"url": url, "width": width, "height": height}
    tab = session.send(
        "Target.attachToTarget", session.send("Target.createTarget", window | context)
    )
    question = {"id": 1, "method": "Runtime.evaluate", "params": {"expression": _HOME_IS_DRAWN}}
    deadline = time.monotonic() + 60
    while not any('"value":true' in reply for reply in replies):
        if time.monotonic() > deadline:
            raise RuntimeError(f"The home page was not drawn. Its last reply: {replies[-1:]}")
        session.send("Target.sendMessageToTarget", tab | {"message": json.dumps(question)})
        time.sleep(0.05)


def open_under_debugger(browser: Browser, url: str) -> None:
    """Wait for the home page's figures in one of Playwright's own tabs."""
    page = driving.new_page(browser)
    page.goto(url)
    page.wait_for_function(_HOME_IS_DRAWN, polling=50)


def first_pages(roots: list[Path], open_home: Callable[[Browser, str], None]) -> tuple[float, str]:
    """Time a new server's first page in a new browser. Return the extra seconds, and both times."""
    times: dict[Path, list[float]] = {root: [] for root in roots}
    for root in roots * STARTS:
        with driving.chromium() as browser, driving.serve(root=root) as server:
            times[root].append(seconds(partial(open_home, browser, server.url)))
    old, new = map(statistics.median, times.values())
    return new - old, f"{new:.2f} s against {old:.2f} s, {new - old:+.2f} s"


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
    with release() as folder:
        with (
            driving.chromium() as browser,
            driving.serve(root=folder) as before,
            driving.serve() as now,
        ):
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
        extra, figure = first_pages([folder, driving.ROOT], open_plainly)
        report(f"The first page, median of {STARTS}", figure, met=extra <= 1)
        # Plotly throws and catches errors as it starts. A debugger wants their line numbers, for
        # which Chromium parses all of Plotly three more times.
        _, figure = first_pages([folder, driving.ROOT], open_under_debugger)
        print(f"    Under Playwright's debugger: {figure}")


if __name__ == "__main__":
    main()
