"""In Chromium: the first page, a redraw of the comparison, and a step of the player."""

import statistics
from functools import partial

from playwright.sync_api import Page

from benchmarks.timing import heading, percentile, report, seconds
from scripts import driving

STEPS, KEY_PAUSE_MILLISECONDS = 60, 150
# From the key's own time stamp until the frame after the picture shows the new u.
_REDRAW = """(u) => {
  const view = [...document.querySelectorAll("[data-testid=stMain] *")]
    .find((each) => each.shadowRoot).shadowRoot;
  globalThis.redrawn = 0;
  addEventListener("keydown", ({ timeStamp }) => {
    const look = () => view.querySelector(".picture").textContent.includes(`u = ${u}`)
      ? setTimeout(() => { redrawn = performance.now() - timeStamp; })
      : requestAnimationFrame(look);
    look();
  }, { once: true, capture: true });
}"""
# Each key's time until its frame is on screen, by the browser's Event Timing, which rounds to 8 ms
# and leaves out times under 16 ms. Also the frames in which the stage was empty.
_WATCH_STEPS = """(lanes) => {
  globalThis.watched = { times: [], blank: 0 };
  new PerformanceObserver((events) => {
    watched.times.push(...events.getEntriesByName("keydown").map((each) => each.duration));
  }).observe({ type: "event", durationThreshold: 16 });
  const look = () => {
    watched.blank += !lanes.querySelector(".stage svg")?.childElementCount;
    requestAnimationFrame(look);
  };
  look();
}"""


def redraws(page: Page, url: str, n: int, limit: float) -> None:
    page.goto(f"{url}/compare{driving.generated(n)}")
    field, times = page.get_by_label("Window u", exact=True), []
    for u in range(41, 61):
        driving.settle(page)
        field.fill(str(u))
        page.evaluate(_REDRAW, u)
        field.press("Enter")
        times.append(page.wait_for_function("redrawn", polling=100).json_value())
    figure = f"median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms"
    report(f"A change of u on /compare, {n:,} jobs", figure, met=max(times) < limit)


def steps(page: Page, url: str, n: int) -> None:
    page.goto(f"{url}/steps{driving.generated(n)}&step={n - STEPS}")
    driving.settle(page)
    page.locator(".lanes").evaluate(_WATCH_STEPS)
    for _ in range(STEPS):
        page.keyboard.press("ArrowRight")
        page.wait_for_timeout(KEY_PAUSE_MILLISECONDS)
    watched = page.evaluate("watched")
    times, blank = watched["times"], watched["blank"]
    times += [16] * (STEPS - len(times))
    figure = (
        f"median {statistics.median(times):.0f} ms, 95% within {percentile(times, 0.95):.0f} ms, "
        f"slowest {max(times):.0f} ms, {blank} blank frames"
    )
    report(
        f"Key to paint, last {STEPS} steps of {n:,} jobs", figure, met=max(times) < 50 and not blank
    )


def open_home(page: Page, url: str) -> None:
    page.goto(url)
    page.locator(".picture svg").last.wait_for()


def main() -> None:
    heading("The pages")
    with driving.chromium() as browser, driving.serve() as server:
        page = driving.new_page(browser)
        first_page = seconds(partial(open_home, page, server.url))
        print(f"  The first page of a new server: {first_page:.1f} s")
        redraws(page, server.url, 50, limit=500)
        redraws(page, server.url, 5000, limit=2000)
        for n in (60, 5000):
            steps(page, server.url, n)


if __name__ == "__main__":
    main()
