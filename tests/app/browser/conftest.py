import pytest
from playwright.sync_api import expect

from scripts import driving

expect.set_options(timeout=30_000)
OWN = ("http://127.0.0.1:", "http://class.test:", "blob:", "data:", "file:")


@pytest.fixture(scope="session")
def browser():
    with driving.chromium(for_tests=True) as found:
        yield found


@pytest.fixture(scope="session")
def server():
    with driving.serve() as started:
        yield started


@pytest.fixture
def new_page(browser):
    """Opens pages. A test fails if one throws, or asks another host for anything."""
    pages, faults = [], []

    def watch(request):
        if not request.url.startswith(OWN):
            faults.append(request.url)

    def open_page(url, size=driving.PROJECTOR, dark=False):
        page = driving.new_page(browser, size, dark=dark)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", watch)
        pages.append(page)
        page.goto(url)
        if url.startswith("http"):
            driving.settle(page)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert not faults


@pytest.fixture
def visit(new_page, server):
    return lambda path, *arguments, **more: new_page(f"{server.url}/{path}", *arguments, **more)
