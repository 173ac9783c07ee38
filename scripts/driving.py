"""Start the app on loopback and drive it in Chromium, for tests, benchmarks and pictures."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, Page, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
PROJECTOR, PHONE = (1366, 768), (390, 844)
_QUIET_CHROMIUM = [
    "--disable-background-networking",
    "--disable-component-update",
    # class.test is this machine too, as an origin that browsers do not count as secure.
    "--host-resolver-rules=MAP class.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
_IDLE = """() => document.querySelector("h1")
  && document.querySelector("[data-testid=stApp]").dataset.testScriptState === "notRunning"
  && !document.querySelector("[data-testid=stProgress], [data-testid=stSkeleton]")
  && ![...document.querySelectorAll(".chart-plot:empty")].some((plot) => plot.checkVisibility())"""


class Server(NamedTuple):
    url: str
    pid: int


@contextmanager
def serve(port: int | None = None, *more_options: str, root: Path = ROOT) -> Iterator[Server]:
    """Run `streamlit run app.py` on loopback, at this port or a free one."""
    if port is None:
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
    options = ["--server.address=127.0.0.1", f"--server.port={port}", "--server.headless=true"]
    command = [sys.executable, "-m", "streamlit", "run", "app.py", *options, *more_options]
    with subprocess.Popen(command, cwd=root, stdout=subprocess.DEVNULL) as process:
        try:
            while True:
                with socket.socket() as probe:
                    if not probe.connect_ex(("127.0.0.1", port)):
                        break
                if process.poll() is not None:
                    raise RuntimeError("The app did not start.")
                time.sleep(0.1)
            yield Server(f"http://127.0.0.1:{port}", process.pid)
        finally:
            process.kill()


@contextmanager
def chromium(*, for_tests: bool = False) -> Iterator[Browser]:
    """The one that CHROMIUM names, or one on the PATH, or else Playwright's own.

    Tests prefer the headless shell, which opens a page with a third less work. Benchmarks and
    pictures prefer the whole browser, which is what users have.
    """
    programs, flags = ["chromium", "chromium-headless-shell"], _QUIET_CHROMIUM
    if for_tests:
        programs.reverse()
        # Without this, each page parses Plotly three more times to give Playwright line numbers.
        flags = [*flags, "--js-flags=--no-enable-lazy-source-positions"]
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, programs)), None)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=flags)
        yield browser
        browser.close()


def new_page(browser: Browser, size: tuple[int, int] = PROJECTOR, *, dark: bool = False) -> Page:
    page = browser.new_page(
        viewport={"width": size[0], "height": size[1]},
        color_scheme="dark" if dark else "light",
        has_touch=size == PHONE,
    )
    page.set_default_timeout(60_000)
    return page


def settle(page: Page) -> None:
    """Wait until the page is drawn, and no work is going on for it."""
    for _ in range(2):
        page.wait_for_function(_IDLE)
        page.wait_for_timeout(200)


def generated(n: int) -> str:
    """The query of a link to n generated jobs."""
    return f"?n={n}&sigma=0.4&seed=1&v=100&u=40&w=5&format=1"


def set_limit(page: Page, label: str, value: object) -> None:
    field = page.get_by_test_id("stSidebar").get_by_role("spinbutton", name=label, exact=True)
    field.fill(str(value))
    field.press("Enter")
